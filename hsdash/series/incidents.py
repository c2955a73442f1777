"""Whether a table's rows are incidents to count, and which of its numbers could be a level instead."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from hsdash.errors import Question
from hsdash.language.phrases import Phrase
from hsdash.series import codes, headings
from hsdash.series.periods import DAYS_IN, Moment, Period, steps_between, uneven_steps
from hsdash.series.series import CountBy
from hsdash.series.table import Column, ColumnTable
from hsdash.series.text import cell_text
from hsdash.series.values import is_gap, value_of

COUNTS: dict[CountBy, Phrase] = {
    "day": Phrase("By day (day)"),
    "week": Phrase("By week (week)"),
    "month": Phrase("By month (month)"),
}


class QuestionOrCount(Question):
    """One that does not arise if the rows are counted, which their dates allow."""


def ways_to_count(period: Period) -> list[CountBy]:
    """For dates that are no finer than this."""
    return [each for each in COUNTS if DAYS_IN[each] >= DAYS_IN[period]]


def _is_a_tally(column: Column) -> bool:
    return set(map(cell_text, column.sample)) == {"1"}


def _is_label(column: Column) -> bool:
    """Whether it has words that differ, in most rows."""
    is_filled = 2 * sum(not is_gap(cell) for cell in column.cells) > len(column.cells)
    return is_filled and column.is_varied and not column.is_mostly(value_of)


@dataclass(frozen=True)
class TimedRows:
    """`moments` has each line's time. They are all of one kind."""

    table: ColumnTable
    time: Column
    moments: Mapping[int, Moment]

    @cached_property
    def ways(self) -> list[CountBy]:
        period, is_dated = next(iter(self.moments.values())).kind
        return ways_to_count(period) if is_dated else []

    @cached_property
    def dates(self) -> list[float]:
        return [each.start for each in self.moments.values()]

    @cached_property
    def _others(self) -> list[Column]:
        return [each for each in self.table.columns if each is not self.time]

    @cached_property
    def _labels(self) -> list[Column]:
        return list(filter(_is_label, self._others))

    @property
    def _has_repeats(self) -> bool:
        return len(set(self.dates)) < len(self.dates)

    @cached_property
    def _come_by_chance(self) -> bool:
        """At uneven steps, or several to a date with no names of series to tell them apart."""
        if not self.ways or len(self.dates) < codes.LEAST_NUMBERS:
            return False
        rows_a_date = Counter(Counter(self.dates).values())
        (usual, how_often), dates = rows_a_date.most_common(1)[0], rows_a_date.total()
        texts = ([cell_text(each.cells[line]) for line in self.moments] for each in self._labels)
        names = [each for each in texts if 2 * len(set(each)) < len(each)]
        is_told_apart = len(set(zip(self.dates, *names, strict=True))) == len(self.dates)
        is_long = (usual > 1 and 2 * how_often > dates) or (is_told_apart and 2 * rows_a_date[1] <= dates)
        is_uneven = 3 * uneven_steps(self.dates) > len(steps_between(self.dates))
        return not is_long and (is_uneven or (4 * how_often < 3 * dates and not is_told_apart))

    def is_named_a_code(self, column: Column) -> bool:
        """Or has the row numbers that pandas and R write, first and with no heading."""
        if column is not self.table.columns[0] or column.heading:
            return headings.is_of_identifiers(column.heading)
        numbers = [found.number for found in map(value_of, column.cells[:100]) if found]
        return all(later - earlier == 1 for earlier, later in pairwise(numbers))

    def is_code(self, column: Column) -> bool:
        """With one row a period, only a running number is. Even a column headed `id` can be a count there."""
        if self._come_by_chance:
            return self.is_named_a_code(column) or codes.is_code(column)
        return codes.is_serial(column) and not headings.is_of_levels(column.heading)

    def have_only_codes(self, numbers: Sequence[Column]) -> bool:
        """Whether they look like incidents, and none of these `numbers` can be trusted to be a level."""
        if not self._come_by_chance:
            return (
                bool(self._labels)
                and not self._has_repeats
                and all(self.is_code(each) and codes.numbers_the_rows(each) for each in numbers)
            )
        is_any_a_code = any(map(self.is_code, numbers))
        return is_any_a_code or (bool(self._labels) and all(map(codes.could_be_code, numbers)))

    def are_a_log(self, measures: Sequence[Column]) -> bool:
        """Whether they come when something happens, and not once a period."""
        dates, others = self.dates, self._others
        if not measures:
            is_misspelt = len(others) == 1 and others[0].is_mostly(
                lambda cell: re.search(r"\d", cell_text(cell))
            )
            is_numbered = any(map(codes.is_serial, others))
            is_uneven = uneven_steps(dates) > 0 and (is_numbered or not is_misspelt)
            return self._has_repeats or is_uneven or (is_numbered and bool(self._labels))
        if self._has_repeats and all(map(_is_a_tally, measures)):
            return True
        # A number beside an incident, such as its likes, must not pass for a level.
        return (
            2 * uneven_steps(dates) > len(steps_between(dates))
            and len({each % 1 for each in dates}) > len(dates) / 2
            and any(each.is_varied for each in others if each not in measures)
        )
