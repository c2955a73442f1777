"""Pages in a made-up language with no letters, so that whatever missed the catalogue stands out."""

import re
from dataclasses import replace

import pytest

from hsdash.language.catalogues import load
from hsdash.scenario.links import write_link
from hsdash.scenario.presets import PRESETS
from hsdash.series.examples import EXAMPLES
from hsdash.web.pages import PAGES
from hsdash.web.pages.lessons.course import LESSONS
from hsdash.web.requests import callbacks
from hsdash.words.paper_check import CITATION
from tests.web.test_case import fit, upload
from tests.web.test_pages import something_tried

# The fields that hold something for a program. Every other string is read or heard.
UNSHOWN = {
    *(
        "namespace",
        "type",
        "className",
        "key",
        "look",
        "name",
        "page",
        "scenario",
        "settings",
        "changes",
        "tag",
    ),
    *(
        "command",
        "kind",
        "plan",
        "detail",
        "start",
        "usual",
        "reading",
        "readings",
        "sets",
        "basis",
        "standIn",
    ),
    *("mode", "line", "marker", "textposition", "textfont", "hoverinfo", "fill", "fillcolor", "colorscale"),
    *("layer", "ticks", "hovermode", "barmode", "hoverformat", "tickformat", "constraintext", "error_x"),
    *("style", "link", "fields", "names", "field", "languages", "language", "months", "points", "asked"),
    *("messages", "plurals", "tickcolor", "linecolor", "gridcolor", "zerolinecolor", "value"),
    *("holds", "assumed", "stops", "picks", "covers", "slugs", "among", "of", "assumedTax"),
}
NEUTRAL = re.compile(
    rf"{re.escape(CITATION)}|brief\?\S*|hsdash\S*|docs/\S*|%\{{\w+\}}|</?(br|extra)>|\bund\b|γmax|\d\.\d\.\d"
    r"|\b[A-Z]{3}\b.*"  # a currency, which Babel names
)


def placeholders_of(text):
    return " ".join(["§", *re.findall(r"\{.*?\}", text)])


@pytest.fixture(scope="module")
def wordless():
    german = load("de")
    plurals = {key: {"other": placeholders_of(forms["other"])} for key, forms in german.plurals.items()}
    return replace(german, messages={key: placeholders_of(key) for key in german.messages}, plurals=plurals)


@pytest.fixture(autouse=True)
def speak_it(monkeypatch, wordless):
    monkeypatch.setattr(callbacks, "language_for", lambda _: wordless)


def shown(node, key=""):
    if isinstance(node, str):
        yield node
    elif isinstance(node, list):
        labels = [label for _, label in node] if key in ("choices", "examples") else node
        yield from (text for item in labels for text in shown(item))
    elif key == "attributes":
        yield node.get("aria-label", "")
    elif isinstance(node, dict) and node.get("type") not in ("Code", "Cite") and node.get("tag") != "math":
        hidden = UNSHOWN - {"value"} if "before" in node or "example" in node else UNSHOWN
        yield from (text for name, item in node.items() if name not in hidden for text in shown(item, name))


def english_in(reply):
    """Words, and numbers with English marks."""
    assert "error" not in reply
    texts = [NEUTRAL.sub("", text) for text in shown(reply)]
    assert any("§" in text for text in texts)
    return {text for text in texts if re.search(r"[A-Za-z]{3}|\d\.\d{1,2}\b|\b0\.\d|\d%", text)}


OWN_CASE = {"users": "50m", "unit_value": 100, "currency": "EUR", "from_data": "unit_value stated 100"}
EXTRAS = [
    {},
    OWN_CASE
    | {"level": 0.004, "gain": 0.5, "c1": "v=1&b=0.3&hidden=0.2", "pin": "v=1&b=1", "panel": "hidden"},
    {"level": 0.0002, "boost": 0.35, "c1": "v=1&theta=0.1", "panels_of": "tax", "example": 0, "xi": 0.05},
    OWN_CASE
    | {"package": "tax fine literacy", "cost_fine": 5, "package_target": 0.2, "c1": "v=1&package=limit"},
    {"today_outside": 0.3, "c1": "v=1&today_level=0.4", "pin": "v=1&today_level=0.01&a=0", "phi": 0},
]


@pytest.mark.parametrize("slug", [slug for slug in PAGES if slug != "learn"])
def test_no_page_has_english_left(call, slug):
    for preset in PRESETS.values():
        for extras in EXTRAS:
            query = write_link(preset.scenario, **extras)
            assert english_in(call("render", page=slug, query=query)) == set()
    assert english_in(call("render", page=slug, query="theta=0.1", language="en")) == set()


def test_no_lesson_has_english_left(call):
    assert english_in(call("render", page="learn")) == set()
    for number, lesson in enumerate(LESSONS, 1):
        for place, step in enumerate(lesson.steps, 1):
            query = f"lesson={number}&step={place}&guess=a&try_{step.control}={something_tried(step)}"
            for ending in ("", "&reveal=1"):
                assert english_in(call("render", page="learn", query=query + ending)) == set()


@pytest.mark.parametrize("kind", ["uncertainty", "brief", "sobol", "map", "search", "range", "package"])
@pytest.mark.parametrize("case", ["model=conserving&map_of=fall", "today_level=0.06&users=5m&unit_value=9"])
@pytest.mark.parametrize("package", ["", "&package=tax+fine"])
def test_no_analysis_has_english_left(call, kind, case, package):
    query = f"{case}&draws=32&tau=0.01{package}&cost_tax=0&cost_fine=9&package_target=0.01"
    batches = range(8 if kind == "sobol" else 1)
    parts = [call("batch", query=query, details={"kind": kind, "index": index})["part"] for index in batches]
    assert english_in(call("results", query=query, details={"kind": kind, "parts": parts})) == set()


@pytest.mark.parametrize("example", EXAMPLES)
def test_no_example_or_fit_has_english_left(call, example):
    reading = call("series", details={"example": example})
    assert english_in(reading) == english_in(fit(call, reading["points"])) == set()


def test_no_column_that_we_name_and_no_error_has_english_left(call):
    assert english_in(upload(call, "X,2001,2002,2003,2004\nA,1,2,3,4\nB,2,,4,5")) == set()
    assert english_in(upload(call, "1,5,7\n2,6,9\n3,7,8")) == set()
    assert english_in(call("read", query="b=x&a=99&xi=&r=1 2&V0=1")) == set()
