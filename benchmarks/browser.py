"""Explore in Chromium at 1366×768: bytes on the wire, and the time from a slider step to painted charts."""

import sys
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
from selenium.webdriver import Chrome

from benchmarks.baseline import COMMIT, baseline_server
from benchmarks.harness import Server, chrome_options, wait_for
from benchmarks.report import report
from hsdash.model.state import Array

STEPS = [f"{0.2 + 0.005 * i:.3f}" for i in range(81) if i != 20]  # the default is cached from the start
STAGES = ("to the request", "server", "Dash and Plotly", "paint")
BYTES = "return performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"
FLOOR = (sys.executable, "-m", "benchmarks.floor", "serve", "--port", "{port}")


class Visitor:
    """A browser of its own, on one server."""

    def __init__(self, driver: Chrome, server: Server, query: str = "") -> None:
        self.driver, self.address = driver, f"{server.address}/?{query}"
        metrics = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
        driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self.first_bytes, self.second_bytes = self._open(), self._open()
        driver.execute_script(Path(__file__).with_name("step.js").read_text(encoding="utf-8"))

    def _settle(self) -> None:
        wait_for(
            lambda: self.driver.execute_script("return document.documentElement.dataset.settled") == "true"
        )

    def _open(self) -> int:
        self.driver.get("about:blank")
        self.driver.get(self.address)
        self._settle()
        return self.driver.execute_script(BYTES)

    def step(self, value: str) -> list[float]:
        time.sleep(0.1)
        return self.driver.execute_async_script("timeStep(arguments[0]).then(arguments[1])", value)

    def _set(self, name: str, value: str) -> None:
        self.driver.execute_script("setSlider(...arguments)", name, value)
        time.sleep(3)  # for the charts that are out of view
        self._settle()

    def warm_up(self, theta: str) -> None:
        """The drag that will be timed, on another epidemic unless `theta` is the default."""
        self._set("theta", theta)
        for value in STEPS:
            self.step(value)
        self._set("theta", "0.02")
        self._set("beta0", "0.195")  # letting go resets the axes, so the timed drag must outgrow them


def _report_step(name: str, times: Array) -> float:
    whole = np.ptp(times, axis=1)
    stages = zip(STAGES, np.median(np.diff(times), axis=0), strict=True)
    report(name, f"median {np.median(whole):.1f} ms, mean {whole.mean():.1f} ms")
    report("", ", ".join(f"{stage} {took:.1f}" for stage, took in stages))
    return float(np.median(whole))


def run() -> None:
    with ExitStack() as stack:
        servers = (
            stack.enter_context(Server(HSDASH_WORKERS="1")),
            stack.enter_context(baseline_server(HSDASH_WORKERS="1")),
            stack.enter_context(Server(FLOOR, HSDASH_WORKERS="1")),
        )
        now, old, floor = (Visitor(stack.enter_context(Chrome(chrome_options())), each) for each in servers)
        own_server = stack.enter_context(Server(HSDASH_WORKERS="1"))
        german = Visitor(stack.enter_context(Chrome(chrome_options())), own_server, "lang=de")
        sizes = f"{now.first_bytes / 1e6:.2f} MB, against {old.first_bytes / 1e6:.2f} MB"
        report("first load", sizes, "no more", now.first_bytes <= old.first_bytes)
        in_german = f"{german.first_bytes / 1e6:.2f} MB"
        report("first load in German", in_german, "no more", german.first_bytes <= old.first_bytes)
        report("second visit", f"{now.second_bytes / 1000:.0f} kB, against {old.second_bytes / 1000:.0f} kB")
        # This fills the floor's store, and warms each browser's compiler alike.
        for visitor, theta in ((now, "0.019"), (old, "0.019"), (floor, "0.02"), (german, "0.019")):
            visitor.warm_up(theta)
        # They take turns, so that a change in the machine's pace reaches them all.
        times = np.array([[visitor.step(value) for visitor in (now, old, floor, german)] for value in STEPS])
    names = ("an uncached step", f"the same at {COMMIT}", "the floor: a reply that is ready", "in German")
    step, before, least, translated = (_report_step(name, times[:, i]) for i, name in enumerate(names))
    report(f"against {COMMIT}", f"{step / before:.2f}×", "≤ 0.6×", step <= 0.6 * before)
    report("against two frames", f"{step:.0f} ms", "≤ 33 ms", step <= 33)
    report("against the floor", f"{step / least:.2f}×", "≤ 1.3×", step <= 1.3 * least)
    report("German against English", f"{translated / step:.2f}×", "≤ 1.05×", translated <= 1.05 * step)
