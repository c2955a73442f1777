"""Long analyses as short batches. A batch needs only its job and its number, so any server can run it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

import numpy as np

from hsdash.language.phrases import Phrase
from hsdash.model import draws, sampling
from hsdash.model.draws import Records
from hsdash.model.parameters import INPUTS, Input, Parameters, Reading
from hsdash.model.state import Array
from hsdash.scenario.scenario import Scenario
from hsdash.solver.background import Background
from hsdash.solver.cache import cache_key, shared_cache
from hsdash.solver.data_limits import NO_LIMITS, Cut, DataLimits, cut_by_floor, drawn_inputs, limits_of
from hsdash.solver.defaults import MOST_DRAWS, USUAL_DRAWS, USUAL_SEED, USUAL_SPREAD
from hsdash.solver.games import games_of

SPREAD = Input(
    "spread", Phrase("Spread"), "", Phrase("How unsure each input is; 0.2 is ±20%."), USUAL_SPREAD, 0, 1, 0.01
)
DRAWS = Input(
    "draws",
    Phrase("Draws"),
    "",
    Phrase("How many sets of inputs to try."),
    USUAL_DRAWS,
    1,
    MOST_DRAWS,
    1,
    whole=True,
)
SEED = Input(
    "seed",
    Phrase("Seed"),
    "",
    Phrase("The same seed gives the same answer."),
    USUAL_SEED,
    0,
    2**32 - 1,
    1,
    whole=True,
)
MAP_SIDE = 24
# With fewer Saltelli rows than this, the indices are poor.
LEAST_SOBOL_TARGET = 128
# The highest β times the days. Past this an epidemic is stiff, and costs several times as much to follow.
STIFF_ABOVE, STIFF_COST = 1000, 4
# Each is a fraction of a second's work. A Saltelli row takes some sixteen solves.
DRAWS_A_BATCH, SOBOL_ROWS_A_BATCH = 32, 4


@dataclass(frozen=True)
class BatchedJob(ABC):
    """A job is done after `batches` batches, or sooner once they have given `target` useful rows.

    `p` is a `Scenario.in_use`, so that inputs which the reading ignores never part two jobs.
    """

    reading: Reading
    p: Parameters

    @property
    @abstractmethod
    def row(self) -> np.dtype[np.void]:
        """The NumPy record that each row of a batch is."""

    @property
    @abstractmethod
    def target(self) -> int: ...

    @property
    @abstractmethod
    def batch_rows(self) -> int: ...

    @abstractmethod
    def _compute(self, start: int, count: int) -> Records: ...

    @property
    def most_rows(self) -> int:
        return self.target

    @property
    def batches(self) -> int:
        return -(-self.most_rows // self.batch_rows)

    @cached_property
    def signature(self) -> str:
        """Equal for jobs that give the same rows. A page keeps its batches for as long as this holds."""
        return cache_key(self)

    @property
    def _is_stiff(self) -> bool:
        """Fast, long epidemics cost far more, so their batches are smaller."""
        return self.p.beta(self.p.gamma_max) * self.p.horizon > STIFF_ABOVE

    def useful(self, rows: Records) -> int:
        """How many of these rows count towards the `target`."""
        return len(rows)

    def batch(self, index: int) -> Records:
        start = index * self.batch_rows
        return self._compute(start, min(self.batch_rows, self.most_rows - start))

    def _kept(self, index: int) -> Records | None:
        stored = shared_cache().get(f"{self.signature}/{index}")
        return np.frombuffer(stored, self.row) if stored else None

    def kept_rows(self, batches: int) -> Records | None:
        """The first batches, if the cache still has them all."""
        kept = []
        for index in range(batches):
            if (rows := self._kept(index)) is None:
                return None
            kept.append(rows)
        return np.concatenate(kept)

    def served_batch(self, index: int, background: Background) -> Records:
        """A batch for a page. It is cached, as a class often asks for the same one."""
        if (rows := self._kept(index)) is None:
            rows = background.run(partial(self.batch, index))
            shared_cache().set(f"{self.signature}/{index}", rows.tobytes())
        return rows

    def run(self) -> Iterator[Records]:
        useful = 0
        for index in range(self.batches):
            yield (rows := self.batch(index))
            if (useful := useful + self.useful(rows)) >= self.target:
                return


@dataclass(frozen=True)
class SampledJob(BatchedJob):
    """`spreads` is in the order of `p.uncertain`."""

    spreads: tuple[float, ...]
    draws: int
    seed: int
    limits: DataLimits = NO_LIMITS

    @classmethod
    def of(cls, scenario: Scenario, spreads: tuple[float, ...], draws: int, seed: int) -> Self:
        p = scenario.in_use
        limits = limits_of(scenario, dict(zip(p.uncertain, spreads, strict=True)))
        return cls(scenario.model, p, spreads, draws, seed, limits)

    @property
    def spreads_by_input(self) -> dict[str, float]:
        return dict(zip(self.p.uncertain, self.spreads, strict=True))

    @property
    def cut(self) -> Cut | None:
        return cut_by_floor(self.p, self.spreads_by_input, self.limits)

    def _inputs(self, unit: Array) -> list[Parameters | None]:
        return drawn_inputs(self.p, self.spreads_by_input, self.limits, unit)


class UncertaintyJob(SampledJob):
    """One record a draw."""

    @property
    def row(self) -> np.dtype[np.void]:
        return draws.RECORD

    @property
    def target(self) -> int:
        return self.draws

    @property
    def batch_rows(self) -> int:
        return DRAWS_A_BATCH // STIFF_COST if self._is_stiff else DRAWS_A_BATCH

    def _compute(self, start: int, count: int) -> Records:
        unit = sampling.sobol_points(len(self.spreads), self.seed, start, count)
        return draws.records_of(self.reading, games_of(self.reading, self._inputs(unit)))


class SobolJob(SampledJob):
    """One row of τ* for each Saltelli row. A row with a breakdown is of no use, so spares are drawn."""

    @property
    def row(self) -> np.dtype[np.void]:
        return np.dtype([("taxes", "<f8", len(self.spreads) + 2)])

    @property
    def target(self) -> int:
        """A power of two, as SciPy needs, near a quarter of the draws."""
        return max(LEAST_SOBOL_TARGET, (1 << (self.draws.bit_length() - 1)) // 4)

    @property
    def most_rows(self) -> int:
        return 2 * self.target

    @property
    def batch_rows(self) -> int:
        return SOBOL_ROWS_A_BATCH // STIFF_COST if self._is_stiff else SOBOL_ROWS_A_BATCH

    def useful(self, rows: Records) -> int:
        return int(np.isfinite(rows["taxes"]).all(axis=1).sum())

    def _compute(self, start: int, count: int) -> Records:
        inputs = len(self.spreads)
        unit = sampling.saltelli_points(inputs, self.seed, start, count).reshape(-1, inputs)
        played = games_of(self.reading, self._inputs(unit))
        return np.array([game.optimal_tax if game else np.nan for game in played], "<f8").view(self.row)


@dataclass(frozen=True)
class MapJob(BatchedJob):
    """One row a cell, along `x` first. Each axis is an input's name and its values."""

    x: tuple[str, tuple[float, ...]]
    y: tuple[str, tuple[float, ...]]

    @property
    def row(self) -> np.dtype[np.void]:
        return np.dtype([("optimal_tax", "<f8"), ("untaxed", "<f8"), ("taxed", "<f8")])

    @classmethod
    def around(cls, reading: Reading, p: Parameters, x: str, y: str) -> "MapJob":
        """A map of the inputs named `x` and `y`, over ranges that hold their present values."""

        def axis(name: str) -> tuple[str, tuple[float, ...]]:
            # Tied to the default, so that a click on the map leaves the map as it is.
            spec, value = INPUTS[name], p.value(name)
            high = spec.high if spec.switch else min(2 * spec.usual, spec.high)
            if value < spec.low:
                ends = spec.allowed.low, spec.low
            else:
                ends = spec.low, high if value <= high else p.span(name).high
            return name, tuple(float(f"{each:.3g}") for each in np.linspace(*ends, MAP_SIDE))

        across, up = axis(x), axis(y)
        return cls(reading, replace(p, **{name: values[-1] for name, values in (across, up)}), across, up)

    @property
    def target(self) -> int:
        return MAP_SIDE**2

    @property
    def batch_rows(self) -> int:
        return MAP_SIDE // 2 if self._is_stiff else MAP_SIDE

    def _compute(self, start: int, count: int) -> Records:
        (x, across), (y, up) = self.x, self.y
        cells = [{x: across[i % MAP_SIDE], y: up[i // MAP_SIDE]} for i in range(start, start + count)]
        rows = np.full(count, np.nan, self.row)
        for i, game in enumerate(games_of(self.reading, [replace(self.p, **cell) for cell in cells])):
            if game:
                rows[i] = game.optimal_tax, game.untaxed.I, game.best.I
        return rows
