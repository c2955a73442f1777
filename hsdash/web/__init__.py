"""The Dash app: shell, controls, one module a page, and thin callbacks."""
