"""A start from today on the pages: its three questions, their evidence, its chart, and a today that fails."""

from collections.abc import Iterable

from dash import html

from hsdash.figures.today import cut_by_outside
from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import TODAY
from hsdash.scenario import answers
from hsdash.scenario.numbers import percent_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import Impossible, Solved
from hsdash.web.component import Content
from hsdash.web.components import Answer, Chart, Link
from hsdash.web.pieces import chart, command, fold, headline, link
from hsdash.web.protocol import AnswerName
from hsdash.web.view import Rendered
from hsdash.words.evidence import EVIDENCE, GAPS, Evidence
from hsdash.words.today import outside_caption, why_impossible

# By box, the input that it sets.
ASKED: dict[AnswerName, str] = {"level": "today_level", "outside": "today_outside", "speed_up": "today_boost"}
QUESTIONS = {
    "today_level": answers.LEVEL.title,
    "today_outside": Phrase(
        "Of those who start spreading hate, how many do so for reasons off the platform?"
    ),
    "today_boost": Phrase("How much faster does hate spread because the platform amplifies it?"),
}


def free_sliders(look: str = "") -> Link:
    return link(say("Back to free sliders"), changes=dict.fromkeys(TODAY), look=look)


def findings(known: Iterable[Evidence]) -> list[Content]:
    return [
        html.P(
            [
                finding.text,
                " ",
                html.Cite(html.A(source.title, href=source.address, target="_blank", rel="noreferrer")),
            ]
        )
        for finding, source in known
    ]


def evidence(name: str) -> list[Content]:
    return [*findings(EVIDENCE[name]), html.P(GAPS[name].text)]


def _about(scenario: Scenario, name: str) -> str:
    p = scenario.parameters
    if name == "today_level":
        return say("A percentage, or a number of people. It applies at once.")
    if name == "today_outside" and scenario.least_outside:
        return say("Your data say at least {least}.", least=percent_text(scenario.least_outside))
    if name in p.today:
        return "" if p.is_from_today else say("It counts once you give today’s level.")
    return say("Assumed to be {share} until you say.", share=percent_text(p.value(name)))


def questions(scenario: Scenario) -> html.Div:
    p, asked = scenario.parameters, []
    for box, name in ASKED.items():
        example = (
            say("such as 0.4%")
            if name == "today_level"
            else say("assumed: {share}", share=percent_text(p.value(name)))
        )
        value = percent_text(p.value(name)) if name in p.today else ""
        answer = Answer(
            name=box, title=QUESTIONS[name].text, value=value, example=example, help=_about(scenario, name)
        )
        asked.append(html.Div([answer, fold(say("What is known"), *evidence(name))], key=name))
    return html.Div(asked, className="questions")


def outside_chart(solved: Solved, is_seen: bool = True) -> Chart:
    figure = cut_by_outside(solved) if is_seen else None
    return chart("outside", figure, outside_caption(solved), reading="conserving")


def ways_out() -> html.Div:
    return html.Div([command(say("Undo"), "undo"), free_sliders("button")], className="row")


def impossible_page(impossible: Impossible) -> Rendered:
    onward = html.P(link(say("Change today’s figures"), "case"))
    return Rendered([headline(why_impossible(impossible)), ways_out(), onward], impossible.tax_span)
