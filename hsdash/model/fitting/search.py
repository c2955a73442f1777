"""Nonlinear least squares from several starts. RSS is the residual sum of squares."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from hsdash.model.fitting.curve import HIGHEST, LOWEST, RATES, Guess, Problem, Rate
from hsdash.model.state import Array

# Large enough for the integrator's own error not to show in a derivative.
FINITE_DIFFERENCE_STEPS = Guess(1e-4, 1e-4, 1e-3, 2e-4)
# A search that starts on the edge of a range takes steps so short that it seems to have arrived.
OFF_THE_EDGE = 0.01
# A fit with one unknown held starts beside its answer, and so gets fewer evaluations than a free one.
MOST_EVALUATIONS, MOST_HELD_EVALUATIONS = 40, 20
# A search ends once a step gains less than this part of one point's share of the RSS.
LEAST_GAIN = 0.002
# SciPy's other two tests, on the step and on the gradient, are tight enough to leave the ending to that one.
STEP_TOLERANCE, GRADIENT_TOLERANCE = 1e-7, 1e-12


class Trial(NamedTuple):
    """`rss` is the least that was found with the rate `held` at its value, or with none held."""

    guess: Guess
    rss: float
    held: Rate | None = None


def best_of(trials: Sequence[Trial]) -> Trial:
    return min(trials, key=lambda trial: trial.rss)


def evaluated(problem: Problem, guess: Guess) -> Trial:
    residuals = problem.residuals(guess)
    return Trial(guess, float(residuals @ residuals))


def jacobian(of: Callable[[Guess], Array], guess: Guess, here: Array, free: Sequence[int]) -> Array:
    """A column for each free unknown, by forward differences: (f(x + h) − f(x))/h. At a top, h < 0."""
    columns = []
    for place in free:
        step, stepped = FINITE_DIFFERENCE_STEPS[place], list(guess)
        if guess[place] + step > HIGHEST[place]:
            step = -step
        stepped[place] += step
        columns.append((of(Guess(*stepped)) - here) / step)
    return np.column_stack(columns)


def _minimised(problem: Problem, start: Guess, free: list[int], most_evaluations: int) -> Trial:
    """By SciPy's trust-region reflective method, which keeps each unknown within its bounds."""
    latest: dict[Guess, Array] = {}

    def guess_at(x: Array) -> Guess:
        values = np.array(start)
        values[free] = x
        return Guess(*values.tolist())

    def residuals(x: Array) -> Array:
        guess = guess_at(x)
        latest.clear()
        latest[guess] = problem.residuals(guess)
        return latest[guess]

    def jacobian_at(x: Array) -> Array:
        guess = guess_at(x)
        return jacobian(problem.residuals, guess, latest[guess] if guess in latest else residuals(x), free)

    found = least_squares(
        residuals,
        np.array(start._replace(outside=min(max(start.outside, OFF_THE_EDGE), 1 - OFF_THE_EDGE)))[free],
        jacobian_at,
        bounds=(np.array(LOWEST)[free], np.array(HIGHEST)[free]),
        ftol=LEAST_GAIN / len(problem.days),
        xtol=STEP_TOLERANCE,
        gtol=GRADIENT_TOLERANCE,
        max_nfev=most_evaluations,
    )
    return Trial(guess_at(found.x), 2 * float(found.cost))


def local_minimum(problem: Problem, start: Guess, held: Rate | None = None) -> Trial:
    free = [place for place in range(len(start)) if held is None or place != RATES.index(held)]
    found = _minimised(problem, start, free, MOST_HELD_EVALUATIONS if held else MOST_EVALUATIONS)
    return found._replace(held=held)


def without_outside(problem: Problem, start: Guess) -> Trial:
    """The local minimum of the nested model that has no hate from outside."""
    free = [place for place, name in enumerate(Guess._fields) if name != "outside"]
    return _minimised(problem, start._replace(outside=0.0), free, MOST_HELD_EVALUATIONS)
