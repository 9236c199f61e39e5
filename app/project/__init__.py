"""Windows in, their glass and its summary out. It knows nothing of where the windows came from."""
