"""A table of scenarios, one a row, from CSV or a workbook alike."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from openpyxl.utils import get_column_letter

from hsdash.model.parameters import INPUTS
from hsdash.scenario.errors import InputError, nearest, quoted, unknown
from hsdash.scenario.files.limits import MAX_LINES, MAX_SCENARIOS, Imported, check_count, raise_any
from hsdash.scenario.formats import FORMAT, baseline
from hsdash.scenario.named import NamedScenario, read_name
from hsdash.scenario.numbers import number_text, shows_decimal_comma
from hsdash.scenario.scenario import KEYS, Scenario
from hsdash.version import __version__

COLUMNS = ("name", *KEYS, "format", "hsdash_version")
HEADER_WITHIN = 30
NOTES = "notes"
TOTALS = ("total", "totals", "grandtotal", "sum", "average")
NO_HEADER = "No header row was found. It needs the columns name and model, and any inputs, such as beta0."


@dataclass(frozen=True)
class Row:
    """`number` is the row as a spreadsheet shows it."""

    number: int
    cells: Sequence[object]


def _spelling(heading: object) -> str:
    return re.sub(r"[\W_]+", "", str(heading).casefold())


_BY_SPELLING = {_spelling(spec.title): name for name, spec in INPUTS.items()} | {
    _spelling(name): name for name in (*COLUMNS, "S0")
}


def column_name(heading: object) -> str | None:
    """The column that a heading means, in any letter case, or by an input's plain name."""
    return _BY_SPELLING.get(_spelling(heading)) if isinstance(heading, str) and len(heading) < 80 else None


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def filled_rows(rows: Iterable[Sequence[object]]) -> list[Row]:
    """The rows that hold something. Reading stops once there are too many to accept."""
    found = []
    for number, cells in enumerate(rows, 1):
        if number > MAX_LINES:
            raise InputError(f"The table is too long: the limit is {MAX_LINES:,} rows, empty ones included.")
        if cells.count(None) < len(cells) and not all(map(is_blank, cells)):
            found.append(Row(number, cells))
        if len(found) > MAX_SCENARIOS + HEADER_WITHIN:
            break
    return found


def find_header(rows: Sequence[Row]) -> tuple[int, int]:
    """How many known columns the likeliest header has, and its place. What is above it is a title."""
    scores = [len({column_name(cell) for cell in row.cells} - {None}) for row in rows[:HEADER_WITHIN]]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def _place(row: Row, column: int, name: str | None = None) -> str:
    letter = get_column_letter(min(column + 1, 18278))
    return f"Row {row.number}, column {letter}{f' ({name})' if name else ''}"


def _is_notes(header: Row, body: Sequence[Row], column: int) -> bool:
    """Whether an unknown column is safe to pass over: it resembles no name of ours, and holds no number."""
    cells = (row.cells[column] for row in body if column < len(row.cells))
    numeric = any(re.fullmatch(r"[\d\s.,%eE+−-]*\d[\s%]*", str(cell)[:80]) for cell in cells)
    return not numeric and nearest(header.cells[column], COLUMNS) is None


def _columns(header: Row, body: Sequence[Row]) -> list[str | None]:
    if header.cells[0] == "Series":
        raise InputError(
            "This is a chart’s data, not a table of scenarios. Export the scenario or the workbook."
        )
    names, faults = [column_name(cell) for cell in header.cells], []
    for column, (cell, name) in enumerate(zip(header.cells, names, strict=True)):
        if name is None and not is_blank(cell) and _is_notes(header, body, column):
            names[column] = NOTES
        elif name is None and not is_blank(cell):
            faults.append(
                f"{_place(header, column)}: {unknown('column', str(cell).strip(), ('name', *KEYS))}"
            )
        elif name and names.index(name) < column:
            faults.append(f"{_place(header, column)}: {name} is there twice. Keep one.")
    raise_any(faults)
    return names


def _scenario(
    row: Row, names: list[str | None], ordinal: int, decimal_comma: bool
) -> tuple[NamedScenario, list[str]]:
    given, faults = {}, []
    for column, (name, cell) in enumerate(zip_longest(names, row.cells)):
        if name and not is_blank(cell):
            given[name] = cell
        elif not is_blank(cell):
            faults.append(f"{_place(row, column)}: {quoted(cell)} has no heading above it.")
    given = {name: cell for name, cell in given.items() if name not in ("hsdash_version", NOTES)}
    label = given.pop("name", f"Scenario {ordinal}")
    if "model" not in given and _spelling(label) in TOTALS:
        faults.append(f"Row {row.number}: this looks like a row of totals. Delete it, or give it a model.")
    try:
        title = read_name(number_text(label) if isinstance(label, float) else str(label))
        scenario, problems = baseline(given.pop("format", 1), "format").attempt(given, decimal_comma)
    except InputError as problem:
        title, scenario, problems = "", Scenario(), [problem]
    faults += [f"{_place(row, names.index(each.field), each.field)}: {each}" for each in problems]
    return NamedScenario(title, scenario), faults


def read_table(rows: Sequence[Row], decimal_comma: bool = False) -> Imported:
    known, start = find_header(rows)
    if not known:
        raise InputError(NO_HEADER)
    body = [row for row in rows[start + 1 :] if row.cells != rows[start].cells]
    check_count(len(body) if len(rows) <= MAX_SCENARIOS + HEADER_WITHIN else len(rows))
    names = _columns(rows[start], body)
    # One plain decimal comma among the inputs settles what 1,250 means in the rest.
    numbers = (cell for row in body for name, cell in zip(names, row.cells, strict=False) if name in INPUTS)
    decimal_comma |= any(isinstance(cell, str) and shows_decimal_comma(cell.strip()) for cell in numbers)
    found = [_scenario(row, names, ordinal, decimal_comma) for ordinal, row in enumerate(body, 1)]
    raise_any([fault for _, faults in found for fault in faults])
    notes = [quoted(cell) for cell, name in zip(rows[start].cells, names, strict=True) if name == NOTES]
    warnings = [f"These columns are not inputs, and were passed over: {', '.join(notes)}."] if notes else []
    return Imported([named for named, _ in found], warnings)


def write_table(scenarios: Sequence[NamedScenario], changes_only: bool = False) -> list[list[object]]:
    rows: list[list[object]] = [list(COLUMNS)]
    for named in scenarios:
        values = named.scenario.changes() if changes_only else named.scenario.inputs()
        rows.append([named.name, named.scenario.model, *map(values.get, INPUTS), FORMAT, __version__])
    return rows
