"""Which inputs came from data, and which are still assumptions."""

from hsdash.errors import quoted
from hsdash.language.current import local
from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.parameters import INPUTS, TODAY
from hsdash.scenario.answers import earnings, victim_cost
from hsdash.scenario.case import UNIT_VALUE, Credit, Origin, Source
from hsdash.scenario.numbers import percent_text
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import Solved
from hsdash.words.amounts import money
from hsdash.words.match import level_text
from hsdash.words.numbers import listed, significant
from hsdash.words.ranges import interval_text

# A matched level that has since moved by more than this share no longer holds.
DRIFTED = 0.02
LEVELS: dict[Origin, Phrase] = {
    "people": Phrase("That is the last level of a time series of shares of people."),
    "posts": Phrase(
        "That is the last share of posts in a time series, assumed to be the share of people too."
    ),
    "views": Phrase(
        "That is the last share of views in a time series, assumed to be the share of people too."
    ),
    "simulated": Phrase("That is the last level of a simulated example, not of real data."),
}


def _titles(names: list[str]) -> str:
    return listed([INPUTS[name].label for name in names])


def _in_use(scenario: Scenario) -> dict[str, Source]:
    """But for today's figures. A value that those have set aside stands behind nothing."""
    idle = (*TODAY, *scenario.derived_inputs)
    return {name: each for name, each in scenario.sources.items() if name not in idle}


def _is_still_matched(solved: Solved, source: Source) -> bool:
    level = source.detail or 0
    return source.origin == "matched" and abs(solved.untaxed.outcome.I - level) <= DRIFTED * level


def is_illustration(scenario: Scenario) -> bool:
    example = PRESETS["platform"].scenario
    return (scenario.parameters, scenario.case.texts()) == (example.parameters, example.case.texts())


def _within_bound(scenario: Scenario, least: float) -> str:
    share, own = percent_text(least), scenario.parameters.today_outside
    if own == least:
        return say("That is the least that a time series allows, so the cut may be smaller.")
    how = say("That is assumed.") if own is None else say("That was stated.")
    if scenario.parameters.value("today_outside") < least:
        return joined(how, say("A time series says otherwise: at least {least}.", least=share))
    return joined(how, say("A time series says only that it is at least {least}.", least=share))


def _level_origin(scenario: Scenario) -> Origin | None:
    source = scenario.sources.get("today_level")
    return source.origin if source and source.origin in LEVELS else None


def _today_origin(scenario: Scenario, name: str) -> str:
    if name == "today_level" and (origin := _level_origin(scenario)):
        return LEVELS[origin].text
    if name == "today_outside" and scenario.least_outside:
        return _within_bound(scenario, scenario.least_outside)
    if name not in scenario.parameters.today:
        return say("That is assumed.")
    return say("That is illustrative.") if is_illustration(scenario) else say("That was stated.")


def _fitted(solved: Solved, source: Source) -> str:
    if source.name in solved.withdrawn:
        R0s = [significant(each, 3) for each in (source.R0 or 0, solved.untaxed.outcome.R0)]
        if source.R0 and R0s[0] != R0s[1]:
            return say(
                "It gave a fitted R₀ of {fitted}, but other changes have since made that {now}. It is an "
                "assumption.",
                fitted=R0s[0],
                now=R0s[1],
            )
        return say("It was fitted with other inputs than these, so it is an assumption.")
    if source.origin == "simulated":
        return say("Fitted to a simulated example, not to real data.")
    if source.spread is None:
        return say("Fitted to a time series.")
    interval = interval_text(source.arms)
    if source.name != "beta0":
        return say("Fitted to a time series, with an interval of {interval}.", interval=interval)
    if source.R0 is None:
        return say("Set from a time series. Its R₀ was not recorded, and other changes may have moved it.")
    return say("Set to give the R₀ of a time series, which has an interval of {interval}.", interval=interval)


def _origin(solved: Solved, source: Source) -> str:
    scenario, currency = solved.scenario, solved.scenario.case.currency
    if source.is_fitted:
        return _fitted(solved, source)
    level, now = source.detail or 0, solved.untaxed.outcome.I
    if source.origin == "nearest":
        return say(
            "No value gave a level of {level}, and this one gives {now}. It is an assumption.",
            level=level_text(level),
            now=level_text(now),
        )
    if source.origin == "matched":
        if _is_still_matched(solved, source):
            return say("Matched to today’s level of {level}.", level=level_text(level))
        return say(
            "Matched to a level of {level}, but other changes have since made that {now}.",
            level=level_text(level),
            now=level_text(now),
        )
    if source.name == UNIT_VALUE.name:
        return say(
            "From the sums given. With these inputs, a spreader earns the platform {sum} a year.",
            sum=money(earnings(scenario) or 0, currency, digits=6),
        )
    if source.name == "c_H" and scenario.case.unit_value:
        return say(
            "From the sums given. With these inputs, a victim costs society {sum} a year.",
            sum=money(victim_cost(scenario) or 0, currency, digits=6),
        )
    return say("That was stated.")


def _credit_text(credit: Credit) -> str:
    column, first, last = quoted(credit.column), credit.first, credit.last
    if credit.is_dated:
        return say("The data are {column}, from {first} to {last}.", column=column, first=first, last=last)
    return say(
        "The data are {column}, at the times {first} to {last}.",
        column=column,
        first=local(first),
        last=local(last),
    )


def _credits(scenario: Scenario, names: list[str]) -> dict[str, str]:
    """By input, the series behind it. Each series is named once, at its first input."""
    first_input: dict[Credit, str] = {}
    for name in names:
        if (source := scenario.sources.get(name)) and source.credit:
            first_input.setdefault(source.credit, name)
    return {name: _credit_text(credit) for credit, name in first_input.items()}


def source_rows(solved: Solved) -> list[list[str]]:
    """Each input that is no assumption: its label, its value and its origin. It needs `conserving`."""
    scenario, specs = solved.scenario, INPUTS | {UNIT_VALUE.name: UNIT_VALUE}
    sources = [each for each in _in_use(scenario).values() if each.name in specs]
    if (unit := scenario.case.unit_value) and not {UNIT_VALUE.name, "c_H"} & scenario.sources.keys():
        sources.append(Source(UNIT_VALUE.name, "stated", unit))  # in a link or a file
    today = TODAY if scenario.is_from_today else ()
    rows = {name: (percent_text(solved.p.value(name)), _today_origin(scenario, name)) for name in today}
    rows |= {each.name: (significant(each.value, 4), _origin(solved, each)) for each in sources}
    credits = _credits(scenario, list(rows))
    return [
        [specs[name].label, value, joined(origin, credits.get(name))]
        for name, (value, origin) in rows.items()
    ]


def _from_series(scenario: Scenario) -> str | None:
    """What a series gave of today's figures, which is never more than the level and one bound."""
    origin, is_bounded = _level_origin(scenario), scenario.least_outside is not None
    if origin is None:
        return (
            say("Data give only a least share from outside; all else is stated or assumed.")
            if is_bounded
            else None
        )
    if origin == "people" and is_bounded:
        return say("Data give today’s level and a least share from outside; all else is stated or assumed.")
    if origin == "people":
        return say("Data give today’s level; all else is stated or assumed.")
    if is_bounded:
        return say(
            "Data on posts or views, not on people, stand in for today’s level and give a least share from "
            "outside; all else is stated or assumed."
        )
    return say(
        "Data on posts or views, not on people, stand in for today’s level; all else is stated or assumed."
    )


def _age_of_level(scenario: Scenario) -> str | None:
    source = scenario.sources.get("today_level")
    if source is None or source.credit is None or not source.credit.is_dated:
        return None
    return say("The level is as of {last}, and is assumed to hold today.", last=source.credit.last)


def _from_today(scenario: Scenario, measured: list[str]) -> str:
    if not measured and (said := _from_series(scenario)):
        return said
    inputs = _titles([*scenario.parameters.today, *measured])
    if scenario.case.unit_value is None:
        return say(
            "This case gives {inputs}; every other input is assumed, or follows from that.", inputs=inputs
        )
    return say(
        "This case gives the value of money, and {inputs}; every other input is assumed, or follows from "
        "that.",
        inputs=inputs,
    )


def where_from(solved: Solved) -> str:
    """In brief. A match or a fit counts as data only while it still holds."""
    scenario = solved.scenario
    if is_illustration(scenario):
        return say("This platform is an illustration: none of its figures is measured.")
    sources = {name: each for name, each in _in_use(scenario).items() if name in INPUTS}
    fitted = {name for name, each in sources.items() if each.origin == "fitted"} - set(solved.withdrawn)
    measured = [name for name, each in sources.items() if name in fitted or _is_still_matched(solved, each)]
    simulated = [name for name, each in sources.items() if each.origin == "simulated"]
    if simulated := simulated + (["today_level"] if _level_origin(scenario) == "simulated" else []):
        inputs = _titles(simulated)
        return say(
            "A simulated example, and no real data, stands behind {inputs}, so this is an exercise.",
            inputs=inputs,
        )
    inputs, has_money = _titles(measured), scenario.case.unit_value is not None
    if scenario.is_from_today:
        return joined(_from_today(scenario, measured), _age_of_level(scenario))
    if measured and has_money:
        return say(
            "Data stand behind {inputs}, and the value of money was stated; every other input is an "
            "assumption.",
            inputs=inputs,
        )
    if measured:
        return say("Data stand behind {inputs}; every other input is an assumption.", inputs=inputs)
    if has_money:
        return say(
            "The value of money was stated for this case; every other input is an assumption, and none is "
            "measured."
        )
    if scenario.changes().keys() - {"tau"}:
        return say("No input comes from data: all are assumptions, some changed from the paper’s Table 1.")
    return say("No input comes from data: all are assumptions, based on the paper’s Table 1.")
