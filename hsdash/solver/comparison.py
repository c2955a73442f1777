"""Several scenarios, each under one policy, in units and over taxes that let them share a chart."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hsdash.scenario.named import NamedScenario
from hsdash.scenario.scenario import Scenario
from hsdash.solver.curves import TaxCurves, tax_curves, tax_span
from hsdash.solver.effect import Effect
from hsdash.solver.lazy import lazy
from hsdash.solver.solution import GameResult, Solved, solve_for_policy, solve_scenario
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


class Compared(NamedTuple):
    """A scenario in a comparison. `result` has the reading that was used, and `effect` needs a Solved one."""

    name: str
    result: GameResult
    effect: Effect | None

    @property
    def has_package(self) -> bool:
        return self.effect is not None and self.effect.role == "package"


@dataclass(frozen=True, eq=False)
class Comparison:
    """`overlays` and `effects` go together, and are of those `scenarios` that were solved."""

    scenarios: tuple[Compared, ...]
    overlays: tuple[Overlay, ...]
    is_of_best_taxes: bool

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.scenarios]

    @property
    def effects(self) -> list[Effect]:
        return [each.effect for each in self.scenarios if each.effect]

    @property
    def has_package(self) -> bool:
        return any(each.has_package for each in self.scenarios)

    @property
    def mixes_readings(self) -> bool:
        return len({each.scenario.model for each in self.effects}) > 1


def has_own_policy(scenario: Scenario) -> bool:
    """Whether its policy is anything but the best tax under its own reading."""
    as_good_as_none = [(), ("tax",)] if scenario.model == "conserving" else [()]
    return scenario.tau is not None or scenario.package.chosen not in as_good_as_none


def _under_policy(named: NamedScenario, best_tax: bool) -> Compared:
    result = (solve_scenario if best_tax else solve_for_policy)(named.scenario)
    if not isinstance(result, Solved):
        return Compared(named.name, result, None)
    if best_tax:
        return Compared(named.name, result, result.best)
    is_tax = named.scenario.package.chosen == ("tax",)  # which, unlike a package, has another reading
    return Compared(named.name, result, (result.chosen or result.best) if is_tax else result.effect)


def comparison_of(named: Sequence[NamedScenario], best_taxes: bool = False) -> Comparison:
    """Each under its own policy, or else under its best tax."""
    best_taxes = best_taxes or not any(has_own_policy(each.scenario) for each in named)
    scenarios = tuple(_under_policy(each, best_taxes) for each in named)
    drawn = [(name, result) for name, result, _ in scenarios if isinstance(result, Solved)]
    units = shared_units([solved.scenario for _, solved in drawn])
    pairs = list(zip(drawn, units, strict=True))
    spans = (
        tax_span(solved.game.ending_tax, None, own.cutoffs.tax) * (own.tax or 1) for (_, solved), own in pairs
    )
    widest = max(spans, default=0.0)
    overlays = (Overlay(name, solved, widest / (own.tax or 1), own) for (name, solved), own in pairs)
    return Comparison(scenarios, tuple(overlays), best_taxes)


def pinned_behind(solved: Solved, name: str, pinned: Solved) -> Pinned:
    own, other = shared_units([solved.scenario, pinned.scenario])
    return Pinned(Overlay(name, pinned, solved.tax_span * (own.tax or 1) / (other.tax or 1), other), own)
