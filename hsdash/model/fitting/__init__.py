"""The epidemic fitted to a time series: the curve, the search for it, and how far to trust it."""
