import pytest

from hsdash.web.app import create_app
from tests.browser.user import User


@pytest.fixture
def user(dash_duo):
    """Someone at the dashboard. Every test ends by checking that their console is clean."""
    dash_duo.server(create_app())
    person = User(dash_duo.driver, dash_duo.server.url, dash_duo.download_path)
    yield person
    assert person.console() == []
