"""CSV, with commas, semicolons, tabs or bars between its cells."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

from hsdash.errors import InputError
from hsdash.language.phrases import say
from hsdash.tables.cells import Row, is_blank
from hsdash.tables.limits import MAX_COLUMNS, MAX_LINES, too_long, too_wide

DELIMITERS = ",;\t|"


def open_quote(row: int) -> InputError:
    return InputError(
        say(
            'Row {row}: a quotation mark (") opens a cell here and is not closed in it, so it '
            "swallows what follows. Close it, or take it out.",
            row=row,
        )
    )


def split_number(row: int, whole: str, fraction: str) -> InputError:
    return InputError(
        say(
            "Row {row}: “{whole},{fraction}” may be one number, split across two cells. Write it with a "
            "point, or put it in quotes.",
            row=row,
            whole=whole[:9],
            fraction=fraction[:9],
        )
    )


def _is_well_quoted(record: str, cells: Sequence[str], delimiter: str) -> bool:
    """A stray mark does no harm unless it took in a delimiter or the end of a line."""
    if not any(delimiter in cell or "\n" in cell for cell in cells):
        return True
    tidied = re.sub(rf'" +(?=[{delimiter}\n]|$)', '"', record)
    try:
        return bool(list(csv.reader([tidied], delimiter=delimiter, skipinitialspace=True, strict=True)))
    except csv.Error:
        return False


def _records(lines: Sequence[str], delimiter: str) -> Iterator[tuple[Row, str]]:
    """Each row, and the text that it came from."""
    reader, number, used = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 0, 0
    try:
        for number, cells in enumerate(reader, 1):
            if number > MAX_LINES:
                raise too_long()
            yield Row(number, cells), "".join(lines[used : reader.line_num])
            used = reader.line_num
    except csv.Error as fault:
        if reader.line_num > used + 1:
            raise open_quote(number + 1) from None
        raise InputError(
            say("Row {row}: this is not readable as CSV ({fault}).", row=number + 1, fault=fault)
        ) from None


def _is_remark(row: Row) -> bool:
    """A comment line, or the fence around a table that was pasted from a chat or a web page."""
    return len(row.cells) == 1 and str(row.cells[0]).startswith(("# ", "```"))


def rows_in(lines: Sequence[str], delimiter: str) -> Iterator[Row]:
    """Those that hold something, but for comment lines. Raises InputError for a stray quotation mark."""
    for row, record in _records(lines, delimiter):
        if not _is_well_quoted(record, list(map(str, row.cells)), delimiter):
            raise open_quote(row.number)
        if not all(map(is_blank, row.cells[MAX_COLUMNS:])):
            raise too_wide(row.number)
        if row.filled() and not _is_remark(row):
            yield Row(row.number, row.cells[:MAX_COLUMNS])


def is_empty(line: str) -> bool:
    return not line.strip(f"{DELIMITERS} \n")


def lines_in(text: str) -> list[str]:
    lines = io.StringIO(f"{text}\n", newline=None).readlines()
    while lines and is_empty(lines[-1]):  # a spreadsheet writes out every row that has ever been styled
        lines.pop()
    return lines


def write(rows: Sequence[Sequence[object]]) -> bytes:
    """For the template, which holds no user's text. The mark tells Excel that it is UTF-8."""
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue().encode("utf-8-sig")
