"""A file's rows: the delimiter or the sheet that gives the most times and numbers."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, field

from hsdash.errors import InputError, unknown
from hsdash.language.phrases import Phrase, say
from hsdash.series.times import any_moment
from hsdash.series.values import value_of
from hsdash.tables import delimited, workbook
from hsdash.tables.cells import Row
from hsdash.tables.kinds import is_workbook, looks_like_json, text_in
from hsdash.tables.limits import MAX_COLUMNS, MAX_LINES, too_long, too_wide

SAMPLE_ROWS = 100


@dataclass(frozen=True)
class FileRows:
    """`rows` are those that hold something. A workbook has no `delimiter`, and a text file no `sheets`."""

    rows: Sequence[Row]
    warnings: Sequence[str] = ()
    delimiter: str = ""
    sheet: str | None = None
    sheets: Sequence[str] = field(default_factory=list)
    guessed_encoding: str | None = None


def is_datum(cell: object) -> bool:
    return bool(value_of(cell) or any_moment(cell))


def _data_in(rows: Sequence[Row]) -> int:
    """How many times and numbers stand beside one another."""
    counts = (sum(map(is_datum, row.cells[:MAX_COLUMNS])) for row in rows[:SAMPLE_ROWS])
    return sum(count for count in counts if count > 1)


def _split(lines: Sequence[str], delimiter: str) -> list[Row]:
    """Line by line, so that one fault does not hide the rest."""
    sample = (line[:20_000] for line in lines[:SAMPLE_ROWS])
    return [
        Row(0, next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])) for line in sample
    ]


def _refuse_swallowed_rows(rows: Sequence[Row], delimiter: str) -> None:
    for row in rows:
        inner = [line for cell in map(str, row.cells) if "\n" in cell for line in cell.split("\n")[1:]]
        if _data_in(_split(inner, delimiter)):
            raise delimited.open_quote(row.number)


def _text_source(content: bytes, encoding: str | None) -> FileRows:
    text, warnings, guess = text_in(content, encoding)
    if looks_like_json(text):
        raise InputError(say("This is JSON. A series is a table, as CSV or xlsx."))
    lines = delimited.lines_in(text)
    filled = [line for line in lines if line.strip()]
    scores = {each: _data_in(_split(filled, each)) for each in reversed(delimited.DELIMITERS)}
    # Spaces also stand inside dates and numbers, so they part cells only if nothing else does.
    delimiter = max(scores, key=scores.__getitem__) if any(scores.values()) else " "
    rows = list(delimited.rows_in(lines, delimiter))
    _refuse_swallowed_rows(rows, delimiter)
    return FileRows(rows, warnings, delimiter, guessed_encoding=guess)


def _sheet_source(content: bytes, title: str | None) -> FileRows:
    sheets = workbook.sheets_in(content, MAX_LINES)
    if title is not None and title not in sheets:
        raise unknown(Phrase("Unknown sheet {name}."), title, sheets, "sheet")
    titles = [each for each, sheet in sheets.items() if _data_in(sheet.rows)]
    if not titles:
        return FileRows([])
    title = title or max(titles, key=lambda each: min(_data_in(sheets[each].rows), 16))
    if wide_row := sheets[title].wide_row:
        raise too_wide(wide_row)
    if len(sheets[title].rows) > MAX_LINES:
        raise too_long()
    warnings = (
        [say("Several sheets hold numbers. Only “{title}” was read.", title=title)] if len(titles) > 1 else []
    )
    return FileRows(sheets[title].rows, warnings, sheet=title, sheets=titles)


def read_source(content: bytes, encoding: str | None = None, sheet: str | None = None) -> FileRows:
    return _sheet_source(content, sheet) if is_workbook(content) else _text_source(content, encoding)
