"""A table's column of times, read in one way throughout, and a window on it."""

from collections.abc import Mapping
from functools import cached_property

from hsdash.errors import InputError, Question, quoted, unknown
from hsdash.language.phrases import Phrase, say
from hsdash.series import headings
from hsdash.series.contest import Candidate, plausible, winners
from hsdash.series.dates import DAY_OF_A_WEEK, DateOrder, date_order, stated_time
from hsdash.series.notations import Notation, notations, plain_numbers
from hsdash.series.periods import (
    DAY_SECONDS,
    DAYS_IN,
    Moment,
    Period,
    containing,
    counted,
    time_text,
    usual_step,
)
from hsdash.series.series import Picks
from hsdash.series.table import Column, ColumnTable, no_time
from hsdash.series.text import plain_text
from hsdash.series.weeks import with_extra_weeks

PERIODS: dict[Period, Phrase] = {
    "second": Phrase("Seconds"),
    "minute": Phrase("Minutes"),
    "hour": Phrase("Hours"),
    "day": Phrase("Days"),
    "week": Phrase("Weeks"),
    "month": Phrase("Months"),
    "quarter": Phrase("Quarters"),
    "half-year": Phrase("Half-years"),
    "year": Phrase("Years"),
    "number": Phrase("Plain numbers"),
}
# Times are shown to the second, so a window that starts at one takes in all that round to it.
SLACK = 0.51 / DAY_SECONDS


def _stated(texts: set[str], order: DateOrder) -> dict[str, Moment]:
    """Python writes a duration of under a day as a time of day, so beside days those count in days too."""
    found = {text: each for text in texts if (each := stated_time(text, order))}
    if any(each.kind == ("day", False) for each in found.values()):
        hours = {text: each for text, each in found.items() if each.kind == ("hour", False)}
        found |= {text: counted(each.start / 24, "day") for text, each in hours.items()}
    return found


def _can_give(candidate: Candidate, period: Period) -> bool:
    """As it stands, or by grouping its dates."""
    if not candidate.is_dated:
        return period in (candidate.period, "number")
    return period != "number" and (candidate.period == "day" or DAYS_IN[candidate.period] <= DAYS_IN[period])


class Timeline:
    """`moments` has an entry for each line of the table, which is None where that has no time."""

    def __init__(self, table: ColumnTable, column: Column, picks: Picks) -> None:
        self._picks, self._column, self._rows = picks, column, table.rows
        self._texts = [plain_text(cell) for cell in column.cells]
        self.order: DateOrder = picks.dates or date_order(self._texts, table.rows)
        self._stated = _stated(set(self._texts), self.order)
        self._named = headings.period_in(column.heading)
        self._refuse_days_that_iso_lacks()

    def _refuse_days_that_iso_lacks(self) -> None:
        """Such a column numbers its weeks in another way, so its other days would be misplaced too."""
        for row, text, cell in zip(self._rows, self._texts, self._column.cells, strict=True):
            if text not in self._stated and DAY_OF_A_WEEK.fullmatch(text):
                raise InputError(
                    say(
                        "Row {row}: there is no day {cell} in ISO’s calendar of weeks. Write dates like "
                        "2024-12-31.",
                        row=row,
                        cell=quoted(cell),
                    ),
                    "time",
                )

    def _candidates(self, picked: Period | None) -> list[Candidate]:
        named = picked if picked and picked != "number" else self._named
        doubtful, found, has_idle = set(self._texts) - self._stated.keys(), [], False
        usual = notations(named, headings.is_of_dates(self._column.heading))
        for notation in (*usual, plain_numbers(named or "number")):
            read = {text: each for text in doubtful if (each := notation.read(text))}
            # All that add nothing to the stated times are one candidate.
            if read or (self._stated and not has_idle):
                found.append(Candidate(notation, self._stated | read, picked))
                has_idle = has_idle or not read
        if not found:
            line = next((line for line, text in enumerate(self._texts) if text), 0)
            raise no_time(self._rows[line], self._column.cells[line])
        return found

    @cached_property
    def _unpicked(self) -> list[Candidate]:
        return plausible(self._candidates(None))

    def _question(self, rivals: list[Candidate]) -> Question:
        line = next(line for line, text in enumerate(self._texts) if text in rivals[0].starts)
        text, choices = self._texts[line], dict[str, str]()
        for each in rivals:
            start = each.starts.get(text, min(each.starts.values()))
            label = say(
                "{unit}, as in {when} ({answer})",
                unit=PERIODS[each.period],
                when=time_text(start, each.is_dated),
                answer=each.period,
            )
            choices.setdefault(each.period, label)
        prompt = say(
            "The times in {name}, such as {time}, can be read in several ways. What are they?",
            name=quoted(self._column.name),
            time=quoted(self._column.cells[line]),
        )
        return Question(prompt, "period", choices)

    @cached_property
    def _winner(self) -> Candidate:
        if (picked := self._picks.period) is None:
            first, *others = rivals = winners(self._unpicked, self._named)
            if any(each.period != first.period for each in others):
                raise self._question(rivals)
            return first
        if not (able := [each for each in self._candidates(picked) if _can_give(each, picked)]):
            raise unknown(Phrase("Unknown period {name}."), picked, self.periods, "period")
        if any(each.kind == (picked, True) for each in able):  # it is there to keep, and needs no grouping
            able = [each for each in able if each.period == picked]
        return max(winners(plausible(able), picked), key=lambda each: each.suits(picked))

    @property
    def periods(self) -> list[Period]:
        """Those that can be picked: to read it as, to keep of several that are stacked, or to group it by."""
        found: set[Period] = set()
        for each in self._unpicked:
            found |= {period for period, _ in each.kinds}
            if each.is_dated:
                step = usual_step(each.starts.values())
                found |= {period for period in PERIODS if period != "number" and DAYS_IN[period] > 0.9 * step}
            elif any(text not in self._stated for text in each.starts):
                found |= PERIODS.keys() - {"number"}
        return [period for period in PERIODS if period in found]

    @cached_property
    def _by_text(self) -> Mapping[str, Moment]:
        found, notation = self._winner.moments, self._winner.notation
        if self.kind != ("week", True):
            return found
        return with_extra_weeks(
            found, set(self._texts), lambda text: stated_time(text, self.order) or notation.read(text)
        )

    @cached_property
    def moments(self) -> list[Moment | None]:
        return [self._by_text.get(text) for text in self._texts]

    @property
    def kind(self) -> tuple[Period, bool]:
        return self._winner.kind

    @property
    def period(self) -> Period:
        return self._winner.period

    @property
    def is_dated(self) -> bool:
        return self._winner.is_dated

    @property
    def grouping(self) -> Period | None:
        """A period that was picked for dates which are not in it."""
        picked = self._picks.period
        return picked if self.is_dated and picked != self.period else None

    @property
    def step(self) -> float:
        """The days in one of its numbers."""
        return 1.0 if self.is_dated else DAYS_IN[self.period]

    def _bound(self, text: str | None, field: str) -> Moment | None:
        """In the column's own notation, if it can be."""
        if text is None or not text.strip():
            return None
        plain = plain_text(text)
        tried: list[Notation] = [
            self._winner.notation,
            *(notations() if self.is_dated else [plain_numbers()]),
        ]
        as_in_column = self._by_text.get(plain) or stated_time(plain, self.order)
        for found in (as_in_column, *(each.read(plain) for each in tried)):
            if found and found.is_dated == self.is_dated:
                return found
        if self.is_dated:
            raise InputError(
                say(
                    "The window ({field}): {text} is not a date. Write it like 2020-12-31 or 2020-12.",
                    field=field,
                    text=quoted(text),
                ),
                field,
            )
        raise InputError(
            say(
                "The window ({field}): {text} is not a number, as this series’ times are.",
                field=field,
                text=quoted(text),
            ),
            field,
        )

    @cached_property
    def window(self) -> tuple[Moment | None, Moment | None]:
        """Where rows are gathered into periods, an end on the first day of one takes in all of it."""
        start, end = self._bound(self._picks.start, "from"), self._bound(self._picks.end, "to")
        if end and end.is_dated and (period := self._picks.count or self.grouping):
            whole = containing(end.start, period)
            if abs(whole.start - end.start) < SLACK and whole.end > end.end:
                return start, whole
        return start, end

    def holds(self, end: Moment, time: float) -> bool:
        """Whether one end of the window names this time."""
        return end.start - SLACK * self.is_dated <= time < end.end or time == end.start

    def is_in_window(self, moment: Moment) -> bool:
        """By its first day. A window that ends with a month or a year takes in all of it."""
        start, end = self.window
        is_early = start is not None and moment.start < start.start - SLACK * self.is_dated
        return not is_early and (end is None or moment.start < end.end or moment.start == end.start)
