"""What is shown is read back, and checked against the verdict beside it."""

import re
from decimal import Decimal

import numpy as np
import pytest

from hsdash.figures.options import cost_against_cut
from hsdash.language.catalogues import load
from hsdash.language.current import speaking
from hsdash.scenario.presets import preset
from hsdash.solver.option_search import whole_search
from hsdash.solver.options import Longlist
from hsdash.solver.solution import solve_conserving
from hsdash.solver.stress import stress_of
from hsdash.solver.thresholds import SAME
from hsdash.words.amounts import (
    AmountFormat,
    ceiling,
    column_for,
    money,
    people_and_gap,
    people_before_and_after,
)
from hsdash.words.gains import who_gains
from hsdash.words.numbers import before_and_after, signed_percent
from hsdash.words.option_costs import against_cost, against_target, funding
from hsdash.words.option_table import option_table
from hsdash.words.options import options_headline, package_figures, package_headline
from hsdash.words.stress import stress_decimals

POWERS = {"k": 3, "m": 6, "million": 6, "bn": 9, "billion": 9, "tn": 12, "trillion": 12, "%": -2, None: 0}
FIGURE = re.compile(r"(−)?€?(\d[\d,]*(?:\.\d+)?)\s?(%|[mb]illion|trillion|(?:k|m|bn|tn)\b)?")


def read(text, after=""):
    minus, digits, unit = FIGURE.search(text, text.index(after) + len(after)).groups()
    return Decimal(digits.replace(",", "")).scaleb(POWERS[unit]) * (-1 if minus else 1)


def longlist(name="platform", **changes):
    return Longlist(solve_conserving(preset(name).changed(changes)))


def seeded(seed):
    """Some options at random sizes, on a platform of any size."""
    rng = np.random.default_rng(seed)
    chosen = rng.choice(["limit", "fine", "moderation", "superspreaders"], rng.integers(1, 4), replace=False)
    sizes = {f"size_{name}": round(rng.uniform(0.05, 0.9), 2) for name in chosen}
    return {"package": " ".join(chosen), "users": round(10 ** rng.uniform(3, 9.3)), **sizes}


def costed(changes, cost):
    first, *rest = changes["package"].split()
    return longlist(**changes, **{f"cost_{first}": cost}, **{f"cost_{name}": 0 for name in rest})


def test_a_cut_that_just_misses_its_target_is_seen_to():
    package = longlist(package="superspreaders", package_target=0.2).package
    assert "by 19.6%" in package_headline(package) and "misses" in against_target(package)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("decimals", [2, 3, 5])
def test_a_cut_is_on_the_side_of_its_target_that_the_verdict_says(seed, decimals):
    changes = seeded(seed)
    target = max(round(-longlist(**changes).package.change, decimals), 0.01)
    options = longlist(**changes, package_target=target)
    package, reached = options.package, "reaches" in against_target(options.package)
    cells = package_figures(package)[0].change, option_table(options)[-1][2]
    for cut in (read(package_headline(package)), *(-read(cell) for cell in cells)):
        assert (cut >= Decimal(str(target))) == reached


@pytest.mark.parametrize("seed", range(12))
def test_spending_the_shown_worth_is_never_a_loss(seed):
    changes = seeded(seed)
    options = longlist(**changes)
    for shown in (read(package_headline(options.package), "up to"), read(option_table(options)[-1][-1])):
        assert "net benefit" in against_cost(costed(changes, float(shown)).package)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("share", [0.9999, 1.0001])
def test_worth_is_on_the_side_of_its_cost_that_the_verdict_says(seed, share):
    changes = seeded(seed)
    package = longlist(**changes).package
    options = costed(changes, round(share * package.worth.break_even * package.units.money, 2))
    said, (*_, worth, cost) = against_cost(options.package), option_table(options)[-1]
    pays = "net benefit" in said
    assert (read(package_headline(options.package), "up to") >= read(said)) == pays == (share < 1)
    assert (read(worth) >= read(cost)) == pays


@pytest.mark.parametrize("share", [0.99, 0.99999, 1.00001, 1.004])
def test_revenue_is_on_the_side_of_its_cost_that_the_verdict_says(share):
    revenue = longlist(package="fine", cost_fine=1).package.budget.revenue
    package = longlist(package="fine", cost_fine=round(share * revenue)).package
    said = funding(package)
    assert (read(said) >= read(against_cost(package))) == ("all of" in said) == (share < 1)
    assert share < 1 or ("over" not in said and read(said, "only") < 1)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("in_money", [True, False])
def test_gains_have_one_precision_and_add_up(seed, in_money):
    changes = seeded(seed)
    changes["package"] += " tax"
    if in_money:
        options = longlist(**changes)
    else:
        options = Longlist(solve_conserving(preset("platform").changed(changes).in_model_units()))
    rows = [row[4:] for row in option_table(options)[1:]]
    assert len({read(cell).as_tuple().exponent for row in rows for cell in row if read(cell)}) == 1
    for *parts, net in [*(row[:-1] for row in rows), who_gains(options.package).values()]:
        assert sum(map(read, parts)) == read(net)


@pytest.mark.parametrize("seed", range(6))
def test_a_cut_is_mostly_lost_only_if_less_than_half_of_it_is_shown(seed):
    options = longlist(**seeded(seed))
    stress = stress_of(options.solved)
    tested = [*stress.alone.values(), stress]
    decimals = stress_decimals(*tested)
    judged = [case for each in tested for case in each.cases if case.verdict in ("holds", "weaker")]
    assert len(judged) > 20
    for case in judged:
        promised, left = (read(signed_percent(each.aimed_change, decimals)) for each in (case.promise, case))
        assert (left <= promised / 2) == (case.verdict == "holds")


@pytest.mark.parametrize("size", [0.21, 0.33, 0.5, 0.77])
def test_no_option_cuts_by_more_than_the_headline_says(size):
    options = longlist(size_moderation=size)
    most = max(-each.change for each in options.alone.values())
    assert most <= read(options_headline(options)) < most + 0.01


@pytest.mark.parametrize("seed", range(10))
def test_before_and_after_move_the_way_that_the_change_does(seed):
    rng = np.random.default_rng(seed)
    for before, change in zip(10 ** rng.uniform(-3, -0.1, 100), rng.normal(0, 0.02, 100), strict=True):
        after = before * (1 + change)
        counts = before * 1e9, after * 1e9
        for was, now in (before_and_after(before, after), people_before_and_after(*counts)):
            shown = float(read(now) / read(was) - 1)
            assert shown * change > 0 if abs(change) > SAME else abs(shown) <= SAME + 1e-12
        was, now, gap = map(read, people_and_gap(*counts))
        assert abs(was - now) == gap and float(gap) == pytest.approx(abs(change) * counts[0], rel=0.06, abs=1)


def test_a_small_change_has_one_wording():
    assert [signed_percent(x) for x in (-0.003, 0.003, 1e-12, None)] == ["≈0%", "≈0%", "0%", "–"]
    assert [signed_percent(x, 1) for x in (-0.003, -0.2, -0.99999)] == ["−0.3%", "−20.0%", "−99.9%"]


def test_a_ceiling_is_rounded_down_but_not_past_a_cost_that_it_covers():
    assert [ceiling(3_489_000, cost) for cost in (None, 3_485_000, 4e6)] == [3_480_000, 3_489_000, 3_480_000]


def test_a_column_keeps_its_zeros_and_marks_what_is_too_small():
    sums = [82e6, 1.5e6, 900, 0]
    assert list(map(column_for(sums, "EUR").text, sums)) == ["€82.00m", "€1.50m", "≈€0", "€0"]
    with speaking(load("de")):
        assert AmountFormat(6, 1, "EUR").text(-82e6).split() == ["−82,0", "Mio.", "€"]


def test_a_sign_cannot_be_parted_from_its_sum():
    assert (money(-50, "EUR"), AmountFormat(0, 0, "USD").text(50, "+")) == ("−€50", "+$50")


def test_each_row_of_the_cost_chart_names_its_package():
    search = whole_search(longlist(cost_limit=1e6, cost_fine=2e6).solved)
    every, best = (trace["customdata"] for trace in cost_against_cut(search)["data"] if "meta" in trace)
    assert sorted(every) == ["Doing nothing", "Fines", "Recommender limit", "Recommender limit and Fines"]
    assert best[0].startswith("Most net benefit: Recommender limit")
