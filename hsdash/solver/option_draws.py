"""A package, held fixed across the draws of unsure inputs."""

from dataclasses import dataclass, replace

import numpy as np

from hsdash.model import sampling
from hsdash.model.draws import Records
from hsdash.model.levers import NO_LEVERS, Levers, rest_under
from hsdash.model.state import Array
from hsdash.model.worth import worth_of
from hsdash.solver.data_limits import Cut
from hsdash.solver.games import games_of
from hsdash.solver.jobs import DRAWS_A_BATCH, SampledJob
from hsdash.solver.lazy import lazy
from hsdash.solver.options import Weighed, levers_of, reaches
from hsdash.solver.uncertainty import Band, range_of


@dataclass(frozen=True)
class PackageJob(SampledJob):
    """One row a draw, of NaN if it has no result. They are the draws that test the tax."""

    levers: Levers = NO_LEVERS
    years: int = 1

    @property
    def row(self) -> np.dtype[np.void]:
        return np.dtype([("before", "<f8"), ("after", "<f8"), ("break_even", "<f8")])

    @property
    def target(self) -> int:
        return self.draws

    @property
    def batch_rows(self) -> int:
        return DRAWS_A_BATCH

    def _compute(self, start: int, count: int) -> Records:
        unit = sampling.sobol_points(len(self.spreads), self.seed, start, count)
        rows = np.full(count, np.nan, self.row)
        for place, game in enumerate(games_of("conserving", self._inputs(unit))):
            if game:
                before, after = rest_under(game, NO_LEVERS), rest_under(game, self.levers)
                worth = worth_of(game.p, before, self.levers, after.gamma, self.years)
                rows[place] = before.I, after.I, worth.break_even
        return rows


def package_job(package: Weighed, spreads: tuple[float, ...], draws: int, seed: int) -> PackageJob:
    scenario = package.solved.scenario
    job = PackageJob.of(scenario, spreads, draws, seed)
    return replace(job, levers=levers_of(package.sizes), years=scenario.package.years)


@dataclass(frozen=True, eq=False)
class PackageRange:
    """Of the `draws`, `records` has those with a result. A range is None if no draw counts."""

    package: Weighed
    draws: int
    records: Records
    cut: Cut | None

    @lazy
    def _changes(self) -> Array:
        with_hate = self.records[self.records["before"] >= self.package.units.cutoffs.share]
        return with_hate["after"] / with_hate["before"] - 1

    @property
    def without_change(self) -> int:
        """How many draws have no result, or too few spreaders to tell."""
        return self.draws - len(self._changes)

    @lazy
    def change(self) -> Band[float] | None:
        return range_of(self._changes)

    @lazy
    def break_even(self) -> Band[float] | None:
        return range_of(self.records["break_even"])

    @property
    def chance_of_target(self) -> float | None:
        target = self.package.solved.scenario.package.target
        if target is None or not len(self._changes):
            return None
        return float(np.mean([reaches(change, target) for change in self._changes.tolist()]))

    @property
    def chance_of_paying(self) -> float | None:
        """The share of draws in which it is worth its stated cost."""
        cost, money = self.package.cost, self.package.solved.scenario.case.money
        if cost is None or money is None or not len(self.records):
            return None
        return float(np.mean(self.records["break_even"] * money >= cost))


def package_range_of(package: Weighed, rows: Records, cut: Cut | None = None) -> PackageRange:
    """From as many of the job's rows as there are so far."""
    return PackageRange(package, len(rows), rows[np.isfinite(rows["before"])], cut)
