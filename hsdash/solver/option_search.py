"""Every package of the options that have a stated cost, and the two that stand out."""

import math
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, Self

import numpy as np

from hsdash.model.draws import Records
from hsdash.model.levers import NO_LEVERS, rest_under
from hsdash.model.worth import worth_of
from hsdash.scenario.package import OptionName
from hsdash.solver.games import conserving_game
from hsdash.solver.jobs import BatchedJob
from hsdash.solver.lazy import lazy
from hsdash.solver.options import Weighed, Weighing, levers_of, reaches, weighed
from hsdash.solver.thresholds import relative_change

PACKAGES_A_BATCH = 32


@dataclass(frozen=True)
class SearchJob(BatchedJob):
    """One row a subset of the options in `sizes`. Costs play no part, so a new one needs no new search."""

    sizes: tuple[tuple[OptionName, float], ...]
    years: int

    @classmethod
    def of(cls, found: Weighing) -> Self:
        package = found.scenario.package
        sizes = tuple((name, found.sizes[name]) for name in package.costs)
        return cls("conserving", found.scenario.parameters, sizes, package.years)

    @property
    def subsets(self) -> list[dict[OptionName, float]]:
        """The smaller first, so that they win a tie."""
        counts = range(len(self.sizes) + 1)
        return [dict(subset) for count in counts for subset in combinations(self.sizes, count)]

    @property
    def row(self) -> np.dtype[np.void]:
        return np.dtype([("I", "<f8"), ("break_even", "<f8")])

    @property
    def target(self) -> int:
        return 1 << len(self.sizes)

    @property
    def batch_rows(self) -> int:
        return PACKAGES_A_BATCH

    def _compute(self, start: int, count: int) -> Records:
        game, rows = conserving_game(self.p), np.empty(count, self.row)
        before = rest_under(game, NO_LEVERS)
        for place, subset in enumerate(self.subsets[start : start + count]):
            rest = rest_under(game, levers := levers_of(subset))
            rows[place] = rest.I, worth_of(game.p, before, levers, rest.gamma, self.years).break_even
        return rows


class PricedPackage(NamedTuple):
    """`change` is the relative one in spreaders. The two sums are money a year."""

    options: tuple[OptionName, ...]
    change: float
    cost: float
    net_benefit: float


@dataclass(frozen=True, eq=False)
class PackageSearch:
    """The first of the `candidates` is to do nothing."""

    weighing: Weighing
    candidates: tuple[PricedPackage, ...]

    @lazy
    def best(self) -> Weighed:
        return weighed(self.weighing, max(self.candidates, key=lambda each: each.net_benefit).options)

    @lazy
    def cheapest(self) -> Weighed | None:
        """None without a target, or if none reaches it. At equal cost, the one of more net benefit."""
        target = self.weighing.scenario.package.target
        reaching = [each for each in self.candidates if target and reaches(each.change, target)]
        found = min(reaching, key=lambda each: (each.cost, -each.net_benefit), default=None)
        return weighed(self.weighing, found.options) if found else None

    @lazy
    def frontier(self) -> list[PricedPackage]:
        """By rising cost, each that cuts more than any that costs no more."""
        steps: list[PricedPackage] = []
        for each in sorted(self.candidates, key=lambda each: (each.cost, each.change)):
            if not steps or each.change < steps[-1].change:
                steps.append(each)
        return steps


def search_of(found: Weighing, job: SearchJob, rows: Records) -> PackageSearch:
    """From all of the job's rows, for a case that has its money."""
    costs, money = found.scenario.package.costs, found.scenario.case.money or 0.0
    before, candidates = float(rows["I"][0]), []
    for subset, (I, break_even) in zip(job.subsets, rows.tolist(), strict=True):
        cost = math.fsum(costs[name] for name in subset)
        change = relative_change(before, I, found.units.cutoffs.share) or 0.0
        candidates.append(PricedPackage(tuple(subset), change, cost, break_even * money - cost))
    return PackageSearch(found, tuple(candidates))


def whole_search(found: Weighing) -> PackageSearch:
    job = SearchJob.of(found)
    return search_of(found, job, np.concatenate(list(job.run())))
