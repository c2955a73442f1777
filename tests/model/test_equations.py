from dataclasses import replace

import numpy as np
import pytest

from hsdash.model import equations
from hsdash.model.ensemble import Ensemble
from hsdash.model.integrate import trajectory
from hsdash.model.parameters import Parameters
from hsdash.model.rates import LoneSweepRates
from hsdash.model.state import total
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import solve_conserving
from tests import oracle

DEFAULTS = Parameters()


def test_R0_is_one_at_the_critical_amplification():
    p = Parameters(beta0=0.1, phi=2)
    assert (critical := solve_conserving(Scenario(parameters=p)).threshold_gamma) == pytest.approx(0.25)
    assert p.R0(critical) == pytest.approx(1)
    assert solve_conserving(Scenario(parameters=replace(p, phi=0))).threshold_gamma is None


@pytest.mark.parametrize("seed", range(30))
def test_the_closed_form_is_a_rest_point_of_a_whole_population(seed):
    p = oracle.random_parameters(np.random.default_rng(seed), corners=seed % 2)
    gamma = np.linspace(0, p.gamma_max, 9)
    I = equations.steady_prevalence(p, p.beta(gamma))
    state = equations.rest_state(p, p.beta(gamma), I)
    dS, dV, growth, dR, dH = equations.conserving(p, p.beta(gamma), state)
    np.testing.assert_allclose(I, oracle.steady_state(p, gamma), atol=1e-12)
    np.testing.assert_allclose(sum(state), 1)
    np.testing.assert_allclose([dS, dV, growth * I, dR, dH], 0, atol=1e-12)
    np.testing.assert_allclose(equations.sustaining_R0(p, I), np.maximum(p.R0(gamma), 1), rtol=1e-7)


@pytest.mark.parametrize("seed", range(30))
def test_conserving_paths_keep_the_population_whole(seed):
    rng = np.random.default_rng(seed)
    p = oracle.random_parameters(rng, corners=True)
    states = trajectory("conserving", p, rng.uniform(0, p.gamma_max), np.linspace(0, p.horizon, 50))
    np.testing.assert_allclose(total(states), 1, atol=2e-5)


def test_a_conserving_path_settles_on_the_closed_form():
    end = trajectory("conserving", DEFAULTS, 0.5, np.array([0, 5000.0]))
    assert end.I[-1] == pytest.approx(equations.steady_prevalence(DEFAULTS, 0.45), rel=1e-6)


def test_with_no_spreaders_the_rest_decays_exponentially():
    p, days = Parameters(I0=0), np.linspace(0, 50, 6)
    states = trajectory("published", p, 1.0, days)
    assert not states.I.any()
    np.testing.assert_allclose(states.H, p.H0 * np.exp(-p.xi * days), rtol=1e-5)


def test_prevalence_returns_accurately_from_below_1e_30():
    p = Parameters(beta0=1, gamma_r=0.6, gamma_1=0, sigma0=0, delta=0.002, theta=0, horizon=1000)
    p = replace(p, V0=0, I0=1, R0_share=0, H0=0)
    I = trajectory("published", p, 0.2, np.linspace(0, 1000, 200)).I
    assert 0 < I.min() < 1e-30 < 1e-3 < I[I.argmin() :].max()
    log_growth = Ensemble("published", [p], [np.array([0.2])]).run(np.array([1000.0])).log_growth[0, 0]
    assert np.exp(log_growth) == pytest.approx(oracle.last_day(p, 0.2)[0], rel=1e-3, abs=0)


def test_a_runaway_epidemic_does_not_disturb_its_neighbours():
    wild = Parameters(theta=0.1, delta=0.2, beta0=1)
    last = (
        Ensemble("published", [wild, DEFAULTS], [np.array([2.0]), np.array([0.0])])
        .run(np.array([300.0]))
        .states
    )
    assert np.isinf([group[0, 0] for group in last]).all()
    assert last.H[0, 1] == pytest.approx(oracle.last_day(DEFAULTS, 0)[1], rel=1e-4)


@pytest.mark.parametrize("seed", range(10))
def test_the_matrix_form_gives_the_printed_rates(seed):
    rng = np.random.default_rng(seed)
    p = oracle.random_parameters(rng, corners=False)
    beta, S, V, log_growth, R, H = rng.uniform(0, 2, (6, 7))
    found = LoneSweepRates(p, beta, np.full(7, np.log(p.I0)))(0, np.concatenate([S, V, log_growth, R, H]))
    printed = equations.published(p, beta, (S, V, p.I0 * np.exp(log_growth), R, H))
    np.testing.assert_allclose(found, np.concatenate(printed), atol=1e-13)
