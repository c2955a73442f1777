"""Tipping points: can a shock lock in a high-hate state, and what tax prevents or cures it?"""

from functools import partial
from typing import Any

from dash import html

from hsdash.figures import tipping as charts
from hsdash.model.parameters import Input, Parameters
from hsdash.model.shocks import Experiment
from hsdash.scenario.numbers import number_text
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.tipping import Tipping, tipping_of, trial
from hsdash.web.components import (
    chart,
    clickable,
    figures,
    grid,
    headline,
    key_to,
    link,
    note,
    section,
    slider,
)
from hsdash.web.options import switch
from hsdash.web.view import Page, Rendered, View
from hsdash.words import tipping as words

EXAMPLE = preset("tipping")
SHOCK = Input(
    "shock", "Size of the shock", "", "The share who start spreading; 0.1 is 10%.", 0.1, 0, 1, 0.002
)
SHOCK_DAY = Input("shock_day", "Day of the shock", "", "When the viral event happens.", 50, 0, 500, 5)
BOOST = Input("boost", "Temporary tax", "", "It replaces the standing tax.", None, 0, 10, 0.001)
BOOST_DAY = Input("boost_day", "It starts on day", "", "When the temporary tax begins.", 250, 0, 700, 5)
BOOST_DAYS = Input("boost_days", "It lasts for days", "", "How long it stays in force.", 100, 1, 500, 1)
EXPERIMENT = (SHOCK, SHOCK_DAY, BOOST, BOOST_DAY, BOOST_DAYS)
HOW_TO_READ = (
    "Solid lines are stable: hate settles there. Dashed lines are unstable: hate moves away. "
    "At a fold, a state vanishes and hate jumps."
)


def _banner(view: View, showing_example: bool) -> Any:
    own = tipping_of(view.scenario)
    use = link("Use the example", scenario=EXAMPLE, look="button")
    if showing_example and own.regime != "two_states":
        text: list[Any] = [
            html.B("This is an example, “The trap”, not your scenario. "),
            "Yours, the paper’s Table 1, has no trap and is unchanged. A slider starts from the example. ",
            link("Show my scenario", changes={"example": "0"}),
            " · ",
            link("Use the example", scenario=EXAMPLE),
        ]
        return html.P(text, className="banner")
    if own.cure_tax is None:
        whose = "The paper’s Table 1" if view.scenario.parameters == Parameters() else "This scenario"
        return html.P(
            [f"{whose} has no trap at any tax. The preset “The trap” has one. ", use], className="banner"
        )
    return None


def diagram_caption(found: Tipping) -> str:
    hopf = " At a Hopf point, steady hate gives way to waves." if found.in_R0.hopf else ""
    return HOW_TO_READ + hopf


def _experiment(view: View, found: Tipping) -> html.Section:
    plan = Experiment(*(view.options[spec.name] for spec in EXPERIMENT))
    ran = trial(found, plan)
    controls = [slider(spec, fitted=spec is BOOST) for spec in EXPERIMENT]
    cure = None
    if found.cure_tax is not None and plan.tax is None and ran.end != ran.start:
        higher = number_text(min(float(f"{1.2 * found.cure_tax:.2g}"), BOOST.high))
        cure = link(f"Try a temporary tax of {higher}", changes={"boost": higher})
    return section(
        "Try a shock",
        html.Div(controls, className="settings"),
        html.P([html.B(words.experiment_sentence(found, plan), className="spoken"), " ", cure], id="verdict"),
        grid(
            chart("shock", "After the shock", charts.experiment(found, plan, ran), reading="conserving"),
            chart(
                "route",
                "The same path on the diagram",
                charts.against_tax(found, ran),
                "The purple line is the path, and the ring is its last day.",
                reading="conserving",
            ),
        ),
    )


def _map(view: View, found: Tipping) -> html.Section:
    regime_map = partial(chart, "regimes", "Where each regime holds", reading="conserving", look="full tall")
    if "regimes" in view.unseen:
        return html.Section(grid(regime_map(None)))
    figure, inputs, key = charts.regimes(found)
    caption = [
        key_to(key),
        "Click a place to make it your scenario. The contagion and tax sliders do the same.",
    ]
    return html.Section(grid(regime_map(figure, caption, sets=clickable(inputs))))


def render(view: View) -> Rendered:
    untouched = view.scenario.parameters == Parameters() and view.scenario.tau is None
    showing_example = untouched and view.options["example"] == "1"
    scenario: Scenario = EXAMPLE if showing_example else view.scenario
    found = tipping_of(scenario)
    R0_caption = (
        "Hate-free (green) is stable left of the threshold, the transcritical point. "
        "The faint curve is for amplification fixed at 0: it never folds."
    )
    content = [
        _banner(view, showing_example),
        headline(words.regime_sentence(found)),
        figures(*words.thresholds(found)),
        note(f"{words.tax_used(scenario)} {words.optimal_tax_sentence(found)}"),
        html.P(words.EXTENSION, className="small"),
        grid(
            chart(
                "bifurcation",
                "Where hate can settle",
                charts.against_R0(found),
                R0_caption,
                reading="conserving",
            ),
            chart(
                "bifurcation-tax",
                "Where hate can settle at each tax",
                charts.against_tax(found),
                diagram_caption(found),
                reading="conserving",
            ),
        ),
        _experiment(view, found),
        _map(view, found),
    ]
    span = charts.tax_axis(found, view.options["boost"]).high
    return Rendered(content, span, EXAMPLE if showing_example else None)


PAGE = Page("tipping", "Tipping points", render, (*EXPERIMENT, switch("example", "Example", "1")))
