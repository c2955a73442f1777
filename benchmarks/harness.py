"""Real servers on loopback, and a client that speaks to them as a page does. The tests use these too."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import requests
from selenium.webdriver import ChromeOptions

ROOT = Path(__file__).parents[1]
NGINX = shutil.which("nginx") or shutil.which("/usr/sbin/nginx")
BROWSER_FLAGS = (
    "--headless", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
)  # fmt: skip


def chrome_options() -> ChromeOptions:
    options = ChromeOptions()
    if driver := shutil.which("chromedriver"):
        os.environ.setdefault("SE_CHROMEDRIVER", driver)
    if browser := shutil.which("chromium") or shutil.which("chromium-browser"):
        options.binary_location = browser
    for flag in BROWSER_FLAGS:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return options


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition: Callable[[], object], seconds: float = 60) -> None:
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(requests.ConnectionError):
            if condition():
                return
        time.sleep(0.05)
    raise TimeoutError("the condition was not met in time")


def envelope(channel: str, request: object) -> dict[str, object]:
    """A request as Dash's renderer wraps it."""
    return {
        "output": f"{channel}.reply",
        "outputs": {"id": channel, "property": "reply"},
        "inputs": [{"id": channel, "property": "request", "value": request}],
        "changedPropIds": [f"{channel}.request"],
    }


def unwrap(body: bytes) -> dict[str, object]:
    (channel,) = json.loads(body)["response"].values()
    return json.loads(channel["reply"])


class Client:
    def __init__(self, address: str) -> None:
        self.address, self.session = address, requests.Session()
        self.session.trust_env = False

    def get(self, path: str) -> requests.Response:
        return self.session.get(self.address + path, timeout=60)

    def call(self, action: str, **request: object) -> dict[str, object]:
        body = envelope("view", {"serial": 1, "action": action, **request})
        route, headers = f"{self.address}/_dash-update-component", {"Content-Type": "application/json"}
        response = self.session.post(route, json.dumps(body), headers=headers, timeout=60)
        response.raise_for_status()
        return unwrap(response.content)


class Server:
    """A server process with a cache of its own. `{port}` in the command is filled in."""

    def __init__(self, command: Sequence[str] = (), cwd: Path = ROOT, **settings: str) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="hsdash-")
        self.port, self.cwd, self.folder = free_port(), cwd, Path(self._scratch.name)
        self.address = f"http://127.0.0.1:{self.port}"
        command = command or (sys.executable, "-m", "hsdash", "serve", "--port", "{port}")
        self.command = [part.replace("{port}", str(self.port)) for part in command]
        self.settings = os.environ | {"HSDASH_CACHE_DIR": str(self.folder / "cache")} | settings

    def start(self) -> "Server":
        with (self.folder / "log").open("a") as log:
            self.process = subprocess.Popen(
                self.command, cwd=self.cwd, env=self.settings, stdout=log, stderr=log, start_new_session=True
            )
        try:
            wait_for(lambda: self.process.poll() is not None or Client(self.address).get("/healthz").ok)
        except TimeoutError:
            self.kill()
        except BaseException:  # interrupted, and no `with` block has it yet
            self.__exit__()
            raise
        if self.process.poll() is not None:
            raise RuntimeError(f"the server did not start:\n{self.log()}")
        return self

    def workers(self) -> list[psutil.Process]:
        return psutil.Process(self.process.pid).children()

    def processes(self) -> list[psutil.Process]:
        master = psutil.Process(self.process.pid)
        return [master, *master.children(recursive=True)]

    def cache_bytes(self) -> int:
        return sum(file.stat().st_size for file in (self.folder / "cache").rglob("*.db*"))

    def log(self) -> str:
        return (self.folder / "log").read_text()

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def __enter__(self) -> "Server":
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.kill()
        self._scratch.cleanup()


@contextmanager
def round_robin(first: Server, second: Server, body_limit: str = "8m") -> Iterator[Server]:
    """nginx with deploy/nginx.conf, pointed at two servers."""
    proxy = Server([NGINX or "nginx"])
    folder = proxy.folder
    folder.chmod(0o755)
    site = (
        (ROOT / "deploy" / "nginx.conf").read_text().replace("listen 8080", f"listen 127.0.0.1:{proxy.port}")
    )
    site = site.replace("client_max_body_size 8m", f"client_max_body_size {body_limit}")
    for name, server in (("app1", first), ("app2", second)):
        site = site.replace(f"{name}:8050", f"127.0.0.1:{server.port}")
    scratch = "".join(
        f"{kind}_temp_path {folder}/{kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "nginx.conf").write_text(
        f"daemon off; pid {folder}/pid; events {{}} http {{ {scratch}\n{site} }}"
    )
    proxy.command += ["-c", str(folder / "nginx.conf"), "-e", "stderr"]
    with proxy:
        yield proxy
