"""A column's unit against the counts and totals beside it, and against its other rows."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from hsdash.series import headings
from hsdash.series.checks.totals import LEAST_ROWS
from hsdash.series.contest import STRAYS
from hsdash.series.measures import AMONG
from hsdash.series.series import Unit
from hsdash.series.table import Column
from hsdash.series.values import Value, count_in

SIZES: dict[Unit, int] = {"share": 1, **AMONG}
# This many rows are held against their counts. They agree within their rounding and this share.
MOST_ROWS, TOLERANCE = 30, 0.01
# Rows with no sign are on a scale if they are within this factor of it.
ON_SCALE = 5
# A fraction is often written to this many decimals. A percentage seldom is: that is one in ten million.
MANY_DECIMALS = 5


class Ratio(NamedTuple):
    """The values are `part` over `total`, or over the two together, in this `unit`."""

    unit: Unit
    part: Column
    total: Column


def _decimals(number: float) -> int:
    return max(-int(Decimal(f"{number:.12g}").as_tuple().exponent), 0)


def ratios_beside(values: Mapping[int, Value], others: Sequence[Column]) -> list[Ratio]:
    """Each pair of columns of whole numbers that gives these values, in some unit."""
    lines = [line for line, each in values.items() if each.number > 0 and not each.is_under]
    lines = lines[:: len(lines) // MOST_ROWS + 1]
    numbers = np.array([values[line].number for line in lines])
    if len(lines) < LEAST_ROWS or len(others) < 2:
        return []
    slack = 0.5 * 10.0 ** -max(map(_decimals, numbers)) + TOLERANCE * numbers
    cells = np.array([[count_in(each.cells[line]) or np.nan for line in lines] for each in others], float)
    cells *= np.array([[headings.multiple_in(each.heading)] for each in others])
    found = []
    for count, parts in zip(others, cells, strict=True):
        is_other = np.array([each is not count for each in others])
        for wholes in (np.where(parts <= cells, cells, np.nan), parts + cells):
            for unit, size in SIZES.items():
                agree = (np.abs(size * parts / wholes - numbers) <= slack).mean(axis=1) >= 1 - 2 * STRAYS
                found += [
                    Ratio(unit, count, others[place]) for place in np.flatnonzero(agree & is_other).tolist()
                ]
    return found


def could_be_fractions(values: Sequence[Value]) -> bool:
    """Whether so-called percentages look as a division leaves them: none above 1, and not rounded."""
    numbers = [each.number for each in values if each.number]
    return bool(numbers) and max(numbers) <= 1 and median(map(_decimals, numbers)) >= MANY_DECIMALS


def have_lost_their_sign(values: Sequence[Value], size: int) -> bool | None:
    """Whether the values with no % are percentages like the rest, or else fractions. None if that is unclear.

    They are in order of time. Only neighbours are compared, since the level itself can move far.
    """
    largest = max(each.number for each in values if not each.sign)
    if not 0 < largest <= 1:
        return largest <= size
    leaps = [
        bare.number / signed.number
        for pair in pairwise(each for each in values if each.number > 0)
        for bare, signed in (pair, pair[::-1])
        if signed.sign and not bare.sign
    ]
    for are_lost, usual in ((True, size), (False, 1)):
        on_scale = sum(usual / ON_SCALE <= leap <= usual * ON_SCALE for leap in leaps)
        if leaps and on_scale >= (1 - 2 * STRAYS) * len(leaps):
            return are_lost
    return None
