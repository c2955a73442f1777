"""A table's column of times, read as one kind of period, and a window on it."""

from collections import Counter
from functools import cached_property

from hsdash.errors import InputError, quoted, unknown
from hsdash.language.phrases import Phrase, say
from hsdash.series.series import Picks
from hsdash.series.table import DATE_WORDS, PERIOD_WORDS, Column, ColumnTable
from hsdash.series.times import (
    DateOrder,
    Moment,
    Period,
    cell_text,
    date_order,
    is_sheet_date,
    is_year,
    moment,
    sheet_date,
    year_of,
)

DAYS_IN: dict[Period, float] = {
    "day": 1,
    "week": 7,
    "month": 365.25 / 12,
    "quarter": 365.25 / 4,
    "year": 365.25,
}


class Timeline:
    """`moments` has an entry for each line of the table, which is None where that has no time."""

    def __init__(self, table: ColumnTable, column: Column, picks: Picks) -> None:
        self._picks = picks
        self.order: DateOrder = picks.dates or date_order(column.cells, table.rows)
        texts = [cell_text(cell) for cell in column.cells]
        read = {text: moment(text, self.order) for text in set(texts)}
        self._counted = next(
            (period for period, words in PERIOD_WORDS.items() if column.is_called(words)), None
        )
        numbers = [each for each in read.values() if each and each.period == "number"]
        for is_kind, as_date, is_likely in (
            (is_year, year_of, self._counted in (None, "year")),
            (is_sheet_date, sheet_date, column.is_called(DATE_WORDS)),
        ):
            if is_likely and 2 * sum(map(is_kind, numbers)) > len(numbers):
                read |= {text: as_date(each) for text, each in read.items() if each and is_kind(each)}
        self.moments = [read[text] for text in texts]
        self.periods = Counter(each.period for each in self.moments if each)
        if not self.periods:
            raise InputError(
                say("The column {name} holds no dates or day numbers.", name=quoted(column.name)), "time"
            )

    @cached_property
    def period(self) -> Period:
        """Some files stack years, quarters and months. The kind with the most rows is the finest."""
        if self._picks.period and self._picks.period not in self.periods:
            raise unknown(Phrase("Unknown period {name}."), self._picks.period, self.periods, "period")
        return self._picks.period or self.periods.most_common(1)[0][0]

    @property
    def is_dated(self) -> bool:
        return self.period != "number"

    @property
    def step(self) -> float:
        """The days in one of its numbers."""
        return 1.0 if self.is_dated else DAYS_IN[self._counted or "day"]

    def _bound(self, text: str | None, field: str) -> Moment | None:
        if text is None or not text.strip():
            return None
        found = moment(text, self.order)
        if self.is_dated and found and is_year(found):
            return year_of(found)
        if found and self.is_dated == (found.period != "number"):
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
    def _window(self) -> tuple[Moment | None, Moment | None]:
        return self._bound(self._picks.start, "from"), self._bound(self._picks.end, "to")

    def is_in_window(self, found: Moment) -> bool:
        """By its first day. A window that ends with a month or a year takes in all of it."""
        start, end = self._window
        is_early = start is not None and found.start < start.start
        return not is_early and (end is None or found.start < end.end or found.start == end.start)
