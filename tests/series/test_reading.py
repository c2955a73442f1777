"""Tables in the shapes that publishers use. The figures are made up."""

import io
import random
from datetime import date, datetime, timedelta

import pytest
from openpyxl import Workbook

from hsdash.api.fit import preview_result
from hsdash.errors import InputError, Question
from hsdash.series.examples import EXAMPLES
from hsdash.series.selection import Selection
from hsdash.series.series import Picks

LONG = """app,area,metric,period,value
A,Hate,Removed,2020Q3,"22,100,000"
A,Hate,Removed,2020Q4,"26,900,000"
A,Hate,Prevalence,2020Q3,0.11%
A,Hate,Prevalence,2020Q4,0.08%
B,Hate,Prevalence,2020Q3,0.05%
B,Hate,Prevalence,2020Q4,0.04%
"""
TWO_HEADER_ROWS = """Table: 123-0002
Reports, months;;;
;;Reports;Change on previous month
;;2015=100;in (%)
1991;Januar;64,0;.
1991;Februar;64,3;+0,5
;März;64,1;-0,3
1991;April;...;...
__________
© An office, 2021
""".encode("cp1252")
STACKED = """"Title","Reports: 1999 to 2000"
"Release date","18-02-2026"
"Important notes",
"1999","13.5"
"2000","14.5"
"2000 JAN","1"
"2000 FEB","2"
"2000 MAR","3"
"""
WIDE = """\ufeff"Data Source","Some indicators",

"Last Updated Date","2020-03-18",

"Country Name","Country Code","1990","1991","1992","1993",
"Korea, Rep.","KOR","","2.5","3","4",
"Chad","TCD","1","","","",
"""
FLAGGED = """freq,unit,geo,Country,TIME_PERIOD,Time,OBS_VALUE,OBS_FLAG
A,PC,AT,Austria,2015,,6.1,
A,PC,AT,Austria,2016,,6.5 b,b
A,PC,AT,Austria,2017,,:,
A,PC,BE,Belgium,2015,,8.5,
A,PC,BE,Belgium,2016,,7.8,p
"""
SHAPES = {
    "long": (
        LONG,
        {"where": {"app": "a", "Metric": "Prevalence"}},
        {"2020-07-01": 0.0011, "2020-10-01": 0.0008},
        0,
    ),
    "thousands": (LONG, {"where": {"metric": "Removed"}}, {"2020-07-01": 22.1e6, "2020-10-01": 26.9e6}, 0),
    "year and month": (TWO_HEADER_ROWS, {}, {"1991-01-01": 64, "1991-02-01": 64.3, "1991-03-01": 64.1}, 3),
    "stacked": (STACKED, {}, {"2000-01-01": 1, "2000-02-01": 2, "2000-03-01": 3}, 2),
    "stacked years": (STACKED, {"period": "year"}, {"1999-01-01": 13.5, "2000-01-01": 14.5}, 3),
    "stacked years, many months": (
        STACKED + "".join(f'"2001 {month}","1"\n' for month in ("JAN", "FEB", "MAR")),
        {"period": "year"},
        {"1999-01-01": 13.5, "2000-01-01": 14.5},
        6,
    ),
    "wide": (
        WIDE,
        {"where": {"Country Name": "Korea, Rep."}},
        {"1991-01-01": 2.5, "1992-01-01": 3, "1993-01-01": 4},
        1,
    ),
    "wide days": ("day,0,1,2,3\nposts,5,6,8,7", {}, {0: 5, 1: 6, 2: 8, 3: 7}, 0),
    "flags": (FLAGGED, {"where": {"Country": "Austria"}}, {"2015-01-01": 6.1, "2016-01-01": 6.5}, 1),
    "under one": (
        "Category: All\n\nMonth,Term\n2013-01,<1\n2013-02,1",
        {},
        {"2013-01-01": 0.5, "2013-02-01": 1},
        0,
    ),
    "newest first": (
        "date,n\n2020-01-03,3\n2020-01-01,1\nTotal,4",
        {},
        {"2020-01-01": 1, "2020-01-03": 3},
        1,
    ),
    "no header": ("0\t0,5\n7\t0,25", {}, {0: 0.5, 7: 0.25}, 0),
    "spaces": ("day n\n1 4\n2 9", {}, {1: 4, 2: 9}, 0),
    "first value missing": ("day,n\n1,n/a\n2,9\n3,oops\n4,7", {}, {2: 9, 4: 7}, 2),
    "guessed total": ("day,posts,users\n1,5,100\n2,6,0\n3,30,200", {}, {1: 0.05, 3: 0.15}, 1),
    "fixed total": ("day,posts\n1,5\n2,20", {"total": "2k"}, {1: 0.0025, 2: 0.01}, 0),
    "percent heading": ("day,Share (%)\n1,0.4\n2,2", {}, {1: 0.004, 2: 0.02}, 0),
    "line of units": ("day,Share,n\n-,%,-\n1,0.4,7\n2,2,9", {"value": "Share"}, {1: 0.004, 2: 0.02}, 0),
    "three columns": (
        "year,month,day,n\n2020,2,28,1\n2020,2,29,2",
        {},
        {"2020-02-28": 1, "2020-02-29": 2},
        0,
    ),
    "exact repeat": ("day,n\n1,4\n1,4\n2,9", {}, {1: 4, 2: 9}, 1),
    "added up": ("day,n\n1,4\n1,5\n2,9", {"repeats": "sum"}, {1: 9, 2: 9}, 0),
    "thousands beside hundreds": ('day,n\n1,950\n2,"1,200"', {}, {1: 950, 2: 1200}, 0),
    "decomposed": ("land,day,n\nO\u0308,1,1\nO\u0308,2,2\nF,1,3", {"where": {"land": "Ö"}}, {1: 1, 2: 2}, 0),
    "spreadsheet days": ("Date,n\n45299,1\n45300,2", {}, {"2024-01-08": 1, "2024-01-09": 2}, 0),
}


def read(content, **picks):
    return Selection(content.encode() if isinstance(content, str) else content, Picks(**picks)).series


def points(series):
    shown = preview_result(series).to_dict()
    return dict(zip(shown["times"], shown["values"], strict=True))


@pytest.mark.parametrize(("content", "picks", "expected", "skipped"), SHAPES.values(), ids=list(SHAPES))
def test_each_shape_gives_its_points_and_counts_what_it_skips(content, picks, expected, skipped):
    series = read(content, **picks)
    assert (points(series), series.skipped) == (pytest.approx(expected), skipped)
    assert list(points(series)) == list(expected)


@pytest.mark.parametrize(
    ("one", "other", "first"),
    [
        ("2020-03-04", "2020-03-05", "2020-03-04"),
        ("2020/3/4", "2020/3/5", "2020-03-04"),
        ("20200304", "20200305", "2020-03-04"),
        ("2020-03-04T10:30:00Z", "2020-03-04T11:30:00Z", "2020-03-04T10:30"),
        ("04/03/2020", "13/03/2020", "2020-03-04"),
        ("3/4/20", "3/13/20", "2020-03-04"),
        ("04.03.2020", "05.03.2020", "2020-03-04"),
        ("4 March 2020", "5 mars 2020", "2020-03-04"),
        ("Wed Mar 4th 2020", "05-Mar-20", "2020-03-04"),
        ("1583280000", "1583366400", "2020-03-04"),
        ("2020-W01", "2020W02", "2019-12-30"),
        ("2020M03", "04/2020", "2020-03-01"),
        ("Mar-20", "2020 APR", "2020-03-01"),
        ("Q2 2020", "2020-Q3", "2020-04-01"),
        ("2020-S2", "2021H1", "2020-07-01"),
        ("2020", "2021", "2020-01-01"),
        ("۲۰۲۰-۰۳-۰۴", "2020-03-05", "2020-03-04"),
    ],
)
def test_a_period_counts_as_its_first_day(one, other, first):
    summary = preview_result(read(f"date;n\n{one};1\n{other};2")).to_dict()
    assert (summary["points"], summary["first"]) == (2, first)


def test_numbered_weeks_are_seven_days_apart_and_numbered_days_are_no_years():
    assert read("week,n\n1,4\n2,5\n4,6").days.tolist() == [0, 7, 21]
    assert read("day,n\n2000,4\n2001,5").days.tolist() == [0, 1]


def test_a_window_takes_in_the_whole_of_its_last_period():
    content = "date,n\n" + "\n".join(f"{date(2020, 1, 1) + timedelta(day)},{day}" for day in range(500))
    assert read(content, start="2020-02", end="2020-03").ends == ("2020-02-01", "2020-03-31")
    assert read(content, start="2020-12-30", end="2020").ends == ("2020-12-30", "2020-12-31")
    assert read("day,n\n1,4\n2,5\n3,6\n4,7", start="2", end="3").ends == ("2", "3")


@pytest.mark.parametrize(
    ("content", "field", "choices"),
    [
        ("date,n\n01/02/2020,1\n01/03/2020,2", "dates", ["dmy", "mdy"]),
        ("name,01/02/2020,02/02/2020,01/03/2020,03/03/2020\nhate,1,2,3,4", "dates", ["dmy", "mdy"]),
        (LONG, "where app", ["A", "B"]),
        (WIDE.replace('"1",""', '"1","2"'), "where Country Name", ["Korea, Rep.", "Chad"]),
        ("day,n\n1,4\n1,5\n2,9", "repeats", ["sum", "mean"]),
        ("day,ill,well\n1,4,0\n2,5,1", "value", ["ill", "well"]),
        ("day;n\n1;1.200\n2;1.350", "decimal", ["point", "comma"]),
        ("day;n;users\n1;30;2.500\n2;90;2.500", "decimal", ["point", "comma"]),
        ('day,n\n1,"1,200"\n2,"1,350"', "decimal", ["point", "comma"]),
    ],
)
def test_what_is_ambiguous_gets_a_question_that_names_the_choices(content, field, choices):
    with pytest.raises(Question) as raised:
        read(content)
    assert (raised.value.field, list(raised.value.choices)) == (field, choices)
    assert all(choice in str(raised.value) for choice in choices)


@pytest.mark.parametrize("written", ["%m/%d/%Y", "%d/%m/%Y"])
def test_every_date_across_a_wide_table_has_a_say_in_their_order(written):
    days = [date(2020, 1, 28) + timedelta(place) for place in range(6)]
    series = read(f"name,{','.join(day.strftime(written) for day in days)}\nhate,1,2,3,4,5,6")
    assert (series.ends, series.values.tolist()) == (("2020-01-28", "2020-02-02"), [1, 2, 3, 4, 5, 6])


def test_an_answer_settles_it():
    dates = "date,n\n01/02/2020,1\n01/03/2020,2"
    assert [read(dates, dates=order).ends[0] for order in ("dmy", "mdy")] == ["2020-02-01", "2020-01-02"]
    assert [read("day;n\n1;1.200\n2;1.350", decimal=mark).values[0] for mark in ("point", "comma")] == [
        1.2,
        1200,
    ]


@pytest.mark.parametrize(
    ("content", "picks", "said"),
    [
        ("date,n\n13/02/2020,1\n02/14/2020,2", {}, "not all in one order: row 3"),
        ("day;n\n1;0,5\n2;0.5", {}, "Rows 2 and 3 disagree"),
        ("day,n\n1,0,5\n2,0,7", {}, "Row 2: “0,5” may be one number"),
        ('day,n,note\n1,4,"a\n2,5,b\n3,6,c"\n4,7,d', {}, "Row 2: a quotation mark"),
        ("day,n\n1,4\n2,500", {"total": "100"}, "for 2 would be 500% of people"),
        ("day,n\n1,4\n2,5", {"total": "0"}, "out of range"),
        ("day,posts\n1,4\n2,5", {"value": "pots"}, "Did you mean “posts”?"),
        ("day,n\n1,4\n2,5", {"value": "day"}, "holds the times"),
        ("day,n\n1,4\n2,5", {"value": "n", "total": "n"}, "holds the values"),
        ("day,n\n1,4\n2,5", {"start": "9"}, "runs from 1 to 2"),
        ("date,n\n2020-01,4\n2020-02,5", {"end": "soon"}, "(to): “soon” is not a date"),
        (LONG, {"where": {"app": "C"}}, "No row has “C” under “app”"),
        ("only,words\nare,here", {}, "No series was found: row 2 has “are” where a time should be"),
        (
            "when,n\nSpring 21,3\nFall 21,5",
            {},
            "row 2 has “Spring 21” where a time should be. Write times like",
        ),
        ("date,n,all\n21st c.,3,9\n22nd c.,5,9", {}, "row 2 has “21st c.” where a time should be"),
        ("date,n\n2020-01-01,few\n2020-01-02,many", {}, "row 2 has “few” where a number should be. Write"),
        ("date\n2020-01-01\n2020-01-02", {}, "row 2 has “2020-01-01”, with no value beside it"),
        ("day,n\n1,4\n2,5", {"total": "100", "unit": "percent"}, "Leave out the unit, or the total"),
        ("day,n\n1,4\n2,5", {"count": "day"}, "counted only by their dates"),
        ("date,n\n2020-01,4\n2020-02,5", {"period": "hour"}, "Unknown period"),
        ('{"day": 1}', {}, "This is JSON"),
        ("1,1\n" * 50_001, {}, "too long"),
        (b"1" * (2 * 2**20 + 1), {}, "too large"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_is_named(content, picks, said):
    with pytest.raises(InputError) as raised:
        read(content, **picks)
    assert said in str(raised.value)


def test_a_workbook_is_read_from_the_sheet_with_the_table():
    book, out = Workbook(), io.BytesIO()
    book.active.append(["About these data"])
    sheet = book.create_sheet("Data")
    for row in (
        ["Reports"],
        [],
        ["When", "Share"],
        *([datetime(2020, 1, 1) + timedelta(i), i / 1e4] for i in range(3000)),
    ):
        sheet.append(row)
    book.save(out)
    series = read(out.getvalue())
    assert (len(series.times), series.ends[0], series.values[-1], series.is_index) == (
        3000,
        "2020-01-01",
        0.2999,
        False,
    )


def test_each_example_opens_with_no_question():
    found = {name: preview_result(read(example.content())).to_dict() for name, example in EXAMPLES.items()}
    assert {name: (each["points"], each["first"], each["unit"]) for name, each in found.items()} == {
        "jump": (30, "2016-03-22", "share"),
        "decline": (16, "2020-07-01", "share"),
        "wave": (120, 0, "share"),
    }


@pytest.mark.parametrize("seed", range(10))
def test_a_damaged_table_gives_a_rising_series_or_an_input_error(seed):
    rng, outcomes = random.Random(seed), set()
    scraps = [*',;"\n-/.%<eQ09 ', "9999", "1e999", "0000-00", "Dec", "\t", "99999999999999", "9999-12"]
    for content, picks, _, _ in list(SHAPES.values()) * 15:
        text = content if isinstance(content, str) else content.decode("cp1252")
        for _ in range(rng.randint(1, 4)):
            place = rng.randrange(len(text))
            text = text[:place] + rng.choice(scraps) + text[place + rng.randint(0, 3) :]
        try:
            times = read(text, **picks).json_times()
            outcomes.add(times == sorted(times))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
