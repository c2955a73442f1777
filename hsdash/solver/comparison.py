"""Several scenarios, solved over one range of taxes so that they can share a chart."""

from collections.abc import Sequence
from dataclasses import dataclass

from hsdash.scenario.named import NamedScenario
from hsdash.solver.curves import TaxCurves, tax_curves, tax_span
from hsdash.solver.lazy import lazy
from hsdash.solver.solution import GameResult, Solved, solve_scenario


@dataclass(frozen=True, eq=False)
class Overlay:
    """A scenario on a chart whose `tax_span` is not its own."""

    name: str
    solved: Solved
    tax_span: float

    @lazy
    def tax_curves(self) -> TaxCurves:
        return tax_curves(self.solved.game, self.tax_span)


@dataclass(frozen=True, eq=False)
class Comparison:
    """`results` go with `names`. `overlays` has those that did not break down."""

    names: tuple[str, ...]
    results: tuple[GameResult, ...]
    overlays: tuple[Overlay, ...]


def comparison_of(compared: Sequence[NamedScenario]) -> Comparison:
    names = tuple(each.name for each in compared)
    results = tuple(solve_scenario(each.scenario) for each in compared)
    drawn = [(name, each) for name, each in zip(names, results, strict=True) if isinstance(each, Solved)]
    span = max((tax_span(solved.game.ending_tax) for _, solved in drawn), default=0.0)
    return Comparison(names, results, tuple(Overlay(name, solved, span) for name, solved in drawn))
