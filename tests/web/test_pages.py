import json
import re

import numpy as np
import pytest

from hsdash.model.parameters import INPUTS, READINGS
from hsdash.scenario.links import write_link
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import Scenario
from hsdash.web.lessons.course import LESSONS
from hsdash.web.pages import OPTIONS, PAGES
from hsdash.web.pages.learn import TRIED
from tests import oracle


def widgets(node, kind):
    if isinstance(node, dict) and node.get("type") == kind:
        yield node["props"]
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from widgets(child, kind)


def assert_sound(reply):
    assert (reply.get("error"), reply.get("problems", [])) == (None, [])
    assert not re.search(r"\b(nan|NaN|inf|Infinity)\b", json.dumps(reply["content"]))
    for chart in widgets(reply["content"], "Chart"):
        for axis in ("xaxis", "yaxis"):
            start, end = chart["figure"]["layout"][axis]["range"]
            assert start != end, chart["name"]


def test_every_input_has_a_slider_and_no_option_shadows_one(http):
    sliders = list(widgets(http.get("/_dash-layout").json, "Slider"))
    assert sorted(slider["name"] for slider in sliders) == sorted(INPUTS)
    assert all(slider["title"] and slider["symbol"] and slider["meaning"] for slider in sliders)
    assert not {option.name for option in OPTIONS} & {*INPUTS, "v", "model"}


@pytest.mark.parametrize("page", PAGES)
def test_every_page_shows_every_preset(call, page):
    for preset in PRESETS.values():
        assert_sound(call("render", page=page, query=write_link(preset.scenario)))


@pytest.mark.parametrize("seed", range(24))
def test_pages_are_sound_across_the_ranges_and_at_their_corners(call, seed):
    rng = np.random.default_rng(seed)
    scenario = Scenario(
        READINGS[seed % 2], oracle.random_parameters(rng, corners=seed % 3), rng.choice([None, 0, 0.1, 10])
    )
    query = write_link(scenario, c1="v=1", pin="v=1&b=1", boost=0.4)
    for page in PAGES:
        assert_sound(call("render", page=page, query=query))
    for kind in ("uncertainty", "map"):
        part = call("batch", query=query, details={"kind": kind, "index": 0})["part"]
        assert_sound(call("results", query=query, details={"kind": kind, "parts": [part]}))


def test_each_lesson_teaches_what_the_model_gives():
    """The takeaways are written for these answers."""
    answers = [[step.prediction.choices[step.right_answer()] for step in lesson.steps] for lesson in LESSONS]
    assert answers == [
        ["Yes", "No", "It stays the same"],
        ["It rises", "It falls", "Yes"],
        ["It falls", "It rises", "No"],
        ["Yes", "No", "Yes"],
        ["It rises", "It falls", "It stays the same"],
    ]


@pytest.mark.parametrize("lesson", range(5))
def test_a_lesson_holds_up_wherever_its_control_goes(call, lesson):
    for number, step in enumerate(LESSONS[lesson].steps, 1):
        control = TRIED[step.control]
        for value in READINGS if step.control == "model" else np.linspace(control.low, control.high, 5):
            query = f"lesson={lesson + 1}&step={number}&guess=a&reveal=1&{control.name}={value}"
            assert_sound(call("render", page="learn", query=query))


@pytest.mark.parametrize("page", ["", "tipping"])
def test_a_chart_out_of_view_keeps_the_reading_that_its_exports_name(call, page):
    def readings(**request):
        charts = widgets(call("render", page=page, **request)["content"], "Chart")
        return {chart["name"]: chart.get("reading") for chart in charts}

    in_view = readings()
    assert readings(unseen=list(in_view)) == in_view
