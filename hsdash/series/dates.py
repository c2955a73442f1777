"""Times that say what they are, such as 2020-W05 or 4 March 2020. No text fits two of these forms.

Bare numbers can mean several things, and are left to `notations`. All text is as `plain_text` gives it.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import Literal, get_args

from babel.dates import get_day_names, get_era_names, get_month_names
from dateutil import parser

from hsdash.errors import InputError, Question, quoted
from hsdash.language.phrases import Phrase, say
from hsdash.series.headings import period_called
from hsdash.series.periods import (
    DAYS_IN,
    MONTHS_IN,
    YEARS,
    Moment,
    Period,
    are_alike,
    counted,
    full_year,
    instant,
    part_of,
    time_text,
    whole_day,
)
from hsdash.series.text import plain_text

DateOrder = Literal["dmy", "mdy", "ymd"]
ORDERS: tuple[DateOrder, ...] = get_args(DateOrder)
NAMED_IN = ("en", "de", "fr", "es", "it", "pt", "nl")
LONGEST_TIME = 100
# What a form raises for text that has its shape and is no time.
NO_TIME = (ValueError, ArithmeticError, LookupError)

_THREE_NUMBERS = re.compile(r"(\d{1,4})([/.-]) ?(\d{1,2})\2 ?(\d{1,4})(?!\d)\.?")
_CLOCK = re.compile(r"t\d\d(?!\d)|(?<![\d:+-])\d{1,2}(?::\d\d|h\d\d| ?[ap]m)")
DAY_OF_A_WEEK = re.compile(r"\d{4}(?:-w\d\d-|w\d\d)\d")
_PACKED_WITH_CLOCK = re.compile(r"\d{8}t.+")
_DURATION = re.compile(r"(?:(-?\d+) days?,? \+?)?(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?")
_TOKEN = re.compile(r"\d+|[^\W\d]+")
_COUNT = re.compile(r"([^\W\d]+)\.? ?([+-]?\d{1,8}(?:[.,]\d+)?)|([+-]?\d{1,8}(?:[.,]\d+)?)\.? ?([^\W\d]+)")
_YEAR_OF_A_PROGRAM = re.compile(r"[xy](\d{4})|(\d{4}) \[yr\d{4}\]")
_SPAN_OF_YEARS = re.compile(r"(?:fy ?)?(\d{4})[/–-](\d\d|\d{4})")
_DAYS_OF_A_MONTH = re.compile(r"(?<![\d/.–-])(\d\d?)\.? ?[–-] ?\d\d?\b(?![/–-])")
_WEEK_LABEL = (
    r"(?:w/?[ce]|week (?:of|commencing|beginning|starting|ending)|woche (?:ab|vom)|semaine du|semana del"
    r"|settimana del)"
)
# With no accents, the º of 2.º is an o.
_ORDINAL = r"(?:\.?(?:st|nd|rd|th|er|eme|e|o|°))"
# Such as Europe/Berlin, or a name of several words after the seconds.
_ZONE = r" ?\[?[a-z]{4,}/[a-z_]+\]?$|(?:(?<=:\d\d)|(?<= [ap]m)) \(?[a-z]{4,}[a-z ’'-]*\)?$"
_THROUGH = re.compile(r" ?[–—/-] ?| (?:to|bis|au|al?|through) ")
_LETTERS: dict[str, Period] = {"w": "week", "m": "month", "q": "quarter", "t": "quarter", "h": "half-year"}
_FILLERS = ("st", "nd", "rd", "th", "er", "de", "del", "of", "le", "um", "uhr", "des", "jahres", "’")


@cache
def month_numbers() -> dict[str, int]:
    names = [get_month_names(width, locale=code) for code in NAMED_IN for width in ("wide", "abbreviated")]
    found = {plain_text(name).rstrip("."): number for each in names for number, name in each.items()}
    return found | {"sept": 9, "mrz": 3, "maerz": 3, "janner": 1}


def _weekdays(*widths: Literal["wide", "abbreviated", "short", "narrow"]) -> set[str]:
    names = (get_day_names(width, locale=code) for code in NAMED_IN for width in widths)
    return {plain_text(name).rstrip(".") for each in names for name in each.values()}


@cache
def _trimmings() -> re.Pattern[str]:
    """What stands around a date, and does not move it.

    A weekday is one only before a day and its month, since “mar” is Tuesday as well as March.
    """
    weekday = "|".join(_weekdays("wide", "abbreviated", "short", "narrow"))
    month = rf"(?:{'|'.join(month_numbers())})\b"
    day_first = rf"\d\d?(?:{_ORDINAL}?\.? (?:de )?{month}|[/-]{month}\.?[/-])"
    day = rf"{_THREE_NUMBERS.pattern}|{month}\.? \d\d?\b|{day_first}"
    era = "|".join(re.escape(plain_text(get_era_names("abbreviated", code)[1])) for code in NAMED_IN)
    return re.compile(
        rf"^{_WEEK_LABEL} |^(?:{weekday})\.?,? (?:den |le )?(?={day})|(?<=\d){_ORDINAL}(?= [a-z]{{3}})"
        rf"|(?<=\d{{4}}) (?:{era})(?!\w)|{_ZONE}"
    )


def trimmed(text: str) -> str:
    return _trimmings().sub("", text)


class _Names(parser.parserinfo):
    """dateutil's words, in each language that names a month here."""

    def __init__(self) -> None:
        months = month_numbers()
        skipped = _weekdays("wide", "abbreviated") - months.keys()
        names = [tuple(name for name in months if months[name] == number) for number in range(1, 13)]
        self.MONTHS = names  # type: ignore[assignment]  # its stubs allow a month three names at the most
        self.JUMP = [*parser.parserinfo.JUMP, *_FILLERS, *skipped]
        super().__init__()

    def convertyear(self, year: int, century_specified: bool = False) -> int:
        return year if century_specified or year >= 100 else full_year(f"{year:02}")


@cache
def _parser() -> parser.parser:
    return parser.parser(_Names())


def _parsed(text: str, default: datetime) -> datetime:
    """It knows a time zone's name only in capitals."""
    return _parser().parse(text.upper(), default=default, ignoretz=True)


def _in_numbers(text: str, order: DateOrder) -> Moment | None:
    """dateutil reads only the time of day here, since it swaps a day and a month that do not fit."""
    if not (match := _THREE_NUMBERS.match(text)):
        return None
    first, _, second, third = match.groups()
    if len(first) == 4 or order == "ymd":
        day = date(int(first) if len(first) == 4 else full_year(first), int(second), int(third))
    else:
        number, month = (first, second) if order == "dmy" else (second, first)
        day = date(full_year(third), int(month), int(number))
    if not (rest := text[match.end() :].lstrip(", ")):
        return whole_day(day)
    if not _CLOCK.match(rest.removeprefix("at ")) or _THREE_NUMBERS.search(rest.replace(".", " ")):
        return None
    clock, midnight = rest.lstrip("t"), datetime.combine(day, time())
    if clock.startswith("24:00"):
        return instant(midnight + timedelta(1))
    with suppress(ValueError):  # the usual form, and far quicker
        return instant(datetime.combine(day, time.fromisoformat(clock.upper())))
    when = _parsed(f"{day} {clock}", midnight)
    return instant(when) if when.date() == day else None


def _in_iso(text: str) -> Moment | None:
    if DAY_OF_A_WEEK.fullmatch(text):
        return whole_day(date.fromisoformat(text.upper()))  # dateutil takes a week 53 in any year
    return instant(parser.isoparse(text.upper())) if _PACKED_WITH_CLOCK.fullmatch(text) else None


def _in_words(text: str) -> Moment | None:
    """Such as Jan, 2025 SEP or Fri Jan 05 00:00:00 +0000 2024."""
    tokens = [token for token in _TOKEN.findall(text) if token not in _FILLERS]
    months = [month_numbers()[token] for token in tokens if token in month_numbers()]
    if len(months) != 1:
        return None
    numbers = [token for token in tokens if token.isdecimal()]
    if len(tokens) == 1:
        return counted(months[0], "month")
    if len(numbers) < 2:
        is_month = len(tokens) == 2 and len(numbers[0]) == 4
        return part_of(full_year(numbers[0]), "month", months[0]) if is_month else None
    if not _CLOCK.search(text) and len(numbers) > 2:
        # dateutil would take the 7 of Jan 1-7, 2024 for the year. Those days count as the first of them.
        first_day, ranges = _DAYS_OF_A_MONTH.subn(r"\1", text, count=1)
        return _in_words(first_day) if ranges else None
    # What the text leaves out is taken from the default, so a second default shows whether it has a day.
    when = _parsed(text, datetime(4, 1, 1))
    if when.year not in YEARS or (when.day == 1 and when != _parsed(text, datetime(4, 1, 2))):
        return None
    return instant(when) if _CLOCK.search(text) else whole_day(when)


def _part_of_a_year(text: str) -> Moment | None:
    """Such as 2020-W05, KW 5/2020, 2nd quarter 2020 or 1Q20."""
    tokens = [token for token in _TOKEN.findall(text) if token not in (*_FILLERS, "fy")]
    numbers = sorted((token for token in tokens if token.isdecimal()), key=len)
    words = [token for token in tokens if not token.isdecimal()]
    if len(numbers) != 2 or len(words) != 1:
        return None
    period, (part, year) = _LETTERS.get(words[0]) or period_called(words[0]), numbers
    if period not in _LETTERS.values() or period is None:
        return None
    # A year of two digits is told from its part only where no part has as many.
    is_clear = len(year) == 4 or (len(part) == 1 and period in ("quarter", "half-year"))
    return part_of(full_year(year), period, int(part)) if is_clear else None


def _count(text: str) -> Moment | None:
    """Such as Day 3, W05, 1.5 hours or FY2020."""
    if match := _YEAR_OF_A_PROGRAM.fullmatch(text):
        return part_of(full_year(match[1] or match[2]), "year")
    if not (match := _COUNT.fullmatch(text)):
        return None
    word, digits = (match[1], match[2]) if match[1] else (match[4], match[3])
    if word == "fy" or (period_called(word) == "year" and len(digits) == 4):
        return part_of(full_year(digits), "year")
    period = period_called(word) or (_LETTERS.get(word) if match[1] and word in ("w", "m", "q") else None)
    return counted(float(digits.replace(",", ".")), period) if period else None


def _duration(text: str) -> Moment | None:
    """As pandas and Python write one. With no days, it may be a time of day."""
    if not (match := _DURATION.fullmatch(text)):
        return None
    hours = int(match[2]) + int(match[3]) / 60 + float(match[4] or 0) / 3600
    return counted(int(match[1]) + hours / 24, "day") if match[1] else counted(hours, "hour")


def span_of_years(text: str) -> Moment | None:
    """A year that starts in one and ends in the next, such as 2003/04. It counts as the first of them."""
    match = _SPAN_OF_YEARS.fullmatch(text)
    is_next = match and str(int(match[1]) + 1).endswith(match[2])
    return part_of(full_year(match[1]), "year") if match and is_next else None


def _single(text: str, order: DateOrder) -> Moment | None:
    with suppress(*NO_TIME):
        if text.startswith("fy") and (years := span_of_years(text)):
            return years
        if found := _in_numbers(text, order) or _in_iso(text) or _duration(text):
            return found
        return _in_words(text) or _part_of_a_year(text) or _count(text)
    return None


def _from_one_to_another(opening: str, closing: str, order: DateOrder) -> Moment | None:
    """The first may leave its year to the last, as in Nov-Jan 2021."""
    if not (last := _single(closing, order)) or not last.is_dated:
        return None
    year = date.fromordinal(int(last.start)).year
    for text in (opening, f"{opening} {year}", f"{opening} {year - 1}"):
        first = _single(text, order)
        if first and first.kind == last.kind and first.start < last.start:
            periods: tuple[Period, ...] = ("week", *MONTHS_IN)
            alike = (each for each in periods if are_alike(last.end - first.start, DAYS_IN[each]))
            return Moment(first.start, last.end, next(alike, first.period))
    return None


def _range(text: str, order: DateOrder) -> Moment | None:
    if len(text) < len("jan-mar 2021"):
        return None
    halves = ((text[: seam.start()], text[seam.end() :]) for seam in _THROUGH.finditer(text))
    found = (_from_one_to_another(opening, closing, order) for opening, closing in halves)
    return next(filter(None, found), None)


def stated_time(text: str, order: DateOrder) -> Moment | None:
    """None if the text is no time, or does not say which. `order` is for a date such as 03/04/2020."""
    if not 0 < len(text) <= LONGEST_TIME or text.isdecimal():
        return None
    text = trimmed(text)
    return _single(text, order) or _range(text, order)


def stated_in_any_order(text: str) -> Moment | None:
    """For finding the table, before its order of dates is known."""
    return stated_time(text, "dmy") or stated_time(text, "mdy")


def date_order(texts: Sequence[str], rows: Sequence[int]) -> DateOrder:
    """The one order that a column's dates allow. Points between the parts mean that the day is first."""
    # By line, since one row of a wide table holds many dates.
    matches = {
        line: match
        for line, text in enumerate(texts)
        if (match := _THREE_NUMBERS.match(trimmed(text))) and len(match[1]) < 4
    }
    has_dashes = any(match[2] == "-" for match in matches.values())
    read = {
        order: {line: moment for line, match in matches.items() if (moment := _single(match[0], order))}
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
