"""Compare: which of my scenarios does best?"""

from collections.abc import Sequence
from itertools import chain

from dash import html

from hsdash.figures import comparison as charts
from hsdash.language.phrases import Phrase, joined, say
from hsdash.scenario.files.limits import MAX_SCENARIOS
from hsdash.scenario.named import NamedScenario, numbered_name
from hsdash.solver.comparison import Comparison, comparison_of
from hsdash.solver.solution import GameResult, Solved, solve_scenario
from hsdash.tables.limits import MAX_BYTES, MEGABYTES
from hsdash.web.component import Content
from hsdash.web.components import Files, Saved
from hsdash.web.page_settings import Name, OtherScenario, Switch
from hsdash.web.pages.parts.compare_tables import packages_table, side_by_side
from hsdash.web.pages.parts.outcomes import left_out_note, other_reading, switch_reading
from hsdash.web.pieces import chart, grid, headline, key_to, link, note, section
from hsdash.web.view import Page, Rendered, View
from hsdash.words.comparison import comparison_headline, leak_notes, today_notes
from hsdash.words.findings import finding
from hsdash.words.left_out import in_scenario
from hsdash.words.readings import WHY_READINGS_DIFFER
from hsdash.words.real import real_sentences, units_note

MOST_COMPARED = 6
CURRENT = Phrase("Current")
SLOTS = [(Name(f"n{slot}"), OtherScenario(f"c{slot}")) for slot in range(1, MOST_COMPARED + 1)]
ONLY_CONSERVING = Phrase(
    "Any result “as printed”, in these tables too, leaves out what goes beyond the paper."
)
WITH_CURRENT = Switch("current", True)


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


def _overlays(found: Comparison) -> html.Div:
    first = found.overlays[0].solved  # each series names its own reading too
    drawn = [
        ("compare-taxed", charts.in_time(found, taxed=True)),
        ("compare-untaxed", charts.in_time(found, taxed=False)),
        ("compare-reaction", charts.against_tax(found, "gamma")),
        ("compare-cost", charts.against_tax(found, "J")),
    ]
    return grid(*(chart(*each, reading=first.scenario.model) for each in drawn))


def _left_out(view: View) -> list[Content]:
    notes: list[Content] = [
        left_out_note(named.name, named.scenario, slot) for slot, named in _in_slots(view)
    ]
    notes += [
        note(say("The link names “{name}” but holds no scenario for it, so it is left out.", name=view[name]))
        for name, slot in SLOTS
        if view[name] and not view[slot]
    ]
    if view[WITH_CURRENT] and view.scenario.left_out:
        notes.insert(
            0, note(in_scenario(CURRENT.text, view.scenario.left_out), " ", switch_reading(view.scenario))
        )
    return notes


def _comparison(view: View, compared: Sequence[NamedScenario], found: Comparison) -> list[Content]:
    is_extended = any(named.scenario.parameters.extensions for named in compared)
    readings = dict.fromkeys(named.scenario.model for named in compared)
    mixed = (
        note(joined(say("These scenarios use different readings."), WHY_READINGS_DIFFER))
        if len(readings) > 1
        else None
    )
    key = key_to((each.name, pen.colour) for each, pen in zip(found.overlays, charts.PENS, strict=False))
    return [
        packages_table(compared),
        mixed,
        *_left_out(view),
        *map(note, [*leak_notes(found), *today_notes(found)]),
        key,
        _overlays(found) if found.overlays else None,
        section(
            say("Side by side"),
            *side_by_side(compared, found),
            html.P(
                [
                    units_note(*(named.scenario.case for named in compared)),
                    " ",
                    ONLY_CONSERVING.text if is_extended else None,
                ],
                className="small",
            ),
        ),
    ]


def _current(result: GameResult) -> html.Section:
    found = finding(result)
    said = joined(found.lead, *(real_sentences(result) if isinstance(result, Solved) else ()))
    return section(
        say("The current scenario"),
        html.P([said, " ", link(say("Weigh the tax against other policies"), "options")]),
        other_reading(result, found.warnings, urgent=found.needs_other_reading),
    )


def render(view: View) -> Rendered:
    compared = _compared(view)
    found = comparison_of(compared)
    is_listed = compared[0].scenario == view.scenario
    current = found.results[0] if is_listed else solve_scenario(view.scenario)
    limits = say(
        "Import a scenario file, or a CSV or xlsx table with one scenario a row or a column. An empty cell "
        "means the default. A file can hold up to {max_scenarios:,} scenarios and {megabytes} MB.",
        max_scenarios=MAX_SCENARIOS,
        megabytes=MEGABYTES,
    )
    content = [
        headline(comparison_headline(found)),
        Saved(key="saved"),
        html.Div(_comparison(view, compared, found) if len(compared) > 1 else _left_out(view)),
        _current(current),
        section(say("Files"), html.P(limits), Files(largest=MAX_BYTES)),
    ]
    return Rendered(content, current.tax_span)


PAGE = Page("compare", Phrase("Compare"), render, (*chain.from_iterable(SLOTS), WITH_CURRENT))
