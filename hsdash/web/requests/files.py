"""Files in and out of the browser. The server keeps none of them."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from typing import Annotated

from pydantic import Base64Bytes, BaseModel, Field, FiniteFloat

from hsdash.errors import InputError
from hsdash.language.catalogues import translations
from hsdash.language.phrases import say
from hsdash.scenario.files import json_file, read_file
from hsdash.scenario.files.limits import MAX_SCENARIOS
from hsdash.scenario.files.table import write_table
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.named import NamedScenario, read_name
from hsdash.scenario.presets import PRESETS
from hsdash.solver.fit import MOST_POINTS
from hsdash.tables import delimited, text, workbook
from hsdash.web.pages.compare import CURRENT
from hsdash.web.protocol import ExportKind, ExportReply, ImportReply
from hsdash.web.requests.option_workbook import option_workbook
from hsdash.web.requests.results_workbook import guide, results_workbook

TEMPLATE = [
    NamedScenario(name, PRESETS[name].scenario) for name in ("table-1", "interior-optimum", "dies-out")
]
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
    imported = read_file(upload.content, upload.encoding)
    samples = text.samples(upload.content) if imported.guessed_encoding else {}
    twins = [each for each in imported.scenarios if _is_twin(each, imported.scenarios)]
    kept = [each for each in imported.scenarios if each not in twins]
    left_out = [
        say("“{name}” repeats another scenario, so it was left out.", name=each.name) for each in twins
    ]
    return {
        "scenarios": [{"name": each.name, "link": write_link(each.scenario)} for each in kept],
        "warnings": [*imported.warnings, *left_out],
        "encoding": imported.guessed_encoding,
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
            sheets = {workbook.INPUT_SHEET: template, "Guide": guide()}
            name, kind, content = "hsdash-template.xlsx", XLSX, workbook.write(sheets)
    return {"name": name, "type": kind, "content": b64encode(content).decode()}
