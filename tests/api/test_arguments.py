import io
from datetime import date, datetime
from types import SimpleNamespace

import duckdb
import numpy as np
import pandas
import polars
import pytest

import hsdash

TABLE = "date,año,n\n" + "".join(
    f"2020-01-{day:02},{year},{day * year}\n" for day in range(1, 6) for year in (1, 2)
)
NAN = float("nan")


def preview(file=None, **options):
    return hsdash.fit(
        TABLE.encode() if file is None else file, **{"preview": True, "where": {"año": 2}} | options
    )


def closed_file():
    (file := io.BytesIO()).close()
    return file


@pytest.mark.parametrize(
    ("function", "arguments", "field", "said"),
    [
        (hsdash.solve, {"preset": ["rival"]}, "preset", "must be a string"),
        (hsdash.solve, {"by": "b"}, "by", "needs match"),
        (hsdash.solve, {"match": 0.1, "by": "tau"}, "by", "Unknown input"),
        (hsdash.solve, {"match": {"H": 0.1}}, "match", "only I"),
        (hsdash.solve, {"match": True}, "match", "not a number"),
        (hsdash.solve, {"match": 0.9}, "match", "The nearest is"),
        (hsdash.tipping, {"model": "other"}, "model", "published, conserving"),
        (hsdash.tipping, {"beta": 0.3}, "beta", "Did you mean beta0?"),
        (hsdash.tipping, {"b": [1]}, "b", "not a number"),
        (hsdash.stress, {"size": 0.3}, "size", "must be a mapping"),
        (hsdash.stress, {"size": {1: 0.3}}, "size", "must be a mapping"),
        (hsdash.stress, {"size": {"hiden": 0.3}}, "size", "Did you mean hidden?"),
        (hsdash.stress, {"size": {"hidden": NAN}}, "size", "not a number"),
        (hsdash.stress, {"sizes": {}}, "sizes", "Did you mean size?"),
        (hsdash.options, {"option": ["limit"]}, "option", "must be a mapping"),
        (hsdash.options, {"option": {"limt": 0.5}}, "option", "Did you mean limit?"),
        (hsdash.options, {"option": {"limit": 1.5}}, "option", "(limit)"),
        (hsdash.options, {"option": {"tax": NAN}}, "option", "(tax)"),
        (hsdash.options, {"options": {}}, "options", "Did you mean option?"),
        (hsdash.options, {"cost": {"fine": 5}}, "cost", "users and unit_value"),
        (hsdash.options, {"preset": "platform", "cost": {"fine": -5}}, "cost", "cost_fine"),
        (hsdash.options, {"preset": "platform", "cost": {"fine": "$5"}}, "cost", "the currency is EUR"),
        (hsdash.options, {"preset": "platform", "cost": {"fine": "1,200"}}, "cost", "ambiguous"),
        (hsdash.options, {"preset": "platform", "cost": {"fine": float("inf")}}, "cost", "out of range"),
        (hsdash.options, {"target": 30}, "target", "out of range"),
        (hsdash.options, {"years": 2.5}, "years", "not a whole number"),
        (hsdash.options, {"today_level": 0.4}, "today_level", "No such today"),
        (hsdash.sensitivity, {"span": 2}, "span", "0.01 to 0.9"),
        (hsdash.sensitivity, {"input": 3}, "input", "name, or a list"),
        (hsdash.sensitivity, {"input": np.array(3)}, "input", "name, or a list"),
        (hsdash.sensitivity, {"input": ["b", None]}, "input", "must be a string"),
        (hsdash.sensitivity, {"input": []}, "input", "empty"),
        (hsdash.sensitivity, {"input": "tau"}, "input", "Unknown input"),
        (hsdash.uncertainty, {"draws": 2.5}, "draws", "not a whole number"),
        (hsdash.uncertainty, {"draws": True}, "draws", "not a number"),
        (hsdash.uncertainty, {"seed": -1}, "seed", "out of range"),
        (hsdash.uncertainty, {"sobol": "no"}, "sobol", "True or False"),
        (hsdash.uncertainty, {"spread": [0.1]}, "spread", "not a number"),
        (hsdash.uncertainty, {"spread": {"b": 2}}, "spread", "spread of b"),
        (hsdash.uncertainty, {"spread": {"default": NAN}}, "spread", "not a number"),
        (hsdash.uncertainty, {"spread": {"mobility": 0.1}}, "spread", "rival_share is off"),
        (preview, {"file": "missing.csv"}, "file", "Cannot read missing.csv"),
        (preview, {"file": "a\0b"}, "file", "Cannot read"),
        (preview, {"file": 0}, "file", "must be a path"),
        (preview, {"file": b""}, "file", "empty"),
        (preview, {"file": closed_file()}, "file", "closed"),
        (preview, {"file": io.StringIO("1,2\n" * 2**20)}, "file", "too large"),
        (preview, {"time": 0}, "time", "must be a string"),
        (preview, {"value": "x"}, "value", "no column"),
        (preview, {"total": True}, "total", "not a number"),
        (preview, {"total": 1.234}, "total", "not a whole number"),
        (preview, {"where": "año=2"}, "where", "must be a mapping"),
        (preview, {"where": {"año": NAN}}, "where", "finite number"),
        (preview, {"where": {"año": 3}}, "where", "Answer with where={'año': …}."),
        (preview, {"from_": 3}, "from_", "not a date"),
        (preview, {"from_": "2020", "from": "2020"}, "from_", "not both"),
        (preview, {"to": 10**5000}, "to", "finite number"),
        (preview, {"to": False}, "to", "finite number"),
        (preview, {"unit": "shares"}, "unit", "share, percent, index"),
        (preview, {"dates": ["dmy"]}, "dates", "must be a string"),
        (preview, {"encoding": "morse"}, "encoding", "Unknown encoding"),
        (preview, {"preview": 1}, "preview", "True or False"),
        (preview, {"preview": False}, "from_", "at least 8 points"),
        (preview, {"file": b"date,n\n01/02/2020,1\n01/03/2020,2", "where": None}, "dates", "with dates=…"),
    ],
)
def test_bad_input_names_its_field_and_cause_in_pythons_terms(function, arguments, field, said):
    with pytest.raises(hsdash.InputError) as caught:
        function(**arguments)
    assert caught.value.field == field
    assert said in str(caught.value) and "--" not in str(caught.value)


def test_a_file_can_come_in_any_form(tmp_path):
    (path := tmp_path / "series.csv").write_text(TABLE, "cp1252")
    expected = preview()
    assert expected.values == [2, 4, 6, 8, 10]
    with path.open("rb") as binary, path.open(encoding="cp1252") as text:
        for file in (path, str(path), bytearray(path.read_bytes()), binary, text, io.StringIO(TABLE)):
            assert preview(file, encoding="cp1252") == expected


@pytest.mark.parametrize(("name", "kind", "first"), [(None, "i", 7), ("day", "i", 0), (None, "f", 0)])
def test_a_data_frames_index_counts_unless_it_is_bare_row_numbers(name, kind, first):
    frame = SimpleNamespace(
        index=SimpleNamespace(names=[name], dtype=np.dtype(kind)),
        to_csv=lambda index: "day,n\n0,5\n1,3\n" if index else "day,n\n7,5\n8,3\n",
    )
    assert hsdash.fit(frame, preview=True).first == first


DAYS = [datetime(2020, 1, day) for day in range(1, 5)]


@pytest.mark.parametrize(
    ("frame", "times"),
    [
        (polars.DataFrame({"date": DAYS, "n": [2, 4, None, 8]}), ["2020-01-01", "2020-01-02", "2020-01-04"]),
        (polars.LazyFrame({"t": [day - DAYS[0] for day in DAYS], "n": [2, 4, None, 8]}), [0, 1, 3]),
        (
            pandas.Series([2, 4, 8], pandas.period_range("2024-01-01", periods=3, freq="W")),
            ["2024-01-01", "2024-01-08", "2024-01-15"],
        ),
        (pandas.Series([2, 4, 8], pandas.to_timedelta([0, 12, 36], "h")), [0, 0.5, 1.5]),
        (
            pandas.Series([2, 4, 8], pandas.date_range("2024-03-30", periods=3, tz="Europe/Berlin")),
            ["2024-03-30", "2024-03-31", "2024-04-01"],
        ),
    ],
)
def test_any_librarys_frame_is_read_with_its_own_kinds_of_time(frame, times):
    found = hsdash.fit(frame, preview=True)
    assert (found.times, found.values) == (times, [2, 4, 8])


@pytest.mark.parametrize(
    ("time", "times"),
    [
        ("DATE '2020-01-01' + i::INT", ["2020-01-01", "2020-01-02", "2020-01-04"]),
        ("make_timestamptz(2020, 1, 1 + i, 0, 0, 0)", ["2020-01-01", "2020-01-02", "2020-01-04"]),
        ("to_hours(12 * i)", [0, 12, 36]),
        ("to_days(i::INT)", [0, 1, 3]),
    ],
)
def test_a_duckdb_relation_is_read(time, times):
    relation = duckdb.sql(
        f'SELECT {time} AS "my time", nullif(2 + 2 * i, 6) AS read FROM range(4) AS rows(i)'
    )
    found = hsdash.fit(relation, preview=True)
    assert (found.times, found.values, found.read_as.time) == (times, [2, 4, 8], "my time")


def test_a_frames_decimals_are_never_taken_for_thousands():
    values = [621.0, 999.0, 1.518, 2.125]
    assert hsdash.fit(polars.DataFrame({"date": DAYS, "n": values}), preview=True).values == values


@pytest.mark.parametrize(
    "day",
    ["2020-01-03", date(2020, 1, 3), datetime(2020, 1, 3), np.datetime64("2020-01-03T00:00:00.000000000")],
)
def test_a_window_takes_a_date_in_any_form(day):
    assert (preview(from_=day).values, preview(to=day).values) == ([6, 8, 10], [2, 4, 6])
