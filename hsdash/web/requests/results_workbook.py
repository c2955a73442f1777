"""The workbook of the scenarios being compared, with their results."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, fields

import numpy as np

from hsdash.errors import InputError
from hsdash.language.current import ENGLISH, speaking
from hsdash.language.phrases import say
from hsdash.model.game import Outcome
from hsdash.model.parameters import DERIVED, INPUTS, TODAY
from hsdash.model.state import GROUPS
from hsdash.scenario.case import AMOUNTS
from hsdash.scenario.files.table import write_table
from hsdash.scenario.named import NamedScenario
from hsdash.scenario.package import CHOSEN, OPTION_NAMES, PACKAGE_INPUTS, SIZE_OF
from hsdash.scenario.scenario import Scenario
from hsdash.solver.curves import TaxCurves
from hsdash.solver.effect import Effect
from hsdash.solver.real import RealOutcome
from hsdash.solver.solution import Solved, solve_for_policy, solve_scenario
from hsdash.solver.timing import Timing
from hsdash.tables import workbook
from hsdash.version import __version__
from hsdash.web.pages.compare import MOST_COMPARED
from hsdash.words.findings import MODEL_UNITS
from hsdash.words.paper_check import CITATION
from hsdash.words.readings import share_of

OUTCOME_COLUMNS = tuple(field.name for field in fields(Outcome))
CURVE_COLUMNS = tuple(TaxCurves.__annotations__)
PATH_SHARES = "Share of the starting population, on that day"
REAL_SHEET, TODAY_SHEET = "People and money", "From today"
IN_EFFECT = (*TODAY, *DERIVED)
# The name of a sheet, and a row of it from its column `model` on.
SheetRow = tuple[str, list[object]]


def _effect_rows(solved: Solved, effect: Effect) -> Iterator[SheetRow]:
    scenario, model, policy, path = solved.scenario, solved.scenario.model, effect.role, effect.path
    left_out = ", ".join(scenario.left_out) or None
    yield "Outcomes", [model, "ok", policy, *astuple(effect.outcome), left_out, share_of(scenario)]
    if scenario.is_from_today:
        yield TODAY_SHEET, [model, policy, *astuple(effect.onset.timing), *map(solved.p.value, IN_EFFECT)]
    if effect.real:
        yield REAL_SHEET, [model, policy, scenario.case.currency, *astuple(effect.real)]
    for row in np.column_stack([path.days, *path.states, path.total]).tolist():
        yield "Paths", [model, policy, *row, PATH_SHARES]


def _tax_rows(scenario: Scenario) -> Iterator[SheetRow]:
    solved = solve_scenario(scenario)
    if not isinstance(solved, Solved):
        yield "Outcomes", [scenario.model, solved.kind]
        return
    for effect in solved.policies.values():
        yield from _effect_rows(solved, effect)
    curves = solved.tax_curves
    for row in np.array(list(curves.values())).T[np.isfinite(curves["tau"])].tolist():
        yield "Tax curves", [scenario.model, *row, share_of(scenario)]


def _own_policy_rows(scenario: Scenario) -> Iterator[SheetRow]:
    """Which policy is the scenario's own, and its results if it is a package."""
    solved = solve_for_policy(scenario)
    if not isinstance(solved, Solved):
        yield "Own policies", [solved.scenario.model, solved.kind]
        return
    effect = solved.effect
    yield "Own policies", [solved.scenario.model, "ok", effect.role, *map(effect.sizes.get, SIZE_OF)]
    if solved.package:
        yield from _effect_rows(solved, solved.package)


def guide() -> list[list[object]]:
    rows: list[list[object]] = [
        [say("Column"), say("Meaning"), say("Default"), say("Lowest"), say("Highest")]
    ]
    rows += [["model", say("published (as printed) or conserving (constant population)"), "published"]]
    rows += [
        [name, f"{s.title}. {s.meaning}", s.assumed or s.default, *s.allowed]
        for name, s in (INPUTS | AMOUNTS | PACKAGE_INPUTS).items()
    ]
    rows += [
        ["currency", say("A code such as EUR.")],
        ["from_data", say("Which inputs came from data. hsdash writes it.")],
        [CHOSEN, say("The options in the package, of: {names}.", names=" ".join(OPTION_NAMES))],
    ]
    notes = (
        say("An empty cell means the default. Shares are fractions: 0.05 is 5%."),
        MODEL_UNITS.text,
        CITATION,
    )
    rows += [[], ["hsdash", __version__]]
    rows += [[None, note] for note in notes]
    return rows


def results_workbook(scenarios: Sequence[NamedScenario]) -> bytes:
    if len(scenarios) > MOST_COMPARED + 1:
        raise InputError(say("A workbook holds at most {most} scenarios.", most=MOST_COMPARED + 1))
    sheets: dict[str, list[list[object]]] = {
        workbook.INPUT_SHEET: write_table(scenarios),
        "Outcomes": [["name", "model", "status", "policy", *OUTCOME_COLUMNS, "left_out", "I_and_H_are"]],
        "Tax curves": [["name", "model", *CURVE_COLUMNS, "I_and_H_are"]],
        "Paths": [["name", "model", "policy", "day", *GROUPS, "total", "groups_are"]],
        "Guide": guide(),
    }
    if any(named.scenario.case.users for named in scenarios):
        sheets[REAL_SHEET] = [
            ["name", "model", "policy", "currency", *(field.name for field in fields(RealOutcome))]
        ]
    if any(solve_for_policy(named.scenario).scenario.is_from_today for named in scenarios):
        sheets[TODAY_SHEET] = [
            ["name", "model", "policy", *(field.name for field in fields(Timing)), *IN_EFFECT]
        ]
    sheets["Own policies"] = [
        ["name", "model", "status", "policy", *(size.name for size in SIZE_OF.values())]
    ]
    with speaking(ENGLISH):  # programs read these sheets, so only the guide is translated
        for named in scenarios:
            for sheet, row in (*_tax_rows(named.scenario), *_own_policy_rows(named.scenario)):
                sheets[sheet].append([named.name, *row])
    return workbook.write(sheets)
