import random

import numpy as np
import pytest

from hsdash.scenario.formats import BASELINES, FORMAT
from hsdash.scenario.link_repair import Mended
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.scenario import KEYS, Scenario
from hsdash.web.pages import SETTINGS
from hsdash.web.view import open_view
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
        ("beta0=9", "Contagion (beta0): “9” is out of range. Enter a number from 0.002 to 5."),
        ("beta0=", "Contagion (beta0): it is empty. Enter a number from 0.002 to 5."),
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


def test_random_links_never_raise():
    rng = random.Random(2)
    pieces = [*KEYS, "v", "=", "=", "&", "&", "1", "0.5", "%", "%ff", "%00", "+", ";", "é", "[]", "1e9", "²"]
    for _ in range(5000):
        link = read_link("".join(rng.choices(pieces, k=rng.randint(0, 12))))
        assert read_link(write_link(link.scenario)).scenario == link.scenario
        assert all(str(problem).isprintable() for problem in link.problems)


MANGLED = [
    "v=1&amp;model=conserving&amp;beta0=0.36",
    "v=1&amp;amp;model=conserving&AMP%3Bbeta0=0.36",
    "v=1&#038;model=conserving&#x26;beta0=0.36",
    "v%3D1%26model%3Dconserving%26beta0%3D0.36",
    "ref%3Dx%26model%3Dconserving%26beta0%3D0.36).",
    "v=1&model=conserving&beta0=0.36?utm_source=mail",
    *(
        f"v=1&model=conserving&beta0=0.36{end}"
        for end in (".", ")", ").", ",", "%3E", "%E2%80%9D", "。", "**")
    ),
    *(f"v=1&beta0=0.36&model=conserving{end}" for end in (".", "]", "!", "&.", "&fbclid=x).")),
]


@pytest.mark.parametrize("query", MANGLED)
def test_a_link_opens_as_meant_after_mail_or_a_sentence_has_had_it(query):
    link = read_link(query)
    assert (link.scenario, link.problems) == (Scenario("conserving").changed({"beta0": 0.36}), [])


@pytest.mark.parametrize("query", ["b=0.3...", "b=0.3%E2%80%A6", "b=0.3.&", "b=0.3)&a=1", "b=."])
def test_a_value_that_was_cut_short_or_mistyped_is_not_mended(query):
    assert [problem.field for problem in read_link(query).problems] == ["b"]


@pytest.mark.parametrize(
    "field",
    [
        *("utm_source=mail", "fbclid=x", "_hsenc=p2A", "_hsmi=2", "mkt_tok=MTM4", "gad_source=1", "ref=1"),
        *("ref=newsletter", "s=20", "t=5", "si=abc", "mode=dark", "_ga=2.1", "id=7", "source=2", "from=a"),
        *("lang=de", "mc_cid=12", "trk=x", "ocid=3", "share=1", "amp", "page=2", "type=3", "ref=a&ref=b"),
    ],
)
def test_a_key_that_looks_like_no_input_is_ignored(field):
    view = open_view(f"v=1&b=0.37&{field}", SETTINGS)
    assert (view.scenario.changes(), view.problems) == ({"b": 0.37}, [])


@pytest.mark.parametrize(
    ("field", "meant"),
    [
        *(("Beta0=x", "beta0"), ("beta=0.4", "beta0"), ("bata0=0.4", "beta0"), ("gammar=0.2", "gamma_r")),
        *(("tax=0.1", "tau"), ("modle=conserving", "model"), ("ch=3", "c_H"), ("A=2", "a"), ("pi=2", "phi")),
        *(
            ("contagion=0.4", "beta0"),
            ("%CF%84=0.1", "tau"),
            ("c_V=3", "c_I"),
            ("eta0=0.4", "beta0"),
            ("shok=0.2", "shock"),
            ("c7=v%3D1", "c1"),
        ),
    ],
)
def test_a_key_that_looks_misspelt_is_named(field, meant):
    (problem,) = open_view(f"v=1&{field}", SETTINGS).problems
    assert str(problem).endswith(f"Did you mean {meant}?")


@pytest.mark.parametrize(
    "query",
    [
        "v=1&b=1&n1=A&c1=v=1&beta0=0.5&b=0.3&n2=B&c2=v=1",
        "v=1&b=1&n1=A&c1=v%3D1&beta0%3D0.5&b%3D0.3&n2=B&c2=v%3D1",
        "v=1&amp;b=1&amp;n1=A&amp;n2=B&amp;c2=v=1&amp;c1=v=1&amp;beta0=0.5&amp;ref=x&amp;b=0.3).",
    ],
)
def test_a_link_decoded_once_warns_and_each_scenario_keeps_its_own_inputs(query):
    view = open_view(query, SETTINGS)
    assert view.scenario.changes() == {"b": 1}
    assert view.fields == {"n1": "A", "c1": "v=1&beta0=0.5&b=0.3", "n2": "B", "c2": "v=1"}
    assert [(type(problem), problem.field) for problem in view.problems] == [(Mended, "c1")]


def test_an_input_added_by_hand_after_a_whole_scenario_is_the_current_ones():
    view = open_view("v=1&c1=v%3D1%26b%3D1&beta0=0.5", SETTINGS)
    assert (view.scenario.changes(), view.fields, view.problems) == ({"beta0": 0.5}, {"c1": "v=1&b=1"}, [])


@pytest.mark.parametrize("name", ["Plan (B)", "Why?x=1", "Ltd.", "R&amp;D", "a) b!", "100%", "v=1&b=2"])
def test_a_name_at_the_end_of_a_link_keeps_its_own_punctuation(name):
    query = write_link(Scenario(), pin_name=name)
    assert open_view(query, SETTINGS).fields == open_view(f"{query}).", SETTINGS).fields == {"pin_name": name}
