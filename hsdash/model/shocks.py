"""Paths in time with the reactive platform: viral shocks, and where they end."""

from collections.abc import Sequence

import numpy as np

from hsdash.model.equations import rest_state
from hsdash.model.integrate import path
from hsdash.model.parameters import Parameters
from hsdash.model.state import TINY, Array, State, row_of
from hsdash.model.tipping import Equilibrium, reactive_gamma

# How long each spell of a path is, in slow waves. One of those takes 2/delta days, and at least this many.
SPELLS, LEAST_WAVE_DAYS = (1, 1, 1, 1, 2, 4, 8, 16, 32, 64), 100
# Rows to look at. A long spell needs no more than a shorter one to show whether it still swings.
ROWS_A_WAVE, MOST_ROWS = 100, 800
# A path has arrived within this distance, and within this share of the way to anything else of note.
ARRIVED_WITHIN, OF_THE_WAY = 0.05, 0.3
# A path that keeps more than this share of its distance over a spell is not closing in.
CLOSING = 0.98
# One that is not, and turns more often than this in a long spell, is on a limit cycle.
CYCLE_TURNS = 5
# The scan for a tipping shock starts at this share of the way to the saddle, well below any that tips.
OF_WAY_TO_SADDLE, LEAST_SHOCK, SADDLE_SCAN_POINTS = 0.3, 1e-9, 14
# Beside a lone rest point there can still be a cycle. Any large shock finds it, so a short scan will do.
LEAST_CYCLE_SHOCK, CYCLE_SCAN_POINTS = 0.03, 4
# Bisection ends at this absolute or relative width. The shock is shown to three digits.
SHOCK_PRECISION, RELATIVE_SHOCK_PRECISION = 2e-6, 1e-4


def state_at(p: Parameters, tau: float, I: float) -> State[float]:
    return State(*map(float, rest_state(p, p.beta(reactive_gamma(p, tau, I)), I)))


def reactive_path(p: Parameters, tau: float, start: State[float], days: Array) -> State[Array]:
    def beta_at(I: float) -> float:
        return p.beta(min(max((p.a * I - tau) / p.b, 0.0), p.gamma_max))

    return path("conserving", p, beta_at, start, days)


def shocked(state: State[float], size: float) -> State[float]:
    """The state after `size` of the population, or as many as there are, moves from S and V into I."""
    reachable = state.S + state.V
    moved = min(size, reachable) / reachable if reachable else 0.0
    return state._replace(
        S=state.S - moved * state.S, V=state.V - moved * state.V, I=state.I + moved * reachable
    )


def _distance(rest: Equilibrium, I: Array) -> float:
    """How far a path strays from a rest point. In logs, so that a dormant spell counts as far away."""
    return float(np.abs(np.log((I + TINY) / rest.I)).max() if rest.I else I.max())


def _near(p: Parameters, tau: float, rest: Equilibrium, rests: Sequence[Equilibrium]) -> float:
    """A distance well short of any other rest point and of where the platform changes its behaviour."""
    corners = [tau / p.a, (tau + p.b * p.gamma_max) / p.a] if p.a and rest.I else []
    others = [*corners, *(other.I for other in rests if other != rest)]
    return min([ARRIVED_WITHIN, *(OF_THE_WAY * _distance(rest, np.array([level])) for level in others)])


def destination(
    p: Parameters, tau: float, start: State[float], rests: Sequence[Equilibrium]
) -> Equilibrium | None:
    """The attractor: the stable rest point that a path ends on, or None for a limit cycle.

    The path is followed in ever longer spells, since it can linger by a fold or lie dormant for years.
    """
    before = {rest: np.inf for rest in rests if rest.stable}
    closing: list[Equilibrium] = []
    for length in SPELLS if before else ():
        days = np.linspace(
            0, length * max(LEAST_WAVE_DAYS, 2 / p.delta), min(ROWS_A_WAVE * length, MOST_ROWS)
        )
        states = reactive_path(p, tau, start, days)
        start, I = row_of(states, -1), states.I
        now = {rest: _distance(rest, I) for rest in before}
        for rest, distance in now.items():
            fading = rest.I > 0 or (np.diff(I) <= 0).all()
            if fading and distance <= min(before[rest], _near(p, tau, rest, rests)):
                return rest
        closing = [rest for rest in now if now[rest] < CLOSING * before[rest]]
        turns = np.count_nonzero(np.diff(np.diff(I) > 0))
        if not closing and turns > CYCLE_TURNS and length > 1:
            return None
        before = now
    return min(closing, key=lambda rest: abs(rest.I - start.I), default=None)


def tipping_shock(p: Parameters, tau: float, rests: Sequence[Equilibrium]) -> float | None:
    """The least shock that leaves the low state's basin of attraction, or None: a scan, then bisection.

    A large shock can burn itself out where a smaller one locks in, so the scan goes upwards.
    """
    low = rests[0]
    if not low.stable:
        return None
    calm = state_at(p, tau, low.I)

    def tips(size: float) -> bool:
        return destination(p, tau, shocked(calm, size), rests) != low

    safe, reachable = 0.0, calm.S + calm.V
    least, tries = LEAST_CYCLE_SHOCK, CYCLE_SCAN_POINTS
    if len(rests) > 1:
        least, tries = OF_WAY_TO_SADDLE * (rests[1].I - low.I) + LEAST_SHOCK, SADDLE_SCAN_POINTS
    for size in np.geomspace(min(least, reachable / 2), reachable, tries).tolist():
        if tips(size):
            while size - safe > max(SHOCK_PRECISION, RELATIVE_SHOCK_PRECISION * size):
                middle = (safe + size) / 2
                safe, size = (safe, middle) if tips(middle) else (middle, size)
            return size
        safe = size
    return None
