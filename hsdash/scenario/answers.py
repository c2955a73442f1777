"""What a person can say of their platform, turned into inputs.

A spreader earns the platform a·P0·unit_value a year unamplified, and a victim costs society c_H·unit_value.
"""

from dataclasses import replace

from hsdash.errors import InputError, quoted
from hsdash.language.normal_forms import in_latin_digits
from hsdash.language.phrases import NO_WORDS, Phrase, say, say_count
from hsdash.model.parameters import INPUTS, Input
from hsdash.scenario.amounts import read_amount, spaced_out
from hsdash.scenario.case import UNIT_VALUE, Source
from hsdash.scenario.numbers import number_text, percent_text, read_number, refusal
from hsdash.scenario.scenario import Scenario
from hsdash.scenario.typed import percent_or_fraction, which_share

EARNINGS, VICTIM_COST = Phrase("What a spreader earns the platform"), Phrase("What a victim costs society")
LEVEL = Input("level", Phrase("Share of users who spread hate today"), "", NO_WORDS, None, 1e-7, 1, 1e-4)
# With the model unit this many times larger, a costly victim is back within the range of c_H.
RESCALINGS = (1, 2, 5, 10, 20, 50, 100)


def _tidy(value: float) -> float:
    return float(f"{value:.12g}")


def with_sources(scenario: Scenario, *added: Source, dropped: str = "") -> Scenario:
    """With these added to its record of sources, and without that of the input `dropped`."""
    kept = scenario.sources | {each.name: each for each in added}
    kept.pop(dropped, None)
    return replace(scenario, case=replace(scenario.case, from_data=tuple(kept.values())))


def _is_stated(scenario: Scenario, name: str) -> bool:
    return name in scenario.sources and scenario.sources[name].origin == "stated"


def earnings(scenario: Scenario) -> float | None:
    p, unit = scenario.parameters, scenario.case.unit_value
    return unit and _tidy(p.a * p.P0 * unit)


def victim_cost(scenario: Scenario) -> float | None:
    unit = scenario.case.unit_value
    return unit and _tidy(scenario.parameters.c_H * unit)


def knows_victim_cost(scenario: Scenario) -> bool:
    return scenario.case.unit_value is not None and _is_stated(scenario, "c_H")


def knows_earnings(scenario: Scenario) -> bool:
    """Unless the value of a unit comes from a victim's cost alone."""
    is_set = scenario.case.unit_value is not None
    return is_set and (_is_stated(scenario, UNIT_VALUE.name) or not knows_victim_cost(scenario))


def _rescaled(scenario: Scenario, unit: float, c_H: float, times: int) -> dict[str, float]:
    """The same game, with all money counted in a larger unit."""
    p = scenario.parameters
    smaller = {"a": p.a, "b": p.b, "c_I": p.c_I, "c_H": c_H} | (
        {} if scenario.tau is None else {"tau": scenario.tau}
    )
    changes = {name: _tidy(value / times) for name, value in smaller.items()}
    return changes | {"alpha": _tidy(p.alpha * times), UNIT_VALUE.name: _tidy(unit * times)}


def _with_both(scenario: Scenario, unit: float, cost: float, field: str) -> Scenario:
    most = 0.0
    for times in RESCALINGS:
        changes = _rescaled(scenario, unit, cost / unit, times)
        changed, problems = scenario.attempt(changes)
        if not problems:
            return with_sources(
                changed, *(Source(name, "stated", changes[name]) for name in (UNIT_VALUE.name, "c_H"))
            )
        if all(problem.field == "c_H" for problem in problems):
            most = INPUTS["c_H"].high * unit * times
    raise InputError(
        say(
            "What a victim costs society: beside what a spreader earns, the model can hold a cost of "
            "{most} at the most. Lower the cost, or raise the earnings.",
            most=spaced_out(_tidy(most)),
        ),
        field,
    )


def _money(scenario: Scenario, text: str, title: str, field: str) -> tuple[Scenario, float]:
    amount = read_amount(text, title, field)
    low, high = 1e-4, 1e9
    if not low <= amount.value <= high:
        raise InputError(
            say(
                "{title}: {text} is out of range. Enter an amount from {low} to {high}.",
                title=title,
                text=quoted(text),
                low=spaced_out(low),
                high=spaced_out(high),
            ),
            field,
        )
    return replace(scenario, case=scenario.case.in_currency(amount.currency, title, field)), amount.value


def with_earnings(scenario: Scenario, text: str) -> Scenario:
    """A victim's cost, once stated, stays what it was in money."""
    p, cost = scenario.parameters, victim_cost(scenario) if knows_victim_cost(scenario) else None
    if not text.strip():
        return (
            with_sources(scenario, dropped=UNIT_VALUE.name)
            if cost
            else with_sources(scenario.changed({UNIT_VALUE.name: None}))
        )
    scenario, earned = _money(scenario, text, EARNINGS.text, "earnings")
    if not p.a * p.P0:
        raise InputError(
            say(
                "What a spreader earns the platform: in this scenario a spreader earns nothing "
                "unamplified. First raise Engagement revenue (a) and Baseline engagement (P₀) above 0."
            ),
            "earnings",
        )
    unit = _tidy(earned / (p.a * p.P0))
    if cost:
        return _with_both(scenario, unit, cost, "earnings")
    return with_sources(scenario.changed({UNIT_VALUE.name: unit}), Source(UNIT_VALUE.name, "stated", unit))


def with_victim_cost(scenario: Scenario, text: str) -> Scenario:
    """By itself it sets only the value of a unit. With the earnings, it also sets c_H."""
    unit = scenario.case.unit_value if knows_earnings(scenario) else None
    if not text.strip():
        cleared = {"c_H": INPUTS["c_H"].usual} if unit else {UNIT_VALUE.name: None}
        return with_sources(scenario.changed(cleared), dropped="c_H")
    scenario, cost = _money(scenario, text, VICTIM_COST.text, "victim_cost")
    if unit:
        return _with_both(scenario, unit, cost, "victim_cost")
    c_H = scenario.parameters.c_H or INPUTS["c_H"].usual
    return with_sources(
        scenario.changed({"c_H": c_H, UNIT_VALUE.name: _tidy(cost / c_H)}), Source("c_H", "stated", c_H)
    )


def _bare_percent(spec: Input, text: str, value: float) -> float:
    """A bare 0.4 could be a fraction too, so it gets a Question."""
    if 0 < value < max(1, spec.high):
        raise percent_or_fraction(spec, text, value)
    return read_number(spec, f"{number_text(value)}%")


def _roughly(share: float) -> str:
    return percent_text(float(f"{share:.3g}"))


def _share_of_users(spec: Input, text: str, people: float, users: float | None) -> float:
    if users is None:
        raise InputError(
            say("{title}: give a percentage, or first give the number of users.", title=spec.title), spec.name
        )
    share = _tidy(people / users)
    if not spec.low <= share <= spec.high:
        raise refusal(spec, say("{text} is {share} of the users.", text=quoted(text), share=_roughly(share)))
    return share


def read_as_people(people: float, share: float) -> str:
    return say_count(
        "It was read as {count:,.12g} person, or {share} of the users.",
        "It was read as {count:,.12g} people, or {share} of the users.",
        people,
        share=_roughly(share),
    )


def _as_people(people: float, share: float) -> str:
    return say_count(
        "{count:,.12g} person, or {share} of the users",
        "{count:,.12g} people, or {share} of the users",
        people,
        share=_roughly(share),
    )


def head_count(name: str, text: str, users: float | None) -> float | None:
    """The number of people that today's level is given as, if it is. It asks if a percentage fits as well."""
    spec = INPUTS[name]
    if name != "today_level" or "%" in in_latin_digits(text):
        return None
    value = read_amount(text, spec.title.text, name).value
    if value > 100:
        return value
    if users is None or not value.is_integer() or not spec.low <= value / users <= spec.high:
        return None
    if value / 100 > spec.high or users == 100:
        return value
    percent, share = percent_text(value / 100), _tidy(value / users)
    raise which_share(spec, text, {percent: percent, percent_text(share): _as_people(value, share)})


def read_share(name: str, text: str, users: float | None = None) -> float:
    """One of today's figures, as a percentage. The level can be a number of people too."""
    spec = INPUTS[name]
    if "%" in in_latin_digits(text):
        return read_number(spec, text)
    value, currency = read_amount(text, spec.title.text, name)
    if currency:
        raise refusal(spec, say("{text} is money, not a share.", text=quoted(text)))
    if head_count(name, text, users):
        return _share_of_users(spec, text, value, users)
    return _bare_percent(spec, text, value)
