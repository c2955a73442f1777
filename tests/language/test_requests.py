"""Who gets which language, and what stays the same in all of them."""

import csv
import io
import json
import re
from base64 import b64decode, b64encode
from concurrent.futures import ThreadPoolExecutor

import pytest
from openpyxl import load_workbook

from benchmarks.harness import ROOT, envelope, unwrap
from hsdash.language.catalogues import CODES, load
from hsdash.language.current import speaking
from hsdash.model.parameters import INPUTS
from hsdash.scenario.case import CASE_TITLES
from hsdash.scenario.files import read_file
from hsdash.scenario.headings import column_name, labels_in
from hsdash.scenario.links import read_link
from hsdash.scenario.scenario import READING_HEADING, READING_NAMES, reading_named
from tests.web.test_pages import widgets


def wording_of(page):
    return json.loads(re.search(r'<script id="wording"[^>]*>(.*?)</script>', page.text)[1])


@pytest.mark.parametrize(
    ("query", "liked", "code"),
    [
        ("", "", "en"), ("", "*", "en"), ("", "ja", "en"), ("", "de-CH,en;q=0.8", "de"),
        ("", "pt-BR,es;q=0.9,en;q=0.8", "es"), ("", "en;q=0.5,it", "it"), ("", "de;q=0,fr;q=0.1", "fr"),
        ("lang=fr", "de", "fr"), ("lang=en", "de", "en"), ("v=1&amp;lang=IT.", "de", "it"),
        ("lang=es-MX", "", "es"), ("lang=xx", "de", "de"), ("lang=../de", "", "en"),
        ("title=lang%3Dde", "", "en"),
    ],
)  # fmt: skip
def test_the_link_chooses_and_otherwise_the_browser(http, query, liked, code):
    headers = {"Accept-Language": liked, "Accept": "text/html"}
    page, lost = (http.get(f"{path}?{query}", headers=headers) for path in ("/", "/nowhere"))
    assert f'<html lang="{code}">' in page.text and f'<html lang="{code}">' in lost.text
    assert "Accept-Language" in page.headers["Vary"] and wording_of(page)["language"] == code
    body = envelope("view", {"serial": 1, "action": "render", "query": query, "language": "none"})
    reply = unwrap(http.post("/_dash-update-component", json=body, headers=headers).data)
    assert reply["wording"]["language"] == code


def test_a_language_that_is_not_on_offer_is_named_and_loses_nothing(call):
    reply = call("render", query="lang=pt&b=0.37")
    assert reply["scenario"] == {"b": "0.37"} and [each["field"] for each in reply["problems"]] == ["lang"]
    assert "de, es, fr, it" in reply["problems"][0]["message"]


def test_a_visitor_is_sent_one_language_and_only_once(http, call):
    sent = json.dumps(wording_of(http.get("/?lang=fr")), ensure_ascii=False)
    assert [code for code in CODES[1:] if load(code).messages["Link copied."] in sent] == ["fr"]
    assert load("fr").messages["The game"] not in wording_of(http.get("/?lang=fr"))["messages"].values()
    assert wording_of(http.get("/"))["messages"] == {}
    assert call("render", query="lang=fr", language="fr")["wording"] is None


def test_users_in_different_languages_at_once_never_get_each_others(http):
    def render(job):
        code, page = job
        body = envelope("view", {"serial": 1, "action": "render", "page": page, "query": f"lang={code}&b=x"})
        return unwrap(http.application.test_client().post("/_dash-update-component", json=body).data)

    jobs = [(code, page) for page in ("", "model", "case", "stress") for code in CODES]
    with ThreadPoolExecutor(10) as threads:
        together = list(threads.map(render, jobs * 3))
    alone = [render(job) for job in jobs]
    assert together == alone * 3
    assert len({json.dumps([each["content"], each["problems"]]) for each in alone}) == len(jobs)


@pytest.mark.parametrize("code", CODES)
def test_a_link_means_the_same_in_every_language(call, code):
    query = "alpha=1.250&a=1,250&b=0,37&unit_value=1.234&users=1 billion&seed=1.000"
    reply = call("read", query=query, language=code)
    assert reply["scenario"] == {"alpha": "1.25", "b": "0.37", "unit_value": "1.234", "users": "1000000000"}
    assert reply["options"] == {"seed": "1"} and [each["field"] for each in reply["problems"]] == ["a"]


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


def test_the_commands_stay_in_english(cli, monkeypatch):
    for setting in ("LANG", "LANGUAGE", "LC_ALL"):
        monkeypatch.setenv(setting, "de_DE.UTF-8")
    assert "The best tax, 0.1384," in cli("solve")[1]
