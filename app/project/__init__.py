"""Project → CardQuestion → Light, the one resolver from a light to a question, and what comes of the answers."""
