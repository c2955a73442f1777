import pytest
from selenium.webdriver import Chrome

from benchmarks.harness import Server, chrome_options, free_port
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


@pytest.fixture
def on_dash_duo(dash_duo):
    """Starts an app with dash[testing], and gives a user of it, whose console must stay clean."""

    def start(app):
        dash_duo.start_server(app, navigate=False, host="127.0.0.1", port=free_port(), start_timeout=30)
        dash_duo.driver.set_script_timeout(120)
        person = User(dash_duo.driver, dash_duo.server.url)
        dash_duo.server_url = dash_duo.server.url
        person.settle()
        return person

    yield start
    assert dash_duo.get_logs() == []
