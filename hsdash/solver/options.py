"""Options weighed against doing nothing, alone and in a package. All of it is under `conserving`."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from hsdash.model.levers import NO_LEVERS, Levers, Rest, rest_under
from hsdash.model.state import Array, State
from hsdash.model.worth import Worth, path_from_rest, worth_of
from hsdash.scenario.package import OPTION_NAMES, OptionName
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.epidemic import Path, chart_days
from hsdash.solver.lazy import lazy
from hsdash.solver.solution import Solved
from hsdash.solver.thresholds import relative_change
from hsdash.solver.timing import Onset, onset_along
from hsdash.solver.units import Units

Sizes = Mapping[OptionName, float]
# A chart in time runs to at least this many times the day by which half of the change has come.
PAST_HALF = 3
# A cut that misses its target by less than this is short only by rounding.
ROUNDING = 1e-9

# A move of one size leaves the other eight as they were. Games are cached, so each is its own key.
_rest_under = lru_cache(maxsize=512)(rest_under)
_worth_of = lru_cache(maxsize=128)(worth_of)


class Budget(NamedTuple):
    """In money a year. `net_benefit` is after the `cost`."""

    cost: float
    revenue: float
    net_benefit: float


def reaches(change: float, target: float) -> bool:
    return -change >= target - ROUNDING


def levers_of(sizes: Sizes) -> Levers:
    return Levers(**{str(name): size for name, size in sizes.items()})


@dataclass(frozen=True, eq=False)
class Weighed:
    """What the options in `sizes` do together, against doing nothing. Changes are relative ones."""

    solved: Solved
    sizes: Sizes

    @property
    def options(self) -> tuple[OptionName, ...]:
        return tuple(self.sizes)

    @property
    def units(self) -> Units:
        return self.solved.units

    @lazy
    def before(self) -> Rest:
        return _rest_under(self.solved.game, NO_LEVERS)

    @lazy
    def rest(self) -> Rest:
        return _rest_under(self.solved.game, levers_of(self.sizes))

    @property
    def change_in_I(self) -> float | None:
        """None if there are too few spreaders to tell."""
        return relative_change(self.before.I, self.rest.I, self.units.cutoffs.share)

    @property
    def change_in_H(self) -> float | None:
        return relative_change(self.before.H, self.rest.H, self.units.cutoffs.share)

    @property
    def change(self) -> float:
        """In spreaders, and 0 if there are too few to tell."""
        return self.change_in_I or 0.0

    @lazy
    def worth(self) -> Worth:
        years = self.solved.scenario.package.years
        return _worth_of(self.solved.p, self.before, levers_of(self.sizes), self.rest.gamma, years)

    @property
    def uncosted(self) -> list[OptionName]:
        return [name for name in self.sizes if name not in self.solved.scenario.package.costs]

    @property
    def cost(self) -> float | None:
        """In money a year. None unless every option has a stated one."""
        costs = self.solved.scenario.package.costs
        return None if self.uncosted else math.fsum(costs[name] for name in self.sizes)

    @property
    def budget(self) -> Budget | None:
        """None without the `cost`, or the case's money."""
        if self.cost is None or (money := self.solved.scenario.case.money) is None:
            return None
        return Budget(self.cost, self.worth.yearly_revenue * money, self.worth.break_even * money - self.cost)

    @property
    def reaches_target(self) -> bool:
        target = self.solved.scenario.package.target
        return target is not None and reaches(self.change, target)

    def _states(self, days: Array) -> State[Array]:
        return path_from_rest(self.solved.p, self.before, levers_of(self.sizes), self.rest.gamma, days)

    @lazy
    def onset(self) -> Onset:
        return onset_along(lambda days: self._states(days).I / self.before.I - 1, self.change)

    @lazy
    def path(self) -> Path:
        days = chart_days(max(self.solved.p.horizon, PAST_HALF * (self.onset.timing.half_days or 0)))
        states = self._states(days)
        return Path(days, states, float(states.I.max()))


@dataclass(frozen=True, eq=False)
class Weighing:
    """The nine options at the scenario's sizes, and its package."""

    solved: Solved

    @property
    def scenario(self) -> Scenario:
        return self.solved.scenario

    @property
    def units(self) -> Units:
        return self.solved.units

    @property
    def taxed(self) -> Effect:
        """Of the tax that gives the option `tax` its size."""
        return self.solved.chosen or self.solved.best

    @lazy
    def sizes(self) -> dict[OptionName, float]:
        return self.scenario.package.sizes(self.taxed.outcome.tau)

    @lazy
    def alone(self) -> dict[OptionName, Weighed]:
        return {name: weighed(self, [name]) for name in OPTION_NAMES}

    @lazy
    def package(self) -> Weighed | None:
        return weighed(self, chosen) if (chosen := self.scenario.package.chosen) else None

    @lazy
    def added(self) -> dict[OptionName, float]:
        """By option, the package's change in spreaders with it, less that without it."""
        chosen = set(self.scenario.package.chosen)
        return {
            name: weighed(self, chosen | {name}).change - weighed(self, chosen - {name}).change
            for name in OPTION_NAMES
        }

    @property
    def sum_of_parts(self) -> float:
        """What the package would change if its options' own changes added up."""
        return sum(self.alone[name].change for name in self.scenario.package.chosen)


def weighed(found: Weighing, options: Collection[OptionName]) -> Weighed:
    """Any set of the options, at their sizes."""
    return Weighed(found.solved, {name: size for name, size in found.sizes.items() if name in options})
