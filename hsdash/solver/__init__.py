"""A scenario in, and one frozen result for each analysis out. Its costly parts wait until they are read."""
