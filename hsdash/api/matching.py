"""A scenario with one input changed, so that its untaxed platform has a given share of spreaders."""

from dataclasses import replace
from typing import NamedTuple

from hsdash.api.given import Given
from hsdash.errors import UNKNOWN_INPUT, InputError, unknown
from hsdash.language.phrases import joined
from hsdash.scenario.answers import LEVEL
from hsdash.scenario.numbers import read_number
from hsdash.scenario.scenario import Scenario
from hsdash.solver.match import LevelMatch, fragility, match_level, with_match
from hsdash.solver.sensitivity import VARIABLE
from hsdash.solver.solution import GameResult
from hsdash.words.match import fragile_sentences, match_sentence, other_input


class Asked(NamedTuple):
    """A scenario to solve, and the match that led to it."""

    scenario: Scenario
    match: LevelMatch | None = None


def fragile_notes(result: GameResult) -> list[str]:
    fragile = fragility(result)
    return fragile_sentences(fragile) if fragile else []


def linked_level(given: Given) -> float | None:
    """The level that a link asks to match. Today's level comes first, as it does on the pages."""
    return None if given.scenario.parameters.is_from_today else given.numbers.get(LEVEL.name)


def matched(given: Given, level: object, by: str | None, keeps_reading: bool) -> Asked:
    """Under `conserving` unless a reading was asked for, since only there is a level a lasting one."""
    scenario, name = given.scenario, by or given.choices.get("match_by", "beta0")
    if name not in VARIABLE:
        raise unknown(UNKNOWN_INPUT, name, VARIABLE, "by")
    if not keeps_reading:
        scenario = scenario.as_conserving()
    if scenario.is_from_today:
        raise InputError("Match a level or set today_level, not both: each fixes the untaxed level.", "match")
    try:
        target = read_number(replace(LEVEL, name="I"), level)
    except InputError as problem:
        raise InputError(str(problem), "match") from None
    match = match_level(scenario, target, name)
    if match.miss:
        raise InputError(joined(match_sentence(match), other_input(match)), "match")
    return Asked(with_match(scenario, match), match)
