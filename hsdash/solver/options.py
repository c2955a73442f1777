"""Every option against doing nothing, alone and on top of a package. All of it is under `conserving`."""

from dataclasses import dataclass

from hsdash.model.options import OptionName
from hsdash.scenario.package import OPTION_NAMES
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.lazy import lazy
from hsdash.solver.solution import Solved, package_of
from hsdash.solver.units import Units


@dataclass(frozen=True, eq=False)
class Longlist:
    """All of the options at the scenario's sizes, and its package."""

    solved: Solved

    @property
    def scenario(self) -> Scenario:
        return self.solved.scenario

    @property
    def units(self) -> Units:
        return self.solved.units

    @property
    def package(self) -> Effect | None:
        return self.solved.package

    @lazy
    def alone(self) -> dict[OptionName, Effect]:
        return {name: package_of(self.solved, [name]) for name in OPTION_NAMES}

    @property
    def sizes(self) -> dict[OptionName, float]:
        """Of each option alone."""
        return {name: effect.sizes[name] for name, effect in self.alone.items()}

    @lazy
    def added(self) -> dict[OptionName, float]:
        """By option, the package's change in spreaders with it, less that without it."""
        solved, chosen = self.solved, set(self.scenario.package.chosen)
        return {
            name: package_of(solved, chosen | {name}).change - package_of(solved, chosen - {name}).change
            for name in OPTION_NAMES
        }

    @property
    def sum_of_parts(self) -> float:
        """What the package would change if its options' own changes added up."""
        return sum(self.alone[name].change for name in self.scenario.package.chosen)
