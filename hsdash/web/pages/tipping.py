"""Tipping points: can a shock lock in a high-hate state, and what tax prevents or cures it?"""

from dataclasses import replace
from functools import partial

from dash import html

from hsdash.figures import tipping as charts
from hsdash.figures.regimes import regimes
from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.parameters import Parameters
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.tipping import Tipping, tipping_of
from hsdash.web.component import Content
from hsdash.web.components import Figures
from hsdash.web.page_settings import Switch
from hsdash.web.pages.parts.experiment import BOOST, EXPERIMENT
from hsdash.web.pages.parts.outcomes import urgent_offer
from hsdash.web.pages.parts.tipping_experiment import experiment_section
from hsdash.web.pieces import (
    chart,
    grid,
    headline,
    key_to,
    link,
    map_axis,
    note,
)
from hsdash.web.view import CHECKS, Page, Rendered, View
from hsdash.words import tipping as words
from hsdash.words.key_figures import KeyFigure
from hsdash.words.left_out import by_tipping

EXAMPLE = preset("tipping")
SHOW_EXAMPLE = Switch("example", True)
HOW_TO_READ = Phrase(
    "Solid lines are stable: hate settles there. Dashed lines are unstable: hate moves away. "
    "At a fold, a state vanishes and hate jumps."
)


def _example(view: View) -> Scenario:
    """The user's people, money and package stay, as they do with any preset."""
    return replace(EXAMPLE, case=view.scenario.case, package=view.scenario.package)


def _banner(view: View, showing_example: bool) -> Content:
    own = tipping_of(view.scenario)
    use = link(say("Use the example"), scenario=_example(view), look="button")
    if showing_example and own.regime != "two_states":
        text: list[Content] = [
            html.B(say("This is an example, “The trap”, not your scenario.")),
            " ",
            say(
                "Yours, the paper’s Table 1, has no trap and is unchanged. A slider starts from the example."
            ),
            " ",
            link(say("Show my scenario"), changes={"example": "0"}),
            " · ",
            link(say("Use the example"), scenario=_example(view)),
        ]
        return html.P(text, className="banner")
    if own.cure_tax is None:
        if view.scenario.parameters == Parameters():
            said = say("The paper’s Table 1 has no trap at any tax. The preset “The trap” has one.")
        else:
            said = say("This scenario has no trap at any tax. The preset “The trap” has one.")
        return html.P([said, " ", use], className="banner")
    return None


def diagram_caption(tipping: Tipping) -> str:
    hopf = say("At a Hopf point, steady hate gives way to waves.") if tipping.in_R0.hopf else None
    return joined(HOW_TO_READ, hopf)


def _left_out(scenario: Scenario) -> Content:
    said = by_tipping(scenario.parameters.additions)
    label = say("See it on Explore") if scenario.is_from_today else say("See it with “Constant population”")
    offer = link(label, "", changes={"model": "conserving"}, look="button primary")
    return urgent_offer([said], offer) if said else None


def _map(view: View, tipping: Tipping) -> html.Section:
    regime_map = partial(chart, "regimes", reading="conserving", look="full tall")
    if "regimes" in view.unseen:
        return html.Section(grid(regime_map(None)))
    mapped = regimes(tipping)
    sets = map_axis("beta0", mapped.beta0), map_axis("tau", mapped.taxes)
    caption: list[Content] = [
        key_to(mapped.key),
        say("Click a place to make it your scenario. The contagion and tax sliders do the same."),
    ]
    return html.Section(grid(regime_map(mapped.figure, caption, sets=sets)))


def render(view: View) -> Rendered:
    untouched = view.scenario.parameters == Parameters() and view.scenario.tau is None
    showing_example = untouched and view[SHOW_EXAMPLE]
    scenario = _example(view) if showing_example else view.scenario
    tipping = tipping_of(scenario)
    R0_caption = say(
        "Hate-free (green) is stable left of the threshold, the transcritical point. "
        "The faint curve is for amplification fixed at 0: it never folds."
    )
    content = [
        _left_out(scenario) or _banner(view, showing_example),
        headline(words.regime_sentence(tipping, scenario)),
        Figures(figures=[KeyFigure(*threshold) for threshold in words.thresholds(tipping)]),
        note(f"{words.tax_used(tipping, scenario)} {words.optimal_tax_sentence(tipping)}"),
        html.P(words.EXTENSION.text, className="small"),
        grid(
            chart(
                "bifurcation",
                charts.against_R0(tipping),
                R0_caption,
                reading="conserving",
            ),
            chart(
                "bifurcation-tax",
                charts.against_tax(tipping),
                diagram_caption(tipping),
                reading="conserving",
            ),
        ),
        experiment_section(view, tipping),
        _map(view, tipping),
    ]
    span = charts.tax_axis(tipping, view[BOOST]).high
    return Rendered(content, span, scenario if showing_example else None)


PAGE = Page(
    "tipping",
    Phrase("Tipping points"),
    render,
    (*EXPERIMENT, SHOW_EXAMPLE),
    sees=Scenario.without_today,
    group=CHECKS,
)
