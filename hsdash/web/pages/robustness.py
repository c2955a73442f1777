"""Robustness: does the advice survive uncertain inputs?"""

from collections.abc import Sequence
from dataclasses import replace

from dash import html

from hsdash.figures import sensitivity as charts
from hsdash.figures.style import DARK, LIGHT
from hsdash.figures.titles import panel_title
from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import INPUTS
from hsdash.solver import sensitivity
from hsdash.solver.effect import Effect
from hsdash.solver.sensitivity import (
    PAPER_PANELS,
    VARIABLE,
    policy_sensitivity_of,
    sensitivity_of,
    usual_panels,
)
from hsdash.solver.solution import Impossible, Solved, solve_for_policy
from hsdash.solver.uncertainty import standing_spreads
from hsdash.web.component import Content
from hsdash.web.page_settings import Number, Pick
from hsdash.web.pages.parts.analyses import (
    DRAWS,
    MAP_OF,
    MAP_X,
    MAP_Y,
    OWN_SPREADS,
    SAMPLING,
    SEED,
    SPREAD,
    analysis,
    offered,
    picked,
)
from hsdash.web.pages.parts.outcomes import other_reading, switch_reading
from hsdash.web.pages.parts.tested import TESTED, policy_switch, tested_scenario
from hsdash.web.pages.parts.today import impossible_page
from hsdash.web.pieces import chart, choice, grid, headline, height_for, key_to, note, section, slider
from hsdash.web.view import CHECKS, Page, Rendered, View
from hsdash.words.findings import finding
from hsdash.words.left_out import as_printed
from hsdash.words.options import READING
from hsdash.words.policy_range import rests_on
from hsdash.words.ranges import steps_ranges
from hsdash.words.readings import share_of
from hsdash.words.robustness import ranking

_OTHERS = {
    name: INPUTS[name] for name in ("today_level", "today_boost", *VARIABLE) if name not in PAPER_PANELS
}
SPAN = Number(sensitivity.SPAN)
EXTRA = Pick("panel", Phrase("Add"), {"none": Phrase("No other input"), **_OTHERS}, "none")
SHOWN = Pick(
    "panels_of",
    Phrase("Panels show"),
    {"shares": Phrase("Spreaders and victims"), "tax": Phrase("Best tax")},
    "shares",
)


def _settings(view: View) -> html.Details:
    standing = standing_spreads(view.scenario)
    each = [
        html.Summary(say("Set the spread of each input")),
        html.P(
            say("An input with none of its own takes that of its fit to data, or else the spread above."),
            className="help",
        ),
        grid(
            *(
                slider(replace(OWN_SPREADS[name].spec, default=standing.get(name)))
                for name in view.scenario.in_use.uncertain
            ),
            look="settings",
        ),
    ]
    parts = [
        html.Summary(say("How unsure are you? Set the spread")),
        note(
            say(
                "Each of the paper’s inputs but the discount rate varies on its own, evenly around your "
                "value, and can pass the end of its slider. So does each input of an extension that is on. "
                "A share above half takes its spread from the rest: at ±20%, 90% varies from 88% to 92%."
            )
        ),
        note(say("Today’s three figures have spreads of their own, and each draw derives the rest again."))
        if view.scenario.is_from_today
        else None,
        note(
            say(
                "After a fit, the spread of contagion is that of R₀, and each draw derives contagion from it."
            )
        )
        if "beta0" in standing and not view.scenario.is_from_today
        else None,
        grid(slider(SPREAD.spec), slider(DRAWS.spec), slider(replace(SEED.spec, high=100)), look="settings"),
        html.Details(each),
    ]
    return html.Details(parts, className="fold sampling")


def _idle(view: View, varied: Sequence[str]) -> Content:
    """Why an input that was picked will change nothing, if it will not."""
    scenario, specs = view.scenario, [INPUTS[name] for name in varied if INPUTS[name].switch]
    if specs and scenario.model == "published":
        return note(as_printed([spec.name for spec in specs]), " ", switch_reading(scenario))
    for spec in specs:
        if spec.switch not in (*scenario.parameters.extensions, *varied):
            switch = INPUTS[spec.switch].label
            return note(
                say(
                    "{label} has no effect while {switch} is at its default.", label=spec.label, switch=switch
                )
            )
    return None


def _key() -> html.Div:
    return key_to([(say("Input lowered"), LIGHT), (say("Input raised"), DARK)])


def _one_at_a_time(view: View) -> html.Section:
    span, added = view[SPAN], picked(EXTRA, view)
    extra = [] if added == "none" else [added]
    varied = sensitivity_of(view.scenario, extra, span)
    show_tax = view[SHOWN] == "tax"
    panels = [
        chart(
            f"vary-{name}",
            charts.panel(varied, name, show_tax, share_of(view.scenario)),
            title=panel_title(name, view.scenario.is_from_today),
            reading=view.scenario.model,
        )
        for name in (*extra, *usual_panels(view.scenario))
    ]
    policies = [
        html.Span(say("No tax"), className="policy laissez_faire"),
        html.Span(say("Best tax"), className="policy optimum"),
    ]
    marks = html.Div([*policies, say("Circles are spreaders (I); squares are victims (H).")], className="key")
    if view.scenario.is_from_today:
        about = say("Each step starts from today, and stops at the end of its input’s range.")
    else:
        about = say("The six panels are the paper’s Figure 5. A step stops at the end of its input’s range.")
    return section(
        say("One input at a time"),
        html.P(
            [
                html.B(ranking(varied)),
                " ",
                about,
            ]
        ),
        grid(
            slider(SPAN.spec),
            choice(SHOWN),
            choice(offered(EXTRA, view.scenario), dropdown=True),
            look="settings",
        ),
        _idle(view, extra),
        None if show_tax else marks,
        grid(*panels, look="panels"),
        grid(
            chart(
                "tornado",
                charts.tornado(varied),
                _key(),
                reading=view.scenario.model,
                look=f"full {height_for(list(varied.steps))}",
            )
        ),
    )


def _map(view: View) -> html.Section:
    picks = (offered(MAP_X, view.scenario), offered(MAP_Y, view.scenario), MAP_OF)
    controls = grid(*(choice(pick, dropdown=True) for pick in picks), look="settings")
    mapped = [picked(MAP_X, view), picked(MAP_Y, view)]
    distinct = len(set(mapped)) > 1
    result = (
        analysis("map", view, say("Draw the map")) if distinct else note(say("Pick two different inputs."))
    )
    return section(say("Two inputs at once"), controls, _idle(view, mapped), result)


def _of_the_package(view: View, package: Effect) -> list[Content]:
    varied = policy_sensitivity_of(package, view[SPAN])
    waiting = headline(say("How much does the package do when the inputs are unsure?"))
    settings = _settings(replace(view, scenario=package.scenario))
    look = f"full {height_for(list(varied.ends))}"
    drawn = chart("package-tornado", charts.policy_tornado(varied), _key(), reading="conserving", look=look)
    return [
        policy_switch(view, package),
        analysis("package", view, say("Run the draws"), "first", waiting, settings),
        section(
            say("What it rests on"),
            html.P([html.B(rests_on(varied)), " ", steps_ranges(varied)]),
            grid(slider(SPAN.spec), look="settings"),
            grid(drawn),
        ),
        html.P(READING.text, className="small") if view.scenario.model == "published" else None,
    ]


def render(view: View) -> Rendered:
    if isinstance(result := solve_for_policy(tested_scenario(view)), Impossible):
        return impossible_page(result)
    if isinstance(result, Solved) and result.package:
        return Rendered(_of_the_package(view, result.package), result.tax_span)
    told = finding(result)
    waiting = headline(say("Which tax is best when the inputs are unsure?"))
    content = [
        policy_switch(view),
        analysis("uncertainty", view, say("Run the draws"), "first", waiting, _settings(view)),
        # The draws can be stale or stopped, and the analyses below need the caveat all the same.
        html.Section(other_reading(result, told.caveats, urgent=told.needs_other_reading)),
        _one_at_a_time(view),
        section(
            say("What is worth measuring"),
            html.P(
                say("This splits the variation in the best tax among the inputs, at the spreads set above.")
            ),
            analysis("sobol", view, say("Rank the inputs")),
        ),
        _map(view),
    ]
    return Rendered(content, result.tax_span)


PAGE = Page(
    "robustness",
    Phrase("Robustness"),
    render,
    (*SAMPLING, SPAN, EXTRA, SHOWN, MAP_X, MAP_Y, MAP_OF, TESTED),
    group=CHECKS,
)
