"""Files mean the same in every language, and take any language's labels."""

import csv
import io
from base64 import b64decode, b64encode

import pytest
from openpyxl import load_workbook

from benchmarks.harness import ROOT
from hsdash.errors import InputError
from hsdash.language.catalogues import CODES, load
from hsdash.language.current import speaking
from hsdash.model.parameters import INPUTS
from hsdash.scenario.case import CASE_TITLES
from hsdash.scenario.files import read_file
from hsdash.scenario.headings import column_name, labels_in
from hsdash.scenario.links import read_link
from hsdash.scenario.scenario import READING_HEADING, READING_NAMES, reading_named
from tests.web.test_pages import widgets


@pytest.mark.parametrize("code", CODES[1:])
def test_exports_differ_only_in_their_guide(call, code):
    def exported(kind, language):
        scenarios = [{"name": "Mine", "link": "v=1&b=0.37&tau=0.05&users=5000"}]
        return b64decode(
            call("export", language=language, details={"kind": kind, "scenarios": scenarios})["content"]
        )

    for kind in ("json", "template-csv"):
        assert exported(kind, code) == exported(kind, "en")
    books = (load_workbook(io.BytesIO(exported("workbook", each))) for each in (code, "en"))
    sheets = zip(*books, strict=True)
    assert [own.title for own, english in sheets if list(own.values) != list(english.values)] == ["Guide"]


@pytest.mark.parametrize("code", CODES)
def test_no_label_stands_for_two_things(code):
    with speaking(load(code)):
        titles = {name: spec.title for name, spec in INPUTS.items()} | CASE_TITLES
        assert {name: column_name(title.text) for name, title in titles.items()} == {
            name: name for name in titles
        }
    assert {label: column_name(label) for label in labels_in(load(code))} == labels_in(load(code))


def test_every_label_that_was_released_still_imports():
    _, *rows = csv.reader((ROOT / "tests/fixtures/labels.csv").read_text("utf-8").splitlines())
    for name, *labels in rows:
        assert {column_name(label) or reading_named(label) for label in labels} == {name}


@pytest.mark.parametrize("code", CODES)
def test_a_sheet_with_any_languages_labels_imports_everywhere(call, cli, tmp_path, code):
    with speaking(load(code)):
        name = load(code).messages.get("Name", "Name")
        head = f"{name};{READING_HEADING};{INPUTS['beta0'].label};{INPUTS['b'].title};{CASE_TITLES['users']}"
        content = f"{head}\nA;{READING_NAMES['conserving']};0,36;1,250;5000\n".encode()
    wanted = {"name": "A", "link": "v=1&model=conserving&beta0=0.36&b=1.25&users=5000"}
    for language in CODES:
        reply = call("import", language=language, details={"content": b64encode(content).decode()})
        assert (reply["scenarios"], reply["warnings"]) == ([wanted], [])
    (file := tmp_path / "sheet.csv").write_bytes(content)
    assert "Reading: Constant population" in cli("solve", file)[1]


@pytest.mark.parametrize("code", CODES)
def test_the_table_of_differences_imports_as_it_is_shown(call, code):
    other = "v=1&model=conserving&beta0=0.36&tau=0.02&users=5000000&unit_value=12.5"
    reply = call("render", page="compare", query=f"lang={code}&n1=Other&c1={other.replace('&', '%26')}")
    table = next(widgets(reply["content"], "Table"))
    csv.writer(text := io.StringIO(), delimiter="\t").writerows([table["headings"], *table["rows"]])
    found = read_file(text.getvalue().encode())
    assert [each.scenario for each in found.scenarios] == [read_link(each).scenario for each in ("", other)]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("name,model,Lecture,b\nA,published,Week one,0.37", "A"),
        ("name,Lecture,model,b\nA,,published,0.37", "A"),
        ("name,Escenario,b\nA,Otro,0.37", "A"),
        ("Serie,name,b\nx,A,0.37", "A"),
        ("name,b\nMedia,0.37", "Media"),
        ("input,Fonte\nb,0.37\nphi,1", "Fonte"),
        ("Nom;Cout d'amplification\nA;0,37", "A"),
    ],
)
def test_a_word_that_another_language_uses_stops_no_file_or_link_from_opening(text, name):
    (found,) = read_file(text.encode()).scenarios
    assert (found.name, found.scenario.changes()) == (name, {"b": 0.37})
    assert read_link("b=0.37&lecture=3").problems == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Name,Lesart\nA,Druckfasung", "Unknown model"),
        ("Name,Ansteckung\nA,0.3\nB,hoch", "is not a number"),
        ("Name,beta0,Ansteckung\nA,0.3,0.4", "there twice"),
        ("Série,Jour,Diffuseurs,model,hsdash_version\nA,1,2,published,1", "a chart’s data"),
    ],
)
def test_a_fault_under_a_translated_heading_is_still_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_file(text.encode())
