"""Files in and out of the browser. The server keeps none of them."""

from base64 import b64encode
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, fields
from typing import Annotated

import numpy as np
from pydantic import Base64Bytes, BaseModel, Field, FiniteFloat

from hsdash.errors import InputError
from hsdash.language.catalogues import translations
from hsdash.language.current import ENGLISH, speaking
from hsdash.language.phrases import say
from hsdash.model.game import Outcome
from hsdash.model.parameters import DERIVED, INPUTS, TODAY
from hsdash.model.state import GROUPS
from hsdash.scenario.case import AMOUNTS
from hsdash.scenario.files import json_file, read_file
from hsdash.scenario.files.limits import MAX_SCENARIOS
from hsdash.scenario.files.table import write_table
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.named import NamedScenario, read_name
from hsdash.scenario.package import CHOSEN, OPTION_NAMES, PACKAGE_INPUTS
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import Scenario
from hsdash.solver.curves import TaxCurves
from hsdash.solver.fit import MOST_POINTS
from hsdash.solver.real import RealOutcome
from hsdash.solver.solution import Solved, solve_scenario
from hsdash.solver.timing import Timing
from hsdash.tables import delimited, text, workbook
from hsdash.version import __version__
from hsdash.web.pages.compare import CURRENT, MOST_COMPARED
from hsdash.web.protocol import ExportKind, ExportReply, ImportReply
from hsdash.web.requests.option_workbook import option_workbook
from hsdash.words.findings import MODEL_UNITS
from hsdash.words.paper_check import CITATION
from hsdash.words.readings import share_of

TEMPLATE = [
    NamedScenario(name, PRESETS[name].scenario) for name in ("table-1", "interior-optimum", "dies-out")
]
OUTCOME_COLUMNS = tuple(field.name for field in fields(Outcome))
CURVE_COLUMNS = tuple(TaxCurves.__annotations__)
PATH_SHARES = "Share of the starting population, on that day"
REAL_SHEET, TODAY_SHEET = "People and money", "From today"
IN_EFFECT = (*TODAY, *DERIVED)
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MOST_CHART_ROWS, MOST_CHART_COLUMNS = MOST_POINTS + 2000, 8
# XML cannot hold control characters.
_Cell = Annotated[str, Field(max_length=300, pattern=r"^[^\x00-\x1f\x{fffe}\x{ffff}]*$")] | FiniteFloat | None


class _Saved(BaseModel):
    name: str
    link: str


class _Export(BaseModel):
    kind: ExportKind
    scenarios: list[_Saved] = Field([], max_length=MAX_SCENARIOS)


class _Upload(BaseModel):
    content: Base64Bytes
    encoding: str | None = None


class _ChartData(BaseModel):
    rows: list[Annotated[list[_Cell], Field(max_length=MOST_CHART_COLUMNS)]] = Field(
        min_length=1, max_length=MOST_CHART_ROWS
    )


def _is_twin(named: NamedScenario, scenarios: Sequence[NamedScenario]) -> bool:
    """Whether it is the sliders' scenario, in a workbook that has it under a name of its own too."""
    unnamed = translations(CURRENT)
    return named.name in unnamed and any(
        other.name not in unnamed and other.scenario == named.scenario for other in scenarios
    )


def import_file(details: Mapping[str, object]) -> ImportReply:
    upload = _Upload.model_validate(details)
    text.check_on_offer(upload.encoding)
    found = read_file(upload.content, upload.encoding)
    samples = text.samples(upload.content) if found.guessed_encoding else {}
    twins = [each for each in found.scenarios if _is_twin(each, found.scenarios)]
    kept = [each for each in found.scenarios if each not in twins]
    left_out = [
        say("“{name}” repeats another scenario, so it was left out.", name=each.name) for each in twins
    ]
    return {
        "scenarios": [{"name": each.name, "link": write_link(each.scenario)} for each in kept],
        "warnings": [*found.warnings, *left_out],
        "encoding": found.guessed_encoding,
        "encodings": [
            {"name": name, "title": text.CODE_PAGES[name].text, "sample": sample}
            for name, sample in samples.items()
        ],
    }


def chart_workbook(details: Mapping[str, object]) -> ExportReply:
    """A CSV's decimal points are text, or dates, to a spreadsheet that expects commas. These are numbers."""
    content = workbook.write({"Chart": _ChartData.model_validate(details).rows})
    return {"name": "hsdash-chart.xlsx", "type": XLSX, "content": b64encode(content).decode()}


def _opened(saved: _Saved) -> NamedScenario:
    link = read_link(saved.link)
    if link.problems:
        raise link.problems[0]
    return NamedScenario(read_name(saved.name), link.scenario)


def _result_rows(scenario: Scenario) -> Iterator[tuple[str, list[object]]]:
    """Each with the name of its sheet."""
    solved = solve_scenario(scenario)
    if not isinstance(solved, Solved):
        yield "Outcomes", [solved.kind]
        return
    left_out = ", ".join(scenario.left_out) or None
    for policy, each in solved.policies.items():
        yield "Outcomes", ["ok", policy, *astuple(each.outcome), left_out, share_of(scenario)]
        if scenario.is_from_today:
            yield TODAY_SHEET, [policy, *astuple(each.onset.timing), *map(solved.p.value, IN_EFFECT)]
        if each.real:
            yield REAL_SHEET, [policy, scenario.case.currency, *astuple(each.real)]
        for row in np.column_stack([each.path.days, *each.path.states, each.path.total]).tolist():
            yield "Paths", [policy, *row, PATH_SHARES]
    curves = solved.tax_curves
    for row in np.array(list(curves.values())).T[np.isfinite(curves["tau"])].tolist():
        yield "Tax curves", [*row, share_of(scenario)]


def _guide() -> list[list[object]]:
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
        "Guide": _guide(),
    }
    if any(named.scenario.case.users for named in scenarios):
        sheets[REAL_SHEET] = [
            ["name", "model", "policy", "currency", *(field.name for field in fields(RealOutcome))]
        ]
    if any(named.scenario.is_from_today for named in scenarios):
        sheets[TODAY_SHEET] = [
            ["name", "model", "policy", *(field.name for field in fields(Timing)), *IN_EFFECT]
        ]
    with speaking(ENGLISH):  # programs read these sheets, so only the guide is translated
        for named in scenarios:
            for sheet, row in _result_rows(named.scenario):
                sheets[sheet].append([named.name, named.scenario.model, *row])
    return workbook.write(sheets)


def export_file(details: Mapping[str, object]) -> ExportReply:
    wanted = _Export.model_validate(details)
    scenarios, template = (
        [_opened(saved) for saved in wanted.scenarios],
        write_table(TEMPLATE, changes_only=True),
    )
    # File names are fixed, so that no user's text reaches one.
    match wanted.kind:
        case "json":
            name, kind, content = "hsdash-scenario.json", "application/json", json_file.write(scenarios)
        case "workbook":
            name, kind, content = "hsdash-results.xlsx", XLSX, results_workbook(scenarios)
        case "options":
            if len(scenarios) != 1:
                raise InputError(say("The table of options is for one scenario."))
            name, kind, content = "hsdash-options.xlsx", XLSX, option_workbook(scenarios[0])
        case "template-csv":
            name, kind, content = "hsdash-template.csv", "text/csv", delimited.write(template)
        case "template-xlsx":
            sheets = {workbook.INPUT_SHEET: template, "Guide": _guide()}
            name, kind, content = "hsdash-template.xlsx", XLSX, workbook.write(sheets)
    return {"name": name, "type": kind, "content": b64encode(content).decode()}
