"""One platform through every page: in its own level, its people and its money."""

import io
import re
from base64 import b64decode

import numpy as np
import pytest
from openpyxl import load_workbook

from hsdash.scenario.case import Case
from hsdash.scenario.links import write_link
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import Solved, solve_scenario
from hsdash.web.pages import PAGES
from tests import oracle
from tests.web.test_case import SIZED, bottom_line, results, said
from tests.web.test_pages import assert_sound, widgets

PLATFORM = write_link(preset("platform"))
MODEL_NUMBER = re.compile(r"(?<![\d€])0\.0\d+(?!\d*%)")


def charts_in(reply):
    return {chart["name"]: chart["figure"] for chart in widgets(reply["content"], "Chart")}


def series(figure, name):
    (trace,) = (each for each in figure["data"] if each.get("name") == name and "meta" in each)
    return trace


def unfolded(node):
    """Without what is one click away."""
    if isinstance(node, dict):
        return {} if node.get("type") == "Details" else {key: unfolded(each) for key, each in node.items()}
    return [unfolded(each) for each in node] if isinstance(node, list) else node


@pytest.mark.parametrize("page", ["", "case", "stress", "compare", "brief"])
def test_every_page_tells_of_the_same_tax_and_the_same_cut(call, page):
    text = said(call("render", page=page, query=PLATFORM))
    assert "€248,000 a year for each 1% of extra spread" in text and "by 12%" in text
    assert "158,000" in text and "no hate to cut" not in text


def test_the_lead_chart_starts_from_today_in_people(call):
    figure = charts_in(call("render", query=PLATFORM))["spreaders"]
    taxed = series(figure, "Best tax")
    assert set(series(figure, "No tax")["y"]) == {taxed["y"][0]} == {180_000}
    assert taxed["y"][-1] == pytest.approx(158_500, rel=3e-3) and taxed["meta"] == "Optimal tax"


def test_explore_says_how_soon_and_warns_only_of_a_real_overshoot(call):
    text = said(call("render", query=PLATFORM))
    assert "within 7 days" in text and "to −13% on day 48" in text and "assumed to be 50%" in text
    text = said(call("render", query="today_level=0.0002&today_outside=0.5"))
    assert "overshoots" not in text and "given as 50%" in text


def test_the_bottom_line_has_one_tax_its_range_and_its_timing(call):
    text = bottom_line(call, PLATFORM)
    assert text.count("€") == 1 and "the 180,000 spreaders" in text and "within 7 days" in text
    assert re.search(r"by \d+% to \d+% in nine cases", text) and "is an illustration" in text


@pytest.mark.parametrize("case", [PLATFORM, SIZED, SIZED.replace("conserving", "published")])
def test_with_money_no_headline_figure_table_or_axis_is_in_model_units(call, case):
    other = f"{case}&alpha=5".replace("&", "%26")
    query = f"{case}&tau=0.003&c1={other}&pin={other}&gain=0.5&boost=0.03&panels_of=tax"
    replies = [call("render", page=page, query=query) for page in PAGES if page not in ("learn", "model")]
    for reply in [*replies, *(results(call, kind, query) for kind in ("uncertainty", "brief", "map"))]:
        content = unfolded(reply["content"])
        leading = [each["children"] for each in widgets(content, "H1")]
        leading += [each["rows"] for each in widgets(content, "Table")]
        for row in widgets(content, "Figures"):
            leading += [each["value"] for each in row["figures"] if "lost at" not in each["title"]]
        assert not MODEL_NUMBER.search(re.sub(r"From \S+ up to \S+ a day", "", str(leading)))
        for name, figure in charts_in(reply).items():
            meaning = " ".join(str(each) for each in figure["layout"]["meta"].values())
            assert not re.search(r"model units|\(τ|\(γ\)|share of people|starting population", meaning), name


def test_model_units_are_one_option_away(call):
    reply = call("render", query=f"{PLATFORM}&units=model")
    assert "The best tax, 0.0046, would" in said(reply) and reply["sidebar"]["taxScale"] is None
    assert series(charts_in(reply)["spreaders"], "No tax")["y"][0] == 0.004


def test_no_page_calls_the_best_tax_optimal(call):
    for page in PAGES.keys() - {"model"}:  # which quotes the paper
        text = re.sub(r'"meta": "[^"]*"', "", said(call("render", page=page, query="c1=b%3D1&pin=b%3D1")))
        assert not re.search(r"optimal tax\b", text, re.IGNORECASE)


@pytest.mark.parametrize(
    ("name", "language", "text", "value"),
    [
        ("tau", "en", "€270,000", 0.005), ("tau", "en", "270k", 0.005), ("tau", "de", "270.000 €", 0.005),
        ("boost", "fr", "0,27 M", 0.005), ("today_level", "en", "0.3", 0.003),
        ("today_level", "de", "0,125 %", 0.00125),
        ("today_boost", "en", "150", 1.5), ("stress_today_outside", "en", "70%", 0.7),
    ],
)  # fmt: skip
def test_a_box_reads_what_is_typed_in_the_unit_that_it_shows(call, name, language, text, value):
    query = SIZED.replace("50m", "54m")
    reply = call("check", query=query, language=language, details={"name": name, "text": text})
    assert float((reply["scenario"] | reply["settings"])[name]) == value


@pytest.mark.parametrize(
    ("text", "cause"), [("$5", "is in USD"), ("-1", "from 0 to 540 000 000"), ("lots", "not an amount")]
)
def test_a_bad_sum_is_refused_in_money(call, text, cause):
    assert cause in call("check", query=PLATFORM, details={"name": "tau", "text": text})["error"]


def test_the_best_tax_as_it_is_printed_can_be_typed_back_even_on_a_cliff(call):
    query = f"{PLATFORM}&today_outside=0"
    text = said(call("render", query=query))
    assert "sits on a cliff" in text
    typed = re.search(r"The best tax, (€[\d,]+) a year", text)[1]
    tau = call("check", query=query, details={"name": "tau", "text": typed})["scenario"]["tau"]
    assert "does as well as the best tax" in said(call("render", query=f"{query}&tau={tau}"))


def test_the_sidebar_follows_what_each_page_computes(call):
    def derived(page, model):
        return call("render", page=page, query=f"model={model}&today_level=0.004")["sidebar"]["derived"]

    assert derived("", "conserving")["beta0"] == derived("stress", "published")["beta0"] == "0.0712"
    assert derived("", "published") is derived("tipping", "conserving") is None
    for page, model in (("", "published"), ("tipping", "conserving")):
        text = said(call("render", page=page, query=f"model={model}&today_level=0.004"))
        assert re.search(r"leaves? out [^.]*Spreaders today", text)


@pytest.mark.parametrize("page", ["", "case", "stress", "robustness", "compare", "brief"])
def test_a_today_that_cannot_exist_is_explained_on_every_page(call, page):
    reply = call("render", page=page, query="today_level=0.1")
    assert "cannot last with these inputs: at 6.17%" in said(reply) and not charts_in(reply)


def test_compare_keeps_each_platforms_own_level_and_money(call):
    other = "today_level=0.001&users=10m&unit_value=30&currency=EUR".replace("&", "%26")
    drawn = charts_in(call("render", page="compare", query=f"{PLATFORM}&n1=Small&c1={other}"))
    starts = [series(drawn["compare-untaxed"], name)["y"][0] for name in ("Current", "Small")]
    assert starts == [180_000, 10_000]
    assert series(drawn["compare-cost"], "Small")["y"][0] == pytest.approx(0.001 * 2 * 10e6 * 30)
    mixed = charts_in(call("render", page="compare", query=f"{PLATFORM}&c1=today_level%3D0.001"))
    assert series(mixed["compare-untaxed"], "Current")["y"][0] == 0.004


def test_the_map_varies_todays_own_figures_and_counts_what_cannot_hold(call):
    figure = charts_in(results(call, "map", PLATFORM))["map"]
    assert figure["layout"]["meta"]["x"].startswith("Share from outside")
    assert "cannot hold in the grey cells (1 of 24)" in said(results(call, "map", f"{PLATFORM}&map_x=a"))


def test_evidence_with_its_source_is_beside_each_question_and_on_the_model_page(call):
    folds = list(widgets(call("render", page="case")["content"], "Details"))
    sources = [{link["href"] for link in widgets(each, "A")} for each in folds]
    assert len(sources) == 3 and all(sources)
    assert set.union(*sources) == {
        link["href"] for link in widgets(call("render", page="model")["content"], "A")
    }


def test_the_workbook_has_the_timing_and_the_inputs_in_effect(call):
    scenarios = [{"name": "A", "link": PLATFORM}, {"name": "B", "link": "today_level=0.4"}]
    content = call("export", details={"kind": "workbook", "scenarios": scenarios})["content"]
    book = load_workbook(io.BytesIO(b64decode(content)))
    headings, _, best = book["From today"].values
    row = dict(zip(headings, best, strict=True))
    assert (row["half_days"], row["beta0"]) == (7, pytest.approx(0.0712358))
    assert list(book["Outcomes"].values)[-1][2] == "impossible"


@pytest.mark.parametrize("seed", range(32))
def test_pages_are_sound_from_any_today(call, seed):
    rng = np.random.default_rng(seed)
    p = oracle.random_today(rng, seed % 3 == 0, seed % 2)
    case = Case(float(10 ** rng.integers(0, 11)), 10 ** rng.uniform(-6, 12), "CHF") if seed % 4 else Case()
    scenario = Scenario("conserving", p, rng.choice([None, 0, p.today_level]), case)
    query = write_link(scenario, c1=PLATFORM, pin=PLATFORM)
    is_possible = isinstance(solve_scenario(scenario), Solved)
    for page in PAGES.keys() - {"learn", "model"}:
        assert_sound(call("render", page=page, query=query), is_possible or page in ("tipping", "compare"))
    for kind in ("uncertainty", "brief", "map"):
        reply = results(call, kind, query)
        assert_sound(reply, kind != "brief" and "in any of the draws" not in said(reply))
