"""CSV, with commas, semicolons, tabs or bars between its cells."""

import csv
import io
from collections.abc import Sequence
from itertools import islice, pairwise

from hsdash.scenario.errors import InputError
from hsdash.scenario.files.limits import MAX_COLUMNS, Imported
from hsdash.scenario.files.table import Row, filled_rows, find_header, is_blank, read_table

DELIMITERS = ",;\t|"
SAMPLE_LINES = 500


def _is_remark(row: Row) -> bool:
    """A comment line, or the fence around a table that was pasted from a chat or a web page."""
    return len(row.cells) == 1 and str(row.cells[0]).startswith(("# ", "```"))


def _rows(text: str, delimiter: str, limit: int | None = None) -> list[Row]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = filled_rows(islice(reader, limit))
    except csv.Error as fault:
        raise InputError(f"Row {reader.line_num}: this is not readable as CSV ({fault}).") from None
    for row in rows:
        if not all(map(is_blank, row.cells[MAX_COLUMNS:])):
            raise InputError(f"Row {row.number} is too wide: the limit is {MAX_COLUMNS} columns.")
    return [Row(row.number, row.cells[:MAX_COLUMNS]) for row in rows if not _is_remark(row)]


def _header_score(text: str, delimiter: str) -> int:
    try:
        return find_header(_rows(text, delimiter, SAMPLE_LINES))[0]
    except InputError:
        return 0


def _refuse_split_numbers(rows: Sequence[Row]) -> None:
    """An unquoted 0,5 between commas becomes two cells, and would shift the rest of its row."""
    known, start = find_header(rows)
    for row in rows[start + 1 :] if known else ():
        halves = [(a, b) for a, b in pairwise(map(str, row.cells)) if a.isdecimal() and b.isdecimal()]
        if halves and len(row.cells) > len(rows[start].cells):
            whole, fraction = halves[0]
            raise InputError(
                f"Row {row.number}: it has more cells than the header, so “{whole[:9]},{fraction[:9]}” may "
                "be one number. Write it with a point, or put it in quotes."
            )


def read(text: str) -> Imported:
    # The right delimiter is the one that turns some row into column names.
    delimiter = max(DELIMITERS, key=lambda each: _header_score(text, each))
    rows = _rows(text, delimiter)
    if delimiter == ",":
        _refuse_split_numbers(rows)
    return read_table(rows, decimal_comma=delimiter == ";")


def write(rows: Sequence[Sequence[object]]) -> bytes:
    """For the template, which holds no user's text. The mark tells Excel that it is UTF-8."""
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue().encode("utf-8-sig")
