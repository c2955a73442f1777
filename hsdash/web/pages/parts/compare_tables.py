"""Several scenarios side by side, in tables."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from dash import html

from hsdash.language.phrases import joined, say
from hsdash.model.parameters import DERIVED, INPUTS
from hsdash.scenario.amounts import typeable
from hsdash.scenario.case import CASE_TITLES, Case
from hsdash.scenario.named import NamedScenario
from hsdash.scenario.numbers import exact_text
from hsdash.scenario.package import PACKAGE_TITLE
from hsdash.scenario.scenario import NOT_SET, READING_HEADING, READING_NAMES, Scenario
from hsdash.solver.comparison import Comparison
from hsdash.solver.effect import Effect, Role
from hsdash.solver.options import Longlist
from hsdash.solver.solution import Breakdown, GameResult, Solved, solve_conserving
from hsdash.web.component import Content
from hsdash.web.pieces import fold, note, table
from hsdash.words import options as option_words
from hsdash.words.numbers import (
    POLICY_NAMES,
    outcome_cells,
    outcome_headings,
    signed_percent,
)
from hsdash.words.option_costs import package_settings
from hsdash.words.readings import share_of, shares_note
from hsdash.words.real import real_cells, real_headings
from hsdash.words.today import derived_texts


class Measures(NamedTuple):
    """The rows of a table of outcomes, and how one tax fills them."""

    headings: list[str]
    cells: Callable[[Effect], list[str]]


def _case_cells(case: Case) -> dict[str, str]:
    return case.words() | {name: typeable(value) for name, value in case.amounts().items()}


def _stated(scenario: Scenario) -> dict[str, float]:
    """Without what today's figures take the place of."""
    return {name: value for name, value in scenario.inputs().items() if name not in scenario.derived_inputs}


def _derived(found: Comparison) -> Content:
    pairs = zip(found.names, found.results, strict=True)
    texts = [(name, derived_texts(result)) for name, result in pairs if result.scenario.is_from_today]
    rows = [[INPUTS[each].label, *(values[each] for _, values in texts)] for each in DERIVED]
    title = say("Derived from today’s figures")
    return table(title, [title, *(name for name, _ in texts)], rows, "even") if texts else None


def _differences(compared: Sequence[NamedScenario]) -> Content:
    inputs = [_stated(named.scenario) for named in compared]
    rows = [[READING_HEADING.text, *(READING_NAMES[named.scenario.model].text for named in compared)]]
    rows += [
        [spec.label, *(exact_text(each[name]) if name in each else NOT_SET.text for each in inputs)]
        for name, spec in INPUTS.items()
    ]
    cases = [_case_cells(named.scenario.case) for named in compared]
    rows += [
        [title.text, *(each.get(name, NOT_SET.text) for each in cases)] for name, title in CASE_TITLES.items()
    ]
    packages = [package_settings(named.scenario.package) for named in compared]
    rows += [[title, *(each[title] for each in packages)] for title in packages[0]]
    differing = [row for row in rows if len(set(row[1:])) > 1]
    headings = [say("Inputs that differ"), *(named.name for named in compared)]
    return table(headings[0], headings, differing, "even") if differing else note(say("No input differs."))


def _shares(compared: Sequence[NamedScenario]) -> Content:
    """What the tables' spreaders and victims are shares of, which can differ by scenario."""
    notes = {shares_note(named.scenario) for named in compared}
    if len(notes) == 1:
        return note(*notes)
    title = say("Spreaders and victims")
    row = [say("Measured as"), *(share_of(named.scenario) for named in compared)]
    return table(title, [title, *(named.name for named in compared)], [row], "even")


def _no_result(result: GameResult) -> str:
    return say("breaks down") if isinstance(result, Breakdown) else say("today cannot hold")


def _change(result: GameResult, policy: Role) -> str:
    if not isinstance(result, Solved):
        return _no_result(result)
    change = result.policies[policy].change_in_I if policy in result.policies else None
    return "–" if change is None else signed_percent(change)


def _column(result: GameResult, policy: Role, measures: Measures) -> list[str]:
    if isinstance(result, Solved) and (taxed := result.policies.get(policy)):
        cells = measures.cells(taxed)
    else:
        why = NOT_SET.text if isinstance(result, Solved) else _no_result(result)
        cells = [why, *"–" * (len(measures.headings) - 1)]
    other = "–" if result.scenario.is_from_today else _change(result.other_reading, policy)
    return [*cells, _change(result, policy), other]


def _outcomes(found: Comparison, policy: Role, measures: Measures) -> Content:
    changes = (
        [] if policy == "laissez_faire" else [say("Change in spreaders"), say("…under the other reading")]
    )
    if all(each.scenario.is_from_today for each in found.results):
        changes = changes[:1]
    columns = (_column(each, policy, measures) for each in found.results)
    rows = list(zip([*measures.headings, *changes], *columns, strict=False))
    title = html.Span(POLICY_NAMES[policy].text, className=f"policy {policy}")
    return table(POLICY_NAMES[policy].text, [title, *found.names], rows, "even")


def packages_table(compared: Sequence[NamedScenario]) -> Content:
    """Always under `conserving`, as on Options."""
    if not any(named.scenario.package.chosen for named in compared):
        return None

    def told(scenario: Scenario) -> str:
        if not isinstance(solved := solve_conserving(scenario), Solved):
            return _no_result(solved)
        found = Longlist(solved)
        if found.package is None:
            return NOT_SET.text
        return joined(option_words.in_package(found.package), option_words.package_headline(found.package))

    rows = [[named.name, told(named.scenario)] for named in compared]
    return table(PACKAGE_TITLE.text, [say("Name"), PACKAGE_TITLE.text], rows, "wordy even")


def side_by_side(compared: Sequence[NamedScenario], found: Comparison) -> list[Content]:
    """In people and money first, if every scenario has them."""
    has_rival = any(each.solved.has_rival for each in found.overlays)
    real = real_headings(*(each.scenario.case for each in found.results))
    has_own = any(named.scenario.tau is not None for named in compared)
    policies: list[Role] = ["optimum", "chosen", "laissez_faire"] if has_own else ["optimum", "laissez_faire"]
    in_money = bool(found.overlays) and all(each.solved.units.tax for each in found.overlays)
    beside = [] if in_money else real
    in_the_model = Measures(
        [*outcome_headings(has_rival), *map(str, beside)],
        lambda taxed: [*outcome_cells(taxed, has_rival), *real_cells(beside, taxed)],
    )
    tables = [
        _differences(compared),
        _derived(found),
        _shares(compared),
        *(_outcomes(found, policy, in_the_model) for policy in policies),
    ]
    if not in_money:
        return tables
    own = Measures(list(map(str, real)), partial(real_cells, real))
    return [
        *(_outcomes(found, policy, own) for policy in policies),
        fold(say("The inputs that differ, and the results in model units"), *tables),
    ]
