"""Where a table lies among the rows, and which way round it is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from enum import IntEnum

from hsdash.scenario.files.values import is_value
from hsdash.scenario.headings import COLUMNS, column_name
from hsdash.tables.cells import Row, is_blank

HEADER_WITHIN = 30
LABELS_WITHIN = 10
SAMPLE_ROWS = 100


class _Match(IntEnum):
    """How surely a cell names an input. Scenarios are often called A and B, or Alpha."""

    NONE = 0
    CAPITAL_LETTER = 1
    LOOSE = 2
    EXACT = 3


@dataclass(frozen=True)
class TableLayout:
    """`index` is the header's place among the rows or, in a sideways table, the column of inputs' names.

    `known` counts the names found there. `is_doubtful` means that it could also be the other way round.
    """

    index: int
    known: int
    is_sideways: bool = False
    is_doubtful: bool = False


def _match(label: object) -> _Match:
    name, text = column_name(label), str(label).strip()
    if name is None:
        return _Match.NONE
    if text == name:
        return _Match.EXACT if len(name) > 1 else _Match.LOOSE
    return _Match.CAPITAL_LETTER if text.casefold() == name and len(name) == 1 else _Match.LOOSE


def _matches(labelled: Iterable[tuple[object, Iterable[object]]]) -> list[_Match]:
    """For each label that is known or heads a value."""
    return [
        _match(label)
        for label, cells in labelled
        if column_name(label) != "name"
        and (column_name(label) or (not is_blank(label) and any(map(is_value, cells))))
    ]


def _respelt(label: object) -> object:
    """A misspelt heading still shows that its row is a header. In capitals, it matches less surely."""
    close = [] if column_name(label) else get_close_matches(str(label)[:80], COLUMNS, n=1, cutoff=0.85)
    return close[0].upper() if close else label


def _across(header: Row, body: Sequence[Row]) -> list[_Match]:
    if any(map(is_value, header.cells)):
        return []
    headings = enumerate(map(_respelt, header.cells))
    return _matches((heading, [row.at(column) for row in body]) for column, heading in headings)


def value_columns(rows: Sequence[Row], labels: int) -> range:
    """Where a sideways table has its values: right of its labels, unless only the left has any."""
    named = [row for row in rows if column_name(row.at(labels))]
    left, right = range(labels), range(labels + 1, max((len(row.cells) for row in rows), default=0))
    on_left, on_right = (any(is_value(row.at(i)) for row in named for i in side) for side in (left, right))
    return left if on_left and not on_right else right


def _down(rows: Sequence[Row], column: int, header: int) -> list[_Match]:
    inside = [row for place, row in enumerate(rows) if place > header or len(row.filled()) > 1]
    labels = [row.at(column) for row in inside]
    beside = value_columns(rows, column)
    if not beside or sum(map(is_value, labels)) >= _known(labels):
        return []
    # The first row may name the scenarios by number, and then its label is no input.
    labelled = inside if column_name(labels[0]) else inside[1:]
    return _matches((row.at(column), map(row.at, beside)) for row in labelled)


def _known(cells: Iterable[object]) -> int:
    return len({column_name(cell) for cell in cells} - {None})


def find_layout(rows: Sequence[Row]) -> TableLayout:
    """What lies above the header is a title."""
    rows = rows[:SAMPLE_ROWS]
    by_row = [_known(row.cells) for row in rows[:HEADER_WITHIN]]
    if not any(by_row):
        return TableLayout(0, 0)
    by_column = [
        _known(row.at(column) for row in rows if _match(row.at(column)) > _Match.CAPITAL_LETTER)
        for column in range(LABELS_WITHIN)
    ]
    header, column = by_row.index(max(by_row)), by_column.index(max(by_column))
    across, down = _across(rows[header], rows[header + 1 :]), _down(rows, column, header)
    best_across, best_down = max(across, default=_Match.NONE), max(down, default=_Match.NONE)
    if best_down < _Match.LOOSE:
        return TableLayout(header, by_row[header])
    if best_across < _Match.LOOSE:
        return TableLayout(column, by_column[column], is_sideways=True)
    if _Match.NONE in down:
        return TableLayout(header, by_row[header], is_doubtful=2 * down.count(_Match.NONE) < len(down))
    if best_down > best_across or (best_down == best_across and _Match.NONE in across):
        return TableLayout(column, by_column[column], is_sideways=True, is_doubtful=True)
    return TableLayout(header, by_row[header], is_doubtful=True)
