"""The cached layer: scenario in, frozen results out."""
