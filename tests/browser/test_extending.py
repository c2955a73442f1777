"""Ordinary Dash components and callbacks, added as docs/code.md shows, on the fixtures of dash[testing]."""

import re

import pytest
from dash import ALL, Input, Output, State, ctx, dcc, html
from selenium.webdriver import Keys

import hsdash
from benchmarks.harness import ROOT
from hsdash.figures.game import social_cost
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import solve_scenario
from hsdash.web.app import create_app
from hsdash.web.components import Chart
from hsdash.web.pages import PAGES
from hsdash.web.requests.wording import wording

(EXAMPLE,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "code.md").read_text("utf-8"), re.DOTALL)


@pytest.fixture
def extended(monkeypatch):
    """The app with the example's page, one of our charts in a callback, and a callback in the browser."""
    example = {}
    exec(EXAMPLE, example)
    monkeypatch.setitem(PAGES, example["PAGE"].slug, example["PAGE"])
    app = create_app()
    chart = Chart(id="mine", name="mine", title="Mine", figure=None, reading="published")
    buttons = [html.Button(f"b = {b}", id={"b": b}) for b in (1, 2)]
    app.layout.children += [*buttons, chart, html.Div(id="said"), html.P(id="echo")]

    @app.callback(
        Output("mine", "figure"),
        Output("said", "children"),
        Input({"b": ALL}, "n_clicks"),
        State("people", "value"),
    )
    def draw(_clicks, people):
        b = ctx.triggered_id["b"] if ctx.triggered_id else 0.2
        return social_cost(solve_scenario(Scenario().changed({"b": b}))), dcc.Markdown(f"**{people}** at {b}")

    app.clientside_callback("(query) => query", Output("echo", "children"), Input("scenario", "query"))
    wording.cache_clear()  # it holds the menu
    yield app
    wording.cache_clear()


def test_the_example_in_the_docs_and_other_kinds_of_callback(dash_duo, on_dash_duo, extended):
    user = on_dash_duo(extended)
    assert not dash_duo.find_element("#people").is_displayed()
    user.press("Head count", "nav")
    dash_duo.wait_for_text_to_equal("#spreaders", "94 spreaders with no tax.", timeout=60)
    dash_duo.find_element("#people").send_keys(Keys.END, "0")
    dash_duo.wait_for_text_to_equal("#spreaders", "935 spreaders with no tax.", timeout=60)
    user.type("b", "0.37")
    dash_duo.wait_for_text_to_equal("#spreaders", "785 spreaders with no tax.", timeout=60)
    assert dash_duo.find_element("#echo").text == "v=1&b=0.37"

    user.press("b = 2")
    dash_duo.wait_for_text_to_equal("#said", "10000 at 2", timeout=60)
    user.settle()
    assert user.plotted("mine")["Optimal tax"]["x"] == [
        pytest.approx(hsdash.solve(b=2).optimum.tau, rel=1e-5)
    ]
