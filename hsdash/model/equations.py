"""The two readings of the epidemic. Every function takes floats or arrays alike."""

from typing import Any

import numpy as np

from hsdash.model.parameters import Array, Parameters

# Below this share of susceptibles, the flows drawn from them fade out, so that S is never overdrawn.
S_RESERVE = 1e-5


def published(p: Parameters, beta: Any, S: Any, V: Any, I: Any, R: Any, H: Any) -> tuple[Any, ...]:
    """The rates (S', V', I'/I, R', H') as the paper prints them.

    S' = −βSI − sigma0·S + delta·R + xi·H      R' = gamma_r·I + gamma_1·V·I − delta·R
    V' = sigma0·S − βVI − delta·V              H' = theta·I − xi·H
    I' = βI(S + V) − gamma_r·I
    """
    force, protected, relapsed, healed = beta * I, p.sigma0 * S, p.delta * R, p.xi * H
    return (
        relapsed + healed - force * S - protected,
        protected - (force + p.delta) * V,
        beta * (S + V) - p.gamma_r,
        (p.gamma_r + p.gamma_1 * V) * I - relapsed,
        p.theta * I - healed,
    )


def published_matrix(p: Parameters) -> Array:
    """`published` as one matrix product, on (βS, βV, S, V, I, R, H, 1, βSI, βVI, SI, VI)."""
    return np.array([
        [0, 0, -p.sigma0, 0,        0,         p.delta,  p.xi,  0,          -1, 0,  0, 0],
        [0, 0, p.sigma0,  -p.delta, 0,         0,        0,     0,          0,  -1, 0, 0],
        [1, 1, 0,         0,        0,         0,        0,     -p.gamma_r, 0,  0,  0, 0],
        [0, 0, 0,         0,        p.gamma_r, -p.delta, 0,     0,          0,  0,  0, p.gamma_1],
        [0, 0, 0,         0,        p.theta,   0,        -p.xi, 0,          0,  0,  0, 0],
    ], float)  # fmt: skip


def conserving(p: Parameters, beta: Any, S: Any, V: Any, I: Any, R: Any, H: Any) -> tuple[Any, ...]:
    """The same rates with S' replaced by minus the sum of the others, so that the population stays 1."""
    _, dV, growth, dR, dH = published(p, beta, S, V, I, R, H)
    shortage = 1 - S / S_RESERVE
    withheld = I * shortage * (shortage > 0)
    dR, dH = dR - p.gamma_1 * V * withheld, dH - p.theta * withheld
    return -(dV + growth * I + dR + dH), dV, growth, dR, dH


RATES = {"published": published, "conserving": conserving}


def followers(p: Parameters) -> float:
    """At rest, each spreader comes with theta/xi victims and gamma_r/delta ex-spreaders: the sum."""
    return 1 + p.theta / p.xi + p.gamma_r / p.delta


def steady_prevalence(p: Parameters, beta: Any) -> Any:
    """I at rest under `conserving`: 0 if R₀ ≤ 1, else the positive root of S + V + I + R + H = 1."""
    X = np.minimum(p.gamma_r / beta, 1.0)
    k, turnover = followers(p), p.delta + p.sigma0
    linear = k * turnover + p.gamma_1 * p.sigma0 * X / p.delta - (1 - X) * beta
    constant = (1 - X) * turnover
    root = np.sqrt(linear**2 + 4 * k * beta * constant)
    # Two forms of one root, each free of cancellation on its side.
    return np.where(linear > 0, 2 * constant / (np.abs(linear) + root), (root - linear) / (2 * k * beta))


def sustaining_R0(p: Parameters, I: Any) -> Any:
    """The inverse of `steady_prevalence`: the R₀ that holds prevalence at I < 1/followers."""
    rest, turnover = 1 - followers(p) * I, p.delta + p.sigma0
    square = turnover + p.gamma_1 * p.sigma0 * I / p.delta
    linear = p.gamma_r * I - turnover * rest
    return 2 * square / (np.sqrt(linear**2 + 4 * square * rest * p.gamma_r * I) - linear)


def rest_state(p: Parameters, beta: Any, I: Any) -> tuple[Any, ...]:
    """(S, V, I, R, H) at the `conserving` rest point with this prevalence; I = 0 is the hate-free one."""
    exposed = np.where(I > 0, p.gamma_r / beta, 1.0)
    V = p.sigma0 * exposed / (beta * I + p.delta + p.sigma0)
    return exposed - V, V, I, (p.gamma_r + p.gamma_1 * V) * I / p.delta, p.theta * I / p.xi
