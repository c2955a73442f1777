import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from benchmarks.harness import ROOT


def imported():
    for file in (ROOT / "hsdash").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.partition(".")[0]


def test_every_library_that_is_imported_has_a_lower_bound():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    required = map(Requirement, project["dependencies"])
    bounded = {canonicalize_name(each.name) for each in required if ">=" in str(each.specifier)}
    distributions = packages_distributions()
    for module in set(imported()) - {"hsdash", *sys.stdlib_module_names}:
        assert bounded & set(map(canonicalize_name, distributions[module])), module
