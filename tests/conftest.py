import json
import os

import pytest

from benchmarks.harness import chrome_options
from hsdash.cli import main


def pytest_setup_options():
    return chrome_options()


@pytest.fixture(autouse=True, scope="session")
def private_cache(tmp_path_factory):
    os.environ["HSDASH_CACHE_DIR"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def cli(capsys):
    """Run the command. Gives its status, its output (parsed, with --json) and its errors."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in arguments and not status else out, err

    return run
