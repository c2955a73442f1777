"""Times as other programs write them: Babel in each of our languages, strftime's weeks, and durations."""

import io
from datetime import date, datetime, timedelta
from itertools import product

import pytest
from babel.dates import format_date, format_datetime, format_skeleton
from openpyxl import Workbook

from hsdash.errors import InputError
from tests.series.forms import WAVE, times_from
from tests.series.test_reading import read

LANGUAGES = ("en", "de", "fr", "es", "it")
WIDTHS = ("short", "medium", "long", "full")
# Each weekday falls in each month, and on the first of some.
DAYS = [datetime(2023, 12, 20) + timedelta(day) for day in range(0, 400, 2)]
MONTHS, QUARTERS = (times_from(datetime(2019, 7, 1), period, 14) for period in ("month", "quarter"))
SKELETONS = {
    **dict.fromkeys(["yMd", "yMEd", "yMMMd", "yMMMEd", "yMMMMd", "GyMMMd", "GyMMMEd"], DAYS),
    **dict.fromkeys(["yM", "yMMM", "yMMMM", "GyMMM"], MONTHS),
    **dict.fromkeys(["yQQQ", "yQQQQ"], QUARTERS),
}
WEEKDAYS = ("EEE", "EEEE", "EEEEE", "EEEEEE", "ccc")
PATTERNS = {
    **{f"{weekday} {day}": DAYS for weekday in WEEKDAYS for day in ("d MMM y", "dd/MM/y")},
    **dict.fromkeys(["EEE, d MMMM y", "EEE MMM d y", "EEE dd-MMM-yy", "EEE y-MM-dd", "d LLL y"], DAYS),
    **dict.fromkeys(["LLL y", "LLLL y", "y MMM", "MMM-yy"], MONTHS),
    **dict.fromkeys(["QQQ y", "QQQQ y", "qqqq y", "y QQQ", "y QQQQ", "y;QQQQ", "y;QQQ", "y;LLL"], QUARTERS),
}


def rows(texts, heading="when"):
    return "\n".join([f"{heading};n", *(f"{text};{5 + place % 7}" for place, text in enumerate(texts))])


def assert_read_back(texts, times):
    series = read(rows(texts, "year;part" if ";" in texts[0] else "when"))
    expected = [when.toordinal() + when.hour / 24 + when.minute / 1440 for when in times]
    assert (series.times.tolist(), series.skipped) == (pytest.approx(expected, abs=1e-6, rel=0), 0), texts[:5]


@pytest.mark.parametrize(("code", "width"), list(product(LANGUAGES, WIDTHS)))
def test_babels_dates_and_times_are_read_back(code, width):
    assert_read_back([format_date(day, width, code) for day in DAYS], DAYS)
    times = [day + timedelta(hours=place % 24, minutes=30) for place, day in enumerate(DAYS)]
    assert_read_back([format_datetime(when, width, locale=code) for when in times], times)


@pytest.mark.parametrize(("code", "skeleton"), list(product(LANGUAGES, SKELETONS)))
def test_each_languages_own_order_is_read_back(code, skeleton):
    times = SKELETONS[skeleton]
    assert_read_back([format_skeleton(skeleton, when, locale=code) for when in times], times)


@pytest.mark.parametrize(("code", "pattern"), list(product(LANGUAGES, PATTERNS)))
def test_each_name_of_a_weekday_month_or_quarter_is_read_back(code, pattern):
    times = PATTERNS[pattern]
    assert_read_back([format_date(when, pattern, code) for when in times], times)


@pytest.mark.parametrize(("code", "skeleton"), list(product(LANGUAGES, ["MMMd", "MMMEd", "MMMMd"])))
def test_days_with_no_year_keep_their_spacing(code, skeleton):
    days = [date(2023, 1, 20) + timedelta(day) for day in range(90)]
    series = read(rows([format_skeleton(skeleton, day, locale=code) for day in days]))
    assert series.days.tolist() == [*range(90)]


@pytest.mark.parametrize("code", LANGUAGES)
def test_babels_weeks_are_read_back(code):
    mondays = times_from(datetime(2024, 2, 5), "week", 12)
    assert_read_back([format_skeleton("yw", when, locale=code) for when in mondays], mondays)


def test_march_is_no_tuesday():
    assert read(rows(["Mar 1 - Mar 7, 2024", "Mar 8 - Mar 14, 2024"])).ends == ("2024-03-01", "2024-03-08")
    assert read(rows(["mar 5 mar 2024", "Mar 6 2024"])).ends == ("2024-03-05", "2024-03-06")


@pytest.mark.parametrize("form", ["%Y-W%W", "%Y%W", "%Y;%W", "%W/%Y", "%Y-W%U"])
@pytest.mark.parametrize("year", range(2016, 2028))
def test_each_week_that_strftime_numbers_has_a_place_of_its_own(form, year):
    first_days = {}
    for day in (date(year, 10, 1) + timedelta(days) for days in range(600)):
        first_days.setdefault(day.strftime(form), day.toordinal())
    texts, starts = list(first_days)[1:], list(first_days.values())[1:]
    series = read(rows(texts, "year;week" if ";" in form else "week"))
    assert series.values.tolist() == [5 + place % 7 for place in range(len(texts))]
    if "%W" in form:
        assert series.times.tolist() == starts


def test_weeks_stay_apart_in_the_years_after_an_extra_one():
    mondays = [date(2024, 11, 4) + timedelta(weeks=week) for week in range(170)]
    content = rows([f"{day:%Y-W%W}" for day in mondays])
    assert read(content).times.tolist() == [day.toordinal() for day in mondays]
    assert read(content, start="2025-W01", end="2025-W03").ends == ("2025-01-06", "2025-01-20")


@pytest.mark.parametrize("day", ["2021-W53-1", "2021W531", "2022-W00-6", "2021-W52-8"])
def test_a_day_that_does_not_exist_is_refused(day):
    with pytest.raises(InputError, match=f"Row 4: there is no day “{day}”"):
        read(rows(["2021-W50-1", "2021-W51-1", day]))


@pytest.mark.parametrize("shown_as", ["[h]:mm:ss", "[h]:mm", "[mm]:ss"])
def test_a_workbooks_durations_are_no_dates(shown_as):
    book, out = Workbook(), io.BytesIO()
    book.active.append(["Elapsed", "Posts"])
    for place, count in enumerate(WAVE):
        book.active.append([place / 4, count])
        book.active.cell(place + 2, 1).number_format = shown_as
    book.save(out)
    series = read(out.getvalue())
    assert (series.is_dated, series.days.tolist()) == (False, [place / 4 for place in range(12)])
