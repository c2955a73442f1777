"""Stress tests: does the tax still work with what the paper leaves out?"""

from dataclasses import replace

from dash import html

from hsdash.figures.stress import delivery
from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import INPUTS
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import Impossible, solve_conserving
from hsdash.solver.stress import Strain, Stress, stress_of
from hsdash.web.component import Content
from hsdash.web.components import Figures
from hsdash.web.page_settings import OptionalNumber
from hsdash.web.pages.parts.outcomes import switch_reading
from hsdash.web.pages.parts.today import impossible_page
from hsdash.web.pieces import chart, grid, headline, link, note, slider
from hsdash.web.view import CHECKS, Page, Rendered, View
from hsdash.words import stress as words

SIZE_SETTINGS = {
    name: OptionalNumber(
        replace(
            INPUTS[name],
            name=f"stress_{name}",
            meaning=words.OBJECTIONS[name].explanation,
            default=None,
            assumed=None,
            percent=False,  # the same number means the same in every test's box
        )
    )
    for name in words.OBJECTIONS
}
MORE = Phrase("The rival’s traits and the superspreaders’ are among the inputs, under “Beyond the paper”.")


def _action(found: Stress, strain: Strain) -> list[Content]:
    name, is_on = strain.name, strain.name in found.solved.scenario.parameters.extensions
    off: dict[str, str | None] = {"model": "conserving", name: None, SIZE_SETTINGS[name].name: None}
    if strain.taxed is None:
        return []
    if name == "today_outside":
        changes = off | {name: number_text(strain.size)}
        return [link(say("Use it in my scenario"), changes=changes, look="button")] if strain.is_added else []
    if strain.size == INPUTS[name].default:
        return [link(say("Take it out of my scenario"), changes=off, look="button")] if is_on else []
    if strain.is_added:
        return [
            link(say("Add it to my scenario"), changes=off | {name: number_text(strain.size)}, look="button")
        ]
    return [
        link(say("Take it out of my scenario"), changes=off, look="button"),
        html.Span(say("It is in your scenario, and so in the promise."), className="small"),
    ]


def _test(found: Stress, strain: Strain) -> html.Section:
    spec = replace(SIZE_SETTINGS[strain.name].spec, default=strain.usual_size)
    parts = [
        html.H2(words.OBJECTIONS[strain.name].title.text),
        slider(spec),
        html.P(html.B(words.under_strain(strain))),
        Figures(figures=words.strain_figures(found, strain), look="minor"),
        html.Div(_action(found, strain), className="row"),
    ]
    return html.Section(parts, key=strain.name, className=f"test test-{strain.name}")


def sizes_in(view: View) -> dict[str, float]:
    """By test, the sizes that the link sets."""
    return {name: size for name, setting in SIZE_SETTINGS.items() if (size := view[setting]) is not None}


def render(view: View) -> Rendered:
    scenario = view.scenario
    if isinstance(solved := solve_conserving(scenario), Impossible):
        return impossible_page(solved)
    found = stress_of(solved, sizes_in(view))
    is_printed = scenario.model == "published"
    overview = [
        chart("stress", delivery(found), reading="conserving"),
        note(f"{words.which_tax(found)} {words.about_sizes(found)}"),
        html.P([words.READING.text, " ", switch_reading(scenario)], className="small")
        if is_printed
        else None,
        html.P(MORE.text, className="small"),
    ]
    tests = [_test(found, strain) for strain in found.strains]
    content = [
        headline(words.stress_headline(found)),
        grid(html.Div(overview), html.Div(tests), look="stress"),
    ]
    return Rendered(content, found.solved.tax_span)


PAGE = Page(
    "stress",
    Phrase("Stress tests"),
    render,
    tuple(SIZE_SETTINGS.values()),
    sees=Scenario.as_conserving,
    group=CHECKS,
)
