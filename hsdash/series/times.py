"""Dates, periods and plain day numbers, as tables write them."""

import calendar
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, time
from functools import cache
from typing import Literal, NamedTuple, get_args
from unicodedata import normalize

from babel.dates import get_month_names

from hsdash.errors import InputError, Question, quoted
from hsdash.language.normal_forms import in_latin_digits
from hsdash.language.phrases import Phrase, say
from hsdash.scenario.numbers import number_text

Period = Literal["day", "week", "month", "quarter", "half-year", "year", "number"]
DateOrder = Literal["dmy", "mdy", "ymd"]
ORDERS: tuple[DateOrder, ...] = get_args(DateOrder)
MONTHS_IN: dict[Period, int] = {"month": 1, "quarter": 3, "half-year": 6, "year": 12}
MONTH_LANGUAGES = ("en", "de", "fr", "es", "it", "pt", "nl")
# A whole number among these is a year, unless its heading says otherwise.
YEARS = range(1500, 2201)
# A spreadsheet counts days from here. Under a heading that says date, such a count is one.
SHEET_EPOCH, SHEET_DAYS = date(1899, 12, 30).toordinal(), range(10_000, 80_000)
DAY_SECONDS, LONGEST_CELL = 86_400, 160

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")
_CLOCK = re.compile(r",?[t ](\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:z|utc|gmt|[+-]\d\d:?\d\d)?$")
_THREE_NUMBERS = re.compile(r"(\d{1,4})([/.-]) ?(\d{1,2})\2 ?(\d{1,4})\.?")
_PACKED = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)?")
_NUMBER = re.compile(r"(?:day ?)?([+-]?\d{1,13}(?:[.,]\d+)?)")
_WIDE_YEAR = re.compile(r"[xy]?(\d{4})(?: \[yr\d{4}\])?")
_PARTS: dict[Period, str] = {"week": "w|kw|week", "month": "m|", "quarter": "q|t|quarter", "half-year": "s|h"}
_NUMBERED = {
    period: [
        re.compile(rf"(?P<year>\d{{4}})(?=\D)[ /-]?(?:{letters}) ?(?P<part>\d{{1,2}})"),
        re.compile(rf"(?:{letters}) ?(?P<part>\d{{1,2}})[ /.-](?P<year>\d{{4}})"),
    ]
    for period, letters in _PARTS.items()
}
_QUARTER_FIRST = re.compile(r"([1-4])(?:q|\. quartal|(?:st|nd|rd|th) quarter) ?(\d{4})")
_TOKEN = re.compile(r"\d+|[^\W\d]+")
_FILLERS = {
    "st",
    "nd",
    "rd",
    "th",
    "de",
    "of",
    "er",
    *(day.casefold() for day in (*calendar.day_name, *calendar.day_abbr)),
}


class Moment(NamedTuple):
    """A period from `start` up to `end`, in days as `date.toordinal` counts them, or else a plain number."""

    start: float
    end: float
    period: Period


def time_text(start: float, is_dated: bool) -> str:
    return date.fromordinal(int(start)).isoformat() if is_dated else number_text(start)


@cache
def month_numbers() -> dict[str, int]:
    names = [
        get_month_names(width, locale=language)
        for language in MONTH_LANGUAGES
        for width in ("wide", "abbreviated")
    ]
    found = {name.casefold().rstrip("."): number for each in names for number, name in each.items()}
    return found | {"sept": 9, "mrz": 3, "mär": 3, "maerz": 3}


def _day(year: int, month: int, day: int, fraction: float = 0.0) -> Moment:
    start = date(year, month, day).toordinal()
    return Moment(start + fraction, start + (fraction + 1 / DAY_SECONDS if fraction else 1), "day")


def _part_of(year: int, period: Period, part: int) -> Moment:
    if period == "week":
        monday = date.fromisocalendar(year, part, 1).toordinal()
        return Moment(monday, monday + 7, period)
    last = part * MONTHS_IN[period]
    start = date(year, last - MONTHS_IN[period] + 1, 1).toordinal()
    return Moment(start, date(year + last // 12, last % 12 + 1, 1).toordinal(), period)


def year_of(found: Moment) -> Moment:
    return _part_of(int(found.start), "year", 1)


def _full_year(digits: str) -> int:
    if len(digits) == 2:
        return int(digits) + (1900 if int(digits) >= 69 else 2000)
    if len(digits) != 4:
        raise ValueError
    return int(digits)


def _without_clock(text: str) -> tuple[str, float]:
    """The date, and the share of its day that has gone. A time zone is ignored."""
    if not (clock := _CLOCK.search(text)):
        return text, 0.0
    hour = int(clock[1]) % 12 + 12 * (clock[4] == "pm") if clock[4] else int(clock[1])
    return text[: clock.start()], (3600 * hour + 60 * int(clock[2]) + float(clock[3] or 0)) / DAY_SECONDS


def _in_numbers(match: re.Match[str], order: DateOrder, fraction: float) -> Moment:
    first, _, second, third = match.groups()
    if len(first) == 4 or order == "ymd":
        return _day(_full_year(first), int(second), int(third), fraction)
    day, month = (first, second) if order == "dmy" else (second, first)
    return _day(_full_year(third), int(month), int(day), fraction)


def _in_words(text: str, fraction: float) -> Moment | None:
    """Such as 2025 SEP, Jan-20 or 22 March 2016."""
    tokens = _TOKEN.findall(text)
    numbers = [token for token in tokens if token.isdecimal()]
    words = [token for token in tokens if not token.isdecimal() and token not in _FILLERS]
    if len(words) != 1 or words[0] not in month_numbers():
        return None
    month = month_numbers()[words[0]]
    if len(numbers) == 1:
        return _part_of(_full_year(numbers[0]), "month", month)
    day, year = reversed(numbers) if numbers and len(numbers[0]) == 4 else numbers
    return _day(_full_year(year), month, int(day), fraction)


def _plain(number: float) -> Moment:
    """One that is too large for a day's number counts seconds or milliseconds since 1970."""
    if number < 1e9:
        return Moment(number, number, "number")
    start = date(1970, 1, 1).toordinal() + number / (1000 if number >= 1e11 else 1) / DAY_SECONDS
    return Moment(start, start + 1 / DAY_SECONDS, "day")


def _written(text: str, order: DateOrder) -> Moment | None:
    text, fraction = _without_clock(text)
    if match := _THREE_NUMBERS.fullmatch(text):
        return _in_numbers(match, order, fraction)
    if match := _PACKED.fullmatch(text):
        year, month = int(match[1]), int(match[2])
        return _day(year, month, int(match[3]), fraction) if match[3] else _part_of(year, "month", month)
    for period, patterns in _NUMBERED.items():
        if match := patterns[0].fullmatch(text) or patterns[1].fullmatch(text):
            return _part_of(int(match["year"]), period, int(match["part"]))
    if match := _NUMBER.fullmatch(text) or _WIDE_YEAR.fullmatch(text):
        return _plain(float(match[1].replace(",", ".")))
    if match := _QUARTER_FIRST.fullmatch(text):
        return _part_of(int(match[2]), "quarter", int(match[1]))
    return _in_words(text, fraction)


def cell_text(cell: object) -> str:
    """A workbook's cell as it would be typed."""
    if isinstance(cell, datetime):
        return cell.date().isoformat() if cell.time() == time() else cell.isoformat()
    if isinstance(cell, float):
        return number_text(cell)
    text = "" if cell is None else normalize("NFC", str(cell)[:LONGEST_CELL])
    return " ".join(_CONTROLS.sub(" ", text).split())


def moment(cell: object, order: DateOrder) -> Moment | None:
    """None if the cell is no time. `order` is for a date such as 03/04/2020."""
    text = in_latin_digits(cell_text(cell)).casefold()
    with suppress(ValueError, OverflowError):
        return _written(text, order) if 0 < len(text) < 50 else None
    return None


def any_moment(cell: object) -> Moment | None:
    return moment(cell, "dmy") or moment(cell, "mdy")


def is_year(found: Moment | None) -> bool:
    return (
        found is not None
        and found.period == "number"
        and found.start.is_integer()
        and int(found.start) in YEARS
    )


def is_sheet_date(found: Moment | None) -> bool:
    return found is not None and found.period == "number" and int(found.start) in SHEET_DAYS


def sheet_date(found: Moment) -> Moment:
    day = date.fromordinal(SHEET_EPOCH + int(found.start))
    return _day(day.year, day.month, day.day, found.start % 1)


def date_order(cells: Sequence[object], rows: Sequence[int]) -> DateOrder:
    """The one order that a column's dates allow. Points between the parts mean that the day is first."""
    # By line, since one row of a wide table holds many dates.
    matches = {
        line: match
        for line, cell in enumerate(cells)
        if (match := _THREE_NUMBERS.match(in_latin_digits(cell_text(cell)))) and len(match[1]) < 4
    }
    has_dashes = any(match[2] == "-" for match in matches.values())
    read = {
        order: {line: found for line, match in matches.items() if (found := moment(match[0], order))}
        for order in ORDERS
        if order != "ymd" or has_dashes
    }
    dated = set[int]().union(*read.values())
    possible = [order for order in read if len(read[order]) == len(dated)]
    if not possible:
        one, other = (min(dated - read[order].keys()) for order in ORDERS[:2])
        raise InputError(
            say(
                "The dates are not all in one order: row {row} has {date}, and row {other_row} has "
                "{other_date}. Write them all like 2020-12-31.",
                row=rows[one],
                date=quoted(matches[one][0]),
                other_row=rows[other],
                other_date=quoted(matches[other][0]),
            ),
            "dates",
        )
    differing = [line for line in sorted(dated) if len({read[order][line] for order in possible}) > 1]
    if not differing or all(match[2] == "." for match in matches.values()):
        return possible[0]
    line = differing[0]
    labels = {
        "dmy": Phrase("Day first, {date} (dmy)"),
        "mdy": Phrase("Month first, {date} (mdy)"),
        "ymd": Phrase("Year first, {date} (ymd)"),
    }
    choices = {
        str(order): labels[order].format(date=time_text(read[order][line].start, True)) for order in possible
    }
    raise Question(
        say(
            "Row {row}: the date {date} is ambiguous. Which is it?",
            row=rows[line],
            date=quoted(matches[line][0]),
        ),
        "dates",
        choices,
    )
