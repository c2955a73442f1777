"""The rows that a series leaves out, counted by their cause."""

from collections.abc import Sequence
from typing import Literal

from hsdash.errors import quoted
from hsdash.language.phrases import Phrase, say
from hsdash.series.table import Column
from hsdash.series.text import cell_text

Cause = Literal[
    "no_time",
    "other_period",
    "gap",
    "no_number",
    "no_total",
    "repeat",
    "negative",
    "no_rise",
    "far",
    "bad_total",
]
NOTES: dict[Cause, Phrase] = {
    "no_time": Phrase("Rows skipped for having no date: {count:,}, from row {row}."),
    "other_period": Phrase("Rows skipped for being of another kind of period: {count:,}, from row {row}."),
    "gap": Phrase("Rows skipped for having no value: {count:,}, from row {row}."),
    "no_number": Phrase("Rows skipped for a value that is not a number: {count:,}, from row {row}."),
    "no_total": Phrase("Rows skipped for a total of 0 or less: {count:,}, from row {row}."),
    "repeat": Phrase("Rows skipped for repeating another: {count:,}, from row {row}."),
    "negative": Phrase("Rows skipped for a value below 0, taken as a correction: {count:,}, from row {row}."),
    "no_rise": Phrase("Rows skipped for having no earlier total to rise from: {count:,}, from row {row}."),
    "far": Phrase(
        "Rows skipped for a time far from all the others: {count:,}, with {cells}. To keep one, make it an "
        "end of the window."
    ),
    "bad_total": Phrase("Rows skipped for a total that does not fit its count: {count:,}, with {cells}."),
}
MOST_CELLS_NAMED = 5


class Skipped:
    """`rows` has the row in the file of each line of the table."""

    def __init__(self, rows: Sequence[int]) -> None:
        self._rows = rows
        self._lines: dict[Cause, set[int]] = {}
        self._cells: dict[Cause, str] = {}

    def add(self, cause: Cause, lines: Sequence[int]) -> None:
        if lines:
            self._lines.setdefault(cause, set()).update(lines)

    def add_cells(self, cause: Cause, lines: Sequence[int], column: Column) -> None:
        """For a cause whose note names the cells."""
        self.add(cause, lines)
        named = [
            say("{cell} in row {row}", cell=quoted(cell_text(column.cells[line])), row=self._rows[line])
            for line in sorted(lines)[:MOST_CELLS_NAMED]
        ]
        self._cells[cause] = ", ".join(named + ["…"] * (len(lines) > len(named)))

    @property
    def count(self) -> int:
        return sum(map(len, self._lines.values()))

    def notes(self, titles: int) -> list[str]:
        above = [say("Rows skipped above the table: {titles:,}.", titles=titles)] if titles else []
        return above + [
            NOTES[cause].format(count=len(lines), row=self._rows[min(lines)], cells=self._cells.get(cause))
            for cause, lines in self._lines.items()
        ]
