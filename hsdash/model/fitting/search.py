"""Least squares from several starts, and the best fit with one rate held at each of a run of values."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from hsdash.model.fitting.curve import HIGHEST, LOWEST, RATES, Guess, Problem, Rate
from hsdash.model.sampling import unit_points
from hsdash.model.state import Array

WAVE_R0, FADING_R0 = (1.15, 1.4, 1.8, 2.5, 4.0, 8.0), (0.1, 0.7)
STARTS, RANDOM_STARTS = 4, 32
# Large enough for the integrator's own error not to show in a slope.
NUDGES = Guess(1e-4, 1e-4, 1e-3, 2e-4)
# A search that starts on the edge of a range takes steps so short that it seems to have arrived.
OFF_THE_EDGE = 0.01
MOST_STEPS, MOST_HELD_STEPS, MOST_HELD_VALUES = 40, 20, 10
# An end of an interval is found once a trial is this near to it, as a share of the way there.
NEAR_ENOUGH = 0.1


class Trial(NamedTuple):
    """`misfit` is the sum of the squared residuals: the least found with the rate `held` at its value."""

    guess: Guess
    misfit: float
    held: Rate | None = None

    def height(self, least: float, allowance: float) -> float:
        """0 at the best fit and 1 at an interval's end. In a plain valley it rises in a straight line."""
        return math.sqrt(max(self.misfit - least, 0) / allowance)


def best_of(trials: Sequence[Trial]) -> Trial:
    return min(trials, key=lambda trial: trial.misfit)


def farthest_within(trials: Sequence[Trial], limit: float, rate: Rate, side: int) -> Trial:
    """The lowest (−1) or highest (1) in this rate. A trial that held the other rate is not in its valley."""
    least = best_of(trials).misfit
    fitting = [each for each in trials if each.misfit <= (limit if each.held in (None, rate) else least)]
    return max(fitting, key=lambda each: side * each.guess.log_of(rate))


def tried(problem: Problem, guess: Guess) -> Trial:
    residuals = problem.residuals(guess)
    return Trial(guess, float(residuals @ residuals))


def _waves(problem: Problem) -> list[Guess]:
    """For each R₀, the wave that rises about as far as the series does, and as fast."""
    days, values, top = problem.days, problem.values / problem.peak, int(problem.values.argmax())
    first = max(float(values[:3].mean()), 1e-3)
    growth = (math.log(1 / first) + 1) / max(days[top], days[1])
    guesses = []
    for R0 in WAVE_R0:
        peak = 1 - (1 + math.log(R0)) / R0 if problem.is_index else problem.peak  # as in a plain SIR
        guesses.append(Guess.of(R0, growth / (R0 - 1), first * peak, 0.02))
    return guesses


def _fadings(problem: Problem) -> list[Guess]:
    """Paths that go from the series' first level to its last, with too little contagion for a wave."""
    days, values = problem.days, problem.values / problem.peak
    first, last = float(values[0]), float(np.median(values[-max(len(values) // 4, 1) :]))
    halfway = max(days[np.argmax(np.abs(values - first) >= abs(last - first) / 2)], days[1])
    size = 1e-3 if problem.is_index else problem.peak
    guesses = []
    for R0 in FADING_R0:
        seed = first + last * (1 - R0) + 1e-9
        guesses.append(Guess.of(R0, math.log(2) / halfway / (1 - R0), seed * size, 1 - first / seed))
    return guesses


def _random(problem: Problem, seed: int) -> list[Guess]:
    """Between a spreader who lasts for the whole series, and one who is gone by the next point."""
    span, size = float(problem.days[-1]), 0.1 if problem.is_index else problem.peak
    low = Guess.of(0.5, 1 / span, size * 1e-4, 0.0)
    high = Guess.of(6.0, min(len(problem.days), 100) / span, size, 0.3)
    points = low + unit_points(len(low), seed, 0, RANDOM_STARTS) * np.subtract(high, low)
    return [Guess(*point) for point in points.tolist()]


def starts(problem: Problem, seed: int) -> list[Trial]:
    """The likeliest of each kind, since a wave and a fading are seldom in one valley."""
    waves, fadings, random = (
        sorted((tried(problem, guess) for guess in guesses), key=lambda trial: trial.misfit)
        for guesses in (_waves(problem), _fadings(problem), _random(problem, seed))
    )
    return [*waves[:2], fadings[0], random[0]]


def slopes(problem: Problem, guess: Guess, residuals: Array, free: Sequence[int]) -> Array:
    """How the residuals change with each free unknown, as columns."""
    columns = []
    for place in free:
        nudged = list(guess)
        nudge = NUDGES[place] if guess[place] + NUDGES[place] <= HIGHEST[place] else -NUDGES[place]
        nudged[place] += nudge
        columns.append((problem.residuals(Guess(*nudged)) - residuals) / nudge)
    return np.column_stack(columns)


def _descended(problem: Problem, start: Guess, free: list[int], most_steps: int) -> Trial:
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

    def jacobian(x: Array) -> Array:
        guess = guess_at(x)
        return slopes(problem, guess, latest[guess] if guess in latest else residuals(x), free)

    found = least_squares(
        residuals,
        np.array(start._replace(outside=min(max(start.outside, OFF_THE_EDGE), 1 - OFF_THE_EDGE)))[free],
        jacobian,
        bounds=(np.array(LOWEST)[free], np.array(HIGHEST)[free]),
        ftol=0.002 / len(problem.days),  # a small part of one point's share of the misfit
        xtol=1e-7,
        gtol=1e-12,
        max_nfev=most_steps,
    )
    return Trial(guess_at(found.x), 2 * float(found.cost))


def improved(problem: Problem, start: Guess, held: Rate | None = None) -> Trial:
    """The bottom of the valley that `start` lies in."""
    free = [place for place in range(len(start)) if held is None or place != RATES.index(held)]
    return _descended(problem, start, free, MOST_HELD_STEPS if held else MOST_STEPS)._replace(held=held)


def without_outside(problem: Problem, start: Guess) -> Trial:
    """The same, with no hate from outside."""
    free = [place for place, name in enumerate(Guess._fields) if name != "outside"]
    return _descended(problem, start._replace(outside=0.0), free, MOST_HELD_STEPS)


def alone(rate: Rate) -> Array:
    """The direction in which only this rate changes."""
    return np.eye(len(Guess._fields))[RATES.index(rate)]


def _moved(guess: Guess, along: Array, rate: Rate, target: float) -> Guess:
    """A step in the direction `along`, as far as puts the rate's logarithm at the target."""
    place = RATES.index(rate)
    return Guess(*np.clip(guess + along / along[place] * (target - guess[place]), LOWEST, HIGHEST).tolist())


class Valley(NamedTuple):
    """Near the best fit: how all the unknowns move with one rate, and how far its logarithm may go."""

    direction: Array
    reach: float


def profile(
    problem: Problem, trials: Sequence[Trial], rate: Rate, side: int, limit: float, valley: Valley
) -> list[Trial]:
    """Follow the valley down (−1) or up (1) in one rate, until the misfit passes `limit` if it does."""
    least, end = best_of(trials).misfit, (LOWEST if side < 0 else HIGHEST).log_of(rate)
    inside = farthest_within(trials, limit, rate, side)
    outside: Trial | None = None
    along, stride, found = valley.direction, min(valley.reach, 0.5), list[Trial]()

    def height(trial: Trial) -> float:
        return trial.height(least, limit - least)

    for _ in range(MOST_HELD_VALUES):
        here = inside.guess.log_of(rate)
        if side * (end - here) < 1e-6:
            break
        if outside is not None:
            share = (1 - height(inside)) / (height(outside) - height(inside))
            stride = abs(outside.guess.log_of(rate) - here) * min(max(share, 0.3), 0.9)
        target = here + side * min(stride, side * (end - here))
        start = best_of(
            [tried(problem, _moved(inside.guess, way, rate, target)) for way in (along, alone(rate))]
        )
        found.append(trial := improved(problem, start.guess, rate))
        if abs(height(trial) - 1) < NEAR_ENOUGH and (trial.misfit > limit or outside is not None):
            break
        if trial.misfit > limit:
            outside = trial
            continue
        rise = height(trial) - height(inside)
        stride *= min((1 + NEAR_ENOUGH / 2 - height(trial)) / rise, 3) if rise > 0 else 3
        along, inside = np.subtract(trial.guess, inside.guess), trial
    return found
