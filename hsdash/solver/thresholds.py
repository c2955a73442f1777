"""Where a result is too small to count. Sentences, charts and JSON all draw the line in the same place."""

import math

# Below one spreader in 10,000 people, a percentage change says nothing.
NEGLIGIBLE = 1e-4
# Prevalence that moves by less than this fraction is "almost unchanged".
LITTLE = 0.05
# By less than this it is unchanged, as it would print as 0%.
SAME = 0.005
# No smaller tax is ever put to a reader.
LEAST_TAX = 1e-4


def relative_change(before: float, after: float) -> float | None:
    """Exactly −1 only if nothing is left."""
    if before < NEGLIGIBLE:
        return None
    return max(after / before - 1, math.nextafter(-1, 0)) if after else -1.0
