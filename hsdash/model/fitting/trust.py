"""How far a fit can be trusted: tests on its residuals, its lead over plainer stories, and its intervals.

Below, r are the n residuals, RSS is Σr², J is their Jacobian and s² is RSS over the degrees of freedom.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy import stats

from hsdash.model.fitting.band import root_reach
from hsdash.model.fitting.curve import RATES, Guess, Problem, Rate
from hsdash.model.fitting.ends import crossing, interval_end
from hsdash.model.fitting.limits import has_no_contagion, is_stopped
from hsdash.model.fitting.noise import CONFIDENCE, RANK_TOLERANCE, Noise
from hsdash.model.fitting.profile import Tangent, axis_of
from hsdash.model.fitting.search import Trial, best_of, jacobian, without_outside
from hsdash.model.fitting.stories import Contest, Story, contest
from hsdash.model.state import TINY, Array

Verdict = Literal["determined", "upper_bound", "lower_bound", "not_determined"]
# `runs` are long stretches on one side of the curve, and a `spike` is a peak that the curve ignores.
Flaw = Literal["runs", "spike"]
# No series is taken to be more exact than this share of its own size. One of zeros gets the second figure.
LEAST_NOISE, LEAST_VARIANCE = 0.002, 1e-12
# Below this p-value, of the runs test or of the autocorrelation, a fit is poor. It is strict, so that chance
# seldom voids a sound fit.
VOIDING_LEVEL = 0.002
# Unless less than this share of the variation is unexplained, and the effective sample size is this large.
SMALL_MISS, LEAST_EFFECTIVE_POINTS = 0.05, 10
# An outlier is a spike if it is this many robust standard deviations out, and this share of the range.
SPIKE_DEVIATIONS, SPIKE_SHARE = 7, 0.4
# The model must beat a level line at this p-value. It is strict, since the curve was picked to follow noise.
FLAT_LEVEL = 0.001
# A lead in BIC of this much is strong evidence, by the usual rule of thumb: odds of 20 to 1.
CLEAR_LEAD = 6
# Up to this many points can hide a real wave. They move clearly if the top is this many times the bottom.
FEW_POINTS, CLEAR_MOVE = 15, 1.5
# Intervals count as widened from this many times their width under independent noise.
WIDENED = 1.5
# The first stride along a profile goes a little past the Wald half-width, to bracket the end.
PAST_WALD = 1.05
# In the rate's logarithm: that stride at the least, and where J says nothing of the rate.
LEAST_STRIDE, BLIND_STRIDE = 1e-4, 1.0
# An interval whose top is more than this many times its bottom determines nothing.
WIDEST = 2.5


@dataclass(frozen=True)
class Estimate:
    """`low` and `high` bound a 95% interval. Each is None where the series sets no such limit.

    `estimate` is None where a limit of the search stopped the fit, and never for a determined rate.
    """

    estimate: float | None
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


class Assessment:
    """The best of the trials, judged. `variance` is s², and `null_rss` is the RSS of a level line."""

    def __init__(self, problem: Problem, trials: Sequence[Trial]) -> None:
        self.problem, self.trials, self.best = problem, trials, best_of(trials)
        self.expected = np.nan_to_num(problem.expected(self.best.guess))
        self.residuals = problem.residuals(self.best.guess)
        self.degrees_of_freedom = len(problem.days) - problem.unknowns
        self.least_variance = LEAST_NOISE**2 * float(problem.values.mean()) / problem.peak + LEAST_VARIANCE
        self.variance = max(self.best.rss / self.degrees_of_freedom, self.least_variance)
        from_level = problem.residuals_from(np.full(len(problem.days), problem.values.mean()))
        self.null_rss = float(from_level @ from_level)

    def _has_runs(self) -> bool:
        """Against independent noise, in which the lag-1 autocorrelation ρ times √n is standard normal."""
        if self.variance <= self.least_variance:
            return False
        count = len(self.residuals)
        rho = float(self.residuals[1:] @ self.residuals[:-1]) / self.best.rss
        is_close = self.best.rss <= SMALL_MISS * self.null_rss
        if is_close and count * (1 - rho) >= LEAST_EFFECTIVE_POINTS * (1 + rho):
            return False
        return min(runs_test(self.residuals), float(stats.norm.sf(rho * math.sqrt(count)))) < VOIDING_LEVEL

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
        if self._has_runs():
            return "runs"
        return "spike" if self._has_spike() else None

    @cached_property
    def _beats_level(self) -> bool:
        """By a nested F-test: F = ΔRSS/(Δunknowns·s²). Unlike a lead in BIC, it allows for few points."""
        extra = self.problem.unknowns - 1
        F = (self.null_rss - self.best.rss) / extra / self.variance
        return bool(stats.f.sf(F, extra, self.degrees_of_freedom) <= FLAT_LEVEL)

    @cached_property
    def _contest(self) -> Contest:
        return contest(self.problem, self.expected)

    @property
    def _wins(self) -> bool:
        return self._beats_level and self._contest.lead >= CLEAR_LEAD

    @property
    def is_short(self) -> bool:
        """It moves clearly, but neither the epidemic nor a plainer story wins on so few points."""
        values = self.problem.values
        if self.flaw or self._wins or len(values) > FEW_POINTS:
            return False
        return bool(values.max() > CLEAR_MOVE * values.min()) and self._contest.lead > -self._story_lead

    @property
    def _story_lead(self) -> float:
        """What a story needs to be named. It is more with few points, which anything can be made to fit."""
        return CLEAR_LEAD * len(self.residuals) / self.degrees_of_freedom

    @property
    def _is_level(self) -> bool:
        """Nothing explains it clearly better than a level line does."""
        return not np.ptp(self.problem.values) or (
            not self._beats_level and self._contest.story_over_level < self._story_lead
        )

    @property
    def is_flat(self) -> bool:
        return self._is_level and not self.flaw and not self.is_short

    @property
    def plainer(self) -> Story | None:
        """The best of the plainer stories, unless the epidemic clearly beats it."""
        return None if self._is_level or self.is_short or self._wins else self._contest.story

    @property
    def has_intervals(self) -> bool:
        return self.flaw is None and self._wins

    @cached_property
    def _jacobian(self) -> Array:
        """The expected one: of the curve's root. That of r holds r itself, and so would explain its noise."""

        def root(guess: Guess) -> Array:
            return np.sqrt(np.nan_to_num(self.problem.expected(guess)) / self.problem.peak)

        return jacobian(root, self.best.guess, root(self.best.guess), range(len(Guess._fields)))

    @cached_property
    def _pseudoinverse(self) -> Array:
        """J⁺, which says how each unknown (a row) moves with each point."""
        return np.linalg.pinv(self._jacobian, rtol=RANK_TOLERANCE).astype(float)

    def _levels(self, expected: Array) -> Array:
        """Over the peak. The least value above 0 is about one count, and noise shrinks no further."""
        values = self.problem.values
        least = values[values > 0].min(initial=self.problem.peak)
        return np.maximum(expected, least) / self.problem.peak

    @cached_property
    def _noise(self) -> Noise:
        # The scale of an index is not in J, and moves each residual by the root of its level.
        scale = [np.sqrt(self.expected / self.problem.peak)] if self.problem.is_index else []
        return Noise(self.residuals, np.column_stack([self._jacobian, *scale]), self._levels(self.expected))

    def _weights(self, rate: Rate) -> Array:
        """How the rate moves with each point: its row of J⁺, at a length of 1."""
        row = self._pseudoinverse[RATES.index(rate)] + math.sqrt(TINY)
        return row / np.linalg.norm(row)

    @cached_property
    def _independent_threshold(self) -> float:
        return float(stats.f.ppf(CONFIDENCE, 1, self.degrees_of_freedom)) * self.variance

    @cached_property
    def _thresholds(self) -> dict[Rate, float]:
        reaches = {rate: self._noise.reach(self._weights(rate)) for rate in RATES}
        return {rate: max(reach**2, self._independent_threshold) for rate, reach in reaches.items()}

    def f_threshold(self, rate: Rate) -> float:
        """How far the RSS may rise at a value that is in this rate's interval.

        With even, independent noise it is F(1, degrees of freedom)·s², and it is never less. Otherwise it is
        what gives a linear model the interval of the sandwich variance.
        """
        return self._thresholds[rate]

    @cached_property
    def is_widened(self) -> bool:
        """Whether noise that lingers makes an interval much wider."""
        return self.has_intervals and any(
            self.f_threshold(rate)
            > WIDENED**2
            * max(self._noise.reach_if_independent(self._weights(rate)) ** 2, self._independent_threshold)
            for rate in RATES
        )

    @cached_property
    def correlation(self) -> float:
        """Between the estimates of log R₀ and log gamma_r."""
        return self._noise.correlation(self._weights("R0"), self._weights("gamma_r"))

    def tangent(self, rate: Rate) -> Tangent:
        """Along the rate's column of the covariance C = (JᵀJ)⁺. Its Wald half-width is √(C·threshold)."""
        covariances = self._pseudoinverse @ self._pseudoinverse[RATES.index(rate)]
        own = float(covariances[RATES.index(rate)])
        if own <= 0:
            return Tangent(axis_of(rate), BLIND_STRIDE)
        return Tangent(covariances, max(PAST_WALD * math.sqrt(own * self.f_threshold(rate)), LEAST_STRIDE))

    def prediction_band(self, expected: Array) -> tuple[Array, Array]:
        """Where 95% of the points should lie: (√expected ± reach)², with the noise of each level."""
        levels, wanted = self._levels(self.expected), self._levels(expected)
        reach = root_reach(self.residuals, levels, self.degrees_of_freedom, wanted) * math.sqrt(
            self.problem.peak
        )
        low, high = np.maximum(np.sqrt(expected) + np.array([-reach, reach]), 0) ** 2
        return low, high

    @cached_property
    def background(self) -> float:
        """0 unless an F-test shows that the fit needs some, since any would keep hate alive for ever."""
        rss = without_outside(self.problem, self.best.guess).rss
        return 0.0 if rss <= self.best.rss + self.f_threshold("R0") else self.best.guess.background

    def _end(self, rate: Rate, side: int) -> float | None:
        if not self.has_intervals:
            return None
        return interval_end(
            self.problem, crossing(self.trials, rate, side, self.f_threshold(rate)), rate, side
        )

    @property
    def highest_R0_in_range(self) -> float | None:
        """The top of R₀'s interval if gamma_r is taken to be within its range, as it is in any scenario.

        It rests on that assumption as well as on the series, so it can be lower than the estimate's `high`.
        """
        if self._end("R0", 1) is None:
            return None
        found = crossing(self.trials, "R0", 1, self.f_threshold("R0"))
        return found.value if found else None

    def estimate(self, rate: Rate) -> Estimate:
        guess, low, high = self.best.guess, self._end(rate, -1), self._end(rate, 1)
        if not (is_stopped(guess) or has_no_contagion(guess)):
            return Estimate(guess.rate(rate), low, high, _verdict(low, high))
        # Two ends around a fit that a limit stopped may be around the wrong place.
        if low is not None and high is not None:
            low = high = None
        return Estimate(None, low, high, _verdict(low, high))
