"""The prediction band: where 95% of the points should lie, at each level of the curve."""

import numpy as np
from scipy import stats

from hsdash.model.fitting.noise import CONFIDENCE, POWERS
from hsdash.model.state import TINY, Array


def likeliest_power(residuals: Array, levels: Array) -> float:
    """The k at which a variance of s²·levelᵏ has the highest Gaussian likelihood."""

    def deviance(power: float) -> float:
        return float(np.log(np.mean(residuals**2 / levels**power) + TINY) + power * np.log(levels).mean())

    return float(min(POWERS, key=deviance))


def root_reach(residuals: Array, levels: Array, freedom: int, wanted: Array) -> Array:
    """t·s·√levelᵏ at each wanted level. Like a residual, it is a gap between square roots."""
    power = likeliest_power(residuals, levels)
    variance = np.sum(residuals**2 / levels**power) / freedom
    return np.asarray(stats.t.ppf((1 + CONFIDENCE) / 2, freedom) * np.sqrt(variance * wanted**power))
