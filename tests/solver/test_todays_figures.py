"""A series' recent level, and the bound that a low R₀ sets."""

import numpy as np
import pytest

import hsdash
from hsdash.api.draws import read_spreads
from hsdash.model.sampling import sobol_points
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.scenario import Scenario
from hsdash.series.series import Series
from hsdash.solver.data_limits import drawn_inputs
from hsdash.solver.jobs import UncertaintyJob
from hsdash.solver.todays_figures import TodaysFigures, recent_level


def series(values, step=1.0, shares_of="people", is_index=False):
    times = np.arange(len(values), dtype=float)
    return Series("n", times, np.array(values, float), is_index, False, step, shares_of=shares_of)


def used(highest_R0=None, scenario=None, level=0.004):
    return TodaysFigures(series([level] * 12), scenario or Scenario(), highest_R0).as_scenario


@pytest.mark.parametrize(
    ("count", "step", "points"), [(400, 1, 28), (40, 1, 10), (40, 7, 4), (16, 91, 3), (2, 1, 2)]
)
def test_the_recent_level_is_the_mean_of_the_last_weeks(count, step, points):
    values = np.linspace(0.01, 0.002, count)
    recent = recent_level(series(values, step))
    assert (recent.points, recent.level) == (points, pytest.approx(values[-points:].mean(), rel=5e-3))


def test_a_passing_jump_does_not_set_the_level():
    assert recent_level(series([0.001] * 195 + [0.02, 0.01, 0.004, 0.002, 0.001])) == (0.001, 28, 172, False)


@pytest.mark.parametrize(
    "given",
    [
        series([0.004] * 9, is_index=True),
        series([0.004] * 9, shares_of=None),
        series([0] * 9),
        series([0.9] * 9),
    ],
)
def test_no_level_is_set_from_an_index_or_unasked_or_out_of_range(given):
    assert TodaysFigures(given, Scenario()).as_scenario is None


def test_a_level_that_cannot_last_is_offered_with_its_cause():
    assert TodaysFigures(series([0.2] * 9), Scenario()).impossible.flaw.cause == "ceiling"


@pytest.mark.parametrize(
    ("highest_R0", "least", "outside"),
    [(0.4, 0.6, 0.6), (0.768, 0.23, None), (0.01, 0.95, 0.95), (0.995, None, None), (2, None, None)],
)
def test_a_bound_raises_the_share_from_outside_only_if_that_is_below_it(highest_R0, least, outside):
    scenario = used(highest_R0)
    assert (scenario.least_outside, scenario.parameters.today_outside) == (least, outside)
    assert read_link(write_link(scenario)).scenario == scenario == used(highest_R0, scenario)


def test_another_series_does_not_inherit_a_bound():
    assert used(scenario=used(0.4), level=0.005) == used(level=0.005)
    assert used(scenario=used(0.4)) == used(0.4)


@pytest.mark.parametrize("seed", range(40))
def test_the_bound_holds_in_the_model_itself(seed):
    """Any today has 1 − o ≤ R₀, and no tax then cuts hate by more than 1 − o."""
    rng = np.random.default_rng(seed)
    inputs = {"today_level": 10 ** rng.uniform(-4.5, -1.7), "today_outside": rng.uniform(0.05, 0.95)}
    inputs |= {
        "today_boost": rng.uniform(0.05, 2),
        "protection": rng.choice([0, 0.6]),
        "super_moderation": rng.choice([1, 3]),
    }
    solved = hsdash.solve(tau=10, **inputs)
    assert 1 - inputs["today_outside"] <= solved.laissez_faire.R0
    assert 0 < 1 - solved.chosen.I / solved.laissez_faire.I < 1 - inputs["today_outside"]


@pytest.mark.parametrize(
    ("highest_R0", "stated", "lowest"),
    [(0.4, None, 0.6), (0.7, None, 0.3), (0.4, 0.7, 0.6), (0.4, 0.2, 0.08)],
)
def test_the_draws_stay_inside_the_bound_unless_the_user_has_left_it(highest_R0, stated, lowest):
    scenario = used(highest_R0).changed({"today_outside": stated} if stated else {})
    job = UncertaintyJob.of(scenario, read_spreads(scenario, 0.2, {}, ""), 256, 0)
    drawn = drawn_inputs(job.p, job.spreads_by_input, job.limits, sobol_points(len(job.spreads), 0, 0, 256))
    assert lowest <= min(p.today_outside for p in drawn) < lowest + 0.01
