"""The Dash app. The modules here are what its three rooms share: `server`, `requests` and `pages`."""
