"""Files that could pass for something else. Most hold one wave of twelve points."""

import io
from datetime import date, datetime, timedelta
from itertools import accumulate

import pytest
from openpyxl import Workbook

from hsdash.errors import Question
from tests.series.forms import WAVE
from tests.series.test_reading import points, read

MONDAYS = [date(2024, 1, 1) + timedelta(weeks=week) for week in range(12)]
NEW_YEAR = [*range(47, 53), *range(1, 7)]
FISCAL = [f"{date(2020, month % 12 + 1, 1):%b}" for month in range(9, 21)]


def table(heading, times, values=WAVE):
    return "\n".join([heading, *(f"{time},{value}" for time, value in zip(times, values, strict=True))])


def question(content, **picks):
    with pytest.raises(Question) as raised:
        read(content, **picks)
    return raised.value.field, list(raised.value.choices)


@pytest.mark.parametrize(
    ("heading", "times", "period", "step", "first"),
    [
        ("week", range(202101, 202113), "week", 7, "2021-01-04"),
        ("time", range(202101, 202113), "month", 31, "2021-01-01"),
        ("time", range(202105, 202117), "week", 7, "2021-02-01"),
        (
            "time",
            [*(f"2020-{n}" for n in range(50, 54)), *(f"2021-0{n}" for n in range(1, 9))],
            "week",
            7,
            "2020-12-07",
        ),
        ("Kalenderwoche", range(1, 13), "week", 7, "1"),
        ("epiweek", range(1, 13), "week", 7, "1"),
        ("hour", range(1, 13), "hour", 1 / 24, "1"),
        ("minutes", range(1, 13), "minute", 1 / 1440, "1"),
        ("time", range(1, 13), "number", 1, "1"),
        ("week", NEW_YEAR, "week", 7, "47"),
        ("year_week", [f"2021-{week:02}" for week in range(12)], "week", 7, "2020-12-28"),
        ("Week", [f"w/c {day:%d %b %Y}" for day in MONDAYS], "day", 7, "2024-01-01"),
        ("Week", [f"{day:%b} {day.day}-{day.day + 1} 2024" for day in MONDAYS], "day", 7, "2024-01-01"),
        (
            "date,hour",
            [f"2024-01-0{1 + n // 6},{n % 6 * 4}" for n in range(12)],
            "day",
            1 / 6,
            "2024-01-01T00:00",
        ),
        (
            "t",
            [f"2024-01-01 {hour}:00 Europe/Berlin" for hour in range(12)],
            "day",
            1 / 24,
            "2024-01-01T00:00",
        ),
        ("Fiscal Year,Month", [f"2020,{name}" for name in FISCAL], "month", 31, "2020-10-01"),
        (
            "Financial year",
            [f"{year}/{year - 1999:02}" for year in range(2003, 2015)],
            "year",
            365,
            "2003-01-01",
        ),
        ("when", [f"FY{year}" for year in range(2003, 2015)], "year", 365, "2003-01-01"),
        ("day", [f"{6.4103 * place:.4f}" for place in range(12)], "day", 6.4103, "0"),
        ("at", [f"{day:%a %b %d} 00:00:00 +0000 2024" for day in MONDAYS], "day", 7, "2024-01-01"),
        (
            "Period",
            [
                f"{months} {year}"
                for year in range(2021, 2024)
                for months in ("Jan-Mar", "Apr-Jun", "Jul-Sep", "Oct-Dec")
            ],
            "quarter",
            91,
            "2021-01-01",
        ),
    ],
)
def test_times_are_read_by_their_whole_column_and_its_heading(heading, times, period, step, first):
    series = read(table(f"{heading},n", times))
    assert (series.read_as.period, series.read_as.step) == (period, pytest.approx(step, rel=1e-5))
    assert (series.ends[0], series.values.tolist(), series.skipped) == (first, WAVE, 0)


def test_a_week_53_that_iso_lacks_has_its_place():
    weeks = [*((2014, week) for week in range(50, 54)), *((2015, week) for week in range(1, 53)), (2016, 1)]
    for form in ("{},{}", "{}{:02}"):
        heading = "MMWR Year,MMWR Week,n" if "," in form else "epiweek,n"
        series = read(table(heading, [form.format(*each) for each in weeks], range(57)))
        assert series.days.tolist() == [*range(0, 7 * 57, 7)]


def test_a_wide_tables_first_cell_names_the_unit_of_time():
    assert read("week,1,2,3,4\nposts,5,6,8,7").days.tolist() == [0, 7, 14, 21]


def test_one_sentence_says_how_a_file_was_read():
    content = table("wk,spreaders,Users", range(12), [f"{count},2000" for count in WAVE])
    assert read(content).read_as.sentence == (
        "The times are from “wk” (weeks; usual step: 7 days), and the values from “spreaders” (counts out of "
        "“Users”), not read as a running total."
    )
    assert "plain numbers, taken as days" in read(table("x,n", range(12))).read_as.sentence


@pytest.mark.parametrize(
    ("heading", "times", "period", "span"),
    [
        ("time", range(202101, 202113), "week", 77),
        ("week", range(202101, 202113), "month", 334),
        ("week", range(202101, 202113), "day", 11),
        ("week", range(1, 13), "hour", 11 / 24),
        ("year", range(2000, 2012), "day", 11),
        ("day", range(2000, 2012), "year", 4018),
    ],
)
def test_a_unit_of_time_that_the_user_picks_is_obeyed(heading, times, period, span):
    assert read(table(f"{heading},n", times), period=period).days[-1] == pytest.approx(span)


def test_where_heading_and_values_disagree_it_asks():
    assert question(table("month,n", range(202105, 202117))) == ("period", ["month", "week"])
    quarters = [f"{year}-0{quarter}" for year in (2020, 2021, 2022) for quarter in range(1, 5)]
    assert "quarter" in question(table("time,n", quarters))[1]
    assert question(table("date,n", range(200612, 200624)))[1][:2] == ["week", "day"]
    assert question(table("time,n", NEW_YEAR)) == ("wrap", ["continue", "sort"])


def test_a_missing_row_does_not_hand_the_column_to_another_notation():
    months = ["10.2009", "11.2009", "12.2009", *(f"0{month}.2010" for month in range(2, 10))]
    assert read(table("mes,n", months, WAVE[1:])).ends == ("2009-10-01", "2010-09-01")
    assert "month" in question(table("time,n", months, WAVE[1:]))[1]
    days = [10, 11, 12, 14, 16, 17, 18]
    assert read(table("date,n", [f"Nov {day}" for day in days], days)).days.tolist() == [0, 1, 2, 4, 6, 7, 8]


def test_a_slip_or_a_footnote_brings_no_question():
    months = [f"{year}-{month:02}" for year in (2020, 2021) for month in range(1, 13)]
    assert read(table("month,n", [*months, "2021-13"], [5] * 25)).skipped == 1
    assert read(table("x,n", [*range(1990, 2010), 1], [5] * 21)).ends == ("1990-01-01", "2009-01-01")


def test_dates_are_grouped_by_a_longer_period_once_it_is_known_how():
    content = table("date,n", [date(2024, 1, 1) + timedelta(day) for day in range(17)], [1] * 17)
    assert question(content, period="week") == ("repeats", ["sum", "mean"])
    series = read(content, period="week", repeats="sum")
    assert points(series) == {"2024-01-01": 7, "2024-01-08": 7, "2024-01-15": 3}
    assert ["part of the period from 2024-01-15" in note for note in series.notes] == [True]


def test_only_a_years_heading_makes_a_year_and_a_named_column_is_obeyed():
    counts = [f"{count},2000" for count in WAVE]
    series = read(table("week,spreaders,Users", range(1, 13), counts))
    assert (series.ends, series.values[0]) == (("1", "12"), 3 / 2000)
    with_year = table("week,spreaders,year", range(1, 13), counts)
    assert read(with_year).ends[0] == "2000-01-03"
    assert read(with_year, total="year").values[0] == 3 / 2000
    monthly = table("year,month,n", [f"{2020 + place // 6},{place % 6 + 1}" for place in range(12)])
    assert points(read(monthly, time="year", repeats="sum")) == {"2020-01-01": 526, "2021-01-01": 913}
    assert read(monthly, where={"year": "2021"}).values.tolist() == WAVE[6:]


def test_rows_that_are_merely_out_of_order_are_sorted():
    as_text = sorted(range(1, 13), key=str)
    assert read(table("month,n", as_text, as_text)).values.tolist() == [*range(1, 13)]
    years_down = [f"{year},{month}" for year in (2021, 2020) for month in range(1, 13)]
    assert read(table("year,month,n", years_down, range(24))).values.tolist() == [*range(12, 24), *range(12)]
    assert read(table("week,n", NEW_YEAR), wrap="sort").values.tolist() == WAVE[6:] + WAVE[:6]


def test_each_series_of_a_long_table_turns_its_own_year():
    content = table("land,week,n", [f"{land},{week}" for land in "AB" for week in NEW_YEAR], WAVE * 2)
    assert read(content, repeats="sum").values.tolist() == [2 * count for count in WAVE]
    whole_years = table(
        "land,month,n", [f"{land},{month}" for land in "AB" for month in range(1, 13)], range(24)
    )
    assert question(whole_years) == ("where land", ["A", "B"])


@pytest.mark.parametrize(
    ("heading", "unit", "divisor"),
    [
        ('"spreaders per 100,000 users"', "per-100k", 1e5),
        ("Pourcentage", "percent", 100),
        ("Anteil in v.H.", "percent", 100),
        ("ogni 10.000 utenti", "per-10k", 1e4),
        ("views/1000", "per-1k", 1e3),
        ("per 1e5", "per-100k", 1e5),
        ("casesper1000", "per-1k", 1e3),
        ("ppm", "per-million", 1e6),
        ("90th percentile", "share", 1),
        ("share per day", "share", 1),
        ("per 500 users", "index", 1),
        ("posts (millions)", "index", 1),
        ("new cases per million", "index", 1),
        ("hate index", "index", 1),
    ],
)
def test_small_values_have_their_headings_unit(heading, unit, divisor):
    series = read(table(f"date,{heading}", MONDAYS, [count / 2500 for count in WAVE]))
    assert (series.read_as.unit, series.is_index) == (unit, unit == "index")
    assert series.values[0] == pytest.approx(0.0012 / divisor)


def test_a_label_or_a_title_stops_small_values_from_passing_for_fractions():
    small = [count / 2500 for count in WAVE]
    assert read(table("unit,date,n", [f"Percent,{day}" for day in MONDAYS], small)).read_as.unit == "percent"
    assert read("Je 100.000 Einwohner\n\n" + table("date,n", MONDAYS, small)).read_as.unit == "per-100k"


def test_a_unit_that_the_user_picks_is_obeyed():
    content = table("date,Percent", MONDAYS, [count / 2500 for count in WAVE])
    assert read(content, unit="share").values[0] == 0.0012
    assert read(content, unit="per-1k").values[0] == pytest.approx(1.2e-6)
    assert read(content, unit="index", total="2").is_index


def test_a_workbooks_own_percentages_are_not_divided_again():
    book, out = Workbook(), io.BytesIO()
    book.active.append(["Date", "Share (%)"])
    for day in MONDAYS:
        book.active.append([day, 0.004])
        book.active.cell(book.active.max_row, 2).number_format = "0.0%"
    book.save(out)
    assert set(read(out.getvalue()).values) == {0.004}


def test_values_in_words_and_totals_in_millions():
    content = "day;n\n1;1.1 million\n2;900 thousand\n3;2 Mio.\n4;1.5bn\n5;6.5 b"
    assert read(content).values.tolist() == [1.1e6, 9e5, 2e6, 1.5e9, 6.5]
    assert read("day,n,users (millions)\n1,500,2\n2,900,3", total="users").values.tolist() == [2.5e-4, 3e-4]


@pytest.mark.parametrize(
    "heading", ["cumulative reports", "Fälle kumuliert", "total_cases", "casos acumulados"]
)
def test_a_running_total_is_asked_about_and_its_rises_are_used(heading):
    content = table(f"date,{heading}", MONDAYS, accumulate(WAVE))
    assert question(content) == ("running", ["yes", "no"])
    series = read(content, running=True)
    assert (series.values.tolist(), series.ends[0], series.read_as.running) == (WAVE[1:], "2024-01-08", True)
    assert read(content, running=True, start="2024-02-05").values.tolist() == WAVE[5:]
    assert read(content, running=False).values[-1] == sum(WAVE)


def test_a_level_that_only_rises_gets_a_note_and_no_question():
    assert "never fall" in read(table("date,reports", MONDAYS, accumulate(WAVE))).notes[0]
    assert read(table("date,total reports", MONDAYS)).notes == []


def test_a_rise_across_a_gap_is_scaled_to_the_usual_step():
    assert read("day,n\n1,0\n2,10\n3,20\n6,50\n7,60", running=True).values.tolist() == [10] * 4


def test_a_correction_is_skipped_and_named():
    series = read(table("date,n", MONDAYS, [*WAVE[:9], -4, *WAVE[10:]]))
    assert series.values.tolist() == [*WAVE[:9], *WAVE[10:]]
    assert series.notes == ["Rows skipped for a value below 0, taken as a correction: 1, from row 11."]


INCIDENTS = [
    datetime(2024, 1, 1, 9) + timedelta(hours=hours) for hours in (0, 1, 5, 27, 80, 170, 171, 300, 320)
]


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("reported", "{when:%Y-%m-%d}"),
        ("day,count", "{when:%Y-%m-%d},1"),
        ("Date,Time,kind", "{when:%Y-%m-%d},{when:%H:%M},{kind}"),
        ("when,kind", "{when},{kind}"),
        ("Case ID,Date,Kind", "10{place},{when:%d %b %Y},{kind}"),
        (",created_at,kind", "{place},{when},{kind}"),
        ("created_at,kind,likes", "{when},{kind},{place}7"),
    ],
)
def test_one_row_for_each_incident_is_counted_by_the_period_asked_for(heading, row):
    rows = [row.format(when=when, place=place, kind="ab"[place % 2]) for place, when in enumerate(INCIDENTS)]
    content = "\n".join([heading, *rows])
    assert question(content) == ("count", ["day", "week", "month"])
    assert read(content, count="day").values.tolist() == [3, 1, 0, 1, 0, 0, 0, 2, 0, 0, 0, 0, 1, 1]
    assert points(read(content, count="week")) == {"2024-01-01": 5, "2024-01-08": 4}
    monthly = read(content, count="month", total="100")
    assert points(monthly) == {"2024-01-01": 0.09} and "incomplete" in monthly.notes[0]
    if "kind" in heading.lower():
        assert read(content, count="week", where={"kind": "a"}).values.tolist() == [3, 2]


def test_a_log_that_knows_only_the_month_is_counted_by_month():
    rows = (
        f"{place},2024-0{month},-0.1{place},51.5{place},Abuse" for place, month in enumerate([1, 1, 1, 3, 3])
    )
    content = "\n".join(["Crime ID,Month,Longitude,Latitude,Crime type", *rows])
    assert question(content) == ("count", ["month"])
    series = read(content, count="month")
    assert (points(series), series.notes) == ({"2024-01-01": 3, "2024-02-01": 0, "2024-03-01": 2}, [])


def test_hourly_points_keep_their_time_of_day_also_in_a_window():
    content = table("time,n", [datetime(2024, 1, 1, 20) + timedelta(hours=hour) for hour in range(12)])
    assert list(points(read(content)))[3:5] == ["2024-01-01T23:00", "2024-01-02T00:00"]
    assert read(content, start="2024-01-01T22:00", end="2024-01-02T00:00").values.tolist() == WAVE[2:5]


def test_a_last_period_that_may_be_incomplete_gets_a_hint():
    assert read(table("date,n", MONDAYS)).notes == []
    (hint,) = read(table("date,n", MONDAYS, [*WAVE[:-1], 20])).notes
    assert "2024-03-18, may be of an incomplete period" in hint and "end the window at 2024-03-11" in hint
    up_to_now = [date.today() - timedelta(weeks=weeks, days=2) for weeks in reversed(range(12))]
    assert "incomplete" in read(table("date,n", up_to_now)).notes[0]
