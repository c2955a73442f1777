"""The policy brief: two printed pages."""

from dash import html

from hsdash.figures.epidemic import trajectories
from hsdash.figures.game import regulation
from hsdash.model.game import Game
from hsdash.model.parameters import INPUTS
from hsdash.scenario.links import write_link
from hsdash.scenario.numbers import number_text
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import conserving_game, game_of
from hsdash.version import __version__
from hsdash.web.analyses import DRAWS, SAMPLING, analysis, conclusion
from hsdash.web.component import Content
from hsdash.web.components import Answer, JobDetail
from hsdash.web.options import Name
from hsdash.web.pages.model import limits
from hsdash.web.pieces import chart, command, grid, link, note, section
from hsdash.web.results import outcome_tables, real_tables
from hsdash.web.view import Page, Rendered, View
from hsdash.words.bottom_line import comparison
from hsdash.words.findings import finding
from hsdash.words.key_figures import meanings
from hsdash.words.paper_check import CITATION
from hsdash.words.readings import WHY_READINGS_DIFFER
from hsdash.words.real import units_note
from hsdash.words.sources import source_rows

TITLE = Name("title", "Policy brief: a tax on the amplification of hate speech", "Title")
INTRODUCTION = (
    "A platform earns by amplifying hate speech, which then spreads like an epidemic. A government can tax "
    "that amplification."
)


def _words(scenario: Scenario, game: Game) -> html.P:
    found = finding(scenario)
    # The user's own tax is told against the best one, which then needs no sentence of its own.
    rest = [sentence for sentence in found.sentences[1:] if sentence != found.headline]
    rest += [*meanings(scenario, game, found.kind), *found.notes.values()]
    return html.P(" ".join([found.lead, *rest]))


def _finding(scenario: Scenario) -> html.Section:
    game, reading = conserving_game(scenario.parameters), scenario.model
    drawn = grid(
        chart(
            "conserving-spreaders", "Spreaders over time", trajectories(scenario, game, "I"), reading=reading
        ),
        chart(
            "conserving-reaction",
            "The platform’s reaction",
            regulation(scenario, game, "gamma"),
            reading=reading,
        ),
    )
    tables = real_tables(scenario, game) or outcome_tables(scenario, game)
    return section("The finding, with a constant population", _words(scenario, game), *tables, drawn)


def _as_printed(scenario: Scenario) -> html.Section:
    """In the paper's own terms, with no people or money: it is no estimate of the user's case."""
    printed = Scenario("published", scenario.parameters, scenario.tau)
    found, game = finding(printed), game_of(printed)
    said = [found.lead, *found.warnings, found.notes.get("why"), WHY_READINGS_DIFFER]
    tables = outcome_tables(printed, game) if game else []
    return section("For comparison: the paper as printed", html.P(" ".join(filter(None, said))), *tables)


def _assumptions(scenario: Scenario) -> html.Section:
    changed = [
        f"{INPUTS[name].label} is {number_text(value)}, not {INPUTS[name].default:g}"
        for name, value in scenario.changes().items()
        if name != "tau" and name not in scenario.sources
    ]
    said = [f"{label} is {value}. {origin}" for label, value, origin in source_rows(scenario)]
    if changed:
        said.append(f"These are assumed: {'; '.join(changed)}.")
    said.append(
        "The other inputs are the defaults, based on the paper’s Table 1."
        if said
        else "The inputs are the defaults, based on the paper’s Table 1."
    )
    fitted = PRESETS["paper-reported"]
    if scenario.parameters == fitted.scenario.parameters:
        said.append(fitted.shows)
    return section("Data and assumptions", html.P(" ".join(said)))


def render(view: View) -> Rendered:
    scenario, steady = view.scenario, view.scenario.as_conserving()
    settings = {option.name: view.fields[option.name] for option in OPTIONS if option.name in view.fields}
    address = f"{view.address}brief?{write_link(scenario, **settings)}"
    first: list[Content] = [
        html.H1(view[TITLE]),
        html.P(INTRODUCTION),
        section(
            "The bottom line",
            analysis("brief", view, "Run the draws", "always", conclusion(view)),
            note(comparison(scenario)),
        ),
        _finding(steady),
        _as_printed(scenario),
    ]
    second = [
        section(
            "How robust is it?",
            note(f"From {view[DRAWS]:,} draws, under the “Constant population” reading."),
            JobDetail(kind="brief"),
        ),
        _assumptions(scenario),
        section("What the model cannot show", limits(), note(units_note(scenario.case))),
        section(
            "Source",
            html.P(f"{CITATION} Computed with hsdash {__version__}. This link reproduces the brief:"),
            html.P(link(address), className="address"),
        ),
    ]
    title = Answer(
        key="title",
        name="title",
        title="Title",
        value=view.fields.get(TITLE.name, ""),
        example="Your own title",
    )
    tools = html.Div(
        [command("Print or save as PDF", "print", "primary"), link("Change the scenario", ""), title],
        className="row",
    )
    return Rendered([tools, html.Article([html.Div(first), html.Div(second)], className="brief")])


OPTIONS = (*SAMPLING, TITLE)
PAGE = Page("brief", "Policy brief", render, OPTIONS, has_controls=False)
