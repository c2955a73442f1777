"""Profile likelihood: the least RSS with one rate held at each of a run of values.

A value is in the rate's confidence interval if that RSS is within an F threshold of the least of all.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hsdash.model.fitting.curve import HIGHEST, LOWEST, RATES, Guess, Problem, Rate
from hsdash.model.fitting.search import Trial, best_of, evaluated, local_minimum
from hsdash.model.state import Array

# Each is a fit of its own, and ten keep a request short.
MOST_HELD_VALUES = 10
# An end of an interval is found once a trial is this near to it, as a share of the way there.
NEAR_ENOUGH = 0.1
# Strides are in the rate's logarithm. The first is kept short, since a Wald half-width can be far too wide.
LONGEST_FIRST_STRIDE = 0.5
# Where the profile is level, the secant would leap, so a stride grows this many times at the most.
MOST_STRIDE_GROWTH = 3
# Inside a bracket, false position is kept between these shares of it, so that it never stalls at one end.
LEAST_OF_BRACKET, MOST_OF_BRACKET = 0.3, 0.9
# A logarithm this near to the end of its range has reached it.
AT_THE_END = 1e-6


class Tangent(NamedTuple):
    """The profile at the best fit: how all the unknowns move with the rate, and its first stride."""

    direction: Array
    stride: float


def profile_t(trial: Trial, least: float, threshold: float) -> float:
    """The size of the profile t statistic over its critical value: √((RSS − least) / threshold).

    It is 0 at the best fit and 1 at an interval's end, and in a linear model it rises in a straight line.
    """
    return math.sqrt(max(trial.rss - least, 0) / threshold)


def farthest_within(trials: Sequence[Trial], limit: float, rate: Rate, side: int) -> Trial:
    """The lowest (−1) or highest (1) in this rate. A trial that held the other rate is not on its profile."""
    least = best_of(trials).rss
    fitting = [each for each in trials if each.rss <= (limit if each.held in (None, rate) else least)]
    return max(fitting, key=lambda each: side * each.guess.log_of(rate))


def axis_of(rate: Rate) -> Array:
    """The direction in which only this rate changes."""
    return np.eye(len(Guess._fields))[RATES.index(rate)]


def _moved(guess: Guess, along: Array, rate: Rate, target: float) -> Guess:
    """A step in the direction `along`, as far as puts the rate's logarithm at the target."""
    place = RATES.index(rate)
    return Guess(*np.clip(guess + along / along[place] * (target - guess[place]), LOWEST, HIGHEST).tolist())


def profile(
    problem: Problem, trials: Sequence[Trial], rate: Rate, side: int, limit: float, tangent: Tangent
) -> list[Trial]:
    """Follow the profile down (−1) or up (1) in one rate, until the RSS passes `limit` if it does.

    It seeks a `profile_t` of 1: by the secant method until that is bracketed, and then by false position.
    """
    least, end = best_of(trials).rss, (LOWEST if side < 0 else HIGHEST).log_of(rate)
    inside = farthest_within(trials, limit, rate, side)
    outside: Trial | None = None
    along, stride, found = tangent.direction, min(tangent.stride, LONGEST_FIRST_STRIDE), list[Trial]()

    def t(trial: Trial) -> float:
        return profile_t(trial, least, limit - least)

    for _ in range(MOST_HELD_VALUES):
        here = inside.guess.log_of(rate)
        if side * (end - here) < AT_THE_END:
            break
        if outside is not None:
            share = (1 - t(inside)) / (t(outside) - t(inside))
            stride = abs(outside.guess.log_of(rate) - here) * min(
                max(share, LEAST_OF_BRACKET), MOST_OF_BRACKET
            )
        target = here + side * min(stride, side * (end - here))
        predicted = (_moved(inside.guess, way, rate, target) for way in (along, axis_of(rate)))
        start = best_of([evaluated(problem, guess) for guess in predicted])
        found.append(trial := local_minimum(problem, start.guess, rate))
        if abs(t(trial) - 1) < NEAR_ENOUGH and (trial.rss > limit or outside is not None):
            break
        if trial.rss > limit:
            outside = trial
            continue
        rise = t(trial) - t(inside)
        to_just_past = (1 + NEAR_ENOUGH / 2 - t(trial)) / rise if rise > 0 else math.inf
        stride *= min(to_just_past, MOST_STRIDE_GROWTH)
        along, inside = np.subtract(trial.guess, inside.guess), trial
    return found
