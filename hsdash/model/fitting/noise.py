"""The noise around a fitted curve: how it grows with the level, and how long it lingers.

A residual's variance is s²·levelᵏ, where the power k is 0 for counts, 1 for noise in proportion and −1 for
noise of one size. Residuals that are d points apart have the correlation ρᵈ, as in AR(1) noise.
"""

import math

import numpy as np
from scipy import stats
from scipy.optimize import brentq
from scipy.signal import lfilter
from scipy.special import softmax, stdtr

from hsdash.model.state import TINY, Array

CONFIDENCE = 0.95
POWERS = np.linspace(-1, 1.25, 10)
RHO_COUNT = 24
# Noise lasts for 1/(1 − ρ) points. It may last for all those beyond the dozen that a wave takes up, and for
# at least two. Any slower noise could pass for the wave, which is the random walk's story.
WAVE_POINTS, LEAST_MEMORY = 12, 2
# Before the residuals are seen, independent noise has this chance, and the rest is even over ρ.
INDEPENDENT_CHANCE = 0.1
# A singular value below this share of the largest is the finite differences' own error.
RANK_TOLERANCE = 1e-6


def _rhos(count: int) -> tuple[Array, Array]:
    """Values of ρ that crowd towards 1, where a small change matters most, and the prior chance of each."""
    rhos = 1 - np.geomspace(1, 1 / max(count - WAVE_POINTS, LEAST_MEMORY), RHO_COUNT)
    chances = (1 - INDEPENDENT_CHANCE) * (1 - rhos) / (1 - rhos).sum()
    chances[0] += INDEPENDENT_CHANCE
    return rhos, chances


def _basis(columns: Array) -> Array:
    """Orthonormal columns that span the same space."""
    left, sizes, _ = np.linalg.svd(columns, full_matrices=False)
    return np.asarray(left[:, sizes > RANK_TOLERANCE * sizes[0]])


def restricted_fit(residuals: Array, basis: Array, deviations: Array, rhos: Array) -> tuple[Array, Array]:
    """For each ρ, the restricted log-likelihood (REML) less a constant, and s².

    With the covariance s²·V and the basis X, it is −(ln|V| + ln|XᵀV⁻¹X| + (n − p)·ln s²)/2. It allows for
    what the fit has taken out of the residuals, which otherwise makes ρ seem far too low. V⁻¹ is
    tridiagonal, so three sums of products serve for every ρ.
    """
    count, rank = basis.shape
    scaled, triangle = np.linalg.qr(np.column_stack([basis, residuals]) / deviations[:, None])
    lagged, rho = scaled[1:].T @ scaled[:-1], rhos[:, None, None]
    products = np.eye(rank + 1) - rho * (lagged + lagged.T) + rho**2 * (scaled[1:-1].T @ scaled[1:-1])
    factors = np.linalg.cholesky(products / (1 - rho**2))
    pivots = (np.diagonal(factors, axis1=1, axis2=2) * np.diag(triangle)) ** 2 + TINY
    variances = pivots[:, -1] / (count - rank)
    log_det_V = 2 * np.log(deviations).sum() + (count - 1) * np.log(1 - rhos**2)
    return -(
        log_det_V + np.log(pivots[:, :-1]).sum(axis=1) + (count - rank) * np.log(variances)
    ) / 2, variances


def variance_of_sum(weights: Array, rho: float) -> float:
    """Of Σ wₜ·eₜ, for AR(1) noise of variance 1: Σᵢⱼ wᵢ·wⱼ·ρ^|i − j|, by one pass of a filter."""
    return float(2 * weights @ lfilter([1], [1, -rho], weights) - weights @ weights)


class Noise:
    """The posterior chance of each power (a row) and ρ (a column). `columns` are the ways the curve can move.

    A short series says little of ρ, so every value has its say, rather than only the likeliest.
    """

    def __init__(self, residuals: Array, columns: Array, levels: Array) -> None:
        basis = _basis(columns)
        self.freedom = len(residuals) - basis.shape[1]
        self.rhos, prior = _rhos(len(residuals))
        self.deviations = levels ** (POWERS[:, None] / 2)
        fits = [restricted_fit(residuals, basis, each, self.rhos) for each in self.deviations]
        likelihoods, self.variances = np.stack(fits, axis=1)
        self.chances: Array = softmax(likelihoods + np.log(prior))

    @property
    def independent_chance(self) -> float:
        return float(self.chances[:, 0].sum())

    def _reach(self, weights: Array, chances: Array) -> float:
        """`chances` may leave off the higher values of ρ."""
        rhos = self.rhos[: chances.shape[1]]
        sandwich = [[variance_of_sum(weights * each, rho) for rho in rhos] for each in self.deviations]
        errors = np.sqrt(self.variances[:, : len(rhos)] * sandwich) + TINY

        def shortfall(log_reach: float) -> float:
            within = 2 * stdtr(self.freedom, math.exp(log_reach) / errors) - 1
            return float(np.average(within, weights=chances + TINY)) - CONFIDENCE

        t = stats.t.ppf((1 + CONFIDENCE) / 2, self.freedom)
        return math.exp(brentq(shortfall, math.log(errors.min()), math.log(2 * t * errors.max())))

    def reach(self, weights: Array) -> float:
        """The half-width of a 95% interval for Σ wₜ·rₜ: a quantile of the mixture of Student's t."""
        return self._reach(weights, self.chances)

    def reach_if_independent(self, weights: Array) -> float:
        return self._reach(weights, self.chances[:, :1])

    def correlation(self, first: Array, second: Array) -> float:
        """Between two weighted sums of the residuals, at the likeliest power and the mean ρ."""
        deviations = self.deviations[self.chances.sum(axis=1).argmax()]
        rho = float(self.chances.sum(axis=0) @ self.rhos)
        one, other, both = (
            variance_of_sum(each * deviations, rho) for each in (first, second, first + second)
        )
        return float(np.clip((both - one - other) / (2 * math.sqrt(one * other)), -1, 1))
