"""Periods of time, on the calendar or merely counted, and how evenly a run of them is spaced."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from statistics import median_low
from typing import Literal, NamedTuple

from hsdash.scenario.numbers import number_text

# From the shortest up. `number` is a count whose unit nobody has named.
Period = Literal["second", "minute", "hour", "day", "week", "month", "quarter", "half-year", "year", "number"]
DAY_SECONDS = 86_400
MONTHS_IN: dict[Period, int] = {"month": 1, "quarter": 3, "half-year": 6, "year": 12}
DAYS_IN: dict[Period, float] = {
    "second": 1 / DAY_SECONDS,
    "minute": 60 / DAY_SECONDS,
    "hour": 1 / 24,
    "day": 1,
    "week": 7,
    **{period: 365.25 * months / 12 for period, months in MONTHS_IN.items()},
    "number": 1,
}
# No other whole number is taken for a year.
YEARS = range(1500, 2201)
# Two steps are alike if neither is this many times the other, as with February and March.
ALIKE = 1.15


class Moment(NamedTuple):
    """From `start` up to `end`, in days as `date.toordinal` counts them, or else a count of its `period`."""

    start: float
    end: float
    period: Period
    is_dated: bool = True

    @property
    def kind(self) -> tuple[Period, bool]:
        return self.period, self.is_dated


def counted(number: float, period: Period = "number") -> Moment:
    return Moment(number, number, period, is_dated=False)


def whole_day(day: date) -> Moment:
    return Moment(day.toordinal(), day.toordinal() + 1, "day")


def instant(when: datetime) -> Moment:
    """A time zone is ignored."""
    since_midnight = when.replace(tzinfo=None) - datetime.combine(when, time())
    start = when.toordinal() + since_midnight / timedelta(1)
    return Moment(start, start + 1 / DAY_SECONDS, "day")


def part_of(year: int, period: Period, part: int = 1) -> Moment:
    """Weeks are ISO's, with a week 0 before the first. Raises ValueError if the year has no such part."""
    if period == "week":
        monday = date.fromisocalendar(year, part or 1, 1).toordinal() - 7 * (part == 0)
        return Moment(monday, monday + 7, period)
    last = part * MONTHS_IN[period]
    start = date(year, last - MONTHS_IN[period] + 1, 1).toordinal()
    return Moment(start, date(year + last // 12, last % 12 + 1, 1).toordinal(), period)


def year_and_part(start: float, period: Period) -> tuple[int, int]:
    day = date.fromordinal(int(start))
    if period == "week":
        return day.isocalendar().year, day.isocalendar().week
    return day.year, (day.month - 1) // MONTHS_IN[period] + 1


def containing(start: float, period: Period) -> Moment:
    """The period of the calendar that this time falls in."""
    if DAYS_IN[period] > 1:
        year, part = year_and_part(start, period)
        return part_of(year, period, part)
    a_day = round(1 / DAYS_IN[period])
    gone = round(start % 1 * DAY_SECONDS) * a_day // DAY_SECONDS
    return Moment(int(start) + gone / a_day, int(start) + (gone + 1) / a_day, period)


def full_year(digits: str) -> int:
    """Two digits are read as POSIX reads them. Raises ValueError for what is no year."""
    if len(digits) == 2:
        return int(digits) + (1900 if int(digits) >= 69 else 2000)
    if len(digits) != 4 or int(digits) not in YEARS:
        raise ValueError
    return int(digits)


def as_datetime(start: float) -> datetime:
    seconds = min(round(start % 1 * DAY_SECONDS), DAY_SECONDS - 1)
    return datetime.fromordinal(int(start)) + timedelta(seconds=seconds)


def time_text(start: float, is_dated: bool, with_clock: bool = False) -> str:
    """In ISO 8601, or else the number itself."""
    if not is_dated:
        return number_text(start)
    when = as_datetime(start)
    return (
        when.isoformat(timespec="seconds" if when.second else "minutes") if with_clock else str(when.date())
    )


def steps_between(times: Iterable[float]) -> list[float]:
    return [later - earlier for earlier, later in pairwise(sorted(set(times)))]


def usual_step(times: Iterable[float]) -> float:
    """0 if there is but one time."""
    return median_low(steps_between(times) or [0])


def are_alike(one: float, other: float) -> bool:
    return one < ALIKE * other and other < ALIKE * one


def uneven_steps(times: Iterable[float]) -> int:
    """How many steps are unlike the usual one."""
    steps = steps_between(times)
    usual = median_low(steps or [0])
    return sum(not are_alike(step, usual) for step in steps)
