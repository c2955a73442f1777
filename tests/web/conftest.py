import pytest

from benchmarks.harness import envelope, unwrap
from hsdash.web.app import create_app


@pytest.fixture(scope="module")
def http():
    return create_app().server.test_client()


@pytest.fixture
def call(http):
    def send(action, browser="", **request):
        body = envelope("view", {"serial": 1, "action": action, **request})
        return unwrap(
            http.post("/_dash-update-component", json=body, headers={"Accept-Language": browser}).data
        )

    return send
