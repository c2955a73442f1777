"""Time integration. The third state is log(I/I0), which keeps I accurate far below 1e-30."""

import math
from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Any, cast

import numpy as np
from scipy.integrate import DOP853, LSODA, odeint

from hsdash.model.equations import RATES, published_matrix
from hsdash.model.parameters import Array, Parameters, Reading

MAX_STEPS = 50_000
# A trial step can overshoot log I wildly. The cap keeps exp finite, and the step is then rejected.
LOG_CAP = 200.0
# One wave can lift I + H past 1 and let it fall again, but only a population that grows for good gets here.
RUNAWAY = 40.0
# Explicit steps are cheapest for mild inputs. A run that needs more than this many is likely stiff.
EXPLICIT_STEPS = 70


def log_of(share: float) -> float:
    return math.log(share) if share > 0 else -math.inf


def starting_state(p: Parameters) -> Array:
    return np.array([p.S0, p.V0, p.I0, p.R0_share, p.H0])


def path(
    reading: Reading, p: Parameters, beta_at: Callable[[float], float], start: Array, days: Array
) -> Array:
    """One epidemic, as rows of (S, V, I, R, H), with β free to depend on today's prevalence."""
    rates, log_start = RATES[reading], log_of(start[2])

    def derivative(y: Array, _day: float) -> tuple[float, ...]:
        S, V, log_growth, R, H = y.tolist()
        I = math.exp(min(log_growth + log_start, LOG_CAP))
        return rates(p, beta_at(I), S, V, I, R, H)

    first = start * [1, 1, 0, 1, 1]
    states = odeint(derivative, first, days, rtol=1e-8, atol=1e-11, mxstep=MAX_STEPS)
    states[:, 2] = np.exp(states[:, 2] + log_start)
    return np.maximum(states, 0.0)


def trajectory(reading: Reading, p: Parameters, gamma: float, days: Array) -> Array:
    """The path from the starting shares at a fixed amplification."""
    beta = p.beta(gamma)
    return path(reading, p, lambda _: beta, starting_state(p), days)


def lone_sweep_rates(p: Parameters, beta: Array) -> Callable[[float, Array], Array]:
    """The `published` rates of one epidemic at each β, group by group.

    This is what a slider waits for. Its arrays are so short that the number of NumPy calls sets the pace.
    """
    matrix, log_start, terms = published_matrix(p), np.full(len(beta), log_of(p.I0)), np.ones((12, len(beta)))
    state, I, cap = terms[2:7].ravel(), terms[4], np.full(len(beta), LOG_CAP)
    exposed, at_risk, factors, products = terms[2:4], terms[:2], terms[:4], terms[8:]

    def rates(_day: float, y: Array) -> Array:
        state[:] = y
        np.exp(np.minimum(I + log_start, cap), out=I)
        np.multiply(exposed, beta, out=at_risk)
        np.multiply(factors, I, out=products)
        return matrix.dot(terms).ravel()

    return rates


class Ensemble:
    """Many epidemics stepped together.

    Explicit steps hold the states group by group, which NumPy is quickest at. Stiff steps hold them member
    by member, which keeps the Jacobian banded.
    """

    def __init__(self, reading: Reading, epidemics: Sequence[Parameters], gammas: Sequence[Array]) -> None:
        self._rates = RATES[reading]
        self._lone = epidemics[0] if reading == "published" and len(epidemics) == 1 else None
        self._owner = np.repeat(np.arange(len(epidemics)), [len(gamma) for gamma in gammas])
        self._columns = {name: np.array([vars(p)[name] for p in epidemics]) for name in vars(epidemics[0])}
        self._beta = np.concatenate([p.beta(gamma) for p, gamma in zip(epidemics, gammas, strict=True)])
        self._log_start = np.array([log_of(p.I0) for p in epidemics])[self._owner]
        self._start = np.array([starting_state(p) for p in epidemics])[self._owner] * [1, 1, 0, 1, 1]

    def _rates_by_group(self, rows: np.ndarray) -> Callable[[float, Array], Array]:
        owner, beta, log_start = self._owner[rows], self._beta[rows], self._log_start[rows]
        if self._lone:
            return lone_sweep_rates(self._lone, beta)
        p = cast(Parameters, SimpleNamespace(**{name: x[owner] for name, x in self._columns.items()}))

        def rates(_day: float, y: Array) -> Array:
            S, V, log_growth, R, H = y.reshape(5, -1)
            I = np.exp(np.minimum(log_growth + log_start, LOG_CAP))
            return np.concatenate(self._rates(p, beta, S, V, I, R, H))

        return rates

    def _stepper(self, rows: np.ndarray, state: Array, span: tuple[float, float], stiff: bool) -> Any:
        by_group = self._rates_by_group(rows)

        def by_member(day: float, y: Array) -> Array:
            return by_group(day, y.reshape(-1, 5).ravel("F")).reshape(5, -1).ravel("F")

        if stiff:
            atol = np.tile([1e-10, 1e-10, 1e-7, 1e-10, 1e-10], len(rows))
            return LSODA(by_member, span[0], state.ravel(), span[1], rtol=1e-7, atol=atol, lband=4, uband=4)
        return DOP853(by_group, span[0], state.T.ravel(), span[1], rtol=2e-6, atol=1e-9)

    def run(self, days: Array) -> Array:
        """(S, V, log(I/I0), R, H) by day and member.

        A member that runs away is infinite from then on, and the others of its epidemic are NaN.
        """
        found = np.full((len(days), *self._start.shape), np.nan)
        rows, filled = np.arange(len(self._start)), 0
        with np.errstate(over="ignore", invalid="ignore"):
            stepper = self._stepper(rows, self._start, (0.0, days[-1]), stiff=False)
            for step in range(1, MAX_STEPS):
                if failure := stepper.step():
                    raise ArithmeticError(f"the integration failed on day {stepper.t:g}: {failure}")
                order: Any = "F" if isinstance(stepper, DOP853) else "C"
                state = stepper.y.reshape(-1, 5, order=order)
                reached = int(np.searchsorted(days[:-1], stepper.t, "right"))
                if reached > filled:
                    passed = stepper.dense_output()(days[filled:reached]).T
                    found[filled:reached, rows] = passed.reshape(len(passed), -1, 5, order=order)
                    filled = reached
                if stepper.status == "finished":
                    found[-1, rows] = state
                    return found
                runaway = np.exp(state[:, 2] + self._log_start[rows]) + state[:, 4] > RUNAWAY
                if runaway.any() or step == EXPLICIT_STEPS:
                    found[filled:, rows[runaway]] = np.inf
                    staying = ~np.isin(self._owner[rows], self._owner[rows[runaway]])
                    if not staying.any():
                        return found
                    rows = rows[staying]
                    stepper = self._stepper(
                        rows, state[staying], (stepper.t, days[-1]), step >= EXPLICIT_STEPS
                    )
        raise ArithmeticError(f"the integration took more than {MAX_STEPS} steps")
