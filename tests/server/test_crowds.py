"""Many connections at once, and clients that stall, on both servers."""

import json
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from http.client import HTTPConnection

import pytest

from benchmarks.harness import Client, Server, envelope, unwrap
from tests.server.test_faults import post_head

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these run both servers on Linux")
BROWSERS, CONNECTIONS_EACH = 60, 6
AS_WINDOWS = "import waitress, types; start.sys = types.SimpleNamespace(platform='win32')"
ROUTE = "/_dash-update-component"


def serving(setup=""):
    imports = "from hsdash.web.app import create_app; from hsdash.web.server import start, unix"
    script = f"{imports}\n{setup}\nstart.serve(create_app, '127.0.0.1', {{port}})"
    return Server([sys.executable, "-c", script], HSDASH_WORKERS="1")


@pytest.fixture(scope="module", params=["gunicorn", "waitress"])
def server(request):
    # Idle connections are never closed here, so that no test can pass by waiting for that.
    setups = {
        "gunicorn": "unix.LONGEST_REQUEST_SECONDS = 3600",
        "waitress": f"{AS_WINDOWS}; start.WINDOWS_IDLE_SECONDS = 3600",
    }
    with serving(setups[request.param]) as running:
        assert Client(running.address).get("/healthz").headers["Server"] == request.param
        yield running


def connect(server, stack, sent=b""):
    connection = stack.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=60))
    connection.sendall(sent)
    return connection


def test_sixty_browsers_each_get_their_own_answers_while_all_stay_connected(server):
    def ask(connection, number):
        body = envelope("view", {"serial": number, "action": "render", "query": f"horizon={100 + number}"})
        connection.request("POST", ROUTE, json.dumps(body), {"Content-Type": "application/json"})
        return unwrap(connection.getresponse().read())["scenario"]

    with ExitStack() as stack, ThreadPoolExecutor(BROWSERS) as pool:
        connections = [HTTPConnection("127.0.0.1", server.port, timeout=60) for _ in range(BROWSERS)]
        for _ in range(BROWSERS * (CONNECTIONS_EACH - 1)):
            held = connect(server, stack, b"GET /assets/icon.svg HTTP/1.1\r\nHost: localhost\r\n\r\n")
            assert held.recv(12) == b"HTTP/1.1 200"
        for connection in connections:
            stack.callback(connection.close)
        answers = list(pool.map(ask, connections, range(BROWSERS)))
    assert answers == [{"horizon": str(100 + number)} for number in range(BROWSERS)]


STALLS = {
    "nothing": b"",
    "half a head": post_head(100).encode(),
    "half a body": f"{post_head(100)}\r\n{{".encode(),
    "half a chunk": f"POST {ROUTE} HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n9\r\n{{".encode(),
    "a refused body": f"{post_head(10**9)}\r\n".encode(),
    "a last post": f"{post_head(2)}Connection: close\r\n\r\n{{}}".encode(),
    "a script left unread": b"GET /assets/vendor/plotly-cartesian.min.js HTTP/1.1\r\nHost: x\r\n\r\n",
    "a last request": b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n",
}


@pytest.mark.parametrize("sent", STALLS)
def test_clients_that_fall_silent_hold_up_nobody(server, sent):
    """A server that waited on each in turn would need minutes, and the client would give up."""
    with ExitStack() as stack:
        for _ in range(150):
            connect(server, stack, STALLS[sent])
        for horizon in ("301", "302", "303"):
            reply = Client(server.address).call("render", query=f"horizon={horizon}")
            assert reply["scenario"] == {"horizon": horizon}
    assert "Traceback" not in server.log()


@pytest.mark.parametrize(
    "setup", ["unix.LONGEST_REQUEST_SECONDS = 1", f"{AS_WINDOWS}; start.WINDOWS_IDLE_SECONDS = 1"]
)
def test_a_half_sent_request_is_dropped_in_the_end(setup):
    with serving(setup) as server, ExitStack() as stack:
        for stalled in [connect(server, stack, STALLS[sent]) for sent in ("half a head", "half a body")]:
            assert stalled.recv(100) == b""
        assert Client(server.address).get("/healthz").ok and "Traceback" not in server.log()
