"""Tells a column that measures something from one that numbers, places or times an incident."""

import math
import re
from itertools import pairwise
from statistics import correlation, median

from hsdash.series import headings
from hsdash.series.periods import steps_between
from hsdash.series.table import Column
from hsdash.series.text import cell_text
from hsdash.series.values import value_of

# Fewer numbers than this can fall into any pattern by chance.
LEAST_NUMBERS, MOST_CELLS = 8, 1000
# Times of day are spread over at least this many hours.
LEAST_HOURS = 6
# A few numbers are labels if each comes this often, and they fill as small a part of their range.
OFTEN = 3
# A level's values are correlated this well with those before them, or else stay within this factor.
FOLLOWING, STEADY = 0.5, 2
# From here up, numbers of one size can be postcodes.
LONG = 1000


def _whole_numbers(column: Column) -> list[int]:
    """None of them, unless all are."""
    numbers = [found.number for found in map(value_of, column.cells[:MOST_CELLS]) if found]
    return list(map(int, numbers)) if all(each.is_integer() and each >= 0 for each in numbers) else []


def is_serial(column: Column) -> bool:
    """Whether it has a running number, in whatever order the rows now are."""
    numbers = _whole_numbers(column)
    if len(numbers) < LEAST_NUMBERS or len(set(numbers)) < len(numbers):
        return False
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    is_in_order = min(steps) > 0 or max(steps) < 0
    is_unbroken = max(numbers) - min(numbers) < len(numbers)
    return is_unbroken or (is_in_order and median(steps_between(numbers)) == 1)


def numbers_the_rows(column: Column) -> bool:
    return is_serial(column) and min(_whole_numbers(column)) <= 1


def is_clock(column: Column) -> bool:
    """Such as 1430, 14.30 or 14:30."""
    clocks = [re.fullmatch(r"([01]?\d|2[0-3])??[.,:]?([0-5]?\d)", cell_text(cell)) for cell in column.sample]
    hours = {int(each[1]) for each in clocks if each and each[1] and len(each[2]) == 2}
    return all(clocks) and len(clocks) >= 2 * LEAST_NUMBERS and len(hours) >= LEAST_HOURS


def _is_one_of_a_few(column: Column) -> bool:
    """Such as the precincts 14, 40 and 75. Rounded counts leave gaps too, but share a factor."""
    numbers = _whole_numbers(column)
    kinds = set(numbers)
    is_repeated = len(kinds) > 1 and len(numbers) >= max(OFTEN * len(kinds), LEAST_NUMBERS)
    return is_repeated and median(steps_between(kinds)) >= OFTEN and math.gcd(*kinds) == 1


def is_code(column: Column) -> bool:
    """By what it holds, for a table whose rows may be incidents."""
    if headings.is_of_levels(column.heading):
        return numbers_the_rows(column)
    is_padded = any(re.fullmatch(r"0\d+", cell_text(cell)) for cell in column.sample)
    return is_padded or is_serial(column) or is_clock(column) or _is_one_of_a_few(column)


def could_be_code(column: Column) -> bool:
    """Whether it has whole numbers, and neither its heading nor their course speaks for a level."""
    numbers = _whole_numbers(column)
    if len(numbers) < LEAST_NUMBERS or headings.is_of_levels(column.heading):
        return False
    # Case numbers and postcodes are long, and differ only at the end. Other numbers of cases only ever rise.
    if max(numbers) - min(numbers) < min(numbers) / 20 or sorted(set(numbers)) in (numbers, numbers[::-1]):
        return True
    if max(numbers) < min(STEADY * min(numbers), LONG) and len(set(numbers)) > OFTEN:
        return False
    earlier, later = numbers[:-1], numbers[1:]
    return min(len(set(earlier)), len(set(later))) < 2 or correlation(earlier, later) < FOLLOWING
