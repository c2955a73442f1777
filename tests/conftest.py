import json
import os
import tempfile

import pytest

from benchmarks.harness import chrome_options
from hsdash.cli import main


def pytest_configure(config):
    # Not a fixture: some test modules solve on import, which would open the user's own cache.
    cache = tempfile.TemporaryDirectory(prefix="hsdash-tests-", ignore_cleanup_errors=True)
    config.add_cleanup(cache.cleanup)
    os.environ["HSDASH_CACHE_DIR"] = cache.name
    # dash[testing] brings lxml, which openpyxl would then prefer to the parser that a user's install has.
    os.environ.setdefault("OPENPYXL_LXML", "False")


@pytest.fixture
def cli(capsys):
    """Run the command. Gives its status, its output (parsed, with --json) and its errors."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in arguments and not status else out, err

    return run


def pytest_setup_options():
    """The browser of dash[testing]'s fixtures."""
    return chrome_options()
