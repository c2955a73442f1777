"""Many epidemics integrated as one system, and dropped as they run away."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hsdash.model import lsoda
from hsdash.model.integrate import USUAL, starting_state
from hsdash.model.lsoda import Tolerance
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.rates import LoneSweepRates, ManyRates, Rates
from hsdash.model.state import GROUPS, Array, Indices, Mask, State, by_group, log_of
from hsdash.model.stepper import LeanDOP853

# One wave can lift I + H past 1 and let it fall again, but only a population that grows for good gets here.
RUNAWAY = 40.0
# Explicit steps are cheapest for mild inputs. A run that needs more than this many is likely stiff.
EXPLICIT_STEPS = 70
# Each step's error. It leaves the last day well within the error that the spline through it is allowed.
EXPLICIT_RTOL, EXPLICIT_ATOL = 2e-6, 1e-9
# LSODA refuses a first interval that is lost in rounding.
INSTANT = 1e-9


@dataclass(frozen=True, eq=False)
class Run:
    """The shares by day and member, and log(I/I0), which stays exact where I is too small for a float.

    A member that runs away is infinite from then on, and the others of its epidemic are NaN.
    """

    states: State[Array]
    log_growth: Array


@dataclass(frozen=True, eq=False)
class _Moment:
    """Where some of the members stand on one day. `state` is by member and group."""

    day: float
    rows: Indices
    state: Array

    def only(self, chosen: Mask) -> "_Moment":
        return _Moment(self.day, self.rows[chosen], self.state[chosen])


class _RanAway(Exception):
    """The only way to stop `odeint` early."""

    def __init__(self, day: float, members: Mask) -> None:
        self.day, self.members = day, members


class Ensemble:
    """Explicit steps (DOP853) hold the states group by group, which NumPy is quickest at.

    Stiff steps (LSODA) hold them member by member, which keeps the Jacobian banded.
    """

    def __init__(self, reading: Reading, epidemics: Sequence[Parameters], gammas: Sequence[Array]) -> None:
        self._reading, self._epidemics = reading, epidemics
        self._owner = np.repeat(np.arange(len(epidemics)), [len(gamma) for gamma in gammas])
        self._beta = np.concatenate([p.beta(gamma) for p, gamma in zip(epidemics, gammas, strict=True)])
        self._log_start = np.array([log_of(p.I0) for p in epidemics])[self._owner]
        self._start = np.array([starting_state(p)._replace(I=0.0) for p in epidemics])[self._owner]
        # While all that is carried stays below this, neither I nor H is halfway to running away.
        self._tame = min(RUNAWAY / 2, math.log(RUNAWAY / 2) - self._log_start.max())

    def run(self, days: Array) -> Run:
        found = np.full((len(days), *self._start.shape), np.nan)
        with np.errstate(over="ignore", invalid="ignore"):
            if unfinished := self._step_explicitly(days, found):
                self._step_stiffly(unfinished, days, found)
            carried = by_group(found)
            return Run(carried._replace(I=np.exp(carried.I + self._log_start)), carried.I)

    def _rates(self, rows: Indices) -> Rates:
        beta, log_start, owner = self._beta[rows], self._log_start[rows], self._owner[rows]
        if self._reading == "published" and owner[0] == owner[-1]:
            return LoneSweepRates(self._epidemics[owner[0]], beta, log_start)
        return ManyRates(self._reading, self._epidemics, owner, beta, log_start)

    def _running_away(self, rows: Indices, state: Array) -> Mask:
        carried = State._make(state.T)
        return np.exp(carried.I + self._log_start[rows]) + carried.H > RUNAWAY

    def _stepper(self, start: _Moment, last: float) -> LeanDOP853:
        rates = self._rates(start.rows)
        return LeanDOP853(
            rates, start.day, start.state.T.ravel(), last, rtol=EXPLICIT_RTOL, atol=EXPLICIT_ATOL
        )

    def _step_explicitly(self, days: Array, found: Array) -> _Moment | None:
        """Fills in `found`, by day, member and group. Returns where it stopped, if any work is left."""
        now, filled = _Moment(0.0, np.arange(len(self._start)), self._start), 0
        stepper = self._stepper(now, days[-1])
        for step in range(1, EXPLICIT_STEPS + 1):
            if failure := stepper.step():
                raise ArithmeticError(f"the integration failed on day {stepper.t:g}: {failure}")
            if (reached := bisect_right(days, stepper.t, hi=len(days) - 1)) > filled:
                passed = stepper.dense_output()(days[filled:reached]).T
                found[filled:reached, now.rows], filled = _by_member(passed), reached
            if stepper.status == "finished":
                found[-1, now.rows] = _by_member(stepper.y)
                return None
            if stepper.y.max() < self._tame and step < EXPLICIT_STEPS:
                continue
            now = _Moment(stepper.t, now.rows, _by_member(stepper.y))
            runaways = now.rows[self._running_away(now.rows, now.state)]
            if len(runaways):
                found[filled:, runaways] = np.inf
                now = now.only(~np.isin(self._owner[now.rows], self._owner[runaways]))
                if not len(now.rows):
                    return None
                stepper = self._stepper(now, days[-1])
        return now

    def _step_stiffly(self, start: _Moment, days: Array, found: Array) -> None:
        """`odeint` cannot drop members on its way, so after a runaway each epidemic goes again by itself."""
        ahead = slice(bisect_right(days, start.day), len(days))
        try:
            found[ahead, start.rows] = self._follow_stiffly(start, days[ahead])
        except _RanAway as stop:
            owners = self._owner[start.rows]
            lost = np.isin(owners, owners[stop.members])
            reached = bisect_right(days, stop.day, hi=len(days) - 1)
            found[reached:, start.rows[stop.members]] = np.inf
            if reached > ahead.start:
                self._step_stiffly(start.only(lost), days[:reached], found)
            for owner in np.unique(owners[~lost]):
                self._step_stiffly(start.only(owners == owner), days, found)

    def _follow_stiffly(self, start: _Moment, days: Array) -> Array:
        rates, size, last_day = self._rates(start.rows), len(GROUPS), start.day
        rates.state[:] = start.state.T

        def by_member(y: Array, day: float) -> Array:
            nonlocal last_day
            # A trial step can overshoot wildly. Once time moves on, the last state was an accepted one.
            if day > last_day and rates.state.max() >= self._tame:
                members = self._running_away(start.rows, rates.state.T)
                if members.any():
                    raise _RanAway(last_day, members)
            last_day = day
            return rates(day, y.reshape(-1, size).ravel("F")).reshape(size, -1).ravel("F")

        tolerance = Tolerance(USUAL.relative, np.resize(np.asarray(USUAL.absolute), start.state.size))
        stops = np.append(start.day, np.maximum(days, start.day + INSTANT))
        followed = lsoda.solve(by_member, start.state.ravel(), stops, tolerance, size - 1, stops[-1])
        return followed[1:].reshape(len(days), -1, size)


def _by_member(by_groups: Array) -> Array:
    """Unfold an explicit stepper's last axis into members and groups."""
    return by_groups.reshape(*by_groups.shape[:-1], len(GROUPS), -1).swapaxes(-1, -2)
