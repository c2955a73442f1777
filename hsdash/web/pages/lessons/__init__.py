"""The lessons on the Learn page."""
