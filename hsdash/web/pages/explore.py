"""Explore: what does the platform do, what tax is best, and what changes?"""

from dash import html

from hsdash.language.phrases import Phrase, joined, say
from hsdash.solver.solution import Breakdown, Impossible, Solved, solve_scenario
from hsdash.web.component import Content
from hsdash.web.components import Figures
from hsdash.web.pages.parts.explore_charts import GROUPS, PIN, PIN_NAME, charts, pin_notes, pinned_result
from hsdash.web.pages.parts.outcomes import growth_chart, other_reading, outcome_tables, real_tables
from hsdash.web.pages.parts.today import impossible_page
from hsdash.web.pieces import fold, grid, headline, link, note
from hsdash.web.view import Page, Rendered, View
from hsdash.words.findings import Finding, finding
from hsdash.words.key_figures import key_figures
from hsdash.words.readings import WHY_READINGS_DIFFER, drift
from hsdash.words.real import real_sentences, units_note
from hsdash.words.today import AT_REST, NOT_AS_PRINTED, how_soon, rests_on_outside

INTRODUCTION = Phrase("A platform earns by amplifying hate speech. A government can tax that.")
COST_MEANING = Phrase(
    "Social cost is the harm, plus the waste of taxing, less the revenue, summed over time."
)


def _detail(solved: Solved, told: Finding) -> html.Details:
    in_the_model: list[Content] = [
        *outcome_tables(solved),
        html.P([COST_MEANING.text, " ", told.notes.get("negative_cost")], className="small"),
    ]
    if solved.scenario.is_from_today:
        title, why = say("All the figures, and what is assumed"), joined(AT_REST, NOT_AS_PRINTED)
    else:
        title, why = (
            say("All the figures, and why the readings differ"),
            joined(WHY_READINGS_DIFFER, drift(solved)),
        )
    return fold(
        title,
        *real_tables(solved),
        *([fold(say("In model units"), *in_the_model)] if solved.units.tax else in_the_model),
        html.P([why, " ", link(say("See the equations"), "model")]),
        html.P(
            [
                link(say("Use your own platform’s figures"), "case"),
                " · ",
                link(say("Weigh the tax against other policies"), "options"),
                " · ",
                link(say("Stress-test this tax"), "stress"),
                " · ",
                link(say("Save, compare or export"), "compare"),
            ]
        ),
    )


def _second_answer(result: Solved | Breakdown, told: Finding) -> Content:
    """The other reading's or, from today, how soon and how sure."""
    if isinstance(result, Breakdown) or not result.scenario.is_from_today:
        return other_reading(result, told.warnings, urgent=told.needs_other_reading)
    soon, sure = how_soon(result.featured), rests_on_outside(result)
    return html.Div(html.P([html.B(soon), " ", sure]), className="other-reading") if soon else None


def render(view: View) -> Rendered:
    if isinstance(result := solve_scenario(view.scenario), Impossible):
        return impossible_page(result)
    told, pinned = finding(result), pinned_result(view)
    content: list[Content] = [
        html.P(f"{INTRODUCTION} {units_note(view.scenario.case)}", className="small introduction"),
        headline(told.lead),
        _second_answer(result, told),
    ]
    # The cliff is told under the chart that shows it, and a negative cost under the table.
    caveats = [text for name, text in told.notes.items() if name not in ("jump", "negative_cost")]
    if isinstance(result, Solved) and (real := real_sentences(result)):
        caveats.insert(0, " ".join(real))
    if told.own and told.own != told.lead:
        caveats.insert(0, told.own)
    notes = html.Div([*map(note, caveats), *pin_notes(view, pinned)], className="notes")
    if isinstance(result, Breakdown):
        why = fold(say("Why the readings differ"), html.P(WHY_READINGS_DIFFER.text))
        content += [None, why, notes, grid(growth_chart(result))]
    else:
        large = Figures(figures=key_figures(result), look=result.featured.role if result.featured else "")
        content += [large, _detail(result, told), notes, charts(view, result, told, pinned)]
    return Rendered(content, result.tax_span)


PAGE = Page("", Phrase("Explore"), render, (GROUPS, PIN, PIN_NAME))
