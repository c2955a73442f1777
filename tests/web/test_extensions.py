"""The inputs beyond the paper, wherever a user meets them."""

import io
import json
import re
from base64 import b64decode

import numpy as np
import pytest
from openpyxl import load_workbook

import hsdash
from hsdash.model.parameters import BEYOND, UNCERTAIN
from hsdash.scenario.files import read_file
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.scenario import Scenario
from hsdash.solver.jobs import UncertaintyJob
from tests import oracle
from tests.web.test_pages import assert_sound, widgets

ON = {"hidden": 0.3, "rival_share": 0.2, "super_moderation": 2, "protection": 0.2, "background": 0.0005}
TRAITS = {"rival_gamma": 2, "rival_moderation": 0.1, "mobility": 4, "super_share": 0.2, "super_spread": 0.9}
ANALYSES = [["solve"], ["sensitivity"], ["uncertainty", "--draws", "32"], ["tipping"]]


def flags(changes):
    return [part for name, value in changes.items() for part in ("--set", f"{name}={value}")]


def test_they_travel_in_links_and_files(call):
    scenario = Scenario("conserving").changed(ON | TRAITS)
    assert set(scenario.changes()) == set(BEYOND) and read_link(write_link(scenario)).scenario == scenario
    for kind in ("json", "workbook"):
        saved = [{"name": "X", "link": write_link(scenario)}]
        content = b64decode(call("export", details={"kind": kind, "scenarios": saved})["content"])
        assert read_file(content).scenarios[0].scenario == scenario


@pytest.mark.parametrize("model", ["published", "conserving"])
def test_seeded_draws_are_as_released(cli, model):
    out = cli("uncertainty", "--model", model, "--draws", 128, "--json")[1]
    released = {"published": (0.3701989674, 0.1269558759), "conserving": (0.05449077232, 0.03531335968)}[
        model
    ]
    assert (out["robust_tax"], out["tau"]["p50"]) == pytest.approx(released, rel=1e-7)


@pytest.mark.parametrize("command", ANALYSES)
def test_traits_change_nothing_while_their_extension_is_off(cli, command):
    model = [] if command == ["tipping"] else ["--model", "conserving"]
    plain, with_traits = (cli(*command, *model, *flags(changes), "--json")[1] for changes in ({}, TRAITS))
    assert plain | {"parameters": None} == with_traits | {"parameters": None} and "left_out" not in plain


@pytest.mark.parametrize("command", ANALYSES)
def test_a_command_that_leaves_them_out_says_so(cli, command):
    plain, out = (cli(*command, *flags(changes), "--json")[1] for changes in ({}, ON))
    assert out.pop("left_out") == list(ON) and plain | {"parameters": None} == out | {"parameters": None}
    text = " ".join(cli(*command, "--set", "hidden=0.3")[1].split())
    assert "out what you have added to the paper: Hidden amplification (e)." in text
    assert "--model conserving" in text


def test_python_a_breakdown_and_a_workbook_say_so_too(call, cli):
    assert hsdash.solve(theta=0.1, hidden=0.3).left_out == ["hidden"]
    assert hsdash.solve("conserving", hidden=0.3).left_out == []
    assert cli("sensitivity", "--input", "super_moderation", "--json")[1]["left_out"] == ["super_moderation"]
    reply = call("export", details={"kind": "workbook", "scenarios": [{"name": "X", "link": "hidden=0.3"}]})
    headings, first, *_ = load_workbook(io.BytesIO(b64decode(reply["content"])))["Outcomes"].values
    assert first[headings.index("left_out")] == "hidden"


@pytest.mark.parametrize(
    ("page", "query"),
    [
        *((page, "hidden=0.3") for page in ("", "tipping", "robustness", "compare")),
        ("", "hidden=0.3&theta=0.1"),
        ("tipping", "hidden=0.3&model=conserving"),
        ("robustness", "map_x=hidden"),
        ("robustness", "panel=hidden"),
        ("", "model=conserving&pin=hidden%3D0.3"),
        ("compare", "model=conserving&c1=hidden%3D0.3"),
    ],
)
def test_a_page_that_leaves_them_out_says_so_and_offers_the_other_reading(call, page, query):
    content = call("render", page=page, query=query)["content"]
    assert re.search(r"leaves? out what .{0,20} to the paper: Hidden amplification", str(content))
    assert any("conserving" in str(link["changes"]) for link in widgets(content, "Link"))


def test_the_brief_uses_them_and_says_that_its_comparison_does_not(call):
    content = str(call("render", page="brief", query="hidden=0.5")["content"])
    assert "The best tax, 0.0714" in content  # twice 0.0357, as half of it is evaded
    assert re.search(r"leaves out what .{0,20} to the paper: Hidden amplification", content)


def test_an_extension_that_is_on_joins_the_uncertain_inputs(call, cli):
    changes = ["--model", "conserving", *flags({"hidden": 0.5, "rival_share": 0.1})]
    joined = {*UNCERTAIN, "hidden", "rival_share", "rival_gamma", "rival_moderation", "mobility"}
    assert {row["input"] for row in cli("sensitivity", *changes, "--json")[1]["ranking"]} == joined
    only_hidden = ["--spread", "0", "--spread", "hidden=0.2", "--draws", 128, "--sobol", "--json"]
    out = cli("uncertainty", *changes, *only_hidden)[1]
    assert set(out["sobol"]["inputs"]) == joined
    assert out["sobol"]["inputs"]["hidden"]["total"]["index"] == pytest.approx(1, abs=0.05)
    # The tax that the platform feels is (1 − e)·τ, and e runs from 0.4 to 0.6.
    assert out["tau"]["p95"] / out["tau"]["p05"] == pytest.approx(0.59 / 0.41, rel=0.02)
    assert "while rival_share is off" in cli("uncertainty", "--spread", "mobility=0.1")[2]
    page = call("render", page="robustness", query="model=conserving&hidden=0.5")["content"]
    sliders = {slider["name"] for slider in widgets(page, "Slider")}
    assert "spread_hidden" in sliders and "spread_mobility" not in sliders


def test_a_draw_keeps_the_extended_paths(call):
    p = Scenario("conserving").changed(ON).parameters
    (record,) = UncertaintyJob("conserving", p, (0,) * len(p.uncertain), 1, 0).batch(0)
    solution = hsdash.solve("conserving", **ON)
    for paths, outcome in zip(record["paths"], (solution.laissez_faire, solution.optimum), strict=True):
        _, _, I, _, H = oracle.extended_path(p, outcome.gamma, [0, p.horizon])
        assert paths[:, -1].astype(float) == pytest.approx([I[-1], H[-1]], rel=2e-3)
    query = write_link(Scenario("conserving", p))
    parts = [call("batch", query=query, details={"kind": "sobol", "index": i})["part"] for i in range(8)]
    assert_sound(call("results", query=query, details={"kind": "sobol", "parts": parts}))


@pytest.mark.parametrize("model", ["published", "conserving"])
@pytest.mark.parametrize("beta0", [0.02, 0.1, 0.147, 0.15, 0.3])
@pytest.mark.parametrize("background", [1e-9, 0.0005])
def test_with_hate_from_outside_nothing_says_that_hate_dies_out(call, cli, model, beta0, background):
    changes = {"model": model, "beta0": beta0, "background": background}
    said = [cli(command, *flags(changes))[1] for command in ("solve", "tipping", "stress")]
    for page in ("", "stress", "tipping", "robustness", "compare", "brief"):
        reply = call("render", page=page, query=write_link(Scenario().changed(changes)), unseen=["regimes"])
        said.append(json.dumps(reply["content"]))
    assert not re.search(r"dies?\s+out", " ".join(said))


def test_with_a_rival_explore_shows_where_the_hate_is(call):
    content = call("render", query="model=conserving&rival_share=0.2&mobility=4&tau=0.0357")["content"]
    assert "hate moves to the rival, whose share of it goes from" in str(content)
    (figures,) = widgets(content, "Figures")
    assert [figures["figures"][-1][key] for key in ("title", "before", "value")] == [
        "Hate on the rival",
        "39%",
        "56%",
    ]
    chart = next(chart for chart in widgets(content, "Chart") if chart["name"] == "rival")
    here, there, totals = chart["figure"]["data"]
    assert there["x"][0] == pytest.approx(0.387326 * 0.0398648, rel=1e-3)
    shown = np.array(
        [[float(re.search(r"[\d.]+", text)[0]) for text in trace["text"]] for trace in (here, there, totals)]
    )
    assert shown[0] + shown[1] == pytest.approx(shown[2])
    assert "rival" not in str(call("render", query="model=conserving")["content"])


def test_where_no_tax_is_drawn_nothing_is_said_of_the_peak_under_one(call):
    fleeing = "model=conserving&rival_share=0.2&mobility=4"
    assert "With no tax, the peak is 26%." in str(call("render", query=fleeing)["content"])
    assert "and 28% with yours" in str(call("render", query=f"{fleeing}&tau=0.0357")["content"])
