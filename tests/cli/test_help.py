import subprocess
import sys

import pytest

from benchmarks.harness import ROOT

COMMANDS = ["serve", "solve", "stress", "tipping", "sensitivity", "uncertainty", "fit", "check-paper"]
RUN_AND_LIST_MODULES = """
import runpy, sys
try:
    runpy.run_module("hsdash", run_name="__main__")
finally:
    print(*{name.partition(".")[0] for name in sys.modules}, file=sys.stderr)
"""


def run(*arguments):
    command = [sys.executable, "-X", "utf8", "-c", RUN_AND_LIST_MODULES, *arguments]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True)
    return done.stdout, set(done.stderr.split())


@pytest.mark.parametrize("arguments", ["--version", "--help", *(f"{name} --help" for name in COMMANDS)])
def test_help_and_version_load_nothing_slow(arguments):
    out, loaded = run(*arguments.split())
    assert out.startswith("hsdash " if arguments == "--version" else "usage: hsdash")
    assert "hsdash" in loaded and not loaded & {"scipy", "dash", "flask", "plotly", "openpyxl"}


def test_a_solve_loads_scipy_and_no_charts_or_server():
    _, loaded = run("solve", "--model", "conserving")
    assert "scipy" in loaded and not loaded & {"dash", "flask", "plotly", "openpyxl"}
