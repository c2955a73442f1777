"""How far a fit can be trusted: whether it follows the series, and which rates fit about as well."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy import stats

from hsdash.model.fitting.curve import LOWEST, RATES, Guess, Problem, Rate
from hsdash.model.fitting.search import (
    Trial,
    Valley,
    alone,
    best_of,
    farthest_within,
    slopes,
    without_outside,
)
from hsdash.model.state import Array

Verdict = Literal["determined", "upper_bound", "lower_bound", "not_determined"]
# `runs` are long stretches on one side of the curve, and a `spike` is a peak that the curve ignores.
Flaw = Literal["runs", "spike"]
CONFIDENCE = 0.95
# No series is taken to be more exact than this share of its own size.
LEAST_NOISE = 0.002
# A pattern in the residuals widens the intervals below these chances, of its runs or of its memory.
UNLIKELY_RUNS, UNLIKELY_MEMORY = 0.05, 0.01
# Below this chance of either, it voids them.
VOIDS_BELOW = 0.002
# Unless less than this share of the variation is unexplained, and the points are worth this many lone ones.
SMALL_MISS, ENOUGH_POINTS = 0.05, 10
SPIKE_DEVIATIONS, SPIKE_SHARE = 7, 0.4
# An interval whose top is more than this many times its bottom determines nothing.
WIDEST = 2.5


@dataclass(frozen=True)
class Estimate:
    """`low` and `high` bound a 95% interval. Each is None where the series sets no such limit."""

    estimate: float
    low: float | None
    high: float | None
    verdict: Verdict


def verdict_on(low: float | None, high: float | None) -> Verdict:
    if low is None:
        return "not_determined" if high is None else "upper_bound"
    if high is None:
        return "lower_bound"
    return "determined" if high <= WIDEST * low else "not_determined"


def chance_of_runs(residuals: Array) -> float:
    """Of this few runs of one sign, if their order were random: the Wald–Wolfowitz test."""
    above = residuals > 0
    count, pairs = len(above), 2 * int(above.sum()) * int((~above).sum())
    if pairs <= count:
        return 0.0 if not pairs else 1.0
    runs = 1 + int((above[1:] != above[:-1]).sum())
    deviation = math.sqrt(pairs * (pairs - count) / (count**2 * (count - 1)))
    return float(stats.norm.cdf((runs + 0.5 - 1 - pairs / count) / deviation))


class Assessment:
    """The best of the trials, judged."""

    def __init__(self, problem: Problem, trials: Sequence[Trial]) -> None:
        self.problem, self.trials, self.best = problem, trials, best_of(trials)
        self.residuals = problem.residuals(self.best.guess)
        self.freedom = len(problem.days) - problem.unknowns
        self.least_variance = LEAST_NOISE**2 * float(problem.values.mean()) / problem.peak + 1e-12
        self.variance = max(self.best.misfit / self.freedom, self.least_variance)
        from_level = problem.residuals_from(np.full(len(problem.days), problem.values.mean()))
        self.variation = float(from_level @ from_level)

    @cached_property
    def _chances(self) -> tuple[float, float]:
        """Of such runs, and of such a memory, in mere noise."""
        if self.variance <= self.least_variance:
            return 1.0, 1.0
        return chance_of_runs(self.residuals), float(
            stats.norm.sf(self._memory * math.sqrt(len(self.residuals)))
        )

    @cached_property
    def _memory(self) -> float:
        """How far each residual foretells the next."""
        return float(self.residuals[1:] @ self.residuals[:-1]) / (self.variance * self.freedom)

    @cached_property
    def flaw(self) -> Flaw | None:
        """Why the fit is poor, if it is."""
        if not np.ptp(self.problem.values):
            return None
        is_close = self.best.misfit <= SMALL_MISS * self.variation
        can_widen = is_close and len(self.residuals) >= ENOUGH_POINTS * self.widening
        if min(self._chances) < VOIDS_BELOW and not can_widen:
            return "runs"
        usual = max(
            stats.median_abs_deviation(self.residuals, scale="normal"), math.sqrt(self.least_variance)
        )
        worst = float(np.abs(self.residuals).max())
        is_spike = worst > SPIKE_DEVIATIONS * usual and worst > SPIKE_SHARE * float(
            np.ptp(np.sqrt(self.problem.values / self.problem.peak))
        )
        return "spike" if is_spike else None

    @cached_property
    def widening(self) -> float:
        """Residuals that follow one another hold less news than their number suggests. This is the factor."""
        memory = min(max(self._memory, 0.0), 0.98)
        of_runs, of_memory = self._chances
        return (1 + memory) / (1 - memory) if of_runs < UNLIKELY_RUNS or of_memory < UNLIKELY_MEMORY else 1.0

    @cached_property
    def is_flat(self) -> bool:
        """Whether a level line fits about as well, by an F-test."""
        extra = self.problem.unknowns - 1
        gain = (self.variation - self.best.misfit) / extra / (self.variance * self.widening)
        return bool(stats.f.sf(gain, extra, self.freedom) > 0.001)

    @property
    def has_intervals(self) -> bool:
        return self.flaw is None and not self.is_flat

    @cached_property
    def _influence(self) -> tuple[Array, Array]:
        """How each unknown moves with each point, and how far each point pulls the curve to itself."""
        by_unknown = slopes(self.problem, self.best.guess, self.residuals, range(len(Guess._fields)))
        influence = np.linalg.pinv(by_unknown, rtol=1e-6).astype(float)
        return influence, np.clip(np.einsum("ij,ji->i", by_unknown, influence), 0, 0.9)

    def _noise_behind(self, rate: Rate) -> tuple[float, float]:
        """The variance of the points that this rate rests on, and how many of them there are in effect."""
        influence, pull = self._influence
        weights = influence[RATES.index(rate)] ** 2 + 1e-300
        weights /= weights.sum()
        return float(weights @ (self.residuals / (1 - pull)) ** 2), 1 / float(weights @ weights)

    def allowance(self, rate: Rate) -> float:
        """How much more misfit than the least a value of this rate may have, and still be in its interval.

        It is an F-test's, or more if the rate rests on a few points or on noisy ones.
        """
        variance, points = self._noise_behind(rate)
        even, uneven = stats.f.ppf(CONFIDENCE, 1, [self.freedom, max(points, min(self.freedom, 8))])
        return float(max(even * self.variance, uneven * variance)) * self.widening

    def valley(self, rate: Rate) -> Valley:
        influence, _ = self._influence
        direction = influence @ influence[RATES.index(rate)]
        own = float(direction[RATES.index(rate)])
        if own <= 0:
            return Valley(alone(rate), 1.0)
        return Valley(direction, max(1.05 * math.sqrt(own * self.allowance(rate)), 1e-4))

    def _end(self, rate: Rate, side: int) -> float | None:
        """Between the farthest trial that fits and the nearest one held beyond it, if there is one."""
        allowance = self.allowance(rate)

        def place(trial: Trial) -> float:
            return side * trial.guess.log_of(rate)

        inside = farthest_within(self.trials, self.best.misfit + allowance, rate, side)
        beyond = [each for each in self.trials if each.held == rate and place(each) > place(inside)]
        if not beyond:
            return None
        outside = min(beyond, key=place)
        if rate == "R0" and outside.guess.log_gamma_r < LOWEST.log_gamma_r + 0.01:
            return None  # only the end of gamma_r's range stopped it
        below, above = (each.height(self.best.misfit, allowance) for each in (inside, outside))
        share = (1 - below) / (above - below)
        return math.exp(side * (place(inside) + share * (place(outside) - place(inside))))

    def band(self, expected: Array) -> tuple[Array, Array]:
        """Around a curve, where 95% of the points should lie."""
        reach = stats.t.ppf((1 + CONFIDENCE) / 2, self.freedom) * math.sqrt(self.variance * self.problem.peak)
        low, high = np.maximum(np.sqrt(expected) + np.array([[-reach], [reach]]), 0) ** 2
        return low, high

    @cached_property
    def background(self) -> float:
        """0 unless the fit needs some, since any at all would keep hate alive for ever."""
        misfit = without_outside(self.problem, self.best.guess).misfit
        return 0.0 if misfit <= self.best.misfit + self.allowance("R0") else self.best.guess.background

    def estimate(self, rate: Rate) -> Estimate:
        low, high = (self._end(rate, side) if self.has_intervals else None for side in (-1, 1))
        return Estimate(self.best.guess.rate(rate), low, high, verdict_on(low, high))
