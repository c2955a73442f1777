"""Scenarios from a CSV file."""

from collections.abc import Sequence
from itertools import islice, pairwise

from hsdash.scenario.files.footnotes import given_in
from hsdash.scenario.files.grid import Grid
from hsdash.scenario.files.layout import SAMPLE_ROWS, find_layout
from hsdash.scenario.files.limits import MOST_ROWS, Imported
from hsdash.scenario.files.table import find_grid, read_table
from hsdash.scenario.files.values import is_value
from hsdash.scenario.headings import column_name
from hsdash.scenario.scenario import KEYS
from hsdash.tables.cells import Row
from hsdash.tables.delimited import DELIMITERS, is_empty, lines_in, open_quote, rows_in, split_number
from hsdash.tables.limits import MAX_COLUMNS


def _known_names(lines: Sequence[str], delimiter: str) -> int:
    """Line by line, so that a fault further down does not hide the header."""
    filled = islice((line for line in lines if not is_empty(line)), SAMPLE_ROWS)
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
