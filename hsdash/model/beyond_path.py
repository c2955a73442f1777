"""The extended epidemic in time, with λ as in `beyond` and new = λ·(S + (1 − ε)·V).

    V'   = sigma0·S − (1 − ε)·λ·V − delta·V       R' = g_o·I_o + g_s·I_s + gamma_1·V·I − delta·R
    I_o' = (1 − f)·new − g_o·I_o                  H' = theta·I − xi·H
    I_s' = f·new − g_s·I_s                        S' = −(the rest)

The two kinds of spreader are carried as log I and I_s/I, which stay accurate however few there are.
"""

import math

import numpy as np

from hsdash.model import lsoda
from hsdash.model.beyond import Mix, mix, resting_supers
from hsdash.model.equations import S_RESERVE
from hsdash.model.lsoda import Tolerance
from hsdash.model.parameters import Parameters
from hsdash.model.state import GROUPS, LOGGED, Array, State, by_group, log_of

# A logarithm cannot start from nobody, so hate from outside has been arriving for this many days already.
HEAD_START = 1e-7
# A trial step can overshoot log I wildly. The cap keeps exp finite, and the step is then rejected.
LOG_CAP = 20.0


def starting_supers(p: Parameters) -> float:
    """I_s/I among the starting shares."""
    return resting_supers(p, mix(p, p.gamma_max)) if p.is_from_today else p.super_share


def extended_path(
    p: Parameters, gamma: float, start: State[float], days: Array, tolerance: Tolerance
) -> State[Array]:
    return path_at(p, mix(p, gamma), start, starting_supers(p), days, tolerance)


def path_at(
    p: Parameters,
    rates: Mix[float],
    start: State[float],
    first_supers: float,
    days: Array,
    tolerance: Tolerance,
) -> State[Array]:
    """At fixed rates. `first_supers` is I_s/I on day 0."""
    beta, ordinary_stop, super_stop = rates
    ordinary_reach = beta * (1 - p.super_spread) / (1 - p.super_share)
    super_reach, open_to_it = beta * p.super_spread / p.super_share, 1 - p.protection
    log_outside = log_of(p.background)
    log_start = max(log_of(start.I), log_outside + math.log(HEAD_START))
    # Hate from outside for each spreader on day 0.
    log_outside_each = log_outside - log_start if p.background else -math.inf

    def derivative(y: Array, _day: float) -> tuple[float, ...]:
        S, V, log_growth, R, H, supers = y.tolist()
        I = math.exp(min(log_start + log_growth, LOG_CAP))
        # λ/I, and then the rates for each spreader at which others join and they stop.
        force = ordinary_reach * (1 - supers) + super_reach * supers
        force += math.exp(min(log_outside_each - log_growth, LOG_CAP))
        joining, stopping = force * (S + open_to_it * V), ordinary_stop * (1 - supers) + super_stop * supers
        drawing = I * min(1.0, S / S_RESERVE)
        dV = p.sigma0 * S - (open_to_it * force * I + p.delta) * V
        dR = stopping * I + p.gamma_1 * V * drawing - p.delta * R
        dH = p.theta * drawing - p.xi * H
        shift = (p.super_share - supers) * joining - supers * (super_stop - stopping)
        return -(dV + (joining - stopping) * I + dR + dH), dV, joining - stopping, dR, dH, shift

    # The superspreaders' share is as small as any group, so it takes the tightest of their tolerances.
    groups = np.asarray(tolerance.absolute)
    widened = Tolerance(tolerance.relative, np.append(groups, groups.min()))
    first = [*start._replace(I=0.0), first_supers]
    found = lsoda.solve(derivative, first, days, widened)[:, : len(GROUPS)]
    found[:, LOGGED] = np.exp(found[:, LOGGED] + log_start)
    found[0, LOGGED] = start.I
    return by_group(np.maximum(found, 0.0))
