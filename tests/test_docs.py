"""The docs name all that is public, and their examples are true."""

import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import hsdash
from benchmarks.harness import ROOT
from hsdash.figures.titles import CHART_TITLES
from hsdash.model.parameters import INPUTS
from hsdash.scenario.files import read_file
from hsdash.scenario.numbers import number_text
from hsdash.scenario.package import SIZE_OF
from hsdash.scenario.presets import PRESETS
from hsdash.web.pages import PAGES, SETTINGS


def doc(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("spec", INPUTS.values(), ids=list(INPUTS))
def test_the_table_of_inputs_follows_the_declarations(spec):
    default = "unset" if spec.default is None else f"{spec.default:g}"
    if spec.assumed:
        default = f"{spec.assumed:g}, assumed"
    typed = f"; typed, {spec.typed.low:g} to {spec.typed.high:g}" if spec.typed else ""
    span = f"{number_text(spec.low)} to {spec.high:g}{typed}"
    row = f"| `{spec.name}` | {spec.label} | {spec.meaning} | {default} | {span} |"
    assert row in doc("model"), f"docs/model.md needs: {row}"


@pytest.mark.parametrize("name", list(SIZE_OF)[1:])
def test_the_table_of_options_follows_the_declarations(name):
    spec = SIZE_OF[name]
    assert re.search(
        rf"\| `{name}` \| {spec.title} \|.*\| {spec.usual:g} \| 0 to {spec.high:g} \|", doc("options")
    )


def test_every_public_name_argument_and_figure_is_listed():
    listed = set(re.findall(r"[\w-]+", " ".join(re.findall(r"`([^`\n]+)`", doc("python")))))
    functions = [each for name in hsdash.__all__ if inspect.isfunction(each := getattr(hsdash, name))]
    arguments = {name for function in functions for name in inspect.signature(function).parameters}
    assert len(functions) == 7
    pages_only = ("map", "rule-tax", "package-tornado", "compare-", "conserving-")
    figures = {name for name in CHART_TITLES if not name.startswith(pages_only)}
    assert {*hsdash.__all__, *arguments, *figures} <= listed


def test_the_python_example_gives_what_its_comments_say():
    (example,) = re.findall(r"```python\n(.*?)```", doc("python"), re.DOTALL)
    names = {}
    exec(example, names)
    stated = re.findall(r"^(.+?)  # ([\d.]+|'.+')$", example, re.MULTILINE)
    assert len(stated) == 4
    for expression, value in stated:
        found = eval(expression, names)
        assert (f"{found:.4f}" if isinstance(found, float) else repr(found)) == value


def test_every_preset_route_and_link_option_is_listed():
    listed = set(re.findall(r"`([\w/-]+)", doc("interfaces")))
    options = {re.sub(r"^(spread|try|stress)_.*", r"\1_NAME", re.sub(r"\d$", "1", name)) for name in SETTINGS}
    assert {*PRESETS, *(f"/{slug}" for slug in PAGES), *options} <= listed


def test_every_setting_is_listed():
    source = "".join(file.read_text(encoding="utf-8") for file in (ROOT / "hsdash").rglob("*.py"))
    assert set(re.findall(r"HSDASH_\w+", source)) == set(
        re.findall(r"\| `(HSDASH_\w+)` \|", doc("deployment"))
    )


def test_the_example_files_import():
    examples = re.findall(r"```(?:json|csv)\n(.*?)```", doc("files"), re.DOTALL)
    last = [read_file(example.encode()).scenarios[-1] for example in examples]
    assert [(each.name, each.scenario.parameters.beta0) for each in last] == [("Faster spread", 0.36)] * 3


def test_the_table_of_results_is_what_its_commands_give(cli):
    rows = re.findall(r"\| `hsdash (solve[^`]*)` \| (.*) \| −\d+% \|", doc("model"))
    assert len(rows) == 3
    for command, cells in rows:
        answer = cli(*command.split(), "--json")[1]
        free, best = answer["laissez_faire"], answer["optimum"]
        stated = [float(cell) for cell in cells.split("|")]
        assert stated == pytest.approx([free["gamma"], free["I"], best["tau"], best["I"]], rel=2e-3)


def test_every_file_and_folder_on_the_map_of_the_code_exists():
    homes = [
        ROOT / each for each in ("", "hsdash", "hsdash/web", "hsdash/solver", "assets/js", "assets/vendor")
    ]
    named = re.findall(r"`([\w/-]+(?:/|\.(?:py|js|ts|css|md)))`", doc("code"))
    assert len(named) > 100
    assert [name for name in named if not any((home / name).exists() for home in homes)] == []


def test_the_map_of_the_code_lists_each_module_that_imports_or_reads_a_librarys_private_name():
    listed = doc("code").partition("## Libraries' internals")[2]
    command = [
        sys.executable,
        "-m",
        "ruff",
        "check",
        "--preview",
        "--select=SLF001,PLC2701",
        "--output-format=json",
    ]
    found = json.loads(subprocess.run([*command, "hsdash"], cwd=ROOT, capture_output=True).stdout)
    files = {Path(each["filename"]).relative_to(ROOT / "hsdash").as_posix() for each in found}
    assert "tables/sheet.py" in files
    assert [file for file in files if f"`{file}`" not in listed] == [
        "api/result.py"
    ]  # whose names are our own
