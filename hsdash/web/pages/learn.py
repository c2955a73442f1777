"""Learn: predict, move one control, and read what the model gives."""

from dataclasses import replace
from typing import Any

from dash import html

from hsdash.model.parameters import Input
from hsdash.scenario.numbers import number_text
from hsdash.web.components import chart, choice, command, grid, headline, link, note, slider
from hsdash.web.lessons import views
from hsdash.web.lessons.course import LESSONS
from hsdash.web.lessons.step import CONTROLS, Lesson, Setting, Step
from hsdash.web.options import Pick, switch
from hsdash.web.results import growth_chart
from hsdash.web.view import Page, Rendered, View
from hsdash.words.findings import finding


def _numbered(name: str, count: int, default: str | None) -> Pick:
    return Pick(name, name, {str(number): str(number) for number in range(1, count + 1)}, default)


LESSON = _numbered("lesson", len(LESSONS), None)
STEP = _numbered("step", min(len(lesson.steps) for lesson in LESSONS), "1")
GUESS = Pick("guess", "Your prediction", dict.fromkeys("abc", ""))
TRIED = {
    step.control: replace(CONTROLS[step.control], name=f"try_{step.control}", default=None)
    for lesson in LESSONS
    for step in lesson.steps
}
OPTIONS = (LESSON, STEP, GUESS, switch("reveal", "Show the best"), *TRIED.values())


def _go(label: Any, lesson: int | None = None, step: int | None = None, look: str = "") -> Any:
    changes: dict[str, str | None] = {option.name: None for option in OPTIONS}
    return link(
        label, changes=changes | ({"lesson": str(lesson), "step": str(step)} if lesson else {}), look=look
    )


def _index() -> list[Any]:
    items = [
        html.Li([html.H2(_go(lesson.title, number, 1)), html.P(lesson.about)])
        for number, lesson in enumerate(LESSONS, 1)
    ]
    return [
        headline("Five lessons, of about five minutes each"),
        note(
            "In each step you make a prediction, move one control, and see what the model says. Your own "
            "scenario is left as it is."
        ),
        html.Ol(items, className="lessons"),
    ]


def _control(step: Step) -> list[Any]:
    control, start = TRIED[step.control], step.start.value(step.control)
    if isinstance(control, Input):
        task = "Move the slider until the cost is as low as you can get it."
        if step.target is not None:
            task = f"Move the slider to {number_text(float(step.target))}, or type it. Then try other values."
        reach, spacing = step.stops or (control.high, control.step)
        meaning = "" if step.control == "tau" else control.meaning
        return [
            html.P(task),
            slider(replace(control, default=start, step=spacing, meaning=meaning), reach=reach),
        ]
    return [html.P("Switch the reading."), choice(replace(control, default=start))]


def _verdict(step: Step, guess: str) -> str:
    right, choices = step.right_answer(), step.prediction.choices
    if guess == right:
        return f"You predicted “{choices[guess]}”, and the model agrees."
    return f"You predicted “{choices[guess]}”. The answer to the question is “{choices[right]}”."


def _result(step: Step, now: Setting, guess: str, revealed: bool) -> list[Any]:
    if now.game is None:
        return [html.P(finding(now.scenario).headline, className="spoken")]
    searching = step.target is None
    said = html.P(
        html.B((views.score_words if searching and revealed else step.explain)(now)), className="spoken"
    )
    if searching and not revealed:
        return [said, link("See how close I came", changes={"reveal": "1"}, look="button")]
    return [said, html.P(f"{_verdict(step, guess)} {step.takeaway}", id="verdict")]


def _navigation(number: int, position: int, lesson: Lesson) -> html.Div:
    back = _go("Back", number, position - 1, "button") if position > 1 else None
    if position < len(lesson.steps):
        onward = _go("Next step", number, position + 1, "button primary")
    elif number < len(LESSONS):
        onward = _go("Next lesson", number + 1, 1, "button primary")
    else:
        onward = _go("Finish", look="button primary")
    return html.Div([back, onward], className="row")


def _step(view: View) -> list[Any]:
    number, position = int(view.options["lesson"]), int(view.options["step"])
    lesson = LESSONS[number - 1]
    step = lesson.steps[position - 1]
    guess, tried = view.options["guess"], view.options[TRIED[step.control].name]
    now = step.start if tried is None else step.start.moved(step.control, tried)
    revealed = step.target is None and view.options["reveal"] == "1"
    guessed = guess in step.prediction.choices
    question = Pick("guess", step.prediction.question, step.prediction.choices)
    asking = [html.P(step.setup(step.start)), html.H2("1. Predict"), choice(question)]
    if guessed:
        asking += [html.H2("2. Try it"), *_control(step)]
    if now.game is None:
        drawn = growth_chart(now.scenario)
    else:
        drawn = chart(
            "lesson", *(views.cost_curve if revealed else step.chart)(now), reading=now.scenario.model
        )
    result = (
        [html.H2("3. What happened"), *_result(step, now, guess, revealed)]
        if guessed and tried is not None
        else []
    )
    return [
        html.P(
            [_go("Lessons"), f" › {number}. {lesson.title} › Step {position} of {len(lesson.steps)}"],
            className="small",
        ),
        html.H1(step.title, className="spoken"),
        grid(
            html.Div(asking), drawn, html.Div([*result, _navigation(number, position, lesson)]), look="lesson"
        ),
    ]


def render(view: View) -> Rendered:
    tools = html.Div(
        [command("Projector mode", "projector"), command("Copy a link for embedding", "embed")],
        className="row teaching",
    )
    return Rendered([*(_step(view) if view.options["lesson"] else _index()), tools])


PAGE = Page("learn", "Learn", render, OPTIONS, has_controls=False)
