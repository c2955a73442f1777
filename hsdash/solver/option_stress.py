"""Each option and the package, held fixed through the stress tests."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from hsdash.scenario.package import OptionName
from hsdash.solver.options import Weighed, Weighing
from hsdash.solver.solution import Impossible, Solved
from hsdash.solver.stress import sizes_used, strained, worst_of
from hsdash.solver.thresholds import SAME

# An option `holds` while it keeps half of its cut. `untold` is for no cut to lose, or no result.
Survival = Literal["holds", "weaker", "backfires", "untold"]


@dataclass(frozen=True)
class Endurance:
    """The relative change that was `promised`, and by test the one that is left, if there is any to tell."""

    promised: float | None
    changes: dict[str, float | None]

    @property
    def promises_cut(self) -> bool:
        return (self.promised or 0) < -SAME

    @property
    def verdicts(self) -> dict[str, Survival]:
        return {test: self._verdict(change) for test, change in self.changes.items()}

    def _verdict(self, change: float | None) -> Survival:
        if change is not None and change > SAME:
            return "backfires"
        if change is None or self.promised is None or not self.promises_cut:
            return "untold"
        return "holds" if change <= self.promised / 2 else "weaker"

    @property
    def survives(self) -> bool:
        return self.promises_cut and not {"weaker", "backfires"} & set(self.verdicts.values())

    @property
    def worst(self) -> str | None:
        return worst_of(self.promised or 0, self.changes)


@dataclass(frozen=True, eq=False)
class OptionStress:
    """`sizes` is by test."""

    sizes: dict[str, float]
    alone: dict[OptionName, Endurance]
    package: Endurance | None


def _endurance(promise: Weighed, tests: Mapping[str, Solved | Impossible]) -> Endurance:
    counts_victims = promise.options == ("support",)  # which is not meant to cut spreaders

    def change(solved: Solved | Impossible) -> float | None:
        if isinstance(solved, Impossible):
            return None
        under_test = Weighed(solved, promise.sizes)
        return under_test.change_in_H if counts_victims else under_test.change_in_I

    return Endurance(change(promise.solved), {name: change(each) for name, each in tests.items()})


def option_stress_of(found: Weighing, sizes: Mapping[str, float]) -> OptionStress:
    """`sizes` replace the tests' usual ones."""
    used = sizes_used(found.scenario.parameters, sizes)
    tests = {name: strained(found.scenario, name, size) for name, size in used.items()}
    alone = {name: _endurance(each, tests) for name, each in found.alone.items()}
    return OptionStress(used, alone, _endurance(found.package, tests) if found.package else None)
