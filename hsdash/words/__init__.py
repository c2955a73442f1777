"""Results in, plain sentences out. Pages, the brief and the CLI all say the same thing."""
