"""What a lesson is made of. A step stores no answer: it computes one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from hsdash.figures.style import Figure
from hsdash.model.game import Game, Outcome
from hsdash.model.parameters import INPUTS, Input
from hsdash.model.shocks import Experiment
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import game_of
from hsdash.web.options import Pick
from hsdash.web.pages.tipping import BOOST, SHOCK
from hsdash.web.shell import READING

CONTROLS: dict[str, Input | Pick] = {**INPUTS, "model": READING, "shock": SHOCK, "boost": BOOST}
_PLAN_FIELDS = {"shock": "size", "boost": "tax"}


@dataclass(frozen=True)
class Setting:
    """A lesson's own scenario. The learner's is left alone."""

    scenario: Scenario
    plan: Experiment | None = None

    @property
    def game(self) -> Game | None:
        return game_of(self.scenario)

    @property
    def solved(self) -> Game:
        assert self.game is not None  # the page shows a breakdown before it asks for this
        return self.game

    @property
    def outcome(self) -> Outcome:
        """Under the learner's tax, or none."""
        return self.solved.outcome(self.scenario.tau or 0.0)

    @property
    def best(self) -> Outcome:
        return self.solved.outcome(self.solved.optimal_tax)

    def value(self, control: str) -> Any:
        if control in _PLAN_FIELDS:
            return getattr(self.plan, _PLAN_FIELDS[control])
        return self.scenario.model if control == "model" else self.scenario.inputs().get(control)

    def moved(self, control: str, value: Any) -> "Setting":
        if self.plan and control in _PLAN_FIELDS:
            return replace(self, plan=replace(self.plan, **{_PLAN_FIELDS[control]: value}))
        return replace(self, scenario=self.scenario.changed({control: value}))


@dataclass(frozen=True)
class Prediction:
    """`answer` picks one of `choices` from the settings before and after the move."""

    question: str
    choices: Mapping[str, str]
    answer: Callable[[Setting, Setting], str]


@dataclass(frozen=True)
class Step:
    """The learner moves `control` from its value in `start` to `target`, or searches if there is none."""

    title: str
    setup: Callable[[Setting], str]
    prediction: Prediction
    start: Setting
    control: str
    target: float | str | None
    chart: Callable[[Setting], tuple[str, Figure]]
    explain: Callable[[Setting], str]
    takeaway: str
    stops: tuple[float, float] | None = None  # the slider's top and step, where the usual ones are too coarse

    def right_answer(self) -> str:
        after = self.start if self.target is None else self.start.moved(self.control, self.target)
        return self.prediction.answer(self.start, after)


@dataclass(frozen=True)
class Lesson:
    title: str
    about: str
    steps: tuple[Step, ...]


def direction(question: str, measure: Callable[[Setting], float]) -> Prediction:
    def answer(before: Setting, after: Setting) -> str:
        start, end = measure(before), measure(after)
        return "b" if abs(end - start) <= 0.005 * abs(start) else "c" if end > start else "a"

    return Prediction(question, {"a": "It falls", "b": "It stays the same", "c": "It rises"}, answer)


def yes_or_no(question: str, holds: Callable[[Setting], bool]) -> Prediction:
    return Prediction(question, {"a": "Yes", "b": "No"}, lambda _, after: "a" if holds(after) else "b")
