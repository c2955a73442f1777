"""The best tax, and what it achieves, for each pair of values of two inputs."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hsdash.model.draws import Records
from hsdash.model.state import Array
from hsdash.scenario.scenario import Scenario
from hsdash.solver.jobs import MapJob
from hsdash.solver.units import Units, units_of


class MapSide(NamedTuple):
    """An input, its value in each column or row, and the value that it has `now`."""

    name: str
    values: tuple[float, ...]
    now: float


@dataclass(frozen=True, eq=False)
class InputMap:
    """The cells that are done so far, row by row. `fall` is the share of spreaders that the tax removes.

    Both are NaN where there is no result, and `fall` also where there are too few spreaders to tell.
    """

    across: MapSide
    up: MapSide
    optimal_tax: Array
    fall: Array
    units: Units
    is_from_today: bool

    @property
    def breakdowns(self) -> int:
        return int(np.isnan(self.optimal_tax).sum())


def input_map_of(job: MapJob, rows: Records, scenario: Scenario) -> InputMap:
    now, units, taxes = scenario.parameters, units_of(scenario), rows["optimal_tax"]
    across, up = (MapSide(name, values, now.value(name)) for name, values in (job.x, job.y))
    for side, cells in zip((across, up), np.meshgrid(across.values, up.values), strict=True):
        if side.name == "phi" and units.tax:  # each cell has its own size for 1% of extra spread
            phi = cells.ravel()[: len(rows)]
            taxes = taxes * now.phi / np.where(phi > 0, phi, now.phi)
    untaxed = np.where(rows["untaxed"] >= units.cutoffs.share, rows["untaxed"], np.nan)
    return InputMap(across, up, taxes, 1 - rows["taxed"] / untaxed, units, scenario.is_from_today)
