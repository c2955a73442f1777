"""A fit as a fixed run of short steps. Each needs only the trials of those before it."""

from collections.abc import Sequence

from hsdash.model.fitting.curve import RATES, Problem
from hsdash.model.fitting.profile import MOST_HELD_VALUES, profile
from hsdash.model.fitting.search import Trial, best_of, local_minimum
from hsdash.model.fitting.starts import STARTS, starts
from hsdash.model.fitting.trust import Assessment

SIDES = [(rate, side) for rate in RATES for side in (-1, 1)]
STEPS = 1 + STARTS + len(SIDES)
MOST_TRIALS = 2 * STARTS + len(SIDES) * (MOST_HELD_VALUES + 1)


def next_trials(problem: Problem, seed: int, step: int, trials: Sequence[Trial]) -> list[Trial]:
    """Pick the starts, minimise from each of them, and then look for each end of each interval."""
    if step == 0:
        return starts(problem, seed)
    if step <= STARTS:
        return [local_minimum(problem, trials[step - 1].guess)]
    best = best_of(trials)
    # The search for an end can come upon a better minimum.
    bottom = [local_minimum(problem, best.guess)] if best.held else []
    found = Assessment(problem, [*trials, *bottom])
    if not found.has_intervals:
        return bottom
    rate, side = SIDES[step - STARTS - 1]
    limit = found.best.rss + found.precision.thresholds[rate]
    return [*bottom, *profile(problem, found.trials, rate, side, limit, found.precision.tangent(rate))]
