"""A reading, held against the rest of its file. `step.py` runs the checks in the other modules."""
