"""A file's rows: the delimiter or the sheet that gives the most times and numbers."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass, field

from hsdash.errors import InputError, unknown
from hsdash.language.phrases import Phrase, say
from hsdash.series.dates import stated_in_any_order
from hsdash.series.notations import any_moment
from hsdash.series.text import plain_text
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
    """A number or a time. A month or a quarter with no year is as likely a heading."""
    if value_of(cell):
        return True
    moment = any_moment(cell)
    return moment is not None and (moment.is_dated or moment.period not in ("month", "quarter"))


def is_time_in_words(cell: object) -> bool:
    """One that says what it is, and so could be nothing else."""
    return stated_in_any_order(plain_text(cell)) is not None


def _data_in(rows: Sequence[Row]) -> int:
    """How many times and numbers stand beside one another."""
    counts = (sum(map(is_datum, row.cells[:MAX_COLUMNS])) for row in rows[:SAMPLE_ROWS])
    return sum(count for count in counts if count > 1)


def _times_in(rows: Sequence[Row]) -> int:
    return sum(any(map(is_time_in_words, row.cells[:MAX_COLUMNS])) for row in rows[:SAMPLE_ROWS])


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


def _delimiter(lines: Sequence[str]) -> str:
    """Spaces also stand inside dates and numbers, so they part cells only if nothing else does."""
    splits = {each: _split(lines, each) for each in reversed(delimited.DELIMITERS)}
    by_spaces = _split(lines, " ") or [Row(0, [])]
    first, last = by_spaces[0], by_spaces[-1]
    is_spaced = len(first.cells) == len(last.cells) > 1 and all(map(is_datum, last.cells))
    for score in (_data_in, *([] if is_spaced else [_times_in])):
        scores = {each: score(rows) for each, rows in splits.items()}
        if any(scores.values()):
            return max(scores, key=scores.__getitem__)
    throughout = (each for each, rows in splits.items() if all(len(row.cells) > 1 for row in rows))
    return " " if is_spaced else next(throughout, " ")


def _text_source(content: bytes, encoding: str | None) -> FileRows:
    text, warnings, guess = text_in(content, encoding)
    if looks_like_json(text):
        raise InputError(say("This is JSON. A series is a table, as CSV or xlsx."))
    lines = delimited.lines_in(text)
    delimiter = _delimiter([line for line in lines if line.strip()])
    rows = list(delimited.rows_in(lines, delimiter))
    _refuse_swallowed_rows(rows, delimiter)
    return FileRows(rows, warnings, delimiter, guessed_encoding=guess)


def _sheet_source(content: bytes, title: str | None) -> FileRows:
    sheets = workbook.sheets_in(content, MAX_LINES)
    if title is not None and title not in sheets:
        raise unknown(Phrase("Unknown sheet {name}."), title, sheets, "sheet")
    titles = [each for each, sheet in sheets.items() if _data_in(sheet.rows)]
    titles = titles or [each for each, sheet in sheets.items() if _times_in(sheet.rows) > 1]
    if not titles:
        return FileRows(next((sheet.rows for sheet in sheets.values() if sheet.rows), []))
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
