"""Stress tests: does the policy still work with what the paper leaves out?"""

from dataclasses import replace

from dash import html

from hsdash.figures.stress import delivery
from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.parameters import INPUTS
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import Impossible, solve_conserving
from hsdash.solver.stress import Stress, StressCase, stress_of
from hsdash.web.component import Content
from hsdash.web.components import Figures
from hsdash.web.page_settings import OptionalNumber
from hsdash.web.pages.parts.option_results import stress_table
from hsdash.web.pages.parts.outcomes import switch_reading
from hsdash.web.pages.parts.tested import TESTED, policy_switch, tested_scenario
from hsdash.web.pages.parts.today import findings, impossible_page
from hsdash.web.pieces import chart, fold, grid, headline, link, note, slider
from hsdash.web.view import CHECKS, Page, Rendered, View
from hsdash.words import stress as words
from hsdash.words.option_evidence import AFTER_A_BAN
from hsdash.words.policy import policy_notes, why_backfires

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


def _action(stress: Stress, case: StressCase) -> list[Content]:
    name, is_on = case.name, case.name in stress.solved.scenario.parameters.extensions
    off: dict[str, str | None] = {"model": "conserving", name: None, SIZE_SETTINGS[name].name: None}
    if case.effect is None:
        return []
    if name == "today_outside":
        changes = off | {name: number_text(case.size)}
        return [link(say("Use it in my scenario"), changes=changes, look="button")] if case.is_added else []
    if case.size == INPUTS[name].default:
        return [link(say("Take it out of my scenario"), changes=off, look="button")] if is_on else []
    if case.is_added:
        return [
            link(say("Add it to my scenario"), changes=off | {name: number_text(case.size)}, look="button")
        ]
    return [
        link(say("Take it out of my scenario"), changes=off, look="button"),
        html.Span(say("It is in your scenario, and so in the promise."), className="small"),
    ]


def _test(stress: Stress, case: StressCase) -> html.Section:
    spec = replace(SIZE_SETTINGS[case.name].spec, default=case.usual_size)
    parts = [
        html.H2(words.OBJECTIONS[case.name].title.text),
        slider(spec),
        html.P([html.B(words.in_the_test(case)), " ", why_backfires(case.effect)]),
        Figures(figures=words.case_figures(stress, case), look="minor"),
        html.Div(_action(stress, case), className="row"),
    ]
    return html.Section(parts, key=case.name, className=f"test test-{case.name}")


def _each_option(stress: Stress) -> html.Details:
    return fold(
        say("Which options survive the stress tests?"),
        html.P(html.B(words.survivors(stress))),
        stress_table(stress),
        html.P(joined(words.VICTIMS_COUNTED, words.REACH), className="small"),
        fold(say("What is known of moves to a rival"), *findings([AFTER_A_BAN])),
    )


def sizes_in(view: View) -> dict[str, float]:
    """By test, the sizes that the link sets."""
    return {name: size for name, setting in SIZE_SETTINGS.items() if (size := view[setting]) is not None}


def render(view: View) -> Rendered:
    scenario = tested_scenario(view)
    if isinstance(solved := solve_conserving(scenario), Impossible):
        return impossible_page(solved)
    stress = stress_of(solved, sizes_in(view))
    is_printed = scenario.model == "published"
    overview = [
        chart("stress", delivery(stress), reading="conserving"),
        note(f"{words.what_is_held(stress)} {words.about_sizes(stress)}"),
        html.P([words.READING.text, " ", switch_reading(scenario)], className="small")
        if is_printed
        else None,
        html.P(MORE.text, className="small"),
    ]
    tests = [_test(stress, case) for case in stress.cases]
    content = [
        policy_switch(view, solved.package),
        headline(words.stress_headline(stress)),
        note(notes) if (notes := policy_notes(stress.effect)) else None,
        grid(html.Div(overview), html.Div(tests), look="stress"),
        _each_option(stress),
    ]
    return Rendered(content, stress.solved.tax_span)


PAGE = Page(
    "stress",
    Phrase("Stress tests"),
    render,
    (*SIZE_SETTINGS.values(), TESTED),
    sees=Scenario.as_conserving,
    group=CHECKS,
)
