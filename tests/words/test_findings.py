import numpy as np
import pytest

from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import game_of
from hsdash.words.findings import finding, short_answer
from hsdash.words.numbers import percent, quoted_tax, signed_percent
from tests import oracle


def test_the_default_answer_under_both_readings():
    found = finding(Scenario())
    assert found.headline == (
        "The best tax, 0.1384, makes the platform stop amplifying, "
        "and cuts the spreaders of hate from 9.35% to 0.381% of people (−96%)."
    )
    assert "from 0 to 0.229, with spreaders at 5.32%" in found.notes["jump"]
    assert "(−21%)" in short_answer(Scenario("conserving"))


@pytest.mark.parametrize(
    ("scenario", "kind", "notes"),
    [
        (preset("paper-reported"), "ends", {"jump"}),
        (preset("interior-optimum"), "curbs", set()),
        (preset("dies-out"), "dies_out", set()),
        (preset("revenue"), "revenue", {"jump", "limit", "negative_cost"}),
        (preset("backfire"), "no_tax", {"backfire"}),
        (Scenario("conserving"), "ends", set()),
        (Scenario().changed({"a": 0}), "no_amplification", set()),
        (Scenario().changed({"I0": 0}), "negligible", set()),
        (Scenario().changed({"theta": 0.1}), "breakdown", {"why"}),
        (Scenario().changed({"gamma_1": 0.6, "c_I": 0, "c_H": 0}), "raises", {"negative_cost"}),
    ],
)
def test_each_special_outcome_has_its_sentence(scenario, kind, notes):
    found = finding(scenario)
    assert (found.kind, set(found.notes)) == (kind, notes)


CLAIMS = {
    "ends": lambda free, best: best.gamma == 0 < free.gamma and best.I < free.I,
    "curbs": lambda free, best: 0 < best.gamma < free.gamma and best.I < free.I,
    "revenue": lambda free, best: best.revenue > 0 and abs(best.I / free.I - 1) < 0.05,
    "little": lambda free, best: best.gamma == 0 < free.gamma and abs(best.I / free.I - 1) < 0.05,
    "raises": lambda free, best: best.I > free.I and best.J <= free.J,
    "no_tax": lambda free, best: best.tau == 0 < free.gamma,
    "no_amplification": lambda free, best: best.tau == 0 == free.gamma,
    "dies_out": lambda free, best: free.R0 <= 1 and free.I < 1e-4,
    "negligible": lambda free, best: free.I < 1e-4,
}


@pytest.mark.parametrize("seed", range(150))
def test_no_headline_is_false_and_its_tax_can_be_typed_in(seed):
    p = oracle.random_parameters(np.random.default_rng(seed), corners=seed % 3)
    for scenario in (Scenario("published", p), Scenario("conserving", p)):
        found, game = finding(scenario), game_of(scenario)
        assert (found.kind == "breakdown") == (game is None)
        if game:
            free, best = game.outcome(0), game.outcome(game.optimal_tax)
            assert CLAIMS[found.kind](free, best), found.headline
            assert np.isfinite([*vars(free).values(), *vars(best).values()]).all()
            assert (
                game.cost(np.linspace(0, 2 * game.ending_tax, 500)).min() + 1e-5 * (1 + abs(best.J)) >= best.J
            )
            typed = game.outcome(float(quoted_tax(game, best.tau)))
            assert typed.gamma == pytest.approx(best.gamma, abs=0.02, rel=0.01)


def test_a_tax_on_a_jump_is_rounded_to_its_own_side():
    on, short = game_of(Scenario()), game_of(preset("revenue").changed({"a": 4.9}))
    assert quoted_tax(on, on.optimal_tax) == "0.1384"
    assert short.gamma(float(quoted_tax(short, short.optimal_tax))) == 2.5


def test_rounding_never_claims_all_or_nothing():
    assert [signed_percent(x) for x in (-1, -0.99999, -0.001, 0)] == ["−100%", "−99.9%", "under 1%", "0%"]
    assert [percent(x) for x in (0, 1e-16, 0.9999, 1)] == ["0%", "under 0.001%", "over 99%", "100%"]
