import errno
import json
import shutil
import socket
import subprocess
import sys

import pytest

from benchmarks.harness import Client, Server, envelope, wait_for

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these use Linux's signals and mounts")


def answers(server, first=300):
    """New connections, so that every worker gets some."""
    return [
        Client(server.address).call("render", query=f"horizon={day}")["content"]
        for day in range(first, first + 8)
    ]


def post_head(length):
    headers = f"Host: localhost\r\nContent-Type: application/json\r\nContent-Length: {length}\r\n"
    return f"POST /_dash-update-component HTTP/1.1\r\n{headers}"


def in_own_mounts(setup):
    if subprocess.run(["unshare", "--mount", "sh", "-c", setup], capture_output=True).returncode:
        pytest.skip("needs the right to make a mount namespace")
    return [
        "unshare",
        "--mount",
        "sh",
        "-c",
        f"{setup} && exec {sys.executable} -m hsdash serve --port {{port}}",
    ]


def test_a_killed_worker_is_replaced_and_leaves_nothing_running():
    with Server(HSDASH_WORKERS="2") as server:
        before = answers(server)
        wait_for(lambda: len(server.workers()) == 2)
        Client(server.address).call("batch", details={"kind": "uncertainty"})
        (victim,) = (worker for worker in server.workers() if worker.children())
        helpers = victim.children()
        victim.kill()
        wait_for(lambda: not any(each.is_running() and each.status() != "zombie" for each in helpers))
        wait_for(lambda: len(server.workers()) == 2 and victim not in server.workers())
        assert answers(server) == before


def test_a_cache_deleted_or_corrupted_while_serving_changes_nothing():
    with Server() as server, Server() as healthy:
        answers(server)
        (server.folder / "cache" / "responses" / "cache.db").write_bytes(b"rubbish" * 9000)
        assert answers(server, 304) == answers(healthy, 304)
        shutil.rmtree(server.folder / "cache")
        assert answers(server, 308) == answers(healthy, 308)
        assert "cache is unusable" in server.log() and "Traceback" not in server.log()


def test_a_disk_that_fills_while_serving_changes_nothing(tmp_path):
    with Server(
        in_own_mounts(f"mount -t tmpfs -o size=64k tmpfs {tmp_path}"), HSDASH_CACHE_DIR=str(tmp_path)
    ) as server:
        with Server() as healthy:
            for first in (300, 308, 316):
                assert answers(server, first) == answers(healthy, first)
        assert "disk is full" in server.log()


def test_it_serves_from_a_read_only_root(tmp_path):
    setup = f"for point in / $(stat -c %m {tmp_path} .); do mount -o remount,bind,ro $point || exit; done"
    with Server(in_own_mounts(setup)) as server:
        assert "−96%" in json.dumps(answers(server)[0], ensure_ascii=False)
        assert Client(server.address).call("export", details={"kind": "template-xlsx"})["content"]
        assert f"[Errno {errno.EROFS}]" in server.log()


def test_sigterm_lets_a_request_finish():
    body = json.dumps(envelope("view", {"serial": 1, "action": "render", "page": "robustness"})).encode()
    with Server() as server, socket.create_connection(("127.0.0.1", server.port), timeout=30) as connection:
        connection.sendall(f"{post_head(len(body))}Expect: 100-continue\r\n\r\n".encode())
        assert b"100 Continue" in connection.recv(100)  # a worker now has the request
        server.process.terminate()
        wait_for(lambda: "term" in server.log())
        connection.sendall(body)
        reply = connection.makefile("rb").read()
        assert b"200 OK" in reply and b"tornado" in reply
        assert server.process.wait(30) == 0


def test_an_oversized_body_is_refused_before_it_is_sent():
    with Server() as server, socket.create_connection(("127.0.0.1", server.port), timeout=30) as connection:
        connection.sendall(f"{post_head(10**9)}\r\n".encode())
        assert connection.recv(100).startswith(b"HTTP/1.1 413")


def test_logs_hold_no_scenario_names_and_debug_mode_stays_off():
    with Server(HSDASH_LOG_LEVEL="debug", DASH_DEBUG="true", FLASK_DEBUG="1") as server:
        client = Client(server.address)
        assert '"ui":false' in client.get("/compare?n1=Secret&c1=v%3D1").text
        client.get("/Secret")
        client.call("render", page="compare", query="n1=Secret&c1=b%3D9")
        assert "GET /compare 200" in server.log()
        assert "Secret" not in server.log()
