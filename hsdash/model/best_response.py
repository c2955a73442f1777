"""The platform's best response to a tax on amplification, from a table of its profit before that tax.

It only ever picks a γ on the upper concave hull of that profit, and the hull's slope there is the tax paid
that leads to it. Where the hull bridges a dip, γ(τ) jumps.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import isotonic_regression

from hsdash.model.state import TINY, Array, Indices

# Any less is the error of the table, and is taken for none.
NO_AMPLIFICATION = 1e-6
# At a jump the platform takes the lower γ. The higher one needs a tax smaller by this fraction.
HAIR = 1e-9
# Smaller steps in γ(τ) are not called jumps, unless they are over this share of all that γ can be.
LEAST_JUMP, LEAST_JUMP_SHARE = 0.004, 0.02


@dataclass(frozen=True)
class Jump:
    """At the tax `tau`, amplification drops from `before` to `after`."""

    tau: float
    before: float
    after: float


def _upper_concave_hull(gamma: Array, earnings: Array) -> tuple[Array, Array]:
    """As a line through (slope, γ), in order of rising γ. Equal slopes in a row are a bridge.

    The hull's slopes are the decreasing isotonic regression of the table's own (pool adjacent violators).
    """
    width = np.diff(gamma)
    middle, slope = gamma[:-1] + width / 2, np.diff(earnings) / width
    pooled = isotonic_regression(slope, weights=width, increasing=False)
    first, last = pooled.blocks[:-1], pooled.blocks[1:] - 1
    level, bridge = pooled.x[first], last > first

    def crossing(cell: Indices, at: Array) -> Array:
        fall = np.maximum(slope[cell] - slope[cell + 1], TINY)
        return middle[cell] + np.clip(slope[cell] - at, 0, fall) / fall * (middle[cell + 1] - middle[cell])

    # A bridge ends where marginal profit meets its level, which is between two rows of the table.
    left, right = middle[first], middle[last]
    inner_left, inner_right = bridge & (first > 0), bridge & (last < len(slope) - 1)
    left[inner_left] = crossing(first[inner_left] - 1, level[inner_left])
    right[inner_right] = crossing(last[inner_right], level[inner_right])
    keep = np.column_stack([np.ones_like(bridge), bridge]).ravel()
    taxes, choices = np.repeat(level, 2)[keep], np.column_stack([left, right]).ravel()[keep]

    def end_slope(cell: int, inner: int, at: float) -> float:
        return slope[cell] + (slope[cell] - slope[inner]) * (at - middle[cell]) / (
            middle[cell] - middle[inner]
        )

    if bridge[0]:
        choices[0] = 0.0
    else:
        taxes, choices = np.append(end_slope(0, 1, 0.0), taxes), np.append(0.0, choices)
    if bridge[-1]:
        choices[-1] = gamma[-1]
    else:
        taxes, choices = np.append(taxes, end_slope(-1, -2, gamma[-1])), np.append(choices, gamma[-1])
    return taxes, choices


def _line(gamma: Array, earnings: Array, hidden: float, untaxed: float | None) -> tuple[Array, Array]:
    """γ(τ) for τ ≥ 0, as a line through points of rising tax. A jump is a ramp one HAIR wide."""
    if gamma[-1] < NO_AMPLIFICATION:
        return np.zeros(1), np.zeros(1)
    slopes, choices = _upper_concave_hull(gamma, earnings)
    taxes, gammas = slopes[::-1] / (1 - hidden), choices[::-1]
    taxes[:-1][taxes[:-1] == taxes[1:]] *= 1 - HAIR
    paying = taxes > 0
    if untaxed is None:
        untaxed = float(np.interp(0.0, np.maximum.accumulate(taxes), gammas))
    if untaxed < NO_AMPLIFICATION:
        return np.zeros(1), np.zeros(1)
    return np.maximum.accumulate(np.append(0.0, taxes[paying])), np.append(untaxed, gammas[paying])


class BestResponse:
    """γ(τ), where the share `hidden` of amplification escapes the tax. `untaxed` is γ(0), if it is known.

    `taxes` and `gammas` are its points. `jumps_after` marks its ramps.
    """

    def __init__(self, gamma: Array, earnings: Array, hidden: float, untaxed: float | None = None) -> None:
        self.taxes, self.gammas = _line(gamma, earnings, hidden, untaxed)
        self.jumps_after = np.diff(self.taxes) <= 2 * HAIR * self.taxes[1:]
        self._in_ramp = np.append(self.jumps_after, False)
        self._least_jump = min(LEAST_JUMP, LEAST_JUMP_SHARE * float(gamma[-1]))

    @property
    def ending_tax(self) -> float:
        """The least tax at which the platform does not amplify."""
        return float(self.taxes[-1])

    def gamma(self, tau: float | Array) -> Array:
        """The platform's best response to each tax."""
        # Inside a ramp the tax is still below the jump, so it takes the ramp's first value.
        cell = self.taxes.searchsorted(tau, side="right") - 1
        return np.where(self._in_ramp[cell], self.gammas[cell], np.interp(tau, self.taxes, self.gammas))

    def least_tax(self, gamma: float) -> float:
        """The least at which the platform amplifies no more than this, which is less than it does untaxed."""
        after = int(np.argmax(self.gammas <= gamma))
        if self.jumps_after[after - 1]:
            return float(self.taxes[after])
        return float(np.interp(gamma, self.gammas[[after, after - 1]], self.taxes[[after, after - 1]]))

    @cached_property
    def jumps(self) -> tuple[Jump, ...]:
        cells = np.flatnonzero(self.jumps_after & (-np.diff(self.gammas) > self._least_jump))
        return tuple(
            Jump(float(self.taxes[i + 1]), float(self.gammas[i]), float(self.gammas[i + 1])) for i in cells
        )
