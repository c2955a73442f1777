"""Several scenarios side by side, in tables."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from dash import html

from hsdash.language.phrases import Phrase, labelled, say
from hsdash.model.parameters import DERIVED, INPUTS
from hsdash.scenario.amounts import typeable
from hsdash.scenario.case import CASE_TITLES, Case
from hsdash.scenario.numbers import exact_text
from hsdash.scenario.scenario import NOT_SET, READING_HEADING, READING_NAMES, Scenario
from hsdash.solver.comparison import Compared, Comparison
from hsdash.solver.effect import Effect
from hsdash.solver.solution import Breakdown, GameResult, Solved
from hsdash.web.component import Content
from hsdash.web.pieces import fold, note, table
from hsdash.words.numbers import POLICY_NAMES, outcome_cells, outcome_headings, signed_percent
from hsdash.words.option_costs import package_settings
from hsdash.words.options import DOING_NOTHING, size_text, title_of
from hsdash.words.readings import share_of, shares_note
from hsdash.words.real import real_cells, real_headings
from hsdash.words.today import derived_texts

OWN_POLICIES = Phrase("Own policies")
# Under a package, revenue is all that the platform pays.
WITH_FINES = {
    Phrase("Tax revenue"): Phrase("Taxes and fines"),
    Phrase("Tax revenue a year"): Phrase("Taxes and fines a year"),
}
# A row of a table: its heading, and then a cell for each scenario.
Row = Sequence[Content]


class Measures(NamedTuple):
    """The rows of a table of outcomes, and how one policy fills them."""

    headings: list[str]
    cells: Callable[[Effect], list[str]]


def _case_cells(case: Case) -> dict[str, str]:
    return case.words() | {name: typeable(value) for name, value in case.amounts().items()}


def _stated(scenario: Scenario) -> dict[str, float]:
    """Without what today's figures take the place of."""
    return {name: value for name, value in scenario.inputs().items() if name not in scenario.derived_inputs}


def _derived(comparison: Comparison) -> Content:
    texts = [
        (name, derived_texts(result))
        for name, result, _ in comparison.scenarios
        if result.scenario.is_from_today
    ]
    rows = [[INPUTS[each].label, *(values[each] for _, values in texts)] for each in DERIVED]
    title = say("Derived from today’s figures")
    return table(title, [title, *(name for name, _ in texts)], rows, "even") if texts else None


def _differences(comparison: Comparison) -> Content:
    scenarios = [each.result.scenario for each in comparison.scenarios]
    inputs = [_stated(each) for each in scenarios]
    rows = [[READING_HEADING.text, *(READING_NAMES[each.model].text for each in scenarios)]]
    rows += [
        [spec.label, *(exact_text(each[name]) if name in each else NOT_SET.text for each in inputs)]
        for name, spec in INPUTS.items()
    ]
    cases = [_case_cells(each.case) for each in scenarios]
    rows += [
        [title.text, *(each.get(name, NOT_SET.text) for each in cases)] for name, title in CASE_TITLES.items()
    ]
    packages = [package_settings(each.package) for each in scenarios]
    rows += [[title, *(each[title] for each in packages)] for title in packages[0]]
    differing = [row for row in rows if len(set(row[1:])) > 1]
    headings = [say("Inputs that differ"), *comparison.names]
    return table(headings[0], headings, differing, "even") if differing else note(say("No input differs."))


def _shares(comparison: Comparison) -> Content:
    """What the tables' spreaders and victims are shares of, which can differ by scenario."""
    notes = {shares_note(each.result.scenario) for each in comparison.scenarios}
    if len(notes) == 1:
        return note(*notes)
    title = say("Spreaders and victims")
    row = [say("Measured as"), *(share_of(each.result.scenario) for each in comparison.scenarios)]
    return table(title, [title, *comparison.names], [row], "even")


def _no_result(result: GameResult) -> str:
    return say("breaks down") if isinstance(result, Breakdown) else say("today cannot hold")


def _change(result: GameResult, effect: Effect | None) -> str:
    return signed_percent(effect.change_in_I) if effect else _no_result(result)


def _change_if_read_otherwise(compared: Compared, best_tax: bool) -> str:
    """A dash for a package and for today's figures, which only one reading has."""
    if compared.has_package or compared.result.scenario.is_from_today:
        return "–"
    if not isinstance(other := compared.result.other_reading, Solved):
        return _no_result(other)
    return _change(other, other.best if best_tax else other.chosen or other.best)


def _policy(effect: Effect | None) -> Content:
    """A line for each of its options, with the size."""
    if effect is None:
        return "–"
    tax = POLICY_NAMES.get(effect.role)
    lines = [labelled(tax or title_of(name), size_text(effect, name)) for name in effect.options]
    return html.Ul([html.Li(line) for line in lines], className="policy-parts")


def _measured(scenarios: Sequence[Compared], measures: Measures) -> list[Row]:
    dashes = "–" * (len(measures.headings) - 1)
    columns = (
        measures.cells(effect) if effect else [_no_result(result), *dashes] for _, result, effect in scenarios
    )
    return list(zip(measures.headings, *columns, strict=True))


def _under_policies(comparison: Comparison, measures: Measures) -> Content:
    scenarios, is_best = comparison.scenarios, comparison.is_of_best_taxes
    if comparison.has_package:
        renamed = {tax.text: payments.text for tax, payments in WITH_FINES.items()}
        measures = measures._replace(headings=[renamed.get(each, each) for each in measures.headings])
    rows: list[Row] = (
        [] if is_best else [[say("What the policy is"), *(_policy(each.effect) for each in scenarios)]]
    )
    rows += _measured(scenarios, measures)
    rows.append([say("Change in spreaders"), *(_change(each.result, each.effect) for each in scenarios)])
    otherwise = [_change_if_read_otherwise(each, is_best) for each in scenarios]
    if set(otherwise) != {"–"}:
        rows.append([say("…under the other reading"), *otherwise])
    title = POLICY_NAMES["optimum"].text if is_best else OWN_POLICIES.text
    return table(title, [html.Span(title, className="policy optimum"), *comparison.names], rows, "even")


def _without_policy(comparison: Comparison, measures: Measures) -> Content:
    untaxed = [
        each._replace(effect=each.result.untaxed) if isinstance(each.result, Solved) else each
        for each in comparison.scenarios
    ]
    title = (DOING_NOTHING if comparison.has_package else POLICY_NAMES["laissez_faire"]).text
    heading = html.Span(title, className="policy laissez_faire")
    return table(title, [heading, *comparison.names], _measured(untaxed, measures), "even")


def side_by_side(comparison: Comparison) -> list[Content]:
    """In people and money first, if every scenario has them."""

    def outcomes(measures: Measures) -> list[Content]:
        return [_under_policies(comparison, measures), _without_policy(comparison, measures)]

    has_rival = any(each.solved.has_rival for each in comparison.overlays)
    real = real_headings(*(each.result.scenario.case for each in comparison.scenarios))
    in_money = bool(comparison.effects) and all(each.units.tax for each in comparison.effects)
    beside = [] if in_money else real
    in_the_model = Measures(
        [*outcome_headings(has_rival), *map(str, beside)],
        lambda effect: [*outcome_cells(effect, has_rival), *real_cells(beside, effect)],
    )
    tables = [_differences(comparison), _derived(comparison), _shares(comparison), *outcomes(in_the_model)]
    if not in_money:
        return tables
    return [
        *outcomes(Measures(list(map(str, real)), partial(real_cells, real))),
        fold(say("The inputs that differ, and the results in model units"), *tables),
    ]
