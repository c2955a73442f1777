"""The two readings of the epidemic. Every function takes floats or arrays alike.

S' = −βSI − sigma0·S + delta·R + xi·H      R' = gamma_r·I + gamma_1·V·I − delta·R
V' = sigma0·S − βVI − delta·V              H' = theta·I − xi·H
I' = βI(S + V) − gamma_r·I
"""

from collections.abc import Callable, Sequence

import numpy as np

from hsdash.model.parameters import Parameters, Reading
from hsdash.model.state import GROUPS, Array, Level, State

# Below this share of susceptibles, the flows drawn from them fade out, so that S is never overdrawn.
S_RESERVE = 1e-5
# Levels and rates are in the order of State, but plain: naming them at every step would double a path's time.
Equations = Callable[[Parameters, Level, Sequence[Level]], tuple[Level, ...]]


def published(p: Parameters, beta: Level, levels: Sequence[Level]) -> tuple[Level, ...]:
    """The rates as the paper prints them. The spreaders' rate is relative: I'/I."""
    S, V, I, R, H = levels
    force, protected, relapsed, healed = beta * I, p.sigma0 * S, p.delta * R, p.xi * H
    dS = relapsed + healed - force * S - protected
    dV = protected - (force + p.delta) * V
    growth = beta * (S + V) - p.gamma_r
    dR = (p.gamma_r + p.gamma_1 * V) * I - relapsed
    dH = p.theta * I - healed
    return dS, dV, growth, dR, dH


# Every term of the printed rates. The groups come first, as a stepper carries them, with I as a logarithm.
TERMS = (*("log I" if group == "I" else group for group in GROUPS), "I", "1", "βS", "βV", "VI", "βSI", "βVI")


def published_matrix(p: Parameters) -> Array:
    """`published` as a matrix, with a row for each group and a column for each of TERMS."""
    rates = {
        "S": {"βSI": -1, "S": -p.sigma0, "R": p.delta, "H": p.xi},
        "V": {"S": p.sigma0, "βVI": -1, "V": -p.delta},
        "I": {"βS": 1, "βV": 1, "1": -p.gamma_r},
        "R": {"I": p.gamma_r, "VI": p.gamma_1, "R": -p.delta},
        "H": {"I": p.theta, "H": -p.xi},
    }
    return np.array([[rates[group].get(term, 0) for term in TERMS] for group in GROUPS], float)


def conserving(p: Parameters, beta: Level, levels: Sequence[Level]) -> tuple[Level, ...]:
    """The same rates with S' replaced by minus the sum of the others, so that the population stays 1."""
    S, V, I, _R, _H = levels
    _, dV, growth, dR, dH = published(p, beta, levels)
    shortage = 1 - S / S_RESERVE
    withheld = I * shortage * (shortage > 0)
    dR, dH = dR - p.gamma_1 * V * withheld, dH - p.theta * withheld
    return -(dV + growth * I + dR + dH), dV, growth, dR, dH


def rates_of(reading: Reading) -> Equations[Level]:
    return published if reading == "published" else conserving


def followers(p: Parameters) -> float:
    """At rest, each spreader comes with theta/xi victims and gamma_r/delta ex-spreaders: the sum."""
    return 1 + p.theta / p.xi + p.gamma_r / p.delta


def steady_prevalence(p: Parameters, beta: float | Array) -> Array:
    """I at rest under `conserving`: 0 if R₀ ≤ 1, else the positive root of S + V + I + R + H = 1."""
    X = np.minimum(p.gamma_r / beta, 1.0)
    k, turnover = followers(p), p.delta + p.sigma0
    linear = k * turnover + p.gamma_1 * p.sigma0 * X / p.delta - (1 - X) * beta
    constant = (1 - X) * turnover
    root = np.sqrt(linear**2 + 4 * k * beta * constant)
    # Two forms of one root, each free of cancellation on its side.
    return np.where(linear > 0, 2 * constant / (np.abs(linear) + root), (root - linear) / (2 * k * beta))


def sustaining_R0(p: Parameters, I: float | Array) -> Array:
    """The inverse of `steady_prevalence`: the R₀ that holds prevalence at I < 1/followers."""
    rest, turnover = 1 - followers(p) * I, p.delta + p.sigma0
    square = turnover + p.gamma_1 * p.sigma0 * I / p.delta
    linear = p.gamma_r * I - turnover * rest
    return 2 * square / (np.sqrt(linear**2 + 4 * square * rest * p.gamma_r * I) - linear)


def rest_state(p: Parameters, beta: float | Array, I: float | Array) -> State[Array]:
    """The `conserving` rest point with this prevalence; I = 0 is the hate-free one."""
    I = np.asarray(I)
    exposed = np.where(I > 0, p.gamma_r / beta, 1.0)
    V = p.sigma0 * exposed / (beta * I + p.delta + p.sigma0)
    R = (p.gamma_r + p.gamma_1 * V) * I / p.delta
    return State(S=exposed - V, V=V, I=I, R=R, H=p.theta * I / p.xi)
