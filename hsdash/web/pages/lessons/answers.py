"""A learner's answers, as fields of the link: those of the open step, and those kept from the others."""

from dataclasses import replace
from typing import NamedTuple

from hsdash.errors import InputError
from hsdash.model.parameters import READINGS, Input
from hsdash.scenario.numbers import number_text
from hsdash.scenario.package import CHOSEN
from hsdash.web.page_settings import OptionalNumber, OptionalPick, OptionList, PageSetting, Switch
from hsdash.web.pages.lessons.course import LESSONS
from hsdash.web.pages.lessons.step import SLIDERS, Lesson, LessonStep
from hsdash.web.protocol import Changes
from hsdash.web.view import View

STEPS = min(len(lesson.steps) for lesson in LESSONS)
_GUESSES = "abc"
_REVEALED = "revealed"


class TriedNumber(OptionalNumber):
    """An error gives the slider's label, since the name in the link means nothing to a learner."""

    def __init__(self, spec: Input) -> None:
        super().__init__(replace(spec, name="", default=None))
        self.name = f"try_{spec.name}"

    def read(self, text: str) -> float:
        try:
            return super().read(text)
        except InputError as problem:
            raise InputError(str(problem), self.name) from None

    def tidy(self, text: str) -> str:
        return number_text(self.read(text))


class StepAnswer(NamedTuple):
    """`tried` is the text of the control's field, which is checked once its step is open again."""

    guess: str
    revealed: bool
    tried: str

    def __str__(self) -> str:
        return " ".join(filter(None, [self.guess, _REVEALED if self.revealed else "", self.tried]))


class KeptAnswer(PageSetting[StepAnswer | None]):
    """The answer to a step that is not open, such as `a 0.12` or `b revealed 0.02`."""

    def read(self, text: str) -> StepAnswer:
        first, _, rest = text.partition(" ")
        guess = OptionalPick(self.name, _GUESSES).read(first)
        return StepAnswer(guess, rest.startswith(_REVEALED), rest.removeprefix(_REVEALED).strip())


GUESS = OptionalPick("guess", _GUESSES)
REVEAL = Switch("reveal", False)
TRIED_READING = OptionalPick("try_model", READINGS)
TRIED_PACKAGE = OptionList("try_package")
TRIED = {
    step.control: TriedNumber(SLIDERS[step.control])
    for lesson in LESSONS
    for step in lesson.steps
    if step.control in SLIDERS
}
KEPT = {position: KeptAnswer(f"answer{position}", None) for position in range(1, STEPS + 1)}
ANSWERS = (GUESS, REVEAL, TRIED_READING, TRIED_PACKAGE, *TRIED.values(), *KEPT.values())
UNANSWERED: Changes = {setting.name: None for setting in ANSWERS}


def field_of(step: LessonStep) -> str:
    """The one that its control sets."""
    if step.control in SLIDERS:
        return TRIED[step.control].name
    return (TRIED_PACKAGE if step.control == CHOSEN else TRIED_READING).name


def guess_in(view: View, step: LessonStep) -> str | None:
    return view[GUESS] if view[GUESS] in step.prediction.choices else None


def tried_in(view: View, step: LessonStep) -> float | str | None:
    if step.control == CHOSEN:
        ticked = view[TRIED_PACKAGE]
        return " ".join(ticked) if ticked else None
    return view[TRIED[step.control]] if step.control in SLIDERS else view[TRIED_READING]


def exchanged(view: View, lesson: Lesson, leaving: int, opening: int) -> Changes:
    """The changes that put one step's answer aside, and bring back another's."""
    left, opened = lesson.steps[leaving - 1], lesson.steps[opening - 1]
    kept = {position: view[setting] for position, setting in KEPT.items()}
    guess = guess_in(view, left)
    kept[leaving] = StepAnswer(guess, view[REVEAL], view.fields.get(field_of(left), "")) if guess else None
    resumed = kept.pop(opening)
    changes = UNANSWERED | {KEPT[position].name: str(answer) for position, answer in kept.items() if answer}
    if resumed is None:
        return changes
    return changes | {
        GUESS.name: resumed.guess,
        REVEAL.name: "1" if resumed.revealed else None,
        field_of(opened): resumed.tried or None,
    }
