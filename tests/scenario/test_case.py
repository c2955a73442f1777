import pytest

import hsdash
from hsdash.errors import InputError, Question
from hsdash.scenario import answers
from hsdash.scenario.amounts import read_amount, typeable
from hsdash.scenario.case import Case
from hsdash.scenario.files import json_file, read_file
from hsdash.scenario.files.table import write_table
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.named import NamedScenario
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import solve_scenario
from hsdash.tables import delimited
from hsdash.web.requests.results_workbook import results_workbook

STEADY = Scenario("conserving")


@pytest.mark.parametrize(
    ("text", "value", "currency"),
    [
        ("50m", 5e7, None),
        ("50 M", 5e7, None),
        ("2,5 Mio.", 2.5e6, None),
        ("1.2bn", 1.2e9, None),
        ("75k", 75e3, None),
        ("50 000 000", 5e7, None),
        ("50\u202f000", 5e4, None),
        ("50,000,000", 5e7, None),
        ("50.000.000", 5e7, None),
        ("1'200.50", 1200.5, None),
        ("5,00,00,000", 5e7, None),
        ("5e7", 5e7, None),
        ("0,125", 0.125, None),
        ("€1.200,50", 1200.5, "€"),
        ("$1,200.50", 1200.5, "$"),
        ("1 200 EUR", 1200, "eur"),
        ("US$ 3 million", 3e6, "us$"),
        ("CHF 50.-", 50, "chf"),
        ("۵۰", 50, None),
    ],
)
def test_an_amount_is_read_as_people_type_it(text, value, currency):
    assert read_amount(text, "Cost", "cost") == (value, currency)


@pytest.mark.parametrize(
    ("text", "values"), [("1,200", [1.2, 1200]), ("€1.234", [1.234, 1234]), ("1.200m", [1.2e6, 1.2e9])]
)
def test_an_ambiguous_amount_is_asked_about_and_each_choice_is_clear(text, values):
    with pytest.raises(Question) as raised:
        read_amount(text, "Cost", "cost")
    assert [read_amount(choice, "Cost", "cost").value for choice in raised.value.choices] == values


def test_people_come_whole_so_their_thousands_are_clear():
    assert {STEADY.changed({"users": text}).case.users for text in ("1,200", "1.200", "1 200")} == {1200}


@pytest.mark.parametrize("value", [1.234, 1234, 12.5, 0.125, 999.999, 1234567.891])
def test_a_shown_amount_can_be_typed_back(value):
    assert read_amount(typeable(value), "Cost", "cost").value == value


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"users": "lots"}, "Number of users (users): “lots” is not an amount"),
        ({"users": "1,2,3"}, "is not an amount"),
        ({"users": "5 m k"}, "is not an amount"),
        ({"users": "-5"}, "out of range"),
        ({"users": "1e999"}, "out of range"),
        ({"users": "2.5"}, "not a whole number"),
        ({"users": "€50"}, "is money"),
        ({"unit_value": 0}, "out of range"),
        ({"unit_value": "1.200"}, "ambiguous"),
        ({"currency": "<b>"}, "is unknown"),
        ({"currency": "EUR", "unit_value": "£5"}, "in GBP, but the currency is EUR"),
        ({"from_data": "beta0 guessed 1"}, "not as hsdash writes it"),
        ({"from_data": "beta0 at_least 0.3"}, "not as hsdash writes it"),
        ({"from_data": "beta0 fitted 0.3 0.1 0.1 0.05 -2"}, "not as hsdash writes it"),
        ({"from_data": "beta0 matched 0.3"}, "not as hsdash writes it"),
    ],
)
def test_a_bad_field_is_named(changes, said):
    with pytest.raises(InputError) as raised:
        STEADY.changed(changes)
    assert said in str(raised.value) and raised.value.field in changes


def test_a_dollar_sign_is_the_chosen_dollar():
    assert STEADY.changed({"currency": "CAD", "unit_value": "$5"}).case == Case(None, 5, "CAD")


@pytest.mark.parametrize("unit", [1.234, 1200, 100 / 3, 1e-6])
def test_the_case_travels_in_links_and_every_kind_of_file(unit):
    sources = "beta0 fitted 2.5 0.1, c_H stated 5"
    scenario = STEADY.changed(
        {"beta0": 2.5, "users": 5e7, "unit_value": unit, "currency": "chf", "from_data": sources}
    )
    named = [NamedScenario("Ours", scenario)]
    assert list(scenario.sources) == ["beta0", "c_H"]
    assert read_link(write_link(scenario)).scenario == scenario
    for content in (json_file.write(named), delimited.write(write_table(named)), results_workbook(named)):
        assert read_file(content).scenarios == named


def test_an_older_table_with_remarks_under_these_words_still_opens():
    found = read_file(b"name,b,Users,Currency,user group\nOne,0.3,teenagers,whatever applies,all")
    assert found.scenarios[0].scenario == Scenario().changed({"b": 0.3})
    assert "“Users”, “Currency”, “user group”" in found.warnings[0]
    assert read_link("b=0.3&user_id=17&uid=4").problems == []


def test_a_changed_input_is_an_assumption_again():
    scenario = STEADY.changed({"beta0": 0.2, "from_data": "beta0 matched 0.2 0.01"})
    assert list(scenario.sources) == ["beta0"] and not scenario.changed({"beta0": 0.21}).sources


def test_both_sums_give_one_scenario_in_either_order():
    one = answers.with_victim_cost(answers.with_earnings(STEADY, "€50"), "1 200")
    other = answers.with_earnings(answers.with_victim_cost(STEADY, "€1 200"), "50")
    for scenario in (one, other):
        assert (scenario.case.unit_value, scenario.parameters.c_H, scenario.case.currency) == (100, 12, "EUR")
    assert answers.victim_cost(answers.with_earnings(one, "80")) == 1200


def test_one_sum_alone_changes_no_decision_and_clearing_both_leaves_no_money():
    for scenario in (answers.with_earnings(STEADY, "50"), answers.with_victim_cost(STEADY, "500")):
        assert (scenario.parameters, scenario.case.unit_value) == (STEADY.parameters, 100)
    both = answers.with_victim_cost(answers.with_earnings(STEADY, "50"), "1200")
    assert answers.with_earnings(answers.with_victim_cost(both, ""), "") == STEADY
    assert answers.with_victim_cost(answers.with_earnings(both, ""), "").case == Case()


def test_a_costly_victim_rescales_the_unit_and_changes_no_result():
    start = answers.with_earnings(
        STEADY.changed({"users": 1e6, "alpha": 2, "c_I": 0, "theta": 0.001, "tau": 0.01}), "50"
    )
    large = answers.with_victim_cost(start, "10 000")
    assert (answers.earnings(large), answers.victim_cost(large), large.case.unit_value) == (50, 10_000, 500)
    # The same game, unchecked, with c_H beyond its range.
    plain = Scenario(
        "conserving", type(start.parameters)(**start.parameters.values() | {"c_H": 100}), 0.01, start.case
    )
    for policy in ("optimum", "chosen"):
        ours, theirs = (vars(solve_scenario(each).policies[policy].real) for each in (large, plain))
        assert ours == pytest.approx(theirs, rel=1e-6)
    with pytest.raises(InputError, match="a cost of 25 000 at the most"):
        answers.with_victim_cost(start, "1m")


def test_a_level_is_a_percentage_or_a_count_and_a_bare_fraction_is_asked_about():
    assert [answers.read_share("today_level", text, 5e7) for text in ("0,4 %", "2", "200k")] == [
        0.004,
        0.02,
        0.004,
    ]
    with pytest.raises(Question) as raised:
        answers.read_share("today_level", "0.4")
    assert list(raised.value.choices) == ["0.4%", "40%"]
    with pytest.raises(InputError, match=r"“40m” is 80% of the users\. Enter a number from 0\.001% to 50%"):
        answers.read_share("today_level", "40m", 5e7)


def test_the_other_shares_of_today_are_asked_about_wherever_a_fraction_could_be_meant():
    assert [answers.read_share("today_boost", text) for text in ("20", "150 %", "2")] == [0.2, 1.5, 0.02]
    with pytest.raises(Question) as raised:
        answers.read_share("today_boost", "1.5")
    assert list(raised.value.choices) == ["1.5%", "150%"]
    assert answers.read_share("today_outside", "0") == 0


def test_real_terms_at_table_1():
    real = hsdash.solve("conserving", users="50m", unit_value=100).real
    free, best = real.laissez_faire, real.optimum
    ours = [free.spreaders, best.spreaders, free.harm - best.harm, best.tax_per_percent]
    assert ours == pytest.approx([1.33e6, 1.05e6, 55.6e6, 1.78e6], rel=4e-3)


def test_nothing_is_invented(cli):
    assert "real" not in hsdash.solve().to_dict() and hsdash.solve(unit_value=100).real is None
    assert hsdash.solve(users=1000).real.optimum.harm is None
    assert "a year" not in cli("solve", "--set", "users=50m")[1] and "million" not in cli("solve")[1]
    said = " ".join(
        cli("solve", "--model", "conserving", "--set", "users=50m", "--set", "unit_value=€100")[1].split()
    )
    assert "about 1.33 million spread hate" in said and "€56 million a year" in said
