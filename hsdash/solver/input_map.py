"""The best tax, and what it achieves, for each pair of values of two inputs."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hsdash.model.draws import Records
from hsdash.model.parameters import Parameters
from hsdash.model.state import Array
from hsdash.solver.jobs import MapJob
from hsdash.solver.thresholds import NEGLIGIBLE


class MapSide(NamedTuple):
    """An input, its value in each column or row, and the value that it has `now`."""

    name: str
    values: tuple[float, ...]
    now: float


@dataclass(frozen=True, eq=False)
class InputMap:
    """The cells that are done so far, row by row. `fall` is the share of spreaders that the tax removes.

    Both are NaN after a breakdown, and `fall` also where there are too few spreaders to tell.
    """

    across: MapSide
    up: MapSide
    optimal_tax: Array
    fall: Array

    @property
    def breakdowns(self) -> int:
        return int(np.isnan(self.optimal_tax).sum())


def input_map_of(job: MapJob, rows: Records, now: Parameters) -> InputMap:
    across, up = (MapSide(name, values, now.value(name)) for name, values in (job.x, job.y))
    untaxed = np.where(rows["untaxed"] >= NEGLIGIBLE, rows["untaxed"], np.nan)
    return InputMap(across, up, rows["optimal_tax"], 1 - rows["taxed"] / untaxed)
