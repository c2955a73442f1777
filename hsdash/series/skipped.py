"""The rows that a series leaves out, counted by their cause."""

from collections.abc import Sequence
from typing import Literal

from hsdash.language.phrases import Phrase, say

Cause = Literal["no_time", "other_period", "gap", "no_number", "no_total", "repeat", "negative", "no_rise"]
NOTES: dict[Cause, Phrase] = {
    "no_time": Phrase("Rows skipped for having no date: {count:,}, from row {row}."),
    "other_period": Phrase("Rows skipped for being of another kind of period: {count:,}, from row {row}."),
    "gap": Phrase("Rows skipped for having no value: {count:,}, from row {row}."),
    "no_number": Phrase("Rows skipped for a value that is not a number: {count:,}, from row {row}."),
    "no_total": Phrase("Rows skipped for a total of 0 or less: {count:,}, from row {row}."),
    "repeat": Phrase("Rows skipped for repeating another: {count:,}, from row {row}."),
    "negative": Phrase("Rows skipped for a value below 0, taken as a correction: {count:,}, from row {row}."),
    "no_rise": Phrase("Rows skipped for having no earlier total to rise from: {count:,}, from row {row}."),
}


class Skipped:
    """`rows` has the row in the file of each line of the table."""

    def __init__(self, rows: Sequence[int]) -> None:
        self._rows = rows
        self._lines: dict[Cause, set[int]] = {}

    def add(self, cause: Cause, lines: Sequence[int]) -> None:
        if lines:
            self._lines.setdefault(cause, set()).update(lines)

    @property
    def count(self) -> int:
        return sum(map(len, self._lines.values()))

    def notes(self, titles: int) -> list[str]:
        above = [say("Rows skipped above the table: {titles:,}.", titles=titles)] if titles else []
        return above + [
            NOTES[cause].format(count=len(lines), row=self._rows[min(lines)])
            for cause, lines in self._lines.items()
        ]
