"""Every package of the options that have a stated cost, and the two that stand out."""

import math
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, Self

import numpy as np

from hsdash.model.draws import Records
from hsdash.model.options import OptionName
from hsdash.model.policy_game import outcome_under
from hsdash.model.worth import worth_of
from hsdash.rounding import reaches
from hsdash.scenario.package import SIZE_OF, YEARS, Package
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.games import conserving_game
from hsdash.solver.jobs import BatchedJob
from hsdash.solver.lazy import lazy
from hsdash.solver.solution import Solved, package_of, sized_policy
from hsdash.solver.thresholds import relative_change

PACKAGES_A_BATCH = 32


@dataclass(frozen=True)
class SearchJob(BatchedJob):
    """One row a subset of the options in `package`. Costs play no part, so a new one needs no new search."""

    package: Package
    tau: float | None

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        costed = tuple(scenario.package.costs)
        used = (YEARS.name, *(SIZE_OF[name].name for name in costed))
        stated = tuple((name, value) for name, value in scenario.package.stated if name in used)
        tau = scenario.tau if "tax" in costed else None
        return cls("conserving", scenario.parameters, Package(costed, stated), tau)

    @property
    def subsets(self) -> list[tuple[OptionName, ...]]:
        """The smaller first, so that they win a tie."""
        options = self.package.chosen
        return [subset for count in range(len(options) + 1) for subset in combinations(options, count)]

    @property
    def row(self) -> np.dtype[np.void]:
        return np.dtype([("I", "<f8"), ("break_even", "<f8")])

    @property
    def target(self) -> int:
        return 1 << len(self.package.chosen)

    @property
    def batch_rows(self) -> int:
        return PACKAGES_A_BATCH

    def _compute(self, start: int, count: int) -> Records:
        game, rows = conserving_game(self.p), np.empty(count, self.row)
        for place, subset in enumerate(self.subsets[start : start + count]):
            policy = sized_policy(game, self.package, self.tau, subset)
            after = outcome_under(game, policy)
            rows[place] = after.I, worth_of(game, policy, after.gamma, self.package.years).break_even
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

    solved: Solved
    candidates: tuple[PricedPackage, ...]

    @lazy
    def best(self) -> Effect:
        return package_of(self.solved, max(self.candidates, key=lambda each: each.net_benefit).options)

    @lazy
    def cheapest(self) -> Effect | None:
        """None without a target, or if none reaches it. At equal cost, the one of more net benefit."""
        target = self.solved.scenario.package.target
        reaching = [each for each in self.candidates if target and reaches(each.change, target)]
        least = min(reaching, key=lambda each: (each.cost, -each.net_benefit), default=None)
        return package_of(self.solved, least.options) if least else None

    @lazy
    def frontier(self) -> list[PricedPackage]:
        """By rising cost, each that cuts more than any that costs no more."""
        steps: list[PricedPackage] = []
        for each in sorted(self.candidates, key=lambda each: (each.cost, each.change)):
            if not steps or each.change < steps[-1].change:
                steps.append(each)
        return steps


def search_of(solved: Solved, job: SearchJob, rows: Records) -> PackageSearch:
    """From all of the job's rows, for a case that has its money."""
    costs, money = solved.scenario.package.costs, solved.scenario.case.money or 0.0
    before, candidates = float(rows["I"][0]), []
    for subset, (I, break_even) in zip(job.subsets, rows.tolist(), strict=True):
        cost = math.fsum(costs[name] for name in subset)
        change = relative_change(before, I, solved.units.cutoffs.share) or 0.0
        candidates.append(PricedPackage(subset, change, cost, break_even * money - cost))
    return PackageSearch(solved, tuple(candidates))


def whole_search(solved: Solved) -> PackageSearch:
    job = SearchJob.of(solved.scenario)
    return search_of(solved, job, np.concatenate(list(job.run())))
