"""Against real servers, which are stopped under the page."""

import re

import pytest

from benchmarks.harness import NGINX, Server, round_robin
from hsdash.web.pages import PAGES
from tests.browser.test_explore import assert_shows
from tests.browser.user import User


def test_a_drag_recovers_by_itself_from_a_lost_network_and_a_restart(dash_br):
    with Server() as server:
        user = User(dash_br.driver, server.address)
        user.open()
        faults = [(lambda: user.network(offline=True), user.network), (server.kill, server.start)]
        for fail, mend in faults:
            fail()
            user.drag("beta0", 4, release=False)
            user.until(lambda: "not answering" in user.text(".toast"))
            mend()
            user.release()
            assert user.text(".toast") == ""
            assert_shows(user, beta0=user.value("beta0"))


@pytest.mark.skipif(not NGINX, reason="needs nginx")
def test_two_replicas_under_a_sub_path_and_one_stops_midway(dash_br, cli):
    base = {"HSDASH_BASE_PATH": "/tools/hsdash/", "HSDASH_WORKERS": "1"}
    with Server(**base) as first, Server(**base) as second, round_robin(first, second) as proxy:
        user = User(dash_br.driver, f"{proxy.address}/tools/hsdash")

        def visit_every_page():
            for slug, page in PAGES.items():
                user.open(f"/{slug}?draws=32")
                assert (
                    user.driver.title.startswith(page.title) and user.text("h1") and not user.all(".problem")
                )

        visit_every_page()
        user.open("/robustness?seed=5", settle=False)
        user.until(lambda: "early results" in user.text(".job-bar"))
        for server in (first, second):
            assert re.search(rf"_dash-update-component 200 .*:{server.port}", proxy.log())
        first.kill()
        assert user.all("progress")
        user.settle()
        expected = cli("uncertainty", "--seed", 5, "--json")[1]["robust_tax"]
        assert user.plotted("chance")["Robust tax"]["x"] == [pytest.approx(expected, rel=1e-5)]
        visit_every_page()
        user.press("Explore", "nav")
        assert user.driver.current_url == f"{proxy.address}/tools/hsdash/?v=1"
        assert user.console() == []
