"""How far a fit can be trusted: tests on its residuals, its lead over plainer stories, and its intervals.

Below, r are the n residuals, RSS is Σr², and s² is RSS over the degrees of freedom.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from scipy import stats

from hsdash.model.fitting.band import band_around
from hsdash.model.fitting.curve import Problem, Rate
from hsdash.model.fitting.ends import Crossing, crossing, interval_end
from hsdash.model.fitting.limits import has_no_contagion, is_stopped
from hsdash.model.fitting.precision import Precision
from hsdash.model.fitting.search import Trial, best_of, without_outside
from hsdash.model.fitting.stories import CLEAR_LEAD, Contest, Story, contest
from hsdash.model.state import Array

Verdict = Literal["determined", "upper_bound", "lower_bound", "not_determined"]
# `runs` are long stretches on one side of the curve, and a `spike` is a peak that the curve ignores.
Flaw = Literal["runs", "spike"]
# No series is taken to be more exact than this share of its own size. One of zeros gets the second figure.
LEAST_NOISE, LEAST_VARIANCE = 0.002, 1e-12
# Below this p-value, of the runs test or of the autocorrelation, a fit is poor. It is strict, so that chance
# seldom voids a sound fit.
VOIDING_LEVEL = 0.002
# Unless less than this share of the variation is unexplained, and the effective sample size is this large.
SMALL_MISS, LEAST_EFFECTIVE_POINTS = 0.05, 6
# An outlier is a spike if it is this many robust standard deviations out, and this share of the range.
SPIKE_DEVIATIONS, SPIKE_SHARE = 7, 0.4
# The model must beat a level line at this p-value. It is strict, since the curve was picked to follow noise.
FLAT_LEVEL = 0.001
# Up to this many points can hide a real wave. They move clearly if the top is this many times the bottom.
FEW_POINTS, CLEAR_MOVE = 15, 1.5
# Fits whose RSS differs by this share of s² are alike, since the search is no more exact.
ALIKE = 0.01
# A fading shows how little contagion there is, and how soon spreaders stop. Its other two ends would rest on
# the shares that the other groups are taken to start with, which are wrong once hate has been there for long.
FADING_ENDS = (("R0", 1), ("gamma_r", -1))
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
        self.least_variance = LEAST_NOISE**2 * float(problem.values.mean()) / problem.peak + LEAST_VARIANCE
        self.variance = max(self.best.rss / problem.degrees_of_freedom, self.least_variance)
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

    @property
    def _moves_clearly(self) -> bool:
        return bool(self.problem.values.max() > CLEAR_MOVE * self.problem.values.min())

    def _has_spike(self) -> bool:
        """An outlier by the median absolute deviation, which the outlier itself cannot inflate."""
        # With few points the curve can pass through most of them, and any other then seems to be far out.
        if len(self.residuals) <= FEW_POINTS and not self._moves_clearly:
            return False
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
        return bool(stats.f.sf(F, extra, self.problem.degrees_of_freedom) <= FLAT_LEVEL)

    @cached_property
    def _contest(self) -> Contest:
        return contest(self.problem, self.expected)

    @property
    def _only_fades(self) -> bool:
        """Whether the curve is highest on its first day, so that the series shows no contagion at work."""
        return bool(self.expected.argmax() == 0)

    @property
    def _wins(self) -> bool:
        """A fading claims no contagion, and so it needs only to be ahead of the stories."""
        return self._beats_level and self._contest.lead >= (0 if self._only_fades else CLEAR_LEAD)

    @property
    def is_short(self) -> bool:
        """It moves clearly, but neither the epidemic nor a plainer story wins on so few points."""
        if self.flaw or self._wins or len(self.residuals) > FEW_POINTS:
            return False
        return self._moves_clearly and self._contest.lead > -self._story_lead

    @property
    def _story_lead(self) -> float:
        """What a story needs to be named. It is more with few points, which anything can be made to fit."""
        return CLEAR_LEAD * len(self.residuals) / self.problem.degrees_of_freedom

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
    def precision(self) -> Precision:
        return Precision(self.problem, self.best.guess, self.variance)

    @property
    def is_widened(self) -> bool:
        """Whether noise that lingers makes an interval much wider."""
        return self.has_intervals and self.precision.is_widened

    @property
    def correlation(self) -> float:
        """Between the estimates of log R₀ and log gamma_r."""
        return self.precision.correlation

    def prediction_band(self, expected: Array) -> tuple[Array, Array]:
        """Where 95% of the points should lie, around each of these values of the curve."""
        return band_around(self.problem, self.expected, expected)

    @cached_property
    def background(self) -> float:
        """0 unless an F-test shows that the fit needs some, since any would keep hate alive for ever."""
        rss = without_outside(self.problem, self.best.guess).rss
        return 0.0 if rss <= self.best.rss + self.precision.thresholds["R0"] else self.best.guess.background

    def _crossing(self, rate: Rate, side: int) -> Crossing | None:
        if not self.has_intervals or (self._only_fades and (rate, side) not in FADING_ENDS):
            return None
        return crossing(self.trials, rate, side, self.precision.thresholds[rate])

    def _is_at_a_limit(self) -> bool:
        """Whether the best fit, or one that is as good, lies at a limit of the search."""
        alike = [each.guess for each in self.trials if each.rss <= self.best.rss + ALIKE * self.variance]
        return any(is_stopped(guess) or has_no_contagion(guess) for guess in alike)

    def estimate(self, rate: Rate) -> Estimate:
        low, high = (interval_end(self.problem, self._crossing(rate, side), rate, side) for side in (-1, 1))
        if not self._is_at_a_limit():
            return Estimate(self.best.guess.rate(rate), low, high, _verdict(low, high))
        # Two ends around a fit that a limit stopped may be around the wrong place.
        if low is not None and high is not None:
            low = high = None
        return Estimate(None, low, high, _verdict(low, high))
