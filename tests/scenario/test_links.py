import random

import numpy as np
import pytest

from hsdash.scenario.formats import BASELINES, FORMAT
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.scenario import KEYS, Scenario
from tests import oracle


def test_a_link_holds_only_the_changes():
    assert write_link(Scenario()) == "v=1"
    assert (
        write_link(Scenario().changed({"beta0": 0.36, "model": "conserving"}))
        == "v=1&model=conserving&beta0=0.36"
    )


@pytest.mark.parametrize("seed", range(50))
def test_any_scenario_comes_back_exactly(seed):
    rng = np.random.default_rng(seed)
    scenario = Scenario(
        "conserving", oracle.random_parameters(rng, corners=True), rng.choice([None, 0.0, 0.1])
    )
    link = read_link(write_link(scenario))
    assert (link.scenario, link.problems) == (scenario, [])


def test_the_current_format_has_the_current_defaults():
    """If a default must change, add a format: the released baselines stay as they are."""
    assert BASELINES[FORMAT] == Scenario()


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("beta0=9", "Contagion (beta0): “9” is out of range. Enter a number from 0.02 to 1."),
        ("beta0=", "Contagion (beta0): it is empty. Enter a number from 0.02 to 1."),
        ("betta0=0.4", "Unknown input “betta0”. Did you mean beta0?"),
        ("model=conserve", "Unknown model “conserve”. Did you mean conserving?"),
        ("a=1&a=2", "a is given twice, as “1” and “2”. Keep one."),
        ("S0=0.5", "S0 cannot be set: it is 1 minus V0, I0, R0_share and H0."),
        (
            "I0=0.7",
            "Spreaders at start (I0): V0, I0, R0_share and H0 add up to 1.05, which is more than 1. "
            "Enter a number from 0 to 0.65, or lower another.",
        ),
    ],
)
def test_a_bad_field_is_named_and_the_rest_is_kept(query, message):
    link = read_link(f"v=1&b=0.37&{query}")
    assert [str(problem) for problem in link.problems] == [message]
    assert link.scenario.changes() == {"b": 0.37}


def test_a_newer_format_is_not_guessed_at():
    link = read_link("v=2&b=0.37")
    assert "newer hsdash" in str(link.problems[0])
    assert link.scenario == Scenario()


def test_trackers_are_ignored():
    assert read_link("v=1&utm_source=mail&fbclid=x").problems == []


def test_random_links_never_raise():
    rng = random.Random(2)
    pieces = [*KEYS, "v", "=", "=", "&", "&", "1", "0.5", "%", "%ff", "%00", "+", ";", "é", "[]", "1e9", "²"]
    for _ in range(5000):
        link = read_link("".join(rng.choices(pieces, k=rng.randint(0, 12))))
        assert read_link(write_link(link.scenario)).scenario == link.scenario
        assert all(str(problem).isprintable() for problem in link.problems)
