"""Results in, plain sentences out, for pages and commands alike. Nothing here calls the solver."""
