"""Results in, Plotly figures out, as plain dicts: they build some 15 times faster than `go.Figure`."""
