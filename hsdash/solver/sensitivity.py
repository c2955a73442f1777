"""One input at a time: the paper's Figure 5, and a ranking of the inputs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hsdash.language.phrases import Phrase
from hsdash.model.game import Outcome
from hsdash.model.parameters import DERIVED, INPUTS, STARTING_SHARES, TODAY, Input, Parameters, Reading, Span
from hsdash.scenario.case import Arms
from hsdash.scenario.scenario import Scenario
from hsdash.solver.claims import fitted_intervals
from hsdash.solver.data_limits import floor_of, with_untaxed_R0
from hsdash.solver.defaults import USUAL_SPAN
from hsdash.solver.effect import Effect
from hsdash.solver.games import conserving_game, conserving_game_near, games_of
from hsdash.solver.lazy import lazy
from hsdash.solver.thresholds import SAME
from hsdash.solver.units import IN_THE_MODEL, Units, units_of

# The paper varies a/b, which is done here by moving a.
PAPER_PANELS = ("beta0", "a", "phi", "theta", "alpha", "c_H")
VARIABLE = tuple(name for name in INPUTS if name not in ("tau", *TODAY))
SPAN = Input(
    "span",
    Phrase("Span"),
    "",
    Phrase("How far each input moves either way; 0.2 is ±20%."),
    USUAL_SPAN,
    0.01,
    0.9,
    0.01,
)
# As multiples of the span, or of an arm of a fit's interval.
STEPS = (-1, -0.5, 0, 0.5, 1)
# An arm can be rounded up to the whole of its estimate, but no rate can be 0.
LEAST_FACTOR = 0.005
# Swings that agree this far tie, so that rounding never reorders a ranking.
SWING_DECIMALS = 8


@dataclass(frozen=True)
class Step:
    """The outcomes at one value of an input. They are None where there is no result."""

    value: float
    laissez_faire: Outcome | None
    optimum: Outcome | None


class StepLimits(NamedTuple):
    """What data say of the steps: by input, a fit's interval, which for `beta0` is R₀'s; and a floor."""

    intervals: tuple[tuple[str, Arms], ...] = ()
    least_outside: float = 0.0


NO_STEP_LIMITS = StepLimits()


def _swing(taxes: Sequence[float]) -> float:
    known = [tax for tax in taxes if not math.isnan(tax)]
    return max(known) - min(known) if known else 0.0


def _tax(step: Step, phi: float | None) -> float:
    if step.optimum is None:
        return math.nan
    return step.optimum.tau * phi / step.value if phi and step.value else step.optimum.tau


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """One-at-a-time analysis. `steps` is by input, and `span` is how far each moved, but for `limits`."""

    span: float
    steps: dict[str, list[Step]]
    units: Units = IN_THE_MODEL
    is_from_today: bool = False
    limits: StepLimits = NO_STEP_LIMITS

    @property
    def is_floored(self) -> bool:
        """Whether the data's floor stopped the share from outside."""
        least = self.limits.least_outside
        return bool(least) and self.steps["today_outside"][0].value == least

    @lazy
    def taxes(self) -> dict[str, list[float]]:
        """The best tax at each step, or NaN. In money, a step of phi also changes what 1% of spread is."""
        phi = self.units.speed_up if self.units.tax else None
        return {
            name: [_tax(step, phi if name == "phi" else None) for step in steps]
            for name, steps in self.steps.items()
        }

    @lazy
    def swings(self) -> dict[str, float]:
        """How far each input moves the best tax over its steps that have a result, the most first."""
        swings = {name: _swing(taxes) for name, taxes in self.taxes.items()}
        return dict(sorted(swings.items(), key=lambda each: -round(each[1], SWING_DECIMALS)))


def variable_in(scenario: Scenario) -> tuple[str, ...]:
    """The inputs that an analysis of this scenario can move."""
    if scenario.is_from_today:
        return (*TODAY, *(name for name in VARIABLE if name not in DERIVED))
    return VARIABLE


def usual_panels(scenario: Scenario) -> tuple[str, ...]:
    """From today, the share from outside stands where contagion did, which now follows from it."""
    return ("today_outside", *PAPER_PANELS[1:]) if scenario.is_from_today else PAPER_PANELS


def _highest_allowed(p: Parameters, name: str) -> float:
    return p.value(name) + p.S0 if name in STARTING_SHARES else p.span(name).high


def _within_span(p: Parameters, name: str, span: float, floor: float) -> list[float]:
    """Steps that would leave the input's range, or pass its floor, stop there."""
    base, lowest = p.value(name), max(p.span(name).low, floor)
    moved = (float(f"{base * (1 + span * step):.12g}") if step else base for step in STEPS)
    return [min(max(value, lowest), _highest_allowed(p, name)) for value in moved]


def _within_interval(reading: Reading, p: Parameters, name: str, arms: Arms) -> list[float]:
    """Contagion takes the value that moves R₀ so far, or moves so far itself if R₀ jumps past that."""

    def moved(factor: float) -> float:
        if name == "beta0" and reading == "conserving":
            known = conserving_game(p)
            if matched := with_untaxed_R0(known, p, factor * known.untaxed.R0):
                return matched.beta0
        return factor * p.value(name)

    factors = (1 + step * (arms.below if step < 0 else arms.above) for step in STEPS)
    return [
        p.value(name) if factor == 1 else float(f"{moved(max(factor, LEAST_FACTOR)):.5g}")
        for factor in factors
    ]


def _values(reading: Reading, p: Parameters, name: str, span: float, limits: StepLimits) -> list[float]:
    if arms := dict(limits.intervals).get(name):
        return _within_interval(reading, p, name, arms)
    return _within_span(p, name, span, limits.least_outside if name == "today_outside" else 0.0)


@lru_cache(maxsize=16)
def _vary(
    reading: Reading, p: Parameters, names: tuple[str, ...], span: float, limits: StepLimits
) -> dict[str, list[Step]]:
    cases = [(name, value) for name in names for value in _values(reading, p, name, span, limits)]
    played = games_of(reading, [replace(p, **{name: value}) for name, value in cases])
    steps: dict[str, list[Step]] = {name: [] for name in names}
    for (name, value), game in zip(cases, played, strict=True):
        both = (game.untaxed, game.best) if game else (None, None)
        steps[name].append(Step(value, *both))
    return steps


def vary(
    scenario: Scenario, names: Sequence[str], span: float, limits: StepLimits = NO_STEP_LIMITS
) -> dict[str, list[Step]]:
    """Each input moved by each of the STEPS, with the others held."""
    return _vary(scenario.model, scenario.parameters, tuple(dict.fromkeys(names)), span, limits)


def _limits_of(scenario: Scenario) -> StepLimits:
    uncertain, fitted = scenario.in_use.uncertain, fitted_intervals(scenario)
    intervals = tuple((name, each.arms) for name, each in fitted.items() if name in uncertain)
    return StepLimits(intervals, floor_of(scenario))


def sensitivity_of(scenario: Scenario, names: Sequence[str], span: float) -> Sensitivity:
    """Of these inputs, and of every uncertain one for the ranking."""
    limits = _limits_of(scenario)
    steps = vary(scenario, [*scenario.in_use.uncertain, *names], span, limits)
    return Sensitivity(span, steps, units_of(scenario), scenario.is_from_today, limits)


class Ends(NamedTuple):
    """A relative change in spreaders with an input lowered, and raised. It is NaN where there is none."""

    lowered: float
    raised: float


@dataclass(frozen=True, eq=False)
class PolicySensitivity:
    """What a policy that is held fixed rests on. `ends` is by input, and the rest is as in Sensitivity."""

    effect: Effect
    span: float
    ends: dict[str, Ends]
    limits: StepLimits
    is_floored: bool

    @lazy
    def reach(self) -> dict[str, Span]:
        """By input, the lowest and the highest change that it leads to. The widest comes first."""
        changes = {name: [self.effect.change, *ends] for name, ends in self.ends.items()}
        spans = {name: Span(float(np.nanmin(each)), float(np.nanmax(each))) for name, each in changes.items()}
        return dict(sorted(spans.items(), key=lambda each: round(each[1].low - each[1].high, SWING_DECIMALS)))

    @property
    def most_telling(self) -> str | None:
        """The input that moves the result most, if any is seen to."""
        name, (low, high) = next(iter(self.reach.items()))
        return name if high - low > SAME else None


def policy_sensitivity_of(effect: Effect, span: float) -> PolicySensitivity:
    """Each uncertain input at both ends of its steps, under `conserving`."""
    scenario, limits = effect.scenario, _limits_of(effect.scenario)
    p = scenario.parameters
    values = {name: _values("conserving", p, name, span, limits) for name in scenario.in_use.uncertain}

    def change_at(name: str, value: float) -> float:
        game = conserving_game_near(effect.game, replace(p, **{name: value}))
        change = replace(effect, game=game).change_in_I if game else None
        return math.nan if change is None else change

    ends = {name: Ends(change_at(name, each[0]), change_at(name, each[-1])) for name, each in values.items()}
    is_floored = bool(limits.least_outside) and values["today_outside"][0] == limits.least_outside
    return PolicySensitivity(effect, span, ends, limits, is_floored)
