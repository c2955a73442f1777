"""The epidemic's response to amplification: I(γ) and H(γ), apart from all economics."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.interpolate import make_interp_spline

from hsdash.model.beyond import steady_prevalence
from hsdash.model.ensemble import Ensemble
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.state import TINY, Array, log_of

# One more than a power of two, so that every other node is an even grid too.
FIRST_NODES = 65
# Refinement stops at these, so that the worst corner of the ranges still answers a slider.
MAX_NODES, MAX_ROUNDS = 900, 5
SPLINE_DEGREE = 5
# Where a gap between nodes is refined, it is cut at these shares of it.
CUTS = (0.25, 0.5, 0.75)
# What the spline through every other node may miss by. With all nodes in, it misses by some 2**6 times less.
RELATIVE_ERROR, ABSOLUTE_ERROR = 3e-4, 2e-6
# However small I is, its logarithm is held to this, since a wild spline could lift it into view.
MOST_LOG_ERROR = 0.3
# Rows enough for straight lines between them, also in a narrow gap between nodes.
TABLE_POINTS, LEAST_ROWS_A_GAP = 2048, 12
# A logarithm above this is a breakdown many times over. The cap keeps exp finite.
LOG_CAP = 50.0
# A relative difference below this is rounding.
ROUNDING = 1e-9
NODE_COLUMNS = 3
NO_NODES = np.empty((0, NODE_COLUMNS))
EVEN_TABLE = np.linspace(0, 1, TABLE_POINTS + 1)
# H is interpolated as log(H + H_FLOOR): it can be exactly 0, or below the integrator's tolerance.
H_FLOOR = 1e-9


class Affected(NamedTuple):
    I: Array
    H: Array


@dataclass(frozen=True, eq=False)
class Response:
    """A table of I and H, dense enough in γ for straight lines between its rows."""

    gamma: Array
    I: Array
    H: Array

    def at(self, gamma: Array | float) -> Affected:
        at = np.asarray(gamma)
        return Affected(np.interp(at, self.gamma, self.I), np.interp(at, self.gamma, self.H))


@dataclass(frozen=True, eq=False)
class Sweep:
    """Last-day values of `published` at a few amplifications: the costly part, and the one worth caching.

    Each row of `nodes` is (position, log(I/I0), log(H + H_FLOOR)). There are none after a breakdown;
    `broke_at` is then an amplification at which I + H ends above 1.
    """

    nodes: Array
    broke_at: float | None = None


def gamma_at(p: Parameters, position: Array) -> Array:
    """Positions in [0, 1] are even in log β, where the response varies far more evenly than in γ."""
    stretch = math.log1p(p.phi * p.gamma_max)
    if stretch < ROUNDING:
        return position * p.gamma_max
    return np.expm1(position * stretch) / np.expm1(stretch) * p.gamma_max


def steady_response(p: Parameters) -> Response:
    gamma = gamma_at(p, EVEN_TABLE)
    I = steady_prevalence(p, gamma)
    return Response(gamma, I, p.theta * I / p.xi)


def subdivide(marks: Array, parts: int) -> Array:
    """The marks, with each gap between two of them cut into equal parts."""
    return np.interp(np.arange((len(marks) - 1) * parts + 1) / parts, np.arange(len(marks)), marks)


@cache
def _even_weights(nodes: int, points: int) -> Array:
    """A spline through evenly spaced nodes is one fixed matrix, and most sweeps need no other nodes."""
    return make_interp_spline(np.linspace(0, 1, nodes), np.eye(nodes), k=SPLINE_DEGREE)(
        np.linspace(0, 1, points)
    )


def tabulate(p: Parameters, nodes: Array) -> Response:
    """Fill in between the nodes with a quintic spline, most densely where the nodes are dense."""
    if len(nodes) == FIRST_NODES:
        position, logs = EVEN_TABLE, _even_weights(FIRST_NODES, len(EVEN_TABLE)) @ nodes[:, 1:]
    else:
        position = subdivide(nodes[:, 0], max(LEAST_ROWS_A_GAP, TABLE_POINTS // (len(nodes) - 1)))
        logs = make_interp_spline(nodes[:, 0], nodes[:, 1:], k=SPLINE_DEGREE, check_finite=False)(position)
    I, H = _shares(p, logs)
    return Response(gamma_at(p, position), I, H)


def _shares(p: Parameters, logs: Array) -> Affected:
    I, H = (np.exp(np.minimum(column, LOG_CAP)) for column in (logs[:, 0] + log_of(p.I0), logs[:, 1]))
    return Affected(I, np.where(H > H_FLOOR * (1 + ROUNDING), H - H_FLOOR, 0.0))


def _missing_positions(p: Parameters, nodes: Array) -> Array:
    """Adaptive refinement: where the spline through every other node misses those in between."""
    position, logs = nodes[:, 0], nodes[:, 1:]
    if len(nodes) == FIRST_NODES:
        predicted = _even_weights(FIRST_NODES // 2 + 1, FIRST_NODES)[1::2] @ logs[::2]
    else:
        predicted = make_interp_spline(position[::2], logs[::2], k=SPLINE_DEGREE, check_finite=False)(
            position[1::2]
        )
    highest = np.maximum(np.maximum(logs[:-1:2], logs[2::2]), logs[1::2])
    size = np.column_stack(_shares(p, highest))
    allowed = RELATIVE_ERROR + np.minimum(ABSOLUTE_ERROR / (size + TINY), [MOST_LOG_ERROR, np.inf])
    excess = (np.abs(predicted - logs[1::2]) / allowed).max(axis=1)
    if excess.max() <= 1:
        return np.empty(0)
    room = (MAX_NODES - len(nodes)) // (2 * len(CUTS))  # the gaps on both sides of a node are cut
    worst = np.argsort(-excess)[: min(int((excess > 1).sum()), room)]
    cells = np.concatenate([2 * worst, 2 * worst + 1])
    return (position[cells, None] + np.diff(position)[cells, None] * CUTS).ravel()


def _extend(p: Parameters, nodes: Array, position: Array, logs: Array) -> Sweep:
    if not np.isfinite(logs).all():
        return Sweep(NO_NODES, float(gamma_at(p, position)[np.isinf(logs[:, 0])][-1]))
    affected = np.add(*_shares(p, logs))
    if affected.max() > 1:
        return Sweep(NO_NODES, float(gamma_at(p, position)[affected.argmax()]))
    merged = np.vstack([nodes, np.column_stack([position, logs])])
    return Sweep(merged[np.argsort(merged[:, 0])])


def sweeps(epidemics: Sequence[Parameters]) -> list[Sweep]:
    """Sweep γ for epidemics with one horizon, adding nodes until each response is resolved."""
    done = [Sweep(NO_NODES)] * len(epidemics)
    wanted = dict.fromkeys(range(len(epidemics)), np.linspace(0, 1, FIRST_NODES))
    for _ in range(MAX_ROUNDS):
        members = [epidemics[i] for i in wanted]
        gammas = [gamma_at(epidemics[i], position) for i, position in wanted.items()]
        run = Ensemble("published", members, gammas).run(np.array([members[0].horizon]))
        logs = np.column_stack([run.log_growth[-1], np.log(np.maximum(run.states.H[-1], 0) + H_FLOOR)])
        last_days = np.split(logs, np.cumsum([len(gamma) for gamma in gammas])[:-1])
        for (i, position), last_day in zip(wanted.items(), last_days, strict=True):
            done[i] = _extend(epidemics[i], done[i].nodes, position, last_day)
        missing = {i: _missing_positions(epidemics[i], done[i].nodes) for i in wanted if len(done[i].nodes)}
        wanted = {i: position for i, position in missing.items() if len(position)}
        if not wanted:
            break
    return done


def swept_response(p: Parameters, sweep: Sweep) -> Response | None:
    """None is a breakdown: I + H exceeds 1 on the last day, at a node or between two."""
    if sweep.broke_at is not None:
        return None
    table = tabulate(p, sweep.nodes)
    return None if (table.I + table.H).max() > 1 else table


def breaking_gamma(p: Parameters, sweep: Sweep) -> float:
    """An amplification that shows the breakdown."""
    if sweep.broke_at is not None:
        return sweep.broke_at
    table = tabulate(p, sweep.nodes)
    return float(table.gamma[np.argmax(table.I + table.H)])


def last_day_prevalence(p: Parameters, R0: Array) -> Array:
    """`published` I at any R₀, also those below the organic one. NaN where the equations break down."""
    probe = replace(p, beta0=p.gamma_r, phi=1.0)
    last = Ensemble("published", [probe] * len(R0), list(R0[:, None] - 1)).run(np.array([p.horizon])).states
    return np.where(last.I + last.H <= 1, last.I, np.nan)[-1]


def responses(reading: Reading, inputs: Sequence[Parameters]) -> list[Response | None]:
    """The response for each set of inputs. Sets that differ only in their economics share one sweep."""
    keys = [p.epidemic() for p in inputs]
    distinct = list(dict.fromkeys(keys))
    found: dict[Parameters, Response | None] = {}
    if reading == "conserving":
        found = {p: steady_response(p) for p in distinct}
    else:
        for horizon in {p.horizon for p in distinct}:
            group = [p for p in distinct if p.horizon == horizon]
            found |= {p: swept_response(p, sweep) for p, sweep in zip(group, sweeps(group), strict=True)}
    return [found[key] for key in keys]
