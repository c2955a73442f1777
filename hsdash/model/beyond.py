"""Our extensions of `conserving`: a rival, superspreaders, protection that works, and hate from outside.

    w = 1 + phi·γ      w₂ = 1 + phi·rival_gamma      s = s₀(w₂/w)^η / (s₀(w₂/w)^η + 1 − s₀)
    B = beta0·((1 − s)·w + s·w₂)      g_o = gamma_r·(1 − s + sρ)      g_s = gamma_r·((1 − s)·m + sρ)
    λ = B·((1 − q)/(1 − f)·I_o + q/f·I_s) + background

s₀ is `rival_share`, η `mobility`, ρ `rival_moderation`, m `super_moderation`, f `super_share`, q
`super_spread` and ε `protection`. With none of them on, each function gives the paper's own result.
"""

from typing import Generic, NamedTuple

import numpy as np

from hsdash.model import equations
from hsdash.model.parameters import INPUTS, Parameters
from hsdash.model.state import TINY, Array, Level, State

# Newton's method ends once a step is this small a share of I. Near a double root it only halves the error.
MOST_NEWTON_STEPS, NEWTON_PRECISION = 100, 1e-9


class Mix(NamedTuple, Generic[Level]):
    """Rates over both platforms: of contagion (B), and at which the two kinds of spreader stop (g_o, g_s)."""

    beta: Level
    ordinary_stop: Level
    super_stop: Level


def changes_epidemic(p: Parameters) -> bool:
    """Evasion changes only the game."""
    return any(INPUTS[name].epidemic for name in p.extensions)


def rival_share(p: Parameters, gamma: Level) -> Level:
    """s, the share of hateful activity on the rival: a logit choice, whose odds are s₀/(1 − s₀)·(w₂/w)^η."""
    if not p.rival_share:
        return 0.0 * gamma
    weight = p.rival_share * ((1 + p.phi * p.rival_gamma) / (1 + p.phi * gamma)) ** p.mobility
    return weight / (weight + 1 - p.rival_share)


def mix(p: Parameters, gamma: Level, faster: float = 0.0, persuaded: float = 0.0) -> Mix[Level]:
    """The platform moderates `faster` by that share, and spreaders anywhere are `persuaded` at that rate."""
    away = rival_share(p, gamma)
    here = 1 - away
    stopped_here, stopped_there = here * (1 + faster), away * p.rival_moderation
    return Mix(
        here * p.beta(gamma) + away * p.beta(p.rival_gamma),
        p.gamma_r * (stopped_here + stopped_there) + persuaded,
        p.gamma_r * (stopped_here * p.super_moderation + stopped_there) + persuaded,
    )


def mean_duration(p: Parameters, rates: Mix[Level]) -> Level:
    """D = (1 − f)/g_o + f/g_s, the mean infectious period."""
    return (1 - p.super_share) / rates.ordinary_stop + p.super_share / rates.super_stop


def resting_supers(p: Parameters, rates: Mix[float]) -> float:
    """I_s/I at rest, where those who are stopped faster are the fewer."""
    return p.super_share / rates.super_stop / mean_duration(p, rates)


def unprotected_R0(p: Parameters, rates: Mix[Level]) -> Level:
    """K = B·((1 − q)/g_o + q/g_s): how many a spreader would win over if nobody were protected."""
    return rates.beta * ((1 - p.super_spread) / rates.ordinary_stop + p.super_spread / rates.super_stop)


def R0_at(p: Parameters, rates: Mix[Level]) -> Level:
    """The basic reproduction number, R₀ = K·(delta + (1 − ε)·sigma0)/(delta + sigma0)."""
    return unprotected_R0(p, rates) * (1 - p.protection * p.sigma0 / (p.delta + p.sigma0))


def R0(p: Parameters, gamma: Level) -> Level:
    return R0_at(p, mix(p, gamma)) if changes_epidemic(p) else p.R0(gamma)


def _root_without_cubic(square: Array, linear: Array, constant: Array) -> Array:
    """Of square·I² + linear·I = constant. If `square` is above 0, it lies just above the cubic's root."""
    bend = np.maximum(square, TINY)
    half = (np.abs(linear) + np.sqrt(linear**2 + 4 * bend * constant)) / 2  # free of cancellation
    return np.where(square > 0, np.where(linear > 0, constant / half, half / bend), np.inf)


def resting_prevalence(p: Parameters, rates: Mix[Array], background: float | Array) -> Array:
    """At rest, S + V + I + R + H = 1 is a cubic in I.

    Its two middle coefficients are never negative and positive in that order, so it has one positive root at
    the most, and is convex beyond it. Newton's method therefore descends to it from above. An array of
    `background` must be above 0 throughout.
    """
    days, reach, open_to_it = mean_duration(p, rates), unprotected_R0(p, rates), 1 - p.protection
    followers = 1 + p.theta / p.xi + 1 / (days * p.delta)
    # V's turnover, (1 − ε)·(λ + sigma0) + delta, is `turnover` + `rise`·I. D·λ is `seeded` + `reach`·I.
    turnover, rise = open_to_it * (background + p.sigma0) + p.delta, open_to_it * reach / days
    seeded = days * background
    cross, constant = reach * turnover + seeded * rise, seeded * turnover
    cubic = followers * reach * rise
    square = rise * (1 - reach) + p.gamma_1 * p.sigma0 / p.delta + followers * cross
    linear = turnover + p.protection * p.sigma0 + followers * constant - cross
    if not np.any(background):
        excess = np.maximum(-linear, 0.0)
        return 2 * excess / (square + np.sqrt(square**2 + 4 * cubic * excess))
    I = np.minimum(1 / followers, _root_without_cubic(square, linear, constant))
    for _ in range(MOST_NEWTON_STEPS):
        bend = cubic * I
        # A Newton step, in the form that keeps its digits when the root is tiny.
        I, before = ((2 * bend + square) * I * I + constant) / ((3 * bend + 2 * square) * I + linear), I
        if (before - I <= NEWTON_PRECISION * I).all():
            break
    return I


def resting_state(p: Parameters, rates: Mix[float], I: float) -> State[float]:
    """The groups that go with a prevalence at rest."""
    days = mean_duration(p, rates)
    force = unprotected_R0(p, rates) * I / days + p.background
    protected_each = p.sigma0 / ((1 - p.protection) * force + p.delta)
    H = p.theta * I / p.xi
    S = (1 - I - H - I / days / p.delta) / (1 + protected_each * (1 + p.gamma_1 * I / p.delta))
    V = protected_each * S
    return State(S=S, V=V, I=I, R=(1 / days + p.gamma_1 * V) * I / p.delta, H=H)


def steady_prevalence(p: Parameters, gamma: Array) -> Array:
    """I at rest, on both platforms together, at each amplification."""
    if not changes_epidemic(p):
        return equations.steady_prevalence(p, p.beta(gamma))
    return resting_prevalence(p, mix(p, gamma), p.background)


def prevalence_by_R0(p: Parameters, gamma: float, levels: Array) -> Array:
    """I at rest if contagion alone moved R₀ to each of the levels, from where it is at this amplification."""
    if not changes_epidemic(p):
        return equations.steady_prevalence(p, levels * p.gamma_r)
    rates = mix(p, np.full(len(levels), gamma))
    return resting_prevalence(p, rates._replace(beta=rates.beta * levels / R0(p, gamma)), p.background)
