"""Finds one series' columns and lines in a table, by the user's picks and by what is obvious."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from hsdash.errors import InputError, quoted
from hsdash.language.phrases import Phrase, say
from hsdash.scenario.amounts import read_amount
from hsdash.series import columns
from hsdash.series.checks.step import Reading, check
from hsdash.series.extraction import Extraction
from hsdash.series.filters import Filters
from hsdash.series.incidents import TimedRows
from hsdash.series.joins import with_times_of_day, with_whole_dates
from hsdash.series.notations import year_in
from hsdash.series.periods import Moment, time_text
from hsdash.series.series import NO_TOTAL, Picks, Series
from hsdash.series.source import read_source
from hsdash.series.table import Column, ColumnTable, find_table
from hsdash.series.timeline import Timeline
from hsdash.series.wraps import in_order_of_time


def _put_to_other_uses(table: ColumnTable, picks: Picks) -> list[Column]:
    """The columns that the user has named for anything but the times."""
    found = []
    for name in filter(None, (picks.value, picks.total, *picks.where)):
        with suppress(InputError):
            found.append(table.column(name, ""))
    return found


def _is_by_year(table: ColumnTable, picks: Picks) -> bool:
    """Whether the user has named the years as the times, and has said how to merge their parts."""
    with suppress(InputError):
        return bool(picks.time and picks.repeats and table.column(picks.time, "").is_mostly(year_in))
    return False


class Selection:
    """Each step raises InputError, or a Question, only when it is asked for. So a page can offer the rest."""

    def __init__(self, content: bytes, picks: Picks, titles: Sequence[Phrase] = ()) -> None:
        self.picks, self.source = picks, read_source(content, picks.encoding, picks.sheet)
        table = find_table(self.source, titles)
        if not _is_by_year(table, picks):
            table = with_whole_dates(table, _put_to_other_uses(table, picks))
        # Whoever merges a date's rows wants the day.
        is_by_day = picks.repeats is not None and picks.period is None
        self.table = table if is_by_day else with_times_of_day(table, _put_to_other_uses(table, picks))

    @cached_property
    def time(self) -> Column:
        if self.picks.time:
            return self.table.column(self.picks.time, "time")
        return columns.guess_time(self.table, _put_to_other_uses(self.table, self.picks))

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.table, self.time, self.picks)

    @cached_property
    def where(self) -> dict[Column, str]:
        return {self.table.column(name, "where"): text for name, text in self.picks.where.items()}

    @cached_property
    def numbers(self) -> list[Column]:
        """The columns that could hold the values or the total."""
        return [each for each in columns.number_columns(self.table, self.time) if each not in self.where]

    @cached_property
    def measures(self) -> list[Column]:
        """Those of them to offer."""
        return columns.offered_values(self._rows, self.numbers)

    @cached_property
    def value(self) -> Column | None:
        """None if the rows themselves are counted."""
        if self.picks.count and not self.picks.value:
            return None
        if not self.picks.value:
            total = self._given_total
            possible = [each for each in self.numbers if each is not total]
            return columns.guess_value(self._rows, possible, self.picks.repeats is not None)
        if (column := self.table.column(self.picks.value, "value")) is self.time:
            raise InputError(
                say(
                    "The column {name} holds the times, so it cannot hold the values too.",
                    name=quoted(column.name),
                ),
                "value",
            )
        return column

    @cached_property
    def _given_total(self) -> Column | float | None:
        text = (self.picks.total or "").strip()
        if any(each.name == text for each in self.table.columns):
            return self.table.column(text, "total")
        if text in ("", NO_TOTAL):
            return None
        if not re.match(r"[\d.,+-]", text):
            return self.table.column(text, "total")
        if (total := read_amount(text, say("The total"), "total", whole=True).value) <= 0 or total > 1e15:
            raise InputError(
                say(
                    "The total: {text} is out of range. It is how many people the counts are among.",
                    text=quoted(text),
                ),
                "total",
            )
        return total

    @cached_property
    def total(self) -> Column | float | None:
        if self.value is None:
            return self._given_total
        if self.picks.total is None and not self.picks.value and not self.picks.unit:
            return columns.guess_total(self.numbers, self.value)
        if self._given_total is self.value:
            raise InputError(
                say(
                    "The column {name} holds the values, so it cannot hold the totals too.",
                    name=quoted(self.value.name),
                ),
                "total",
            )
        return self._given_total

    @cached_property
    def _timed(self) -> dict[int, Moment]:
        """By line, the times that are of the series' period."""
        kind = self.timeline.kind
        return {line: each for line, each in enumerate(self.timeline.moments) if each and each.kind == kind}

    @cached_property
    def _rows(self) -> TimedRows:
        return TimedRows(self.table, self.time, self._timed)

    @cached_property
    def filters(self) -> Filters:
        others = [each for each in self.table.columns if each not in (self.time, self.value, self.total)]
        return Filters(self.where, others, {line: each.start for line, each in self._timed.items()})

    @cached_property
    def _kept(self) -> dict[int, Moment]:
        """By line, the times of any period that the filters keep."""
        moments = {line: each for line, each in enumerate(self.timeline.moments) if each}
        return {line: moments[line] for line in self.filters.kept(list(moments))}

    @cached_property
    def continued(self) -> dict[int, Moment]:
        """By line, the times of each series in which weeks or months start again."""
        if self.picks.count or self.timeline.kind == ("day", True):
            return {}
        found: dict[int, Moment] = {}
        for lines in self.filters.parted([line for line in self._kept if line in self._timed]):
            moments = [self._timed[line] for line in lines]
            if later := in_order_of_time(moments, self.time, lines, self.picks):
                found.update(zip(lines, later, strict=True))
        return found

    def _in_window(self, moments: dict[int, Moment]) -> dict[int, Moment]:
        """With a running total's last time before it, which the first rise is from."""
        inside = {line: each for line, each in moments.items() if self.timeline.is_in_window(each)}
        own = {line: each for line, each in moments.items() if line in self._timed}
        if not inside.keys() & own.keys():
            starts = [each.start for each in (own or self._timed).values()]
            first, last = (time_text(each, self.timeline.is_dated) for each in (min(starts), max(starts)))
            raise InputError(
                say(
                    "No point lies in the window. The series runs from {first} to {last}.",
                    first=first,
                    last=last,
                ),
                "from",
            )
        opening = min(each.start for line, each in inside.items() if line in own)
        before = max((each.start for each in own.values() if each.start < opening), default=None)
        return inside | {
            line: each for line, each in own.items() if self.picks.running and each.start == before
        }

    @cached_property
    def series(self) -> Series:
        reading = Reading(
            self.source,
            self.table,
            self.timeline,
            self.filters,
            self.picks,
            self.time,
            self.value,
            self.total,
            self._kept | self.continued,
            bool(self.continued),
        )
        checked = check(reading)
        moments = {line: each for line, each in reading.moments.items() if line not in checked.far}
        inside = self._in_window(moments)
        last = max(each.start for each in moments.values())
        found = Extraction(reading, checked, inside).series()
        return replace(found, ends_early=all(each.start < last for each in inside.values()))
