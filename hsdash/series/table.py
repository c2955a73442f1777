"""Finds the table among a file's rows, and makes it long: named columns, and one time a row."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from hsdash.errors import InputError, nearest, quoted
from hsdash.language.catalogues import translations
from hsdash.language.normal_forms import spelling
from hsdash.language.phrases import Phrase, say
from hsdash.series import headings
from hsdash.series.notations import any_moment, is_date, year_in
from hsdash.series.source import SAMPLE_ROWS, FileRows, is_datum, is_time_in_words
from hsdash.series.text import LONGEST_CELL, cell_text
from hsdash.series.values import is_gap
from hsdash.tables.cells import Row, is_blank, letter
from hsdash.tables.delimited import split_number

UNNAMED = Phrase("Column {letter}")
MOST_HEADER_ROWS, LEAST_WIDE_TIMES, MOST_CELLS = 3, 4, 1_000_000


def no_time(row: int, cell: object) -> InputError:
    return InputError(
        say(
            "No series was found: row {row} has {cell} where a time should be. Write times like 2024-12-31, "
            "2024-W05 or 2024-Q1, or as plain numbers.",
            row=row,
            cell=quoted(cell),
        ),
        "time",
    )


def no_value(row: int, cell: object) -> InputError:
    return InputError(
        say(
            "No series was found: row {row} has {cell} where a number should be. Write values like 1200, "
            "0.4% or 1.1 million.",
            row=row,
            cell=quoted(cell),
        ),
        "value",
    )


@dataclass(frozen=True, eq=False)
class Column:
    """`aliases` are what else it answers to: each line of its heading, and its letter.

    `lines` are those of its heading, as the file has them. Our own are in English.
    """

    name: str
    aliases: Sequence[str]
    cells: Sequence[object]
    lines: Sequence[str]

    @property
    def heading(self) -> str:
        return ", ".join(self.lines)

    @cached_property
    def is_of_time(self) -> bool:
        return any(map(headings.is_of_time, self.lines))

    def is_called(self, words: set[str]) -> bool:
        return any(spelling(name) in words for name in (self.name, *self.aliases[:-1]))

    @cached_property
    def sample(self) -> list[object]:
        """Cells that hold something, from all over the column."""
        filled = [cell for cell in self.cells if not is_gap(cell)]
        return filled[:: len(filled) // SAMPLE_ROWS + 1]

    @cached_property
    def is_varied(self) -> bool:
        return len(set(map(cell_text, self.sample))) > 1

    def is_mostly(self, test: Callable[[object], object]) -> bool:
        return 2 * sum(bool(test(cell)) for cell in self.sample) > len(self.sample)


@dataclass(frozen=True)
class ColumnTable:
    """`rows` has each line's row in the file. `titles` are the rows above the table."""

    columns: Sequence[Column]
    rows: Sequence[int]
    titles: Sequence[Row]

    def column(self, name: str, field: str) -> Column:
        """By its name, in any letter case, or by the start of only one."""
        wanted = spelling(name)
        for found in (
            [each for each in self.columns if each.name == cell_text(name)],
            [each for each in self.columns if wanted and spelling(each.name) == wanted],
            [each for each in self.columns if wanted and wanted in map(spelling, each.aliases)],
            [each for each in self.columns if wanted and spelling(each.name).startswith(wanted)],
        ):
            if len(found) == 1:
                return found[0]
        names = [each.name for each in self.columns]
        if close := nearest(name, names):
            raise InputError(
                say(
                    "There is no column {name}. Did you mean {close}?", name=quoted(name), close=quoted(close)
                ),
                field,
            )
        raise InputError(
            say(
                "There is no column {name}. Use one of: {names}.",
                name=quoted(name),
                names=", ".join(map(quoted, names)),
            ),
            field,
        )


def _named(above: Sequence[Sequence[object]], cells: Sequence[Sequence[object]]) -> list[Column]:
    """A heading of our own is a Phrase. It answers to every language, so that picks outlast a switch."""
    columns: list[Column] = []
    for place, (heading, below) in enumerate(zip(above, cells, strict=True)):
        lines = list(dict.fromkeys(filter(None, map(cell_text, heading))))
        name = ", ".join(lines)[:LONGEST_CELL] or UNNAMED.format(letter=letter(place))
        if any(each.name == name for each in columns):
            name = f"{name} ({letter(place)})"
        ours = [each for each in heading if isinstance(each, Phrase)] if lines else [UNNAMED]
        others = [text.format(letter=letter(place)) for each in ours for text in translations(each)]
        if not all(map(is_blank, below)):
            written = [each.english for each in heading if isinstance(each, Phrase)] or lines
            columns.append(Column(name, [*lines, *others, letter(place)], below, written))
    if not columns:
        raise _what_stopped_it([])
    return columns


def _check_size(lines: int, columns: int) -> None:
    if lines * columns > MOST_CELLS:
        raise InputError(
            say(
                "The table is too large: with one time a row, the limit is {most_cells:,} cells.",
                most_cells=MOST_CELLS,
            )
        )


def _times_across(row: Row) -> list[int]:
    """The columns of a wide table's times, if this row is its header."""
    found = {
        place: each for place, cell in enumerate(row.cells) if is_datum(cell) and (each := any_moment(cell))
    }
    steps = [later.start - earlier.start for earlier, later in pairwise(found.values())]
    if len(found) < LEAST_WIDE_TIMES or len(row.filled()) - len(found) > 3 * len(found):
        return []
    if all(each.is_dated for each in found.values()):
        return list(found)
    is_in_order = min(steps) > 0 or max(steps) < 0
    are_years = all(year_in(row.at(place)) for place in found) and max(map(abs, steps)) <= 10
    return (
        list(found) if is_in_order and (are_years or headings.is_of_time(cell_text(row.filled()[0]))) else []
    )


def _melted(rows: Sequence[Row], top: int, times: Sequence[int]) -> ColumnTable:
    header = rows[top]
    body = [row for row in rows[top + 1 :] if len(row.filled()) > 1 or is_datum(row.at(times[0]))]
    labels = range(times[0])
    _check_size(len(body) * len(times), len(labels) + 2)
    above: list[list[object]] = [
        [Phrase("Series") if headings.is_of_time(cell_text(header.at(place))) else header.at(place)]
        for place in labels
    ]
    cells = [[row.at(place) for row in body for _ in times] for place in labels]
    cells.append([header.at(place) for place in times] * len(body))
    cells.append([row.at(place) for row in body for place in times])
    columns = _named([*above, [Phrase("Time")], [Phrase("Value")]], cells)
    # The cell before the times may name their unit.
    if times[0] and headings.is_of_time(corner := cell_text(header.at(times[0] - 1))):
        columns = [replace(each, lines=[corner]) if each.lines == ["Time"] else each for each in columns]
    return ColumnTable(columns, [row.number for row in body for _ in times], rows[:top])


def _what_stopped_it(rows: Sequence[Row]) -> InputError:
    """By the first row that has a number, or else by the one under the headings."""
    if not rows:
        return InputError(
            say("No series was found: the file has no times beside numbers, like 2024-12-31 and 150.")
        )
    row = next((each for each in rows if any(map(is_datum, each.cells))), rows[min(1, len(rows) - 1)])
    first, *rest = row.filled()
    if not is_datum(first) and len(rows) > 1:
        return no_time(row.number, first)
    if is_datum(first) and (unread := [cell for cell in rest if not is_datum(cell)]):
        return no_value(row.number, unread[0])
    return InputError(
        say(
            "No series was found: row {row} has {cell}, but a series needs several rows like 2024-12-31,150.",
            row=row.number,
            cell=quoted(first),
        )
    )


def _first_line(rows: Sequence[Row]) -> int:
    """The place of the first row of data. Its value may be missing, so its time has to show it."""
    for place, (row, below) in enumerate(pairwise(rows)):
        data = [column for column, cell in enumerate(row.cells) if is_datum(cell)]
        if len(data) > 1 and is_datum(below.at(data[0])):
            while place and is_datum(rows[place - 1].at(data[0])):
                place -= 1
            return place
    # A log of incidents has no numbers, and a month's name is a time only beside one.
    for place, (row, below) in enumerate(pairwise(rows)):
        pairs = zip(row.cells, below.cells, strict=False)
        if any(is_time_in_words(cell) and is_time_in_words(under) for cell, under in pairs):
            return place
    raise _what_stopped_it(rows)


def _without_dashes(row: Row) -> Row:
    """In a line of units, a dash says that its column has none."""
    if len(row.filled()) < 2:
        return row
    return Row(row.number, [cell if cell_text(cell).strip("-–—") else None for cell in row.cells])


def _header(above: Sequence[Row], first: Row) -> list[Row]:
    """The rows that name the columns. A title, or a label for what follows, fills only one cell."""
    if title := next((row for row in above if row.at(0) == "Title" and len(row.filled()) > 1), None):
        return [Row(title.number, [Phrase("Time"), *title.cells[1:]])]  # one line of metadata after another
    if len(first.cells) == 1:
        return list(above[-1:])
    header: list[Row] = []
    for row in map(_without_dashes, reversed(above)):
        is_heading = len(row.filled()) > 1 or is_blank(row.at(0))
        if header:
            # A line of units, or of names over it, leaves the columns of times unnamed.
            is_adjacent = row.number == header[0].number - 1
            if not (is_heading and is_adjacent and (is_blank(row.at(0)) or is_blank(header[0].at(0)))):
                break
        if is_heading:
            header.insert(0, row)
    is_plausible = header and 2 * len(header[-1].cells) > len(first.filled())
    return header[-MOST_HEADER_ROWS:] if is_plausible else []


def _refuse_split_numbers(header: Row, body: Sequence[Row]) -> None:
    width = len(header.cells)
    for row in body:
        if len(row.cells) > width and not is_blank(row.cells[-1]) and any_moment(row.at(0)):
            for whole, fraction in pairwise(map(str, row.cells[1:])):
                if whole.isdecimal() and fraction.rstrip("%").isdecimal():
                    raise split_number(row.number, whole, fraction)


def _wide_table(rows: Sequence[Row]) -> ColumnTable | None:
    """One with a column for each time. Its header comes before any row that starts with a date."""
    for top, row in enumerate(rows[:SAMPLE_ROWS][:-1]):
        times = _times_across(row)
        if times and not any(map(is_date, rows[top + 1].cells)):
            return _melted(rows, top, times)
        if is_datum(row.at(0)) and sum(map(is_datum, row.cells)) > 1:
            break
    return None


def find_table(source: FileRows, titles: Sequence[Phrase] = ()) -> ColumnTable:
    """`titles` stand in for the headings of an example."""
    rows = source.rows
    if wide := _wide_table(rows):
        return wide
    start = _first_line(rows)
    header, body = _header(rows[:start], rows[start]), rows[start:]
    if header and source.delimiter == ",":
        _refuse_split_numbers(header[-1], body)
    places = range(max(len(row.cells) for row in body))
    _check_size(len(body), len(places))
    above: list[list[object]] = [[title] for title in titles] or [
        [row.at(place) for row in header] for place in places
    ]
    cells = [[row.at(place) for row in body] for place in places]
    return ColumnTable(_named(above, cells), [row.number for row in body], rows[: start - len(header)])
