"""A table with the inputs down a column, and one scenario in each column beside it."""

from collections.abc import Sequence

from hsdash.errors import quoted
from hsdash.language.catalogues import translations
from hsdash.language.phrases import say
from hsdash.scenario.files import footnotes
from hsdash.scenario.files.grid import Grid
from hsdash.scenario.files.layout import value_columns
from hsdash.scenario.files.values import is_namesake, is_value
from hsdash.scenario.headings import (
    OVER_INPUTS,
    OVER_REMARKS,
    OVER_SCENARIOS,
    OVER_VALUES,
    column_name,
)
from hsdash.scenario.scenario import KEYS, NOT_SET
from hsdash.tables.cells import Row, is_blank, letter


def _is_corner(label: object) -> bool:
    return is_blank(label) or label in OVER_INPUTS or label in OVER_SCENARIOS


def _split_at_top(rows: Sequence[Row], labels: int, side: range) -> tuple[Row | None, Sequence[Row]]:
    """A sideways table's row of headings, if it has one, and the rows below that."""

    def beside(row: Row) -> list[object]:
        return [cell for cell in map(row.at, side) if not is_blank(cell)]

    start = next((i for i, row in enumerate(rows) if column_name(row.at(labels)) and beside(row)), 0)
    for above in reversed(range(start)):
        row = rows[above]
        if not beside(row):
            continue
        has_values = any(map(is_value, beside(row))) and not _is_corner(row.at(labels))
        if not has_values or column_name(rows[start].at(labels)) == "name":
            return row, rows[start:]
        start = above  # a misspelt input, to be refused with the rest
    return None, rows[start:]


def _is_remarks(column: int, top: Sequence[Row], inputs: Sequence[Row]) -> bool:
    cells = [row.at(column) for row in inputs if not is_blank(row.at(column))]
    meant_as_values = any(is_value(cell) or cell in translations(NOT_SET) for cell in cells)
    return any(row.at(column) in OVER_REMARKS for row in top) or bool(cells and not meant_as_values)


def sideways_grid(rows: Sequence[Row], labels: int) -> Grid:
    """`labels` is the column that names the inputs."""
    side = value_columns(rows, labels)
    namesakes = [row for row in rows if is_namesake(row.at(labels), map(row.at, side))]
    headings, rows = _split_at_top([row for row in rows if row not in namesakes], labels, side)
    name_row = next((row for row in rows if column_name(row.at(labels)) == "name"), None)
    top = [row for row in (name_row, headings) if row]
    inputs = [row for row in rows if column_name(row.at(labels)) in KEYS]
    used = [
        column
        for column in range(max(len(row.cells) for row in (*top, *rows)))
        if column != labels and any(not is_blank(row.at(column)) for row in (*top[:1], *inputs))
    ]
    remarks = [column for column in used if column not in side or _is_remarks(column, top, inputs)]
    columns = [column for column in used if column not in remarks]

    def is_note(row: Row) -> bool:
        has_values = any(is_value(row.at(column)) for column in side)
        return not column_name(row.at(labels)) and (footnotes.is_marked(row.filled()[0]) or not has_values)

    kept = [row for row in rows if not is_note(row)]
    header = [row.at(labels) for row in kept]
    if headings and not name_row:
        kept, header = [headings, *kept], ["name", *header]

    def cell_at(row: Row, column: int) -> object:
        cell = row.at(column)
        is_unnamed = row in top and cell in OVER_VALUES
        return None if is_unnamed or (cell in translations(NOT_SET) and row not in top) else cell

    lines = [Row(column, [cell_at(row, column) for row in kept]) for column in columns]
    warnings = footnotes.skipped([*namesakes, *filter(is_note, rows)])
    if remarks:
        warnings.append(
            say(
                "These columns hold no scenario, and were passed over: {columns}.",
                columns=_listed(remarks, top),
            )
        )
    width = max((len(row.cells) for row in top), default=labels + 2)
    return Grid(Row(labels, header), lines, kept, width, warnings, is_sideways=True, remarks=remarks)


def _listed(columns: Sequence[int], top: Sequence[Row]) -> str:
    headings = [top[-1].at(column) if top else None for column in columns]
    return ", ".join(
        letter(column) if is_blank(heading) else quoted(heading)
        for column, heading in zip(columns, headings, strict=True)
    )
