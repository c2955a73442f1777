"""Rest points of `conserving` with a reactive platform: γ(t) = clip((a·I(t) − τ)/b, 0, gamma_max).

This extends the paper. Each prevalence I fixes the R₀ that sustains it, so a whole branch of rest points
is explicit in I, and only its special points need a root finder.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

from hsdash.model.equations import rest_state, steady_prevalence, sustaining_R0
from hsdash.model.parameters import INPUTS, Parameters
from hsdash.model.state import Array, Mask

# A branch starts here, since its formulas divide by I. A stretch that ends below the second is left out.
LEAST_I = 1e-10
LEAST_STRETCH_I = 100 * LEAST_I
# Two prevalences this close are one, whatever rounding made of them.
SAME_I = 1e-9
SLIDERS_R0 = INPUTS["beta0"].high / INPUTS["gamma_r"].low
# A branch reaches this many times as far: just past the sliders' highest R₀, or well past a typed one.
PAST_SLIDERS, PAST_TYPED = 1.01, 1.5
# A level stretch has no end, so it is drawn to a tax that no chart reaches.
FAR_TAX = 10 * INPUTS["tau"].high
# A stretch is sampled at twice this many points, for the sign changes that Brent's method then refines.
SAMPLES, ROOT_TOLERANCE = 70, 1e-14
# An eigenvalue whose real part is below this share of its imaginary one is on the imaginary axis.
ON_THE_AXIS = 1e-5
Spectrum = NDArray[np.complex128]
AlongBranch = Callable[[float | Array], Array]


@dataclass(frozen=True)
class Equilibrium:
    I: float
    stable: bool


@dataclass(frozen=True)
class Point:
    """A place on a branch. `x` is the organic R₀ or the tax, whichever the branch is drawn against."""

    x: float
    I: float


@dataclass(frozen=True, eq=False)
class Branch:
    """Rest points in order of rising I. `stable[i]` is for the stretch from row i to row i + 1."""

    x: Array
    I: Array
    stable: Mask
    folds: tuple[Point, ...] = ()
    hopf: tuple[Point, ...] = ()


def reactive_gamma(p: Parameters, tau: float | Array, I: float | Array) -> Array:
    return np.clip((p.a * I - tau) / p.b, 0, p.gamma_max)


def is_reacting(p: Parameters, tau: float | Array, I: float | Array) -> Mask:
    """Whether a little more prevalence means a little more amplification."""
    return np.logical_and(p.a * I > tau, p.a * I < tau + p.b * p.gamma_max)


def organic_R0(p: Parameters, tau: float | Array, I: float | Array) -> Array:
    """The beta0/gamma_r at which I is a rest point."""
    return sustaining_R0(p, I) / (1 + p.phi * reactive_gamma(p, tau, I))


def eigenvalues(p: Parameters, R0: float | Array, I: float | Array, reacting: bool | Mask) -> Spectrum:
    """Of the closed-loop Jacobian on (V, I, R, H), at endemic rest points with this organic R₀."""
    beta = p.gamma_r * sustaining_R0(p, I)
    gain = reacting * R0 * p.gamma_r * p.phi * p.a / p.b  # dβ/dI
    rest = rest_state(p, beta, I)
    S, V, force, s = rest.S, rest.V, beta * I, p.sigma0
    rows = np.broadcast_arrays(
        -s - force - p.delta, -s - (beta + gain * I) * V,  -s,       -s,
        0.0,                  gain * I * (S + V) - force,  -force,   -force,
        p.gamma_1 * I,        p.gamma_r + p.gamma_1 * V,   -p.delta, 0.0,
        0.0,                  p.theta,                     0.0,      -p.xi,
    )  # fmt: skip
    return np.linalg.eigvals(np.stack(rows, axis=-1).reshape(*np.shape(beta), 4, 4))


def is_stable(values: Spectrum) -> Mask:
    return values.real.max(axis=-1) < 0


def _fold_test(values: Spectrum) -> Array:
    """The test function for a fold (saddle-node): det J = Πλᵢ, zero where one real eigenvalue crosses."""
    return values.prod(axis=-1).real


def _hopf_test(values: Spectrum) -> Array:
    """The test function for a Hopf point: Π(λᵢ + λⱼ) over i < j, the bialternate product's determinant."""
    return np.prod([one + other for one, other in combinations(np.moveaxis(values, -1, 0), 2)], axis=0).real


def _roots(function: AlongBranch, grid: Array, sampled: Array) -> list[float]:
    """By Brent's method, in each gap of the grid over which the `sampled` values change sign."""

    def root(low: float, high: float) -> float:
        at_low, at_high = function(low), function(high)
        if at_low * at_high >= 0:  # the sign change was at one end, to within rounding
            return low if abs(at_low) < abs(at_high) else high
        return brentq(function, low, high, xtol=ROOT_TOLERANCE)

    return [float(root(grid[i], grid[i + 1])) for i in np.flatnonzero(np.diff(sampled > 0))]


def _smooth_stretch(
    p: Parameters, ends: tuple[float, float], x_of: AlongBranch, spectrum: Callable[[float | Array], Spectrum]
) -> Branch:
    # Even steps in I, and even steps in log R₀ for the top, where R₀ shoots up.
    lowest, highest = sustaining_R0(p, np.array(ends))
    by_R0 = steady_prevalence(p, p.gamma_r * np.geomspace(lowest, highest, SAMPLES)[1:-1])
    grid = np.union1d(np.linspace(*ends, SAMPLES), np.clip(by_R0, *ends))
    values = spectrum(grid)
    folds = _roots(lambda I: _fold_test(spectrum(I)), grid, _fold_test(values))
    sums = _roots(lambda I: _hopf_test(spectrum(I)), grid, _hopf_test(values))
    # Two real eigenvalues of opposite sign also sum to zero: a neutral saddle, and no bifurcation.
    hopf = [I for I in sums if (np.abs(spectrum(I).real) < ON_THE_AXIS * np.abs(spectrum(I).imag)).any()]
    I = np.union1d(grid, folds + hopf)
    marks = [tuple(Point(float(x_of(level)), level) for level in found) for found in (folds, hopf)]
    return Branch(x_of(I), I, is_stable(spectrum((I[:-1] + I[1:]) / 2)), *marks)


def _joined(stretches: list[Branch]) -> Branch:
    """One branch from stretches that meet end to end. A corner at which it turns back is a fold too."""
    folds = [fold for stretch in stretches for fold in stretch.folds]
    for before, after in pairwise(stretches):
        if (before.x[-1] - before.x[-2]) * (after.x[1] - after.x[0]) < 0:
            folds.append(Point(float(after.x[0]), float(after.I[0])))
    return Branch(
        np.concatenate([stretches[0].x[:1], *(stretch.x[1:] for stretch in stretches)]),
        np.concatenate([stretches[0].I[:1], *(stretch.I[1:] for stretch in stretches)]),
        np.concatenate([stretch.stable for stretch in stretches]),
        tuple(sorted(folds, key=lambda fold: fold.I)),
        tuple(point for stretch in stretches for point in stretch.hopf),
    )


def highest_prevalence(p: Parameters) -> float:
    """Where a branch ends."""
    R0 = PAST_SLIDERS * SLIDERS_R0 if p.organic_R0 <= SLIDERS_R0 else PAST_TYPED * p.organic_R0
    return float(steady_prevalence(p, p.gamma_r * R0 * (1 + p.phi * p.gamma_max)))


def branch_in_R0(p: Parameters, tau: float) -> Branch:
    """The endemic rest points against the organic R₀, at this tax."""
    top = highest_prevalence(p)
    corners = [tau / p.a, (tau + p.b * p.gamma_max) / p.a] if p.a else []
    edges = [LEAST_I, *(corner for corner in corners if LEAST_STRETCH_I < corner < top * (1 - SAME_I)), top]

    def stretch(low: float, high: float) -> Branch:
        reacting = is_reacting(p, tau, (low + high) / 2)
        return _smooth_stretch(
            p, (low, high), lambda I: organic_R0(p, tau, I),
            lambda I: eigenvalues(p, organic_R0(p, tau, I), I, reacting),
        )  # fmt: skip

    return _joined([stretch(*ends) for ends in pairwise(edges)])


def branch_in_tax(p: Parameters) -> Branch | None:
    """The endemic rest points against the tax, negative ones included. None if no amplification gives one."""
    low, high = (float(steady_prevalence(p, p.beta(gamma))) for gamma in (0.0, p.gamma_max))

    def level(I: float, start: float, end: float) -> Branch:
        stable = is_stable(eigenvalues(p, p.organic_R0, I, False))
        return Branch(np.array([start, end]), np.array([I, I]), np.array([stable]))

    def tax(I: float | Array) -> Array:
        return p.a * I - p.b * (sustaining_R0(p, I) / p.organic_R0 - 1) / p.phi

    if high < LEAST_STRETCH_I:
        return None
    if high - low < SAME_I:
        return level(high, FAR_TAX, -FAR_TAX)
    middle = _smooth_stretch(
        p, (max(low, LEAST_I), high), tax, lambda I: eigenvalues(p, p.organic_R0, I, True)
    )
    unamplified = [level(low, FAR_TAX, middle.x[0])] if low > LEAST_I else []
    return _joined([*unamplified, middle, level(high, middle.x[-1], -FAR_TAX)])


def equilibria(p: Parameters, tau: float, branch: Branch) -> tuple[Equilibrium, ...]:
    """From low to high. The hate-free state is listed only where the organic R₀ is at most 1."""
    R0 = p.organic_R0
    levels = sorted(set(_roots(lambda I: organic_R0(p, tau, I) - R0, branch.I, branch.x - R0)))
    found = [Equilibrium(I, bool(is_stable(eigenvalues(p, R0, I, is_reacting(p, tau, I))))) for I in levels]
    stable_at_zero = bool(branch.x[0] > R0)
    return (Equilibrium(0.0, stable_at_zero), *found) if R0 <= 1 or stable_at_zero else tuple(found)


def trap_taxes(branch: Branch | None) -> tuple[float | None, float | None]:
    """The prevention tax, above which the low state exists, and the cure tax, above which no high one does.

    Both are None if no tax gives two states.
    """
    if branch is None or not branch.folds or (cure := max(fold.x for fold in branch.folds)) <= 0:
        return None, None
    low_state_is_hate_free = len(branch.folds) % 2
    return 0.0 if low_state_is_hate_free else max(branch.folds[0].x, 0.0), cure


def most_endemic_states(p: Parameters) -> int:
    """The most endemic rest points that any one tax gives. Their number changes only at a fold."""
    branch = branch_in_tax(p)
    turns = sorted({0.0, *(fold.x for fold in branch.folds if fold.x > 0)}) if branch else [0.0]
    taxes = [(low + high) / 2 for low, high in pairwise([*turns, turns[-1] + 1])]
    return max(sum(rest.I > 0 for rest in equilibria(p, tau, branch_in_R0(p, tau))) for tau in taxes)
