"""Many solved games as compact records, and the one tax that does best across them."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from hsdash.model.best_response import HAIR
from hsdash.model.beyond import changes_epidemic
from hsdash.model.ensemble import Ensemble
from hsdash.model.game import Game
from hsdash.model.integrate import ROUGH, USUAL, trajectory
from hsdash.model.parameters import Reading
from hsdash.model.state import Array, State

# Rows with named fields, which pack into bytes.
Records = NDArray[np.void]
# A draw's curves are piecewise linear between KNOTS taxes, and keep their largest jumps. A path has DAYS.
KNOTS, MOST_JUMPS, DAYS = 28, 4, 36
# A change from fewer spreaders than this could overflow its field, and is never shown.
LEAST_COMPARED = 1e-20
# Small, because a browser carries these between requests. `net` is J without the deadweight loss, and `loss`
# is that loss at a tax of 1. `change` is the relative one in spreaders. `paths` is by policy (no tax, best),
# share (I, H) and day. From today they are multiples of its level, as half a float cannot hold a small share.
# A draw with no result has NaN for its tax.
RECORD = np.dtype(
    [
        ("optimal_tax", "<f8"),
        ("loss", "<f8"),
        ("I", "<f8", 2),
        ("taxes", "<f8", KNOTS),
        ("net", "<f8", KNOTS),
        ("gamma", "<f4", KNOTS),
        ("change", "<f4", KNOTS),
        ("paths", "<f2", (2, 2, DAYS)),
    ]
)

PATH_SHARES = ("I", "H")
# Only charts need these, which are nearly half of a record.
CHART_FIELDS = ("gamma", "paths")
Curve = Literal["gamma", "net", "change"]


def record_days(horizon: float) -> Array:
    """Closer together at the start, where the first wave is."""
    return np.linspace(0, 1, DAYS) ** 2 * horizon


def _knots(game: Game) -> Array:
    """Taxes that straight lines can join: both sides of each jump, the corners, τ* and an even fill."""
    drops = -np.diff(game.gammas) * game.jumps_after
    cells = [cell for cell in np.argsort(-drops)[:MOST_JUMPS] if drops[cell] > 0]
    fixed = [
        game.optimal_tax,
        *game.taxes[:2],
        *(game.taxes[cell + side] for cell in cells for side in (0, 1)),
    ]
    held_at_limit = len(game.taxes) > 1 and game.gammas[0] == game.gammas[1]
    first = game.taxes[1] if held_at_limit else 0.0
    fill = np.linspace(first, game.ending_tax, KNOTS - len(fixed) + 1)[1:]
    inside_a_jump = game.gamma(fill) != np.interp(fill, game.taxes, game.gammas)
    return np.sort([*fixed, *np.where(inside_a_jump, 0.0, fill)])


def _paths_from_today(game: Game, days: Array) -> Array:
    """Only the taxed one needs integrating."""
    p = game.p
    taxed = trajectory("conserving", p, game.best.gamma, days, ROUGH)
    return np.array([np.outer([p.I0, p.H0], np.ones(DAYS)), [taxed.I, taxed.H]]) / p.I0


def _paths(reading: Reading, solved: Sequence[Game]) -> Array:
    days = record_days(solved[0].p.horizon)
    if solved[0].p.is_from_today:
        return np.array([_paths_from_today(game, days) for game in solved])
    gammas = [game.gamma(np.array([0.0, game.optimal_tax])) for game in solved]
    epidemics = [game.p for game in solved]
    if any(map(changes_epidemic, epidemics)):
        pairs = zip(epidemics, gammas, strict=True)
        paths = [trajectory(reading, p, gamma, days, USUAL) for p, both in pairs for gamma in both.tolist()]
        states = State(*np.stack(paths, axis=-1))
    else:
        states = Ensemble(reading, epidemics, gammas).run(days).states
    shares = np.stack([states.I, np.maximum(states.H, 0)])
    return shares.reshape(2, DAYS, len(solved), 2).transpose(2, 3, 0, 1)


def records_of(reading: Reading, draws: Sequence[Game | None]) -> Records:
    """None is a draw with no result."""
    records = np.zeros(len(draws), RECORD)
    records["optimal_tax"] = np.nan
    solved = {row: game for row, game in enumerate(draws) if game}
    for row, game in solved.items():
        taxes, loss = _knots(game), game.p.alpha / 2 / game.p.r
        I = game.response.at(game.gamma(np.array([0.0, game.optimal_tax]))).I
        gammas = game.gamma(taxes)
        change = game.response.at(gammas).I / I[0] - 1 if I[0] > LEAST_COMPARED else 0
        records[row] = (
            game.optimal_tax,
            loss,
            I,
            taxes,
            game.cost(taxes) - loss * taxes**2,
            gammas,
            change,
            0,
        )
    if solved:
        records["paths"][list(solved)] = _paths(reading, list(solved.values()))
    return records


def _slopes(records: Records, field: Curve) -> Array:
    """After each knot. The line is level across a jump's ramp, and past the last knot."""
    taxes = records["taxes"]
    width = np.diff(taxes)
    slopes = np.zeros(taxes.shape)
    np.divide(np.diff(records[field]), width, out=slopes[:, :-1], where=width > 2 * HAIR * taxes[:, 1:])
    return slopes


def curves(records: Records, field: Curve, taxes: float | Array) -> Array:
    """A field for each draw (rows) at each tax, by linear interpolation between its knots."""
    rows, slopes, found = np.arange(len(records)), _slopes(records, field), []
    for tax in np.atleast_1d(taxes):
        knot = rows, (records["taxes"] <= tax).sum(axis=1) - 1
        found.append(records[field][knot] + slopes[knot] * (tax - records["taxes"][knot]))
    return np.column_stack(found)


def costs(records: Records, taxes: float | Array) -> Array:
    """J for each draw (rows) at each tax."""
    return curves(records, "net", taxes) + records["loss"][:, None] * np.square(taxes)


def ending_taxes(records: Records) -> Array:
    """For each draw, the least tax at which its platform does not amplify."""
    return records["taxes"][:, -1]


def robust_tax(records: Records) -> float:
    """The tax with the least mean J (a sample average approximation), among every knot of every draw.

    The mean of straight pieces is straight between knots, so one running sum gives it at all of them.
    """
    slopes = _slopes(records, "net")
    intercepts = records["net"] - slopes * records["taxes"]
    order = np.argsort(records["taxes"], axis=None, kind="stable")
    taxes = records["taxes"].ravel()[order]
    intercept, slope = (np.diff(part, prepend=0).ravel()[order].cumsum() for part in (intercepts, slopes))
    total = intercept + slope * taxes + records["loss"].sum() * taxes**2
    all_knots_passed = np.append(np.diff(taxes) > 0, True)
    return float(taxes[all_knots_passed][np.argmin(total[all_knots_passed])])
