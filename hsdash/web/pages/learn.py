"""Learn: predict, move one control, and read what the model gives."""

from dataclasses import replace

from dash import html

from hsdash.language.phrases import NO_WORDS, Phrase, joined, say, texts
from hsdash.model.parameters import READINGS
from hsdash.scenario.numbers import exact_text, percent_text
from hsdash.scenario.package import CHOSEN
from hsdash.solver.solution import Breakdown
from hsdash.web.component import Content
from hsdash.web.components import Choice, Link, Tick
from hsdash.web.options import OptionalNumber, OptionalPick, OptionList, Pick, Position, Switch
from hsdash.web.pages.lessons.budget import priced
from hsdash.web.pages.lessons.course import LESSONS
from hsdash.web.pages.lessons.step import SLIDERS, Lesson, LessonStep, Setting
from hsdash.web.pages.parts.outcomes import growth_chart
from hsdash.web.pages.parts.sidebar import READING
from hsdash.web.pieces import chart, choice, command, grid, headline, link, note, slider, verdict
from hsdash.web.view import LEARNING, Page, Rendered, View
from hsdash.words.findings import finding

LESSON = Position("lesson", len(LESSONS))
STEP = Position("step", min(len(lesson.steps) for lesson in LESSONS))
GUESS = OptionalPick("guess", "abc")
REVEAL = Switch("reveal", False)
TRIED_READING = OptionalPick("try_model", READINGS)
TRIED_PACKAGE = OptionList("try_package")
TRIED = {
    step.control: OptionalNumber(replace(SLIDERS[step.control], name=f"try_{step.control}", default=None))
    for lesson in LESSONS
    for step in lesson.steps
    if step.control in SLIDERS
}
OPTIONS = (LESSON, STEP, GUESS, REVEAL, TRIED_READING, TRIED_PACKAGE, *TRIED.values())


def _go(label: str, lesson: int | None = None, step: int | None = None, look: str = "") -> Link:
    changes: dict[str, str | None] = {option.name: None for option in OPTIONS}
    if lesson:
        changes |= {LESSON.name: str(lesson), STEP.name: str(step)}
    return Link(children=label, changes=changes, look=look, scrolls_to_top=True)


def _index() -> list[Content]:
    items = [
        html.Li([html.H2(_go(lesson.title.text, number, 1)), html.P(lesson.about.text)])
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
        Tick(name=TRIED_PACKAGE.name, value=name, among=list(labels), label=label)
        for name, label in labels.items()
    ]
    return html.Fieldset([html.Legend(task), *ticks], className="ticks")


def _control(step: LessonStep) -> list[Content]:
    task = step.quest.task.text if step.quest else ""
    if step.control == CHOSEN:
        return [_ticks(step, task)]
    if step.control not in SLIDERS:
        readings = Pick(TRIED_READING.name, READING.title, READING.choices, step.start.scenario.model)
        return [html.P(say("Switch the reading.")), choice(readings)]
    spec, start = TRIED[step.control].spec, step.start.value(step.control)
    if step.target is not None:
        task = say(
            "Move the slider to {target}, or type it. Then try other values.",
            target=(percent_text if spec.percent else exact_text)(float(step.target)),
        )
    reach, spacing = step.stops or (spec.high, spec.step)
    meaning = NO_WORDS if step.control == "tau" else spec.meaning
    return [html.P(task), slider(replace(spec, default=start, high=reach, step=spacing, meaning=meaning))]


def _verdict(step: LessonStep, guess: str) -> str:
    right, choices = step.right_answer(), step.prediction.choices
    guessed, answer = choices[guess], choices[right]
    if guess == right:
        return say("You predicted “{guessed}”, and the model agrees.", guessed=guessed)
    return say(
        "You predicted “{guessed}”. The answer to the question is “{answer}”.", guessed=guessed, answer=answer
    )


def _result(step: LessonStep, now: Setting, guess: str, revealed: bool) -> list[Content]:
    if isinstance(now.result, Breakdown):
        return [html.P(finding(now.result).headline, className="spoken")]
    said = html.P(
        html.B((step.quest.score if step.quest and revealed else step.explain)(now)), className="spoken"
    )
    if step.quest and not revealed:
        return [said, link(say("See how close I came"), changes={"reveal": "1"}, look="button")]
    return [said, verdict(joined(_verdict(step, guess), step.takeaway))]


def _navigation(number: int, position: int, lesson: Lesson) -> html.Div:
    back = _go(say("Back"), number, position - 1, "button") if position > 1 else None
    if position < len(lesson.steps):
        onward = _go(say("Next step"), number, position + 1, "button primary")
    elif number < len(LESSONS):
        onward = _go(say("Next lesson"), number + 1, 1, "button primary")
    else:
        onward = _go(say("Finish"), look="button primary")
    return html.Div([back, onward], className="row")


def _tried(view: View, step: LessonStep) -> float | str | None:
    if step.control == CHOSEN:
        ticked = view[TRIED_PACKAGE]
        return " ".join(ticked) if ticked else None
    return view[TRIED[step.control]] if step.control in SLIDERS else view[TRIED_READING]


def _step(view: View, number: int) -> list[Content]:
    lesson, position = LESSONS[number - 1], view[STEP] or 1
    step = lesson.steps[position - 1]
    tried = _tried(view, step)
    now = step.start if tried is None else step.start.moved(step.control, tried)
    revealed = view[REVEAL]
    guess = view[GUESS] if view[GUESS] in step.prediction.choices else None
    answers = list(texts(step.prediction.choices).items())
    question = Choice(key=GUESS.name, name=GUESS.name, title=step.question, choices=answers, usual=None)
    asking: list[Content] = [html.P(step.setup(step.start)), html.H2(say("1. Predict")), question]
    if guess:
        asking += [html.H2(say("2. Try it")), *_control(step)]
    if isinstance(now.result, Breakdown):
        drawn = growth_chart(now.result)
    else:
        title, figure = (step.quest.chart if step.quest and revealed else step.chart)(now)
        drawn = chart("lesson", figure, title=title, reading=now.scenario.model)
    result = (
        [html.H2(say("3. What happened")), *_result(step, now, guess, revealed)]
        if guess and tried is not None
        else []
    )
    return [
        html.P(
            [
                _go(say("Lessons")),
                f" › {number}. {lesson.title} › ",
                say("Step {position} of {count}", position=position, count=len(lesson.steps)),
            ],
            className="small",
        ),
        html.H1(step.title.text, className="spoken"),
        grid(
            html.Div(asking), drawn, html.Div([*result, _navigation(number, position, lesson)]), look="lesson"
        ),
    ]


def render(view: View) -> Rendered:
    tools = html.Div(
        [command(say("Projector mode"), "projector"), command(say("Copy a link for embedding"), "embed")],
        className="row teaching",
    )
    number = view[LESSON]
    return Rendered([*(_step(view, number) if number else _index()), tools])


PAGE = Page(
    "learn", Phrase("Lessons"), render, OPTIONS, has_controls=False, group=LEARNING, shows_scenario=False
)
