"""One policy, whether a tax or a package: its tax's size, why it backfires, and its checks."""

import json
import shutil
import subprocess
import sys
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import hsdash
from benchmarks.harness import ROOT
from hsdash.scenario.package import OPTION_NAMES
from hsdash.scenario.presets import PRESETS, preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.sensitivity import policy_sensitivity_of
from hsdash.solver.solution import Solved, package_of, solve_conserving, solve_for_policy
from hsdash.solver.stress import stress_of
from hsdash.words.policy import policy_notes
from tests import package_oracle
from tests.solver.test_options import seeded_package, sized

ON_A_JUMP = {"today_outside": 0.1, "today_boost": 1}


def solved(name="platform", **changes):
    return solve_conserving(preset(name).changed(changes))


def brute_change(scenario, sizes):
    return package_oracle.weigh(solve_conserving(scenario).p, sizes, years=1)["change"]


def test_the_policy_is_the_package_or_else_the_own_tax_or_else_the_best_tax():
    changes = [{}, {"tau": 0.1}, {"tau": 0.1, "package": "fine"}]
    results = [solve_for_policy(Scenario().changed(each)) for each in changes]
    assert [(each.effect.role, each.effect.options, each.scenario.model) for each in results] == [
        ("optimum", ("tax",), "published"),
        ("chosen", ("tax",), "published"),
        ("package", ("fine",), "conserving"),
    ]


@pytest.mark.parametrize(("name", "tau"), list(product(PRESETS, [None, 0.004])))
def test_a_package_of_the_tax_alone_is_that_tax_in_every_function(name, tau):
    given = {"model": "conserving", "preset": name, "tau": tau}
    solution, package = hsdash.solve(**given), hsdash.options(option={"tax": None}, **given).package
    tax = solution.chosen or solution.optimum
    assert (package.sizes, package.gamma, package.I, package.H) == ({"tax": tax.tau}, tax.gamma, tax.I, tax.H)
    if solution.timing:
        assert package.timing == (solution.timing.chosen or solution.timing.optimum)
    stress = hsdash.stress(option={"tax": None}, **given)
    assert replace(stress, package=None) == hsdash.stress(**given)
    assert (stress.package.change, stress.package.worst) == (stress.promised, stress.worst)
    for ours, theirs in zip(stress.package.tests, stress.tests, strict=True):
        assert vars(ours).items() <= vars(theirs).items()
    unsure = hsdash.uncertainty(option={"tax": None}, draws=16, **given)
    of_tax = unsure.policies["chosen" if tau else "optimum"].change
    assert vars(unsure.package.change) == pytest.approx(vars(of_tax), abs=0.005)


def test_help_for_victims_does_not_tip_the_best_tax_off_its_jump():
    result = solved(package="tax support", **ON_A_JUMP)
    assert result.package.change == pytest.approx(-0.78, abs=0.005)
    assert "The tax was raised" in policy_notes(result.package)
    assert sized(result, result.package.sizes | {"tax": result.best.outcome.tau}).change > -0.01


@pytest.mark.parametrize(("outside", "boost"), list(product([0, 0.05, 0.1, 0.2, 0.4], [0.2, 0.5, 1, 2])))
def test_no_option_leaves_amplification_higher_than_the_best_tax_alone(outside, boost):
    result = solved(today_outside=outside, today_boost=boost)
    for name in OPTION_NAMES:
        package = package_of(result, ["tax", name])
        assert package.outcome.gamma <= result.best.outcome.gamma + 1e-5 * result.p.gamma_max
        assert package.policy.tax >= result.best.outcome.tau


@pytest.mark.parametrize(
    ("name", "changes"),
    [("platform", ON_A_JUMP), ("platform", {}), ("table-1", {}), ("interior-optimum", {})],
)
def test_a_raised_tax_is_the_least_that_will_do_by_brute_force(name, changes):
    result = solved(name, package="tax support", size_support=5, **changes)
    package, best, p = result.package, result.best.outcome, result.p
    assert package.raised_from.outcome == best
    step = package.policy.tax - best.tau
    more, less = (
        package_oracle.choose(p, package.sizes | {"tax": package.policy.tax + side * step / 20}, p.gamma_max)
        for side in (1, -1)
    )
    assert more <= best.gamma + 1e-7 < less
    typed = sized(result, package.sizes | {"tax": package.quoted_in_money})
    assert typed.change == pytest.approx(package.change, abs=0.005)


def test_a_tax_that_needs_no_raising_is_quoted_as_the_best_tax_is():
    result = solved(package="tax moderation", **ON_A_JUMP)
    assert result.package.raised_from is None and policy_notes(result.package) == ""
    assert result.package.quoted_in_money == result.best.quoted_in_money


def test_the_search_raises_each_packages_tax_as_the_page_would():
    costs = {"tax": 0, "support": 0}
    best = hsdash.options(preset="platform", cost=costs, **ON_A_JUMP).best
    assert best.options == ["tax", "support"] and best.change == pytest.approx(-0.78, abs=0.005)


@pytest.mark.parametrize("package", [None, "tax", "tax support"])
@pytest.mark.parametrize(
    ("factor", "is_near"), [(0.975, False), (0.985, True), (1.015, True), (1.025, False)]
)
def test_a_stated_tax_is_kept_and_is_warned_of_within_two_percent_of_a_jump(package, factor, is_near):
    jump = solved(package=package, **ON_A_JUMP).effect.policy.tax
    effect = solved(package=package, tau=factor * jump, **ON_A_JUMP).effect
    assert effect.policy.tax == factor * jump and (effect.change < -0.7) == (factor > 1)
    assert ("within 2% of a jump" in policy_notes(effect)) == is_near


def test_each_cause_of_a_backfire_is_the_one_that_brute_force_finds():
    causes = set()
    for seed in range(400):
        package = seeded_package(seed)
        for effect in (package, sized(package, {"support": 5}), sized(package, {"moderation": 0.3})):
            assert (effect.change > 0.005) == ("Spreaders rise because" in policy_notes(effect))
            if not effect.backfire:
                continue
            before, after = effect.untaxed, effect.outcome
            unanswered = package_oracle.rest(effect.game.p, effect.sizes, before.gamma)[1:3].sum()
            is_direct = unanswered - before.I > (after.I - before.I) / 2
            holds = {
                "recovery": is_direct and "support" in effect.options,
                "amplification": not is_direct and after.gamma > before.gamma,
                "rival": not is_direct and after.rival > before.rival,
            }
            assert holds[effect.backfire], seed
            causes.add(effect.backfire)
    assert causes == {"recovery", "amplification", "rival"}


def test_a_packages_stress_tests_and_breaking_points_against_brute_force():
    result = solved("table-1", mobility=4, package="tax limit literacy", size_limit=0.9, size_literacy=0.02)
    stress, sizes = stress_of(result), result.package.sizes

    def change_at(name, size):
        return brute_change(result.scenario.changed({name: size}), sizes)

    for case in stress.cases:
        assert case.change == pytest.approx(change_at(case.name, case.size), abs=1e-3)
    half_lost_at, backfires_at = stress.cases[1].breaks
    assert change_at("rival_share", half_lost_at) == pytest.approx(result.package.change / 2, abs=1e-3)
    assert change_at("rival_share", backfires_at) == pytest.approx(0, abs=1e-3)
    assert stress.worst.name == "rival_share" and stress.worst.effect.backfire == "rival"


def test_what_a_package_rests_on_against_brute_force():
    result = solved(package="limit moderation")
    varied = policy_sensitivity_of(result.package, 0.2)
    for name in ("today_outside", "today_boost", "gamma_r", "c_H"):
        value = result.scenario.parameters.value(name)
        ends = [result.scenario.changed({name: value * factor}) for factor in (0.8, 1.2)]
        assert varied.ends[name] == pytest.approx(
            [brute_change(each, result.package.sizes) for each in ends], abs=1e-4
        )
    widths = [high - low for low, high in varied.reach.values()]
    assert varied.most_telling == "today_outside" and np.all(np.diff(widths) < 1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_a_packages_path_from_the_starting_shares_ends_at_its_outcome(seed):
    package = seeded_package(seed)
    scenario = replace(
        package.scenario, parameters=replace(package.scenario.parameters, horizon=2e5, I0=0.01)
    )
    result = solve_conserving(scenario)
    assert isinstance(result, Solved)
    path = sized(result, package.sizes).path
    assert path.states.I[0] == pytest.approx(result.p.I0) and path.total == pytest.approx(1)
    assert path.states.I[-1] == pytest.approx(package.outcome.I, rel=0.02, abs=1e-6)


TENTH_OPTION = """_DECLARED = (
    Option(
        _size("shield", Phrase("Shield"), Phrase("Fewer become victims."), 0.5, 1, 0.01),
        "θ → θ·(1 − x)", lambda now, x: now.with_inputs(theta=now.p.theta * (1 - x)),
    ),
"""
USE_IT = """
import json, hsdash
from hsdash.web.pages import PAGES, SETTINGS
from hsdash.web.pages.parts.shell import frame
from hsdash.web.view import open_view
frame(list(PAGES.values()))
for page in PAGES.values():
    page.render(open_view("package=shield&size_shield=0.4", SETTINGS))
result = hsdash.options(preset="platform", option={"shield": None}, cost={"shield": 1e6})
print(json.dumps(result.to_dict()))
"""


def test_a_new_option_needs_only_its_declaration(tmp_path):
    shutil.copytree(ROOT / "hsdash", tmp_path / "hsdash")
    declared = tmp_path / "hsdash/model/options.py"
    declared.write_text(declared.read_text("utf-8").replace("_DECLARED = (\n", TENTH_OPTION), "utf-8")
    done = subprocess.run([sys.executable, "-c", USE_IT], cwd=tmp_path, capture_output=True, check=True)
    package, best = (json.loads(done.stdout)[key] for key in ("package", "best"))
    assert package["victims_change"] == pytest.approx(-0.5, abs=0.005) and best["options"] == ["shield"]
    today = solved().untaxed.outcome
    assert package["break_even"] == pytest.approx(solved().p.c_H * today.H / 2, rel=0.03)
