"""A fit's cost in runs of the paper's method, and how often what it claims is true."""

from functools import partial

import numpy as np

from benchmarks.report import progress, report
from benchmarks.simulated import NOISES, SHAPES, Noise, Simulated, in_proportion, wave, without_contagion
from benchmarks.solver import paper_method, seconds
from hsdash.api.fit import fit_result
from hsdash.model.fitting.trust import Estimate
from hsdash.model.state import Array
from hsdash.scenario.scenario import Scenario
from hsdash.series.series import Series
from hsdash.solver.fit import Fit, fit_series

TIMED_WAVES, SERIES = 20, 100
MOST_RUNS, MOST_FALSE, LEAST_COVERAGE = 40, 5, 0.88
# Withholding every verdict would meet the coverage, so half of the waves must get one.
LEAST_DETERMINED = 50
BAND_HOLDS = (0.93, 0.98)
BAND_NOISES = ("a sample of 5,000", "10% noise")


def _fitted(series: Simulated) -> Fit:
    return fit_series(Series("simulated", series.days, series.values, series.is_index, False), Scenario())


def _runs(points: int) -> Array:
    """For each wave. Half are shares, and half an index."""
    waves = [wave(seed, in_proportion, points, seed % 2 == 1)[0] for seed in range(TIMED_WAVES)]

    def fit(series: Simulated) -> object:
        return fit_result(_fitted(series)).to_dict()

    return np.array(
        [
            seconds(partial(fit, series)) / paper_method()
            for series in progress(waves, f"fits of {points:,} points")
        ]
    )


def _cost() -> None:
    few = _runs(200)
    figure = f"{np.median(few):.1f} runs, and {few.max():.1f} at the most"
    report("200 points", figure, f"≤ {MOST_RUNS}", few.max() <= MOST_RUNS)
    for points in (2000, 10_000):
        growth, most = _runs(points).sum() / few.sum(), points // 200
        report(f"{points:,} points", f"{growth:.1f}× the cost", f"≤ {most}×", growth <= most)


def _false_verdicts() -> None:
    for name, shape in SHAPES.items():
        fits = (
            _fitted(without_contagion(seed, shape)) for seed in progress(range(SERIES), f"fits of {name}")
        )
        false = sum("determined" in (fit.R0.verdict, fit.gamma_r.verdict) for fit in fits)
        report(f"determined, of {name}", f"{false} of {SERIES}", f"≤ {MOST_FALSE}", false <= MOST_FALSE)


def _coverage(rate: str, found: list[tuple[Estimate, float]]) -> None:
    """Among the waves that determine this rate."""
    hits = [
        (each.low or 0) <= truth <= (each.high or 0) for each, truth in found if each.verdict == "determined"
    ]
    report(
        f"  {rate} covered",
        f"{sum(hits)} of {len(hits)} determined",
        f"≥ {LEAST_COVERAGE:.0%} of ≥ {LEAST_DETERMINED}",
        len(hits) >= LEAST_DETERMINED and sum(hits) >= LEAST_COVERAGE * len(hits),
    )


def _band(fits: list[Fit]) -> None:
    """The upper half of a wave is where its curve is over half of its peak."""
    inside, upper = [], []
    for fit in fits:
        expected = fit.assessment.expected
        low, high = fit.assessment.prediction_band(expected)
        inside.append((low <= fit.series.values) & (fit.series.values <= high))
        upper.append(expected > expected.max() / 2)
    is_inside, is_upper = np.concatenate(inside), np.concatenate(upper)
    least, most = BAND_HOLDS
    for half, held in (("lower", is_inside[~is_upper].mean()), ("upper", is_inside[is_upper].mean())):
        target = f"{least:.0%} to {most:.0%}"
        report(f"  the band holds, in the {half} half", f"{held:.1%}", target, least <= held <= most)


def _waves(name: str, noise: Noise, points: int) -> None:
    waves = [wave(seed, noise, points) for seed in range(SERIES)]
    fits = [(_fitted(series), p) for series, p in progress(waves, f"fits with {name}")]
    report(f"waves with {name}", f"{sum(fit.is_determined for fit, _ in fits)} of {SERIES} determine both")
    _coverage("R₀", [(fit.R0, p.organic_R0) for fit, p in fits])
    _coverage("gamma_r", [(fit.gamma_r, p.gamma_r) for fit, p in fits])
    if name in BAND_NOISES:
        _band([fit for fit, _ in fits])


def run() -> None:
    _cost()
    _false_verdicts()
    for name, (noise, points) in NOISES.items():
        _waves(name, noise, points)
