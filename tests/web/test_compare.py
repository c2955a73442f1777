"""Compare and its workbook, with each scenario under its own policy."""

import io
import re
from base64 import b64decode
from urllib.parse import urlencode

import numpy as np
import pytest
from openpyxl import load_workbook

from hsdash.model.parameters import READINGS
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.package import OPTION_NAMES
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import Solved, solve_for_policy
from tests import oracle
from tests.web.test_case import said
from tests.web.test_options import DUTIES, PLATFORM, headline
from tests.web.test_pages import assert_sound, widgets
from tests.web.test_today import charts_in, series

LIMIT, MODERATION = f"{PLATFORM}&package=limit", f"{PLATFORM}&package=limit+moderation"
BACKFIRES = "model=conserving&rival_share=0.2&mobility=4&package=limit"


def compare(call, *links, names="ABCDEF", **settings):
    fields = {"current": 0, **settings}
    for slot, (name, link) in enumerate(zip(names, links, strict=False), 1):
        fields |= {f"n{slot}": name, f"c{slot}": link}
    return call("render", page="compare", query=urlencode(fields))


def rows_of(reply, caption="Own policies"):
    table = next(each for each in widgets(reply["content"], "Table") if each["caption"] == caption)
    return {heading: cells for heading, *cells in table["rows"]}


def switches(reply):
    return [each["name"] for each in widgets(reply["content"], "Choice")]


def exported(call, *links):
    saved = [{"name": name, "link": link} for name, link in zip("ABCDEF", links, strict=False)]
    return call("export", details={"kind": "workbook", "scenarios": saved})["content"]


def sheets_of(content):
    book = load_workbook(io.BytesIO(b64decode(content)))
    tables = {sheet.title: list(sheet.values) for sheet in book}
    return {name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in tables.items()}


def test_three_packages_are_told_apart(call):
    reply = compare(call, LIMIT, MODERATION, DUTIES)
    assert headline(reply) == (
        "Under their own policies, the cut in spreaders ranges from 6% in “A” to 38% in “C”. The fewest are "
        "left in “C”: about 111,000 people."
    )
    rows, drawn = rows_of(reply), charts_in(reply)
    assert rows["Change in spreaders"] == ["−6%", "−29%", "−38%"]
    assert [each["children"] for each in widgets(rows["What the policy is"][0], "Li")] == [
        "Recommender limit: 50%"
    ]
    ends = [series(drawn["compare-taxed"], name)["y"][-1] / 180_000 - 1 for name in "ABC"]
    assert ends == pytest.approx([-0.06, -0.29, -0.38], abs=0.01)
    assert list(drawn) == ["compare-taxed", "compare-untaxed"] and "each best tax" not in said(reply)


def test_two_taxes_of_ones_own_are_told_apart(call):
    reply = compare(call, "tau=0.02", "tau=0.2")
    assert "ranges from 3% in “A” to 96% in “B”" in headline(reply)
    assert rows_of(reply)["Change in spreaders"] == ["−3%", "−96%"]
    assert "Your tax: 0.2" in said(reply) and "compare-cost" in charts_in(reply)


def test_best_taxes_are_a_switch_that_is_offered_only_where_it_changes_something(call):
    switched, plain = compare(call, LIMIT, DUTIES, best_taxes=1), compare(call, PLATFORM, PLATFORM)
    assert headline(switched) == headline(plain) and headline(plain).startswith("Under their best taxes")
    assert charts_in(switched) == charts_in(plain)
    assert rows_of(switched, "Best tax") == rows_of(plain, "Best tax")
    assert switches(switched) == switches(compare(call, "b=1", "tau=0")) == ["best_taxes"]
    assert switches(plain) == switches(compare(call, LIMIT)) == []


@pytest.mark.parametrize("base", [PLATFORM, "model=conserving&alpha=10"])
@pytest.mark.parametrize("tax", ["", "&tau=0.002"])
@pytest.mark.parametrize("other", [DUTIES, "model=conserving&b=1"])
def test_a_package_of_the_tax_alone_agrees_with_the_tax(call, base, tax, other):
    links = f"{base}{tax}", f"{base}{tax}&package=tax"
    taxed, packaged = (compare(call, link, other) for link in links)
    assert headline(taxed) == headline(packaged) and charts_in(taxed) == charts_in(packaged)
    caption = "Own policies" if tax or other == DUTIES else "Best tax"
    assert rows_of(taxed, caption) == rows_of(packaged, caption)

    sheets = sheets_of(exported(call, *links))
    assert [row["policy"] for row in sheets["Own policies"]] == ["chosen" if tax else "optimum", "package"]
    for name in sheets.keys() & {"Outcomes", "People and money", "From today", "Paths"}:
        of_tax, of_package = (
            [
                row | {"name": None, "policy": None}
                for row in sheets[name]
                if (row["name"], row["policy"]) == (own["name"], own["policy"])
            ]
            for own in sheets["Own policies"]
        )
        assert of_tax and of_tax == of_package, name


def test_a_package_takes_a_constant_population_and_keeps_what_it_adds_to_the_paper(call):
    printed = "model=published&hidden=0.3&today_level=0.004&package=limit"
    query = f"{printed}&{urlencode({'c1': printed, 'c2': 'b=1'})}"
    own, best = (call("render", page="compare", query=f"{query}&best_taxes={on}") for on in "01")
    assert "replaces “As printed” for: Current and Scenario 1." in said(own)
    assert "leaves out" not in said(own) and "not like for like" in headline(own)
    assert "leaves out what it adds" in said(best) and "replaces “As printed”" not in said(best)
    alone = said(call("render", page="compare", query=printed))
    assert "This package cuts" in alone and "“Constant population”" in alone and "leaves out" not in alone


def test_a_small_platform_does_not_win_by_its_size(call):
    reply = compare(call, LIMIT.replace("users=45000000", "users=1000"), DUTIES)
    assert headline(reply).endswith("The lowest share is left in “B”: 0.25% of people.")


@pytest.mark.parametrize(
    ("links", "claim"),
    [
        ((LIMIT, LIMIT), r"all cut spreaders by 6%\. That leaves about 1\d\d,000 people"),
        ((LIMIT, f"{PLATFORM}&tau=0"), "as much as 6%, in “A”, but hardly change in “B”"),
        ((BACKFIRES, LIMIT), r"as much as 6%, in “B”, but rise by \d+% in “A”"),
        ((BACKFIRES, f"{PLATFORM}&tau=0"), "None of these policies cuts spreaders, and in “A” they rise"),
        (("beta0=0.01&package=fine", f"{PLATFORM}&tau=0"), "None of these policies makes much difference"),
        (("theta=0.1", LIMIT), "Only “B” gives a result: its policy changes spreaders by −6%"),
        (("gamma_r=0.18&tau=0.05", "tau=0.05"), "only because the population leaks away"),
        (("today_level=0.4&package=fine", "theta=0.1"), "None of these scenarios gives a result"),
    ],
)
def test_the_headline_claims_what_holds(call, links, claim):
    assert re.search(claim, headline(compare(call, *links)))


def test_a_backfire_says_why_and_a_fine_is_not_called_a_tax(call):
    reply = compare(call, BACKFIRES, f"{PLATFORM}&package=fine")
    assert "A: Spreaders rise because the platform amplifies less, and hate moves to the rival" in said(reply)
    assert rows_of(reply)["Taxes and fines"][1] != "0" and "Tax revenue" not in rows_of(reply)
    for alone in (BACKFIRES, BACKFIRES.replace("package=limit", "tau=0.0357")):
        assert "Spreaders rise because" in said(call("render", page="compare", query=alone))


def test_names_stay_text(call):
    names = ["<b>{low}</b>", "{0} *x*"]
    reply = compare(call, "package=limit", "package=moderation+limit", names=names)
    assert all(f"“{name}”" in headline(reply) for name in names)
    assert "for: <b>{low}</b> and {0} *x*." in said(reply) and not list(widgets(reply["content"], "B"))[1:]


def test_the_workbook_adds_each_package_under_the_reading_used_and_imports_again(call):
    bare = ["v=1&theta=0.1", "v=1&today_level=0.004&users=1000000", "v=1&today_level=0.4"]
    bare = [write_link(read_link(f"{link}&model=published").scenario) for link in bare]
    links = [write_link(read_link(f"{link}&package=limit+moderation").scenario) for link in bare]
    content = exported(call, *links)
    assert [each["link"] for each in call("import", details={"content": content})["scenarios"]] == links
    sheets, without = sheets_of(content), sheets_of(exported(call, *bare))
    for name in ("Outcomes", "Tax curves", "Paths", "People and money"):
        assert [row for row in sheets[name] if row.get("policy") != "package"] == without[name]
    for name in ("Outcomes", "Paths", "People and money", "From today"):
        assert {row["model"] for row in sheets[name] if row["policy"] == "package"} == {"conserving"}
    first, _, impossible = sheets["Own policies"]
    assert {key: value for key, value in first.items() if value is not None} == {
        "name": "A",
        "model": "conserving",
        "status": "ok",
        "policy": "package",
        "size_limit": 0.5,
        "size_moderation": 0.2,
    }
    assert impossible["status"] == "impossible"


@pytest.mark.parametrize("seed", range(12))
def test_any_mix_is_sound_and_the_page_agrees_with_the_workbook(call, seed):
    rng = np.random.default_rng(seed)
    odd = ["theta=0.1", "model=conserving&today_level=0.4", "beta0=0.01", "model=published&today_level=0.004"]
    scenarios = [
        Scenario(READINGS[seed % 2], oracle.random_parameters(rng, seed % 3, seed % 2)),
        *(read_link(link).scenario for link in (PLATFORM, *map(str, rng.choice(odd, 2, replace=False)))),
    ]
    scenarios = [
        each.changed(
            {
                "package": " ".join(rng.choice(OPTION_NAMES, rng.integers(3), replace=False)) or None,
                "tau": rng.choice([None, 0, 0.02]) if number else 0.01,
            }
        )
        for number, each in enumerate(scenarios)
    ]
    links = [write_link(each) for each in scenarios]
    reply, sheets = compare(call, *links), sheets_of(exported(call, *links))
    assert_sound(reply)
    assert_sound(compare(call, *links, best_taxes=1))
    outcomes = {(row["name"], row["policy"]): row["gamma"] for row in sheets["Outcomes"]}
    shown = rows_of(reply)["Amplification (γ)"]
    for scenario, own, cell in zip(scenarios, sheets["Own policies"], shown, strict=True):
        assert (own["status"] == "ok") == isinstance(solve_for_policy(scenario), Solved) == (cell != "–")
        if own["status"] == "ok":
            expected = outcomes[own["name"], own["policy"]]
            assert float(cell.lstrip("≈")) == pytest.approx(expected, rel=0.006, abs=1e-4)
