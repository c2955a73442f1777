"""What a person can do and see in the browser."""

import time
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

LAPTOP, PHONE = (1366, 768), (390, 844)


class User:
    def __init__(self, driver, address, downloads=None):
        self.driver, self.address, self.downloads = driver, address.rstrip("/"), downloads
        self.js = driver.execute_script
        self.resize(LAPTOP)

    def resize(self, size):
        metrics = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def network(self, latency=0, offline=False):
        self.driver.set_network_conditions(offline=offline, latency=latency, throughput=10**8)

    def until(self, condition, seconds=90):
        wait = WebDriverWait(self.driver, seconds, 0.05, [StaleElementReferenceException])
        return wait.until(lambda _: condition())

    def settle(self):
        for _ in range(2):
            time.sleep(0.08)
            self.until(lambda: self.js("return document.documentElement.dataset.settled") == "true")

    def open(self, path="/", settle=True):
        self.driver.get(self.address + path)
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
        return self.find(f"#{name}-box").get_attribute("value")

    def link(self):
        return dict(parse_qsl(urlsplit(self.driver.current_url).query))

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
        low, high, value = (float(slider.get_attribute(key)) for key in ("min", "max", "value"))
        offset = ((value - low) / (high - low) - 0.5) * (slider.size["width"] - 16)
        actions = ActionChains(self.driver, duration=25).move_to_element_with_offset(slider, round(offset), 0)
        actions.click_and_hold()
        for _ in range(moves):
            actions.move_by_offset(pixels, 0)
        actions.perform()
        if release:
            self.release()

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
        self.plot(chart, "void (window.repaints = 0, plot.on('plotly_react', () => window.repaints++))")

    def downloaded(self, name):
        path = Path(self.downloads) / name
        self.until(lambda: path.exists() and path.stat().st_size)
        return path

    def console(self):
        return [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]
