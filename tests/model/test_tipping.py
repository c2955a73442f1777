from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from hsdash.model import shocks, tipping
from hsdash.model.equations import steady_prevalence
from hsdash.model.parameters import Parameters
from hsdash.model.state import State
from tests import oracle

TRAP = Parameters(beta0=0.18, delta=0.1, a=2.5)


def closed_loop(p, tau, state):
    """The rates of (V, I, R, H), written out afresh."""
    V, I, R, H = state
    S = 1 - V - I - R - H
    beta = p.beta0 * (1 + p.phi * min(max((p.a * I - tau) / p.b, 0), p.gamma_max))
    dV, dI = p.sigma0 * S - beta * V * I - p.delta * V, beta * I * (S + V) - p.gamma_r * I
    return np.array([dV, dI, p.gamma_r * I + p.gamma_1 * V * I - p.delta * R, p.theta * I - p.xi * H])


def rests(p, tau):
    return tipping.equilibria(p, tau, tipping.branch_in_R0(p, tau))


def simulate(rates, start, days):
    return solve_ivp(rates, days[[0, -1]], start, "LSODA", t_eval=days, rtol=1e-9, atol=1e-13).y[1]


def lively(seed):
    """Random inputs, leaning to where folds and cycles are."""
    rng = np.random.default_rng(seed)
    p = oracle.random_parameters(rng)
    p = replace(p, b=rng.uniform(0.02, 0.5), beta0=float(np.clip(p.gamma_r * rng.uniform(0.7, 2.5), 0.02, 1)))
    return p, rng.uniform(0, 0.6) * p.a * tipping.highest_prevalence(p)


@pytest.mark.parametrize("seed", range(60))
def test_equilibria_and_eigenvalues_agree_with_brute_force(seed):
    p, tau = lively(seed)
    I = np.linspace(1e-7, 1, 200_001)
    excess = steady_prevalence(p, p.beta(tipping.reactive_gamma(p, tau, I))) - I
    endemic = [rest for rest in rests(p, tau) if rest.I]
    assert [rest.I for rest in endemic] == pytest.approx(I[np.flatnonzero(np.diff(excess > 0))], abs=1e-5)
    for rest in endemic:
        state = shocks.state_at(p, tau, rest.I)[1:]
        nudges = [closed_loop(p, tau, state + h) - closed_loop(p, tau, state - h) for h in 1e-8 * np.eye(4)]
        numeric = np.linalg.eigvals(np.array(nudges) / 2e-8)
        ours = tipping.eigenvalues(p, p.organic_R0, rest.I, tipping.is_reacting(p, tau, rest.I))
        np.testing.assert_allclose(np.poly(ours), np.poly(numeric), rtol=1e-4, atol=1e-8)


@pytest.mark.parametrize(
    ("p", "tau"),
    [
        (TRAP, 0.25),
        (TRAP, 0),
        (replace(TRAP, delta=0.05, a=4), 0.25),
        (Parameters(a=5, b=0.02), 0.15),
        (Parameters(a=2), 0),
    ],
)
def test_paths_return_to_stable_points_and_leave_unstable_ones(p, tau):
    for rest in rests(p, tau):
        start = shocks.state_at(p, tau, rest.I)[1:] + np.array([0, 1e-5, 0, 0])
        I = simulate(lambda _, y: closed_loop(p, tau, y), start, np.linspace(0, 6000, 3000))
        distance = np.abs(I[-500:] - rest.I).max()
        assert distance < 1e-7 if rest.stable else distance > 1e-3


def test_a_slow_sweep_jumps_at_the_folds():
    corner, fold = tipping.branch_in_R0(TRAP, 0.25).folds
    days = np.linspace(0, 400_000, 4001)
    for first, last, expected in ((1.02, 1.6, corner), (1.6, 1.02, fold)):
        R0 = np.linspace(first, last, len(days))

        def rates(day, y, R0=R0):
            return closed_loop(replace(TRAP, beta0=np.interp(day, days, R0) * TRAP.gamma_r), 0.25, y)

        start = replace(TRAP, beta0=first * TRAP.gamma_r)
        I = simulate(rates, shocks.state_at(start, 0.25, rests(start, 0.25)[0].I)[1:], days)
        assert R0[np.abs(np.diff(I)).argmax()] == pytest.approx(expected.x, abs=0.003)


@pytest.mark.parametrize("seed", range(40))
def test_the_number_of_states_changes_at_the_prevention_and_cure_taxes(seed):
    p, _ = lively(seed)
    prevention, cure = tipping.trap_taxes(tipping.branch_in_tax(p))
    if cure is None:
        assert {len(rests(p, tau)) for tau in np.linspace(0, p.a * tipping.highest_prevalence(p), 12)} == {1}
        return
    margin = 1e-3 * (cure - prevention)
    assert [len(rests(p, tau)) for tau in (prevention + margin, cure - margin, cure + margin)] == [3, 3, 1]
    assert prevention == 0 or len(rests(p, max(prevention - margin, 0))) == 1


def test_the_tipping_shock_is_the_least_that_lasts():
    found = rests(TRAP, 0.25)
    least, calm = shocks.tipping_shock(TRAP, 0.25, found), shocks.state_at(TRAP, 0.25, found[0].I)
    for size, end in ((least * 0.999, found[0]), (least * 1.001, found[2])):
        I = simulate(
            lambda _, y: closed_loop(TRAP, 0.25, y), shocks.shocked(calm, size)[1:], np.array([0, 5000.0])
        )
        assert I[-1] == pytest.approx(end.I)


def test_a_shock_moves_people_pro_rata_and_no_more_than_there_are():
    state = State(S=0.3, V=0.1, I=0.1, R=0.4, H=0.1)
    np.testing.assert_allclose(shocks.shocked(state, 0.2), [0.15, 0.05, 0.3, 0.4, 0.1])
    np.testing.assert_allclose(shocks.shocked(state, 0.9), [0, 0, 0.5, 0.4, 0.1])


@pytest.mark.parametrize("seed", range(40))
def test_a_destination_is_where_a_much_longer_path_ends(seed):
    """Slow forgetting gives spiky cycles and long dormant spells, easily mistaken for each other."""
    p, _ = lively(seed)
    p = replace(p, delta=0.003 + 0.0005 * seed)
    tau = 1.1 * p.a * rests(p, 10)[0].I
    found = rests(p, tau)
    start = shocks.shocked(shocks.state_at(p, tau, found[0].I), 0.1)
    late = shocks.reactive_path(p, tau, start, np.linspace(0, 150 / p.delta, 3000)).I[-500:]
    settled = [rest for rest in found if np.abs(late - rest.I).max() < 1e-4]
    assert shocks.destination(p, tau, start, found) == next(iter(settled), None)


@pytest.mark.parametrize(
    ("p", "most"),
    [
        (Parameters(), 1),
        (TRAP, 3),
        (replace(TRAP, beta0=0.14), 2),  # it has a cure tax too, but its low state is the hate-free one
        (Parameters(beta0=0.02, phi=0), 0),
    ],
)
def test_the_most_endemic_states_are_counted(p, most):
    scanned = max(sum(rest.I > 0 for rest in rests(p, tau)) for tau in np.linspace(0, 0.5, 26))
    assert tipping.most_endemic_states(p) == scanned == most
