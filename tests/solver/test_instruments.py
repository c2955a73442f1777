import numpy as np
import pytest

import hsdash
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.games import game_of
from hsdash.solver.instruments import instruments_of, matching_cap, matching_rates
from hsdash.solver.solution import solve_scenario
from hsdash.words.instruments import instrument_table, nothing_to_match
from tests import oracle


@pytest.mark.parametrize(
    ("scenario", "tau"), [(Scenario(), 0.05), (Scenario(), 0.2), (Scenario("conserving"), 0.02)]
)
def test_the_cap_is_the_loosest_that_matches(scenario, tau):
    game = game_of(scenario)
    target, grid = game.outcome(tau).I, oracle.table(scenario.model, game.p, nodes=120)
    cap = matching_cap(game, target).level
    at_cap, looser = (
        oracle.play(game.p, [c[grid[0] <= limit] for c in grid], 0)["I"] for limit in (cap, cap + 0.005)
    )
    assert at_cap == pytest.approx(target, rel=1e-3)
    assert looser > target * 1.001


@pytest.mark.parametrize("model", ["published", "conserving"])
def test_a_rate_is_the_least_that_matches_or_none_does(model):
    target = hsdash.solve(model).optimum.I
    for name, match in matching_rates(model, Scenario().parameters, target).items():
        if match.level is None:
            assert all(
                target < hsdash.solve(model, **{name: x}).laissez_faire.I for x in np.linspace(0.05, 0.3, 20)
            )
        else:
            step = 0.007 if name == "super_moderation" else 5e-4  # its range is thirty times as wide
            enough, short = (
                hsdash.solve(model, **{name: match.level - gap}).laissez_faire.I for gap in (0, step)
            )
            assert enough <= target * 1.0001 < short


def instruments(scenario):
    result = solve_scenario(scenario)
    return instrument_table(found) if (found := instruments_of(result)) else nothing_to_match(result)


def test_the_table_says_when_nothing_matches():
    assert instruments(Scenario()).rows[3][1] == "No rate up to 0.3 a day does as much"
    for scenario in (
        preset("dies-out"),
        preset("revenue"),
        preset("backfire"),
        Scenario().changed({"theta": 0.1}),
    ):
        assert instruments(scenario).rows == []


def test_moderation_that_works_by_the_leak_says_so():
    (caveat,) = instruments(Scenario()).leaks
    assert caveat.startswith("As printed, faster moderation does this much only because the population leaks")
    assert instruments(Scenario("conserving")).leaks == instruments(Scenario(tau=0.05)).leaks == []
    assert "leaks away" in instruments(Scenario().changed({"gamma_r": 0.18})).sentence


def test_superspreaders_can_be_acted_on_alone_and_literacy_works_once_protection_does():
    def needed(**changes):
        scenario = Scenario("conserving").changed(changes)
        return matching_rates("conserving", scenario.parameters, game_of(scenario).best.I)

    assert needed()["super_moderation"].level == pytest.approx(1.47, abs=0.01)
    assert needed(super_spread=0.05)["super_moderation"].level is None
    assert needed()["sigma0"].level is None
    level = needed(protection=0.5)["sigma0"].level
    taxed = hsdash.solve("conserving", protection=0.5).optimum
    assert (
        pytest.approx(taxed.I, rel=2e-3)
        == hsdash.solve("conserving", protection=0.5, sigma0=level).laissez_faire.I
    )
    assert "superspreaders alone" in instruments(Scenario("conserving")).rows[3][0]
