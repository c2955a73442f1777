"""Which inputs came from data, and which are still assumptions."""

from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.parameters import INPUTS, TODAY
from hsdash.scenario.answers import earnings, victim_cost
from hsdash.scenario.case import UNIT_VALUE, Origin, Source
from hsdash.scenario.numbers import percent_text
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import Solved
from hsdash.words.amounts import money
from hsdash.words.match import level_text
from hsdash.words.numbers import listed, percent, significant

# A matched level that has since moved by more than this share no longer holds.
DRIFTED = 0.02
LEVELS: dict[Origin, Phrase] = {
    "people": Phrase("That is the recent level of a time series of shares of people."),
    "posts": Phrase(
        "That is the recent share of posts in a time series, assumed to be the share of people too."
    ),
    "views": Phrase(
        "That is the recent share of views in a time series, assumed to be the share of people too."
    ),
    "simulated": Phrase("That is the recent level of a simulated example, not of real data."),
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


def _today_rows(solved: Solved) -> list[list[str]]:
    scenario = solved.scenario
    names = TODAY if scenario.is_from_today else ()
    return [
        [INPUTS[name].label, percent_text(solved.p.value(name)), _today_origin(scenario, name)]
        for name in names
    ]


def _origin(solved: Solved, source: Source) -> str:
    scenario, currency = solved.scenario, solved.scenario.case.currency
    if source.origin == "simulated":
        return say("Fitted to a simulated example, not to real data.")
    if source.origin == "fitted":
        if source.detail is None:
            return say("Fitted to a time series.")
        if source.name == "beta0":
            return say(
                "Set to give the R₀ of a time series, which is fitted to within ±{spread}.",
                spread=percent(source.detail),
            )
        return say("Fitted to a time series, to within ±{spread}.", spread=percent(source.detail))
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
            "From the sums given. A spreader earns the platform {sum} a year.",
            sum=money(earnings(scenario) or 0, currency, digits=6),
        )
    if source.name == "c_H" and scenario.case.unit_value:
        return say(
            "From the sums given. A victim costs society {sum} a year.",
            sum=money(victim_cost(scenario) or 0, currency, digits=6),
        )
    return say("That was stated.")


def source_rows(solved: Solved) -> list[list[str]]:
    """Each input that is no assumption: its label, its value and its origin. It needs `conserving`."""
    scenario, specs = solved.scenario, INPUTS | {UNIT_VALUE.name: UNIT_VALUE}
    sources = [each for each in _in_use(scenario).values() if each.name in specs]
    if (unit := scenario.case.unit_value) and not {UNIT_VALUE.name, "c_H"} & scenario.sources.keys():
        sources.append(Source(UNIT_VALUE.name, "stated", unit))  # in a link or a file
    rows = [[specs[each.name].label, significant(each.value, 4), _origin(solved, each)] for each in sources]
    return [*_today_rows(solved), *rows]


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
    """One sentence. A match counts as data only if it met its level, and still does."""
    scenario = solved.scenario
    if is_illustration(scenario):
        return say("This platform is an illustration: none of its figures is measured.")
    sources = {name: each for name, each in _in_use(scenario).items() if name in INPUTS}
    measured = [
        name for name, each in sources.items() if each.origin == "fitted" or _is_still_matched(solved, each)
    ]
    simulated = [name for name, each in sources.items() if each.origin == "simulated"]
    if simulated := simulated + (["today_level"] if _level_origin(scenario) == "simulated" else []):
        inputs = _titles(simulated)
        return say(
            "A simulated example, and no real data, stands behind {inputs}, so this is an exercise.",
            inputs=inputs,
        )
    inputs, has_money = _titles(measured), scenario.case.unit_value is not None
    if scenario.is_from_today:
        return _from_today(scenario, measured)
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


def fitted_note(spreads: dict[str, float], is_joint: bool) -> str:
    """If it `is_joint`, the spread of contagion is that of R₀."""
    labels = {name: INPUTS[name].label for name in spreads} | ({"beta0": "R₀"} if is_joint else {})
    spread_texts = listed([f"{labels[name]} ±{percent(spread)}" for name, spread in spreads.items()])
    if is_joint:
        return say(
            "These spreads come from the fit, and vary together as they do there: {spreads}.",
            spreads=spread_texts,
        )
    return say("These spreads come from the fit: {spreads}.", spreads=spread_texts)
