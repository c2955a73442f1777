"""How many rest points the reactive platform has, and how many are stable, over many taxes at once."""

from itertools import pairwise

import numpy as np

from hsdash.model.parameters import Parameters
from hsdash.model.state import TINY, Array, Indices
from hsdash.model.tipping import LEAST_I, eigenvalues, highest_prevalence, is_reacting, is_stable, organic_R0

# On each of a branch's three stretches: no amplification, reacting, and at the limit.
SAMPLES = 100


def _branches(p: Parameters, taxes: Array) -> tuple[Array, Array]:
    """Prevalences, and the organic R₀ that sustains each. There is a row for each tax."""
    top, tau = highest_prevalence(p), taxes[:, None]
    corners = np.clip((tau + np.array([0, p.b * p.gamma_max])) / (p.a or TINY), LEAST_I, top)
    edges = np.column_stack([np.full(len(taxes), LEAST_I), corners, np.full(len(taxes), top)])
    I = np.hstack([np.linspace(start, end, SAMPLES, axis=1) for start, end in pairwise(edges.T)])
    return I, organic_R0(p, tau, I)


def count_states(p: Parameters, R0: Array, taxes: Array) -> tuple[Indices, Indices]:
    """How many `equilibria` there are, and how many are stable, by tax (rows) and organic R₀.

    `R0` is one row for every tax, or a row for each.
    """
    R0 = np.broadcast_to(R0, (len(taxes), R0.shape[-1]))
    I, x = _branches(p, taxes)
    row, column, cell = np.nonzero(np.diff(x[:, None, :] > R0[:, :, None], axis=2))
    weight = (R0[row, column] - x[row, cell]) / (x[row, cell + 1] - x[row, cell])
    level = I[row, cell] + weight * (I[row, cell + 1] - I[row, cell])
    stable = is_stable(eigenvalues(p, R0[row, column], level, is_reacting(p, taxes[row], level)))
    states, stable_states = np.zeros((2, *R0.shape), int)
    np.add.at(states, (row, column), 1)
    np.add.at(stable_states, (row, column), stable)
    stable_at_zero = x[:, :1] > R0
    return states + (stable_at_zero | (R0 <= 1)), stable_states + stable_at_zero


def turning_points(p: Parameters, taxes: Array, highest: float) -> list[Array]:
    """For each tax, the organic R₀ at which those counts can change: the threshold, folds and Hopf points.

    Some above `highest` are left out.
    """
    I, x = _branches(p, taxes)
    needed = np.minimum(np.minimum(np.roll(x, 1, axis=1), np.roll(x, -1, axis=1)), x) <= highest
    reacting = np.broadcast_to(np.arange(I.shape[1]) // SAMPLES == 1, I.shape)
    growth = np.full(I.shape, np.nan)
    growth[needed] = eigenvalues(p, x[needed], I[needed], reacting[needed]).real.max(axis=-1)
    found = []
    for R0, rate in zip(x, growth, strict=True):
        distinct = R0[np.append(True, np.diff(R0) != 0)]
        folds = distinct[1:-1][np.diff(np.diff(distinct) > 0)]
        cell = np.flatnonzero(rate[:-1] * rate[1:] < 0)
        crossings = R0[cell] + (R0[cell + 1] - R0[cell]) * rate[cell] / (rate[cell] - rate[cell + 1])
        found.append(np.unique([1.0, *folds, *crossings]))
    return found
