"""What the functions and commands need for a scenario that starts from today."""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress

from hsdash.errors import InputError
from hsdash.model.parameters import TODAY
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import AGREES_WITHIN, Impossible, Solved, solve_conserving, solve_scenario
from hsdash.words.today import REMEDIES, why_impossible


def _repeats(scenario: Scenario, name: str, given: object) -> bool:
    """Whether this is just what today's figures make that input, which can lie outside its range."""
    if name in scenario.derived_inputs and isinstance(solved := solve_scenario(scenario), Solved):
        with suppress(ValueError):
            return math.isclose(float(str(given)), solved.derived[name], rel_tol=AGREES_WITHIN)
    return False


def with_changes(base: Scenario, changes: Mapping[str, object]) -> Scenario:
    """As `Scenario.changed`, but a result's own `parameters` can always be given back."""
    scenario, problems = base.attempt(changes)
    for problem in problems:
        if not _repeats(scenario, problem.field, changes.get(problem.field)):
            raise problem
    return scenario


def refusal(impossible: Impossible) -> InputError:
    cause = impossible.flaw.cause
    field = "today_level" if cause == "ceiling" else REMEDIES[cause]
    names = dict.fromkeys(["today_level", REMEDIES[cause]])
    return InputError(f"No such today ({', '.join(names)}). {why_impossible(impossible)}", field)


def checked(scenario: Scenario) -> Scenario:
    """Raises InputError if its today cannot exist."""
    if scenario.is_from_today and isinstance(result := solve_scenario(scenario), Impossible):
        raise refusal(result)
    return scenario


def solved_conserving(scenario: Scenario) -> Solved:
    """With a constant population. Raises InputError if its today cannot exist."""
    if isinstance(solved := solve_conserving(scenario), Impossible):
        raise refusal(solved)
    return solved


def check_variable(scenario: Scenario, names: Iterable[str], field: str) -> None:
    """An analysis can vary today's figures or what follows from them, but never both."""
    for name in names:
        if name in scenario.derived_inputs:
            raise InputError(f"{name} follows from today’s figures. Use {', '.join(TODAY)} instead.", field)
        if name in TODAY and not scenario.parameters.is_from_today:
            raise InputError(f"{name} has no effect until today_level is set.", field)
