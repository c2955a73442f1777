"""Explore: what does the platform do, what tax is best, and what changes?"""

from dash import html

from hsdash.figures import game as game_charts
from hsdash.language.phrases import Phrase, say
from hsdash.model.game import Game
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import game_of
from hsdash.web.component import Content
from hsdash.web.components import Figures
from hsdash.web.pages.parts.explore_charts import GROUPS, PIN, PIN_NAME, charts, pin_notes
from hsdash.web.pages.parts.outcomes import growth_chart, other_reading, outcome_tables, real_tables
from hsdash.web.pieces import fold, grid, headline, link, note
from hsdash.web.view import Page, Rendered, View
from hsdash.words.findings import Finding, featured, finding
from hsdash.words.key_figures import in_people_and_money, key_figures
from hsdash.words.readings import WHY_READINGS_DIFFER, drift
from hsdash.words.real import units_note

INTRODUCTION = Phrase("A platform earns by amplifying hate speech. A government can tax that.")
COST_MEANING = Phrase(
    "Social cost is the harm, plus the waste of taxing, less the revenue, summed over time."
)


def _detail(scenario: Scenario, game: Game, found: Finding) -> html.Details:
    return fold(
        say("All the figures, and why the readings differ"),
        *real_tables(scenario, game),
        *outcome_tables(scenario, game),
        html.P([COST_MEANING.text, " ", found.notes.get("negative_cost")], className="small"),
        html.P(
            [WHY_READINGS_DIFFER.text, " ", drift(scenario), " ", link(say("See the equations"), "model")]
        ),
        html.P(
            [
                link(say("Use your own platform’s figures"), "case"),
                " · ",
                link(say("Stress-test this tax"), "stress"),
                " · ",
                link(say("Save, compare or export"), "compare"),
            ]
        ),
    )


def render(view: View) -> Rendered:
    scenario, game = view.scenario, game_of(view.scenario)
    found = finding(scenario)
    content: list[Content] = [
        html.P(f"{INTRODUCTION} {units_note(scenario.case)}", className="small introduction"),
        headline(found.lead),
        other_reading(scenario, found.warnings, urgent=found.needs_other_reading),
    ]
    # The cliff is told under the chart that shows it, and a negative cost under the table.
    caveats = [text for name, text in found.notes.items() if name not in ("jump", "negative_cost")]
    if game and (real := in_people_and_money(scenario, game, found.kind)):
        caveats.insert(0, " ".join(real))
    if found.own and found.own != found.lead:
        caveats.insert(0, found.own)
    notes = html.Div([*map(note, caveats), *pin_notes(view)], className="notes")
    if game is None:
        why = fold(say("Why the readings differ"), html.P(WHY_READINGS_DIFFER.text))
        content += [None, why, notes, grid(growth_chart(scenario))]
    else:
        tax = featured(scenario, game, found.kind)
        large = Figures(figures=key_figures(scenario, game, found.kind), look=tax.policy if tax else "")
        content += [large, _detail(scenario, game, found), notes, charts(view, game, found)]
    return Rendered(content, game_charts.tax_span(game, scenario.tau))


PAGE = Page("", Phrase("Explore"), render, (GROUPS, PIN, PIN_NAME))
