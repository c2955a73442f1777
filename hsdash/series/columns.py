"""Which columns could hold the times and the values, and which do where that is obvious."""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import pairwise
from typing import get_args

from hsdash.errors import InputError, Question, quoted
from hsdash.language.phrases import joined, say
from hsdash.model.fitting.curve import LEAST_POINTS
from hsdash.scenario.amounts import DecimalMark
from hsdash.series import codes, headings
from hsdash.series.checks import totals
from hsdash.series.incidents import COUNTS, QuestionOrCount, TimedRows
from hsdash.series.notations import any_moment, is_date, year_in
from hsdash.series.periods import DAYS_IN, Period, containing
from hsdash.series.points import MOST_CORRECTIONS
from hsdash.series.source import SAMPLE_ROWS
from hsdash.series.table import Column, ColumnTable, no_time, no_value
from hsdash.series.values import count_in, is_gap, value_of

VALUE_WORDS = {"value", "values", "obsvalue", "wert", "valeur", "valor", "valore"}
TOTAL_WORDS = {"total", "totalusers", "users", "activeusers", "population", "gesamt", "totale"}


def choices_of(columns: Iterable[Column]) -> dict[str, str]:
    return {each.name: quoted(each.name) for each in columns}


def _is_in_order(column: Column) -> bool:
    starts = [found.start for found in map(any_moment, column.sample) if found]
    return all(a < b for a, b in pairwise(starts)) or all(a > b for a, b in pairwise(starts))


def _holds_dates(column: Column) -> bool:
    """Large counts can pass for packed dates or for seconds, so they need a heading that says so."""
    if column.is_of_time or headings.is_of_dates(column.heading):
        return column.is_mostly(lambda cell: (moment := any_moment(cell)) and moment.is_dated)
    return column.is_mostly(is_date)


def _first_not(is_read: Callable[[object], object], table: ColumnTable, column: Column) -> tuple[int, object]:
    """The row and the content of the first cell that holds something else."""
    cells = zip(table.rows, column.cells, strict=True)
    found = ((row, cell) for row, cell in cells if not is_gap(cell) and not is_read(cell))
    return next(found, (table.rows[0], column.cells[0] or ""))


def time_columns(table: ColumnTable) -> list[Column]:
    return [each for each in table.columns if each.is_mostly(any_moment)]


def _counts_time(column: Column) -> bool:
    is_headed = (
        column.is_of_time or headings.is_of_dates(column.heading) or headings.period_in(column.heading)
    )
    return bool(is_headed) and not codes.is_clock(column)


def offered_times(table: ColumnTable) -> list[Column]:
    """Beside dates, other numbers are on offer only if they are headed as a time, and are no times of day."""
    possible = time_columns(table)
    if not any(map(_holds_dates, possible)):
        return possible
    return [each for each in possible if _holds_dates(each) or _counts_time(each)]


def other_dates_note(table: ColumnTable, time: Column) -> str | None:
    """Names any column that would give the rows other dates."""

    def starts(column: Column) -> list[float | None]:
        return [moment.start if (moment := any_moment(cell)) else None for cell in column.cells[:SAMPLE_ROWS]]

    dated = (each for each in table.columns if each is not time and each.is_varied and _holds_dates(each))
    if not (others := [quoted(each.name) for each in dated if starts(each) != starts(time)]):
        return None
    return say(
        "The file has dates under {names} too. To use those in place of {name}, pick them as the times.",
        names=", ".join(others),
        name=quoted(time.name),
    )


def guess_time(table: ColumnTable, taken: Collection[Column]) -> Column:
    """Dates come first, then numbers under a word for time, then a first column that counts up or down.

    Those that are `taken` for another use come last, so that the clash can be named.
    """
    timelike = time_columns(table)
    is_free = any(each not in taken and (each.is_of_time or _holds_dates(each)) for each in timelike)
    possible = [each for each in timelike if each not in taken] if is_free else timelike
    named = [each for each in possible if each.is_of_time]
    dates = list(filter(_holds_dates, possible))
    varied = [each for each in dates if each.is_varied]
    for found in (
        [each for each in varied if each in named],
        varied,
        [each for each in named if each.is_varied],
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
    if _is_in_order(first) or (first.is_varied and (is_named or first.is_mostly(year_in))):
        return first
    raise Question(say("Which column holds the times?"), "time", choices_of(possible))


def number_columns(table: ColumnTable, time: Column | None) -> list[Column]:
    return [each for each in table.columns if each is not time and each.is_mostly(value_of)]


def _could_be_level(column: Column) -> bool:
    """No level is below 0, and a column that never changes is a label."""
    numbers = {found.number for found in map(value_of, column.sample) if found}
    return len(numbers) > 1 and min(numbers) >= 0 and not column.is_of_time


def _holds_changes(column: Column) -> bool:
    numbers = [found.number for found in map(value_of, column.sample) if found]
    return sum(number < 0 for number in numbers) > MOST_CORRECTIONS * len(numbers)


def offered_values(rows: TimedRows, numbers: Sequence[Column]) -> list[Column]:
    """Codes measure nothing, and changes cannot be fitted."""
    return [
        each
        for each in numbers
        if each.is_called(VALUE_WORDS | TOTAL_WORDS) or not (rows.is_code(each) or _holds_changes(each))
    ]


def _periods_spanned(dates: Sequence[float], period: Period) -> int:
    return round(
        (containing(max(dates), period).end - containing(min(dates), period).start) / DAYS_IN[period]
    )


def _how_to_count(rows: TimedRows, has_numbers: bool) -> Question:
    short = "; ".join(
        COUNTS[way].text for way in rows.ways if _periods_spanned(rows.dates, way) < LEAST_POINTS
    )
    prompt = joined(
        say("Each row seems to be one incident. How should they be counted?"),
        say("If they are no incidents, name the column of values.") if has_numbers else None,
        other_dates_note(rows.table, rows.time),
        say("These give too few points for a fit: {ways}.", ways=short) if short else None,
    )
    return Question(prompt, "count", {way: COUNTS[way].text for way in rows.ways})


def guess_value(rows: TimedRows, possible: Sequence[Column], are_merged: bool) -> Column:
    """If the rows of one date `are_merged` by the user's wish, their numbers are taken to be no codes."""
    table, time = rows.table, rows.time
    measures = [each for each in possible if not rows.is_named_a_code(each)]
    named = [each for each in measures if each.is_called(VALUE_WORDS)]
    parts = [each for each in measures or possible if not each.is_called(TOTAL_WORDS)]
    levels = [each for each in parts if _could_be_level(each)]
    if rows.ways and not named:
        has_totals = len(parts) < len(measures)  # an incident has none
        has_only_codes = measures and not (has_totals or are_merged) and rows.have_only_codes(levels or parts)
        if has_only_codes or rows.are_a_log(measures):
            raise _how_to_count(rows, bool(offered_values(rows, possible)))
    for found in (measures or possible, named, parts, levels):
        if len(found) == 1:
            return found[0]
    offered = offered_values(rows, possible)
    if len(found := [each for each in levels if each in offered]) == 1:
        return found[0]
    if possible:
        prompt = joined(
            say("Which column holds the values?"),
            say("If each row is one incident, count the rows instead.") if rows.ways else None,
        )
        raise (QuestionOrCount if rows.ways else Question)(prompt, "value", choices_of(offered or possible))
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


def named_total(possible: Sequence[Column], value: Column) -> Column | None:
    found = [each for each in possible if each is not value and each.is_called(TOTAL_WORDS)]
    return found[0] if len(found) == 1 else None


def _size(cell: object) -> float:
    """A total that could have thousands is taken to."""
    return count_in(cell) or (found.number if (found := value_of(cell)) else 0)


def _counts_and_totals(value: Column, total: Column, mark: DecimalMark) -> totals.Pairs:
    pairs = zip((value_of(cell, mark) for cell in value.cells), total.cells, strict=True)
    return {
        line: (part.number, size) for line, (part, cell) in enumerate(pairs) if part and (size := _size(cell))
    }


def guess_total(possible: Sequence[Column], value: Column) -> Column | None:
    """Only beside whole counts that it holds."""
    if (total := named_total(possible, value)) is None:
        return None
    holds = (totals.are_shares(_counts_and_totals(value, total, mark)) for mark in get_args(DecimalMark))
    return total if any(holds) else None
