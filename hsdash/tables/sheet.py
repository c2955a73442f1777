"""One sheet of a workbook as rows of values. Only cells that hold something cost any time."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import IO, TypedDict
from xml.etree.ElementTree import Element

from openpyxl import Workbook
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.worksheet._read_only import ReadOnlyWorksheet
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.worksheet.cell_range import CellRange

from hsdash.errors import quoted
from hsdash.language.phrases import say
from hsdash.tables.cells import Row, ShownAsPercent, Unreadable, is_blank
from hsdash.tables.limits import MAX_COLUMNS

# By row and column, both counted from 1.
Cells = dict[int, dict[int, object]]
# Whether a cell is a value. Anything else that is merged across its row, alone, is a title or a note.
IsValue = Callable[[object], bool]


@dataclass(frozen=True)
class Sheet:
    """`wide_row` is the first that has a value past the last column allowed."""

    rows: list[Row]
    wide_row: int | None


class _Parsed(TypedDict):
    column: int
    value: object
    data_type: str
    style_id: int


def _percent_styles(book: Workbook) -> set[int]:
    """A % in quotes or after a backslash is only a label, and multiplies nothing."""
    formats = BUILTIN_FORMATS | dict(enumerate(book._number_formats, BUILTIN_FORMATS_MAX_SIZE))
    codes = (formats.get(style.numFmtId, "") for style in book._cell_styles)
    return {place for place, code in enumerate(codes) if "%" in re.sub(r'"[^"]*"|\\.', "", code or "")}


class _Parser(WorkSheetParser):
    """openpyxl's own rows come padded to the sheet's full size, and without formulas or merges."""

    def __init__(self, source: IO[bytes], sheet: ReadOnlyWorksheet, awaits_recalculation: bool) -> None:
        book: Workbook = sheet.parent
        super().__init__(
            source,
            sheet._shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
        )
        self._awaits_recalculation, self._percent_styles = awaits_recalculation, _percent_styles(book)
        self.uncomputed_arrays: list[CellRange] = []

    def parse_cell(self, element: Element) -> _Parsed:
        cell: _Parsed = super().parse_cell(element)
        formula = element.find(FORMULA_TAG)
        if formula is not None and self._is_uncomputed(cell, element):
            cell["value"] = Unreadable(
                say(
                    "the formula {text} has never been computed. Open the file in a spreadsheet and save "
                    "it first. In LibreOffice, press Ctrl+Shift+F9 before you save.",
                    text=quoted("=" + (formula.text or "…")),
                )
            )
            if formula.get("t") == "array":
                self.uncomputed_arrays.append(CellRange(formula.get("ref")))
        elif cell["data_type"] == "e":
            cell["value"] = Unreadable(
                say("the spreadsheet shows the error {cell} here.", cell=quoted(cell["value"]))
            )
        elif isinstance(cell["value"], float) and cell["style_id"] in self._percent_styles:
            cell["value"] = ShownAsPercent(cell["value"])
        return cell

    def _is_uncomputed(self, cell: _Parsed, element: Element) -> bool:
        """A program that cannot compute leaves no result, or a 0 and a request to recalculate on opening."""
        if self._awaits_recalculation:
            return not cell["value"] or cell["value"] == "0"
        return cell["value"] is None and element.get("t") != "str"  # empty text is a result


def _spread(cells: Cells, spans: Iterable[CellRange], is_value: IsValue) -> None:
    """Each span's first value goes to the cells that it covers, in rows and columns that are in use."""
    rows = sorted(cells)
    columns = sorted({column for row in cells.values() for column in row if column <= MAX_COLUMNS})
    room = len(rows) * len(columns)
    for span in spans:
        first_row = cells.get(span.min_row, {})
        value = first_row.get(span.min_col)
        is_banner = len(first_row) == 1 and not is_value(value) and span.max_col > span.min_col
        if value is None or is_banner:
            continue
        covered = columns[bisect_left(columns, span.min_col) : bisect_right(columns, span.max_col)]
        for row in rows[bisect_left(rows, span.min_row) : bisect_right(rows, span.max_row)]:
            cells[row] |= dict.fromkeys(covered, value)
            if (room := room - max(len(covered), 1)) < 0:
                raise ValueError("merged cells overlap")


def read_sheet(
    sheet: ReadOnlyWorksheet, awaits_recalculation: bool, most_rows: int, is_value: IsValue
) -> Sheet:
    cells: Cells = {}
    with sheet._get_source() as source:
        parser = _Parser(source, sheet, awaits_recalculation)
        for number, parsed in parser.parse():
            if filled := {cell["column"]: cell["value"] for cell in parsed if not is_blank(cell["value"])}:
                cells[number] = filled
            if len(cells) > most_rows:
                break
    merged = parser.merged_cells.mergeCell if parser.merged_cells else []
    _spread(cells, [*merged, *parser.uncomputed_arrays], is_value)
    last_columns = {number: max(row) for number, row in sorted(cells.items())}
    wide_row = next((number for number, last in last_columns.items() if last > MAX_COLUMNS), None)
    columns = range(1, min(max(last_columns.values(), default=0), MAX_COLUMNS) + 1)
    return Sheet([Row(number, [*map(cells[number].get, columns)]) for number in last_columns], wide_row)
