"""A fit's cost in runs of the paper's method, and how often its intervals cover the truth."""

from collections.abc import Callable
from functools import partial

import numpy as np

from benchmarks.report import progress, report
from benchmarks.solver import paper_method, seconds
from hsdash.api.fit import fit_result
from hsdash.model.fitting.trust import Estimate
from hsdash.model.integrate import trajectory
from hsdash.model.parameters import Parameters
from hsdash.model.state import Array
from hsdash.scenario.scenario import Scenario
from hsdash.series.series import Series
from hsdash.solver.fit import fit_series

TIMED_WAVES, WAVES = 10, 100
Noise = Callable[[np.random.Generator, Array], Array]


def _lingering(rng: np.random.Generator, shares: Array) -> Array:
    noise = np.convolve(rng.normal(0, 0.1 / np.sqrt(2), len(shares) + 1), [1, 1], "valid")
    return shares * np.exp(noise)


NOISES: dict[str, Noise] = {
    "a sample of 5,000": lambda rng, shares: rng.binomial(5000, shares) / 5000,
    "a sample of 500": lambda rng, shares: rng.binomial(500, shares) / 500,
    "10% noise": lambda rng, shares: shares * rng.lognormal(0, 0.1, len(shares)),
    "10% noise that lingers": _lingering,
}


def _wave(seed: int, points: int, noise: Noise, is_index: bool) -> tuple[Series, Parameters]:
    rng = np.random.default_rng(seed)
    R0, gamma_r = rng.uniform(1.5, 4), rng.uniform(0.08, 0.4)
    p = Parameters(beta0=R0 * gamma_r, gamma_r=gamma_r, I0=0.001)
    days = np.linspace(0, rng.uniform(12, 25) / (gamma_r * (R0 - 1)), points)
    return Series("wave", days, noise(rng, trajectory("conserving", p, 0.0, days).I), is_index, False), p


def _runs(points: int) -> Array:
    """For each wave, as shares and as an index."""
    waves = [_wave(seed, points, NOISES["10% noise"], seed % 2 == 1)[0] for seed in range(2 * TIMED_WAVES)]

    def fit(series: Series) -> object:
        return fit_result(fit_series(series, Scenario())).to_dict()

    return np.array(
        [
            seconds(partial(fit, series)) / paper_method()
            for series in progress(waves, f"fits of {points:,} points")
        ]
    )


def _covers(found: Estimate, truth: float) -> bool:
    return (found.low, found.high) != (None, None) and (found.low or 0) <= truth <= (found.high or np.inf)


def run() -> None:
    few, many = _runs(200), _runs(2000)
    report(
        "200 points", f"{np.median(few):.1f} runs, and {few.max():.1f} at the most", "≤ 40", few.max() <= 40
    )
    growth = many.sum() / few.sum()
    report("2,000 points", f"{growth:.1f}× the cost", "≤ 10×", growth <= 10)
    for name, noise in NOISES.items():
        hits = np.zeros(2, int)
        for seed in progress(range(WAVES), f"fits with {name}"):
            series, p = _wave(seed, 80, noise, False)
            found = fit_series(series, Scenario())
            hits += _covers(found.R0, p.organic_R0), _covers(found.gamma_r, p.gamma_r)
        report(
            f"covered, with {name}", f"R₀ {hits[0]}, gamma_r {hits[1]} of {WAVES}", "≥ 88", hits.min() >= 88
        )
