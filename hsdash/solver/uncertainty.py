"""What a set of draws says about the tax."""

import math
from dataclasses import dataclass
from typing import Generic, NamedTuple

import numpy as np

from hsdash.model import draws
from hsdash.model.draws import Records
from hsdash.model.state import Array, Level
from hsdash.scenario.scenario import Scenario
from hsdash.solver.curves import round_tax_span
from hsdash.solver.effect import Effect, Policy, roundings
from hsdash.solver.jobs import UncertaintyJob
from hsdash.solver.lazy import PickledLean, lazy
from hsdash.solver.solution import GameResult, Solved, effect_of, solve_scenario
from hsdash.solver.thresholds import LEAST_TAX, NEGLIGIBLE

PERCENTILES = (5, 50, 95)
# The tail of the draws whose mean cost is the expected shortfall, or conditional value at risk.
WORST_SHARE = 0.05
TAX_POINTS = 70
# The charts reach a little past the tax that ends amplification in nearly all draws, and past every policy's.
NEARLY_ALL, PAST_NEARLY_ALL, PAST_POLICY = 99, 1.1, 1.15
PATH_POLICIES: tuple[Policy, ...] = ("laissez_faire", "optimum")


@dataclass(frozen=True)
class Appraisal:
    """One tax across the draws. `worst_cost` is the mean J of the costliest 5% of them."""

    tau: float
    mean_cost: float
    worst_cost: float
    ends_amplification: float


class Band(NamedTuple, Generic[Level]):
    """The PERCENTILES over the draws: of one number, or at each point of a line."""

    low: Level
    median: Level
    high: Level


def _range(values: Array) -> Band[float] | None:
    return Band(*np.percentile(values, PERCENTILES).tolist()) if len(values) else None


def _band(lines: Array) -> Band[Array]:
    return Band(*np.percentile(lines.astype(float), PERCENTILES, axis=0))


def appraise(records: Records, tau: float) -> Appraisal:
    costs = np.sort(draws.costs(records, tau)[:, 0])
    worst = costs[-math.ceil(WORST_SHARE * len(costs)) :]
    ends = np.mean(draws.ending_taxes(records) <= tau)
    return Appraisal(tau, float(costs.mean()), float(worst.mean()), float(ends))


def fitted_spreads(scenario: Scenario) -> dict[str, float]:
    """By input, the half-width of a fit's interval. It stands in for the spread that all others share."""
    return {name: each.spread for name, each in scenario.sources.items() if each.spread is not None}


@dataclass(frozen=True, eq=False)
class Uncertainty(PickledLean):
    """`spreads` is by input. Of the `draws`, `records` has those that did not break down.

    Every figure is over those. With none of them, there is no robust tax, no appraisal and no chart.
    """

    scenario: Scenario
    spreads: dict[str, float]
    draws: int
    records: Records

    @property
    def breakdowns(self) -> int:
        return self.draws - len(self.records)

    @property
    def spreads_from_fit(self) -> dict[str, float]:
        """Those that a fit set, and that the user has not replaced."""
        fitted = fitted_spreads(self.scenario)
        return {name: spread for name, spread in fitted.items() if self.spreads.get(name) == spread}

    @lazy
    def nominal(self) -> GameResult:
        """For exact inputs."""
        return solve_scenario(self.scenario)

    @property
    def nominal_tax(self) -> float | None:
        return self.nominal.best.outcome.tau if isinstance(self.nominal, Solved) else None

    @property
    def optimal_taxes(self) -> Array:
        """Each draw's own."""
        return self.records["optimal_tax"]

    @lazy
    def changes(self) -> Array:
        """The relative change in spreaders under its own tax, for each draw with enough of them to tell."""
        untaxed, taxed = self.records["I"].T
        meaningful = untaxed >= NEGLIGIBLE
        return taxed[meaningful] / untaxed[meaningful] - 1

    @property
    def negligible(self) -> int:
        """How many draws have too few spreaders to count among the `changes`."""
        return len(self.records) - len(self.changes)

    @lazy
    def tax_range(self) -> Band[float] | None:
        return _range(self.optimal_taxes)

    @lazy
    def change_range(self) -> Band[float] | None:
        return _range(self.changes)

    @lazy
    def robust_tax(self) -> float | None:
        return draws.robust_tax(self.records) if len(self.records) else None

    @property
    def is_advised(self) -> bool:
        """Whether the robust tax is worth naming."""
        return (self.robust_tax or 0) >= LEAST_TAX

    @lazy
    def quoted_robust_tax(self) -> float:
        """Rounded in the direction that costs least, which matters on a jump."""
        return min(roundings(self.robust_tax or 0), key=lambda tax: appraise(self.records, tax).mean_cost)

    @lazy
    def robust_if_exact(self) -> Effect | None:
        """What the robust tax does at the exact inputs."""
        if self.robust_tax is None or not isinstance(self.nominal, Solved):
            return None
        return effect_of(self.nominal, self.robust_tax)

    @lazy
    def appraisals(self) -> dict[str, Appraisal]:
        """By policy, and for `robust`."""
        if not len(self.records):
            return {}
        taxes = {
            "laissez_faire": 0.0,
            "optimum": self.nominal_tax,
            "robust": self.robust_tax,
            "chosen": self.scenario.tau,
        }
        return {name: appraise(self.records, tax) for name, tax in taxes.items() if tax is not None}

    @lazy
    def tax_span(self) -> float:
        ending = np.percentile(draws.ending_taxes(self.records), NEARLY_ALL)
        highest = max(
            PAST_NEARLY_ALL * ending, *(PAST_POLICY * each.tau for each in self.appraisals.values())
        )
        return round_tax_span(highest)

    @lazy
    def taxes(self) -> Array:
        """Those at which the costs, the reaction and the chances below are taken."""
        policies = [each.tau for each in self.appraisals.values()]
        return np.union1d(np.linspace(0, self.tax_span, TAX_POINTS), policies)

    @lazy
    def _costs(self) -> Array:
        return draws.costs(self.records, self.taxes)

    @lazy
    def mean_costs(self) -> Array:
        return self._costs.mean(axis=0)

    @lazy
    def cost_band(self) -> Band[Array]:
        return _band(self._costs)

    @lazy
    def reaction_band(self) -> Band[Array]:
        return _band(draws.curves(self.records, "gamma", self.taxes))

    @lazy
    def chances_of_ending(self) -> Array:
        """The empirical distribution function of the tax that ends amplification."""
        ending = np.sort(draws.ending_taxes(self.records))
        return np.searchsorted(ending, self.taxes, "right") / len(ending)

    @property
    def days(self) -> Array:
        return draws.record_days(self.scenario.parameters.horizon)

    @lazy
    def path_bands(self) -> dict[str, dict[Policy, Band[Array]]]:
        """On each of the `days`, by share (I or H) and policy. Each draw is under its own optimal tax."""
        paths = self.records["paths"]
        return {
            share: {policy: _band(paths[:, row, column]) for row, policy in enumerate(PATH_POLICIES)}
            for column, share in enumerate(draws.PATH_SHARES)
        }


def uncertainty_of(scenario: Scenario, job: UncertaintyJob, rows: Records) -> Uncertainty:
    """From as many of the job's rows as there are so far."""
    return Uncertainty(scenario, job.spreads_by_input, len(rows), rows[np.isfinite(rows["optimal_tax"])])
