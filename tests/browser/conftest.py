import pytest
from selenium.webdriver import Chrome

from benchmarks.harness import Server, chrome_options
from tests.browser.user import User


@pytest.fixture(scope="session")
def server():
    with Server(HSDASH_WORKERS="1") as running:
        yield running


@pytest.fixture(scope="session")
def chromium():
    with Chrome(chrome_options()) as driver:
        driver.set_script_timeout(120)
        yield driver


@pytest.fixture
def visit(chromium, tmp_path):
    """Makes a user of the server at an address. A new tab has no history, and no test's emulation."""
    first_tab = chromium.current_window_handle
    chromium.switch_to.new_window("tab")
    downloads = tmp_path / "downloads"
    chromium.execute_cdp_cmd(
        "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)}
    )
    chromium.get_log("browser")
    yield lambda address: User(chromium, address, downloads)
    for tab in set(chromium.window_handles) - {first_tab}:
        chromium.switch_to.window(tab)
        chromium.close()
    chromium.switch_to.window(first_tab)


@pytest.fixture
def user(visit, server):
    """Someone at the dashboard. Every test ends by checking that their console is clean."""
    person = visit(server.address)
    person.cdp("Storage.clearDataForOrigin", origin=server.address, storageTypes="local_storage")
    yield person
    assert person.console() == []
