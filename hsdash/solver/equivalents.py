"""How much of each other option cuts spreaders as far as the tax does."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from hsdash.model.game import Game
from hsdash.model.options import OptionName, Policy
from hsdash.model.policy_game import outcome_under
from hsdash.rounding import ROUNDING
from hsdash.scenario.package import SIZE_OF
from hsdash.solver.options import Longlist
from hsdash.solver.thresholds import SAME

# Shares of an option's range that are tried before Brent's method, as its cut need not grow steadily.
SCAN = np.linspace(0, 1, 6) ** 3
# A size is shown to two digits.
PRECISION = 1e-3


@dataclass(frozen=True, eq=False)
class Equivalents:
    """By option, the least size that makes the tax's `change`. None if no size in its range does."""

    change: float
    sizes: dict[OptionName, float | None]


@lru_cache(maxsize=128)
def _least_size(game: Game, name: OptionName, level: float) -> float | None:
    @lru_cache
    def excess(size: float) -> float:
        return outcome_under(game, Policy.of({name: size})).I - level * (1 + ROUNDING)

    for low, high in pairwise((SCAN * SIZE_OF[name].high).tolist()):
        if excess(high) <= 0:
            # The far end of the last bracket, since the platform may jump inside it.
            return min(high, brentq(excess, low, high, rtol=PRECISION) * (1 + PRECISION))
    return None


def equivalents_of(longlist: Longlist) -> Equivalents | None:
    """None if the tax brings no fall in spreaders to match."""
    tax = longlist.alone["tax"]
    if tax.change > -SAME:
        return None
    others = (name for name in longlist.alone if name != "tax")
    return Equivalents(
        tax.change, {name: _least_size(longlist.solved.game, name, tax.outcome.I) for name in others}
    )
