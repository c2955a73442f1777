"""Who gets which language, and what stays the same in all of them."""

import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.harness import envelope, unwrap
from hsdash.language.catalogues import CODES, load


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
    assert reply["settings"] == {"seed": "1"} and [each["field"] for each in reply["problems"]] == ["a"]


def test_the_commands_stay_in_english(cli, monkeypatch):
    for setting in ("LANG", "LANGUAGE", "LC_ALL"):
        monkeypatch.setenv(setting, "de_DE.UTF-8")
    assert "The best tax, 0.1384," in cli("solve")[1]
