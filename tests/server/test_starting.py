import re
import subprocess
import sys

import psutil
import pytest

from benchmarks.harness import ROOT, Client, Server


def assert_serves_the_styled_page(server, base=""):
    client = Client(server.address)
    files = re.findall(r'(?:src|href)="([^"]+)"', client.get(f"{base}/").text)
    assert any("10-base.css" in file for file in files) and any("plotly-cartesian" in file for file in files)
    assert any(file.endswith("/main.js") for file in files)
    assert all(file.startswith(f"{base}/") and client.get(file).ok for file in files)
    assert Client(server.address + base).call("render", page="model")["content"]


@pytest.mark.parametrize(
    "command",
    [("app.py", "--port", "{port}"), ("-m", "gunicorn", "app:server", "--bind", "127.0.0.1:{port}")],
    ids=["python app.py", "gunicorn"],
)
def test_other_ways_to_start(command):
    with Server([sys.executable, *command]) as server:
        assert_serves_the_styled_page(server)
        assert {each.laddr.ip for each in psutil.Process(server.process.pid).net_connections()} == {
            "127.0.0.1"
        }


def test_a_sub_path_and_a_frame_setting():
    with Server(HSDASH_BASE_PATH="tools/hate", HSDASH_FRAME_ANCESTORS="'self'") as server:
        assert_serves_the_styled_page(server, "/tools/hate")
        health = Client(server.address).get("/tools/hate/healthz")
        assert health.ok and health.headers["Content-Security-Policy"].endswith("frame-ancestors 'self'")


def test_a_bad_setting_stops_the_start_in_one_line(cli, monkeypatch):
    monkeypatch.setenv("HSDASH_WORKERS", "many")
    status, _, err = cli("serve")
    assert (status, err) == (
        2,
        "hsdash: Setting (HSDASH_WORKERS): “many” is not a number. Enter a number from 1 to 64.\n",
    )


def test_the_wheel_serves_from_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", tmp_path, ROOT], check=True
    )
    where = subprocess.check_output(
        [sys.executable, "-c", "import hsdash; print(hsdash.__file__)"], cwd=tmp_path
    )
    assert where.decode().startswith(str(tmp_path))
    with Server(cwd=tmp_path) as server:
        assert_serves_the_styled_page(server)
