import re
from dataclasses import astuple

import numpy as np
import pytest

from hsdash.model.integrate import trajectory
from hsdash.model.parameters import BEYOND
from hsdash.model.state import total
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.games import conserving_game, game_of
from hsdash.solver.solution import NO_GUIDE, solve_scenario
from hsdash.words.findings import finding
from hsdash.words.key_figures import KeyFigure, key_figures
from hsdash.words.readings import drift, short_answer
from hsdash.words.taxes import quoted_tax
from tests import oracle

CONSERVING = Scenario("conserving")


def told(scenario):
    return finding(solve_scenario(scenario))


def in_short(scenario):
    return short_answer(solve_scenario(scenario))


def printed(**changes):
    return Scenario().changed(changes)


def test_the_default_answer_under_both_readings():
    found = told(Scenario())
    assert found.lead == (
        "The best tax, 0.1384, would cost the platform 86% of its revenue from hate, so it stops amplifying. "
        "Spreaders of hate fall by 96%."
    )
    assert "from 0 to 0.23" in found.notes["jump"] and not found.needs_other_reading
    assert in_short(CONSERVING).endswith("a best tax of 0.0357, which cuts spreaders by 21%.")
    assert "180% of its starting size with no tax, and 74% under the best tax" in drift(
        solve_scenario(Scenario())
    )


def test_the_figures_that_need_no_unit():
    for scenario, faster, bill in ((Scenario(), 0.690, 0.858), (CONSERVING, 0.215, 0.403)):
        solved = solve_scenario(scenario)
        assert solved.untaxed.speed_up == pytest.approx(faster, abs=5e-4)
        assert solved.best.bill == pytest.approx(bill, abs=5e-4)
    solved = solve_scenario(CONSERVING.changed({"phi": 2, "a": 3, "P0": 0.2, "tau": 0.1}))
    free = solved.untaxed.outcome
    assert solved.untaxed.speed_up == pytest.approx(free.R0 / solved.p.organic_R0 - 1)
    assert solved.chosen.bill == pytest.approx(0.1 * free.gamma / (free.profit + 0.1 * free.gamma**2))


def test_the_key_figures_go_from_no_tax_to_the_tax_in_question():
    def shown(scenario):
        return key_figures(solve_scenario(scenario))

    assert [(each.before, each.value) for each in shown(Scenario())] == [
        ("0", "0.1384"),
        ("0.69", "0"),
        ("9.4%", "0.38%"),
        ("1.8%", "0.096%"),
    ]
    of_the_start = "Share of the starting population, on day 300."
    assert shown(printed(tau=0.05))[2] == KeyFigure("Spreaders (I)", "8.4%", of_the_start, "9.4%", "−10%")
    population = shown(printed(gamma_r=0.2))[0]
    assert (population.before, population.value) == ("100%", "26%")


@pytest.mark.parametrize(
    ("scenario", "kind", "notes"),
    [
        (preset("paper-reported"), "ends", {"jump"}),
        (preset("interior-optimum"), "curbs", set()),
        (preset("dies-out"), "dies_out", set()),
        (preset("revenue"), "revenue", {"jump", "limit", "negative_cost"}),
        (preset("backfire"), "no_tax", {"why_backfires"}),
        (printed(gamma_1=0.6), "no_tax", {"backfire"}),
        (CONSERVING, "ends", set()),
        (CONSERVING.changed({"beta0": 0.147}), "ends", {"jump", "dying"}),
        (CONSERVING.changed({"beta0": 0.1501, "a": 0}), "negligible", set()),
        (CONSERVING.changed({"a": 0.0002}), "tiny_tax", set()),
        (CONSERVING.changed({"a": 0.1}), "little", set()),
        (preset("rival"), "displaces", {"why_backfires"}),
        (CONSERVING.changed({"beta0": 0.1, "background": 0.001}), "revenue", {"outside"}),
        (printed(beta0=0.1, background=0.001), "unfed", set()),
        (printed(a=0), "no_amplification", set()),
        (printed(I0=0), "unseeded", set()),
        (printed(I0=1e-12, horizon=30), "lull", set()),
        (printed(gamma_r=0.18), "leak", set()),
        (printed(gamma_r=0.3), "dies_unamplified", set()),
        (printed(theta=0.1), "breakdown", {"why"}),
        (printed(gamma_1=0.6, c_I=0, c_H=0), "raises", {"negative_cost", "why_backfires"}),
    ],
)
def test_each_special_outcome_has_its_sentence(scenario, kind, notes):
    found = told(scenario)
    assert (found.kind, set(found.notes)) == (kind, notes)


@pytest.mark.parametrize("speed", np.arange(0.155, 0.6, 0.015).round(3).tolist())
def test_along_the_moderation_slider_a_leak_is_never_passed_off_as_success(speed):
    scenario = printed(gamma_r=speed)
    found, hate_lasts = told(scenario), game_of(scenario.other_reading()).untaxed.I > 0
    assert found.needs_other_reading == hate_lasts
    assert ("No tax is needed" in found.lead) == (not hate_lasts)
    assert ("leaks away" in " ".join(found.sentences)) == (speed < 0.3)


def test_the_other_readings_line_names_a_leak_too():
    assert all("leaks away" in in_short(printed(gamma_r=speed)) for speed in (0.165, 0.2))
    assert told(printed(horizon=1000)).headline.endswith("fall by over 99%.")  # 1e-38 is not nobody


def leaks(p, outcome):
    drifting, constant = (
        trajectory(reading, p, outcome.gamma, np.array([0, p.horizon]))
        for reading in ("published", "conserving")
    )
    return outcome.R0 > 1 and total(drifting)[-1] < 1 and drifting.I[-1] < 0.11 * constant.I[-1]


CLAIMS = {
    "ends": lambda p, free, best: best.gamma == 0 < free.gamma and best.I < free.I,
    "curbs": lambda p, free, best: 0 < best.gamma < free.gamma and best.I < free.I,
    "revenue": lambda p, free, best: best.revenue > 0 and abs(best.I / free.I - 1) < 0.05,
    "little": lambda p, free, best: best.gamma == 0 < free.gamma and abs(best.I / free.I - 1) < 0.05,
    "raises": lambda p, free, best: best.I > free.I and best.J <= free.J,
    "no_tax": lambda p, free, best: best.tau == 0 < free.gamma,
    "displaces": lambda p, free, best: best.tau < 1e-4 and conserving_game(p).outcome(1e6).I > free.I > 0,
    "unfed": lambda p, free, best: free.I < 1e-4 and p.background > 0,
    "tiny_tax": lambda p, free, best: 0 < best.tau < 1e-4 and abs(best.I / free.I - 1) < 0.05,
    "no_amplification": lambda p, free, best: best.tau == 0 == free.gamma,
    "dies_out": lambda p, free, best: free.R0 <= 1 and free.I < 1e-4,
    "dies_unamplified": lambda p, free, best: (
        free.R0 <= 1 < conserving_game(p.without_additions()).untaxed.R0
    ),
    "negligible": lambda p, free, best: free.I < 1e-4,
    "lull": lambda p, free, best: free.I < 1e-4 and free.R0 > 1,
    "unseeded": lambda p, free, best: p.I0 == free.I == 0,
    "leak": lambda p, free, best: leaks(p, free),
}


@pytest.mark.parametrize("seed", range(300))
def test_no_headline_is_false_and_its_tax_can_be_typed_in(seed):
    p = oracle.random_parameters(np.random.default_rng(seed), corners=seed % 3, extended=seed >= 150)
    for scenario in (Scenario("published", p), Scenario("conserving", p)):
        found, game = told(scenario), game_of(scenario)
        assert (found.kind == "breakdown") == (game is None)
        if game:
            free, best = game.outcome(0), game.outcome(game.optimal_tax)
            assert CLAIMS[found.kind](p, free, best), found.headline
            assert found.leak is None or leaks(p, best)
            assert scenario.model == "published" or not found.needs_other_reading
            assert not re.search(r"0\.0000|e-\d", f"{found.headline} {in_short(scenario)}")
            assert np.isfinite([*astuple(free), *astuple(best)]).all()
            assert (
                game.cost(np.linspace(0, 2 * game.ending_tax, 500)).min() + 1e-5 * (1 + abs(best.J)) >= best.J
            )
            typed = game.outcome(float(quoted_tax(solve_scenario(scenario).best).lstrip("≈")))
            assert typed.gamma == pytest.approx(best.gamma, abs=0.02, rel=0.01)


@pytest.mark.parametrize(
    ("scenario", "sentence"),
    [
        (printed(tau=0.1384), "does as well as the best tax, 0.1384: it cuts the spreaders of hate by 96%"),
        (printed(tau=0.1383), "by 43% against no tax, while the best tax, 0.1384, cuts them by 96%."),
        (
            printed(tau=1),
            "by 96% against no tax. The best tax, 0.1384, does as much, and costs society less.",
        ),
        (printed(tau=0), "leaves as many spreaders of hate as no tax does, while the best tax, 0.1384"),
        (preset("interior-optimum").changed({"tau": 0.1}), "by 21% against no tax, but costs society more"),
        (preset("backfire"), "Your tax of 0.02 backfires: it raises the spreaders of hate by"),
        (preset("dies-out").changed({"tau": 0.1}), "has almost no spreaders of hate to cut"),
    ],
)
def test_the_users_own_tax_leads(scenario, sentence):
    assert sentence in told(scenario).lead


@pytest.mark.parametrize("seed", range(130))
def test_nothing_said_of_the_users_own_tax_is_false(seed):
    rng = np.random.default_rng(seed)
    papers = {name: value for name, value in Scenario().parameters.values().items() if name not in BEYOND}
    nearby = {name: value * rng.uniform(0.9, 1.1) for name, value in papers.items()}
    if seed >= 100:
        nearby |= {
            "rival_share": rng.uniform(0, 0.4),
            "mobility": rng.uniform(0, 5),
            "hidden": rng.uniform(0, 0.5),
        }
    costs = {"alpha": rng.choice([0.1, 20]), "c_H": rng.choice([0, 5]), "gamma_1": rng.choice([0.2, 0.6])}
    base = (CONSERVING if seed % 3 == 0 or seed >= 100 else Scenario()).changed(nearby | costs)
    base = base if game_of(base) else base.other_reading()
    game = game_of(base)
    for tau in np.linspace(0, 1.5 * game.ending_tax, 7).round(4).tolist():
        found = told(base.changed({"tau": tau}))
        assert found.kind not in NO_GUIDE or found.lead == found.headline
        own, said = game.outcome(tau), found.own
        change = own.I / game.untaxed.I - 1 if game.untaxed.I >= 1e-4 else 0
        assert ("cuts the spreaders" in said) == (change < -0.005)
        assert ("raises the spreaders" in said) == ("backfires" in said) == (change > 0.005)
        if size := re.search(r"of hate by (\d+)%", said):
            assert int(size[1]) == round(100 * abs(change))
        if "costs society more" in said or "costs society less" in said:
            assert own.J > game.best.J


def test_a_tax_on_a_jump_is_rounded_to_its_own_side():
    on, short = solve_scenario(Scenario()), solve_scenario(preset("revenue").changed({"a": 4.9}))
    assert quoted_tax(on.best) == "0.1384"
    assert short.game.gamma(float(quoted_tax(short.best))) == 2.5


def test_a_tiny_tax_that_tips_the_platform_is_named_as_one_that_can_be_typed():
    low, high = 0.175, 0.18  # between these, the untaxed platform gives up amplifying
    for _ in range(14):
        middle = (low + high) / 2
        low, high = (middle, high) if game_of(printed(gamma_r=middle)).untaxed.gamma > 0.5 else (low, middle)
    game = game_of(printed(gamma_r=low))
    assert game.optimal_tax < 1e-5 and told(printed(gamma_r=low)).headline.startswith("The best tax, 0.0001,")
    assert game.outcome(0.0001).gamma == 0
