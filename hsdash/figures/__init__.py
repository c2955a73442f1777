"""Results in, Plotly figures out. Nothing here calls the solver.

A figure is plain dicts, which build some 15 times faster than `go.Figure`.
"""
