"""How far a fit can be trusted: tests on its residuals, and a profile-likelihood interval for each rate.

Below, r are the n residuals, RSS is Σr², J is their Jacobian and s² is RSS over the degrees of freedom.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from scipy import stats

from hsdash.model.fitting.curve import LOWEST, RATES, Guess, Problem, Rate
from hsdash.model.fitting.profile import Tangent, axis_of, farthest_within, profile_t
from hsdash.model.fitting.search import Trial, best_of, jacobian, without_outside
from hsdash.model.state import TINY, Array

Verdict = Literal["determined", "upper_bound", "lower_bound", "not_determined"]
# `runs` are long stretches on one side of the curve, and a `spike` is a peak that the curve ignores.
Flaw = Literal["runs", "spike"]
CONFIDENCE = 0.95
# No series is taken to be more exact than this share of its own size. One of zeros gets the second figure.
LEAST_NOISE, LEAST_VARIANCE = 0.002, 1e-12
# Below these p-values, of the runs test and of the autocorrelation, the intervals are widened.
RUNS_LEVEL, AUTOCORRELATION_LEVEL = 0.05, 0.01
# Below this p-value of either, they are void. It is strict, so that chance seldom voids a sound fit.
VOIDING_LEVEL = 0.002
# Unless less than this share of the variation is unexplained, and the effective sample size is this large.
SMALL_MISS, LEAST_EFFECTIVE_POINTS = 0.05, 10
# An outlier is a spike if it is this many robust standard deviations out, and this share of the range.
SPIKE_DEVIATIONS, SPIKE_SHARE = 7, 0.4
# The model must beat a level line at this p-value. It is strict, since the curve was picked to follow noise.
FLAT_LEVEL = 0.001
# At 1, the variance inflation and a leave-one-out residual would be infinite.
MOST_AUTOCORRELATION, MOST_LEVERAGE = 0.98, 0.9
# A singular value of J below this share of the largest is the finite differences' own error.
RANK_TOLERANCE = 1e-6
# With fewer degrees of freedom F soars, and a rate that rests on two or three points would get no interval.
LEAST_SANDWICH_FREEDOM = 8
# The first stride along a profile goes a little past the Wald half-width, to bracket the end.
PAST_WALD = 1.05
# In the rate's logarithm: that stride at the least, and where J says nothing of the rate.
LEAST_STRIDE, BLIND_STRIDE = 1e-4, 1.0
# A gamma_r whose logarithm is this near to its lowest was stopped by its range, and not by the series.
AT_THE_BOUND = 0.01
# An interval whose top is more than this many times its bottom determines nothing.
WIDEST = 2.5


@dataclass(frozen=True)
class Estimate:
    """`low` and `high` bound a 95% interval. Each is None where the series sets no such limit."""

    estimate: float
    low: float | None
    high: float | None
    verdict: Verdict


def _verdict(low: float | None, high: float | None) -> Verdict:
    if low is None:
        return "not_determined" if high is None else "upper_bound"
    if high is None:
        return "lower_bound"
    return "determined" if high <= WIDEST * low else "not_determined"


def runs_test(residuals: Array) -> float:
    """The one-sided p-value of the Wald–Wolfowitz test: of so few runs of one sign, in a random order.

    With m = 2·n₊·n₋, the runs have a mean of 1 + m/n and a variance of m·(m − n)/(n²·(n − 1)). This is the
    normal approximation, with a continuity correction.
    """
    above = residuals > 0
    count, pairs = len(above), 2 * int(above.sum()) * int((~above).sum())
    if pairs <= count:
        return 0.0 if not pairs else 1.0
    runs = 1 + int((above[1:] != above[:-1]).sum())
    deviation = math.sqrt(pairs * (pairs - count) / (count**2 * (count - 1)))
    return float(stats.norm.cdf((runs + 1 / 2 - 1 - pairs / count) / deviation))


class _PValues(NamedTuple):
    runs: float
    autocorrelation: float


class Assessment:
    """The best of the trials, judged. `variance` is s², and `null_rss` is the RSS of a level line."""

    def __init__(self, problem: Problem, trials: Sequence[Trial]) -> None:
        self.problem, self.trials, self.best = problem, trials, best_of(trials)
        self.residuals = problem.residuals(self.best.guess)
        self.degrees_of_freedom = len(problem.days) - problem.unknowns
        self.least_variance = LEAST_NOISE**2 * float(problem.values.mean()) / problem.peak + LEAST_VARIANCE
        self.variance = max(self.best.rss / self.degrees_of_freedom, self.least_variance)
        from_level = problem.residuals_from(np.full(len(problem.days), problem.values.mean()))
        self.null_rss = float(from_level @ from_level)

    @cached_property
    def autocorrelation(self) -> float:
        """Of the residuals at lag 1: ρ = Σ rₜ·rₜ₋₁ / RSS."""
        return float(self.residuals[1:] @ self.residuals[:-1]) / (self.variance * self.degrees_of_freedom)

    @cached_property
    def _p_values(self) -> _PValues:
        """Against independent noise, in which ρ·√n is standard normal."""
        if self.variance <= self.least_variance:
            return _PValues(1.0, 1.0)
        z = self.autocorrelation * math.sqrt(len(self.residuals))
        return _PValues(runs_test(self.residuals), float(stats.norm.sf(z)))

    @cached_property
    def variance_inflation(self) -> float:
        """(1 + ρ)/(1 − ρ), as for AR(1) noise, if a test finds a pattern. The effective n is n over it."""
        if self._p_values.runs >= RUNS_LEVEL and self._p_values.autocorrelation >= AUTOCORRELATION_LEVEL:
            return 1.0
        rho = min(max(self.autocorrelation, 0.0), MOST_AUTOCORRELATION)
        return (1 + rho) / (1 - rho)

    def _has_spike(self) -> bool:
        """An outlier by the median absolute deviation, which the outlier itself cannot inflate."""
        mad = stats.median_abs_deviation(self.residuals, scale="normal")
        usual, worst = max(mad, math.sqrt(self.least_variance)), float(np.abs(self.residuals).max())
        whole_range = float(np.ptp(np.sqrt(self.problem.values / self.problem.peak)))
        return worst > SPIKE_DEVIATIONS * usual and worst > SPIKE_SHARE * whole_range

    @cached_property
    def flaw(self) -> Flaw | None:
        """Why the fit is poor, if it is."""
        if not np.ptp(self.problem.values):
            return None
        is_close = self.best.rss <= SMALL_MISS * self.null_rss
        can_widen = is_close and len(self.residuals) >= LEAST_EFFECTIVE_POINTS * self.variance_inflation
        if min(self._p_values) < VOIDING_LEVEL and not can_widen:
            return "runs"
        return "spike" if self._has_spike() else None

    @cached_property
    def is_flat(self) -> bool:
        """Whether a level line fits about as well, by a nested F-test: F = ΔRSS/(Δunknowns·s²)."""
        extra = self.problem.unknowns - 1
        F = (self.null_rss - self.best.rss) / extra / (self.variance * self.variance_inflation)
        return bool(stats.f.sf(F, extra, self.degrees_of_freedom) > FLAT_LEVEL)

    @property
    def has_intervals(self) -> bool:
        return self.flaw is None and not self.is_flat

    @cached_property
    def _jacobian(self) -> Array:
        return jacobian(self.problem, self.best.guess, self.residuals, range(len(Guess._fields)))

    @cached_property
    def _pseudoinverse(self) -> Array:
        """J⁺, which says how each unknown (a row) moves with each point."""
        return np.linalg.pinv(self._jacobian, rtol=RANK_TOLERANCE).astype(float)

    @cached_property
    def leverage(self) -> Array:
        """h, the diagonal of the hat matrix J·J⁺."""
        return np.clip(np.einsum("ij,ji->i", self._jacobian, self._pseudoinverse), 0, MOST_LEVERAGE)

    def _sandwich_variance(self, rate: Rate) -> tuple[float, float]:
        """The HC3 estimate, Σ w·(r/(1 − h))², and Kish's effective sample size behind it, 1/Σw².

        The weights w are the squares of the rate's row of J⁺. They sum to 1, so that it stands in for s².
        """
        weights = self._pseudoinverse[RATES.index(rate)] ** 2 + TINY
        weights /= weights.sum()
        return float(weights @ (self.residuals / (1 - self.leverage)) ** 2), 1 / float(weights @ weights)

    def f_threshold(self, rate: Rate) -> float:
        """How far the RSS may rise at a value that is in this rate's interval: F(1, degrees of freedom)·s².

        It takes the sandwich variance if that gives more, as when the rate rests on a few noisy points.
        """
        sandwich, points = self._sandwich_variance(rate)
        sandwich_freedom = max(points, min(self.degrees_of_freedom, LEAST_SANDWICH_FREEDOM))
        plain_F, sandwich_F = stats.f.ppf(CONFIDENCE, 1, [self.degrees_of_freedom, sandwich_freedom])
        return float(max(plain_F * self.variance, sandwich_F * sandwich)) * self.variance_inflation

    def tangent(self, rate: Rate) -> Tangent:
        """Along the rate's column of the covariance C = (JᵀJ)⁺. Its Wald half-width is √(C·threshold)."""
        covariances = self._pseudoinverse @ self._pseudoinverse[RATES.index(rate)]
        own = float(covariances[RATES.index(rate)])
        if own <= 0:
            return Tangent(axis_of(rate), BLIND_STRIDE)
        return Tangent(covariances, max(PAST_WALD * math.sqrt(own * self.f_threshold(rate)), LEAST_STRIDE))

    def _interval_end(self, rate: Rate, side: int) -> float | None:
        """Linear in `profile_t`, between the farthest trial that fits and the nearest one held beyond it."""
        threshold = self.f_threshold(rate)

        def place(trial: Trial) -> float:
            return side * trial.guess.log_of(rate)

        inside = farthest_within(self.trials, self.best.rss + threshold, rate, side)
        beyond = [each for each in self.trials if each.held == rate and place(each) > place(inside)]
        if not beyond:
            return None
        outside = min(beyond, key=place)
        if rate == "R0" and outside.guess.log_gamma_r < LOWEST.log_gamma_r + AT_THE_BOUND:
            return None
        below, above = (profile_t(each, self.best.rss, threshold) for each in (inside, outside))
        share = (1 - below) / (above - below)
        return math.exp(side * (place(inside) + share * (place(outside) - place(inside))))

    def prediction_band(self, expected: Array) -> tuple[Array, Array]:
        """Where 95% of the points should lie: (√expected ± t·s)², since roots even out Poisson noise."""
        t = stats.t.ppf((1 + CONFIDENCE) / 2, self.degrees_of_freedom)
        reach = t * math.sqrt(self.variance * self.problem.peak)
        low, high = np.maximum(np.sqrt(expected) + np.array([[-reach], [reach]]), 0) ** 2
        return low, high

    @cached_property
    def background(self) -> float:
        """0 unless an F-test shows that the fit needs some, since any would keep hate alive for ever."""
        rss = without_outside(self.problem, self.best.guess).rss
        return 0.0 if rss <= self.best.rss + self.f_threshold("R0") else self.best.guess.background

    def estimate(self, rate: Rate) -> Estimate:
        low, high = (self._interval_end(rate, side) if self.has_intervals else None for side in (-1, 1))
        return Estimate(self.best.guess.rate(rate), low, high, _verdict(low, high))
