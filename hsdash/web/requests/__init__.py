"""Carrying requests: from a Dash callback to a handler, and its reply back as JSON."""
