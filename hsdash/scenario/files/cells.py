"""Rows of cells, as a CSV file or a sheet gives them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from hsdash.model.parameters import BEYOND
from hsdash.scenario.case import CASE_KEYS
from hsdash.scenario.headings import column_name, is_translated
from hsdash.scenario.numbers import in_latin_digits
from hsdash.scenario.scenario import Scenario, reading_named, resembles_a_reading

_NUMBER_LIKE = re.compile(r"[\d\s.,%eE+-]*\d[\s%]*")
_PHRASE = re.compile(r"[^\W\d]{2} [^\W\d]{2}")
_LAST_LETTERED_COLUMN = 18_278


@dataclass(frozen=True)
class Unreadable:
    """A cell that has no value to give. It stops an import only if it is needed."""

    cause: str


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


def is_value(cell: object) -> bool:
    return is_number(cell) or reading_named(cell) is not None


def is_namesake(heading: object, cells: Iterable[object]) -> bool:
    """Remarks under a word such as Background, Users or Lecture, which files held before it named an input.

    Under the input's exact name it takes a phrase, since a lone word there is likelier to be a failed number.
    """
    name, filled = str(heading).strip(), [cell for cell in cells if not is_blank(cell)]
    if (key := column_name(heading)) in CASE_KEYS:
        return bool(filled) and all(
            not is_number(cell) and Scenario().attempt({key: cell})[1] for cell in filled
        )
    if is_translated(heading):
        return bool(filled) and not any(is_value(cell) or resembles_a_reading(cell) for cell in filled)
    if name.casefold() not in BEYOND or "_" in name or not filled or any(map(is_number, filled)):
        return False
    text = "\n".join(map(str, filled))
    return bool(_PHRASE.search(text)) or (name not in BEYOND and not re.search(r"\d", text))


def letter(column: int) -> str:
    """A column's name in a spreadsheet. The first is 0."""
    return str(get_column_letter(min(column + 1, _LAST_LETTERED_COLUMN)))
