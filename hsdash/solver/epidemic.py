"""The epidemic's results, cached on the epidemic's inputs alone: moving a price integrates no sweep."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hsdash.model import integrate
from hsdash.model import response as model
from hsdash.model.beyond_path import path_at, starting_supers
from hsdash.model.ensemble import Ensemble
from hsdash.model.options import NO_POLICY, Policy
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.response import Response, Sweep
from hsdash.model.state import Array, State, rows_of, total
from hsdash.solver.cache import cache_key, shared_cache

# Between two days of a chart, a path's peak is sought at this many times.
PEAK_SEARCH = 16
# A chart's days are even steps raised to this power, so they crowd at the start, where the first wave is.
CHART_DAYS, DAY_SPACING = 90, 1.8


@dataclass(frozen=True, eq=False)
class Path:
    """`peak` is the highest I, which usually falls between two of the days."""

    days: Array
    states: State[Array]
    peak: float

    @property
    def total(self) -> Array:
        return total(self.states)


class Runaway(NamedTuple):
    """An amplification at which `published` breaks down, and its path for as long as it can be followed."""

    gamma: float
    path: Path


@lru_cache(maxsize=128)
def _sweep(epidemic: Parameters) -> Sweep:
    key = cache_key("sweep", [float(value) for value in epidemic.values().values()])
    if stored := shared_cache().get(key):
        numbers = np.frombuffer(stored)
        return Sweep(
            numbers[1:].reshape(-1, model.NODE_COLUMNS), None if np.isnan(numbers[0]) else float(numbers[0])
        )
    sweep = model.sweeps([epidemic])[0]
    broke_at = np.nan if sweep.broke_at is None else sweep.broke_at
    shared_cache().set(key, np.append(broke_at, sweep.nodes).tobytes())
    return sweep


@lru_cache(maxsize=64)
def _response(reading: Reading, epidemic: Parameters) -> Response | None:
    if reading == "conserving":
        return model.steady_response(epidemic)  # a closed form, quicker than the disk
    return model.swept_response(epidemic, _sweep(epidemic))


def response(reading: Reading, p: Parameters) -> Response | None:
    """I(γ) and H(γ), or None if the reading breaks down."""
    return _response(reading, p.epidemic())


def chart_days(horizon: float) -> Array:
    return np.append(np.round(np.linspace(0, 1, CHART_DAYS)[:-1] ** DAY_SPACING * horizon, 2), horizon)


@lru_cache(maxsize=8)
def _search_days(horizon: float) -> Array:
    return model.subdivide(chart_days(horizon), PEAK_SEARCH)


def _states(
    reading: Reading, epidemic: Parameters, policy: Policy, gamma: float, days: Array
) -> State[Array]:
    start = integrate.starting_state(epidemic)
    if not policy.is_only_tax:
        now, supers = policy.conditions(epidemic), starting_supers(epidemic)
        return path_at(now.p, now.rates(gamma), start, supers, days, integrate.USUAL)
    if epidemic.is_from_today and gamma == epidemic.gamma_max:  # nothing has changed
        return State(*np.outer(start, np.ones(len(days))))
    return integrate.trajectory(reading, epidemic, gamma, days, integrate.USUAL)


@lru_cache(maxsize=128)
def _path(reading: Reading, epidemic: Parameters, policy: Policy, gamma: float) -> Path:
    if epidemic.is_from_today:
        days = chart_days(epidemic.horizon)
        states = _states(reading, epidemic, policy, gamma, days)
        return Path(days, states, float(states.I.max()))
    days = _search_days(epidemic.horizon)
    states = _states(reading, epidemic, policy, gamma, days)
    charted = slice(None, None, PEAK_SEARCH)
    return Path(days[charted], rows_of(states, charted), float(states.I.max()))


def path(reading: Reading, p: Parameters, gamma: float, policy: Policy = NO_POLICY) -> Path:
    """From the starting shares, with the platform at `gamma` from day 0. A tax acts only through that."""
    return _path(reading, p.epidemic(), NO_POLICY if policy.is_only_tax else policy, gamma)


def runaway(p: Parameters) -> Runaway:
    gamma = model.breaking_gamma(p, _sweep(p.epidemic()))
    days = chart_days(p.horizon)
    run = Ensemble("published", [p], [np.array([gamma])]).run(days)
    followed = np.isfinite(run.log_growth)
    states = rows_of(run.states, followed)
    return Runaway(gamma, Path(days[followed.ravel()], states, float(states.I.max())))
