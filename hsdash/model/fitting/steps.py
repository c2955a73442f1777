"""A fit as a fixed run of short steps. Each needs only the trials of those before it."""

from collections.abc import Sequence

from hsdash.model.fitting import search
from hsdash.model.fitting.curve import RATES, Problem
from hsdash.model.fitting.search import Trial
from hsdash.model.fitting.trust import Assessment

SIDES = [(rate, side) for rate in RATES for side in (-1, 1)]
STEPS = 1 + search.STARTS + len(SIDES)
MOST_TRIALS = 2 * search.STARTS + len(SIDES) * (search.MOST_HELD_VALUES + 1)


def next_trials(problem: Problem, seed: int, step: int, trials: Sequence[Trial]) -> list[Trial]:
    """Pick the starts, improve each of them, and then look for each end of each interval."""
    if step == 0:
        return search.starts(problem, seed)
    if step <= search.STARTS:
        return [search.improved(problem, trials[step - 1].guess)]
    best = search.best_of(trials)
    # The search for an end can come upon a better valley.
    bottom = [search.improved(problem, best.guess)] if best.held else []
    found = Assessment(problem, [*trials, *bottom])
    if not found.has_intervals:
        return bottom
    rate, side = SIDES[step - search.STARTS - 1]
    limit = found.best.misfit + found.allowance(rate)
    return [*bottom, *search.profile(problem, found.trials, rate, side, limit, found.valley(rate))]
