import gzip
import io
import logging
import mimetypes
import re
from base64 import b64decode, b64encode

import pytest
from openpyxl import load_workbook

from benchmarks.harness import envelope
from hsdash import __version__
from hsdash.web.requests import callbacks, work

CALLBACK = "/_dash-update-component"


@pytest.mark.parametrize(
    ("action", "request_", "message"),
    [
        ("dance", {}, "Unknown action"),
        ("render", {"page": "tiping"}, "Did you mean tipping?"),
        ("render", {"query": 5}, "malformed at query"),
        ("batch", {"details": {"kind": "other"}}, "malformed at kind"),
        ("batch", {"details": {"kind": "map", "index": -1}}, "malformed at index"),
        ("batch", {"details": {"kind": "uncertainty", "index": 32}}, "only 32 batches"),
        ("batch", {"query": "draws=99999", "details": {"kind": "uncertainty"}}, "32 to 4096"),
        ("results", {"details": {"kind": "uncertainty", "parts": ["AAAA"]}}, "do not belong"),
        ("results", {"details": {"kind": "uncertainty", "count": 33}}, "do not belong"),
        ("import", {"details": {"content": "A"}}, "malformed at content"),
        ("import", {"details": {"content": "", "encoding": "punycode"}}, "Unknown encoding"),
        ("spreadsheet", {"details": {"rows": [["a\0"]]}}, "malformed at rows"),
        ("spreadsheet", {"details": {"rows": [[1]] * 12_001}}, "malformed at rows"),
        ("export", {"details": {"kind": "json", "scenarios": [{"name": "x", "link": "b=9"}]}}, "0.02 to 2"),
        (
            "export",
            {"details": {"kind": "workbook", "scenarios": [{"name": "x", "link": ""}] * 8}},
            "at most 7",
        ),
    ],
)
def test_a_bad_request_gets_a_plain_error(call, action, request_, message):
    assert message in call(action, **request_)["error"]


@pytest.mark.parametrize(
    "body",
    [
        [],
        {},
        "x",
        envelope("other", {}),
        envelope("view", {}) | {"inputs": []},
        envelope("view", {}) | {"state": [1]},
        envelope("view", {}) | {"state": [{"id": "view", "property": "reply"}]},
        envelope("view", {}) | {"outputs": {"id": "ask", "property": "reply"}},
        envelope("view", {}) | {"outputs": [{"id": "view", "property": "reply"}]},
        envelope("view", {}) | {"inputs": [[]]},
        envelope("view", {}) | {"changedPropIds": 5},
    ],
)
def test_a_body_of_the_wrong_shape_is_a_400(http, body):
    response = http.post(CALLBACK, json=body)
    assert (response.status_code, response.text) == (400, "400 Bad Request.\n")


def test_a_fault_shows_no_traceback_and_logs_no_name(call, monkeypatch, caplog):
    def broken(request, _view):
        raise KeyError(request.query)

    monkeypatch.setitem(callbacks.HANDLERS, "read", broken)
    query = "n1=Secret"
    with caplog.at_level(logging.DEBUG):
        reply = call("read", query=query)
    assert reply == {
        "serial": 1,
        "error": "The server could not compute this. Try slightly different inputs.",
    }
    assert "KeyError" in caplog.text and "in broken" in caplog.text and "Secret" not in caplog.text


def test_a_busy_worker_turns_a_batch_away_and_still_answers_a_slider(call):
    with work.background.turn:
        assert call("batch", query="seed=12345", details={"kind": "uncertainty"})["busy"]
        assert call("render", query="b=0.37")["scenario"] == {"b": "0.37"}


@pytest.mark.parametrize("kind", ["uncertainty", "brief"])
def test_results_are_the_same_from_kept_batches_and_from_sent_ones(call, kind):
    query, details = f"seed={7000 + len(kind)}&draws=64", {"kind": kind}
    assert "content" not in call("results", query=query, details=details | {"count": 2})
    parts = [call("batch", query=query, details=details | {"index": i})["part"] for i in range(2)]
    kept = call("results", query=query, details=details | {"count": 2})
    assert "set the tax at" in str(kept["content"])
    assert kept == call("results", query=query, details=details | {"parts": parts})


def test_a_reply_is_compressed_only_for_those_who_ask(http):
    body = envelope("view", {"serial": 1, "action": "render"})
    plain = http.post(CALLBACK, json=body, headers={"Accept-Encoding": "identity"})
    packed = http.post(CALLBACK, json=body, headers={"Accept-Encoding": "gzip, br"})
    assert (plain.content_encoding, packed.content_encoding) == (None, "gzip")
    assert gzip.decompress(packed.data) == plain.data


def test_modules_are_cached_for_good_under_their_own_hash_alone(http):
    (main,) = re.findall(r'type="module" src="(/modules/\w+/main.js)"', http.get("/").text)
    assert "immutable" in http.get(main).headers["Cache-Control"]
    assert http.get(main).mimetype == "text/javascript"
    assert http.get("/modules/other/main.js").headers["Cache-Control"] == "no-store"
    assert http.get(main.replace("main", "nothing")).status_code == 404


def test_headers_routes_and_caching(http):
    page = http.get("/tipping?v=1")
    policy = page.headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "unsafe-eval" not in policy
    assert "frame-ancestors" not in policy and "X-Frame-Options" not in page.headers
    assert page.headers["X-Content-Type-Options"] == "nosniff"
    assert http.get("/healthz").json == {"status": "ok", "version": __version__}
    assert "max-age=31536000" in http.get("/assets/css/10-base.css?m=1").headers["Cache-Control"]
    for path in ("/nothing", "/assets/nothing.js", "/_dash-component-suites/dash/nothing.js"):
        assert http.get(path).status_code == 404


def test_the_workbook_has_results_names_its_source_and_imports_again(call):
    saved = [{"name": "=1+1", "link": "v=1&b=0.37&tau=0.02"}, {"name": "<b>x</b>", "link": "v=1&theta=0.1"}]
    content = call("export", details={"kind": "workbook", "scenarios": saved})["content"]
    assert call("import", details={"content": content})["scenarios"] == saved
    book = load_workbook(io.BytesIO(b64decode(content)))
    outcomes = list(book["Outcomes"].values)
    assert outcomes[2][:5] == ("=1+1", "published", "ok", "optimum", pytest.approx(0.120793, rel=1e-4))
    assert (
        outcomes[2][-1]
        == list(book["Tax curves"].values)[1][-1]
        == "Share of the starting population, on day 300"
    )
    assert outcomes[-1][:3] == ("<b>x</b>", "published", "breakdown")
    assert next(book["Scenarios"].iter_rows(min_row=2, values_only=True))[-1] == __version__
    assert book["Tax curves"].max_row > 60 < book["Paths"].max_row
    assert not [cell for sheet in book for row in sheet.rows for cell in row if cell.data_type == "f"]


@pytest.mark.parametrize("kind", ["template-csv", "template-xlsx"])
def test_a_template_imports_as_it_is(call, kind):
    content = b64decode(call("export", details={"kind": kind})["content"])
    reply = call("import", details={"content": b64encode(content).decode()})
    assert reply["scenarios"][1] == {"name": "interior-optimum", "link": "v=1&model=conserving&alpha=10"}


def test_files_have_their_types_and_arrive_whole_whatever_the_system_calls_them(http, monkeypatch):
    expected = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}
    for suffix in expected:
        monkeypatch.setitem(mimetypes.types_map, f".{suffix}", "text/plain")
    assert mimetypes.guess_type("plotly.js")[0] == "text/plain"
    files = re.findall(r'(?:src|href)="(/[^"]+\.(js|css|svg)[^"]*)"', http.get("/").text)
    assert {suffix for _, suffix in files} == set(expected)
    for path, suffix in files:
        sent = http.get(path, headers={"Accept-Encoding": "gzip, deflate"})
        assert (sent.status_code, sent.mimetype) == (200, expected[suffix]), path
        assert (gzip.decompress(sent.data) if sent.content_encoding else sent.data) == http.get(path).data


@pytest.mark.parametrize(
    ("path", "page"),
    [
        ("/brief.", "/brief"),
        ("/brief).?v=1&n1=a%26b", "/brief?v=1&n1=a%26b"),
        ("/Tipping/%E2%80%9D", "/tipping"),
        ("/)", "/"),
    ],
)
def test_an_address_that_took_in_a_sentences_punctuation_leads_to_its_page(http, path, page):
    assert http.get(path).location == page


def test_an_address_that_is_no_page_shows_the_way_back(http):
    reply = http.get("/<b>briefing", headers={"Accept": "text/html"})
    assert reply.status_code == 404 and '<a href="/">' in reply.text and "briefing" not in reply.text


@pytest.mark.parametrize(
    ("name", "encoding"), [("База", "cp1251"), ("Βάση", "cp1253"), ("Přísná", "cp1250"), ("Ağır", "cp1254")]
)
def test_a_guessed_encoding_comes_with_the_choices_and_each_can_be_picked(call, name, encoding):
    details = {"content": b64encode(f"name,b\n{name},0.3\n".encode(encoding)).decode()}
    choices = {each["name"]: each["sample"] for each in call("import", details=details)["encodings"]}
    assert choices[encoding] == name
    picked = call("import", details=details | {"encoding": encoding})
    assert (picked["scenarios"], picked["warnings"]) == ([{"name": name, "link": "v=1&b=0.3"}], [])


def test_a_charts_workbook_holds_numbers_as_numbers_and_names_as_text(call):
    rows = [
        ("Series", "Day", "Share", "model"),
        ("=1+1", 1.5, 1e-9, "published"),
        ("007", 2, None, "published"),
    ]
    content = call("spreadsheet", details={"rows": rows})["content"]
    sheet = load_workbook(io.BytesIO(b64decode(content))).active
    assert list(sheet.values) == rows and [cell.data_type for cell in sheet[2]] == ["s", "n", "n", "s"]
    assert "a chart’s data" in call("import", details={"content": content})["error"]
