"""Takes one series out of a table, by the user's picks and by what is obvious."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

import numpy as np

from hsdash.errors import InputError, Question, quoted
from hsdash.language.phrases import Phrase, say, texts
from hsdash.scenario.amounts import read_amount
from hsdash.series import columns
from hsdash.series.filters import Filters
from hsdash.series.series import NO_TOTAL, Picks, Series, Unit
from hsdash.series.skipped import Skipped
from hsdash.series.source import read_source
from hsdash.series.table import Column, find_table
from hsdash.series.timeline import Timeline
from hsdash.series.times import time_text
from hsdash.series.values import Value, decimal_mark, is_gap, value_of
from hsdash.tables.cells import Unreadable

_SAYS_PERCENT = re.compile(r"%|\bper ?cent|\bpct\b|_pct\b|prozent", re.IGNORECASE)
REPEATS = {"sum": Phrase("Add them up (sum)"), "mean": Phrase("Take their average (mean)")}


class Observation(NamedTuple):
    """`line` is its place in the table. `number` is the value, over the total if there is one."""

    line: int
    time: float
    number: float
    written: Value


class Selection:
    """Each step raises InputError, or a Question, only when it is asked for. So a page can offer the rest."""

    def __init__(self, content: bytes, picks: Picks, titles: Sequence[Phrase] = ()) -> None:
        self.picks, self.source = picks, read_source(content, picks.encoding, picks.sheet)
        self.table = find_table(self.source, titles)
        self._skipped = Skipped(self.table.rows)

    @cached_property
    def time(self) -> Column:
        return (
            self.table.column(self.picks.time, "time") if self.picks.time else columns.guess_time(self.table)
        )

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
    def value(self) -> Column:
        if not self.picks.value:
            total = self._given_total
            return columns.guess_value([each for each in self.numbers if each is not total])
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
    def _timed(self) -> dict[int, float]:
        """By line, the times that are of the series' period."""
        period = self.timeline.period
        return {
            line: each.start
            for line, each in enumerate(self.timeline.moments)
            if each and each.period == period
        }

    @cached_property
    def filters(self) -> Filters:
        others = [each for each in self.table.columns if each not in (self.time, self.value, self.total)]
        return Filters(self.where, others, self._timed)

    def _chosen_lines(self) -> list[int]:
        moments = {line: each for line, each in enumerate(self.timeline.moments) if each}
        lines = self.filters.kept(list(moments))
        inside = [line for line in lines if self.timeline.is_in_window(moments[line])]
        if not inside:
            starts = [moments[line].start for line in lines if line in self._timed] or [*self._timed.values()]
            first, last = (time_text(each, self.timeline.is_dated) for each in (min(starts), max(starts)))
            raise InputError(
                say(
                    "No point lies in the window. The series runs from {first} to {last}.",
                    first=first,
                    last=last,
                ),
                "from",
            )
        self._skipped.add("no_time", [line for line, each in enumerate(self.timeline.moments) if not each])
        self._skipped.add("other_period", [line for line in inside if line not in self._timed])
        return [line for line in inside if line in self._timed]

    def _values(self, column: Column, lines: Sequence[int]) -> dict[int, Value]:
        cells = [column.cells[line] for line in lines]
        # The whole column may show the mark where these rows do not.
        mark = self.picks.decimal or decimal_mark(
            [column.cells[line] for line in self._timed],
            [self.table.rows[line] for line in self._timed],
            self.source.delimiter,
        )
        found = {
            line: value for line, cell in zip(lines, cells, strict=True) if (value := value_of(cell, mark))
        }
        unread = [line for line in lines if line not in found]
        if not found:
            faults = (each.cause for each in cells if isinstance(each, Unreadable))
            if cause := next(faults, None):
                raise InputError(
                    say("The column {name}: {cause}", name=quoted(column.name), cause=cause), "value"
                )
            raise InputError(
                say(
                    "The column {name} holds no numbers in the rows that were picked.",
                    name=quoted(column.name),
                ),
                "value",
            )
        self._skipped.add("gap", [line for line in unread if is_gap(column.cells[line])])
        self._skipped.add("no_number", [line for line in unread if not is_gap(column.cells[line])])
        return found

    def _points(self) -> list[Observation]:
        values, total = self._values(self.value, self._chosen_lines()), self.total
        if isinstance(total, Column):
            totals = {line: each.number for line, each in self._values(total, list(values)).items()}
            self._skipped.add("no_total", [line for line, each in totals.items() if each <= 0])
        else:
            totals = dict.fromkeys(values, total or 1.0)
        return [
            Observation(line, self._timed[line], values[line].number / each, values[line])
            for line, each in totals.items()
            if each > 0
        ]

    def _one_a_time(self, points: Sequence[Observation]) -> dict[float, float]:
        by_time = defaultdict[float, list[Observation]](list)
        for point in sorted(points, key=lambda each: each.time):
            by_time[point.time].append(point)
        if self.picks.repeats:
            join = sum if self.picks.repeats == "sum" else fmean
            return {time: join(each.number for each in group) for time, group in by_time.items()}
        clash = next(
            (time for time, group in by_time.items() if len({each.number for each in group}) > 1), None
        )
        if clash is None:
            self._skipped.add("repeat", [each.line for group in by_time.values() for each in group[1:]])
            return {time: group[0].number for time, group in by_time.items()}
        when, lines = time_text(clash, self.timeline.is_dated), [each.line for each in points]
        if question := self.filters.question(lines, when):
            raise question
        one, other = (self.table.rows[each.line] for each in by_time[clash][:2])
        raise Question(
            say(
                "There are several values for {when}, as in rows {one} and {other}. What should be done "
                "with them?",
                when=when,
                one=one,
                other=other,
            ),
            "repeats",
            texts(REPEATS),
        )

    def _unit(self, points: Sequence[Observation]) -> Unit:
        if self.total is not None:
            return "share"
        has_signs, numbers = any(each.written.is_percent for each in points), [each.number for each in points]
        if self.picks.unit:
            return "share" if has_signs and self.picks.unit == "percent" else self.picks.unit
        if has_signs:
            return "share" if max(numbers) <= 1 else "index"
        if _SAYS_PERCENT.search(self.value.name) and max(numbers) <= 100:
            return "percent"
        is_fractional = any(not each.number.is_integer() and not each.written.is_under for each in points)
        return "share" if is_fractional and max(numbers) <= 1 else "index"

    def _notes(self, points: Sequence[Observation], unit: Unit) -> list[str]:
        notes = [*self.source.warnings, *self._skipped.notes(self.table.titles)]
        if under := sum(each.written.is_under for each in points):
            notes.append(
                say("Values such as “<1” were taken as half of their limit: {under:,}.", under=under)
            )
        if isinstance(self.total, Column):
            notes.append(say("The counts were divided by {name}.", name=quoted(self.total.name)))
        if unit == "percent":
            notes.append(say("The values were read as percentages."))
        return notes

    @cached_property
    def _read(self) -> tuple[Series, Unit]:
        points = self._points()
        if not points:
            raise InputError(say("Every total is 0, so there are no shares to fit."), "total")
        unit, by_time = self._unit(points), self._one_a_time(points)
        times = np.array(list(by_time), float)
        values = np.array(list(by_time.values())) / (100 if unit == "percent" else 1)
        if unit != "index" and values.max() > 1:
            when = time_text(times[values.argmax()], self.timeline.is_dated)
            raise InputError(
                say(
                    "The value for {when} would be {share:.0%} of people. Check the total and the unit.",
                    when=when,
                    share=values.max(),
                ),
                "total",
            )
        series = Series(
            self.value.name,
            times,
            values,
            unit == "index",
            self.timeline.is_dated,
            self.timeline.step,
            self._skipped.count,
            self._notes(points, unit),
        )
        return series, unit

    @property
    def series(self) -> Series:
        return self._read[0]

    @property
    def unit(self) -> Unit:
        """What the file's values were taken to be."""
        return self._read[1]
