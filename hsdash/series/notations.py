"""The ways to read a time that does not say what it is: 2021-03 can be a month or a week.

A column is read in one of them throughout, which `timeline` picks. All text is as `plain_text` gives it.
"""

import re
from collections.abc import Callable
from datetime import date, datetime, timedelta
from functools import partial
from typing import NamedTuple

from hsdash.series.dates import (
    NO_TIME,
    month_numbers,
    span_of_years,
    stated_in_any_order,
    stated_time,
    trimmed,
)
from hsdash.series.periods import YEARS, Moment, Period, counted, full_year, instant, part_of, whole_day
from hsdash.series.text import plain_text

# A spreadsheet counts days from here.
SHEET_EPOCH, SHEET_DAYS = datetime(1899, 12, 30), range(10_000, 80_000)
# No count of periods is this large, and seconds since 1970 have been since 1973.
LEAST_UNIX_SECONDS = 1e8

_NUMBER = re.compile(r"[+-]?\d{1,19}(?:[.,]\d+)?(?:e\+?\d\d?)?")
_YEAR_FIRST = re.compile(r"(?P<year>\d{4})[ /._-](?P<part>\d\d?)")
_PACKED_PART = re.compile(r"(?P<year>(?:19|20)\d\d)(?P<part>\d\d)")
_YEAR_LAST = re.compile(r"(?P<part>\d\d?)[ /.-](?P<year>\d{4})")
_YEAR_AND_DIGIT = re.compile(r"(?P<year>\d{4})(?P<part>\d)")
# S is a semester, or else a week in French, Spanish or Italian.
_WITH_S = (
    re.compile(r"(?P<year>\d{4})[ /-]?s ?(?P<part>\d\d?)"),
    re.compile(r"s ?(?P<part>\d\d?)[ /.-](?P<year>\d{4})"),
)
_NAME_AND_NUMBER = re.compile(
    r"([a-z]+)\.?[ /-]?['’]?(\d\d?)(?:st|nd|rd|th)?|(\d\d?)\.?(?: de |[ /-])?([a-z]+)\.?"
)
# By how many digits it has.
_PACKED = {6: "%y%m%d", 7: "%Y%j", 8: "%Y%m%d", 10: "%Y%m%d%H", 12: "%Y%m%d%H%M", 14: "%Y%m%d%H%M%S"}


class Notation(NamedTuple):
    """One that `is_rare` is never taken unasked, unless the heading names its period.

    One that `is_plain` takes a number as it stands, and so reads far more than it can vouch for.
    """

    form: Callable[[str], Moment | None]
    is_rare: bool = False
    is_plain: bool = False

    def read(self, text: str) -> Moment | None:
        try:
            return self.form(text)
        except NO_TIME:
            return None


def _number(text: str) -> float | None:
    return float(text.replace(",", ".")) if _NUMBER.fullmatch(text) else None


def _year(text: str) -> Moment | None:
    number = _number(text)
    return part_of(int(number), "year") if number and number.is_integer() and int(number) in YEARS else None


def _part(period: Period, patterns: tuple[re.Pattern[str], ...], text: str) -> Moment | None:
    """Or a whole year, since some files stack those on top."""
    for pattern in patterns:
        if match := pattern.fullmatch(text):
            return part_of(full_year(match["year"]), period, int(match["part"]))
    return _year(text)


def _month_and_number(text: str) -> tuple[int, str] | None:
    match = _NAME_AND_NUMBER.fullmatch(trimmed(text))
    return (month_numbers()[match[1] or match[4]], match[2] or match[3]) if match else None


def _month_and_year(text: str) -> Moment | None:
    """Mar-20 as March 2020."""
    found = _month_and_number(text)
    return part_of(full_year(found[1]), "month", found[0]) if found else None


def _day_of_the_year(year: int, text: str) -> Moment | None:
    """Mar-20 as day 79, or as day 80 in a `year` that leaps."""
    found = _month_and_number(text)
    return counted(date(year, found[0], int(found[1])).timetuple().tm_yday, "day") if found else None


def _packed_date(text: str) -> Moment | None:
    if not text.isdecimal():
        return None
    when = datetime.strptime(text, _PACKED[len(text)])
    # strptime also takes fields of one digit, which would make a date of almost any number.
    if not 1900 <= when.year < 2100 or when.strftime(_PACKED[len(text)]) != text:
        return None
    return instant(when) if len(text) > 8 else whole_day(when)


def _unix_time(text: str) -> Moment | None:
    """In seconds, or in their thousandths, millionths or billionths."""
    if (number := _number(text)) is None or number < LEAST_UNIX_SECONDS:
        return None
    while number >= 1000 * LEAST_UNIX_SECONDS:
        number /= 1000
    return instant(datetime(1970, 1, 1) + timedelta(seconds=number))


def _sheet_date(text: str) -> Moment | None:
    if (number := _number(text)) is None or int(number) not in SHEET_DAYS:
        return None
    when = SHEET_EPOCH + timedelta(number)
    return whole_day(when) if number.is_integer() else instant(when)


def _decimal_year(text: str) -> Moment | None:
    number = _number(text)
    return counted(number, "year") if number and int(number) in YEARS else None


def _plain(period: Period, text: str) -> Moment | None:
    number = _number(text)
    return counted(number, period) if number is not None and abs(number) < LEAST_UNIX_SECONDS else None


def plain_numbers(period: Period = "number") -> Notation:
    return Notation(partial(_plain, period), is_plain=True)


def notations(named: Period | None = None, is_of_dates: bool = False) -> list[Notation]:
    """All but plain numbers, with the more usual first, for a heading that has `named` a period or dates."""

    def parts(period: Period, is_rare: bool = False) -> Notation:
        patterns = (_YEAR_FIRST, _PACKED_PART, _YEAR_LAST, *([_YEAR_AND_DIGIT] if named == period else []))
        return Notation(
            partial(_part, period, (*patterns, *_WITH_S) if period == "week" else patterns), is_rare
        )

    is_of_sheet = is_of_dates or named in ("week", "month", "quarter")
    return [
        parts("month"),
        Notation(partial(_part, "half-year", _WITH_S)),
        parts("week"),
        parts("quarter", is_rare=True),
        parts("half-year", is_rare=True),
        Notation(span_of_years),
        Notation(_month_and_year),
        *(Notation(partial(_day_of_the_year, year)) for year in (2001, 2000)),
        Notation(_packed_date),
        Notation(_unix_time),
        *([Notation(_sheet_date)] if is_of_sheet else []),
        Notation(_decimal_year),
    ]


_USUAL, _NUMBERS = notations(), plain_numbers()


def any_moment(cell: object) -> Moment | None:
    """Whether a cell could be a time at all, for finding the table. A year is a plain number here."""
    text = plain_text(cell)
    number = _NUMBERS.read(text)
    if number and (not text.isdecimal() or len(text) < len("202101")):
        return number
    readings = (each.read(text) for each in _USUAL)
    return stated_in_any_order(text) or next(filter(None, readings), number)


def is_date(cell: object) -> bool:
    """Whether it is on the calendar, and could not be a count."""
    moment = any_moment(cell)
    return moment is not None and moment.is_dated and _number(plain_text(cell)) is None


def year_in(cell: object) -> int | None:
    """Of 2020, FY2020 or 2020/21."""
    text = plain_text(cell)
    found = _year(text) or Notation(span_of_years).read(text) or stated_time(text, "dmy")
    return date.fromordinal(int(found.start)).year if found and found.kind == ("year", True) else None
