"""The prediction band: where 95% of the points should lie, at each level of the curve.

It is measured on the residuals as they are, and so holds the curve's own error as well as the noise.
"""

import numpy as np
from scipy import stats

from hsdash.model.fitting.curve import Problem
from hsdash.model.fitting.noise import CONFIDENCE, POWERS
from hsdash.model.state import TINY, Array


def likeliest_power(residuals: Array, levels: Array) -> float:
    """The k at which a variance of s²·levelᵏ has the highest Gaussian likelihood."""

    def deviance(power: float) -> float:
        return float(np.log(np.mean(residuals**2 / levels**power) + TINY) + power * np.log(levels).mean())

    return float(min(POWERS, key=deviance))


def band_around(problem: Problem, fitted: Array, expected: Array) -> tuple[Array, Array]:
    """(√expected ± t·s·√levelᵏ)², since a residual is a gap between roots. `fitted` is at the points."""
    residuals = problem.residuals_from(fitted)
    levels, wanted = (np.maximum(each / problem.peak, problem.least_level) for each in (fitted, expected))
    power = likeliest_power(residuals, levels)
    variance = np.sum(residuals**2 / levels**power) / problem.degrees_of_freedom
    t = stats.t.ppf((1 + CONFIDENCE) / 2, problem.degrees_of_freedom)
    reach = t * np.sqrt(variance * wanted**power) * np.sqrt(problem.peak)
    low, high = np.maximum(np.sqrt(expected) + np.array([-reach, reach]), 0) ** 2
    return low, high
