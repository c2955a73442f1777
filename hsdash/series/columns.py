"""Which columns could hold the times and the values, and which do where that is obvious."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import pairwise
from typing import get_args

from hsdash.errors import InputError, Question, quoted
from hsdash.language.phrases import Phrase, joined, say
from hsdash.scenario.amounts import DecimalMark
from hsdash.series import headings
from hsdash.series.notations import any_moment, is_date, year_in
from hsdash.series.periods import DAYS_IN, Moment, Period, steps_between, uneven_steps
from hsdash.series.series import CountBy
from hsdash.series.table import Column, ColumnTable, no_time, no_value
from hsdash.series.text import cell_text
from hsdash.series.values import is_gap, value_of

VALUE_WORDS = {"value", "values", "obsvalue", "wert", "valeur", "valor", "valore"}
TOTAL_WORDS = {"total", "totalusers", "users", "activeusers", "population", "gesamt", "totale"}
COUNTS: dict[CountBy, Phrase] = {
    "day": Phrase("By day (day)"),
    "week": Phrase("By week (week)"),
    "month": Phrase("By month (month)"),
}


def choices_of(columns: Iterable[Column]) -> dict[str, str]:
    return {each.name: quoted(each.name) for each in columns}


def _is_varied(column: Column) -> bool:
    return len(set(map(cell_text, column.sample))) > 1


def _is_in_order(column: Column) -> bool:
    starts = [found.start for found in map(any_moment, column.sample) if found]
    return all(a < b for a, b in pairwise(starts)) or all(a > b for a, b in pairwise(starts))


def _holds_dates(column: Column) -> bool:
    """Large counts can pass for packed dates or for seconds, so they need a heading that says so."""
    if column.is_of_time or headings.is_of_dates(column.heading):
        return column.is_mostly(lambda cell: (found := any_moment(cell)) and found.is_dated)
    return column.is_mostly(is_date)


def _first_not(is_read: Callable[[object], object], table: ColumnTable, column: Column) -> tuple[int, object]:
    """The row and the content of the first cell that holds something else."""
    cells = zip(table.rows, column.cells, strict=True)
    found = ((row, cell) for row, cell in cells if not is_gap(cell) and not is_read(cell))
    return next(found, (table.rows[0], column.cells[0] or ""))


def time_columns(table: ColumnTable) -> list[Column]:
    return [each for each in table.columns if each.is_mostly(any_moment)]


def guess_time(table: ColumnTable, taken: Collection[Column]) -> Column:
    """Dates come first, then numbers under a word for time, then a first column that counts up or down.

    Those that are `taken` for another use come last, so that the clash can be named.
    """
    timelike = time_columns(table)
    is_free = any(each not in taken and (each.is_of_time or _holds_dates(each)) for each in timelike)
    possible = [each for each in timelike if each not in taken] if is_free else timelike
    named = [each for each in possible if each.is_of_time]
    dates = list(filter(_holds_dates, possible))
    varied = list(filter(_is_varied, dates))
    for found in (
        [each for each in varied if each in named],
        varied,
        [*filter(_is_varied, named)],
        named,
        dates,
    ):
        if found:
            return found[0]
    unread = [each for each in table.columns if each.is_of_time and each.sample]
    if unread or not possible:
        raise no_time(*_first_not(any_moment, table, (unread or table.columns)[0]))
    first = possible[0]
    is_named = not first.is_mostly(value_of) or headings.period_in(first.heading)
    if _is_in_order(first) or (_is_varied(first) and (is_named or first.is_mostly(year_in))):
        return first
    raise Question(say("Which column holds the times?"), "time", choices_of(possible))


def number_columns(table: ColumnTable, time: Column | None) -> list[Column]:
    return [each for each in table.columns if each is not time and each.is_mostly(value_of)]


def _could_be_level(column: Column) -> bool:
    """No level is below 0, and a column that never changes is a label."""
    numbers = {found.number for found in map(value_of, column.sample) if found}
    return len(numbers) > 1 and min(numbers) >= 0 and not column.is_of_time


def _is_row_number(table: ColumnTable, column: Column) -> bool:
    """As pandas and R write one, first and with no heading."""
    numbers = [found.number for found in map(value_of, column.cells[:100]) if found]
    is_counting = all(later - earlier == 1 for earlier, later in pairwise(numbers))
    return column is table.columns[0] and not column.heading and is_counting


def _is_a_tally(column: Column) -> bool:
    return set(map(cell_text, column.sample)) == {"1"}


def _is_a_log(table: ColumnTable, time: Column, measures: Sequence[Column], dates: Sequence[float]) -> bool:
    """Whether its rows come when something happens, and not once a period."""
    if not measures:
        others = [each for each in table.columns if each is not time]
        is_misspelt = len(others) == 1 and others[0].is_mostly(lambda cell: re.search(r"\d", cell_text(cell)))
        return len(set(dates)) < len(dates) or (uneven_steps(dates) > 0 and not is_misspelt)
    if len(set(dates)) < len(dates) and all(map(_is_a_tally, measures)):
        return True
    # A number beside an incident, such as its likes, must not pass for a level.
    is_irregular = 2 * uneven_steps(dates) > len(steps_between(dates))
    described = (each for each in table.columns if each is not time and each not in measures)
    return (
        is_irregular
        and len({each % 1 for each in dates}) > len(dates) / 2
        and any(map(_is_varied, described))
    )


def ways_to_count(period: Period) -> list[CountBy]:
    """For dates that are no finer than this."""
    return [each for each in COUNTS if DAYS_IN[each] >= DAYS_IN[period]]


def _how_to_count(period: Period, has_numbers: bool) -> Question:
    prompt = joined(
        say("Each row seems to be one incident. How should they be counted?"),
        say("If they are no incidents, name the column of values.") if has_numbers else None,
    )
    return Question(prompt, "count", {each: COUNTS[each].text for each in ways_to_count(period)})


def guess_value(
    table: ColumnTable, time: Column, possible: Sequence[Column], moments: Sequence[Moment]
) -> Column:
    """`moments` has each line's time. They are all of one kind."""
    period, is_dated = moments[0].kind
    dates = [each.start for each in moments] if is_dated and ways_to_count(period) else []
    measures = [
        each
        for each in possible
        if not headings.is_of_identifiers(each.heading) and not _is_row_number(table, each)
    ]
    named = [each for each in measures if each.is_called(VALUE_WORDS)]
    if dates and not named and _is_a_log(table, time, measures, dates):
        raise _how_to_count(period, bool(possible))
    measures = measures or list(possible)
    parts = [each for each in measures if not each.is_called(TOTAL_WORDS)]
    for found in (measures, named, parts, [each for each in parts if _could_be_level(each)]):
        if len(found) == 1:
            return found[0]
    if possible:
        raise Question(say("Which column holds the values?"), "value", choices_of(possible))
    if others := [each for each in table.columns if each is not time]:
        raise no_value(*_first_not(value_of, table, others[-1]))
    row, cell = table.rows[0], time.cells[0]
    raise InputError(
        say(
            "No series was found: row {row} has {cell}, with no value beside it. Write each row like "
            "2024-12-31,150.",
            row=row,
            cell=quoted(cell),
        ),
        "value",
    )


def guess_total(possible: Sequence[Column], value: Column) -> Column | None:
    """Only beside whole counts, none of which is larger."""

    def holds(total: Column, mark: DecimalMark) -> bool:
        parts, wholes = ([value_of(cell, mark) for cell in each.cells] for each in (value, total))
        pairs = [(part, whole) for part, whole in zip(parts, wholes, strict=True) if part and whole]
        return bool(pairs) and all(
            part.number.is_integer() and part.number <= whole.number for part, whole in pairs if whole.number
        )

    found = [each for each in possible if each is not value and each.is_called(TOTAL_WORDS)]
    return (
        found[0] if len(found) == 1 and any(holds(found[0], mark) for mark in get_args(DecimalMark)) else None
    )
