import re
from typing import get_type_hints

import pytest
from dash import dcc, html
from pydantic import TypeAdapter

from benchmarks.harness import ROOT
from hsdash.web.app import create_app
from hsdash.web.component import Widget
from hsdash.web.components import Command, Link
from hsdash.web.page_settings import Switch, by_name
from hsdash.web.pages import PAGES
from hsdash.web.view import Page, Rendered
from scripts import write_types
from tests.web.test_pages import widgets

SCRIPTS = "".join(file.read_text("utf-8") for file in (ROOT / "assets" / "js" / "components").glob("*.js"))


def test_the_browsers_types_are_the_python_ones():
    """tsc then holds the scripts to them."""
    assert write_types.TARGET.read_text("utf-8") == write_types.typescript(), (
        "run: python3 scripts/run.py types"
    )


@pytest.mark.parametrize("component", Widget.__subclasses__())
def test_both_sides_have_the_same_props(component):
    taken, body = re.search(
        rf"export function {component.__name__}\((.*?)\) {{(.*?)\n}}", SCRIPTS, re.DOTALL
    ).groups()
    reported = re.findall(r"(?:setProps|report\.current)\({ (\w+)", body)
    in_browser = {*re.findall(r"\w+", taken), *reported} - {"setProps"}
    assert in_browser | {"id", "key"} == set(component.available_properties)


def test_a_missing_or_unknown_prop_is_refused():
    with pytest.raises(TypeError, match="Command needs the prop command"):
        Command(label="Undo")
    with pytest.raises(TypeError, match="Link has no prop href"):
        Link(children="Home", href="/")


def test_what_is_sent_has_the_declared_types(call, http):
    query = "c1=b%3D1&lesson=1&guess=a"
    trees = [http.get("/_dash-layout").json, *(call("render", page=slug, query=query) for slug in PAGES)]
    checked = 0
    for component in Widget.__subclasses__():
        hints = get_type_hints(component)
        for props in widgets(trees, component.__name__):
            # Pydantic takes no TypedDict of the standard library before Python 3.12.
            for name in props.keys() - {"figure", "sets", "plan", "presets"}:
                TypeAdapter(hints[name]).validate_python(props[name])
                checked += 1
    assert checked > 500


def scripts_of(app):
    page = app.server.test_client().get("/").text
    return set(re.findall(r'<script src="[^"]*/([a-z_-]+)[^/"]*"', page))


def test_only_the_bundles_in_use_are_loaded():
    needed = {"react", "react-dom", "react-shim", "prop-types", "dash_renderer", "dash_html_components"}
    assert scripts_of(create_app()) == needed | {"plotly-cartesian", "start-check"}
    app = create_app()
    app.layout.children.append(dcc.Input(id="mine"))
    assert "dash_core_components" in scripts_of(app) and "bundle" not in scripts_of(app)


@pytest.mark.parametrize("component", [dcc.Input(), html.Button(id="mine")])
def test_a_component_that_needs_dash_is_sent_to_the_pages_layout(call, monkeypatch, caplog, component):
    monkeypatch.setitem(PAGES, "new", Page("new", "New", lambda _: Rendered([component])))
    assert "error" in call("render", page="new")
    assert "Move it to Page.layout" in caplog.text


def test_a_clash_of_options_is_noticed():
    shared = Switch("detail", False)
    assert by_name([shared, shared]) == {"detail": shared}
    for name in ("detail", "beta0", "model", "v"):
        with pytest.raises(ValueError, match=f"two fields of a link are named {name}"):
            by_name([shared, Switch(name, False)])


def test_a_page_can_read_only_the_options_that_it_lists(call, monkeypatch, caplog):
    setting = Switch("current", True)
    for listed, expected in (([setting], ["False"]), ([], None)):
        page = Page("new", "New", lambda view: Rendered([str(view[setting])]), listed)
        monkeypatch.setitem(PAGES, "new", page)
        assert call("render", page="new", query="current=0").get("content") == expected
    assert "LookupError" in caplog.text
