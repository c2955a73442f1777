import json
import re
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from hsdash.model.parameters import INPUTS, READINGS
from hsdash.scenario.links import write_link
from hsdash.scenario.package import OPTION_NAMES, SIZE_OF
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import Scenario
from hsdash.web.pages import PAGES, SETTINGS
from hsdash.web.pages.lessons.course import LESSONS
from hsdash.web.pages.lessons.step import SLIDERS
from tests import oracle

# Learn has none until a lesson is chosen, nor Your case until it has a series or a level.
WITHOUT_CHARTS = ("case", "learn", "model")


def widgets(node, kind):
    if isinstance(node, dict) and node.get("type") == kind:
        yield node["props"]
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from widgets(child, kind)


def assert_sound(reply, has_charts=True):
    assert (reply.get("error"), reply.get("problems", [])) == (None, [])
    assert not re.search(r"\b(nan|NaN|inf|Infinity)\b", json.dumps(reply["content"]))
    charts = list(widgets(reply["content"], "Chart"))
    assert bool(charts) == has_charts
    for chart in charts:
        assert any(trace["x"] for trace in chart["figure"]["data"] if "meta" in trace), chart["name"]
        for axis in ("xaxis", "yaxis"):
            start, end = chart["figure"]["layout"][axis]["range"]
            assert start != end, chart["name"]


def something_tried(step):
    return step.target or ("fine" if step.control == "package" else 0.02)


def test_soundness_needs_a_chart(call):
    with pytest.raises(AssertionError):
        assert_sound(call("render", page="model"))


def test_every_input_has_a_slider_and_no_option_shadows_one(call):
    sliders = list(widgets(call("render", language="none")["wording"], "Slider"))
    sizes = [slider["name"] for slider in sliders if slider.get("heading")]
    assert sizes == [spec.name for spec in SIZE_OF.values()]
    sliders = [slider for slider in sliders if not slider.get("heading")]
    assert sorted(slider["name"] for slider in sliders) == sorted(INPUTS)
    assert all(slider["title"] and slider["symbol"] and slider["meaning"] for slider in sliders)
    assert not set(SETTINGS) & {*INPUTS, "v", "model"}


@pytest.mark.parametrize("page", PAGES)
def test_every_page_shows_every_preset(call, page):
    for preset in PRESETS.values():
        has_charts = page not in WITHOUT_CHARTS or (page == "case" and preset.scenario.is_from_today)
        assert_sound(call("render", page=page, query=write_link(preset.scenario, c1="b=1")), has_charts)


@pytest.mark.parametrize("seed", range(48))
def test_pages_are_sound_across_the_ranges_and_at_their_corners(call, seed):
    rng, extended = np.random.default_rng(seed), seed >= 24
    scenario = Scenario(
        READINGS[seed % 2], oracle.random_parameters(rng, seed % 3, extended), rng.choice([None, 0, 0.1, 10])
    )
    query = write_link(
        scenario, c1="v=1", pin="v=1&b=1", boost=0.4, gain=seed % 5 * extended, review=seed % 4 * 30
    )
    for page in PAGES:
        assert_sound(call("render", page=page, query=query), page not in WITHOUT_CHARTS)
    for kind in ("uncertainty", "map"):
        part = call("batch", query=query, details={"kind": kind, "index": 0})["part"]
        reply = call("results", query=query, details={"kind": kind, "parts": [part]})
        assert_sound(reply, "Every draw breaks down" not in str(reply))


def test_each_lesson_teaches_what_the_model_gives():
    """The takeaways are written for these answers."""
    answers = [
        [step.prediction.choices[step.right_answer()].text for step in lesson.steps] for lesson in LESSONS
    ]
    assert answers == [
        ["Yes", "No", "It stays the same"],
        ["It rises", "It falls", "Yes"],
        ["It falls", "It rises", "No"],
        ["Yes", "No", "Yes"],
        ["It rises", "It falls", "It stays the same"],
        ["It falls", "No", "Yes"],
        ["No", "Treasury", "No"],
    ]


@pytest.mark.parametrize("lesson", range(len(LESSONS)))
def test_a_lesson_holds_up_wherever_its_control_goes(call, lesson):
    for number, step in enumerate(LESSONS[lesson].steps, 1):
        spec = SLIDERS.get(step.control)
        others = READINGS if step.control == "model" else ["", *OPTION_NAMES, "+".join(OPTION_NAMES)]
        for value in np.linspace(spec.low, spec.high, 5) if spec else others:
            query = f"lesson={lesson + 1}&step={number}&guess=a&reveal=1&try_{step.control}={value}"
            assert_sound(call("render", page="learn", query=query))


def test_a_question_takes_its_numbers_from_its_step():
    steps = [step for lesson in LESSONS for step in lesson.steps]
    for step in steps:
        assert not re.search(
            r"[0-9]|doubl|tripl|halv", re.sub(r"{.*?}", "", step.prediction.question.english)
        )
    assert steps[0].question == "If contagion falls from 0.3 to 0.12, does hate die out?"
    moved = replace(steps[0], start=steps[0].start.moved("beta0", 0.5), target=0.1)
    assert moved.question == "If contagion falls from 0.5 to 0.1, does hate die out?"
    cure = LESSONS[3].steps[2]
    later = replace(cure.start, plan=replace(cure.start.plan, tax_start=300, tax_days=40))
    assert "0.35 for 40 days" in replace(cure, start=later).question
    assert "from day 300, but only for 40 days" in cure.setup(later)


@pytest.mark.parametrize(
    ("page", "query", "reading", "skipped"),
    [
        ("", "", "published", 8),
        ("", "model=conserving", "conserving", 8),
        ("tipping", "b=0.3", "conserving", 1),
    ],
)
def test_a_chart_out_of_view_keeps_the_reading_that_its_exports_name(call, page, query, reading, skipped):
    def charts(**request):
        return list(widgets(call("render", page=page, query=query, **request)["content"], "Chart"))

    in_view = charts()
    out_of_view = charts(unseen=[chart["name"] for chart in in_view])
    assert [chart["figure"] for chart in out_of_view].count(None) == skipped
    assert [chart["reading"] for chart in out_of_view] == [chart["reading"] for chart in in_view]
    assert {chart["reading"] for chart in out_of_view} == {reading}


def test_a_pinned_line_keeps_its_own_reading(call):
    content = call("render", query="pin=model%3Dconserving&pin_name=No+tax")["content"]
    pinned = {
        chart["name"]: chart["figure"]["layout"]["meta"].get("readings")
        for chart in widgets(content, "Chart")
    }
    assert "Spreaders (I) at the end, share of the starting population" in str(content)
    assert pinned["spreaders"] == pinned["victims"] == ["conserving", "published", "published"]
    assert pinned["reaction"] == pinned["regulation"] == ["conserving", *["published"] * 3]


def every_result(call, query):
    part = call("batch", query=query, details={"kind": "uncertainty"})["part"]
    yield call("results", query=query, details={"kind": "uncertainty", "parts": [part]})["content"]
    for page in ("", "robustness", "compare"):
        yield call("render", page=page, query=query)["content"]
    for lesson, step in ((2, 1), (2, 3), (5, 1)):
        tried = "guess=a&try_a=2&try_tau=0.1&try_horizon=400"
        yield call("render", page="learn", query=f"lesson={lesson}&step={step}&{tried}")["content"]


def test_as_printed_no_share_is_said_to_be_of_people(call):
    shares = 0
    for content in every_result(call, "horizon=250&tau=0.05&c1=b%3D1&pin=horizon%3D250"):
        assert not re.search(r"(%|shares?) of people", str(content), re.IGNORECASE)
        for chart in widgets(content, "Chart"):
            meaning = chart["figure"]["layout"]["meta"]
            if meaning["yShare"] and not meaning["y"].startswith(("Chance", "Share of draws")):
                shares += 1
                assert "of the starting population" in meaning["y"], chart["name"]
                assert meaning["x"] == "Day" or "on day 250" in meaning["y"], chart["name"]
    assert shares > 12


@pytest.mark.parametrize("speed", [0.165, 0.18, 0.25])
def test_a_leak_offers_the_other_reading_as_a_breakdown_does(call, speed):
    def offers(content):
        return [link["look"] for link in widgets(content, "Link") if link["children"].startswith("Switch to")]

    after_breakdown = offers(call("render", query="theta=0.1")["content"])
    draws, explore, robustness, compare, *_ = every_result(call, f"gamma_r={speed}")
    for content in (draws, explore, robustness, compare):
        assert "population leaks away" in str(content) and "No tax is needed" not in str(content)
        assert offers(content) == after_breakdown == ["button primary"]


@pytest.mark.parametrize("tau", np.linspace(0, 0.1, 41).round(4).tolist())
def test_the_parts_of_the_cost_add_up_as_shown(call, tau):
    content = call("render", page="learn", query=f"lesson=3&step=1&guess=a&try_tau={tau}")["content"]
    said = re.search(
        r"Harm of (\S+), plus waste of (\S+), less revenue of (\S+), .*? of (\S+)\.", str(content)
    )
    harm, waste, revenue, total = map(Decimal, said.groups())
    assert harm + waste - revenue == total
    (chart,) = widgets(content, "Chart")
    for bars in chart["figure"]["data"]:
        *parts, whole = (Decimal(text.replace("−", "-")) for text in bars["text"])
        assert sum(parts) == whole
    assert whole == total
