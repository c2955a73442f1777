"""What the Options page, and the other pages with a package, say."""

import io
from base64 import b64decode

import openpyxl
import pytest

import hsdash
from hsdash.language.catalogues import CODES, load
from hsdash.language.current import speaking
from hsdash.language.phrases import labelled
from hsdash.scenario.files import read_file
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.package import OPTION_NAMES
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.words.option_costs import BEST
from hsdash.words.options import titles
from tests.solver.test_options import seeded_package
from tests.web.test_case import results, said
from tests.web.test_pages import assert_sound, widgets

PLATFORM = write_link(preset("platform"))
DUTIES = f"{PLATFORM}&package=limit+moderation+superspreaders"
COSTS = "cost_limit=1m&cost_moderation=12m&cost_superspreaders=3m&cost_counter_speech=8m&cost_literacy=5m"


def page(call, query, slug="options"):
    return call("render", page=slug, query=query)


def headline(reply):
    return next(widgets(reply["content"], "H1"))["children"].replace("\u00a0", " ")


def test_the_page_tells_the_known_case(call):
    reply = page(call, DUTIES)
    assert headline(reply) == (
        "This package cuts the spreaders of hate by 38%, half of that by day 6, and is worth a running cost "
        "of up to €20 million a year."
    )
    table = next(widgets(reply["content"], "Table"))
    assert table["rows"][0][1:] == [
        "€248,000",
        "−12%",
        "−12%",
        "+€61.2m",
        "€0",
        "−€19.4m",
        "+€41.8m",
        "€5.2m",
    ]
    assert table["rows"][-1] == [
        "Package",
        "",
        "−38%",
        "−38%",
        "+€196.1m",
        "€0",
        "−€37.6m",
        "+€158.5m",
        "€20.0m",
    ]
    assert "overlap, so do not add them up: that gives −54%, but together they make −38%" in said(reply)
    for limit in ("lawful speech", "not equal efforts", "does not buy moderation", "comes from hate"):
        assert limit in said(reply)


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("", "no option by itself cuts the spreaders of hate by more than 36%"),
        ("beta0=0.1&package=fine", "no option has anything to cut"),
        (f"{PLATFORM}&package=support", "but cuts victims by 20%"),
        (f"{PLATFORM}&package=fine&size_fine=0", "gains nothing in all"),
        ("rival_share=0.2&mobility=4&package=limit&size_limit=1", "backfires: it raises"),
        ("package=tax&tau=5", "but loses 1.25 model units a year"),
        ("today_level=0.4&package=fine", "6.17%"),
    ],
)
def test_each_kind_of_answer_has_its_sentence(call, query, words):
    assert words in headline(page(call, query))


def test_it_always_uses_the_constant_population(call):
    assert headline(page(call, f"{DUTIES}".replace("conserving", "published"))) == headline(
        page(call, DUTIES)
    )


def test_nothing_is_ranked_or_priced_without_a_cost(call):
    for query in (f"{DUTIES}&package_target=0.3", "package=fine&cost_fine=5"):
        reply = page(call, query)
        assert [job["kind"] for job in widgets(reply["content"], "Job")] == ["range"]
        assert "net benefit" not in said(reply)
    assert "once your case has" in said(reply)
    assert "until these have a cost: Duty to moderate" in said(page(call, f"{DUTIES}&cost_limit=0"))


@pytest.mark.parametrize(
    ("chosen", "words"),
    [
        ("literacy", "raises no revenue"),
        ("fine+literacy", "would pay for all of that cost"),
        ("fine+literacy+moderation", "would pay for only"),
    ],
)
def test_it_says_whether_the_revenue_pays_for_the_rest(call, chosen, words):
    assert words in said(page(call, f"{PLATFORM}&{COSTS}&cost_fine=1m&package={chosen}"))


def test_the_search_offers_each_of_its_two_packages_in_a_click(call):
    reply = results(call, "search", f"{DUTIES}&{COSTS}&package_target=0.3")
    assert_sound(reply)
    offers = [link["changes"] for link in widgets(reply["content"], "Link")]
    assert offers == [{"package": "moderation superspreaders"}, {"package": "superspreaders"}]
    assert "All 32 packages" in said(reply) and "left out: Tax on amplification, Fines" in said(reply)
    assert "reaches a cut of 90%" in said(results(call, "search", f"{DUTIES}&{COSTS}&package_target=0.9"))


def test_half_a_search_names_no_winner(call):
    assert results(call, "search", f"{DUTIES}&{COSTS}&cost_fine=0")["content"] == []


def test_a_cost_is_read_as_money(call):
    def answer(text):
        return call(
            "answer", query=f"{PLATFORM}&cost_fine=7", details={"name": "cost", "of": "fine", "text": text}
        )

    assert answer("€2.5m")["changes"] == {"cost_fine": "2500000"}
    assert answer("")["changes"] == {"cost_fine": None} and len(answer("1,200")["choices"]) == 2
    assert "Fines (cost_fine)" in answer("-3")["error"] and "USD" in answer("$3")["error"]


@pytest.mark.parametrize("seed", range(200, 224))
def test_every_page_and_analysis_is_sound_with_a_seeded_package(call, seed):
    package = seeded_package(seed)
    changes = {f"size_{name}": size for name, size in package.sizes.items() if name != "tax"}
    changes |= {"package": [*package.options, "fine"], "tau": package.sizes.get("tax"), "cost_fine": seed % 3}
    changes |= {
        "users": 10 ** (seed % 9),
        "unit_value": 50,
        "package_target": 0.2,
        "package_years": 1 + seed % 3,
    }
    query = write_link(Scenario("conserving", package.scenario.parameters).changed(changes), c1="b=1")
    for slug in ("options", "brief", "compare"):
        assert_sound(page(call, query, slug))
    for kind in ("search", "range", "package"):
        assert_sound(results(call, kind, query), kind != "range")


def test_the_brief_and_compare_tell_the_same_story(call):
    sentence, brief = headline(page(call, DUTIES)), page(call, DUTIES, "brief")
    assert sentence in said(brief) and sentence in said(results(call, "brief", DUTIES))
    tables = (next(widgets(reply["content"], "Table")) for reply in (brief, page(call, DUTIES)))
    assert next(tables) == next(tables)
    compared = said(page(call, f"{DUTIES}&size_fine=2&c1={PLATFORM.replace('&', '%26')}", "compare"))
    assert sentence in compared and "Size: Fines" in compared and "No input differs" not in compared


def test_the_briefs_bottom_line_says_when_a_package_is_not_worth_its_cost(call):
    reply = results(call, "brief", f"{PLATFORM}&package=counter_speech&{COSTS}")
    assert "it makes a net loss of €1.83 million a year" in said({"content": reply["content"][0]})


def test_the_bars_of_who_gains_add_up_where_the_tax_wastes_much(call):
    _, chart = widgets(page(call, "package=tax&tau=1", "brief")["content"], "Chart")
    gained, lost = (trace["x"] for trace in chart["figure"]["data"][:2])
    *parts, net = (gain or loss or 0 for gain, loss in zip(gained, lost, strict=True))
    assert net < 0 and sum(parts) == pytest.approx(net, rel=1e-4)


@pytest.mark.parametrize("code", CODES)
def test_a_spreadsheet_takes_the_longest_name_of_a_package(call, code):
    with speaking(load(code)):
        name = labelled(BEST, titles(OPTION_NAMES))
    content = call("spreadsheet", details={"rows": [[name]]})["content"]
    assert openpyxl.load_workbook(io.BytesIO(b64decode(content))).active["A1"].value == name


def test_the_table_downloads_as_numbers_and_imports_again(call):
    link = f"{DUTIES}&{COSTS}"
    reply = call("export", details={"kind": "options", "scenarios": [{"name": "=1+1", "link": link}]})
    content = b64decode(reply["content"])
    book = openpyxl.load_workbook(io.BytesIO(content))
    headings, *rows = book["Options"].values
    last = dict(zip(headings, rows[-1], strict=True))
    real = hsdash.options(
        preset="platform", option=dict.fromkeys(["limit", "moderation", "superspreaders"])
    ).package.real
    assert [row[0] for row in rows] == [*OPTION_NAMES, "package"]
    assert (last["net"], last["cost"], last["sums_are_in"]) == (pytest.approx(real.net), 16e6, "EUR")
    assert "lawful speech" in str(list(book["Notes"].values))
    (named,) = read_file(content).scenarios
    assert (named.name, named.scenario) == ("=1+1", read_link(link).scenario)
