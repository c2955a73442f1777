"""One input at a time: the paper's Figure 5, and a ranking of the inputs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from hsdash.language.phrases import Phrase
from hsdash.model.game import Outcome, games
from hsdash.model.parameters import INPUTS, STARTING_SHARES, Input, Parameters
from hsdash.scenario.scenario import Scenario
from hsdash.solver.defaults import USUAL_SPAN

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
STEPS = (-1, -0.5, 0, 0.5, 1)


@dataclass(frozen=True)
class Step:
    """The outcomes at one value of an input. They are None on breakdown."""

    value: float
    laissez_faire: Outcome | None
    optimum: Outcome | None


def highest_allowed(p: Parameters, name: str) -> float:
    return p.value(name) + p.S0 if name in STARTING_SHARES else p.span(name).high


def _values(p: Parameters, name: str, span: float, steps: Sequence[float]) -> list[float]:
    """Steps that would leave the input's range stop at its end."""
    base = p.value(name)
    moved = (float(f"{base * (1 + span * step):.12g}") if step else base for step in steps)
    return [min(max(value, p.span(name).low), highest_allowed(p, name)) for value in moved]


@lru_cache(maxsize=16)
def _vary(
    scenario: Scenario, names: tuple[str, ...], span: float, steps: tuple[float, ...]
) -> dict[str, list[Step]]:
    p = scenario.parameters
    cases = [(name, value) for name in names for value in _values(p, name, span, steps)]
    solved = games(scenario.model, [replace(p, **{name: value}) for name, value in cases])
    found: dict[str, list[Step]] = {name: [] for name in names}
    for (name, value), game in zip(cases, solved, strict=True):
        both = (game.untaxed, game.best) if game else (None, None)
        found[name].append(Step(value, *both))
    return found


def vary(
    scenario: Scenario, names: Sequence[str], span: float, steps: tuple[float, ...] = STEPS
) -> dict[str, list[Step]]:
    """Each input moved by each step, a multiple of `span`, with the others held."""
    return _vary(replace(scenario, tau=None), tuple(dict.fromkeys(names)), span, steps)


def swing(steps: Sequence[Step]) -> float:
    """How far the optimal tax moves over the steps that do not break down."""
    taxes = [step.optimum.tau for step in steps if step.optimum]
    return max(taxes) - min(taxes) if taxes else 0.0


def ranked(varied: dict[str, list[Step]]) -> list[str]:
    return sorted(varied, key=lambda name: -round(swing(varied[name]), 8))
