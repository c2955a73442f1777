"""The analyses as functions with typed results. The commands print these results as their JSON."""
