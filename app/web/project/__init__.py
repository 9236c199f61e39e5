"""The project's page: what its editor asks of the server, and the form that stands in for it without a script."""
