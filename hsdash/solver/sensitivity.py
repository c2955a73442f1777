"""One input at a time: the paper's Figure 5, and a ranking of the inputs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from hsdash.language.phrases import Phrase
from hsdash.model.game import Outcome
from hsdash.model.parameters import INPUTS, STARTING_SHARES, Input, Parameters, Reading
from hsdash.scenario.scenario import Scenario
from hsdash.solver.defaults import USUAL_SPAN
from hsdash.solver.games import games_of
from hsdash.solver.lazy import lazy

# The paper varies a/b, which is done here by moving a.
PAPER_PANELS = ("beta0", "a", "phi", "theta", "alpha", "c_H")
VARIABLE = tuple(name for name in INPUTS if name != "tau")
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
# As multiples of the span.
STEPS = (-1, -0.5, 0, 0.5, 1)
# Swings that agree this far tie, so that rounding never reorders a ranking.
SWING_DECIMALS = 8


@dataclass(frozen=True)
class Step:
    """The outcomes at one value of an input. They are None on breakdown."""

    value: float
    laissez_faire: Outcome | None
    optimum: Outcome | None


def _swing(steps: Sequence[Step]) -> float:
    taxes = [step.optimum.tau for step in steps if step.optimum]
    return max(taxes) - min(taxes) if taxes else 0.0


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """One-at-a-time analysis. `steps` is by input, and `span` is how far each moved either way."""

    span: float
    steps: dict[str, list[Step]]

    @lazy
    def swings(self) -> dict[str, float]:
        """How far each input moves the optimal tax over its steps that do not break down, the most first."""
        swings = {name: _swing(steps) for name, steps in self.steps.items()}
        return dict(sorted(swings.items(), key=lambda each: -round(each[1], SWING_DECIMALS)))


def _highest_allowed(p: Parameters, name: str) -> float:
    return p.value(name) + p.S0 if name in STARTING_SHARES else p.span(name).high


def _values(p: Parameters, name: str, span: float) -> list[float]:
    """Steps that would leave the input's range stop at its end."""
    base = p.value(name)
    moved = (float(f"{base * (1 + span * step):.12g}") if step else base for step in STEPS)
    return [min(max(value, p.span(name).low), _highest_allowed(p, name)) for value in moved]


@lru_cache(maxsize=16)
def _vary(reading: Reading, p: Parameters, names: tuple[str, ...], span: float) -> dict[str, list[Step]]:
    cases = [(name, value) for name in names for value in _values(p, name, span)]
    played = games_of(reading, [replace(p, **{name: value}) for name, value in cases])
    found: dict[str, list[Step]] = {name: [] for name in names}
    for (name, value), game in zip(cases, played, strict=True):
        both = (game.untaxed, game.best) if game else (None, None)
        found[name].append(Step(value, *both))
    return found


def vary(scenario: Scenario, names: Sequence[str], span: float) -> dict[str, list[Step]]:
    """Each input moved by each of the STEPS, with the others held."""
    return _vary(scenario.model, scenario.parameters, tuple(dict.fromkeys(names)), span)


def sensitivity_of(scenario: Scenario, names: Sequence[str], span: float) -> Sensitivity:
    """Of these inputs, and of every uncertain one for the ranking."""
    return Sensitivity(span, vary(scenario, [*scenario.in_use.uncertain, *names], span))
