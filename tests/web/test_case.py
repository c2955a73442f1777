import json
import logging
import re
from base64 import b64encode
from dataclasses import replace
from urllib.parse import urlencode

import numpy as np
import pytest

from hsdash.model.parameters import READINGS
from hsdash.scenario.case import Case
from hsdash.scenario.links import write_link
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import Scenario
from hsdash.series.examples import EXAMPLES
from hsdash.solver.cache import SafeCache
from hsdash.web.pages import PAGES
from hsdash.words.amounts import amount, money, people_before_and_after
from tests import oracle
from tests.web.test_pages import WITHOUT_CHARTS, assert_sound, widgets

SIZED = "model=conserving&users=50m&unit_value=100&currency=EUR"


def said(reply):
    return json.dumps(reply["content"], ensure_ascii=False).replace("\u00a0", " ")


def results(call, kind, query):
    query = f"{query}&draws=32"
    part = call("batch", query=query, details={"kind": kind})["part"]
    return call("results", query=query, details={"kind": kind, "parts": [part]})


def bottom_line(call, query):
    first, *rest = results(call, "brief", query)["content"][0]["props"]["children"]
    return "".join([first["props"]["children"], *rest]).replace("\u00a0", " ")


def upload(call, text, **picks):
    return call("series", details={"content": b64encode(text.encode()).decode(), "picks": picks})


def fit(call, points, query=""):
    details, steps = {"points": points, "parts": []}, 1
    while len(details["parts"]) < steps:
        reply = call("fit", query=query, details=details)
        details["parts"].append(reply["trials"])
        steps = reply["steps"]
    return call("fitted", query=query, details=details)


@pytest.mark.parametrize(
    ("value", "long", "short"),
    [(1_331_000, "1.33 million", "1.33m"), (55.6e6, "56 million", "56m"), (266_100, "270,000", "270k"),
     (999_700, "1 million", "1m"), (2345, "2,300", "2,300"), (7.04e9, "7 billion", "7bn"), (0.004, "0", "0")],
)  # fmt: skip
def test_an_amount_is_soberly_rounded(value, long, short):
    assert (amount(value).replace("\u00a0", " "), amount(value, "short")) == (long, short)


def test_a_small_step_gets_the_digit_that_shows_its_size():
    assert people_before_and_after(218_300, 211_000) == ("218,000", "211,000")


def test_money_has_a_currency_only_if_one_was_given():
    assert [money(-50, code) for code in ("EUR", "CHF", None)] == ["−€50", "−CHF\u00a050", "−50"]


@pytest.mark.parametrize("page", ["", "case", "compare", "brief"])
def test_a_page_speaks_in_people_and_money_once_they_are_set_and_not_before(call, page):
    other = "&c1=" + SIZED.replace("&", "%26").replace("50m", "9m")
    text = said(call("render", page=page, query=SIZED + other))
    assert "1.05 million" in text and re.search("€(56|211) million", text)
    assert not re.search(r"million|€\d", said(call("render", page=page, query="model=conserving&c1=b%3D1")))


@pytest.mark.parametrize("seed", range(24))
def test_pages_are_sound_with_a_case_and_with_typed_rates(call, seed):
    rng = np.random.default_rng(seed)
    beta0, gamma_r = rng.choice([0.002, 5, *10 ** rng.uniform(-2.6, 0.6, 3)], 2).tolist()
    p = replace(oracle.random_parameters(rng, seed % 3, seed % 2), beta0=beta0, gamma_r=gamma_r)
    case = Case(float(10 ** rng.integers(0, 11)), 10 ** rng.uniform(-6, 12) if seed % 4 else None, "CHF")
    scenario = Scenario(READINGS[seed // 2 % 2], p, rng.choice([None, 0, 0.05]), case)
    query = write_link(scenario, c1="v=1", level=10 ** rng.uniform(-7, 0))
    for page in PAGES:
        assert_sound(call("render", page=page, query=query), page not in WITHOUT_CHARTS)


@pytest.mark.parametrize("name", PRESETS)
def test_the_bottom_line_is_a_few_sentences_whatever_the_reading(call, name):
    scenario = PRESETS[name].scenario
    lines = [bottom_line(call, write_link(each)) for each in (scenario, scenario.other_reading())]
    assert lines[0] == lines[1] and 2 <= len(re.split(r"\. (?=[A-Z])", lines[0])) <= 4
    assert "Expect" not in lines[0] and len(re.findall("recommended", lines[0])) == 1


def test_a_handful_of_users_is_told_in_shares(call):
    assert "spreaders of hate, 2.7% of people, by" in bottom_line(call, "users=30")
    assert "fewer than 10 spread hate" in said(call("render", page="brief", query="users=30"))


def test_the_brief_recommends_the_robust_tax_alone_with_its_range(call, cli):
    text = bottom_line(call, "v=1")
    robust = cli("uncertainty", "--model", "conserving", "--draws", 32, "--json")[1]["policies"]["robust"]
    (tax,) = re.findall(r"0\.0\d+", text)
    assert float(tax) == pytest.approx(robust["tau"], rel=1e-3)
    most, median, least = (f"{-change:.0%}" for change in robust["change"].values())
    assert f"by about {median}, and by {least} to {most} in nine cases" in text
    stressed = cli("stress", "--set", f"tau={tax}", "--json")[1]
    left = max(test["change"] for test in stressed["tests"])
    assert "“A rival platform”" in text and f"a cut of {-left:.0%}" in text


def test_a_match_that_no_longer_holds_is_said_to_have_moved(call):
    matched = "model=conserving&beta0=0.182968&from_data=beta0+matched+0.182968+0.01"
    assert "Matched to today’s level of 1%" in said(call("render", page="case", query=matched))
    assert "have since made that" in said(call("render", page="case", query=f"{matched}&delta=0.05"))
    assert "Data stand behind" in bottom_line(call, matched)
    assert "Data stand behind" not in bottom_line(call, f"{matched}&delta=0.05")


def test_a_file_is_narrowed_down_one_question_at_a_time(call):
    text = "land,kind,date,n\n" + "".join(
        f"{a},{b},0{m}/01/2020,{m + len(a + b)}\n"
        for a in ("A", "Bb")
        for b in ("x", "yyy")
        for m in range(1, 10)
    )
    picks, asked = {}, []
    while (reply := upload(call, text, **picks))["asked"]:
        (control,) = (each for each in reply["controls"] if each["name"] == reply["asked"])
        picks[control["name"]] = control["choices"][0][0]
        asked.append(control["name"])
    assert asked == ["dates", "where land", "where kind"] and reply["points"]
    (chart,) = widgets(reply["chart"], "Chart")
    assert chart["figure"]["data"][0]["x"][:2] == ["2020-01-01", "2020-01-02"]


@pytest.mark.parametrize(
    ("name", "origins"),
    [
        ("jump", ["today_level people"]),
        ("decline", ["today_level views"]),
        ("wave", ["beta0 simulated", "today_level simulated"]),
    ],
)
def test_an_example_is_credited_and_offers_its_level_and_any_determined_fit(call, name, origins):
    reading = call("series", details={"example": name})
    assert EXAMPLES[name].about() in str(reading["about"])
    reply = fit(call, reading["points"])
    assert_sound(reply)
    offers = [link["changes"]["from_data"] for link in widgets(reply["content"], "Link")]
    assert [" ".join(each.split()[:2]) for each in offers] == origins


def test_shares_offer_their_level_with_no_fit_once_it_is_known_what_they_are_of(call):
    text = "date,share\n2024-01,0.3%\n2024-02,0.5%\n2024-03,0.4%"

    def offered(**picks):
        return call("fitted", details={"points": upload(call, text, **picks)["points"], "parts": []})

    assert "of people, of posts or of views?" in said(offered()) and not list(
        widgets(offered()["content"], "Link")
    )
    (link,) = widgets(offered(shares_of="posts")["content"], "Link")
    assert link["changes"] == {
        "model": "conserving",
        "today_level": "0.004",
        "from_data": "today_level posts 0.004 column:share from:2024-01-01 to:2024-03-01",
    }
    assert "this assumes" in said(offered(shares_of="posts"))
    assert "this assumes" not in said(offered(shares_of="people"))


@pytest.mark.parametrize(
    ("query", "row", "line"),
    [
        (
            "from_data=today_level+people+0.004",
            "last level of a time series",
            "Data give today’s level; all",
        ),
        ("from_data=today_level+views+0.004", "last share of views", "not on people, stand in for"),
        ("from_data=today_level+people+0.005", "That was stated.", "This case gives"),
        (
            "from_data=today_outside+at_least+0.2",
            "That is assumed. A time series says only",
            "only a least share",
        ),
        (
            "today_outside=0.6&from_data=today_outside+at_least+0.6",
            "the least that a time",
            "only a least share",
        ),
        (
            "today_outside=0.1&from_data=today_outside+at_least+0.6",
            "says otherwise: at least 60%",
            "Data give only",
        ),
    ],
)
def test_the_sources_and_the_brief_say_what_data_set_and_no_more(call, query, row, line):
    query = f"today_level=0.004&{query}"
    assert all(row in said(call("render", page=page, query=query)) for page in ("case", "brief"))
    assert line in bottom_line(call, query)


@pytest.mark.parametrize("page", ["", "case", "brief"])
def test_no_page_quotes_a_share_from_outside_that_the_data_rule_out(call, page):
    text = said(call("render", page=page, query="today_level=0.004&from_data=today_outside+at_least+0.3"))
    assert "cut hate by at most 70%" in text and "With 10% from outside" not in text


def test_a_level_that_was_never_matched_is_no_data(call):
    page = call("render", page="case", query="level=0.2")
    (changes,) = (
        each["changes"] for each in widgets(page["content"], "Link") if "nearest" in each["children"]
    )
    query = urlencode(changes)
    text = said(call("render", page="case", query=query))
    assert "No value gave a level of 20%, and this one gives 6.01%" in text
    assert "Data stand behind" not in text + bottom_line(call, query)


@pytest.mark.parametrize(
    ("browser", "text", "values"),
    [
        ("es-MX,es;q=0.9", "$1,200", ["1,2", "1200"]),
        ("es-419", "1,500 mil", ["1500", "1500000"]),
        ("de-CH", "1.200", ["1,2", "1200"]),
    ],
)
def test_a_sum_is_asked_about_where_the_browsers_region_has_other_marks(call, browser, text, values):
    asked = call("answer", browser, details={"name": "earnings", "text": text})
    assert [label.replace(" ", "") for _, label in asked["choices"]] == values
    for (answer, _), value in zip(asked["choices"], values, strict=True):
        reply = call("answer", browser, details={"name": "earnings", "text": answer})
        assert float(reply["changes"]["unit_value"]) == 2 * float(value.replace(",", "."))
    assert "changes" in call("answer", browser[:2], details={"name": "earnings", "text": text})


def test_with_evasion_the_tax_for_each_percent_is_called_the_statutory_rate(call):
    for page in ("", "case", "brief"):
        assert "statutory rate" in said(call("render", page=page, query=f"{SIZED}&hidden=0.5"))
        assert "statutory" not in said(call("render", page=page, query=SIZED))
    assert "(statutory)" in said(call("render", page="compare", query=f"{SIZED}&hidden=0.5&c1=b%3D1"))
    assert "pays about €500,000 a year" in said(call("render", page="", query=f"{SIZED}&hidden=0.5&tau=0.02"))


def test_the_server_keeps_no_series(call, caplog, monkeypatch):
    stored = []
    monkeypatch.setattr(SafeCache, "set", lambda _, key, value: stored.append(key))
    text = EXAMPLES["wave"].content().decode().replace("Simulated spreaders", "Secret name")
    with caplog.at_level(logging.DEBUG, "hsdash"):
        reply = fit(call, upload(call, text)["points"])
        upload(call, "Secret name\nand no table")
    assert "Secret name" in said(reply) and "beta0 fitted" in said(reply)
    assert stored == [] and caplog.text and "Secret" not in caplog.text


@pytest.mark.parametrize(
    "spoilt",
    [
        {"points": {"times": "AAAA"}},
        {"points": {"values": b64encode(np.full(120, np.nan).tobytes()).decode()}},
        {"points": {"times": b64encode(np.zeros(120).tobytes()).decode()}},
        {"points": {"isDated": True}},
        {"parts": [""]},
        {"parts": [b64encode(np.full(24, 99.0).tobytes()).decode()]},
    ],
)
def test_points_or_trials_that_were_spoilt_on_the_way_are_refused(call, spoilt):
    points = call("series", details={"example": "wave"})["points"] | spoilt.get("points", {})
    for action in ("fit", "fitted"):
        reply = call(action, details={"points": points, "parts": spoilt.get("parts", [])})
        assert "do not belong to a fit" in reply["error"]
