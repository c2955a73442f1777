"""The policy brief: two printed pages."""

from dataclasses import replace
from typing import NamedTuple

from dash import html

from hsdash.figures.epidemic import trajectories
from hsdash.figures.game import regulation
from hsdash.figures.options import package_in_time, who_gains
from hsdash.figures.today import cut_by_outside
from hsdash.language.current import ENGLISH, language
from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.parameters import DERIVED, INPUTS, STARTING_SHARES, TODAY
from hsdash.scenario.case import Case
from hsdash.scenario.links import write_link
from hsdash.scenario.numbers import exact_text
from hsdash.scenario.presets import PRESETS
from hsdash.solver.options import Longlist
from hsdash.solver.solution import GameResult, Impossible, Solved, solve_conserving, solve_scenario
from hsdash.solver.stress import Stress, stress_of
from hsdash.version import __version__
from hsdash.web.component import Content
from hsdash.web.components import Answer, JobDetail
from hsdash.web.languages import LANG, MACHINE_MADE
from hsdash.web.page_settings import Name
from hsdash.web.pages.model import limits
from hsdash.web.pages.parts.analyses import DRAWS, SAMPLING, analysis, conclusion
from hsdash.web.pages.parts.option_results import printable_option_table
from hsdash.web.pages.parts.outcomes import outcome_tables, real_tables
from hsdash.web.pages.parts.today import impossible_page
from hsdash.web.pages.stress import SIZE_SETTINGS, sizes_in
from hsdash.web.pieces import chart, command, grid, link, note, section
from hsdash.web.view import UNITS, Page, Rendered, View
from hsdash.words import option_costs
from hsdash.words import options as option_words
from hsdash.words.bottom_line import comparison
from hsdash.words.findings import finding
from hsdash.words.key_figures import meanings
from hsdash.words.numbers import listed
from hsdash.words.paper_check import CITATION
from hsdash.words.readings import WHY_READINGS_DIFFER
from hsdash.words.real import units_note
from hsdash.words.sources import source_rows
from hsdash.words.stress import chosen_sizes_note, survivors
from hsdash.words.today import AT_REST, derived_texts, overshoot, overshoot_of, rests_on_outside

TITLE = Name("title", Phrase("Title"))
INTRODUCTION = Phrase(
    "A platform earns by amplifying hate speech, which then spreads like an epidemic. A government can tax "
    "that amplification."
)


class Story(NamedTuple):
    """What a brief on a tax and one on a package do not share. `finding` follows the bottom line."""

    title: str
    introduction: str
    finding: list[Content]
    robustness: str
    limits: list[Phrase]


def _words(solved: Solved) -> html.P:
    told = finding(solved)
    # The user's own tax is told against the best one, which then needs no sentence of its own.
    rest = [sentence for sentence in told.sentences[1:] if sentence != told.headline]
    rest += [*meanings(solved), *filter(None, [overshoot(solved.featured), rests_on_outside(solved)])]
    in_the_bottom_line = ("why_backfires", "near_jump") if solved.chosen else ()
    rest += [text for name, text in told.notes.items() if name not in in_the_bottom_line]
    return html.P(" ".join([told.lead, *rest]))


def _finding(solved: Solved) -> html.Section:
    if solved.scenario.is_from_today:
        second = chart("outside", cut_by_outside(solved), reading="conserving")
    else:
        second = chart("conserving-reaction", regulation(solved, "gamma"), reading="conserving")
    drawn = grid(chart("conserving-spreaders", trajectories(solved, "I"), reading="conserving"), second)
    tables = real_tables(solved) or outcome_tables(solved)
    return section(say("The finding, if the inputs are exact"), _words(solved), *tables, drawn)


def _as_printed(printed: GameResult) -> html.Section:
    told = finding(printed)
    said = [told.lead, *told.warnings, told.notes.get("why"), WHY_READINGS_DIFFER]
    tables = outcome_tables(printed) if isinstance(printed, Solved) else []
    return section(say("For comparison: the paper as printed"), html.P(joined(*said)), *tables)


def _assumptions(solved: Solved) -> html.Section:
    scenario = solved.scenario
    changed = {
        INPUTS[name]: value
        for name, value in scenario.changes().items()
        if name not in ("tau", *TODAY, *solved.derived, *scenario.sources)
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
    if scenario.is_from_today:
        texts = derived_texts(solved)
        values = (
            f"{INPUTS[name].label}\u00a0=\u00a0{texts[name]}"
            for name in DERIVED
            if name not in STARTING_SHARES
        )
        said += [AT_REST.text, say("That gives {values}.", values=listed(list(values)))]
    said.append(
        say("The other inputs are the defaults, based on the paper’s Table 1.")
        if said
        else say("The inputs are the defaults, based on the paper’s Table 1.")
    )
    fitted = PRESETS["paper-reported"]
    if scenario.parameters == fitted.scenario.parameters:
        said.append(fitted.shows.text)
    return section(say("Data and assumptions"), html.P(" ".join(said)))


def _other_units(view: View) -> Content:
    if view.scenario.case.users is None:
        return None
    if view.scenario.case.in_model_units:
        return link(say("In people and money"), changes={UNITS.name: None})
    return link(say("In model units"), changes={UNITS.name: "model"})


def _of_the_tax(view: View, stress: Stress, printed: GameResult | None) -> Story:
    basis = say("From {draws:,} draws, under the “Constant population” reading.", draws=view[DRAWS])
    title = say("Policy brief: a tax on the amplification of hate speech")
    sections: list[Content] = [_finding(stress.solved), _as_printed(printed) if printed else None]
    return Story(title, INTRODUCTION.text, sections, basis, [])


def _of_the_package(stress: Stress) -> Story:
    package, longlist = stress.effect, Longlist(stress.solved)
    said = joined(
        option_costs.against_target(package),
        None if package.budget else option_costs.against_cost(package),
        option_words.overlap(longlist),
        overshoot_of(package.onset, package.change),
    )
    drawn = grid(
        chart("package", package_in_time(longlist), reading="conserving"),
        chart("gains", who_gains(package), reading="conserving"),
    )
    exact = section(
        say("The finding, if the inputs are exact"),
        html.P(said) if said else None,
        printable_option_table(longlist),
        html.P(joined(option_words.how_counted(longlist), option_words.UNEQUAL), className="small"),
        drawn,
    )
    title = say("Policy brief: a package of measures against hate speech")
    limits = list(option_words.LIMITS.values())
    return Story(title, option_words.in_package(package), [exact], survivors(stress), limits)


def render(view: View) -> Rendered:
    scenario = view.scenario
    if isinstance(solved := solve_conserving(scenario), Impossible):
        return impossible_page(solved)
    stress = stress_of(solved, sizes_in(view))
    # As printed is no estimate of a user's own case, so beside one it gets a sentence and no table.
    is_own = bool(solved.package or solved.scenario.is_from_today or solved.units.tax)
    printed = solve_scenario(replace(scenario, model="published", case=scenario.case if is_own else Case()))
    story = (
        _of_the_package(stress) if solved.package else _of_the_tax(view, stress, None if is_own else printed)
    )
    kept = (setting.name for setting in (*SETTINGS, UNITS))
    settings = {name: view.fields[name] for name in kept if name in view.fields}
    is_translated = language() is not ENGLISH
    if is_translated or LANG.name in view.fields:
        settings[LANG.name] = language().code
    address = f"{view.address}brief?{write_link(scenario, **settings)}"
    bottom_line = analysis("brief", view, say("Run the draws"), "always", conclusion(view, solved))
    first = [
        html.H1(view[TITLE] or story.title),
        html.P(story.introduction),
        section(say("The bottom line"), bottom_line, None if solved.package else note(comparison(printed))),
        *story.finding,
    ]
    checks = joined(
        story.robustness, chosen_sizes_note(stress.sizes), comparison(printed) if solved.package else None
    )
    second = [
        section(say("How robust is it?"), JobDetail(kind="brief"), note(checks)),
        _assumptions(solved),
        section(
            say("What the model cannot show"),
            limits(),
            note(joined(*story.limits, units_note(scenario.case))),
        ),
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
            link(say("Change the package"), "options")
            if solved.package
            else link(say("Change the scenario"), ""),
            _other_units(view),
            title,
        ],
        className="row",
    )
    return Rendered([tools, html.Article([html.Div(first), html.Div(second)], className="brief")])


SETTINGS = (*SAMPLING, *SIZE_SETTINGS.values(), TITLE)
PAGE = Page("brief", Phrase("Policy brief"), render, SETTINGS, has_controls=False)
