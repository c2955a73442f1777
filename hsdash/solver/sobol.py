"""The inputs, ranked by their share of the variation in the best tax."""

from dataclasses import dataclass

import numpy as np

from hsdash.model.draws import Records
from hsdash.model.sampling import SobolIndices, sobol_indices
from hsdash.solver.jobs import SobolJob
from hsdash.solver.lazy import PickledLean, lazy
from hsdash.solver.thresholds import cutoffs_of

# Nothing is ranked on fewer usable rows than this.
LEAST_ROWS = 32
# A tax whose standard deviation is below this share of the least tax varies only by rounding.
LEAST_DEVIATION = 1e-3


@dataclass(frozen=True)
class SobolIndex:
    """A share of the variation in the best tax, and its 95% interval."""

    index: float
    low: float
    high: float


@dataclass(frozen=True)
class Influence:
    """Of one input: on its own, and with the others."""

    first_order: SobolIndex
    total: SobolIndex


@dataclass(frozen=True, eq=False)
class SobolRanking(PickledLean):
    """Of the rows `tried`, those `usable` held no breakdown. `indices` has a column for each of the `names`.

    It is None with nothing to rank: the tax does not vary, or too few rows are usable.
    """

    names: tuple[str, ...]
    tried: int
    usable: int
    indices: SobolIndices | None

    @lazy
    def influences(self) -> dict[str, Influence]:
        """By input, the highest total index first."""
        if (found := self.indices) is None:
            return {}
        by_input = np.stack([found.estimate, found.low, found.high]).T.tolist()
        influences = {
            name: Influence(SobolIndex(*first_order), SobolIndex(*total))
            for name, (first_order, total) in zip(self.names, by_input, strict=True)
        }
        return dict(sorted(influences.items(), key=lambda each: -each[1].total.index))


def sobol_ranking_of(job: SobolJob, rows: Records) -> SobolRanking:
    taxes = rows["taxes"][np.isfinite(rows["taxes"]).all(axis=1)]
    can_rank = len(taxes) >= LEAST_ROWS and taxes.std() >= LEAST_DEVIATION * cutoffs_of(job.p).tax
    indices = sobol_indices(taxes, job.seed) if can_rank else None
    return SobolRanking(job.p.uncertain, len(rows), len(taxes), indices)
