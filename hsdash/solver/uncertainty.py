"""The search for the robust tax: what a set of draws says about every tax."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hsdash.model import draws
from hsdash.model.draws import Records
from hsdash.model.parameters import Span
from hsdash.model.state import Array
from hsdash.scenario.scenario import Scenario
from hsdash.solver import claims
from hsdash.solver.curves import round_tax_span
from hsdash.solver.data_limits import Cut
from hsdash.solver.defaults import TODAY_SPREADS
from hsdash.solver.effect import Effect, Role, roundings
from hsdash.solver.jobs import UncertaintyJob
from hsdash.solver.lazy import PickledLean, lazy
from hsdash.solver.policy_draws import PERCENTILES, Band, PolicyRange, Sampling, range_of, sampling_of
from hsdash.solver.solution import GameResult, Solved, effect_of, solve_scenario
from hsdash.solver.units import Units, units_of

# The tail of the draws whose mean cost is the expected shortfall, or conditional value at risk.
WORST_SHARE = 0.05
TAX_POINTS = 70
# The charts reach a little past the tax that ends amplification in nearly all draws, and past every policy's.
NEARLY_ALL, PAST_NEARLY_ALL, PAST_POLICY = 99, 1.1, 1.15
PATH_POLICIES: tuple[Role, ...] = ("laissez_faire", "optimum")


@dataclass(frozen=True)
class Percentiles:
    """Over the draws. They are None if no draw counts."""

    p05: float | None
    p50: float | None
    p95: float | None


@dataclass(frozen=True)
class Appraisal:
    """One tax across the draws. `worst_cost` is the mean J of the costliest 5% of them.

    `change` is the relative one in spreaders. Only a result that was pickled before it existed has None.
    """

    tau: float
    mean_cost: float
    worst_cost: float
    ends_amplification: float
    change: Percentiles | None = None


def _band(lines: Array) -> Band[Array]:
    return Band(*np.percentile(lines.astype(float), PERCENTILES, axis=0))


def percentiles(band: Band[float] | None) -> Percentiles:
    return Percentiles(band.low, band.median, band.high) if band else Percentiles(None, None, None)


def appraise(records: Records, tau: float, change: Percentiles | None = None) -> Appraisal:
    costs = np.sort(draws.costs(records, tau)[:, 0])
    worst = costs[-math.ceil(WORST_SHARE * len(costs)) :]
    ends = np.mean(draws.ending_taxes(records) <= tau)
    return Appraisal(tau, float(costs.mean()), float(worst.mean()), float(ends), change)


def standing_spreads(scenario: Scenario) -> dict[str, float]:
    """By input, each spread that stands in for the shared one. A fit's is its interval's longer arm."""
    return {
        name: each.spread or 0.0 for name, each in claims.fitted_intervals(scenario).items()
    } | TODAY_SPREADS


@dataclass(frozen=True, eq=False)
class Uncertainty(PickledLean):
    """`spreads` is by input. Of the `draws`, `records` has those with a result.

    Every figure is over those. With none of them, there is no robust tax, no appraisal and no chart.
    `ranges` is by input too, and an older pickle has none.
    """

    scenario: Scenario
    spreads: dict[str, float]
    draws: int
    records: Records
    ranges: Mapping[str, Span] | None = None
    cut: Cut | None = None

    @lazy
    def units(self) -> Units:
        return units_of(self.scenario)

    @property
    def breakdowns(self) -> int:
        """From today, these are the draws in which today cannot exist, and after a fit, its R₀."""
        return self.draws - len(self.records)

    @property
    def sampling(self) -> Sampling:
        return Sampling(self.scenario, self.spreads, self.ranges, self.cut)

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
    def _with_hate(self) -> Records:
        return self.records[self.records["I"][:, 0] >= self.units.cutoffs.share]

    @lazy
    def changes(self) -> Array:
        """The relative change in spreaders under its own tax, for each draw with enough of them to tell."""
        untaxed, taxed = self._with_hate["I"].T
        return taxed / untaxed - 1

    @property
    def negligible(self) -> int:
        """How many draws have too few spreaders to count among the `changes`."""
        return len(self.records) - len(self.changes)

    @lazy
    def tax_range(self) -> Band[float] | None:
        return range_of(self.optimal_taxes)

    @lazy
    def change_range(self) -> Band[float] | None:
        return range_of(self.changes)

    @lazy
    def untaxed_range(self) -> Band[float] | None:
        return range_of(self.records["I"][:, 0])

    @lazy
    def robust_tax(self) -> float | None:
        return draws.robust_tax(self.records) if len(self.records) else None

    @property
    def is_advised(self) -> bool:
        """Whether the robust tax is worth naming."""
        return (self.robust_tax or 0) >= self.units.cutoffs.tax

    @lazy
    def quoted_robust_tax(self) -> float:
        """Rounded in the direction that costs least, which matters on a jump."""
        taxes = roundings(self.robust_tax or 0, self.units)
        return min(taxes, key=lambda tax: appraise(self.records, tax).mean_cost)

    @lazy
    def robust_if_exact(self) -> Effect | None:
        """What the robust tax does at the exact inputs."""
        if self.robust_tax is None or not isinstance(self.nominal, Solved):
            return None
        return effect_of(self.nominal, self.robust_tax)

    @lazy
    def _taxes_by_policy(self) -> dict[str, float]:
        taxes = {
            "laissez_faire": 0.0,
            "optimum": self.nominal_tax,
            "robust": self.robust_tax,
            "chosen": self.scenario.tau,
        }
        return {name: tax for name, tax in taxes.items() if tax is not None and len(self.records)}

    @lazy
    def _changes_by_policy(self) -> dict[str, Array]:
        """The relative change in spreaders under each of the `appraisals`' taxes. Old pickles lack it."""
        if "change" not in (self.records.dtype.names or ()):
            return {}
        return {
            name: draws.curves(self._with_hate, "change", tax)[:, 0] if tax else np.zeros_like(self.changes)
            for name, tax in self._taxes_by_policy.items()
        }

    @lazy
    def change_ranges(self) -> dict[str, Band[float] | None]:
        return {name: range_of(changes) for name, changes in self._changes_by_policy.items()}

    @lazy
    def policy_range(self) -> PolicyRange | None:
        """Of the user's own tax, or else of the robust one if that is advised. None without either."""
        if not isinstance(self.nominal, Solved) or self.robust_if_exact is None:
            return None
        if (own := self.nominal.chosen) is None and not self.is_advised:
            return None
        changes = self._changes_by_policy["chosen" if own else "robust"]
        return PolicyRange(own or self.robust_if_exact, self.sampling, self.draws, changes)

    @lazy
    def appraisals(self) -> dict[str, Appraisal]:
        """By policy, and for `robust`."""
        changes = {name: percentiles(band) for name, band in self.change_ranges.items()}
        taxes = self._taxes_by_policy
        return {name: appraise(self.records, tax, changes.get(name)) for name, tax in taxes.items()}

    @lazy
    def tax_span(self) -> float:
        ending = np.percentile(draws.ending_taxes(self.records), NEARLY_ALL)
        highest = max(
            PAST_NEARLY_ALL * ending, *(PAST_POLICY * each.tau for each in self.appraisals.values())
        )
        return round_tax_span(highest, None, self.units.cutoffs.tax)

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
    def path_bands(self) -> dict[str, dict[Role, Band[Array]]]:
        """On each of the `days`, by share (I or H) and policy. Each draw is under its own best tax."""
        paths = self.records["paths"]
        if self.scenario.is_from_today:
            paths = paths * self.records["I"][:, 0, None, None, None]
        return {
            share: {policy: _band(paths[:, row, column]) for row, policy in enumerate(PATH_POLICIES)}
            for column, share in enumerate(draws.PATH_SHARES)
        }


def uncertainty_of(scenario: Scenario, job: UncertaintyJob, rows: Records) -> Uncertainty:
    """From as many of the job's rows as there are so far."""
    drawn, solved = sampling_of(scenario, job), rows[np.isfinite(rows["optimal_tax"])]
    return Uncertainty(scenario, job.spreads_by_input, len(rows), solved, drawn.ranges, drawn.cut)
