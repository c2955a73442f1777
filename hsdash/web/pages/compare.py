"""Compare: which of my scenarios does best?"""

from collections.abc import Sequence
from itertools import chain

from dash import html

from hsdash.figures import comparison as charts
from hsdash.figures.titles import UNDER_OWN_POLICIES
from hsdash.language.phrases import Phrase, joined, say, texts
from hsdash.scenario.files.limits import MAX_SCENARIOS
from hsdash.scenario.named import NamedScenario, numbered_name
from hsdash.scenario.scenario import Scenario
from hsdash.solver.comparison import Comparison, comparison_of, has_own_policy
from hsdash.solver.solution import GameResult, Solved, solve_for_policy, solve_scenario
from hsdash.tables.limits import MAX_BYTES, MEGABYTES
from hsdash.web.component import Content
from hsdash.web.components import Files, Saved
from hsdash.web.page_settings import Name, OtherScenario, Pick, Switch
from hsdash.web.pages.parts.compare_tables import OWN_POLICIES, side_by_side
from hsdash.web.pages.parts.outcomes import left_out_note, other_reading, switch_reading
from hsdash.web.pieces import chart, choice, grid, headline, key_to, link, note, section
from hsdash.web.view import Page, Rendered, View
from hsdash.words.comparison import comparison_headline, package_reading, scenario_notes
from hsdash.words.findings import finding
from hsdash.words.left_out import in_scenario
from hsdash.words.options import READING, in_package, package_headline
from hsdash.words.policy import policy_notes
from hsdash.words.readings import WHY_READINGS_DIFFER
from hsdash.words.real import real_sentences, units_note

MOST_COMPARED = 6
CURRENT = Phrase("Current")
SLOTS = [(Name(f"n{slot}"), OtherScenario(f"c{slot}")) for slot in range(1, MOST_COMPARED + 1)]
ONLY_CONSERVING = Phrase(
    "Any result “as printed”, in these tables too, leaves out what goes beyond the paper."
)
WITH_CURRENT = Switch("current", True)
BEST_TAXES = Pick(
    "best_taxes", Phrase("Policies compared"), {"0": OWN_POLICIES, "1": Phrase("Best taxes")}, "0"
)


def _in_slots(view: View) -> list[tuple[str, NamedScenario]]:
    """Each with the name of its field in the link."""
    return [
        (slot.name, NamedScenario(view[name] or numbered_name(number), scenario))
        for number, (name, slot) in enumerate(SLOTS, 1)
        if (scenario := view.other(slot))
    ]


def _compared(view: View) -> list[NamedScenario]:
    chosen = [named for _, named in _in_slots(view)]
    return (
        [NamedScenario(CURRENT.text, view.scenario), *chosen] if view[WITH_CURRENT] or not chosen else chosen
    )


def _overlays(comparison: Comparison) -> html.Div:
    reading = comparison.effects[0].scenario.model  # each series names its own reading too
    drawn = {
        "compare-taxed": charts.in_time(comparison, with_policy=True),
        "compare-untaxed": charts.in_time(comparison, with_policy=False),
    }
    if not comparison.has_package:  # these are of a tax with no other option
        drawn["compare-reaction"] = charts.against_tax(comparison, "gamma")
        drawn["compare-cost"] = charts.against_tax(comparison, "J")
    titles = {} if comparison.is_of_best_taxes else texts(UNDER_OWN_POLICIES)
    return grid(*(chart(name, drawn[name], reading=reading, title=titles.get(name, "")) for name in drawn))


def _left_out(view: View, best_taxes: bool) -> list[Content]:
    def leaves_out(scenario: Scenario) -> bool:
        return bool(scenario.left_out) and (best_taxes or not scenario.package.chosen)

    notes: list[Content] = [
        left_out_note(named.name, named.scenario, slot)
        for slot, named in _in_slots(view)
        if leaves_out(named.scenario)
    ]
    notes += [
        note(say("The link names “{name}” but holds no scenario for it, so it is left out.", name=view[name]))
        for name, slot in SLOTS
        if view[name] and not view[slot]
    ]
    if view[WITH_CURRENT] and leaves_out(view.scenario):
        notes.insert(
            0, note(in_scenario(CURRENT.text, view.scenario.left_out), " ", switch_reading(view.scenario))
        )
    return notes


def _comparison(view: View, compared: Sequence[NamedScenario], comparison: Comparison) -> list[Content]:
    taxed = [each.result.scenario for each in comparison.scenarios if not each.has_package]
    is_extended = any(each.parameters.extensions and not each.is_from_today for each in taxed)
    reread = None if comparison.is_of_best_taxes else package_reading(compared)
    if len({each.result.scenario.model for each in comparison.scenarios}) > 1:
        reread = joined(reread, say("These scenarios use different readings."), WHY_READINGS_DIFFER)
    can_switch = any(has_own_policy(named.scenario) for named in compared)
    pens = zip(comparison.overlays, charts.PENS, strict=False)
    return [
        html.Div(choice(BEST_TAXES), className="tested") if can_switch else None,
        note(reread) if reread else None,
        *_left_out(view, comparison.is_of_best_taxes),
        *map(note, scenario_notes(comparison)),
        key_to((each.name, pen.colour) for each, pen in pens),
        _overlays(comparison) if comparison.overlays else None,
        section(
            say("Side by side"),
            *side_by_side(comparison),
            html.P(
                joined(
                    units_note(*(named.scenario.case for named in compared)),
                    ONLY_CONSERVING if is_extended else None,
                ),
                className="small",
            ),
        ),
    ]


def _current(stated: Scenario, result: GameResult) -> list[Content]:
    """Under its own policy, whichever is being compared."""
    reading = READING if result.scenario.model != stated.model else None
    if isinstance(result, Solved) and (package := result.package):
        said = joined(package_headline(package), in_package(package), policy_notes(package), reading)
        return [html.P([said, " ", link(say("Weigh the package against other policies"), "options")])]
    told = finding(result)
    details = [*real_sentences(result), policy_notes(result.effect)] if isinstance(result, Solved) else []
    said = joined(told.lead, *details, reading)
    return [
        html.P([said, " ", link(say("Weigh the tax against other policies"), "options")]),
        other_reading(result, told.warnings, urgent=told.needs_other_reading),
    ]


def render(view: View) -> Rendered:
    compared = _compared(view)
    comparison = comparison_of(compared, best_taxes=view[BEST_TAXES] == "1")
    current = solve_for_policy(view.scenario)
    limits = say(
        "Import a scenario file, or a CSV or xlsx table with one scenario a row or a column. An empty cell "
        "means the default. A file can hold up to {max_scenarios:,} scenarios and {megabytes} MB.",
        max_scenarios=MAX_SCENARIOS,
        megabytes=MEGABYTES,
    )
    content = [
        headline(comparison_headline(comparison)),
        Saved(key="saved"),
        html.Div(_comparison(view, compared, comparison) if len(compared) > 1 else _left_out(view, False)),
        section(say("The current scenario"), *_current(view.scenario, current)),
        section(say("Files"), html.P(limits), Files(largest=MAX_BYTES)),
    ]
    return Rendered(content, solve_scenario(view.scenario).tax_span)


PAGE = Page("compare", Phrase("Compare"), render, (*chain.from_iterable(SLOTS), WITH_CURRENT, BEST_TAXES))
