"""A table with one scenario a line, whichever way round its file had it."""

from collections.abc import Sequence
from dataclasses import dataclass

from hsdash.language.phrases import say
from hsdash.scenario.files import footnotes
from hsdash.scenario.headings import OVER_SCENARIOS, column_name
from hsdash.scenario.scenario import KEYS
from hsdash.tables.cells import Row, letter


@dataclass(frozen=True)
class Grid:
    """In a sideways table, each line is numbered by its column, and its cells come from the `rows`.

    `rows` and `width` are the table as the file has it, and `remarks` the columns of it that were left out.
    """

    header: Row
    lines: Sequence[Row]
    rows: Sequence[Row]
    width: int
    warnings: Sequence[str]
    is_sideways: bool = False
    remarks: Sequence[int] = ()

    def place(self, line: Row, position: int) -> str:
        row, column = (
            (self.rows[position].number, line.number) if self.is_sideways else (line.number, position)
        )
        return say("Row {row}, column {column}", row=row, column=letter(column))


def _named_headings(header: Row) -> Row:
    """A column headed Scenario holds the names, unless another does."""
    if "name" in map(column_name, header.cells):
        return header
    return Row(header.number, ["name" if cell in OVER_SCENARIOS else cell for cell in header.cells])


def upright_grid(rows: Sequence[Row], start: int) -> Grid:
    header = _named_headings(rows[start])
    names = [column_name(cell) for cell in header.cells]
    body = [row for row in rows[start + 1 :] if row.cells != rows[start].cells]
    lines, notes = footnotes.without_notes(body, names)
    warnings = footnotes.skipped(notes)
    # A section's title looks just like a scenario that changes nothing, which usually comes first.
    bare = [str(row.number) for row in lines[1:] if not footnotes.given_in(row, names)]
    if bare and any(name in KEYS for name in names):
        shown = ", ".join(bare[:10]) + "…" * (len(bare) > 10)
        warnings.append(
            say(
                "These rows set no input, and were read as scenarios with every default: {shown}.",
                shown=shown,
            )
        )
    return Grid(header, lines, lines, len(header.cells), warnings)
