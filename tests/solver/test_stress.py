from dataclasses import replace

import numpy as np
import pytest

import hsdash
from hsdash.model.parameters import INPUTS
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.defaults import SIZES
from hsdash.solver.games import conserving_game
from hsdash.solver.solution import solve_conserving
from hsdash.solver.stress import stress_of
from hsdash.words.stress import stress_headline
from tests import oracle


def stressed(sizes=None, **changes):
    return stress_of(solve_conserving(Scenario().changed(changes)), sizes)


def test_the_reference_figures(cli):
    out = cli("stress", "--json")[1]
    assert (out["model"], out["policy"], out["worst"]) == ("conserving", "optimum", "rival_share")
    assert (out["tau"], out["promised"]) == pytest.approx((0.0357, -0.209), rel=2e-3)
    tests = {each["input"]: each for each in out["tests"]}
    assert [each["change"] for each in tests.values()] == pytest.approx(
        [-0.096, -0.061, -0.149, -0.46, -0.28], abs=2e-3
    )
    half = [each["half_lost_at"] for each in tests.values()]
    assert half[:3] == pytest.approx([0.459, 0.121, 0.00254], rel=3e-3) and half[3:] == [None, None]
    assert [name for name, each in tests.items() if each["backfires_at"]] == ["rival_share"]
    for name, each in tests.items():
        assert each["best_tax"] == hsdash.solve("conserving", **{name: each["size"]}).optimum.tau
    assert stressed(mobility=4).worst.change == pytest.approx(0.152, abs=5e-4)
    fragile = stressed({"background": 0.0005}, beta0=0.15)
    assert fragile.effect.change_in_I == -1 and fragile.cases[2].change == pytest.approx(-0.11, abs=5e-3)


def test_the_command_prints_the_same_and_takes_sizes(cli):
    text = " ".join(cli("stress", "--set", "tau=0.02", "--size", "hidden=90%")[1].split())
    assert text.startswith(stress_headline(stressed({"hidden": 0.9}, tau=0.02)))
    assert "Evasion 0.9 −1%" in text and "illustrative" in text
    for bad, said in (
        ("hiden=0.2", "Did you mean hidden?"),
        ("hidden=1", "0 to 0.95"),
        ("hidden", "NAME=VALUE"),
    ):
        status, _, error = cli("stress", "--size", bad)
        assert status == 2 and said in error


@pytest.mark.parametrize("seed", range(40))
def test_a_breaking_point_is_the_first_size_that_breaks(seed):
    p = oracle.random_parameters(np.random.default_rng(seed), extended=seed % 2)
    tau = 0.7 * conserving_game(p).ending_tax
    found = stress_of(solve_conserving(Scenario("conserving", p, tau)))

    def change(name, size):
        game = conserving_game(replace(p, **{name: size}))
        return game.outcome(tau).I / game.untaxed.I - 1 if game.untaxed.I >= 1e-4 else -1

    for case in found.cases:
        own, high = p.value(case.name), INPUTS[case.name].high
        if not found.promises_cut:
            assert case.breaks == (None, None)
            continue
        for size, level in zip(case.breaks, (found.effect.change_in_I / 2, 1e-6), strict=True):
            assert size is None or change(case.name, min(size * 1.001, high)) > level
            short = np.linspace(own, high if size is None else max(size * 0.999, own), 25)
            assert max(change(case.name, each) for each in short) <= level


@pytest.mark.parametrize(
    ("found", "said"),
    [
        (stressed(), "by 21%, but cuts them by only 6% in the test that matters most, “A rival platform”."),
        (stressed(mobility=4), "but backfires and raises them by 15%"),
        (stressed({"hidden": 0.95}), "by only 1% in the test that matters most, “Evasion”"),
        (stressed({name: INPUTS[name].default for name in SIZES}), "and no test undoes that at these sizes"),
        (
            stressed({"hidden": 0.0, "rival_share": 0.0, "background": 7e-5}, tau=0.035),
            "by 20.4%, but cuts them by only 19.8%",
        ),
        (stressed(tau=0), "promises no fall in spreaders"),
        (stressed(beta0=0.1), "there is no promise to test"),
        (
            stress_of(solve_conserving(preset("rival"))),
            "backfires in your scenario already, raising spreaders by 15%",
        ),
    ],
)
def test_the_headline(found, said):
    assert said in stress_headline(found)


def test_an_extension_in_the_scenario_is_part_of_the_promise():
    found = stressed(hidden=0.3)
    evasion = found.cases[0]
    assert (evasion.size, evasion.is_added, evasion.change) == (0.3, False, found.effect.change_in_I)
    assert found.effect.outcome.tau == hsdash.solve("conserving", hidden=0.3).optimum.tau
    assert 1 - evasion.breaks.half_lost_at == pytest.approx(0.7 * (1 - 0.4594), rel=1e-3)
