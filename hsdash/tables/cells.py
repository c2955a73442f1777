"""Rows of cells, as a CSV file or a sheet gives them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from hsdash.language.normal_forms import in_latin_digits

_NUMBER_LIKE = re.compile(r"[\d\s.,%eE+-]*\d[\s%]*")
_LAST_LETTERED_COLUMN = 18_278


@dataclass(frozen=True)
class Unreadable:
    """A cell that has no value to give. It stops an import only if it is needed."""

    cause: str


class ShownAsPercent(float):
    """A fraction that its workbook shows with a % after it."""


@dataclass(frozen=True)
class Row:
    """`number` is the row as a spreadsheet shows it."""

    number: int
    cells: Sequence[object]

    def at(self, column: int) -> object:
        return self.cells[column] if column < len(self.cells) else None

    def filled(self) -> list[object]:
        return [cell for cell in self.cells if not is_blank(cell)]


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_number(cell: object) -> bool:
    """Whether it was meant as a number, even if it is not a valid one."""
    return isinstance(cell, Unreadable) or bool(_NUMBER_LIKE.fullmatch(in_latin_digits(str(cell)[:80])))


def letter(column: int) -> str:
    """A column's name in a spreadsheet. The first is 0."""
    return str(get_column_letter(min(column + 1, _LAST_LETTERED_COLUMN)))
