"""Ordinary Dash components and callbacks, added as docs/code.md shows."""

import re
import sys

import pytest
from selenium.webdriver import Keys

import hsdash
from benchmarks.harness import ROOT, Server

(EXAMPLE,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "code.md").read_text("utf-8"), re.DOTALL)
SERVE = """
from dash import ALL, State, ctx
from hsdash.figures.game import social_cost
from hsdash.scenario.scenario import Scenario
from hsdash.web.app import create_app
from hsdash.web.components import Chart
from hsdash.web.pages import PAGES

PAGES[PAGE.slug] = PAGE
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
server = app.server
"""


def test_the_example_in_the_docs_and_other_kinds_of_callback(visit, tmp_path):
    (tmp_path / "extended.py").write_text(EXAMPLE + SERVE, encoding="utf-8")
    command = [sys.executable, "-m", "gunicorn", "extended:server", "--threads=8", "--bind=127.0.0.1:{port}"]
    with Server(command, tmp_path) as server:
        user = visit(server.address)
        user.open()
        assert not user.find("#people").is_displayed()
        user.press("Head count", "nav")
        user.until(lambda: user.text("#spreaders") == "94 spreaders with no tax.")
        user.find("#people").send_keys(Keys.END, "0")
        user.until(lambda: user.text("#spreaders") == "935 spreaders with no tax.")
        user.type("b", "0.37")
        user.until(lambda: user.text("#spreaders") == "785 spreaders with no tax.")
        assert user.text("#echo") == "v=1&b=0.37"

        user.press("b = 2")
        user.until(lambda: user.text("#said").strip() == "10000 at 2")
        user.settle()
        assert user.plotted("mine")["Optimal tax"]["x"] == [
            pytest.approx(hsdash.solve(b=2).optimum.tau, rel=1e-5)
        ]
        assert user.console() == []
