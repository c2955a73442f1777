"""What a person can do and see in the browser."""

import csv
import io
from base64 import b64decode
from pathlib import Path
from urllib.parse import parse_qsl

from pypdf import PdfReader
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

LAPTOP, PHONE = (1366, 768), (390, 844)
PAPER = {"A4": (8.27, 11.69), "Letter": (8.5, 11)}
# Settled for a few frames on end, since a scroll or a resize is only noticed in the next one.
SETTLE = """
const done = arguments[arguments.length - 1];
let calm = 0;
(function watch() {
  calm = document.documentElement.dataset.settled === "true" ? calm + 1 : 0;
  if (calm > 3) done();
  else requestAnimationFrame(() => setTimeout(watch));
})();
"""


class User:
    def __init__(self, driver, address, downloads=None):
        self.driver, self.address, self.downloads = driver, address.rstrip("/"), downloads
        self.resize(LAPTOP)

    def js(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def resize(self, size):
        metrics = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False}
        self.cdp("Emulation.setDeviceMetricsOverride", **metrics)

    def cdp(self, command, **parameters):
        return self.driver.execute_cdp_cmd(command, parameters)

    def network(self, latency=0, offline=False):
        speeds = {"downloadThroughput": -1, "uploadThroughput": -1}
        self.cdp("Network.enable")
        self.cdp("Network.emulateNetworkConditions", offline=offline, latency=latency, **speeds)

    def until(self, condition, seconds=90):
        wait = WebDriverWait(self.driver, seconds, 0.05, [StaleElementReferenceException])
        return wait.until(lambda _: condition())

    def settle(self):
        self.driver.execute_async_script(SETTLE)

    def go_to(self, url):
        self.driver.get(url)

    def open(self, path="/", settle=True):
        self.go_to(self.address + path)
        self.settle() if settle else self.find(".page")

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def find(self, selector):
        return self.until(lambda: self.all(selector))[0]

    def text(self, selector):
        return self.js(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText).join(' ')", selector
        )

    def value(self, name):
        return self.find(f"#{name}-box").get_property("value")

    def link(self):
        return dict(parse_qsl(self.js("return location.search.slice(1)")))

    def reach(self, element):
        self.js("arguments[0].scrollIntoView({block: 'center'})", element)
        return element

    def click(self, selector, settle=True):
        self.reach(self.find(selector)).click()
        if settle:
            self.settle()

    def press(self, label, within="body", settle=True):
        """Click the link, button or fold with this text."""
        path = f".//*[self::a or self::button or self::summary][starts-with(normalize-space(), '{label}')]"
        self.reach(self.until(lambda: self.find(within).find_elements(By.XPATH, path))[0]).click()
        if settle:
            self.settle()

    def fill(self, selector, text):
        box = self.reach(self.find(selector))
        box.send_keys(Keys.CONTROL, "a")
        box.send_keys(Keys.BACKSPACE, text, Keys.ENTER)
        self.settle()

    def type(self, name, text):
        self.fill(f"#{name}-box", text)

    def select(self, selector, value):
        Select(self.reach(self.find(selector))).select_by_value(value)
        self.settle()

    def drag(self, name, moves, pixels=4, release=True):
        slider = self.reach(self.find(f"#{name}-slider"))
        low, high, value = (float(slider.get_property(key)) for key in ("min", "max", "value"))
        offset = ((value - low) / (high - low) - 0.5) * (slider.rect["width"] - 16)
        self.drag_from(slider, round(offset), moves, pixels)
        if release:
            self.release()

    def drag_from(self, slider, offset, moves, pixels):
        actions = ActionChains(self.driver, duration=25).move_to_element_with_offset(slider, offset, 0)
        actions.click_and_hold()
        for _ in range(moves):
            actions.move_by_offset(pixels, 0)
        actions.perform()

    def release(self):
        ActionChains(self.driver).release().perform()
        self.settle()

    def point_at(self, chart, across, up):
        """Actions that start at this fraction of a chart's plotting area."""
        area = self.reach(self.find(f"#chart-{chart} .nsewdrag"))
        self.settle()
        x, y = (across - 0.5) * area.rect["width"], (0.5 - up) * area.rect["height"]
        return ActionChains(self.driver, duration=60).move_to_element_with_offset(area, round(x), round(y))

    def plot(self, chart, expression):
        if self.all(f"#chart-{chart}.behind"):
            self.reach(self.find(f"#chart-{chart}"))
            self.settle()
        element = self.find(f"#chart-{chart} .js-plotly-plot")
        return self.js(f"const plot = arguments[0]; return {expression}", element)

    def plotted(self, chart):
        """What Plotly holds for a chart, by series name."""
        return {trace["meta"]: trace for trace in self.plot(chart, "plot.data") if trace.get("meta")}

    def count_repaints(self, chart):
        """From now on, `window.repaints` has an entry for each redraw: of the whole, or of traces alone."""
        self.js("window.repaints = []")
        for event, kind in (("plotly_react", "whole"), ("plotly_animated", "traces")):
            self.plot(chart, f"void plot.on('{event}', () => window.repaints.push('{kind}'))")

    def downloaded(self, name):
        path = Path(self.downloads) / name
        self.until(lambda: path.exists() and path.stat().st_size)
        return path

    def downloaded_rows(self, name):
        return list(csv.reader(self.downloaded(name).read_text("utf-8-sig").splitlines()))

    def printed(self, paper="A4"):
        """The pages of the PDF that printing gives."""
        width, height = PAPER[paper]
        pdf = self.cdp("Page.printToPDF", paperWidth=width, paperHeight=height)["data"]
        return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(b64decode(pdf))).pages]

    def clipboard(self):
        box = self.js("return document.body.appendChild(document.createElement('textarea'))")
        box.send_keys(Keys.CONTROL, "v")
        return self.js("arguments[0].remove(); return arguments[0].value", box)

    def console(self):
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]
