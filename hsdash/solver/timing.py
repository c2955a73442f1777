"""How soon a policy that begins today has its effect."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hsdash.model.game import Game
from hsdash.model.options import Policy
from hsdash.model.worth import YEAR, path_from_rest

MONTH = 30
# The days followed, in turn, until half of the change has come.
SPANS = (YEAR, 10 * YEAR, 100 * YEAR)
# A smaller relative change is the error of the tables.
LEAST_CHANGE = 1e-6
# A path overshoots if it passes its long-run change by this share of it, and by a percentage point.
OVERSHOOT_SHARE, OVERSHOOT_POINT = 0.1, 0.01


@dataclass(frozen=True)
class Timing:
    """`half_days` is the first whole day on which half of the long-run change in spreaders has come.

    The others are relative changes by day 30 and day 365. All are None where nothing changes, and `half_days`
    also if it takes over a century.
    """

    half_days: int | None = None
    after_30: float | None = None
    after_365: float | None = None


@dataclass(frozen=True)
class Timings:
    """Of a Solution's taxes."""

    optimum: Timing
    chosen: Timing | None


class Overshoot(NamedTuple):
    """The day on which the change is furthest past its long-run size, and the change then."""

    day: int
    change: float


class Onset(NamedTuple):
    timing: Timing
    overshoot: Overshoot | None = None


@lru_cache(maxsize=64)
def onset_of(game: Game, policy: Policy, gamma: float, lasting: float) -> Onset:
    """From the untaxed rest, where the platform moves to `gamma`. `lasting` is the long-run change."""
    if abs(lasting) <= LEAST_CHANGE:
        return Onset(Timing())
    for span in SPANS:
        changes = path_from_rest(game, policy, gamma, np.arange(span + 1.0)).I / game.untaxed.I - 1
        progress = changes / lasting
        if len(halfway := np.flatnonzero(progress >= 1 / 2)):
            break
    timing = Timing(int(halfway[0]) if len(halfway) else None, float(changes[MONTH]), float(changes[YEAR]))
    day = int(progress.argmax())
    is_past = progress[day] > 1 + OVERSHOOT_SHARE and abs(changes[day] - lasting) > OVERSHOOT_POINT
    return Onset(timing, Overshoot(day, float(changes[day])) if is_past else None)
