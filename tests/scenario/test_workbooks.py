import io
import zipfile
from datetime import datetime

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.worksheet.cell_range import CellRange

from hsdash import InputError
from hsdash.scenario.files import read_file
from tests.scenario.test_tables import summary


def book_of(rows, *merges):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for merge in merges:
        book.active.merge_cells(merge)
    return book


def read(book, cell=None, recalculate=False):
    """`cell` is the XML for the place that holds 99, since openpyxl cannot write a formula's result."""
    saved, out = io.BytesIO(), io.BytesIO()
    book.calculation.fullCalcOnLoad = recalculate or None
    book.save(saved)
    with zipfile.ZipFile(saved) as before, zipfile.ZipFile(out, "w") as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(b't="n"><v>99</v>', (cell or "").encode()))
    return summary(read_file(out.getvalue()))


LOW, HIGH = {"model": "conserving", "beta0": 0.2}, {"model": "conserving", "beta0": 0.5}


@pytest.mark.parametrize(
    ("rows", "merges"),
    [
        ([["name", "model", "beta0"], ["Low", "conserving", 0.2], ["High", None, 0.5]], ["B2:B3"]),
        ([["name", "Low", "High"], ["model", "conserving"], ["beta0", 0.2, 0.5]], ["B2:C2"]),
        (
            [["name", "Inputs"], [None, "model", "beta0"], ["Low", "conserving", 0.2], ["High", None, 0.5]],
            ["A1:A2", "B1:C1", "B3:B1048576"],
        ),
        (
            [
                ["name", "model", None, "beta0"],
                ["Low", "conserving", None, 0.2],
                [],
                ["High", None, None, 0.5],
            ],
            ["B1:C1", "B2:C4", "A2:A3", "D2:D3"],
        ),
    ],
)
def test_a_merged_cell_counts_for_every_scenario_that_it_covers(rows, merges):
    book = book_of(rows)
    for merge in merges:
        book.active.merged_cells.ranges.add(CellRange(merge))
    assert read(book) == ({"Low": LOW, "High": HIGH}, "")


def test_a_title_or_a_note_merged_across_the_table_stays_one_cell():
    rows = [["Model"], ["name", "model", "beta0"], ["Low", "conserving", 0.2], [], ["Ministry figures"]]
    scenarios, warnings = read(book_of(rows, "A1:C1", "A5:C5"))
    assert scenarios == {"Low": LOW} and "Row 5" in warnings


@pytest.mark.parametrize(
    ("cell", "recalculate"),
    [("><f>C2*4</f><v>0</v>", True), ("><f>C2*4</f><v/>", True), ("><f>C2*4</f>", False)],
)
@pytest.mark.parametrize(
    "rows", [[["name", "a"], ["X", 99]], [["a", "name"], [2, 99]], [["input", "X"], ["a", 99]]]
)
def test_a_formula_that_was_never_computed_is_refused(rows, cell, recalculate):
    with pytest.raises(
        InputError, match=r"Row 2, column B \(\w+\): the formula “=C2\*4” has never been computed"
    ):
        read(book_of(rows), cell, recalculate)


@pytest.mark.parametrize(
    ("cell", "recalculate", "changes"),
    [
        ("><f>1-1</f><v>0</v>", False, {"a": 0}),
        ("><f>1+1</f><v>2</v>", True, {"a": 2}),
        ('t="str"><f>""</f><v></v>', False, {}),
    ],
)
def test_a_computed_formula_counts_as_its_result(cell, recalculate, changes):
    assert read(book_of([["name", "a"], ["X", 99]]), cell, recalculate)[0] == {"X": changes}


def test_an_uncomputed_formula_matters_only_where_it_is_needed():
    rows = [["=TODAY()"], ["name", "a", "notes"], ["X", 2, "=A1"]]
    assert read(book_of(rows), recalculate=True)[0] == {"X": {"a": 2}}


def test_a_name_is_a_cells_value_and_never_an_objects_text():
    rows = [["name", "a"], [99, 2], [datetime(2026, 5, 1), 3]]
    array = '<f t="array" ref="A2">"Plan "&amp;1</f>'
    assert list(read(book_of(rows), f't="str">{array}<v>Plan 1</v>')[0]) == ["Plan 1", "2026-05-01"]
    with pytest.raises(InputError, match="never been computed"):
        read(book_of(rows), f">{array}<v/>")
    with pytest.raises(InputError, match="shows the error “#REF!”"):
        read(book_of(rows), 't="e"><v>#REF!</v>')


def test_styled_empty_cells_and_other_sheets_data_stand_in_no_ones_way():
    book = book_of([["name", "a"], ["X", 2]])
    other = book.create_sheet("Data")
    for sheet in book:
        for place in ("A49000", "A60000", "XFD1048576"):
            sheet[place].font = Font(bold=True)
    other["ZZ70000"] = 1
    assert read(book) == ({"X": {"a": 2}}, "")


def test_a_sheet_that_explains_the_inputs_gives_way_to_the_table():
    book = book_of([["input", "lowest"], ["a", 0], ["b", 0.02]])
    table = book.create_sheet("Mine")
    for row in (["name", "a"], ["X", 2]):
        table.append(row)
    assert read(book) == ({"X": {"a": 2}}, "Only the sheet “Mine” was read, not “Sheet”.")
