"""The shock experiment names the cause of a lock-in, and what it offers works."""

from urllib.parse import urlencode

import pytest

from hsdash.scenario.links import link_fields
from hsdash.scenario.presets import preset
from tests.web.test_pages import widgets

TRAP = link_fields(preset("tipping"))


def verdict(call, fields):
    """Its sentence, and what each offer changes."""
    query = urlencode({name: value for name, value in (TRAP | fields).items() if value is not None})
    content = call("render", page="tipping", query=query, unseen=["regimes"])["content"]
    (found,) = (each for each in widgets(content, "Element") if each["attributes"].get("id") == "verdict")
    return next(widgets(found, "B"))["children"], [each["changes"] for each in widgets(found, "Link")]


@pytest.mark.parametrize(
    "fields",
    [
        *({"shock_day": day} for day in (0, 50, 249, 250, 400, 500)),
        {"shock_day": 400, "users": 5e7, "unit_value": 100},
        {"shock_day": 400, "boost": 0.37},
        {"boost_days": 3},
        {"boost_day": 0, "boost_days": 20},
    ],
)
def test_the_offered_tax_follows_the_shock_and_cures(call, fields):
    before, (offer, *_) = verdict(call, fields)
    taken = {"shock_day": 50, "boost_day": 250} | fields | offer
    assert before.startswith("It locks in") and float(taken["boost_day"]) > taken["shock_day"]
    after, offers = verdict(call, taken)
    assert after.startswith("It is cured") and not offers


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"shock_day": 400, "boost": 0.37}, "tax of 0.37 ended on day 350, before the shock came."),
        ({"shock": 0.02, "boost": 0.05}, "The temporary tax of 0.05 is the cause"),
        ({"shock": 0, "boost": 0.05}, "lower than the standing one"),
        ({"shock_day": 400, "boost": 0.05}, "The temporary tax of 0.05 is the cause"),
        ({"boost": 0.05}, "The shock is the cause. The temporary tax of 0.05 does not undo that."),
        ({"boost": 0.28}, "The shock is the cause. The temporary tax of 0.28 does not undo that."),
        ({"shock": 0.04, "shock_day": 260, "boost": 0.16}, "the shock together with the temporary tax"),
        ({"shock": 0.02, "boost": 0.02, "gain": 0.05}, "The temporary tax of 0.02 is the cause"),
    ],
)
def test_the_cause_of_a_lock_in_is_named(call, fields, cause):
    assert cause in verdict(call, fields)[0]


def test_a_tax_that_springs_the_trap_is_offered_to_be_dropped(call):
    fields = {"shock": 0.02, "boost": 0.05}
    (offer,) = verdict(call, fields)[1]
    assert offer == {"boost": None} and verdict(call, fields | offer)[0].startswith("It falls back")
