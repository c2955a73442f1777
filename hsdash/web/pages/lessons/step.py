"""What a lesson is made of. A step stores no answer: it computes one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from hsdash.errors import quoted
from hsdash.figures.schema import Figure
from hsdash.language.phrases import NO_WORDS, Phrase
from hsdash.model.experiment import Experiment
from hsdash.model.game import Outcome
from hsdash.model.parameters import INPUTS, Input
from hsdash.scenario.numbers import exact_text, percent_text
from hsdash.scenario.package import PACKAGE_INPUTS
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.experiment import Shock
from hsdash.solver.lazy import lazy
from hsdash.solver.options import Longlist
from hsdash.solver.solution import GameResult, Solved, effect_of, package_of, solve_scenario
from hsdash.solver.tipping import tipping_of
from hsdash.web.pages.parts.experiment import BOOST, SHOCK

_PLAN_FIELDS = {"shock": "size", "boost": "tax"}
# Every control is one of these sliders, or else "model", the reading, or "package", its ticks.
# What a lesson gives as a percentage, its box takes as one. A hint that would mislead here is left off.
SLIDERS: dict[str, Input] = {
    **INPUTS,
    **PACKAGE_INPUTS,
    "tau": replace(INPUTS["tau"], meaning=NO_WORDS),
    "horizon": replace(INPUTS["horizon"], meaning=NO_WORDS),
    "rival_share": replace(INPUTS["rival_share"], percent=True, meaning=NO_WORDS),
    "rival_moderation": replace(INPUTS["rival_moderation"], percent=True),
    "shock": replace(SHOCK.spec, percent=True, meaning=NO_WORDS),
    "boost": BOOST.spec,
}


@dataclass(frozen=True)
class Setting:
    """A lesson's own scenario. The learner's is left alone."""

    scenario: Scenario
    plan: Experiment | None = None

    @lazy
    def result(self) -> GameResult:
        return solve_scenario(self.scenario)

    @property
    def solved(self) -> Solved:
        assert isinstance(self.result, Solved)  # the page shows a breakdown before it asks for this
        return self.result

    @lazy
    def taxed(self) -> Effect:
        """Under the learner's tax, which is 0 until it is set."""
        return self.solved.chosen or effect_of(self.solved, 0.0, "chosen")

    @property
    def outcome(self) -> Outcome:
        return self.taxed.outcome

    @property
    def best(self) -> Outcome:
        return self.solved.best.outcome

    @lazy
    def longlist(self) -> Longlist:
        return Longlist(self.solved)

    @lazy
    def package(self) -> Effect:
        return package_of(self.solved, self.scenario.package.chosen)

    @property
    def experiment(self) -> Experiment:
        assert self.plan is not None  # only the steps that have one ask for it
        return self.plan

    @lazy
    def shock(self) -> Shock:
        return Shock(tipping_of(self.scenario), self.experiment)

    def value(self, slider: str) -> float | None:
        if slider in _PLAN_FIELDS:
            return getattr(self.experiment, _PLAN_FIELDS[slider])
        return (self.scenario.inputs() | self.scenario.package.numbers()).get(slider)

    def moved(self, control: str, value: float | str) -> "Setting":
        if control == "shock":
            return replace(self, plan=replace(self.experiment, size=float(value)))
        if control == "boost":
            return replace(self, plan=replace(self.experiment, tax=float(value)))
        return replace(self, scenario=self.scenario.changed({control: value}))


class TitledFigure(NamedTuple):
    title: str
    figure: Figure


@dataclass(frozen=True)
class Prediction:
    """`answer` picks one of `choices` from the settings before and after the move.

    The question takes its numbers from its step: the control's {start} and {target}, a cure's {days}, and
    a package's {goal}.
    """

    question: Phrase
    choices: Mapping[str, Phrase]
    answer: Callable[[Setting, Setting], str]


class Quest(NamedTuple):
    """What a learner is to find. Once they ask how close they came, they get the `score` and the `chart`.

    `subject` says what the step's question was about, since that is not what they tried.
    """

    task: Phrase
    subject: Callable[[Setting], str]
    score: Callable[[Setting], str]
    chart: Callable[[Setting], TitledFigure]


@dataclass(frozen=True)
class LessonStep:
    """The learner moves `control` from its value in `start` to `target`, or else goes on a `quest`."""

    title: Phrase
    setup: Callable[[Setting], str]
    prediction: Prediction
    start: Setting
    control: str
    target: float | str | None
    chart: Callable[[Setting], TitledFigure]
    explain: Callable[[Setting], str]
    takeaway: Phrase
    stops: tuple[float, float] | None = None  # the slider's top and step, where the usual ones are too coarse
    quest: Quest | None = None

    @property
    def question(self) -> str:
        start = self.start.value(self.control)
        goal = self.start.scenario.package.target
        days = self.start.plan and self.start.plan.tax_days
        return self.prediction.question.format(start=start, target=self.target, days=days, goal=goal)

    def shown(self, value: float | str) -> str:
        """A value of the control, as the control shows it."""
        if isinstance(value, str):
            return quoted(READING_NAMES[self.start.moved(self.control, value).scenario.model])
        return percent_text(value) if SLIDERS[self.control].percent else exact_text(value)

    def right_answer(self) -> str:
        after = self.start if self.target is None else self.start.moved(self.control, self.target)
        return self.prediction.answer(self.start, after)


@dataclass(frozen=True)
class Lesson:
    title: Phrase
    about: Phrase
    steps: tuple[LessonStep, ...]


def direction(question: Phrase, measure: Callable[[Setting], float]) -> Prediction:
    def answer(before: Setting, after: Setting) -> str:
        start, end = measure(before), measure(after)
        return "b" if abs(end - start) <= 0.005 * abs(start) else "c" if end > start else "a"

    return Prediction(
        question, {"a": Phrase("It falls"), "b": Phrase("It stays the same"), "c": Phrase("It rises")}, answer
    )


def yes_or_no(question: Phrase, holds: Callable[[Setting], bool]) -> Prediction:
    return Prediction(
        question, {"a": Phrase("Yes"), "b": Phrase("No")}, lambda _, after: "a" if holds(after) else "b"
    )
