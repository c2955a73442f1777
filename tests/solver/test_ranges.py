"""A range belongs to its figure: draws are centred on the user's value, and hold the exact result."""

import numpy as np
import pytest

import hsdash
from hsdash.api.draws import read_spreads, run_draws
from hsdash.model.parameters import BEYOND, INPUTS, SHARES, UNCERTAIN
from hsdash.model.sampling import saltelli_points, sobol_points
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.data_limits import drawn_inputs
from hsdash.solver.jobs import SobolJob, UncertaintyJob
from hsdash.solver.policy_draws import policy_job, policy_range_of
from hsdash.solver.solution import Solved, solve_scenario
from hsdash.words.policy_range import draws_note
from hsdash.words.robustness import basis

PLATFORM, STEADY = preset("platform"), Scenario("conserving")
ON = {"hidden": 0.3, "rival_share": 0.1, "super_moderation": 1.5, "protection": 0.1, "background": 0.0005}
EXTENDED = STEADY.changed(ON)
EVERY_INPUT = [
    *(pytest.param(PLATFORM, name, id=f"today-{name}") for name in PLATFORM.in_use.uncertain),
    *(pytest.param(STEADY, name, id=name) for name in UNCERTAIN),
    *(pytest.param(EXTENDED, name, id=name) for name in BEYOND),
]


def across_its_range(scenario, name, points):
    spec = INPUTS[name]
    values = sorted({*np.linspace(spec.low, spec.high, points).tolist(), *spec.allowed})
    return [scenario.changed({name: value}) for value in values]


def usual_spreads(scenario):
    return read_spreads(scenario, 0.2, {}, "")


def drawn(job, name, unit):
    inputs = drawn_inputs(job.p, job.spreads_by_input, job.limits, unit)
    return np.array([p.value(name) for p in inputs])


def is_within(exact, band):
    """But for the single precision that draws are kept in."""
    slack = 1e-5 * abs(exact) + 1e-9
    return band.low - slack <= exact <= band.high + slack


@pytest.mark.parametrize("spread", [0.2, 1])
@pytest.mark.parametrize(("base", "name"), EVERY_INPUT)
def test_the_draws_are_centred_on_the_users_value(base, name, spread):
    for scenario in across_its_range(base, name, 9):
        value, count = scenario.parameters.value(name), len(scenario.in_use.uncertain)
        reach = spread * (min(value, 1 - value) if name in SHARES else value)
        if name not in scenario.in_use.uncertain:  # an extension that is off
            reach = 0
        for kind, unit in (
            (UncertaintyJob, sobol_points(count, 0, 0, 64)),
            (SobolJob, saltelli_points(count, 0, 0, 64)[:, 1]),
        ):
            values = drawn(kind.of(scenario, (spread,) * count, 64, 0), name, unit)
            assert [values.min(), np.median(values), values.mean(), values.max()] == pytest.approx(
                [value - reach, value, value, value + reach], abs=reach / 30 + 1e-12
            )


@pytest.mark.parametrize(("base", "name"), EVERY_INPUT)
def test_the_exact_result_lies_inside_its_own_range(base, name):
    results = [solve_scenario(each) for each in across_its_range(base, name, 4)]
    smooth = [each for each in results if isinstance(each, Solved) and not each.cliff]
    assert smooth
    for exact in smooth:
        found = run_draws(exact.scenario, usual_spreads, 32, 0, False).found
        assert is_within(exact.best.outcome.tau, found.tax_range), exact.scenario.changes()
        assert is_within(exact.untaxed.outcome.I, found.untaxed_range), exact.scenario.changes()
        if exact.has_hate:
            assert is_within(exact.best.change, found.change_range), exact.scenario.changes()
            assert is_within(found.robust_if_exact.change, found.change_ranges["robust"])


def package_range(scenario, draws=32):
    package = solve_scenario(scenario.changed({"package": "limit moderation"})).package
    job = policy_job(package, usual_spreads(scenario), draws, 0)
    return policy_range_of(package, job, np.concatenate(list(job.run())))


@pytest.mark.parametrize("name", ["today_outside", "today_boost", "c_H", "theta"])
def test_so_does_a_packages(name):
    for scenario in across_its_range(PLATFORM, name, 3):
        found = package_range(scenario)
        assert is_within(found.effect.change_in_I, found.change)
        assert is_within(found.effect.worth.break_even, found.break_even)


@pytest.mark.parametrize(("outside", "said"), [(0.8, "68% to 92%"), (0.95, "92% to 98%")])
def test_with_most_hate_from_outside_the_draws_agree_with_the_exact_answer(outside, said):
    scenario = PLATFORM.changed({"today_outside": outside})
    found = run_draws(scenario, usual_spreads, 256, 0, False).found
    assert found.change_ranges["robust"].median == pytest.approx(found.nominal.best.change, rel=0.15)
    assert found.robust_tax == pytest.approx(found.nominal_tax, rel=0.1)
    assert f"with {said} from outside and an extra spread of 8% to 32%" in basis(found)


@pytest.mark.parametrize(("least", "is_cut"), [(0.4, True), (0.2, False), (0.1, False), (0.7, False)])
def test_only_a_floor_from_data_cuts_the_draws_and_that_is_said(least, is_cut):
    """The share is 50% ±60%. A bound above it is one that the user has set aside."""
    scenario = PLATFORM.changed({"from_data": f"today_outside at_least {least}"})
    draws = run_draws(scenario, usual_spreads, 4, 0, False)
    values = drawn(draws.job, "today_outside", sobol_points(len(draws.job.spreads), 0, 0, 256))
    assert (values.min(), values.max()) == pytest.approx((0.4 if is_cut else 0.2, 0.8), abs=0.01)
    for text in (basis(draws.found), draws_note(package_range(scenario, 4))):
        assert ("No draw has less" in text) == ("centre on 60%, not on 50%" in text) == is_cut


@pytest.mark.parametrize("end", [0, 1])
@pytest.mark.parametrize("extensions", [{}, {name: INPUTS[name].high for name in BEYOND}])
def test_draws_far_past_the_sliders_still_have_results(end, extensions):
    inputs = {name: INPUTS[name].allowed[end] for name in UNCERTAIN}
    found = hsdash.uncertainty("conserving", spread=1, draws=32, **inputs, **extensions)
    assert found.breakdowns == 0 and np.isfinite(found.policies["robust"].mean_cost)


# The robust tax and the median best tax of 64 draws, as commit e981c88 gave them.
@pytest.mark.parametrize(
    ("inputs", "released"),
    [
        ({"preset": "table-1"}, (0.37019896744580844, 0.11181999456391262)),
        ({"preset": "platform"}, (0.006916890311458778, 0.004449315863508478)),
        ({"preset": "interior-optimum"}, (0.024199881891175428, 0.02449424969979048)),
        ({"preset": "tipping"}, (0.46812419068741445, 0.4490897162094819)),
        (
            {"preset": "platform", "today_outside": 0.4, "from_data": "today_outside at_least 0.3"},
            (0.006489869630664245, 0.004637377048294222),
        ),
        (
            {"model": "conserving", **ON, "rival_share": 0.2, "super_moderation": 2, "protection": 0.2},
            (0.036116137474753535, 0.02716224029272766),
        ),
        (
            {
                "model": "conserving",
                "beta0": 0.19078,
                "gamma_r": 0.09963,
                "from_data": "beta0 fitted 0.19078 0.022 0.022 0.021 -0.11, gamma_r fitted 0.09963 0.021",
            },
            (0.0566339004649225, 0.04373585150578956),
        ),
    ],
)
def test_results_are_as_released_where_no_slider_cut_a_range(inputs, released):
    found = hsdash.uncertainty(draws=64, **inputs)
    assert (found.robust_tax, found.tau.p50) == pytest.approx(released, rel=1e-7)
