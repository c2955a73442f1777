"""What is typed into a box is read as its writer meant it, or asked about."""

from base64 import b64encode

import pytest

from hsdash.language.catalogues import load
from hsdash.language.current import speaking
from hsdash.web.pages.stress import SIZE_SETTINGS
from hsdash.words.amounts import money
from tests.web.test_case import said


def answered(call, name, text, language="en", query=""):
    return call("answer", language=language, query=query, details={"name": name, "of": "limit", "text": text})


def checked(call, name, text, language="en"):
    return call("check", language=language, details={"name": name, "text": text})


@pytest.mark.parametrize(
    ("language", "text", "value"),
    [
        ("de", "50,- €", 50),
        ("de", "€ 50,–", 50),
        ("de", "1.200,-", 1200),
        ("en", "1.200,-- EUR", 1200),
        ("de", "850 Tausend", 850e3),
        ("de", "50 Mill.", 50e6),
        ("de", "2 Mia. €", 2e9),
        ("de", "1,2 TEUR", 1200),
        ("de", "1.200 T€", 1.2e6),
        ("en", "3 MEUR", 3e6),
        ("fr", "2,5 millions d’euros", 2.5e6),
        ("fr", "850 mille", 850e3),
        ("es", "2 millones de euros", 2e6),
        ("it", "850mila", 850e3),
        ("it", "3 milioni di euro", 3e6),
    ],
)
def test_a_sum_is_read_as_its_language_writes_it(call, language, text, value):
    assert float(answered(call, "cost", text, language)["changes"]["cost_limit"]) == value


@pytest.mark.parametrize("word", ["Prozent", "percent", "per cent", "pour cent", "por ciento", "per cento"])
def test_percent_can_be_a_word_in_every_box(call, word):
    assert answered(call, "level", f"0,4 {word}", "de")["changes"]["today_level"] == "0.004"
    for name in ("hidden", "today_outside"):
        assert checked(call, name, f"40 {word}", "fr")["scenario"][name] == "0.4"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("users", "1 Billion"),
        ("earnings", "5 Mrd. Dinge"),
        ("level", "90 Prozent"),
        ("outside", "99"),
        ("cost", "1.200 x"),
    ],
)
def test_an_answers_error_quotes_what_was_typed(call, name, text):
    assert f"„{text}“" in answered(call, name, text, "de")["error"]


@pytest.mark.parametrize(("name", "text"), [("size_limit", "150"), ("b", "9,000"), ("hidden", "300 Prozent")])
def test_a_sliders_error_quotes_what_was_typed(call, name, text):
    assert f"„{text}“" in checked(call, name, text, "de")["problems"][0]["message"]


def test_a_level_that_could_be_people_or_a_percentage_is_asked_about(call):
    asked = answered(call, "level", "50", query="users=2000")
    assert asked["choices"] == [["50%", "50%"], ["2.5%", "50 people, or 2.5% of the users"]]
    only_people = answered(call, "level", "60", query="users=2000")
    assert only_people["changes"]["today_level"] == "0.03" and "read as 60 people" in only_people["notice"]
    only_percent = answered(call, "level", "2", query="users=45000000")
    assert (only_percent["changes"]["today_level"], only_percent["notice"]) == ("0.02", "")


@pytest.mark.parametrize(
    ("name", "text"), [("level", "€500"), ("level", "5 EUR"), ("outside", "$20"), ("speed_up", "£30")]
)
def test_money_is_no_share(call, name, text):
    assert f"“{text}” is money, not a share" in answered(call, name, text, query="users=2000")["error"]


@pytest.mark.parametrize("setting", SIZE_SETTINGS.values(), ids=SIZE_SETTINGS)
def test_a_number_means_the_same_in_every_stress_test(call, setting):
    size = min(0.9, setting.spec.high) if setting.spec.low < 0.9 else 2
    for text in (f"{size:g}", f"{100 * size:g}%"):
        assert float(checked(call, setting.name, text)["settings"][setting.name]) == size


def test_a_box_of_percentages_asks_about_what_looks_like_a_fraction(call):
    assert [text for text, _ in checked(call, "size_limit", "0.9")["choices"]] == ["0.9%", "90%"]
    assert [text for text, _ in checked(call, "size_fine", "2")["choices"]] == ["2%", "200%"]
    read = [checked(call, "size_limit", text)["scenario"]["size_limit"] for text in ("0.9%", "90", "1", "0")]
    assert read == ["0.009", "0.9", "0.01", "0"]


def test_a_sum_with_decimals_has_its_currencys_cents():
    assert [money(12.5, "EUR"), money(0.035, "EUR"), money(12, "EUR"), money(12.5, "JPY")] == [
        "€12.50",
        "€0.035",
        "€12",
        "¥12.5",
    ]
    with speaking(load("de")):
        assert money(12.5, "EUR") == "12,50\u00a0€"


@pytest.mark.parametrize("field", ["c1=garbage", "c2=", "pin=page%3Dhome", "c1=https%3A%2F%2Fexample.org"])
def test_an_inner_link_that_holds_no_scenario_is_named_and_left_out(call, field):
    reply = call("read", query=f"v=1&{field}")
    assert "is not a scenario’s link" in reply["problems"][0]["message"] and reply["settings"] == {}


def test_a_name_without_its_scenario_is_said(call):
    assert "names “Mine” but holds no scenario" in said(call("render", page="compare", query="v=1&n1=Mine"))


@pytest.mark.parametrize("current", ["Current", "Aktuell"])
def test_an_older_workbooks_current_twin_is_imported_once(call, current):
    def imported(rows):
        content = b64encode(f"name,b\n{rows}".encode()).decode()
        return call("import", details={"content": content})

    twins = imported(f"{current},0.3\nA,0.4\nB,0.3")
    assert [each["name"] for each in twins["scenarios"]] == ["A", "B"] and "repeats" in twins["warnings"][-1]
    assert len(imported(f"{current},0.5\nA,0.3\nB,0.3")["scenarios"]) == 3
