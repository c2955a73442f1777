"""Weeks that are not numbered as ISO's are: with a week 0, or with a week 53 in a year that has none."""

import re
from collections.abc import Callable, Iterable, Mapping
from datetime import date

from hsdash.series.periods import Moment, part_of, year_and_part

# A year and a week's number in it, as they were written.
Week = tuple[int, int]
MONDAY, SUNDAY = 0, 6


def _as_written(text: str, read: Callable[[str], Moment | None]) -> Week | None:
    """Weeks 0 and 53 are told by the weeks beside them, which any notation reads."""

    def week(text: str) -> Moment | None:
        return found if (found := read(text)) and found.kind == ("week", True) else None

    if not (own := week(text)):
        before = week(re.sub(r"(?<!\d)53(?!\d)|53$", "52", text))
        return (year_and_part(before.start, "week")[0], 53) if before else None
    after = week(re.sub(r"(?<!\d)00?(?!\d)|(?<=\d{4})00$", "01", text))
    if after and after.start == own.end and year_and_part(after.start, "week")[1] == 1:
        return year_and_part(after.start, "week")[0], 0
    return year_and_part(own.start, "week")


def _by_strftime(weeks: set[Week], weekday: int) -> dict[Week, float] | None:
    """Week 1 starts on the year's first such `weekday`. None if that leaves any week no day in its year.

    Week 0 starts a week before, or on New Year's Day if the old year's last week has the days until then.
    """
    starts: dict[Week, float] = {}
    for year, number in sorted(weeks):
        new_year = date(year, 1, 1)
        start = new_year.toordinal() + (weekday - new_year.weekday()) % 7 + 7 * (number - 1)
        if not new_year.toordinal() - 7 < start <= date(year, 12, 31).toordinal():
            return None
        starts[year, number] = new_year.toordinal() if start in starts.values() else start
    return starts


def _one_after_another(weeks: set[Week]) -> dict[Week, float]:
    """Each year starts as ISO's does, or as much later as the weeks of the year before it need."""
    starts: dict[Week, float] = {}
    delays: dict[int, float] = {}
    free = 0.0
    for year, number in sorted(weeks):
        first = part_of(year, "week", min(number, 1)).start
        delay = delays.setdefault(year, max(free - first, 0))
        starts[year, number] = part_of(year, "week").start + 7 * (number - 1) + delay
        free = starts[year, number] + 7
    return starts


def with_extra_weeks(
    moments: Mapping[str, Moment], texts: Iterable[str], read: Callable[[str], Moment | None]
) -> dict[str, Moment]:
    """With a place of its own for each week, as strftime's %W and %U number them, or as America does."""
    written = {text: week for text in texts if (week := _as_written(text, read))}
    weeks = set(written.values())
    has_zero = any(number == 0 for _, number in weeks)
    if not has_zero and written.keys() <= moments.keys():
        return dict(moments)
    starts = (_by_strftime(weeks, MONDAY) or _by_strftime(weeks, SUNDAY)) if has_zero else None
    starts = starts or _one_after_another(weeks)
    return {
        **moments,
        **{text: Moment(starts[week], starts[week] + 7, "week") for text, week in written.items()},
    }
