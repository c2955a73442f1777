import json

import pytest

import hsdash
from hsdash.web.pages import PAGES
from tests.browser import engines

RECORD_FAULTS = """
window.faults = [];
addEventListener("error", (event) => faults.push(event.message));
addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
"""
UNDRAWN = """
const isDrawn = (chart) =>
  [...chart.querySelectorAll(".trace, .hm")].some((mark) => mark.getBBox().width > 20);
return [...document.querySelectorAll(".chart")].filter((chart) => !isDrawn(chart)).map((chart) => chart.id);
"""


@pytest.mark.parametrize("engine", [engines.firefox, engines.webkit])
def test_open_drag_type_save_and_see_every_page(engine, server, tmp_path):
    with engine(server.address, tmp_path) as user:
        user.open("/?v=1&b=0.37")
        user.js(RECORD_FAULTS)
        assert "0.1208" in user.text(".headline")

        user.drag("beta0", 8)
        beta0 = user.value("beta0")
        assert float(beta0) > 0.35
        user.type("tau", "0,05")
        assert user.link() == {"v": "1", "beta0": beta0, "b": "0.37", "tau": "0.05"}
        chosen = hsdash.solve(beta0=beta0, b=0.37, tau=0.05).chosen
        assert user.plotted("reaction")["Your tax"]["y"] == [pytest.approx(chosen.gamma, rel=1e-5)]

        user.press("Compare", "nav")
        user.fill("#scenario-name", "Mine")
        saved = json.loads(user.js("return localStorage['hsdash.scenarios']"))
        assert saved == [{"name": "Mine", "link": f"v=1&beta0={beta0}&b=0.37&tau=0.05"}]
        assert list(user.plotted("compare-cost")) == ["Current", "Mine"]
        assert user.js("return faults") == []

        charts = 0
        for slug, page in PAGES.items():
            user.open(f"/{slug}?draws=32&c1=b%3D1&lesson=1")
            assert user.js("return document.title").startswith(page.title.text) and user.text("h1")
            assert (user.js(UNDRAWN), user.all(".problem")) == ([], [])
            charts += bool(user.all(".chart"))
        assert charts == len(PAGES) - 2  # Model has none, nor Your case until it has a series
