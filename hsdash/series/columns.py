"""Which columns could hold the times and the values, and which do where that is obvious."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from hsdash.errors import InputError, Question, quoted
from hsdash.language.phrases import say
from hsdash.series.table import NO_TABLE, TIME_WORDS, Column, ColumnTable
from hsdash.series.times import any_moment, cell_text, is_year
from hsdash.series.values import value_of

VALUE_WORDS = {"value", "values", "obsvalue", "wert", "valeur", "valor", "valore"}
TOTAL_WORDS = {"total", "totalusers", "users", "activeusers", "population", "gesamt", "totale"}


def choices_of(columns: Iterable[Column]) -> dict[str, str]:
    return {each.name: quoted(each.name) for each in columns}


def _is_date(cell: object) -> bool:
    return (found := any_moment(cell)) is not None and found.period != "number"


def _is_in_order(column: Column) -> bool:
    starts = [found.start for found in map(any_moment, column.sample) if found]
    return all(a < b for a, b in pairwise(starts)) or all(a > b for a, b in pairwise(starts))


def time_columns(table: ColumnTable) -> list[Column]:
    return [each for each in table.columns if each.is_mostly(any_moment)]


def guess_time(table: ColumnTable) -> Column:
    """Dates come first, then numbers under a word for time, then a first column that counts up or down."""
    possible = time_columns(table)
    named = [each for each in possible if each.is_called(TIME_WORDS)]
    # Large counts can pass for packed dates or for seconds, so they need a heading that says so.
    dates = [
        each
        for each in possible
        if each.is_mostly(_is_date) and (each in named or not each.is_mostly(value_of))
    ]
    varied = [each for each in dates if len(set(map(cell_text, each.sample))) > 1]
    years = [each for each in possible if each.is_mostly(lambda cell: is_year(any_moment(cell)))]
    counting = [each for each in possible[:1] if each in years or _is_in_order(each)]
    for found in ([each for each in varied if each in named], varied, named, dates, counting):
        if found:
            return found[0]
    if not possible:
        raise InputError(NO_TABLE.text, "time")
    raise Question(say("Which column holds the times?"), "time", choices_of(possible))


def number_columns(table: ColumnTable, time: Column | None) -> list[Column]:
    return [each for each in table.columns if each is not time and each.is_mostly(value_of)]


def _could_be_level(column: Column) -> bool:
    """No level is below 0, and a column that never changes is a label."""
    numbers = {found.number for found in map(value_of, column.sample) if found}
    return len(numbers) > 1 and min(numbers) >= 0 and not column.is_called(TIME_WORDS)


def guess_value(possible: Sequence[Column]) -> Column:
    named = [each for each in possible if each.is_called(VALUE_WORDS)]
    parts = [each for each in possible if not each.is_called(TOTAL_WORDS)]
    for found in (possible, named, parts, [each for each in parts if _could_be_level(each)]):
        if len(found) == 1:
            return found[0]
    if not possible:
        raise InputError(NO_TABLE.text, "value")
    raise Question(say("Which column holds the values?"), "value", choices_of(possible))


def guess_total(possible: Sequence[Column], value: Column) -> Column | None:
    """Only beside whole counts, none of which is larger."""

    def holds(total: Column) -> bool:
        pairs = zip(map(value_of, value.cells), map(value_of, total.cells), strict=True)
        return all(
            part.number.is_integer() and part.number <= whole.number
            for part, whole in pairs
            if part and whole and whole.number
        )

    found = [each for each in possible if each is not value and each.is_called(TOTAL_WORDS)]
    return found[0] if len(found) == 1 and holds(found[0]) else None
