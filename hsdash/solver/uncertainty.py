"""What a set of draws says about the tax."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hsdash.model import draws, sampling
from hsdash.model.draws import Records
from hsdash.model.sampling import SobolIndices
from hsdash.model.state import Array
from hsdash.scenario.scenario import Scenario
from hsdash.solver.jobs import LEAST_SOBOL_ROWS
from hsdash.solver.solution import NEGLIGIBLE, game_of

PERCENTILES = (5, 50, 95)


@dataclass(frozen=True)
class Appraisal:
    """One tax across the draws. `worst_cost` is the mean J of the costliest 5% of them."""

    tau: float
    mean_cost: float
    worst_cost: float
    ends_amplification: float


def percentiles(values: Array) -> dict[str, float | None]:
    found = np.percentile(values, PERCENTILES).tolist() if len(values) else [None] * len(PERCENTILES)
    return {f"p{level:02}": value for level, value in zip(PERCENTILES, found, strict=True)}


def fitted_spreads(scenario: Scenario) -> dict[str, float]:
    """By input, the half-width of a fit's interval. It stands in for the spread that all others share."""
    return {name: each.spread for name, each in scenario.sources.items() if each.spread is not None}


class Uncertainty:
    """Every figure but `draws` and `breakdowns` is over the draws that did not break down."""

    def __init__(self, scenario: Scenario, records: Records) -> None:
        self.scenario, self.draws = scenario, len(records)
        self.solved = records[np.isfinite(records["optimal_tax"])]
        self.breakdowns = self.draws - len(self.solved)
        self.nominal = game_of(scenario)
        untaxed, taxed = self.solved["I"].T
        meaningful = untaxed >= NEGLIGIBLE
        self.changes: Array = taxed[meaningful] / untaxed[meaningful] - 1
        self.negligible = len(self.solved) - len(self.changes)

    @cached_property
    def robust_tax(self) -> float | None:
        return draws.robust_tax(self.solved) if len(self.solved) else None

    def appraise(self, tau: float) -> Appraisal:
        costs = np.sort(draws.costs(self.solved, tau)[:, 0])
        worst = costs[-math.ceil(0.05 * len(costs)) :]
        ends = np.mean(draws.ending_taxes(self.solved) <= tau)
        return Appraisal(tau, float(costs.mean()), float(worst.mean()), float(ends))

    @cached_property
    def appraisals(self) -> dict[str, Appraisal]:
        taxes = {
            "laissez_faire": 0.0,
            "optimum": self.nominal.optimal_tax if self.nominal else None,
            "robust": self.robust_tax,
            "chosen": self.scenario.tau,
        }
        return {
            name: self.appraise(tax) for name, tax in taxes.items() if tax is not None and len(self.solved)
        }


def tax_indices(rows: Records, seed: int) -> SobolIndices | None:
    """Sobol indices of τ*, or None if too few rows are free of breakdown or τ* does not vary."""
    taxes = rows["taxes"][np.isfinite(rows["taxes"]).all(axis=1)]
    if len(taxes) < LEAST_SOBOL_ROWS or taxes.std() < 1e-7:
        return None
    return sampling.sobol_indices(taxes, seed)


def indices_by_input(found: SobolIndices, names: Sequence[str]) -> dict[str, dict[str, dict[str, float]]]:
    """Ranked by total index."""
    parts = {"index": found.estimate, "low": found.low, "high": found.high}
    return {
        names[column]: {
            order: {name: float(values[row, column]) for name, values in parts.items()}
            for row, order in enumerate(("first_order", "total"))
        }
        for column in np.argsort(-found.estimate[1], kind="stable")
    }
