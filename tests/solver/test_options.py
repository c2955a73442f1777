"""The options against known values, a brute-force reference, and what must hold whatever the inputs."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import hsdash
from hsdash.model.beyond import mix, resting_state
from hsdash.model.integrate import starting_state
from hsdash.model.options import Policy
from hsdash.scenario.package import OPTION_NAMES, SIZE_OF
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.equivalents import equivalents_of
from hsdash.solver.jobs import UncertaintyJob
from hsdash.solver.option_search import whole_search
from hsdash.solver.options import Longlist
from hsdash.solver.policy_draws import policy_job, policy_range_of
from hsdash.solver.solution import Solved, solve_conserving
from hsdash.solver.stress import stress_of
from hsdash.solver.uncertainty import standing_spreads, uncertainty_of
from tests import oracle, package_oracle

GAINS = ("society", "treasury", "platform", "waste", "net", "break_even")


def longlist(name="platform", **changes):
    return Longlist(solve_conserving(preset(name).changed(changes)))


def sized(result, sizes):
    return Effect("package", Policy.of(sizes), result.scenario, result.game)


def drawn(effect, spreads, count, seed):
    job = policy_job(effect, spreads, count, seed)
    return policy_range_of(effect, job, np.concatenate(list(job.run())))


def seeded_package(seed):
    """Half start from today, and half have every extension on."""
    rng = np.random.default_rng(seed)
    while True:
        p = oracle.random_parameters(rng, 0, seed % 4 > 1)
        if seed % 2:
            level, outside = 10 ** rng.uniform(-4, -2), rng.choice([0, rng.uniform(0, 0.9)])
            p = replace(p, today_level=level, today_outside=outside, today_boost=rng.uniform(0.05, 1))
        solved = solve_conserving(Scenario("conserving", p))
        if isinstance(solved, Solved) and solved.has_hate:
            break
    highs = {name: spec.high for name, spec in SIZE_OF.items()} | {"tax": 2 * solved.game.ending_tax}
    return sized(
        solved, {name: high * rng.random() ** 3 for name, high in highs.items() if rng.random() < 0.5}
    )


@pytest.mark.parametrize("case", oracle.TODAY_VALUES["packages"], ids=lambda case: "+".join(case["options"]))
def test_known_packages(case):
    found = hsdash.options(option=case["options"], **case["inputs"]).package
    for key in ("gamma", "change", *GAINS):
        assert getattr(found, key) == pytest.approx(case[key], rel=5e-4, abs=1e-12), key


@pytest.mark.parametrize("case", oracle.TODAY_VALUES["searches"])
def test_a_known_search(case):
    found = hsdash.options(cost=case["costs"], target=case["target"], **case["inputs"])
    assert (found.cheapest.options, found.best.options) == (case["cheapest"], case["best"])


@pytest.mark.parametrize("seed", range(60))
def test_a_seeded_package_against_brute_force(seed):
    package = seeded_package(seed)
    p, sizes, gamma = package.game.p, package.sizes, package.outcome.gamma
    brute = package_oracle.weigh(p, sizes)
    ours, theirs = package_oracle.profit_at(p, sizes, np.array([gamma, brute["gamma"]]))
    assert ours >= theirs - 1e-5 * abs(package.untaxed.profit)
    assert gamma == pytest.approx(brute["gamma"], abs=1e-3 * p.gamma_max)
    rest = package.outcome.I, package.outcome.H
    assert rest == pytest.approx((brute["I"], brute["H"]), rel=2e-3, abs=1e-4 * package.untaxed.I)
    scale = max(abs(brute[key]) for key in GAINS)
    for key in GAINS:
        assert getattr(package.worth, key) == pytest.approx(brute[key], abs=2e-3 * scale + 1e-12), key
    if abs(package.change) > 0.01 and brute["half_days"] is not None:
        assert abs(package.onset.timing.half_days - brute["half_days"]) <= 1


@pytest.mark.parametrize("seed", range(100, 120))
def test_transfers_cancel(seed):
    package = seeded_package(seed)
    package = sized(package, {**package.sizes, "fine": 2.0, "ad_tax": 0.3})
    without_transfers = package_oracle.weigh(package.game.p, package.sizes, gamma=package.outcome.gamma)
    scale = max(package.worth.treasury, abs(package.worth.society))
    assert package.worth.net == pytest.approx(without_transfers["harm_and_earnings"], abs=2e-3 * scale)


def test_a_fine_that_changes_no_choice_is_a_pure_transfer():
    banned, fined = (
        longlist(package=chosen, size_limit=1).package.worth for chosen in ("limit", "limit fine")
    )
    assert fined.treasury > 0 == banned.treasury
    assert (fined.society, fined.net) == pytest.approx((banned.society, banned.net), rel=1e-12)


@pytest.mark.parametrize("name", ["table-1", "platform", "rival", "dies-out"])
def test_options_of_no_size_change_nothing(name):
    package = sized(longlist(name).solved, dict.fromkeys(OPTION_NAMES, 0.0))
    assert package.outcome == package.untaxed and package.worth[:4] == (0, 0, 0, 0)
    assert package.onset.timing.half_days is None and np.ptp(package.path_from_rest.states.I) == 0


def test_the_untaxed_rest_is_today():
    p = longlist(rival_share=0.2, protection=0.4, super_moderation=3).solved.p
    assert resting_state(p, mix(p, p.gamma_max), p.I0) == pytest.approx(starting_state(p), rel=1e-9)


@pytest.mark.parametrize(("years", "r"), [(1, 0.05), (10, 0.2), (100, 0.01)])
def test_a_level_flow_is_worth_its_annuity(years, r):
    worth = longlist(package_years=years, r=r, tau=0.1).alone["tax"].worth
    annuity = (1 - (1 + r) ** -years) / math.log1p(r)
    assert (worth.annuity, worth.waste) == pytest.approx((annuity, -annuity * 0.1 * 0.1**2 / 2), rel=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_the_search_against_trying_every_package_by_brute_force(seed):
    rng = np.random.default_rng(seed)
    costs = {str(name): rng.uniform(0, 1e7) for name in sorted(rng.choice(OPTION_NAMES, 4, replace=False))}
    found = longlist(package_target=0.15, **{f"cost_{name}": cost for name, cost in costs.items()})
    tried = {}
    for names in (names for count in range(5) for names in combinations(costs, count)):
        brute = package_oracle.weigh(found.solved.p, {name: found.sizes[name] for name in names})
        cost = sum(costs[name] for name in names)
        tried[frozenset(names)] = cost, brute["change"], brute["break_even"] * 45e6 * 120 - cost
    reaching = [names for names, (_, change, _) in tried.items() if change <= -0.15]
    search = whole_search(found.solved)
    assert frozenset(search.best.options) == max(tried, key=lambda names: tried[names][2])
    cheapest = search.cheapest and frozenset(search.cheapest.options)
    assert cheapest == min(reaching, key=tried.__getitem__, default=None)


def test_an_option_that_adds_nothing_is_left_out_even_if_it_is_free():
    search = whole_search(
        longlist(size_limit=1, cost_limit=0, cost_ad_tax=0, cost_tax=0, package_target=0.1).solved
    )
    assert search.best.options == search.cheapest.options == ("limit",)


def test_doing_nothing_can_be_best_and_a_target_can_be_out_of_reach():
    search = whole_search(longlist(cost_limit=1e9, cost_fine=1e9, package_target=0.9).solved)
    assert (search.best.options, search.cheapest) == ((), None)


def test_what_an_option_adds_is_less_than_it_does_alone_where_they_overlap():
    found = longlist(package="tax limit")
    assert found.added["limit"] == 0 and found.alone["limit"].change < -0.06
    assert found.sum_of_parts < found.package.change == found.alone["tax"].change


@pytest.mark.parametrize("name", ["platform", "table-1"])
def test_an_equivalent_is_the_least_size_that_does_what_the_tax_does(name):
    found = longlist(name, tau=0.7 * longlist(name).sizes["tax"])
    level = found.alone["tax"].outcome.I
    for option, size in equivalents_of(found).sizes.items():
        left = [
            package_oracle.weigh(found.solved.p, {option: each}, years=1)["I"]
            for each in ((size, 0.98 * size) if size else (SIZE_OF[option].high,))
        ]
        assert left[-1] > level and (size is None or left[0] <= level * 1.0001), option
    assert equivalents_of(longlist("revenue", tau=0)) is None


def test_a_duty_holds_where_the_tax_is_evaded_and_can_drive_hate_to_a_rival_just_the_same():
    tested = stress_of(longlist("table-1", mobility=4, size_limit=1).solved, {"hidden": 0.8})
    tax, limit = tested.alone["tax"], tested.alone["limit"]
    verdicts = {
        one.name: (one.verdict, other.verdict) for one, other in zip(tax.cases, limit.cases, strict=True)
    }
    assert (verdicts["hidden"], verdicts["rival_share"]) == (("weaker", "holds"), ("backfires", "backfires"))
    assert not limit.survives and tested.alone["counter_speech"].survives
    on_its_page = {each.input: each.change for each in hsdash.stress(mobility=4, size={"hidden": 0.8}).tests}
    assert {case.name: case.change for case in tax.cases} == pytest.approx(on_its_page, abs=1e-5)


def test_the_draws_of_a_tax_alone_are_those_of_robustness():
    found = longlist(package="tax", tau=0.003)
    scenario = found.scenario
    spreads = tuple(standing_spreads(scenario).get(name, 0.2) for name in scenario.in_use.uncertain)
    ours = drawn(found.package, spreads, 64, 1)
    job = UncertaintyJob.of(scenario, spreads, 64, 1)
    theirs = uncertainty_of(scenario, job, np.concatenate(list(job.run())))
    assert ours.change == pytest.approx(theirs.change_ranges["chosen"], abs=0.003)


def test_with_no_spread_the_range_is_the_package_itself():
    package = longlist(
        package="limit moderation", cost_limit=0, cost_moderation=1e9, package_target=0.2
    ).package
    spreads = (0.0,) * len(package.scenario.in_use.uncertain)
    found = drawn(package, spreads, 4, 0)
    assert found.change == pytest.approx([package.change] * 3)
    assert found.break_even == pytest.approx([package.worth.break_even] * 3)
    assert (found.chance_of_target, found.chance_of_paying) == (1, 0)
