"""Time integration. The spreaders are carried as log(I/I0), which keeps I accurate far below 1e-30."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.integrate import LSODA, OdeSolver, odeint

from hsdash.model.equations import Equations, rates_of
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.rates import LOG_CAP, LoneSweepRates, ManyRates, Rates
from hsdash.model.state import GROUPS, LOGGED, Array, Indices, State, by_group
from hsdash.model.stepper import LeanDOP853

MAX_STEPS = 50_000
# One wave can lift I + H past 1 and let it fall again, but only a population that grows for good gets here.
RUNAWAY = 40.0
# Explicit steps are cheapest for mild inputs. A run that needs more than this many is likely stiff.
EXPLICIT_STEPS = 70


class Tolerance(NamedTuple):
    relative: float
    absolute: tuple[float, ...]


FINE = Tolerance(1e-8, (1e-11,) * len(GROUPS))
# Good to about six digits. An absolute error in log I is a relative one in I.
USUAL = Tolerance(1e-7, tuple(1e-7 if place == LOGGED else 1e-10 for place in range(len(GROUPS))))


def log_of(share: float) -> float:
    return math.log(share) if share > 0 else -math.inf


def starting_state(p: Parameters) -> State[float]:
    return State(S=p.S0, V=p.V0, I=p.I0, R=p.R0_share, H=p.H0)


def path(
    reading: Reading,
    p: Parameters,
    beta_at: Callable[[float], float],
    start: State[float],
    days: Array,
    tolerance: Tolerance = FINE,
) -> State[Array]:
    """One epidemic on each of the days, with β free to depend on today's prevalence."""
    rates: Equations[float] = rates_of(reading)
    log_start = log_of(start.I)

    def derivative(y: Array, _day: float) -> tuple[float, ...]:
        levels = y.tolist()
        log_I = levels[LOGGED] + log_start
        levels[LOGGED] = I = math.exp(log_I if log_I < LOG_CAP else LOG_CAP)
        return rates(p, beta_at(I), levels)

    found = odeint(
        derivative,
        start._replace(I=0.0),
        days,
        rtol=tolerance.relative,
        atol=tolerance.absolute,
        mxstep=MAX_STEPS,
    )
    found[:, LOGGED] = np.exp(found[:, LOGGED] + log_start)
    return by_group(np.maximum(found, 0.0))


def trajectory(
    reading: Reading, p: Parameters, gamma: float, days: Array, tolerance: Tolerance = FINE
) -> State[Array]:
    """The path from the starting shares at a fixed amplification."""
    beta = p.beta(gamma)
    return path(reading, p, lambda _: beta, starting_state(p), days, tolerance)


@dataclass(frozen=True, eq=False)
class Run:
    """The shares by day and member, and log(I/I0), which stays exact where I is too small for a float.

    A member that runs away is infinite from then on, and the others of its epidemic are NaN.
    """

    states: State[Array]
    log_growth: Array


class Ensemble:
    """Many epidemics stepped together.

    Explicit steps hold the states group by group, which NumPy is quickest at. Stiff steps hold them member
    by member, which keeps the Jacobian banded.
    """

    def __init__(self, reading: Reading, epidemics: Sequence[Parameters], gammas: Sequence[Array]) -> None:
        self._reading, self._epidemics = reading, epidemics
        self._owner = np.repeat(np.arange(len(epidemics)), [len(gamma) for gamma in gammas])
        self._beta = np.concatenate([p.beta(gamma) for p, gamma in zip(epidemics, gammas, strict=True)])
        self._log_start = np.array([log_of(p.I0) for p in epidemics])[self._owner]
        self._start = np.array([starting_state(p)._replace(I=0.0) for p in epidemics])[self._owner]

    def _rates(self, rows: Indices) -> Rates:
        beta, log_start = self._beta[rows], self._log_start[rows]
        if self._reading == "published" and len(self._epidemics) == 1:
            return LoneSweepRates(self._epidemics[0], beta, log_start)
        return ManyRates(self._reading, self._epidemics, self._owner[rows], beta, log_start)

    def _stepper(self, rows: Indices, state: Array, first: float, last: float, stiff: bool) -> OdeSolver:
        rates, size = self._rates(rows), len(GROUPS)
        if not stiff:
            return LeanDOP853(rates, first, state.T.ravel(), last, rtol=2e-6, atol=1e-9)

        def by_member(day: float, y: Array) -> Array:
            return rates(day, y.reshape(-1, size).ravel("F")).reshape(size, -1).ravel("F")

        rtol, atol, band = USUAL.relative, np.tile(USUAL.absolute, len(rows)), size - 1
        return LSODA(by_member, first, state.ravel(), last, rtol=rtol, atol=atol, lband=band, uband=band)

    def run(self, days: Array) -> Run:
        with np.errstate(over="ignore", invalid="ignore"):
            carried = by_group(self._follow(days))
            return Run(carried._replace(I=np.exp(carried.I + self._log_start)), carried.I)

    def _follow(self, days: Array) -> Array:
        """What the steppers carry, by day, member and group."""
        found = np.full((len(days), *self._start.shape), np.nan)
        rows, filled = np.arange(len(self._start)), 0
        stepper = self._stepper(rows, self._start, 0.0, days[-1], stiff=False)
        # While all that is carried stays below this, neither I nor H is halfway to running away.
        tame = min(RUNAWAY / 2, math.log(RUNAWAY / 2) - self._log_start.max())
        for step in range(1, MAX_STEPS):
            if failure := stepper.step():
                raise ArithmeticError(f"the integration failed on day {stepper.t:g}: {failure}")
            if (reached := bisect_right(days, stepper.t, hi=len(days) - 1)) > filled:
                passed = stepper.dense_output()(days[filled:reached]).T
                found[filled:reached, rows], filled = _by_member(stepper, passed), reached
            if stepper.status == "finished":
                found[-1, rows] = _by_member(stepper, stepper.y)
                return found
            if stepper.y.max() < tame and step != EXPLICIT_STEPS:
                continue
            state = _by_member(stepper, stepper.y)
            carried = State._make(state.T)
            runaway = np.exp(carried.I + self._log_start[rows]) + carried.H > RUNAWAY
            if runaway.any() or step == EXPLICIT_STEPS:
                found[filled:, rows[runaway]] = np.inf
                staying = ~np.isin(self._owner[rows], self._owner[rows[runaway]])
                if not staying.any():
                    return found
                rows = rows[staying]
                stepper = self._stepper(rows, state[staying], stepper.t, days[-1], step >= EXPLICIT_STEPS)
        raise ArithmeticError(f"the integration took more than {MAX_STEPS} steps")


def _by_member(stepper: OdeSolver, flat: Array) -> Array:
    """Unfold a stepper's last axis into members and groups."""
    if isinstance(stepper, LSODA):
        return flat.reshape(*flat.shape[:-1], -1, len(GROUPS))
    return flat.reshape(*flat.shape[:-1], len(GROUPS), -1).swapaxes(-1, -2)
