"""The package as a user meets it: in a fresh interpreter, a type checker and a notebook."""

import re
import subprocess
import sys

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient

import hsdash
from benchmarks.harness import ROOT
from hsdash.series.examples import EXAMPLES

USERS_SCRIPT = """\
from pathlib import Path
from typing import assert_type

import numpy as np

import hsdash

numbers = {"b": 0.3}
assert_type(hsdash.solve("conserving", preset="rival", **numbers).optimum, hsdash.Outcome | None)
assert_type(hsdash.solve(match={"I": 0.01}, by="gamma_r"), hsdash.Solution)
assert_type(hsdash.tipping(b=np.float32(1)).folds[0].R0, float)
assert_type(hsdash.stress(size={"hidden": 0.3}).tests[0].half_lost_at, float | None)
assert_type(hsdash.sensitivity(input=["b"]).panels["b"][0].optimum, hsdash.Outcome | None)
assert_type(hsdash.uncertainty(spread=numbers).policies["robust"].mean_cost, float)
assert_type(hsdash.fit(Path("a.csv"), total=100).inputs, dict[str, float] | None)
assert_type(hsdash.fit(open("a.csv")).figure_names, list[str])
hsdash.solve().figure("reaction").show()
hsdash.tipping().cure  # attr-defined
hsdash.uncertainty().tau.p99  # attr-defined
hsdash.tiping()  # attr-defined
hsdash.fit("a.csv", unit="shares")  # arg-type
"""


@pytest.fixture(autouse=True)
def this_checkout_is_installed(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))


def test_names_load_when_they_are_asked_for_and_never_with_dash():
    script = (
        "import sys, hsdash\n"
        "assert set(hsdash.__all__) <= set(dir(hsdash)) and 'numpy' not in sys.modules\n"
        "from hsdash import *\n"
        "solve('conserving').figure('cost')\n"
        "print({'scipy', 'dash', 'flask'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "{'scipy'}"
    assert not hasattr(hsdash, "tiping")


def test_a_type_checker_knows_the_results(tmp_path):
    (tmp_path / "script.py").write_text(USERS_SCRIPT, "utf-8")
    command = [sys.executable, "-m", "mypy", "--strict", "--config-file=", "script.py"]
    out = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    lines = enumerate(USERS_SCRIPT.splitlines(), 1)
    expected = [(f"script.py:{number}", line.partition("# ")[2]) for number, line in lines if "# " in line]
    assert re.findall(r"^(\S+): error: .*\[([\w-]+)\]$", out, re.MULTILINE) == expected, out


def test_the_notebook_runs_and_stores_no_output():
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in cells)
    notebook.cells.append(where := nbformat.v4.new_code_cell("print(hsdash.__file__)"))
    # With no folders to search, the kernel is this interpreter's, whatever else is installed.
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook, kernel, timeout=300, resources={"metadata": {"path": ROOT / "examples"}}
    )
    client.execute(cleanup_kc=True)
    assert where.outputs[0].text.strip() == hsdash.__file__
    for cell in cells:
        (shown,) = cell.outputs
        if ".figure(" in cell.source:
            assert shown.data["application/vnd.plotly.v1+json"]["data"]
        elif "to_dict" not in cell.source:
            assert "<table>" in shown.data["text/html"]


def test_the_notebooks_series_is_the_pages_simulated_wave():
    saved = (ROOT / "examples" / "simulated-wave.csv").read_bytes()
    assert saved.splitlines() == EXAMPLES["wave"].content().splitlines()
