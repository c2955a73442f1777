"""A column's numbers, with their gaps, flags and thousands."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hsdash.errors import InputError, Question, quoted
from hsdash.language.normal_forms import tidied
from hsdash.language.phrases import Phrase, say
from hsdash.scenario.amounts import POWERS, DecimalMark, readings, spaced_out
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
    """A value that `is_under` a limit, such as <1, is taken as half of it."""

    number: float
    is_percent: bool = False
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
        return Value(float(cell), isinstance(cell, ShownAsPercent)) if abs(cell) < 1e300 else None
    if not (parts := _parts(cell)) or not (found := readings(parts["digits"])):
        return None
    if (exact := found.get(mark or next(iter(found)))) is None:
        return None
    number = float(exact.scaleb(_SIGNS.get(parts["sign"]) or POWERS.get((parts["power"] or "").strip(), 0)))
    is_under = bool(parts["under"])
    return (
        Value(number / 2 if is_under else number, bool(parts["sign"]), is_under)
        if abs(number) < 1e300
        else None
    )


def decimal_mark(cells: Sequence[object], rows: Sequence[int], delimiter: str) -> DecimalMark:
    """The mark that a column's numbers show, or that its file makes likely. Otherwise a Question."""
    showing: dict[DecimalMark, int] = {}
    unclear: dict[int, str] = {}
    has_hundreds = False
    for row, cell in zip(rows, cells, strict=True):
        digits = parts["digits"] if (parts := _parts(cell)) else ""
        found = readings(digits)
        has_hundreds |= len(digits) == 3 and digits.isdecimal()
        if len(found) == 1:
            showing.setdefault(next(iter(found)), row)
        elif len(set(found.values())) > 1:
            unclear[row] = digits
    if len(showing) > 1:
        first, second = sorted(showing.values())
        raise InputError(
            say(
                "Rows {first} and {second} disagree on whether a point or a comma comes before the "
                "decimals. Write every number in one way.",
                first=first,
                second=second,
            ),
            "decimal",
        )
    if showing or not unclear:
        return next(iter(showing), "point")
    row, digits = next(iter(unclear.items()))
    # Beside 950, the 1,200 is thousands. Between semicolons, a comma is usually the decimal mark.
    if "," in digits and (has_hundreds or delimiter == ";") and not (has_hundreds and delimiter == ";"):
        return "point" if has_hundreds else "comma"
    if "." in digits and (delimiter == "," or (delimiter != ";" and not has_hundreds)):
        return "point"
    labels = {
        "point": Phrase("{number}, with a decimal point (point)"),
        "comma": Phrase("{number}, with a decimal comma (comma)"),
    }
    choices = {
        str(mark): labels[mark].format(number=spaced_out(float(exact)))
        for mark, exact in readings(digits).items()
    }
    raise Question(
        say("Row {row}: the number {digits} is ambiguous. Which is it?", row=row, digits=quoted(digits)),
        "decimal",
        choices,
    )
