"""Seeded quasi-random draws of the inputs, and Sobol indices from them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy import stats

from hsdash.model.parameters import SHARES, Parameters, Span
from hsdash.model.state import TINY, Array, Indices

# For a percentile bootstrap, and its 95% interval.
RESAMPLES, INTERVAL_PERCENTILES = 300, (2.5, 97.5)
# Half of the step between Sobol's points. At a spread of 1, a point at 0 would give a rate of 0.
LEAST_UNIT = 2.0**-31


def sobol_points(dimensions: int, seed: int, start: int, count: int) -> Array:
    """Rows `start` to `start + count` of one scrambled Sobol sequence, whoever asks and in whatever order."""
    engine = stats.qmc.Sobol(dimensions, rng=seed)
    if start:
        engine.fast_forward(start)
    return engine.random(1 << (count - 1).bit_length())[:count]


def centred_range(name: str, value: float, spread: float) -> Span:
    """It can pass a slider's end. A share's spread is of the smaller of it and the rest."""
    if name in SHARES and value > 0.5:
        return Span(1 - (1 - value) * (1 + spread), 1 - (1 - value) * (1 - spread))
    return Span(value * (1 - spread), value * (1 + spread))


def drawn_ranges(
    p: Parameters, spreads: Mapping[str, float], floors: Mapping[str, float] | None = None
) -> dict[str, Span]:
    """For each input in `spreads`, the range that is centred on its value, unless its floor cuts that."""
    centred = {name: centred_range(name, p.value(name), spread) for name, spread in spreads.items()}
    return {name: Span(max(low, (floors or {}).get(name, 0)), high) for name, (low, high) in centred.items()}


def uniform_draws(
    p: Parameters, spreads: Mapping[str, float], unit: Array, floors: Mapping[str, float] | None = None
) -> list[Parameters]:
    """Each input in `spreads`, uniform within its `drawn_ranges`."""
    low, high = np.array(list(drawn_ranges(p, spreads, floors).values())).T
    rows = (low + np.maximum(unit, LEAST_UNIT) * (high - low)).tolist()
    return [replace(p, **dict(zip(spreads, row, strict=True))) for row in rows]


def correlated(one: Array, other: Array, correlation: float) -> Array:
    """The uniform numbers `other`, tied to the independent `one` by a Gaussian copula. They stay uniform."""
    first, second = stats.norm.ppf(np.clip([one, other], TINY, 1 - 1e-12))
    return stats.norm.cdf(correlation * first + np.sqrt(1 - correlation**2) * second)


def saltelli_points(dimensions: int, seed: int, start: int, count: int) -> Array:
    """Saltelli's design. A row has points A and B, and then A with each coordinate in turn taken from B."""
    A, B = np.split(sobol_points(2 * dimensions, seed, start, count)[:, None, :], 2, axis=2)
    return np.concatenate([A, B, np.where(np.eye(dimensions, dtype=bool), B, A)], axis=1)


@dataclass(frozen=True, eq=False)
class SobolIndices:
    """Each array has a row for the first-order indices and one for the total. The intervals are 95% ones."""

    estimate: Array
    low: Array
    high: Array
    rows: int


def sobol_indices(outputs: Array, seed: int) -> SobolIndices:
    """From the outputs at `saltelli_points`. SciPy needs a power of two of rows, so any more are unused."""
    rows = 1 << (len(outputs).bit_length() - 1)

    def indices(chosen: Indices) -> Array:
        values = outputs[chosen].T
        parts = {"f_A": values[:1].copy(), "f_B": values[1:2].copy(), "f_AB": values[2:, None].copy()}
        result = stats.sobol_indices(func=parts, n=rows)
        return np.array([result.first_order, result.total_order])

    # The result's own bootstrap takes no seed.
    resamples = np.random.default_rng(seed).integers(rows, size=(RESAMPLES, rows))
    low, high = np.percentile([indices(chosen) for chosen in resamples], INTERVAL_PERCENTILES, axis=0)
    return SobolIndices(indices(np.arange(rows)), low, high, rows)
