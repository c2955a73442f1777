"""The policy brief: two printed pages."""

from dash import html

from hsdash.figures.epidemic import trajectories
from hsdash.figures.game import regulation
from hsdash.language.current import ENGLISH, language
from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.parameters import INPUTS
from hsdash.scenario.links import write_link
from hsdash.scenario.numbers import exact_text
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import GameResult, Solved, solve_scenario
from hsdash.solver.stress import stress_of
from hsdash.version import __version__
from hsdash.web.component import Content
from hsdash.web.components import Answer, JobDetail
from hsdash.web.languages import LANG, MACHINE_MADE
from hsdash.web.options import Name
from hsdash.web.pages.model import limits
from hsdash.web.pages.parts.analyses import DRAWS, SAMPLING, analysis, conclusion
from hsdash.web.pages.parts.outcomes import outcome_tables, real_tables
from hsdash.web.pieces import chart, command, grid, link, note, section
from hsdash.web.view import Page, Rendered, View
from hsdash.words.bottom_line import comparison
from hsdash.words.findings import finding
from hsdash.words.key_figures import meanings
from hsdash.words.paper_check import CITATION
from hsdash.words.readings import WHY_READINGS_DIFFER
from hsdash.words.real import units_note
from hsdash.words.sources import source_rows

TITLE = Name("title", Phrase("Title"))
INTRODUCTION = Phrase(
    "A platform earns by amplifying hate speech, which then spreads like an epidemic. A government can tax "
    "that amplification."
)


def _words(solved: Solved) -> html.P:
    found = finding(solved)
    # The user's own tax is told against the best one, which then needs no sentence of its own.
    rest = [sentence for sentence in found.sentences[1:] if sentence != found.headline]
    rest += [*meanings(solved), *found.notes.values()]
    return html.P(" ".join([found.lead, *rest]))


def _finding(solved: Solved) -> html.Section:
    drawn = grid(
        chart("conserving-spreaders", trajectories(solved, "I"), reading="conserving"),
        chart("conserving-reaction", regulation(solved, "gamma"), reading="conserving"),
    )
    tables = real_tables(solved) or outcome_tables(solved)
    return section(say("The finding, with a constant population"), _words(solved), *tables, drawn)


def _as_printed(printed: GameResult) -> html.Section:
    found = finding(printed)
    said = [found.lead, *found.warnings, found.notes.get("why"), WHY_READINGS_DIFFER]
    tables = outcome_tables(printed) if isinstance(printed, Solved) else []
    return section(say("For comparison: the paper as printed"), html.P(joined(*said)), *tables)


def _assumptions(solved: Solved) -> html.Section:
    scenario = solved.scenario
    changed = {
        INPUTS[name]: value
        for name, value in scenario.changes().items()
        if name != "tau" and name not in scenario.sources
    }
    said = [
        joined(say("{label} is {value}.", label=label, value=value), origin)
        for label, value, origin in source_rows(solved)
    ]
    if changed:
        changes = (
            say(
                "{label} is {value}, not {usual}",
                label=spec.label,
                value=exact_text(value),
                usual=exact_text(spec.usual),
            )
            for spec, value in changed.items()
        )
        inputs = "; ".join(changes)
        said.append(say("These are assumed: {inputs}.", inputs=inputs))
    said.append(
        say("The other inputs are the defaults, based on the paper’s Table 1.")
        if said
        else say("The inputs are the defaults, based on the paper’s Table 1.")
    )
    fitted = PRESETS["paper-reported"]
    if scenario.parameters == fitted.scenario.parameters:
        said.append(fitted.shows.text)
    return section(say("Data and assumptions"), html.P(" ".join(said)))


def render(view: View) -> Rendered:
    scenario, stress = view.scenario, stress_of(view.scenario)
    # In the paper's own terms, with no people or money: it is no estimate of the user's case.
    printed = solve_scenario(Scenario("published", scenario.parameters, scenario.tau))
    settings = {option.name: view.fields[option.name] for option in OPTIONS if option.name in view.fields}
    is_translated = language() is not ENGLISH
    if is_translated or LANG.name in view.fields:
        settings[LANG.name] = language().code
    address = f"{view.address}brief?{write_link(scenario, **settings)}"
    first: list[Content] = [
        html.H1(view[TITLE] or say("Policy brief: a tax on the amplification of hate speech")),
        html.P(INTRODUCTION.text),
        section(
            say("The bottom line"),
            analysis("brief", view, say("Run the draws"), "always", conclusion(stress)),
            note(comparison(printed)),
        ),
        _finding(stress.solved),
        _as_printed(printed),
    ]
    draws = view[DRAWS]
    second = [
        section(
            say("How robust is it?"),
            note(say("From {draws:,} draws, under the “Constant population” reading.", draws=draws)),
            JobDetail(kind="brief"),
        ),
        _assumptions(stress.solved),
        section(say("What the model cannot show"), limits(), note(units_note(scenario.case))),
        section(
            say("Source"),
            html.P(
                joined(
                    CITATION,
                    MACHINE_MADE if is_translated else None,
                    say(
                        "Computed with hsdash {version}. This link reproduces the brief:", version=__version__
                    ),
                )
            ),
            html.P(link(address), className="address"),
        ),
    ]
    title = Answer(
        key="title",
        name="title",
        title=say("Title"),
        value=view.fields.get(TITLE.name, ""),
        example=say("Your own title"),
    )
    tools = html.Div(
        [
            command(say("Print or save as PDF"), "print", "primary"),
            link(say("Change the scenario"), ""),
            title,
        ],
        className="row",
    )
    return Rendered([tools, html.Article([html.Div(first), html.Div(second)], className="brief")])


OPTIONS = (*SAMPLING, TITLE)
PAGE = Page("brief", Phrase("Policy brief"), render, OPTIONS, has_controls=False)
