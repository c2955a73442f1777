"""One score for any account of a series: the Bayesian information criterion, −2·ln L + unknowns·ln n.

Lower is better. The noise is Gaussian and AR(1), on whichever Box–Cox scale suits the account best, so
that none wins or loses by the kind of noise alone.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.signal import lfilter
from scipy.special import boxcox, inv_boxcox

from hsdash.model.fitting.curve import Problem
from hsdash.model.state import Array

# Box–Cox powers, for noise in proportion to the level, the noise of counts, and noise of one size.
POWERS = (0.0, 0.5, 1.0)
# No account is taken to be more exact than this, on any scale, so that rounding never picks the winner.
LEAST_DEVIATION = 0.002
# Nearer to 1 the noise is a random walk, which is a story of its own.
RHOS = np.linspace(0, 0.95, 20)
# θ of a walk's IMA(1, 1) form. It is 0 for a pure walk, and nears 1 as noise of measurement hides the walk.
THETAS = np.linspace(0, 0.9, 10)


@dataclass(frozen=True, eq=False)
class Scale:
    """`shift` keeps a 0 off the logarithm's pole."""

    power: float
    shift: float
    plain: Array

    def to(self, plain: Array) -> Array:
        return np.asarray(boxcox(plain + self.shift, self.power))

    def back(self, scaled: Array) -> Array:
        """0 for what lies below the scale's range."""
        return np.nan_to_num(inv_boxcox(scaled, self.power)) - self.shift

    @cached_property
    def values(self) -> Array:
        return self.to(self.plain)

    @cached_property
    def _log_slope(self) -> float:
        """The mean logarithm of the scale's derivative, which makes likelihoods on two scales comparable."""
        return (self.power - 1) * float(np.log(self.plain + self.shift).mean())

    def deviance(self, squares: Array) -> Array:
        """−2·ln L, less a constant, of independent errors with this sum of squares."""
        count = len(self.plain)
        variance = squares / count * math.exp(-2 * self._log_slope)
        return count * np.log(np.maximum(variance, (LEAST_DEVIATION * self.plain.mean()) ** 2))


class Scorer:
    """It takes the series, and every curve, as shares of the peak. The series must not be all 0."""

    def __init__(self, problem: Problem) -> None:
        self.values, self.least = problem.values / problem.peak, problem.least_level
        self._has_zeros = bool(self.values.min() < self.least)
        self.scales = [Scale(power, self.least / 2 * self._has_zeros, self.values) for power in POWERS]
        self.penalty = math.log(len(self.values))

    def _deviances(self, curve: Array) -> Array:
        """For each of RHOS, the least on any scale. The first error has its stationary variance."""
        # A curve that dips to 0 under a series that does not would be infinitely wrong in its logarithm.
        curve = np.maximum(curve, 0 if self._has_zeros else self.least / 2)
        found = []
        for scale in self.scales:
            gaps = scale.values - scale.to(curve)
            squares = gaps @ gaps - 2 * RHOS * (gaps[1:] @ gaps[:-1]) + RHOS**2 * (gaps[1:-1] @ gaps[1:-1])
            found.append(scale.deviance(squares) - np.log(1 - RHOS**2))
        return np.min(found, axis=0)

    def of(self, curve: Array, unknowns: int) -> float:
        """ρ counts as one more unknown, unless it is 0."""
        return float(np.min(self._deviances(curve) + self.penalty * (unknowns + (RHOS > 0))))

    def _level(self) -> list[Array]:
        return [self._deviances(scale.back(np.full(1, scale.values.mean()))) for scale in self.scales]

    def of_level(self) -> float:
        """A level line with independent noise."""
        return min(float(deviances[0]) for deviances in self._level()) + self.penalty

    def of_walk(self) -> float:
        """A walk that may drift or be measured with noise, or else one that is drawn back to a level."""
        scores = [float(deviances[1:].min()) + 2 * self.penalty for deviances in self._level()]
        for scale in self.scales:
            moves = np.diff(scale.values)
            # A drift that is larger than the moves' own scatter is a trend, and no longer a walk.
            drift = float(np.clip(moves.mean(), -moves.std(), moves.std()))
            for theta in THETAS:
                for mean in (0.0, drift):
                    unknowns = 1 + bool(theta) + bool(mean)
                    scores.append(
                        moving_average_deviance(scale, moves - mean, theta) + unknowns * self.penalty
                    )
        return min(scores)


def moving_average_deviance(scale: Scale, moves: Array, theta: float) -> float:
    """The exact one of MA(1) moves, eₜ − θ·eₜ₋₁. The unseen first error is fitted by least squares."""
    errors = lfilter([1], [1, -theta], np.append(0, moves))
    of_first = theta ** np.arange(len(errors))
    weight = float(of_first @ of_first)
    squares = errors @ errors - (errors @ of_first) ** 2 / weight
    return float(scale.deviance(squares)) + math.log(weight)
