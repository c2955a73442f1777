"""Several scenarios, solved over one range of taxes so that they can share a chart."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hsdash.scenario.named import NamedScenario
from hsdash.solver.curves import TaxCurves, tax_curves, tax_span
from hsdash.solver.lazy import lazy
from hsdash.solver.solution import GameResult, Solved, solve_scenario
from hsdash.solver.units import Units, shared_units


@dataclass(frozen=True, eq=False)
class Overlay:
    """A scenario on a chart that it shares, whose `tax_span` and kinds of `units` need not be its own."""

    name: str
    solved: Solved
    tax_span: float
    units: Units

    @lazy
    def tax_curves(self) -> TaxCurves:
        return tax_curves(self.solved.game, self.tax_span)


class Pinned(NamedTuple):
    """A scenario behind another's charts, and that other's `units` there."""

    overlay: Overlay
    units: Units


@dataclass(frozen=True, eq=False)
class Comparison:
    """`results` go with `names`. `overlays` has those that were solved."""

    names: tuple[str, ...]
    results: tuple[GameResult, ...]
    overlays: tuple[Overlay, ...]


def comparison_of(compared: Sequence[NamedScenario]) -> Comparison:
    names = tuple(each.name for each in compared)
    results = tuple(solve_scenario(each.scenario) for each in compared)
    drawn = [(name, each) for name, each in zip(names, results, strict=True) if isinstance(each, Solved)]
    units = shared_units([solved.scenario for _, solved in drawn])
    pairs = list(zip(drawn, units, strict=True))
    spans = (
        tax_span(solved.game.ending_tax, None, own.cutoffs.tax) * (own.tax or 1) for (_, solved), own in pairs
    )
    widest = max(spans, default=0.0)
    overlays = (Overlay(name, solved, widest / (own.tax or 1), own) for (name, solved), own in pairs)
    return Comparison(names, results, tuple(overlays))


def pinned_behind(solved: Solved, name: str, pinned: Solved) -> Pinned:
    own, other = shared_units([solved.scenario, pinned.scenario])
    return Pinned(Overlay(name, pinned, solved.tax_span * (own.tax or 1) / (other.tax or 1), other), own)
