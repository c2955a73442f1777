"""The map of regimes, over contagion and the tax: its cells, and the outline of each region."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from hsdash.language.phrases import Phrase
from hsdash.model.parameters import INPUTS, REAL_RATES, Parameters, Span
from hsdash.model.regimes import count_states, turning_points
from hsdash.model.state import Array, Indices

# The map goes by eigenvalues alone. Only simulation finds waves that exist beside a stable state.
MAP_REGIMES = (
    Phrase("Dies out"),
    Phrase("One state"),
    Phrase("Two states"),
    Phrase("Oscillating"),
    Phrase("Unstable high state"),
)
DIES_OUT, ONE_STATE, TWO_STATES, OSCILLATING, UNSTABLE_HIGH_STATE = range(len(MAP_REGIMES))
COLUMNS, ROWS = 61, 41
# Short decimals, so that a click sets exactly the scenario that its cell was computed for.
CONTAGION_DECIMALS = 5
# As shares of the map's width: a region too thin to see, and the most that a border moves between two rows.
SLIVER, STRIDE = 0.001, 0.02
# How often a gap between two rows is bisected, which brings it under a pixel.
HALVINGS = 5


class Outline(NamedTuple):
    """A polygon around one piece of a region. `regime` is an index into MAP_REGIMES."""

    regime: int
    R0: Array
    taxes: Array


@dataclass(frozen=True, eq=False)
class RegimeMap:
    """`cells` has an index into MAP_REGIMES for each of the `taxes` (rows) and each `beta0`."""

    beta0: Array
    taxes: Array
    cells: Indices
    outlines: list[Outline]


class _Row(NamedTuple):
    """The map at one tax. Each of the `regimes` lies between two of the `borders`."""

    tax: float
    borders: Array
    regimes: tuple[int, ...]


def _regimes(p: Parameters, R0: Array, taxes: Array) -> Indices:
    states, stable = count_states(p, R0, taxes)
    first_that_holds = {
        DIES_OUT: (states == 1) & (R0 <= 1),
        TWO_STATES: stable > 1,
        OSCILLATING: stable == 0,
        UNSTABLE_HIGH_STATE: states > 1,
    }
    return np.select(list(first_that_holds.values()), list(first_that_holds), ONE_STATE)


def _rows(p: Parameters, taxes: Array, low: float, high: float) -> list[_Row]:
    least = SLIVER * (high - low)
    borders = []
    for turns in turning_points(p, taxes, high):
        inside = turns[(turns > low + least) & (turns < high - least)]
        borders.append(np.array([low, *inside[np.diff(inside, prepend=low) > least], high]))
    middles = np.full((len(taxes), max(map(len, borders)) - 1), high)
    for row, edges in zip(middles, borders, strict=True):
        row[: len(edges) - 1] = (edges[:-1] + edges[1:]) / 2
    rows = []
    for tax, edges, padded in zip(taxes.tolist(), borders, _regimes(p, middles, taxes), strict=True):
        regimes = padded[: len(edges) - 1]
        is_new = np.diff(regimes, prepend=-1) != 0
        rows.append(_Row(tax, edges[np.append(is_new, True)], tuple(regimes[is_new].tolist())))
    return rows


def _outlines(p: Parameters, taxes: Array, low: float, high: float) -> list[Outline]:
    """Rows are added where a region begins, ends or turns sharply. Rows that are alike are then joined."""

    def is_far(one: _Row, other: _Row) -> bool:
        if one.regimes != other.regimes:
            return True
        return bool(np.abs(one.borders - other.borders).max() > STRIDE * (high - low))

    rows = _rows(p, taxes, low, high)
    for _ in range(HALVINGS):
        between = [(one.tax + other.tax) / 2 for one, other in pairwise(rows) if is_far(one, other)]
        if between:
            rows = sorted([*rows, *_rows(p, np.array(between), low, high)], key=lambda row: row.tax)
    outlines, floor = [], rows[0].tax
    for regimes, alike in groupby(rows, key=lambda row: row.regimes):
        band = list(alike)
        band.insert(0, band[0]._replace(tax=floor))  # down to the band below, a hair away
        heights, borders = np.array([row.tax for row in band]), np.array([row.borders for row in band])
        for place, regime in enumerate(regimes):
            left, right = borders[:, place], borders[:, place + 1]
            outlines.append(Outline(regime, np.append(left, right[::-1]), np.append(heights, heights[::-1])))
        floor = band[-1].tax
    return outlines


@lru_cache(maxsize=16)
def _regime_map(p: Parameters, contagions: Span, highest_tax: float) -> RegimeMap:
    beta0 = np.linspace(*contagions, COLUMNS).round(CONTAGION_DECIMALS)
    taxes = np.array([float(f"{tax:.4g}") for tax in np.linspace(0, highest_tax, ROWS)])
    R0 = beta0 / p.gamma_r
    return RegimeMap(beta0, taxes, _regimes(p, R0, taxes), _outlines(p, taxes, R0[0], R0[-1]))


def regime_map(p: Parameters, R0_span: tuple[float, float], highest_tax: float) -> RegimeMap:
    is_typed = any(p.span(name) == REAL_RATES for name in ("beta0", "gamma_r"))
    low, high = np.clip(
        np.array(R0_span) * p.gamma_r, *(REAL_RATES if is_typed else p.span("beta0"))
    ).tolist()
    # Contagion varies across the map, so it is no part of the key. Its highest sets how far a branch goes.
    farthest = replace(p, beta0=high if is_typed else 1.0)
    return _regime_map(farthest, Span(low, high), min(highest_tax, INPUTS["tau"].high))
