"""CSV, with commas, semicolons, tabs or bars between its cells."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from hsdash.language.phrases import say
from hsdash.scenario.errors import InputError
from hsdash.scenario.files.cells import Row, is_blank, is_value
from hsdash.scenario.files.footnotes import given_in
from hsdash.scenario.files.grid import Grid
from hsdash.scenario.files.layout import SAMPLE_ROWS, find_layout
from hsdash.scenario.files.limits import MAX_COLUMNS, MAX_LINES, MOST_ROWS, Imported, too_long, too_wide
from hsdash.scenario.files.table import find_grid, read_table
from hsdash.scenario.headings import column_name
from hsdash.scenario.scenario import KEYS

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
    for row, record in _records(lines, delimiter):
        if not _is_well_quoted(record, list(map(str, row.cells)), delimiter):
            raise open_quote(row.number)
        if not all(map(is_blank, row.cells[MAX_COLUMNS:])):
            raise too_wide(row.number)
        if row.filled() and not _is_remark(row):
            yield Row(row.number, row.cells[:MAX_COLUMNS])


def _is_empty(line: str) -> bool:
    return not line.strip(f"{DELIMITERS} \n")


def _known_names(lines: Sequence[str], delimiter: str) -> int:
    """Line by line, so that a fault further down does not hide the header."""
    filled = islice((line for line in lines if not _is_empty(line)), SAMPLE_ROWS)
    cells = (line.rstrip("\n").split(delimiter, MAX_COLUMNS) for line in filled)
    return find_layout([Row(number, row) for number, row in enumerate(cells)]).known


def _refuse_split_numbers(grid: Grid) -> None:
    """An unquoted 0,5 between commas becomes two cells, and would shift the rest of its row."""
    for row in grid.rows:
        for column, (whole, fraction) in enumerate(pairwise(map(str, row.cells)), 1):
            is_spilt = len(row.cells) > grid.width or column in grid.remarks
            if is_spilt and whole.isdecimal() and fraction.isdecimal():
                raise split_number(row.number, whole, fraction)


def _refuse_swallowed_rows(rows: Sequence[Row], grid: Grid, delimiter: str) -> None:
    """Two stray quotation marks close each other, and what lies between them is then valid CSV."""
    names = [column_name(cell) for cell in grid.header.cells]

    def is_row(line: str) -> bool:
        cells = Row(0, line.split(delimiter, MAX_COLUMNS))
        if grid.is_sideways:
            return column_name(cells.at(grid.header.number)) in KEYS and any(map(is_value, cells.cells))
        given = given_in(cells, names).values()
        return bool(given) and all(map(is_value, given))

    for row in rows:
        inner = (line for cell in map(str, row.cells) if "\n" in cell for line in cell.split("\n"))
        if any(delimiter in line and is_row(line) for line in inner):
            raise open_quote(row.number)


def lines_in(text: str) -> list[str]:
    lines = io.StringIO(f"{text}\n", newline=None).readlines()
    while lines and _is_empty(lines[-1]):  # a spreadsheet writes out every row that has ever been styled
        lines.pop()
    return lines


def read(text: str) -> Imported:
    lines = lines_in(text)
    # The right delimiter is the one that turns the most cells into names of ours.
    delimiter = max(DELIMITERS, key=lambda each: _known_names(lines, each))
    rows = list(islice(rows_in(lines, delimiter), MOST_ROWS + 1))
    grid = find_grid(rows)
    _refuse_swallowed_rows(rows, grid, delimiter)
    if delimiter == ",":
        _refuse_split_numbers(grid)
    return read_table(grid, decimal_comma=delimiter == ";")


def write(rows: Sequence[Sequence[object]]) -> bytes:
    """For the template, which holds no user's text. The mark tells Excel that it is UTF-8."""
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue().encode("utf-8-sig")
