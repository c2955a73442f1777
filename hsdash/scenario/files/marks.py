"""Settles a number such as 90,000 by the other numbers in its table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from hsdash.errors import quoted
from hsdash.language.normal_forms import tidied
from hsdash.language.phrases import labelled, say
from hsdash.model.parameters import INPUTS, Input
from hsdash.scenario.amounts import DecimalMark, readings, spaced_out
from hsdash.scenario.case import AMOUNTS, UNIT_VALUE
from hsdash.scenario.files.grid import Grid
from hsdash.scenario.marks import as_decimals, as_thousands, is_unclear, mark_shown
from hsdash.scenario.package import COST_KEYS, PACKAGE_INPUTS
from hsdash.tables.cells import Row

_NUMBERS = INPUTS | PACKAGE_INPUTS | AMOUNTS
_MONEY = (UNIT_VALUE.name, *COST_KEYS)
_DIGITS = re.compile(r"\d[\d.,'’ ]*\d(?:e[+-]?\d+)?")


def _numbers(line: Row, names: Sequence[str | None]) -> Iterator[tuple[int, Input, re.Match[str]]]:
    """The place, the input and the digits of each number that is written as text."""
    for place, (name, cell) in enumerate(zip(names, line.cells, strict=False)):
        if (
            name in _NUMBERS
            and name
            and isinstance(cell, str)
            and (found := _DIGITS.search(tidied(cell[:80])))
        ):
            yield place, _NUMBERS[name], found


def _marks_shown(grid: Grid, names: Sequence[str | None]) -> dict[str, set[DecimalMark]]:
    """By input, the decimal marks that its numbers show. No count, such as of users, has decimals."""
    shown: dict[str, set[DecimalMark]] = {}
    for line in grid.lines:
        for _, spec, found in _numbers(line, names):
            is_count = spec.whole and is_unclear(found.string)
            if mark := as_thousands(found[0]) if is_count else mark_shown(found[0]):
                shown.setdefault(spec.name, set()).add(mark)
    return shown


def _the_one(marks: set[DecimalMark]) -> DecimalMark | None:
    return next(iter(marks)) if len(marks) == 1 else None


def _is_settled_by(mark: DecimalMark, spec: Input, digits: str) -> bool:
    """One that would be out of range is left as it is, so that its error quotes what the file has."""
    low, high = spec.allowed
    if not is_unclear(digits) or "e" in digits or not low <= readings(digits)[mark] <= high:
        return False
    return spec.name in _MONEY or as_thousands(digits) == mark


def with_clear_numbers(grid: Grid, names: Sequence[str | None], decimal_comma: bool) -> tuple[Grid, bool]:
    """Each number in doubt is rewritten, by the mark that its own input shows, or else the table.

    `decimal_comma` is whether a comma is likely. It comes back true also if the table shows that.
    """
    shown, lines, warnings = _marks_shown(grid, names), [], list[str]()
    in_table = set[DecimalMark]().union(*shown.values())
    likely = _the_one(in_table) or ("comma" if decimal_comma else None)
    for line in grid.lines:
        cells = list(line.cells)
        for place, spec, found in _numbers(line, names):
            mark = _the_one(shown.get(spec.name, set())) or likely
            if not mark or not _is_settled_by(mark, spec, digits := found[0]):
                continue
            has_decimals = as_decimals(digits) == mark
            clear = f"{digits}0" if has_decimals else re.sub(r"\D", "", digits)
            cells[place] = found.string.replace(digits, clear, 1)
            if has_decimals and digits.endswith("00"):  # money is seldom written so, and thousands often are
                said = say(
                    "{text} was read as {number}, by the decimal mark that the file seems to use.",
                    text=quoted(digits),
                    number=spaced_out(float(readings(digits)[mark])),
                )
                warnings.append(labelled(grid.place(line, place), said))
        lines.append(Row(line.number, cells))
    clear_grid = replace(grid, lines=lines, warnings=[*grid.warnings, *warnings[:1]])
    return clear_grid, decimal_comma or likely == "comma"
