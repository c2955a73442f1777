"""Users of Firefox and of WebKit, which is Safari's engine."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest
from marionette_driver.marionette import Marionette
from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService

from benchmarks.harness import free_port
from tests.browser.user import LAPTOP, SETTLE, User


def needed(*found):
    """The first that was found. CI has no excuse to skip."""
    program = next(filter(None, found), None)
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("this browser is not installed")
    return str(program)


class FirefoxUser(User):
    """Debian has no geckodriver, so this speaks Firefox's own protocol, which is nearly WebDriver's."""

    def resize(self, size):
        self.driver.set_window_rect(width=size[0], height=size[1] + 100)

    def js(self, script, *arguments):
        return self.driver.execute_script(script, arguments, sandbox=None)

    def settle(self):
        self.driver.execute_async_script(SETTLE, sandbox=None, script_timeout=120_000)

    def go_to(self, url):
        self.driver.navigate(url)

    def drag_from(self, slider, offset, moves, pixels):
        mouse = self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(offset, 0, origin=slider).pointer_down()
        for _ in range(moves):
            mouse.pointer_move(pixels, 0, duration=25, origin="pointer")
        mouse.perform()

    def release(self):
        self.driver.actions.release()
        self.settle()


class WebKitUser(User):
    def resize(self, size):
        self.driver.set_window_size(size[0], size[1] + 100)


@contextmanager
def firefox(address, folder):
    program = needed(shutil.which("firefox-esr"), shutil.which("firefox"))
    log = str(folder / "firefox.log")
    driver = Marionette(port=free_port(), bin=program, headless=True, gecko_log=log, workspace=str(folder))
    try:
        driver.start_session()
        yield FirefoxUser(driver, address)
    finally:
        driver.cleanup()


@contextmanager
def virtual_screen():
    command = [needed(shutil.which("Xvfb")), "-displayfd", "1", "-screen", "0", f"{LAPTOP[0]}x1000x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            yield f":{screen.stdout.readline().strip()}"
        finally:
            screen.terminate()


@contextmanager
def webkit(address, folder):
    options = WebKitGTKOptions()
    options.binary_location = needed(*Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"))
    options.add_argument("--automation")
    with virtual_screen() as display:
        settings = os.environ | {
            "DISPLAY": display,
            "HOME": str(folder),
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
        }
        service = WebKitGTKService(needed(shutil.which("WebKitWebDriver")), env=settings)
        with WebKitGTK(options, service) as driver:
            driver.set_script_timeout(120)
            yield WebKitUser(driver, address)
