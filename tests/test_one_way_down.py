"""The solver computes, and hands frozen results down. `words/` and `figures/` only present them."""

import ast
import inspect
from dataclasses import is_dataclass, replace
from importlib import import_module
from typing import get_args, get_type_hints

import pytest

import hsdash
from benchmarks.harness import ROOT
from hsdash.model.game import Game
from hsdash.scenario.scenario import Scenario
from hsdash.solver import curves, epidemic, games, match, sensitivity, solution, stress
from hsdash.solver.jobs import MapJob
from hsdash.solver.lazy import lazy
from hsdash.web.pages import PAGES, SETTINGS
from hsdash.web.view import open_view

COMPUTING = ("hsdash.solver", "hsdash.model")
PRESENTERS = [file for folder in ("words", "figures") for file in (ROOT / "hsdash" / folder).rglob("*.py")]
# The parts of a result that can compute something new.
ENGINES = {"game", "assessment"}
# A plain tuple of numbers, which is built again once they are rounded.
MAY_BUILD = {"Costs"}


def taken_from_below(tree):
    """By name, what a module imports from the solver or the model. A whole module is None."""
    taken = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            taken |= {each.name: None for each in node.names if each.name.startswith("hsdash")}
        elif isinstance(node, ast.ImportFrom):
            for each in node.names:
                if (
                    f"{node.module}.{each.name}".startswith(COMPUTING)
                    or node.module == "hsdash"
                    or node.level
                ):
                    found = None if node.level else getattr(import_module(node.module), each.name, None)
                    taken[each.asname or each.name] = None if inspect.ismodule(found) else found
    return taken


def solving_in(source):
    """Each way in which this source could compute a result of its own."""
    tree = ast.parse(source)
    taken = taken_from_below(tree)
    faults = [
        name for name, found in taken.items() if found is None or inspect.isroutine(found) or found is Game
    ]
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and node.attr in ENGINES:
            faults.append(f".{node.attr}")
        elif isinstance(node, ast.Call) and getattr(node.func, "id", None) in taken.keys() - MAY_BUILD:
            faults.append(f"{node.func.id}()")
    return faults


@pytest.mark.parametrize("file", PRESENTERS, ids=lambda file: f"{file.parent.name}/{file.name}")
def test_sentences_and_figures_take_only_types_and_constants_from_below(file):
    assert solving_in(file.read_text("utf-8")) == []


@pytest.mark.parametrize(
    "source",
    [
        "from hsdash.solver.solution import solve_scenario",
        "from hsdash.solver.paper_check import check_paper as cached",
        "from hsdash.solver import epidemic",
        "from hsdash import solver",
        "from ..solver.games import game_of",
        "import hsdash.model.draws",
        "from hsdash.model.game import Game",
        "def later():\n    from hsdash.model.equations import steady_prevalence",
        "from hsdash.solver.experiment import Shock\nShock(found, plan)",
        "solved.game.outcome(0.1)",
    ],
)
def test_that_check_finds_each_way_round_it(source):
    assert solving_in(source)


def classes_in(hint):
    yield from (each for part in get_args(hint) for each in classes_in(part))
    if inspect.isclass(hint) and hint.__module__.startswith("hsdash.solver"):
        yield hint


def results_handed_down():
    """The solver's classes that the presenters name, and all that those lead to."""
    named = (taken_from_below(ast.parse(file.read_text("utf-8"))).values() for file in PRESENTERS)
    waiting, seen = [kind for found in named for each in found for kind in classes_in(each)], set()
    while waiting:
        if (kind := waiting.pop()) not in seen:
            seen.add(kind)
            parts = [each.fget for each in vars(kind).values() if isinstance(each, property)]
            parts += [each.compute for each in vars(kind).values() if isinstance(each, lazy)]
            hints = [hint for part in (kind, *parts) for hint in get_type_hints(part).values()]
            waiting += [each for hint in hints for each in classes_in(hint)]
    return sorted(seen, key=lambda kind: kind.__name__)


def test_a_result_is_frozen_and_takes_no_questions():
    kinds = results_handed_down()
    assert {"Solved", "Effect", "Stress", "Uncertainty", "Fit", "RegimeMap"} <= {
        each.__name__ for each in kinds
    }
    for kind in kinds:
        assert kind.__dataclass_params__.frozen if is_dataclass(kind) else issubclass(kind, tuple | dict), (
            kind
        )
        public = [each for name, each in vars(kind).items() if not name.startswith("_")]
        assert not any(map(inspect.isfunction, public)), kind


def calls_of(monkeypatch, module, name):
    calls, real = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: calls.append(given) or real(*given))
    return calls


def explore(query, unseen=()):
    return PAGES[""].render(replace(open_view(query, SETTINGS), unseen=unseen))


def test_explore_asks_for_each_reading_once_and_for_no_curve_that_is_out_of_view(monkeypatch):
    solves = calls_of(monkeypatch, solution, "game_of")
    sampled = [
        calls_of(monkeypatch, curves, name) for name in ("tax_curves", "profit_curves", "prevalence_curve")
    ]
    paths = calls_of(monkeypatch, epidemic, "path")
    explore("b=0.3", unseen=["victims", "regulation", "cost", "profit", "s-curve", "groups"])
    assert [scenario.model for (scenario,) in solves] == ["published", "conserving"]
    assert (list(map(len, sampled)), len(paths)) == ([1, 0, 0], 2)
    explore("b=0.3")
    assert (list(map(len, sampled)), len(paths)) == ([2, 1, 1], 4)


ANALYSES = {
    "solve": lambda: hsdash.solve("conserving").figure("cost"),
    "match": lambda: hsdash.solve(match=0.002),
    "stress": hsdash.stress,
    "options": lambda: PAGES["options"].render(open_view("package=fine", SETTINGS)),
    "sensitivity": lambda: hsdash.sensitivity("conserving"),
    "uncertainty": lambda: hsdash.uncertainty("conserving", draws=4, sobol=True),
    "map": lambda: MapJob.around("conserving", Scenario().parameters, "beta0", "a").batch(0),
    "compare": lambda: PAGES["compare"].render(open_view("model=conserving&c1=b%3D1", SETTINGS)),
}


@pytest.fixture
def derived(monkeypatch):
    """As if the discount rate followed from contagion. Gives the inputs of each game that is then solved."""
    remembered = (
        games._game,
        stress._breaks,
        sensitivity._vary,
        match._match,
    )
    solved_with, start = [], Game.__init__
    monkeypatch.setattr(
        games, "inputs_in_effect", lambda reading, p: replace(p.under(reading), r=p.beta0 / 7)
    )
    monkeypatch.setattr(
        Game, "__init__", lambda game, p, table: solved_with.append(p) or start(game, p, table)
    )
    for cache in remembered:
        cache.cache_clear()
    yield solved_with
    for cache in remembered:
        cache.cache_clear()


@pytest.mark.parametrize("analysis", ANALYSES)
def test_an_input_that_is_derived_in_one_place_reaches_every_case_of_every_analysis(derived, analysis):
    ANALYSES[analysis]()
    assert derived and all(p.r == p.beta0 / 7 for p in derived)
