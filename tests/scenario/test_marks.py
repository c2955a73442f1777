"""A table's clear numbers settle those in doubt, and a file of another kind is named."""

import io
import zipfile

import pytest

import hsdash
from hsdash.scenario.files import read_file
from tests.scenario.test_files import xlsx
from tests.series.test_checks import table


def scenario(delimiter, **cells):
    columns = {"name": ["A"]} | {name: [cell] for name, cell in cells.items()}
    found = read_file(table(columns, delimiter).encode())
    return found.scenarios[0].scenario, found.warnings


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("marks", [{}, str.maketrans(",.", ".,")], ids=["point", "comma"])
@pytest.mark.parametrize(
    "clear", [{"b": "0.37"}, {"users": "45,000,000"}, {"users": "80,000"}, {"cost_fine": "2,500.5"}], ids=str
)
@pytest.mark.parametrize("sign", ["", "€"])
def test_any_clear_number_settles_the_rest(delimiter, marks, clear, sign):
    cells = clear | {"cost_limit": f"{sign}90,000", "unit_value": "120.125"}
    found, warnings = scenario(delimiter, **{name: cell.translate(marks) for name, cell in cells.items()})
    assert (found.package.costs["limit"], found.case.unit_value, warnings) == (90_000, 120.125, [])


def test_another_scenario_settles_it_too_also_sideways():
    found = read_file(b'input,A,B\nunit_value,"1,200",40.5\ncost_limit,"90,000",7')
    assert [each.scenario.case.unit_value for each in found.scenarios] == [1200, 40.5]


def test_an_inputs_own_numbers_outrank_those_of_the_others():
    found = read_file(b"name;b;cost_limit\nA;0,37;1,250,000\nB;0,4;90,000")
    assert [each.scenario.package.costs["limit"] for each in found.scenarios] == [1_250_000, 90_000]


def test_round_thousands_that_were_read_as_decimals_are_named():
    found, warnings = scenario(",", b="0.37", cost_limit="90.000")
    assert found.package.costs["limit"] == 90 and "“90.000” was read as 90," in warnings[0]


@pytest.mark.parametrize("others", [{}, {"b": "0.37", "users": "45.000.000"}], ids=["alone", "at odds"])
def test_what_nothing_settles_is_still_refused(others):
    with pytest.raises(hsdash.InputError, match="“90,000” is ambiguous"):
        scenario(",", cost_limit="90,000", **others)


def strict(content):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as usual, zipfile.ZipFile(out, "w") as archive:
        for name in usual.namelist():
            part = usual.read(name)
            for kind in (b"spreadsheetml", b"officeDocument"):
                part = part.replace(
                    b"schemas.openxmlformats.org/%b/2006" % kind, b"purl.oclc.org/ooxml/" + kind
                )
            archive.writestr(name, part)
    return out.getvalue()


@pytest.mark.parametrize("reader", [read_file, hsdash.fit])
@pytest.mark.parametrize(
    ("content", "said"),
    [
        (strict(xlsx([["name", "b"], ["A", 0.3]])), "saved as Strict Open XML"),
        (b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n1 0 obj\n\0\0", "This is a PDF"),
        (b"%PDF-1.4\n1 0 obj\n2 0 obj\n", "This is a PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 200)), "not text"),
    ],
    ids=["strict", "pdf", "plain pdf", "picture"],
)
def test_a_file_of_another_kind_is_named_with_advice_that_holds_for_both_readers(reader, content, said):
    with pytest.raises(hsdash.InputError, match=said) as raised:
        reader(content)
    assert "CSV" in str(raised.value) and "JSON" not in str(raised.value)
