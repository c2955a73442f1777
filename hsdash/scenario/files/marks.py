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


def mark_of(grid: Grid, names: Sequence[str | None]) -> DecimalMark | None:
    """The one decimal mark that a table's numbers show. No count, such as of users, has decimals."""
    shown = {
        as_thousands(found[0]) if spec.whole and is_unclear(found.string) else mark_shown(found[0])
        for line in grid.lines
        for _, spec, found in _numbers(line, names)
    } - {None}
    return shown.pop() if len(shown) == 1 else None


def _is_settled_by(mark: DecimalMark, spec: Input, digits: str) -> bool:
    """One that would be out of range is left as it is, so that its error quotes what the file has."""
    low, high = spec.allowed
    if not is_unclear(digits) or "e" in digits or not low <= readings(digits)[mark] <= high:
        return False
    return spec.name in _MONEY or as_thousands(digits) == mark


def with_clear_numbers(grid: Grid, names: Sequence[str | None], mark: DecimalMark) -> Grid:
    """Each number in doubt is rewritten, so that it can mean only what it does with this `mark`."""
    lines, warnings = [], list[str]()
    for line in grid.lines:
        cells = list(line.cells)
        for place, spec, found in _numbers(line, names):
            if not _is_settled_by(mark, spec, digits := found[0]):
                continue
            has_decimals = as_decimals(digits) == mark
            clear = f"{digits}0" if has_decimals else re.sub(r"\D", "", digits)
            cells[place] = found.string.replace(digits, clear, 1)
            if has_decimals and digits.endswith("00"):  # money is seldom written so, and thousands often are
                said = say(
                    "{text} was read as {number}, with the decimal mark of the file’s other numbers.",
                    text=quoted(digits),
                    number=spaced_out(float(readings(digits)[mark])),
                )
                warnings.append(labelled(grid.place(line, place), said))
        lines.append(Row(line.number, cells))
    return replace(grid, lines=lines, warnings=[*grid.warnings, *warnings[:1]])
