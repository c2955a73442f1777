from dataclasses import replace

import numpy as np
import pytest

import hsdash
from hsdash.model.parameters import INPUTS, Parameters
from hsdash.model.sampling import uniform_draws
from hsdash.scenario.scenario import Scenario
from hsdash.solver.games import conserving_game
from hsdash.solver.jobs import MapJob
from hsdash.solver.match import fragility, match_level, with_match
from hsdash.solver.sensitivity import vary
from hsdash.solver.solution import solve_scenario
from hsdash.solver.tipping import tipping_of
from tests import oracle

STEADY = Scenario("conserving")


@pytest.mark.parametrize(("level", "beta0"), [(0.01, 0.182968), (0.0036, 0.153165)])
def test_the_reference_levels(cli, level, beta0):
    out = cli("solve", "--match", f"I={level}", "--json")[1]
    assert (out["model"], out["match"]["input"]) == ("conserving", "beta0")
    assert (out["parameters"]["beta0"], out["laissez_faire"]["I"]) == pytest.approx((beta0, level), rel=3e-5)


@pytest.mark.parametrize("seed", range(30))
def test_a_level_that_some_value_gives_is_found_again(seed):
    rng = np.random.default_rng(seed)
    name = ("beta0", "gamma_r", "delta", "background")[seed % 4]
    truth = replace(
        oracle.random_parameters(rng, extended=True),
        beta0=rng.uniform(0.6, 1),
        gamma_r=rng.uniform(0.02, 0.1),
    )
    truth = replace(truth, protection=0, super_moderation=1)
    level = conserving_game(truth).untaxed.I
    start = Scenario("conserving", replace(truth, **{name: INPUTS[name].default}))
    found = match_level(start, level, name)
    assert found.miss is None
    assert pytest.approx(level, rel=1e-3) == conserving_game(with_match(start, found).parameters).untaxed.I


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (
            ["I=0.0002"],
            "jumps at 0.143954, and takes spreaders straight from 0% to 0.136%. The nearest is 0.136%",
        ),
        (["I=20%"], "as much as 20%. The nearest is 6.01%, at 5. A level this high"),
        (["I=0.004", "--by", "background"], "as little as 0.4%. The nearest is 2.66%, at 0"),
        (["I=0.004", "--by", "c_H"], "stay at 2.66%"),
        (["I=0.004", "--by", "beta"], "Did you mean beta0?"),
        (["H=0.004"], "only I"),
        (["0.004"], "needs the form I=VALUE"),
        (["I=4"], "out of range"),
    ],
)
def test_no_match_exits_2_and_says_why(cli, flags, said):
    status, _, err = cli("solve", "--match", *flags)
    assert status == 2 and said in err and err.count("\n") == 1


def test_the_nearest_lies_on_the_living_side_of_the_jump():
    nearest = with_match(STEADY, match_level(STEADY, 0.0002))
    assert pytest.approx(0.001356, rel=1e-3) == conserving_game(nearest.parameters).untaxed.I


def test_the_printed_reading_is_matched_if_it_is_asked_for(cli):
    out = cli("solve", "--model", "published", "--match", "I=0.09", "--json")[1]
    assert (out["model"], out["laissez_faire"]["I"]) == ("published", pytest.approx(0.09, rel=1e-3))


def test_a_match_near_the_threshold_is_called_fragile(cli):
    near = STEADY.changed({"beta0": 0.148})
    found = fragility(solve_scenario(near))
    fed = hsdash.solve("conserving", beta0=0.148, background=found.outside.size, tau=found.taxed.outcome.tau)
    assert found.ends_hate and found.outside.change == pytest.approx(fed.chosen.I / fed.laissez_faire.I - 1)
    for sturdy in (STEADY, near.changed({"background": 1e-4})):
        assert fragility(solve_scenario(sturdy)) is None
    said = " ".join(cli("solve", "--match", "I=0.002")[1].split())
    assert "This is fragile" in said and "would end it altogether" in said and "from outside" in said


def test_steps_keep_a_rate_on_its_slider_unless_it_was_typed_beyond_it_and_draws_pass_both_ends():
    def reach(beta0):
        scenario = STEADY.changed({"beta0": beta0})
        drawn = uniform_draws(scenario.parameters, {"beta0": 0.5}, np.array([[0.0], [1.0]]))
        assert [p.beta0 for p in drawn] == pytest.approx([0.5 * beta0, 1.5 * beta0])
        steps = vary(scenario, ["beta0"], 0.5)["beta0"]
        across = MapJob.around("conserving", scenario.parameters, "beta0", "a").x[1]
        assert across[0] <= beta0 <= across[-1]
        return [steps[0].value, steps[-1].value]

    assert [reach(0.9), reach(4), reach(0.003)] == [
        pytest.approx(ends) for ends in ([0.45, 1], [2, 5], [0.002, 0.0045])
    ]


@pytest.mark.parametrize("rates", [(5, 0.002), (5, 5), (4, 1.5), (0.006, 0.002)])
def test_typed_rates_are_solved_rightly_under_both_readings(rates):
    p = Parameters(beta0=rates[0], gamma_r=rates[1], a=0)
    level = conserving_game(p).untaxed.I
    assert pytest.approx(level, abs=1e-9) == tipping_of(Scenario("conserving", p)).equilibria[-1].I
    short = replace(p, horizon=30, gamma_max=0.5)
    printed = hsdash.solve(**short.values())
    assert printed.status == "breakdown" or oracle.agrees(
        "I", printed.laissez_faire.I, oracle.last_day(short, 0)[0]
    )
