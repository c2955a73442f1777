"""Where a result is too small to count. Sentences, charts and JSON all draw the line in the same place."""

import math
from typing import NamedTuple

from hsdash.model.parameters import Parameters

# Below one spreader in 10,000 people, a percentage change says nothing.
NEGLIGIBLE = 1e-4
# Prevalence that moves by less than this fraction is "almost unchanged".
LITTLE = 0.05
# By less than this it is unchanged, as it would print as 0%.
SAME = 0.005
# No smaller tax is ever put to a reader.
LEAST_TAX = 1e-4
# From today, NEGLIGIBLE and LEAST_TAX lie this many powers of ten from its level.
NEGLIGIBLE_OF_LEVEL, LEAST_TAX_OF_LEVEL = -2, -3


class Cutoffs(NamedTuple):
    """The least share of people, and the least tax, that count."""

    share: float = NEGLIGIBLE
    tax: float = LEAST_TAX


USUAL_CUTOFFS = Cutoffs()


def cutoffs_of(p: Parameters) -> Cutoffs:
    """A measured level is ordinary however small it is, and its best tax is of about the same size."""
    if p.today_level is None:
        return USUAL_CUTOFFS
    power = math.floor(math.log10(p.today_level))
    share, tax = (float(f"1e{power + below}") for below in (NEGLIGIBLE_OF_LEVEL, LEAST_TAX_OF_LEVEL))
    return Cutoffs(min(share, NEGLIGIBLE), tax)


def relative_change(before: float, after: float, negligible: float = NEGLIGIBLE) -> float | None:
    """Exactly −1 only if nothing is left."""
    if before < negligible:
        return None
    return max(after / before - 1, math.nextafter(-1, 0)) if after else -1.0
