"""Explore in Chromium at 1366×768: bytes on the wire, and the time from a slider step to painted charts."""

import sys
import time
from collections.abc import Sequence

import numpy as np
from selenium.webdriver import Chrome

from benchmarks.harness import Server, chrome_options, wait_for
from benchmarks.report import report

STEPS = [f"{0.2 + 0.005 * i:.3f}" for i in range(41) if i != 20]
WARM_UP = [f"{0.41 + 0.005 * i:.3f}" for i in range(40)]
# Moves the thumb as a drag does, and stops the clock once a frame with both visible charts is painted.
STEP = """
const [value, done] = arguments;
const slider = document.getElementById("beta0-slider");
const plots = [...document.querySelectorAll(":is(#chart-spreaders, #chart-reaction) .js-plotly-plot")];
const start = performance.now();
performance.clearResourceTimings();
Promise.all(plots.map((plot) => new Promise((drawn) => plot.once("plotly_react", drawn)))).then(() => {
  const drawn = performance.now();
  requestAnimationFrame(() => setTimeout(() => {
    const painted = performance.now();
    const call = performance.getEntriesByType("resource").find((entry) => entry.startTime >= start);
    done([start, call.startTime, call.responseEnd, drawn, painted]);
  }));
});
Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, value);
slider.dispatchEvent(new Event("input", { bubbles: true }));
"""
STAGES = ("to the request", "server", "Dash and Plotly", "paint")
BYTES = "return performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"


def _open(driver: Chrome, server: Server) -> float:
    """Open Explore, and return the megabytes that it took."""
    driver.get("about:blank")
    driver.get(server.address)
    wait_for(lambda: driver.execute_script("return document.documentElement.dataset.settled") == "true")
    return driver.execute_script(BYTES) / 1e6


def _step(driver: Chrome, value: str) -> list[float]:
    time.sleep(0.1)
    return driver.execute_async_script(STEP, value)


def _stages(times: Sequence[list[float]]) -> str:
    medians = np.median(np.diff(times), axis=0)
    return ", ".join(f"{stage} {took:.0f}" for stage, took in zip(STAGES, medians, strict=True))


def run() -> None:
    floor_command = [sys.executable, "-m", "benchmarks.floor", "serve", "--port", "{port}"]
    with (
        Server(HSDASH_WORKERS="1") as real,
        Server(floor_command, HSDASH_WORKERS="1") as floor,
        Chrome(chrome_options()) as driver,
        Chrome(chrome_options()) as floor_driver,
    ):
        metrics = {"width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": False}
        for each in (driver, floor_driver):
            each.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        first, second = _open(driver, real), _open(driver, real)
        report("first load", f"{first:.2f} MB", "≤ 1.5 MB", first <= 1.5)
        report("second visit", f"{second * 1000:.0f} kB")
        _open(floor_driver, floor)
        # The first pass fills the floor's store. Each browser makes one, to warm its compiler alike.
        for value, other in zip(STEPS, WARM_UP, strict=True):
            _step(floor_driver, value)
            _step(driver, other)
        # They take turns, so that a change in the machine's pace reaches both.
        uncached, ready = zip(*((_step(driver, v), _step(floor_driver, v)) for v in STEPS), strict=True)
    step, least = (np.median(np.ptp(times, axis=1)) for times in (uncached, ready))
    report("step on the floor page", f"{least:.0f} ms")
    report("", _stages(ready))
    report("uncached step", f"{step:.0f} ms, {step / least:.2f}× the floor", "≤ 1.3×", step <= 1.3 * least)
    report("", _stages(uncached), "≤ 60 ms in all", step <= 60)
