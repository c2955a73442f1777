"""Learn: predict, move one control, and read what the model gives."""

import re
from dataclasses import replace

from dash import html

from hsdash.language.phrases import Phrase, joined, say, texts
from hsdash.scenario.package import CHOSEN
from hsdash.solver.solution import Breakdown
from hsdash.web.component import Content
from hsdash.web.components import Choice, Command, Element, Link, Tick
from hsdash.web.page_settings import Pick, Position
from hsdash.web.pages.lessons.answers import (
    ANSWERS,
    GUESS,
    REVEAL,
    STEPS,
    UNANSWERED,
    exchanged,
    field_of,
    guess_in,
    tried_in,
)
from hsdash.web.pages.lessons.budget import priced
from hsdash.web.pages.lessons.course import LESSONS
from hsdash.web.pages.lessons.step import SLIDERS, LessonStep, Setting
from hsdash.web.pages.parts.outcomes import growth_chart
from hsdash.web.pages.parts.sidebar import READING
from hsdash.web.pieces import chart, choice, command, grid, headline, link, note, slider, verdict
from hsdash.web.view import LEARNING, Page, Rendered, View
from hsdash.words.findings import finding

LESSON = Position("lesson", len(LESSONS))
STEP = Position("step", STEPS)
SETTINGS = (LESSON, STEP, *ANSWERS)
# By whether the question is about a value, and whether the prediction is right.
VERDICTS = {
    (True, True): Phrase("For {target}, you predicted “{guessed}”, and the model agrees."),
    (True, False): Phrase("For {target}, you predicted “{guessed}”, but the answer is “{answer}”."),
    (False, True): Phrase("You predicted “{guessed}”, and the model agrees."),
    (False, False): Phrase("You predicted “{guessed}”, but the answer is “{answer}”."),
}


def _afresh(label: str, number: int | None = None, look: str = "") -> Link:
    """To the start of a lesson, or else to the list of them."""
    place = {LESSON.name: str(number) if number else None, STEP.name: "1" if number else None}
    return Link(children=label, changes=UNANSWERED | place, look=look, scrolls_to_top=True)


def _index() -> list[Content]:
    items = [
        html.Li([html.H2(_afresh(lesson.title.text, number)), html.P(lesson.about.text)])
        for number, lesson in enumerate(LESSONS, 1)
    ]
    return [
        headline(say("Seven lessons, of about five minutes each")),
        note(
            say(
                "In each step you make a prediction, move one control, and see what the model says. Your own "
                "scenario is left as it is."
            )
        ),
        html.Ol(items, className="lessons"),
    ]


def _ticks(step: LessonStep, task: str) -> html.Fieldset:
    labels = priced(step.start)
    ticks = [
        Tick(name=field_of(step), value=name, among=list(labels), label=label)
        for name, label in labels.items()
    ]
    return html.Fieldset([html.Legend(task), *ticks], className="ticks")


def _control(step: LessonStep) -> list[Content]:
    task = step.quest.task.text if step.quest else ""
    if step.control == CHOSEN:
        return [_ticks(step, task)]
    if step.control not in SLIDERS:
        readings = Pick(field_of(step), READING.title, READING.choices, step.start.scenario.model)
        return [html.P(say("Switch the reading.")), choice(readings)]
    spec, start = SLIDERS[step.control], step.start.value(step.control)
    if step.target is not None:
        task = say(
            "Move the slider to {target}, or type it. Then try other values.", target=step.shown(step.target)
        )
    reach, spacing = step.stops or (spec.high, spec.step)
    return [html.P(task), slider(replace(spec, name=field_of(step), default=start, high=reach, step=spacing))]


def _verdict(step: LessonStep, guess: str, tried: float | str) -> str:
    """A prediction is about the question's value, whichever one the learner has on show."""
    right, choices = step.right_answer(), step.prediction.choices
    subject = step.quest.subject(step.start) if step.quest else None
    target = None if step.target is None else step.shown(step.target)
    if target and tried != step.target:
        subject = say("That is the result for {tried}.", tried=step.shown(tried))
    template = VERDICTS[target is not None, guess == right]
    return joined(subject, template.format(target=target, guessed=choices[guess], answer=choices[right]))


def _unbroken(text: str) -> list[Content]:
    """A browser would end a line between − and €, and leave a loss that reads as a gain."""
    parts = re.split(r"([+−][^\s\d]\S*)", text)
    return [html.Span(part, className="signed") if place % 2 else part for place, part in enumerate(parts)]


def _result(step: LessonStep, now: Setting, judged: str, revealed: bool) -> list[Content]:
    if isinstance(now.result, Breakdown):
        return [html.P(finding(now.result).headline, className="spoken")]
    explain = step.quest.score if step.quest and revealed else step.explain
    said = html.P(html.B(_unbroken(explain(now))), className="spoken")
    if step.quest and not revealed:
        return [said, link(say("See how close I came"), changes={REVEAL.name: "1"}, look="button")]
    return [said, verdict(joined(judged, step.takeaway))]


def _navigation(view: View, number: int, position: int) -> html.Div:
    lesson = LESSONS[number - 1]

    def to_step(label: str, other: int, look: str) -> Link:
        changes = exchanged(view, lesson, position, other) | {STEP.name: str(other)}
        return Link(children=label, changes=changes, look=look, scrolls_to_top=True)

    back = to_step(say("Back"), position - 1, "button") if position > 1 else None
    if position < len(lesson.steps):
        onward = to_step(say("Next step"), position + 1, "button primary")
    elif number < len(LESSONS):
        onward = _afresh(say("Next lesson"), number + 1, "button primary")
    else:
        onward = _afresh(say("Finish"), look="button primary")
    return html.Div([back, onward], className="row")


def _step(view: View, number: int) -> list[Content]:
    lesson, position = LESSONS[number - 1], view[STEP] or 1
    step = lesson.steps[position - 1]
    guess, tried, revealed = guess_in(view, step), tried_in(view, step), view[REVEAL]
    now = step.start if tried is None else step.start.moved(step.control, tried)
    answers = list(texts(step.prediction.choices).items())
    question = Choice(key=GUESS.name, name=GUESS.name, title=step.question, choices=answers, usual=None)
    asking: list[Content] = [html.P(step.setup(step.start)), html.H2(say("1. Predict")), question]
    trying: list[Content] = [html.H2(say("2. Try it")), *_control(step)] if guess else []
    if guess and tried is not None:
        judged = _verdict(step, guess, tried)
        trying += [html.H2(say("3. What happened")), *_result(step, now, judged, revealed)]
    in_view = Element(
        key=f"{number}.{position}",
        tag="div",
        attributes={"data-in-view": f"{guess} {tried} {revealed}"},
        children=trying,
    )
    if isinstance(now.result, Breakdown):
        drawn = growth_chart(now.result)
    else:
        title, figure = (step.quest.chart if step.quest and revealed else step.chart)(now)
        drawn = chart("lesson", figure, title=title, reading=now.scenario.model)
    return [
        html.P(
            [
                _afresh(say("Lessons")),
                f" › {number}. {lesson.title} › ",
                say("Step {position} of {count}", position=position, count=len(lesson.steps)),
            ],
            className="small",
        ),
        html.H1(step.title.text, className="spoken"),
        grid(html.Div(asking), in_view, drawn, _navigation(view, number, position), look="lesson"),
    ]


def render(view: View) -> Rendered:
    embed = Command(label=say("Copy a link for embedding"), command="embed", changes=UNANSWERED)
    tools = html.Div([command(say("Projector mode"), "projector"), embed], className="row teaching")
    number = view[LESSON]
    return Rendered([*(_step(view, number) if number else _index()), tools])


PAGE = Page(
    "learn", Phrase("Lessons"), render, SETTINGS, has_controls=False, group=LEARNING, shows_scenario=False
)
