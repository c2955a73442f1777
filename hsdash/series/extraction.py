"""Takes the points from a table's chosen lines, and notes all that it did to them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from hsdash.errors import InputError, Question, quoted
from hsdash.language.phrases import Phrase, say, texts
from hsdash.series import doubts, headings, points
from hsdash.series.checks.step import Checked, Reading
from hsdash.series.incidents import QuestionOrCount, ways_to_count
from hsdash.series.measures import AMONG, Measure, picked_measure
from hsdash.series.periods import ALIKE, DAYS_IN, Moment, Period, containing, time_text, usual_step
from hsdash.series.points import REPEATS, Observation
from hsdash.series.series import ReadAs, Series
from hsdash.series.skipped import Skipped
from hsdash.series.summary import with_sentence
from hsdash.series.table import Column
from hsdash.series.timeline import SLACK
from hsdash.series.values import Value, is_gap
from hsdash.tables.cells import Unreadable


class Extraction:
    """`moments` has the lines in the window, with those of other periods too."""

    def __init__(self, reading: Reading, checked: Checked, moments: Mapping[int, Moment]) -> None:
        self._reading, self._checked, self._moments = reading, checked, moments
        self._table, self._timeline = reading.table, reading.timeline
        self._filters, self._picks = reading.filters, reading.picks
        self._lines = [line for line in moments if line in self._filters.times]
        self._skipped, self._notes = Skipped(self._table.rows), list(checked.notes)
        self._skipped.add("no_time", [line for line, each in enumerate(self._timeline.moments) if not each])
        self._skipped.add("other_period", [line for line in moments if line not in self._filters.times])
        far = [line for line in checked.far if self._timeline.is_in_window(reading.moments[line])]
        self._skipped.add_cells("far", far, reading.time)

    def _when(self, time: float) -> str:
        return time_text(time, self._timeline.is_dated, with_clock=bool(time % 1))

    def _values(self, column: Column, read: Mapping[int, Value], lines: Sequence[int]) -> dict[int, Value]:
        cells = [column.cells[line] for line in lines]
        found = {line: read[line] for line in lines if line in read}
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

    def _over_totals(self, column: Column, values: Mapping[int, Value]) -> list[Observation]:
        total = self._reading.total
        if isinstance(total, Column):
            size = headings.multiple_in(total.heading)
            bad = self._checked.bad_totals
            self._skipped.add_cells("bad_total", [line for line in values if line in bad], total)
            read = self._values(total, self._checked.totals, [line for line in values if line not in bad])
            totals = {line: size * each.number for line, each in read.items()}
            self._skipped.add("no_total", [line for line, each in totals.items() if each <= 0])
            self._notes.append(say("The counts were divided by {name}.", name=quoted(total.name)))
        else:
            totals = dict.fromkeys(values, total or 1.0)
        size = headings.multiple_in(column.heading) if total else 1
        found = [
            Observation(line, self._moments[line].start, size * values[line].number / each, each)
            for line, each in totals.items()
            if each > 0
        ]
        if not found:
            raise InputError(say("Every total is 0, so there are no shares to fit."), "total")
        return found

    def _how_to_merge(self, time: float, group: Sequence[Observation]) -> Question:
        prompt = say(
            "There are several values for {when}, as in rows {one} and {other}. What should be done with "
            "them? If each row is one incident, count the rows instead.",
            when=self._when(time),
            one=self._table.rows[group[0].line],
            other=self._table.rows[group[1].line],
        )
        can_count = self._timeline.is_dated and ways_to_count(self._timeline.period)
        return (QuestionOrCount if can_count else Question)(prompt, "repeats", texts(REPEATS))

    def _one_a_time(self, observations: Sequence[Observation]) -> list[Observation]:
        groups = points.by_time(observations)
        if self._picks.repeats:
            return points.merged(groups, self._picks.repeats)
        clash = next(
            (time for time, group in groups.items() if len({each.number for each in group}) > 1), None
        )
        if clash is None:
            self._skipped.add("repeat", [each.line for group in groups.values() for each in group[1:]])
            return [group[0] for group in groups.values()]
        which = self._filters.question([each.line for each in observations], self._when(clash))
        raise which or self._how_to_merge(clash, groups[clash])

    def _as_level(self, column: Column, found: list[Observation]) -> list[Observation]:
        total, counts = self._reading.total, [each.number * each.total for each in found]
        if self._picks.running:
            is_total_running = isinstance(total, Column) and headings.is_of_a_running_total(total.heading)
            rises = points.rises(found, is_total_running)
            self._skipped.add("no_rise", list({each.line for each in found} - {each.line for each in rises}))
            found = rises
        elif self._picks.running is None:
            doubts.ask_if_running(column, counts)
            if doubts.never_falls(counts):
                self._notes.append(
                    say("The values never fall. If they are a running total, say so, and its rises are used.")
                )
        if not found:
            raise InputError(say("A running total needs at least two points to rise between."), "running")
        left_out = {each.line for each in points.corrections(found)}
        self._skipped.add("negative", list(left_out))
        return [each for each in found if each.line not in left_out]

    def _note_partial_ends(self, observations: Sequence[Observation], period: Period, step: float) -> None:
        """`step` is how far each point reaches, in days."""
        first, last = min(each.time for each in observations), max(each.time for each in observations)
        opening, closing = containing(first, period), containing(last, period)
        for end, missing in ((opening, first - opening.start), (closing, closing.end - last)):
            if missing > ALIKE * step or (end is opening and missing >= step):
                self._notes.append(
                    say(
                        "The rows cover only part of the period from {when}, so its point is incomplete. A "
                        "window can leave it out.",
                        when=self._when(end.start),
                    )
                )

    def _grouped(self, observations: list[Observation]) -> list[Observation]:
        if (period := self._timeline.grouping) is None:
            return observations
        groups = points.by_time(observations, lambda time: containing(time, period).start)
        if (crowded := next((time for time, group in groups.items() if len(group) > 1), None)) is None:
            return observations
        if self._picks.repeats is None:
            raise self._how_to_merge(crowded, groups[crowded])
        self._note_partial_ends(observations, period, usual_step(each.time for each in observations))
        return points.merged(groups, self._picks.repeats)

    def _measure(self, values: Sequence[Value]) -> Measure:
        unit = self._picks.unit
        if self._reading.total is not None and unit in AMONG:
            raise InputError(
                say("The unit: counts with a total become shares. Leave out the unit, or the total."), "unit"
            )
        if unit:
            return picked_measure(unit, values)
        return self._checked.measure if self._reading.total is None else Measure("share")

    def _measured(self, column: Column) -> tuple[list[Observation], Measure]:
        if self._picks.count:
            raise InputError(say("Give a column of values, or count the rows, but not both."), "count")
        values = self._values(column, self._checked.values, self._lines)
        if under := sum(each.is_under for each in values.values()):
            self._notes.append(
                say("Values such as “<1” were taken as half of their limit: {under:,}.", under=under)
            )
        found = self._over_totals(column, values)
        measure, found = self._measure(list(values.values())), self._one_a_time(found)
        if self._checked.doubt:
            raise self._checked.doubt
        return self._grouped(self._as_level(column, found)), measure

    def _quiet_ends(self, period: Period) -> list[float]:
        """The window's first and last periods, if it has them whole and the log goes on beyond them."""
        own = self._reading.moments.keys() & self._filters.times.keys() - self._checked.far
        times, (start, end), found = [self._filters.times[line] for line in own], self._timeline.window, []
        if start and min(times) < start.start == containing(start.start, period).start:
            found.append(start.start)
        if end and max(times) >= end.end == (last := containing(end.end - SLACK * 2, period)).end:
            found.append(last.end - 1)
        return found

    def _counted(self, period: Period) -> tuple[list[Observation], Measure]:
        total = self._reading.total
        if not self._timeline.is_dated or period not in ways_to_count(self._timeline.period):
            raise InputError(say("Rows can be counted only by their dates, such as 2024-12-31."), "count")
        if isinstance(total, Column) or self._picks.running:
            raise InputError(
                say("Counted rows are no running total, and their total must be a number."), "count"
            )
        rows = [Observation(line, self._moments[line].start, 1) for line in self._lines]
        covered = [*rows, *(Observation(rows[0].line, time, 0) for time in self._quiet_ends(period))]
        if period != "day":
            # A quiet day or two at either end is no sign that the log stops short.
            self._note_partial_ends(covered, period, max(1, 2 * usual_step(each.time for each in rows)))
        found = [each._replace(number=each.number / (total or 1)) for each in points.counts(covered, period)]
        return found, self._measure([])

    def _read_as(self, times: Sequence[float], measure: Measure) -> ReadAs:
        reading, timeline = self._reading, self._timeline
        period = self._picks.count or timeline.grouping or timeline.period
        parts = ReadAs(
            sentence="",
            time=reading.time.name,
            period=period,
            step=float(f"{usual_step(times) * timeline.step or DAYS_IN[period]:.6g}"),
            value=reading.value.name if reading.value else None,
            total=reading.total.name if isinstance(reading.total, Column) else reading.total,
            unit=measure.unit,
            running=bool(self._picks.running),
        )
        return with_sentence(parts, timeline.is_dated)

    def _over_the_whole(self, time: float, share: float) -> InputError:
        if self._picks.shares_of in (None, "people"):
            template = Phrase(
                "The value for {when} would be {share:.0%} of people. Check the total and the unit."
            )
        else:
            template = Phrase(
                "The value for {when} would be a share of {share:.0%}. Check the total and the unit."
            )
        return InputError(template.format(when=self._when(time), share=share), "total")

    def series(self) -> Series:
        column = self._reading.value
        found, measure = self._measured(column) if column else self._counted(self._picks.count or "day")
        times = [float(each.time) for each in found]
        values = np.array([each.number for each in found], float) / measure.divisor
        if measure.unit != "index" and values.max() > 1:
            raise self._over_the_whole(times[values.argmax()], values.max())
        if self._reading.is_continued:
            self._notes.append(
                say("Where the count of periods starts again, time was taken to go on, as into a new year.")
            )
        series = Series(
            column.name if column else say("Incidents"),
            np.array(times),
            values,
            measure.unit == "index",
            self._timeline.is_dated,
            self._timeline.step,
            self._skipped.count,
            read_as=self._read_as(times, measure),
            shares_of=self._picks.shares_of,
        )
        notes = [*self._reading.source.warnings, *self._skipped.notes(len(self._table.titles)), *self._notes]
        if not self._picks.count and not self._timeline.grouping and (hint := doubts.unfinished_note(series)):
            notes.append(hint)
        return replace(series, notes=notes)
