"""How precisely a series fixes each rate: the model linearised at the best fit, under that fit's noise."""

import math
from functools import cached_property

import numpy as np
from scipy import stats

from hsdash.model.fitting.curve import RATES, Guess, Problem, Rate
from hsdash.model.fitting.noise import CONFIDENCE, RANK_TOLERANCE, Noise
from hsdash.model.fitting.profile import Tangent, axis_of
from hsdash.model.fitting.search import jacobian
from hsdash.model.state import TINY, Array

# Intervals count as widened from this many times their width under independent noise.
WIDENED = 1.5
# But only once such noise is this unlikely, since mere doubt about it widens those of any short series.
UNLIKELY = 0.05
# The first stride along a profile goes a little past the Wald half-width, to bracket the end.
PAST_WALD = 1.05
# In the rate's logarithm: that stride at the least, and where J says nothing of the rate.
LEAST_STRIDE, BLIND_STRIDE = 1e-4, 1.0


class Precision:
    """`variance` is s². J is the expected Jacobian: that of the curve's root.

    The residuals' own Jacobian holds the residuals themselves, and so would seem to explain their noise.
    """

    def __init__(self, problem: Problem, best: Guess, variance: float) -> None:
        def root(guess: Guess) -> Array:
            return np.sqrt(np.nan_to_num(problem.expected(guess)) / problem.peak)

        roots = root(best)
        J = jacobian(root, best, roots, range(len(best)))
        # J⁺ says how each unknown (a row) moves with each point.
        self._pseudoinverse = np.linalg.pinv(J, rtol=RANK_TOLERANCE).astype(float)
        # The scale of an index is not in J, and moves each residual by the curve's root.
        columns = np.column_stack([J, roots]) if problem.is_index else J
        self._noise = Noise(problem.residuals(best), columns, np.maximum(roots**2, problem.least_level))
        self._least_threshold = float(stats.f.ppf(CONFIDENCE, 1, problem.degrees_of_freedom)) * variance

    def _weights(self, rate: Rate) -> Array:
        """The rate's row of J⁺, at a length of 1. A row of zeros becomes an even one."""
        row = self._pseudoinverse[RATES.index(rate)] + math.sqrt(TINY)
        return row / np.linalg.norm(row)

    def _threshold_for(self, reach: float) -> float:
        return max(reach**2, self._least_threshold)

    @cached_property
    def thresholds(self) -> dict[Rate, float]:
        """How far the RSS may rise at a value that is in each rate's interval.

        With even, independent noise it is F(1, degrees of freedom)·s², and it is never less. Otherwise it is
        what gives a linear model the interval of the sandwich variance.
        """
        return {rate: self._threshold_for(self._noise.reach(self._weights(rate))) for rate in RATES}

    @cached_property
    def is_widened(self) -> bool:
        if self._noise.independent_chance > UNLIKELY:
            return False
        reaches = {rate: self._noise.reach_if_independent(self._weights(rate)) for rate in RATES}
        return any(self.thresholds[rate] > WIDENED**2 * self._threshold_for(reaches[rate]) for rate in RATES)

    @property
    def correlation(self) -> float:
        return self._noise.correlation(self._weights("R0"), self._weights("gamma_r"))

    def tangent(self, rate: Rate) -> Tangent:
        """Along the rate's column of the covariance C = (JᵀJ)⁺. Its Wald half-width is √(C·threshold)."""
        covariances = self._pseudoinverse @ self._pseudoinverse[RATES.index(rate)]
        own = float(covariances[RATES.index(rate)])
        if own <= 0:
            return Tangent(axis_of(rate), BLIND_STRIDE)
        return Tangent(covariances, max(PAST_WALD * math.sqrt(own * self.thresholds[rate]), LEAST_STRIDE))
