"""A reading is held against the rest of its file: a count and total, the other rows, and the other dates."""

import io
import random
from datetime import date, timedelta
from itertools import accumulate

import pytest
from openpyxl import Workbook

from hsdash.errors import InputError, Question
from tests.scenario.test_files import xlsx
from tests.series.test_misreadings import question
from tests.series.test_reading import points, read

DAYS = [date(2024, 1, 1) + timedelta(day) for day in range(40)]
COUNTS = [260 + (37 * place) % 70 for place in range(40)]
TOTALS = [9000 + (611 * place) % 1400 for place in range(40)]
SHARES = [count / total for count, total in zip(COUNTS, TOTALS, strict=True)]


def table(columns, delimiter=",", seed=None):
    """With a `seed`, the columns come in any order."""
    names = list(columns) if seed is None else random.Random(seed).sample(list(columns), len(columns))
    lines = [names, *zip(*(columns[name] for name in names), strict=True)]
    cells = ([f'"{cell}"' if delimiter in str(cell) else str(cell) for cell in line] for line in lines)
    return "\n".join(map(delimiter.join, cells))


def notes(series):
    return " ".join(series.notes)


def changed(cells, changes):
    return [changes.get(place, cell) for place, cell in enumerate(cells)]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("digits", [3, 5, 17])
@pytest.mark.parametrize(
    ("heading", "size"),
    [
        *((heading, 1) for heading in ("perc_hateful", "Anteil in Prozent", "% haineux", "porcentaje")),
        *((heading, 100) for heading in ("Share (%)", "quota")),
    ],
)
def test_a_count_and_its_total_settle_the_unit(heading, size, digits, seed):
    totals = [10 * total for total in TOTALS]
    written = [round(size * share / 10, digits + 1) for share in SHARES]
    content = table({"date": DAYS, "alle": totals, "davon": COUNTS, heading: written}, seed=seed)
    series = read(content, value=heading)
    assert series.values.tolist() == pytest.approx([share / 10 for share in SHARES], rel=0.03)
    assert ("“davon” and “alle”" in notes(series)) == (heading != "Share (%)")


def test_two_parts_settle_the_unit_as_a_total_does():
    rest = [total - count for count, total in zip(COUNTS, TOTALS, strict=True)]
    content = table({"date": DAYS, "yes": COUNTS, "no": rest, "pct": [f"{each:.4f}" for each in SHARES]})
    assert read(content, value="pct").read_as.unit == "share"
    assert read(content, value="pct", unit="percent").read_as.unit == "percent"


def test_a_rate_that_its_counts_contradict_is_asked_about():
    content = table({"date": DAYS, "cases": COUNTS, "people": TOTALS, "per 1000": SHARES})
    assert question(content, value="per 1000") == ("unit", ["per-1k", "share"])


def test_percentages_that_look_like_fractions_are_asked_about_if_nothing_settles_them():
    content = table({"date": DAYS, "perc_hateful": [f"{share:.6f}" for share in SHARES]})
    assert question(content) == ("unit", ["percent", "share"])
    assert read(content, unit="share").values[0] == pytest.approx(SHARES[0], rel=1e-4)
    rounded = table({"date": DAYS, "Share (%)": [f"{share:.3f}" for share in SHARES]})
    assert read(rounded).read_as.unit == "percent"
    long = table({"land": "A" * 40 + "B" * 40, "date": DAYS * 2, "Share (%)": [*SHARES, *[4.5] * 40]})
    assert read(long, where={"land": "A"}).read_as.unit == "percent"


def test_a_window_does_not_turn_an_index_into_shares():
    content = table({"date": DAYS, "level": [0.25 * (1 + place) for place in range(40)]})
    assert read(content, end="2024-01-03").is_index


@pytest.mark.parametrize("bare", [range(20, 40), range(20), [7], range(1, 40), range(0, 40, 2)], ids=str)
@pytest.mark.parametrize("size", [1, 100], ids=["small", "over 1%"])
@pytest.mark.parametrize("are_fractions", [False, True])
def test_a_column_has_one_unit_though_some_rows_have_no_sign(bare, size, are_fractions):
    shares = [round(size * share / 100, 6) for share in SHARES]
    lost = {place: f"{shares[place] * (1 if are_fractions else 100):.6f}" for place in bare}
    content = table({"date": DAYS, "n": changed([f"{100 * share:.4f} %" for share in shares], lost)})
    assert read(content).values.tolist() == pytest.approx(shares)
    assert read(content, start="2024-01-25").values.tolist() == pytest.approx(shares[24:])
    assert ("no sign" in notes(read(content))) != are_fractions


def test_rows_with_no_sign_that_fit_neither_scale_are_asked_about():
    content = table({"date": DAYS, "n": ["0.4%"] * 20 + ["0.04"] * 20})
    assert question(content) == ("unit", ["percent", "share"])
    assert [read(content, unit=unit).values[[0, -1]].tolist() for unit in ("percent", "share")] == [
        pytest.approx([0.004, 0.0004]),
        pytest.approx([0.004, 0.04]),
    ]


def test_a_workbooks_cells_that_lost_their_percent_format_keep_its_unit():
    book, out = Workbook(), io.BytesIO()
    book.active.append(["Date", "Share"])
    for place, day in enumerate(DAYS):
        book.active.append([day, 0.004 if place < 30 else 0.4])
        book.active.cell(place + 2, 2).number_format = "0.0%" if place < 30 else "General"
    book.save(out)
    assert read(out.getvalue()).values.tolist() == pytest.approx([0.004] * 40)


@pytest.mark.parametrize("year", [1900, 2004, 2023, 2025, 2042, 2124])
@pytest.mark.parametrize("place", [0, 12, 39])
@pytest.mark.parametrize(("form", "way"), [("%Y-%m-%d", 1), ("%d.%m.%Y", -1)])
def test_a_lone_far_date_is_named_and_sets_nothing(year, place, form, way):
    days = [day.strftime(form) for day in changed(DAYS, {place: DAYS[place].replace(year=year)})]
    series = read(table({"date": days[::way], "n": COUNTS[::way]}))
    assert series.values.tolist() == COUNTS[:place] + COUNTS[place + 1 :]
    assert f"“{days[place]}” in row {2 + (place if way > 0 else 39 - place)}" in notes(series)
    assert (series.skipped, series.ends_early) == (1, False)


@pytest.mark.parametrize(
    ("times", "slips"),
    [
        ([f"{2020 + month // 12}-{month % 12 + 1:02}" for month in range(30)], {29: "2032-06"}),
        ([f"{2015 + part // 4}Q{part % 4 + 1}" for part in range(20)], {6: "2061Q3"}),
        (range(2000, 2020), {9: 2029}),
        (range(1, 31), {14: 150}),
        (DAYS[:12], {3: "2042-01-04", 8: "2014-01-09"}),
        (DAYS, {5: "2042-01-06", 6: "2042-01-07", 7: "2042-01-08"}),
    ],
)
def test_far_times_of_any_period_are_left_out(times, slips):
    series = read(table({"time": changed(times, slips), "n": COUNTS[: len(times)]}))
    assert series.values.tolist() == [COUNTS[place] for place in range(len(times)) if place not in slips]
    assert all(f"“{text}”" in notes(series) for text in slips.values())


def test_a_window_keeps_a_far_date_only_by_naming_it():
    content = table({"date": [*DAYS[:39], "2042-01-13"], "n": COUNTS})
    assert [read(content, end=end).ends[1] for end in ("2042", "2050")] == ["2042-01-13", "2024-02-08"]
    assert read(content, end="2024-12").notes == []


@pytest.mark.parametrize(
    "times",
    [
        [0, 1, 2, 4, 8, 16, 32, 64, 128, 365],
        [1990, *range(2001, 2021)],
        [*DAYS[:30], date(2024, 3, 1)],
        [*DAYS[:30], *(day.replace(year=2025) for day in DAYS[:3])],
        [*DAYS[:20], *(day.replace(year=2019) for day in DAYS[:20])],
    ],
)
def test_a_pause_is_no_slip(times):
    assert read(table({"time": times, "n": COUNTS[: len(times)]})).skipped == 0


def test_a_long_table_keeps_a_far_date_that_its_series_share():
    days = [date(2019, 1, 1), *DAYS[:19]]
    content = table(
        {"land": "A" * 20 + "B" * 20, "date": days + changed(days, {5: "2042-01-05"}), "n": COUNTS}
    )
    assert [read(content, where={"land": land}).skipped for land in "AB"] == [0, 1]


@pytest.mark.parametrize("picks", [{}, {"value": "Meldungen", "total": "Gesamt"}])
@pytest.mark.parametrize("slips", [{20: 50}, {0: 9}, {39: 900}, {7: 95000}, {3: 10, 4: 10, 30: 1}], ids=str)
def test_a_bad_total_is_named_and_its_column_used(slips, picks):
    content = table({"Gesamt": changed(TOTALS, slips), "Datum": DAYS, "Meldungen": COUNTS}, ";")
    series = read(content, **picks)
    assert series.values.tolist() == [share for place, share in enumerate(SHARES) if place not in slips]
    assert all(f"“{total}” in row {place + 2}" in notes(series) for place, total in slips.items())


def test_a_total_that_the_counts_climb_past_is_none_and_that_is_said():
    posts = [1030 - 25 * abs(place - 20) for place in range(40)]
    series = read(table({"date": DAYS, "posts": posts, "users": [1000] * 40}))
    assert (series.values.tolist(), series.is_index) == (posts, True)
    assert "“users” was not used as the total" in notes(series) and "row 21" in notes(series)


def test_a_quiet_day_with_a_small_total_stays():
    content = table({"date": DAYS, "n": changed(COUNTS, {9: 3}), "users": changed(TOTALS, {9: 90})})
    assert read(content).skipped == 0


def incidents(seed, count=60, days=600):
    rng = random.Random(seed)
    dates = sorted(date(2023, 1, 1) + timedelta(rng.randrange(days)) for _ in range(count))
    return rng, {"Date": dates, "Bias": rng.choices(["race", "religion", "gender"], k=count)}


CODES = {
    "row numbers": lambda rng, count: range(1, count + 1),
    "shuffled": lambda rng, count: rng.sample(range(501, 501 + count), count),
    "with gaps": lambda rng, count: list(accumulate(rng.choices(range(1, 90), k=count))),
    "case numbers": lambda rng, count: rng.sample(range(2023_00000, 2023_99999), count),
    "precincts": lambda rng, count: rng.choices([5, 14, 40, 61, 75, 109], k=count),
    "districts": lambda rng, count: rng.choices(range(1, 13), k=count),
    "postcodes": lambda rng, count: rng.choices(range(10115, 14200), k=count),
    "clocks": lambda rng, count: [100 * rng.randrange(24) + rng.randrange(60) for _ in range(count)],
    "clocks with points": lambda rng, count: [
        f"{rng.randrange(24)}.{rng.randrange(60):02}" for _ in range(count)
    ],
}


@pytest.mark.parametrize("kind", CODES)
@pytest.mark.parametrize(("count", "days"), [(60, 600), (25, 900), (400, 90)])
@pytest.mark.parametrize("seed", range(3))
def test_codes_are_no_measure_whatever_their_heading(kind, count, days, seed):
    rng, columns = incidents(seed, count, days)
    content = table(columns | {"Xyz": CODES[kind](rng, count)}, seed=seed)
    assert question(content)[0] == "count"
    assert read(content, count="month").values.sum() == count


def test_codes_are_not_among_the_choices_and_counting_is():
    rng, columns = incidents(0)
    columns |= {kind: CODES[kind](rng, 60) for kind in ("row numbers", "precincts", "clocks")}
    with pytest.raises(Question, match="one incident") as raised:
        read(table(columns))
    assert "name the column" not in str(raised.value)
    with pytest.raises(Question, match="count the rows") as raised:
        read(table({"date": DAYS, "nr": range(40), "a": COUNTS, "b": TOTALS}))
    assert list(raised.value.choices) == ["a", "b"]


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Anzahl", [(7 * place) % 23 for place in range(60)]),
        ("xyz", [round(900 / (1 + (place - 25) ** 2 / 40)) for place in range(60)]),
        ("xyz", [round(0.004 + (7 * place) % 23 / 1e4, 4) for place in range(60)]),
    ],
)
def test_a_level_that_is_measured_now_and_then_is_no_code(heading, values):
    rng = random.Random(1)
    days = [date(2023, 1, 1) + timedelta(day) for day in sorted(rng.sample(range(600), 60))]
    content = table({"date": days, "source": rng.choices("AB", k=60), heading: values})
    assert read(content).values.tolist() == values


def test_a_second_column_of_dates_and_an_old_incident_are_named():
    _, columns = incidents(0, 200, 730)
    reported = [day + timedelta(3) for day in columns["Date"]]
    content = table(columns | {"Date": changed(columns["Date"], {0: "2017-05-02"}), "Reported": reported})
    series = read(content, count="month")
    assert (len(series.times), series.values.sum()) == (24, 199)
    assert "“Reported”" in notes(series) and "“2017-05-02” in row 2" in notes(series)
    assert "“Date”" not in notes(read(content, count="month", time="Reported"))
    with pytest.raises(Question, match="“Reported”"):
        read(content)


def test_a_window_on_counted_rows_keeps_its_quiet_periods_and_its_last_one_whole():
    content = table({"date": ["2024-01-20", "2024-03-05", "2024-04-01", "2024-04-20", "2024-06-09"]})
    assert points(read(content, count="month", start="2024-02-01", end="2024-04-01")) == {
        "2024-02-01": 0,
        "2024-03-01": 1,
        "2024-04-01": 2,
    }
    assert read(content, count="month", start="2023", end="2024-05").values.tolist() == [1, 0, 1, 2, 0]


WAVE = [308, 335, 418, 621, 999, 1518, 2000, 2200, 2000, 1518, 999, 621]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize("first", [0, 5], ids=["with hundreds", "all in doubt"])
def test_the_file_settles_its_thousands(delimiter, mark, first):
    def grouped(numbers):
        return [f"{number:,}".replace(",", mark) for number in numbers]

    counts = WAVE if not first else [1000 + count for count in WAVE]
    users = [450_000 + 100 * place + 200_000 * first for place in range(12)]
    columns = {"Date": DAYS[:12], "Reports": grouped(counts), "Users": grouped(users)}
    assert read(table(columns, delimiter), value="Reports").values.tolist() == counts
    shares = [count / total for count, total in zip(counts, users, strict=True)]
    assert read(table(columns, delimiter)).values.tolist() == pytest.approx(shares)


def test_a_workbooks_own_numbers_settle_those_that_it_has_as_text():
    cells = [f"{count:,}".replace(",", ".") if count > 999 else count for count in WAVE]
    assert read(xlsx([["Date", "Reports"], *zip(DAYS, cells, strict=False)])).values.tolist() == WAVE


def test_a_total_is_never_below_its_counts():
    for counts in (COUNTS, map(float, COUNTS)):
        content = table({"date": DAYS, "n": counts, "users": ["9.500"] * 40})
        assert read(content).values[0] == COUNTS[0] / 9500


def test_an_index_with_three_decimals_keeps_them():
    values = ["98.518", "99", "100", "101.221", "102", "103.500"]
    assert read(table({"date": DAYS[:6], "index": values})).values.tolist() == list(map(float, values))


def test_a_total_that_is_too_small_throughout_is_refused():
    with pytest.raises(InputError, match="% of people"):
        read(table({"date": DAYS, "n": TOTALS, "all": COUNTS}), value="n", total="all")
