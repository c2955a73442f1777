"""Seeded series whose truth is known: waves of the model under each noise, and series with no contagion."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from hsdash.model.integrate import trajectory
from hsdash.model.parameters import Parameters
from hsdash.model.state import Array

Noise = Callable[[np.random.Generator, Array], Array]
# From the days to a level that is about 1.
Shape = Callable[[np.random.Generator, Array], Array]
HOUR, DAY, WEEK = 1 / 24, 1.0, 7.0


class Simulated(NamedTuple):
    days: Array
    values: Array
    is_index: bool


def sampled(people: int, rng: np.random.Generator, shares: Array) -> Array:
    return rng.binomial(people, shares) / people


def in_proportion(rng: np.random.Generator, shares: Array) -> Array:
    return shares * rng.lognormal(0, 0.1, len(shares))


def shared_with_next(rng: np.random.Generator, shares: Array) -> Array:
    noise = np.convolve(rng.normal(0, 0.1 / np.sqrt(2), len(shares) + 1), [1, 1], "valid")
    return shares * np.exp(noise)


def lingering(rho: float, rng: np.random.Generator, shares: Array) -> Array:
    """Stationary AR(1) noise of 10%."""
    noise = rng.normal(0, 0.1, len(shares))
    for point in range(1, len(noise)):
        noise[point] = rho * noise[point - 1] + np.sqrt(1 - rho**2) * noise[point]
    return shares * np.exp(noise)


# Each with the points of its waves.
NOISES: dict[str, tuple[Noise, int]] = {
    "a sample of 5,000": (partial(sampled, 5000), 80),
    "a sample of 500": (partial(sampled, 500), 80),
    "10% noise": (in_proportion, 80),
    "10% shared with the next": (shared_with_next, 80),
    "AR(1) of 0.7 on 30 points": (partial(lingering, 0.7), 30),
    "AR(1) of 0.8 on 80 points": (partial(lingering, 0.8), 80),
}


def wave(seed: int, noise: Noise, points: int, is_index: bool = False) -> tuple[Simulated, Parameters]:
    rng = np.random.default_rng(seed)
    R0, gamma_r = rng.uniform(1.5, 4), rng.uniform(0.08, 0.4)
    p = Parameters(beta0=R0 * gamma_r, gamma_r=gamma_r, I0=0.001)
    days = np.linspace(0, rng.uniform(12, 25) / (gamma_r * (R0 - 1)), points)
    return Simulated(days, noise(rng, trajectory("conserving", p, 0.0, days).I), is_index), p


def _step(rng: np.random.Generator, days: Array) -> Array:
    factor = rng.uniform(1.2, 4) ** rng.choice([-1, 1])
    return np.where(days > rng.uniform(0.1, 0.9) * days[-1], factor, 1.0)


def _line(rng: np.random.Generator, days: Array) -> Array:
    factor = rng.uniform(1.2, 6) ** rng.choice([-1, 1])
    return 1 + (factor - 1) * days / days[-1]


def _cycle(rng: np.random.Generator, days: Array) -> Array:
    """A day or a week where the points show one, or else any period. A third are not sinusoids."""
    usual = DAY if days[1] < DAY else WEEK
    period = usual if days[1] < WEEK and rng.random() < 0.5 else days[-1] / rng.uniform(0.8, 5)
    swing = np.sin(2 * np.pi * (days / period + rng.random()))
    if period == usual and rng.random() < 2 / 3:
        swing = np.where(swing > -0.5, 0.5, -1.0)
    return 1 + rng.uniform(0.15, 0.7) * swing


def _walk(rng: np.random.Generator, days: Array) -> Array:
    """Geometric, or additive and turned back before it reaches 0."""
    walked = np.cumsum(rng.normal(0, rng.uniform(0.02, 0.15), len(days)))
    return np.exp(walked) if rng.random() < 0.5 else 0.05 + np.abs(0.95 + walked)


SHAPES: dict[str, Shape] = {"steps": _step, "lines": _line, "cycles": _cycle, "random walks": _walk}


def without_contagion(seed: int, shape: Shape) -> Simulated:
    """20 to 200 points, by the hour, day or week. Odd seeds give an index, and even ones sampled shares."""
    rng = np.random.default_rng(seed)
    days = np.arange(round(20 * 10 ** rng.random())) * rng.choice([HOUR, DAY, WEEK])
    level = shape(rng, days)
    if seed % 2:
        return Simulated(days, 100 * level * rng.lognormal(0, rng.uniform(0.02, 0.15), len(days)), True)
    shares = np.minimum(10 ** rng.uniform(-2.3, -1) * level, 0.9)
    return Simulated(days, sampled(round(10 ** rng.uniform(3, 4.5)), rng, shares), False)
