"""A scenario, its presets, and its forms as link, file and typed number."""
