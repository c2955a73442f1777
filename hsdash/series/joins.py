"""Dates that a table splits over columns: a year, a month, quarter or week, and perhaps a day or an hour."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from hsdash.series import headings
from hsdash.series.dates import stated_time
from hsdash.series.notations import is_date, year_in
from hsdash.series.periods import Period
from hsdash.series.table import Column, ColumnTable
from hsdash.series.text import cell_text, plain_text

PARTS: tuple[Period, ...] = ("month", "quarter", "week")


def _names_a_part(cell: object) -> bool:
    text = plain_text(cell)
    moment = stated_time(text, "dmy")
    return bool(moment and not moment.is_dated and moment.period in PARTS) or bool(
        re.fullmatch(r"t[1-4]", text)
    )


def _counts(column: Column) -> Period | None:
    return headings.period_in(column.heading) if column.is_of_time else None


def _part_letter(column: Column) -> str | None:
    """What to put before this column's cells, if they are parts of a year."""
    if column.is_mostly(_names_a_part):
        return ""
    period = _counts(column)
    is_numbered = column.is_mostly(lambda cell: re.fullmatch(r"\d\d?(?:\.0)?", cell_text(cell)))
    return period[0] if period and period in PARTS and is_numbered else None


def _holds_years(column: Column, is_beside_part: bool) -> bool:
    """Counts near 2,000 look like years, so a heading must say so. With none, standing by a part does."""
    is_said = headings.period_in(column.heading) == "year" and not re.search(r"\bper\b", column.heading)
    is_unsaid = not column.heading or (column.is_of_time and not _counts(column))
    return (is_said or (is_unsaid and is_beside_part)) and column.is_mostly(year_in)


def _digits(cell: object) -> str:
    return cell_text(cell).removesuffix(".0")


def _joined(table: ColumnTable, parts: Sequence[Column], cells: Sequence[object]) -> ColumnTable:
    """It stands where the first of its parts did, and answers to all of their names."""
    aliases = [alias for each in reversed(parts) for alias in (each.name, *each.aliases)]
    whole = Column(" + ".join(each.name for each in parts), aliases, cells, ("date",))
    kept = [whole if each is parts[0] else each for each in table.columns if each not in parts[1:]]
    return replace(table, columns=kept)


def with_whole_dates(table: ColumnTable, taken: Collection[Column]) -> ColumnTable:
    """The columns in `taken` have another use, and are never joined."""
    free = [each for each in table.columns if each not in taken]
    if (part := next((each for each in free if _part_letter(each) is not None), None)) is None:
        return table
    place, mark = table.columns.index(part), _part_letter(part)
    beside = table.columns[max(place - 1, 0) : place + 2] if len(table.columns) > 2 else []
    candidates = sorted(free, key=lambda each: not each.is_of_time)
    if (years := next((each for each in candidates if _holds_years(each, each in beside)), None)) is None:
        return table
    is_of_months = mark in ("", "m")
    numbered = (each for each in free if each.is_mostly(lambda cell: re.fullmatch(r"\d\d?", _digits(cell))))
    days = next((each for each in numbered if is_of_months and _counts(each) == "day"), None)
    cells, year = list[object](), None
    for line, (written, within) in enumerate(zip(years.cells, map(_digits, part.cells), strict=True)):
        year = year_in(written) if cell_text(written) else year  # often it stands only by its first month
        if days:
            cells.append(f"{year}-{within}-{_digits(days.cells[line])}")
        else:
            cells.append(f"{mark}{within} {year}" if within and year else written)
    return _joined(table, [each for each in (years, part, days) if each], cells)


def _holds_clocks(column: Column) -> bool:
    pattern = r"\d\d?(?::\d\d.*)?" if _counts(column) == "hour" else r"\d\d?:\d\d.*"
    return column.is_mostly(lambda cell: re.fullmatch(pattern, cell_text(cell)))


def with_times_of_day(table: ColumnTable, taken: Collection[Column]) -> ColumnTable:
    """Only where a date has several rows, which the hour beside it tells apart."""
    free = [each for each in table.columns if each not in taken]
    clocks = next(filter(_holds_clocks, free), None)
    dates = next((each for each in free if clocks and each.is_mostly(is_date)), None)
    if clocks is None or dates is None or dates.is_mostly(lambda cell: ":" in cell_text(cell)):
        return table
    days, hours = ([cell_text(cell) for cell in each.cells] for each in (dates, clocks))
    if len(set(zip(days, hours, strict=True))) == len(set(days)):
        return table
    cells = [
        f"{day} {hour}:00" if hour.isdecimal() else f"{day} {hour}"
        for day, hour in zip(days, hours, strict=True)
    ]
    return _joined(table, [dates, clocks], cells)
