"""A column's numbers, with their gaps, flags and thousands."""

import re
from typing import NamedTuple, get_args

from hsdash.language.normal_forms import tidied
from hsdash.scenario.amounts import POWERS, DecimalMark, readings
from hsdash.tables.cells import ShownAsPercent

# How publishers mark a value that they lack.
GAPS = {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "x", "/", ":", "?", "…", "—"}
# A lone b after a space is a flag, and no billion.
_POWER = "|".join(sorted(POWERS.keys() - {"b"}, key=len, reverse=True))
# A statistical office's flag, such as p for provisional, can follow a value.
_VALUE = re.compile(
    r"(?P<under>[<≤])? ?(?P<digits>[+-]?[\d.,'’ ]*\d\.?(?:e[+-]?\d+)?)"
    rf"(?: ?(?P<sign>[%‰])|(?P<power>b| ?(?:{_POWER}))\.?)?"
    r"(?: [bcdefprsu]{1,3}| ?\*+| ?[(\[]\w[)\]])?"
)
_SIGNS = {"%": -2, "‰": -3}


class Value(NamedTuple):
    """`sign` is what a % or ‰ has divided it by. One that `is_under` a limit, such as <1, is half of that."""

    number: float
    sign: int | None = None
    is_under: bool = False


def _parts(cell: object) -> re.Match[str] | None:
    return _VALUE.fullmatch(tidied(cell[:80]).casefold()) if isinstance(cell, str) else None


def is_gap(cell: object) -> bool:
    if not isinstance(cell, str):
        return cell is None
    return cell.strip(" .-–").casefold() in GAPS or cell.strip().casefold() in GAPS or cell.startswith(": ")


def value_of(cell: object, mark: DecimalMark | None = None) -> Value | None:
    """None if the cell is no number. With no `mark`, either will do."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        sign = 100 if isinstance(cell, ShownAsPercent) else None
        return Value(float(cell), sign) if abs(cell) < 1e300 else None
    if not (parts := _parts(cell)) or not (found := readings(parts["digits"])):
        return None
    if (exact := found.get(mark or next(iter(found)))) is None:
        return None
    number = float(exact.scaleb(_SIGNS.get(parts["sign"]) or POWERS.get((parts["power"] or "").strip(), 0)))
    is_under = bool(parts["under"])
    sign = 10 ** -_SIGNS[parts["sign"]] if parts["sign"] else None
    return Value(number / 2 if is_under else number, sign, is_under) if abs(number) < 1e300 else None


def digits_in(cell: object) -> str:
    """As they were written, with their marks. Of a workbook's own numbers, only whole ones have any."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return f"{cell:.0f}" if abs(cell) < 1e15 and float(cell).is_integer() else ""
    return parts["digits"] if (parts := _parts(cell)) else ""


def count_in(cell: object) -> int | None:
    """A whole number of 0 or more, so that 1.200 can only be thousands."""
    found = (each for mark in get_args(DecimalMark) if (each := value_of(cell, mark)) and not each.sign)
    return max(
        (int(each.number) for each in found if each.number >= 0 and each.number.is_integer()), default=None
    )
