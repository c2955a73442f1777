"""The ends of a rate's interval, read off its profile. An end that a limit of the search sets is no end."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from hsdash.model.fitting.curve import Guess, Problem, Rate
from hsdash.model.fitting.limits import is_fastest, is_stopped
from hsdash.model.fitting.profile import NEAR_ENOUGH, farthest_within, profile_t
from hsdash.model.fitting.search import Trial, best_of


class Crossing(NamedTuple):
    """Where a profile passes its threshold, and the fits that this rests on, from the inside out."""

    value: float
    fits: list[Guess]


def crossing(trials: Sequence[Trial], rate: Rate, side: int, threshold: float) -> Crossing | None:
    """Linear in `profile_t`, between the farthest trial that fits and the nearest one held beyond it."""
    least = best_of(trials).rss

    def place(trial: Trial) -> float:
        return side * trial.guess.log_of(rate)

    inside = farthest_within(trials, least + threshold, rate, side)
    beyond = [each for each in trials if each.held == rate and place(each) > place(inside)]
    if not beyond:
        return None
    outside = min(beyond, key=place)
    below, above = (profile_t(each, least, threshold) for each in (inside, outside))
    share = (1 - below) / (above - below)
    value = math.exp(side * (place(inside) + share * (place(outside) - place(inside))))
    is_reached = below > 1 - NEAR_ENOUGH
    return Crossing(value, [inside.guess] if is_reached else [inside.guess, outside.guess])


def _past_the_fastest(problem: Problem, crossing: Crossing, side: int) -> float | None:
    """The end of R₀ that a search with no top to gamma_r would near.

    A series shows the growth rate gamma_r·(R₀/R* − 1), where R* is the R₀ at which hate holds level. An ever
    higher gamma_r keeps that rate with an R₀ ever nearer to R*. So growth shows only that R₀ is above R*, and
    decay that it is below. R* moves from its value on the first day towards 1, and the safer one is taken.
    """
    level = problem.level_R0(crossing.fits[0])
    end = min(level, 1.0) if side < 0 else max(level, 1.0)
    return end if math.isfinite(end) and side * (end - crossing.value) > 0 else None


def interval_end(problem: Problem, crossing: Crossing | None, rate: Rate, side: int) -> float | None:
    if crossing is None:
        return None
    if rate == "R0" and any(map(is_fastest, crossing.fits)):
        return _past_the_fastest(problem, crossing, side)
    return None if any(map(is_stopped, crossing.fits)) else crossing.value
