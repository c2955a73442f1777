"""`hsdash.sensitivity`."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from hsdash.api.arguments import Number, read_text, wrong_type
from hsdash.api.charts import Recipe, Recipes, Unavailable, is_series
from hsdash.api.given import Given
from hsdash.api.result import Result
from hsdash.api.sources import LinkOrPath, read_scenario
from hsdash.api.summary import OTHER_READING, Rows, Summary, reading_caveats, reading_note
from hsdash.api.threads import on_one_thread
from hsdash.api.today import check_variable, checked
from hsdash.errors import UNKNOWN_INPUT, InputError, unknown
from hsdash.figures.sensitivity import panel, tornado
from hsdash.figures.titles import panel_title
from hsdash.model.game import Outcome
from hsdash.model.parameters import INPUTS, TODAY, Reading
from hsdash.scenario.scenario import Scenario
from hsdash.solver.sensitivity import (
    NO_STEP_LIMITS,
    SPAN,
    VARIABLE,
    Sensitivity,
    Step,
    StepLimits,
    sensitivity_of,
    usual_panels,
    variable_in,
)
from hsdash.solver.solution import solve_scenario
from hsdash.solver.units import units_of
from hsdash.words import robustness as words
from hsdash.words.numbers import number, percent
from hsdash.words.readings import share_of


@dataclass(frozen=True)
class PanelStep:
    """The outcomes at one value of an input. They are None after a breakdown."""

    status: Literal["ok", "breakdown"]
    value: float
    laissez_faire: Outcome | None
    optimum: Outcome | None


@dataclass(frozen=True)
class Swing:
    """How far the best tax moves as one input does."""

    input: str
    swing: float


def _step_row(step: Step, varied: Sensitivity) -> list[str]:
    free, best = step.laissez_faire, step.optimum
    if not free or not best:
        return [f"{step.value:g}", "no such today" if varied.is_from_today else "breakdown", "", "", "", ""]
    cutoffs = varied.units.cutoffs
    shares = (percent(share, 3, cutoffs) for share in (free.I, best.I, free.H, best.H))
    return [f"{step.value:g}", number(best.tau, 4, cutoffs.tax), *shares]


def panel_rows(varied: Sensitivity, name: str) -> Rows:
    rows = [_step_row(step, varied) for step in varied.steps[name]]
    return [[name, "Best tax", "I, no tax", "I, taxed", "H, no tax", "H, taxed"], *rows]


def swing_rows(varied: Sensitivity) -> Rows:
    swings = (
        (INPUTS[name].label, number(swing, 3, varied.units.cutoffs.tax))
        for name, swing in varied.swings.items()
    )
    return [("Input", "Moves the best tax by"), *swings]


@dataclass(frozen=True, repr=False, kw_only=True)
class SensitivityResult(Result):
    """`panels` has the inputs that were asked for. `ranking` also has every uncertain one."""

    model: Reading
    span: float
    panels: dict[str, list[PanelStep]]
    ranking: list[Swing]
    left_out: list[str]
    _scenario: Scenario = field(compare=False)
    _varied: dict[str, list[Step]] = field(compare=False)
    _limits: StepLimits = field(compare=False, default=NO_STEP_LIMITS)

    def _found(self) -> Sensitivity:
        units = units_of(self._scenario.in_model_units())
        return Sensitivity(self.span, self._varied, units, self._scenario.is_from_today, self._limits)

    def _reading(self) -> Reading:
        return self.model

    def _keys_omitted(self) -> Collection[str]:
        return self._empty("left_out")

    def _highlights(self) -> dict[str, object]:
        return {"model": self.model, "span": self.span, "ranking[0].input": self.ranking[0].input}

    def _summary(self) -> Summary:
        return Summary(
            words.ranking(self._found()),
            reading_caveats(solve_scenario(self._scenario), self.left_out, OTHER_READING),
            [swing_rows(self._found())],
            [reading_note(self._scenario)],
        )

    def _panel(self, name: str) -> Recipe | Unavailable:
        if name not in self.panels:
            return Unavailable(f'it needs input="{name}"')
        return Recipe(
            lambda: panel(self._found(), name, show_tax=False, share_title=share_of(self._scenario)),
            is_series,
            note="Circles are spreaders (I); squares are victims (H)",
            title=panel_title(name, self._scenario.is_from_today),
        )

    def _charts(self) -> Recipes:
        panels = {f"vary-{name}": self._panel(name) for name in (*self.panels, *VARIABLE, *TODAY)}
        return panels | {"tornado": Recipe(lambda: tornado(self._found()), is_series)}


def _panel_step(step: Step) -> PanelStep:
    return PanelStep("ok" if step.optimum else "breakdown", step.value, step.laissez_faire, step.optimum)


def sensitivity_result(varied: Sensitivity, scenario: Scenario, names: Sequence[str]) -> SensitivityResult:
    return SensitivityResult(
        model=scenario.model,
        span=varied.span,
        panels={name: [_panel_step(step) for step in varied.steps[name]] for name in names},
        ranking=[Swing(name, swing) for name, swing in varied.swings.items()],
        left_out=list(scenario.left_out_of(names)),
        _scenario=scenario,
        _varied=varied.steps,
        _limits=varied.limits,
    )


def read_inputs(given: Given, stated: object) -> list[str]:
    """Those `stated`, or else the page's panels."""
    scenario = given.scenario
    if stated is None:
        added = [name for name in variable_in(scenario) if name == given.choices.get("panel")]
        return list(dict.fromkeys([*added, *usual_panels(scenario)]))
    if isinstance(stated, np.ndarray):
        stated = stated.tolist()  # one with no dimensions only claims to be iterable
    if isinstance(stated, bytes | Mapping) or not isinstance(stated, Iterable):
        raise wrong_type("input", stated, "an input’s name, or a list of them")
    names = [str(read_text("input", name)) for name in ([stated] if isinstance(stated, str) else stated)]
    if not names:
        raise InputError("input is empty. Name an input, or leave it out for the paper’s six.", "input")
    for name in names:
        if name not in (*VARIABLE, *TODAY):
            raise unknown(UNKNOWN_INPUT, name, variable_in(scenario), "input")
    check_variable(scenario, names, "input")
    return names


def sensitivity_for(scenario: Scenario, names: Sequence[str], span: float) -> Sensitivity:
    """A swing is in model units, whatever the case."""
    return sensitivity_of(checked(scenario).in_model_units(), names, span)


def sensitivity(
    model: LinkOrPath | None = None,
    *,
    scenario: LinkOrPath | None = None,
    preset: str | None = None,
    name: str | int | None = None,
    span: Number | None = None,
    input: str | Iterable[str] | None = None,
    **inputs: Number | None,
) -> SensitivityResult:
    """Vary one input at a time: `sensitivity(span=0.1, input="b").figure("vary-b")`.

    `span` is how far each moves either way; the usual 0.2 is ±20%. A fitted input keeps to its interval.
    `input` names one or several, in place of the paper's six. The scenario is given as for `solve`.
    """
    given = read_scenario(model, scenario, preset, name, inputs, ("span", "input"))
    names, span = read_inputs(given, input), given.number(SPAN, span)
    with on_one_thread():
        return sensitivity_result(sensitivity_for(given.scenario, names, span), given.scenario, names)
