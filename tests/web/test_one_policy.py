"""Every page takes the scenario's one policy, and they agree on it."""

import re

import pytest

import hsdash
from tests.web.test_case import results, said
from tests.web.test_options import DUTIES, PLATFORM, headline, page
from tests.web.test_pages import widgets

RIVAL = "model=conserving&rival_share=0.2&mobility=4&tau=0.0357"


def bars(reply):
    return [trace["x"] for trace in next(widgets(reply["content"], "Chart"))["figure"]["data"][:4]]


def breaking_points(reply):
    return [each["figures"][:2] for each in widgets(reply["content"], "Figures")]


def test_stress_tests_take_the_package_and_the_tax_alone_is_one_click_away(call):
    of_package, of_tax = page(call, DUTIES, "stress"), page(call, f"{DUTIES}&policy=tax", "stress")
    assert headline(of_package).startswith("Your package promises to cut spreaders by 38%")
    assert headline(of_tax) == headline(page(call, PLATFORM, "stress"))
    assert bars(of_tax) == bars(page(call, PLATFORM, "stress")) != bars(of_package)
    has_switch = [bool(list(widgets(each["content"], "Choice"))) for each in (of_package, of_tax)]
    assert has_switch == [True, True] and not list(
        widgets(page(call, PLATFORM, "stress")["content"], "Choice")
    )


def test_robustness_takes_the_package_and_options_quotes_it(call):
    def jobs(query):
        return [job["kind"] for job in widgets(page(call, query, "robustness")["content"], "Job")]

    assert jobs(DUTIES) == ["package"] and jobs(f"{DUTIES}&policy=tax") == jobs(PLATFORM)
    assert "The result rests most on Share from outside" in said(page(call, DUTIES, "robustness"))
    sentence = headline(results(call, "package", DUTIES))
    assert all(sentence in said(results(call, kind, DUTIES)) for kind in ("range", "brief"))


@pytest.mark.parametrize("query", [PLATFORM, f"{PLATFORM}&tau=0.003", RIVAL, "model=conserving&tau=0.02"])
def test_a_package_of_the_tax_alone_agrees_with_the_tax_on_the_pages(call, query):
    packaged = f"{query}&package=tax"
    ours, theirs = (page(call, each, "stress") for each in (packaged, query))
    assert bars(ours) == bars(theirs) and breaking_points(ours) == breaking_points(theirs)
    promise = re.search(r"by (\d+%)", headline(theirs))[1]
    assert all(f"by {promise}" in headline(page(call, packaged, slug)) for slug in ("", "options", "stress"))
    ends = re.search(r"by (\S+) to (\S+),", headline(results(call, "package", packaged))).groups()
    table = next(widgets(results(call, "brief", query)["content"], "Table"))
    assert set(ends) == set(table["rows"][-1 if "tau" in query else 1][2].split(" to "))


def test_the_brief_leads_with_a_tax_of_ones_own(call):
    reply = results(call, "brief", f"{PLATFORM}&tau=0.003")
    change = hsdash.stress(preset="platform", tau=0.003).promised
    assert f"changes the spreaders of hate by −{-change:.0%}," in said({"content": reply["content"][0]})


@pytest.mark.parametrize("package", ["", "&package=limit+fine&size_limit=1"])
def test_every_page_on_a_policy_that_backfires_names_the_rival(call, package):
    query, cause = RIVAL + package, "the platform amplifies less, and hate moves to the rival"
    replies = [page(call, query, slug) for slug in ("", "options", "stress")] + [
        results(call, "brief", query)
    ]
    assert all(cause in said(reply) for reply in replies)
    assert "help each other" not in said(replies[1]) and "parts overlap" not in said(replies[1])


def test_the_commands_take_a_package(cli):
    package = ["--preset", "platform", "--option", "limit=0.3", "--option", "moderation"]
    change = cli("options", *package, "--json")[1]["package"]["change"]
    stress, alone = cli("stress", *package, "--json")[1], cli("stress", *package[:2], "--json")[1]
    assert stress["package"]["change"] == change and stress == alone | {"package": stress["package"]}
    keys = {"input", "size", "change", "half_lost_at", "backfires_at"}
    assert "package" not in alone and [test.keys() for test in stress["package"]["tests"]] == [keys] * 5
    unsure = cli("uncertainty", *package, "--draws", 32, "--json")[1]["package"]
    assert unsure["change"]["p05"] < change < unsure["change"]["p95"]
    assert 0 < unsure["break_even"]["p05"] < unsure["break_even"]["p50"] < unsure["break_even"]["p95"]
    assert cli("stress", *package)[1].startswith("Your package promises")
    assert "the package changes spreaders" in " ".join(cli("uncertainty", *package, "--draws", 8)[1].split())
    status, _, error = cli("stress", "--option", "limt")
    assert status == 2 and "Did you mean limit?" in error


def test_a_package_is_drawn_under_a_constant_population_whatever_the_reading():
    given = {"package": "limit", "rival_share": 0.1, "draws": 8, "spread": {"rival_share": 0.5}}
    printed, conserving = (hsdash.uncertainty(model, **given) for model in ("published", "conserving"))
    assert printed.package == conserving.package and printed.model == "published"
    assert "Constant population" in printed.figure("package-spread").layout.title.subtitle.text


def test_a_narrow_range_of_changes_is_spread_over_several_bars():
    result = hsdash.uncertainty(preset="platform", today_outside=0.9, package="literacy", draws=32)
    shares = result.figure("package-spread").data[0].y
    assert sum(shares) == pytest.approx(1, abs=1e-3) and sum(share > 0 for share in shares) >= 3
