"""Starting values for the search. The RSS has several local minima, so it takes more than one start."""

import math

import numpy as np

from hsdash.model.fitting.curve import Guess, Problem
from hsdash.model.fitting.search import Trial, evaluated
from hsdash.model.sampling import sobol_points

# How many go on to be searched from, and how many quasi-random ones compete for one of those places.
STARTS, RANDOM_STARTS = 4, 32
WAVE_R0, FADING_R0 = (1.15, 1.4, 1.8, 2.5, 4.0, 8.0), (0.1, 0.7)
# A wave's first level is the mean of a few points, since one is noisy. A 0 is raised to a share of the peak.
FIRST_POINTS, LEAST_FIRST_LEVEL = 3, 1e-3
# A wave needs no hate from outside, but a start has a little so that the search can move it either way.
WAVE_OUTSIDE = 0.02
# A fading series ends at the median of its last quarter. Its seed is kept above 0, to be divided by.
LAST_PART, LEAST_FADING_SEED = 4, 1e-9
# An index has no size. It is guessed small for a fading, where size matters little, and large at random.
FADING_INDEX_PEAK, RANDOM_INDEX_PEAK = 1e-3, 0.1
# The box of the random starts, which holds ordinary fits. The seed is a share of the peak.
RANDOM_R0, LEAST_RANDOM_SEED, MOST_RANDOM_OUTSIDE = (0.5, 6.0), 1e-4, 0.3
# However dense the points, a random spreader lasts for at least one in this many parts of the series.
MOST_GENERATIONS = 100


def _waves(problem: Problem) -> list[Guess]:
    """For each R₀, the wave that rises about as far as the series does, and as fast.

    As in a plain SIR model, it grows at the rate gamma_r·(R₀ − 1) and peaks at 1 − (1 + ln R₀)/R₀.
    """
    days, values, top = problem.days, problem.values / problem.peak, int(problem.values.argmax())
    first = max(float(values[:FIRST_POINTS].mean()), LEAST_FIRST_LEVEL)
    growth = (math.log(1 / first) + 1) / max(days[top], days[1])
    guesses = []
    for R0 in WAVE_R0:
        peak = 1 - (1 + math.log(R0)) / R0 if problem.is_index else problem.peak
        guesses.append(Guess.of(R0, growth / (R0 - 1), first * peak, WAVE_OUTSIDE))
    return guesses


def _fadings(problem: Problem) -> list[Guess]:
    """Exponential decay from the first level to the last, with a half-life of ln 2/(gamma_r·(1 − R₀))."""
    days, values = problem.days, problem.values / problem.peak
    first, last = float(values[0]), float(np.median(values[-max(len(values) // LAST_PART, 1) :]))
    half_life = max(days[np.argmax(np.abs(values - first) >= abs(last - first) / 2)], days[1])
    size = FADING_INDEX_PEAK if problem.is_index else problem.peak
    guesses = []
    for R0 in FADING_R0:
        seed = first + last * (1 - R0) + LEAST_FADING_SEED
        guesses.append(Guess.of(R0, math.log(2) / half_life / (1 - R0), seed * size, 1 - first / seed))
    return guesses


def _random(problem: Problem, seed: int) -> list[Guess]:
    """Between a spreader who lasts for the whole series, and one who is gone by the next point."""
    span, size = float(problem.days[-1]), RANDOM_INDEX_PEAK if problem.is_index else problem.peak
    fastest = min(len(problem.days), MOST_GENERATIONS) / span
    low = Guess.of(min(RANDOM_R0), 1 / span, size * LEAST_RANDOM_SEED, 0.0)
    high = Guess.of(max(RANDOM_R0), fastest, size, MOST_RANDOM_OUTSIDE)
    points = low + sobol_points(len(low), seed, 0, RANDOM_STARTS) * np.subtract(high, low)
    return [Guess(*point) for point in points.tolist()]


def starts(problem: Problem, seed: int) -> list[Trial]:
    """The likeliest of each kind, since a wave and a fading seldom lead to the same minimum."""
    waves, fadings, random = (
        sorted((evaluated(problem, guess) for guess in guesses), key=lambda trial: trial.rss)
        for guesses in (_waves(problem), _fadings(problem), _random(problem, seed))
    )
    return [*waves[:2], fadings[0], random[0]]
