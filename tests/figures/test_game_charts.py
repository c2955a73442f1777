import numpy as np
import pytest

from hsdash.figures import epidemic, game
from hsdash.model.parameters import Parameters
from hsdash.scenario.scenario import Scenario
from hsdash.solver.epidemic import path
from hsdash.solver.solution import solve_scenario

SOLVED = solve_scenario(Scenario())


def series(figure, name):
    (trace,) = (trace for trace in figure["data"] if trace.get("meta") == name)
    return np.array(trace["x"], float), np.array(trace["y"], float)


def test_a_jump_is_a_gap_in_the_line():
    x, y = series(game.regulation(SOLVED, "gamma"), "Amplification")
    (gap,) = np.flatnonzero(np.isnan(y))
    assert x[gap - 1] == x[gap + 1] == pytest.approx(0.13834, abs=1e-5)
    assert (y[gap - 1], y[gap + 1]) == pytest.approx((0.229, 0), abs=5e-4)


def test_the_parts_of_the_cost_add_up():
    figure = game.social_cost(SOLVED)
    parts = sum(series(figure, name)[1] for name in ("Harm", "Tax waste", "Revenue (−)"))
    np.testing.assert_allclose(parts, series(figure, "Total cost")[1], atol=1e-4)


def test_profit_has_two_level_peaks_at_the_optimal_tax():
    gamma, profit = series(game.platform_profit(SOLVED.profit_curves), "Optimal tax")
    assert profit[gamma > 0.1].max() == pytest.approx(profit[0], abs=2e-5)


@pytest.mark.parametrize("scenario", [Scenario(), Scenario("conserving")])
def test_the_s_curve_starts_below_one_and_passes_through_the_policies(scenario):
    figure = epidemic.s_curve(solve_scenario(scenario))
    R0, I = series(figure, "Spreaders")
    assert R0[0] < 1 and I[0] < 1e-9
    for name in ("No tax", "Optimal tax"):
        x, y = series(figure, name)
        assert np.interp(x, R0, I) == pytest.approx(y, rel=5e-3)


@pytest.mark.parametrize("changes", [{}, {"beta0": 0.9, "horizon": 1000}])
def test_a_peak_between_two_plotted_days_is_found(changes):
    """With no other flow, the peak has the closed form of the classic SIR epidemic."""
    still = {"sigma0": 0, "gamma_1": 0, "delta": 0, "theta": 0, "H0": 0, "V0": 0}
    p = Parameters(**still, **changes)
    expected = p.I0 + p.S0 - (1 + np.log(p.organic_R0 * p.S0)) / p.organic_R0
    assert path("published", p, 0.0).peak == pytest.approx(expected, rel=1e-4)


def test_labels_at_the_end_of_an_axis_stay_inside_it():
    scenario = Scenario().changed({"horizon": 266.6666666})
    figure = epidemic.trajectories(solve_scenario(scenario), "I")
    assert figure["data"][-1]["x"] == [figure["layout"]["xaxis"]["range"][1]] * 2
