"""The groups that people are in. Outside the equations, code reaches a group by its name."""

import math
from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
# One number, or an array of them. A function that takes a Level gives the same kind back.
Level = TypeVar("Level", float, Array)


class State(NamedTuple, Generic[Level]):
    """A value for each group: its share of the starting population, or the rate at which that changes."""

    S: Level  # susceptible
    V: Level  # protected
    I: Level  # spreaders
    R: Level  # ex-spreaders
    H: Level  # victims


GROUPS = State._fields
# Integrators take flat arrays, in which the spreaders are carried as a logarithm.
LOGGED = GROUPS.index("I")
# Stands in for 0 under a division or a logarithm, and is too small to change any other number.
TINY = 1e-300


def log_of(share: float) -> float:
    return math.log(share) if share > 0 else -math.inf


def by_group(values: Array) -> State[Array]:
    """Name the last axis of an array."""
    return State(*np.moveaxis(values, -1, 0))


def total(states: State[Array]) -> Array:
    return np.sum(states, axis=0)


def rows_of(states: State[Array], rows: "slice[None, None, int] | Mask") -> State[Array]:
    return State(*(group[rows].copy() for group in states))


def row_of(states: State[Array], row: int) -> State[float]:
    return State(*(float(group[row]) for group in states))


def joined(stretches: Iterable[State[Array]]) -> State[Array]:
    return State(*map(np.concatenate, zip(*stretches, strict=True)))
