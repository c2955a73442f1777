"""Cycles fitted by harmonic regression: daily and weekly patterns, and a sinusoid of any period."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from hsdash.model.state import Array

CALENDAR_PERIODS = (1.0, 7.0)
# One is a sinusoid, three give any pattern of weekdays, and twelve any pattern of hours.
HARMONICS = (1, 2, 3, 6, 12)
# A pattern is told only of a series that lasts for this share of its period. Less would fit any curve.
LEAST_OF_PERIOD = 0.75
# Frequencies are in turns over the whole series. Any slower sinusoid is the same parabola as this one.
LEAST_TURNS = 0.25
# The periodogram is taken this many times for each turn, so that no peak falls between two frequencies.
OVERSAMPLING = 8
# It is biased below this many turns, so each of its frequencies there is fitted outright.
FEW_TURNS = 2
# With fewer turns a sinusoid may show just one hump, as a wave does.
REPEATING_TURNS = 1.5
# A sinusoid's level, amplitude, phase and period.
SINUSOID_UNKNOWNS = 4


class Cycle(NamedTuple):
    """`is_lone` says that nothing vouches for its period: it is no day or week, and is not seen to repeat."""

    curve: Array
    unknowns: int
    is_lone: bool = False


def harmonic_fit(days: Array, values: Array, period: float, harmonics: int = 1) -> Array:
    angles = 2 * np.pi / period * np.outer(days, np.arange(1, harmonics + 1))
    columns = np.column_stack([np.ones(len(days)), np.cos(angles), np.sin(angles)])
    return np.asarray(columns @ np.linalg.lstsq(columns, values, rcond=1e-6)[0])


def best_period(days: Array, values: Array) -> float:
    """Of the least-squares sinusoid: from the periodogram's peak or a slow one, refined by Brent's method."""
    span = float(days[-1])

    def squares(turns: float) -> float:
        return float(np.sum((values - harmonic_fit(days, values, span / turns)) ** 2))

    even = np.interp(np.linspace(0, span, len(days)), days, values)
    power = np.abs(np.fft.rfft(even - even.mean(), OVERSAMPLING * (len(days) - 1)))
    peak = max(int(power.argmax()) / OVERSAMPLING, LEAST_TURNS)
    rough = min([peak, *np.arange(LEAST_TURNS, FEW_TURNS, 1 / OVERSAMPLING)], key=squares)
    around = max(rough - 1 / OVERSAMPLING, LEAST_TURNS), rough + 1 / OVERSAMPLING
    return span / float(minimize_scalar(squares, bounds=around, options={"xatol": 1e-3}).x)


def cycles(days: Array, values: Array) -> Iterator[Cycle]:
    found = best_period(days, values)
    yield Cycle(harmonic_fit(days, values, found), SINUSOID_UNKNOWNS, days[-1] < REPEATING_TURNS * found)
    gap = float(np.median(np.diff(days)))
    for period in CALENDAR_PERIODS:
        if days[-1] < LEAST_OF_PERIOD * period:
            continue
        # The points must show each harmonic, and at least half of them must be left to test the pattern.
        most = min(round(period / gap), len(days) // 2) // 2
        for harmonics in (each for each in HARMONICS if each <= most):
            yield Cycle(harmonic_fit(days, values, period, harmonics), 1 + 2 * harmonics)
