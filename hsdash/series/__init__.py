"""A time series, from a table as its publisher saved it. Nothing here is cached."""
