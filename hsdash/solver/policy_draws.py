"""One policy, held fixed across the draws of unsure inputs."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Generic, NamedTuple

import numpy as np

from hsdash.model.draws import Records
from hsdash.model.options import NO_POLICY, Policy
from hsdash.model.parameters import Span
from hsdash.model.policy_game import outcome_under
from hsdash.model.sampling import drawn_ranges, sobol_points
from hsdash.model.state import Array, Level
from hsdash.model.worth import worth_of
from hsdash.rounding import reaches
from hsdash.scenario.case import Arms
from hsdash.scenario.scenario import Scenario
from hsdash.solver import claims
from hsdash.solver.data_limits import Cut, DataLimits, limits_of
from hsdash.solver.effect import Effect
from hsdash.solver.games import games_of
from hsdash.solver.jobs import DRAWS_A_BATCH, SampledJob
from hsdash.solver.lazy import lazy

PERCENTILES = (5, 50, 95)


class Band(NamedTuple, Generic[Level]):
    """The PERCENTILES over the draws: of one number, or at each point of a line."""

    low: Level
    median: Level
    high: Level


def range_of(values: Array) -> Band[float] | None:
    return Band(*np.percentile(values, PERCENTILES).tolist()) if len(values) else None


@dataclass(frozen=True, eq=False)
class Sampling:
    """How a scenario's inputs were drawn. `spreads` and `ranges` are by input. Old pickles lack ranges."""

    scenario: Scenario
    spreads: Mapping[str, float]
    ranges: Mapping[str, Span] | None
    cut: Cut | None

    @property
    def intervals(self) -> dict[str, Arms]:
        """By input, those of a fit that hold, and that the user has not replaced with a spread."""
        fitted = claims.fitted_intervals(self.scenario)
        return {name: each.arms for name, each in fitted.items() if self.spreads.get(name) == each.spread}

    @property
    def withdrawn(self) -> tuple[str, ...]:
        return claims.withdrawn(self.scenario)

    @property
    def limits(self) -> DataLimits:
        return limits_of(self.scenario, self.spreads)


def sampling_of(scenario: Scenario, job: SampledJob) -> Sampling:
    spreads = job.spreads_by_input
    return Sampling(scenario, spreads, drawn_ranges(job.p, spreads, job.limits.floors), job.cut)


@dataclass(frozen=True)
class PolicyJob(SampledJob):
    """One row a draw, of NaN if it has no result. The search for the robust tax takes the same draws."""

    policy: Policy = NO_POLICY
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
        unit = sobol_points(len(self.spreads), self.seed, start, count)
        rows = np.full(count, np.nan, self.row)
        for place, game in enumerate(games_of("conserving", self._inputs(unit))):
            if game:
                after = outcome_under(game, self.policy)
                worth = worth_of(game, self.policy, after.gamma, self.years)
                rows[place] = game.untaxed.I, after.I, worth.break_even
        return rows


def policy_job(effect: Effect, spreads: tuple[float, ...], draws: int, seed: int) -> PolicyJob:
    job = PolicyJob.of(effect.scenario, spreads, draws, seed)
    return replace(job, policy=effect.policy, years=effect.scenario.package.years)


@dataclass(frozen=True, eq=False)
class PolicyRange:
    """What a policy does across the `draws`. Its `effect` is at the exact inputs.

    `changes` has the relative change in spreaders for each draw with enough of them to tell, and
    `break_evens` the worth a year for each draw that was priced. A range is None if no draw counts.
    """

    effect: Effect
    sampling: Sampling
    draws: int
    changes: Array
    break_evens: Array = field(default_factory=lambda: np.empty(0))

    @property
    def without_change(self) -> int:
        """How many draws have no result, or too few spreaders to tell."""
        return self.draws - len(self.changes)

    @lazy
    def change(self) -> Band[float] | None:
        return range_of(self.changes)

    @lazy
    def break_even(self) -> Band[float] | None:
        return range_of(self.break_evens)

    @property
    def chance_of_target(self) -> float | None:
        target = self.effect.scenario.package.target
        if target is None or not len(self.changes):
            return None
        return float(np.mean([reaches(change, target) for change in self.changes.tolist()]))

    @property
    def chance_of_paying(self) -> float | None:
        """The share of draws in which it is worth its stated cost."""
        cost, money = self.effect.cost, self.effect.scenario.case.money
        if cost is None or money is None or not len(self.break_evens):
            return None
        return float(np.mean(self.break_evens * money >= cost))


def policy_range_of(effect: Effect, job: PolicyJob, rows: Records) -> PolicyRange:
    """From as many of the job's rows as there are so far."""
    solved = rows[np.isfinite(rows["before"])]
    with_hate = solved[solved["before"] >= effect.units.cutoffs.share]
    changes = with_hate["after"] / with_hate["before"] - 1
    return PolicyRange(effect, sampling_of(effect.scenario, job), len(rows), changes, solved["break_even"])
