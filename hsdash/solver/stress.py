"""One tax, held fixed while the things that the paper leaves out are added one at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hsdash.model.game import Game
from hsdash.model.parameters import INPUTS, Parameters
from hsdash.scenario.scenario import Scenario
from hsdash.solver.defaults import SIZES
from hsdash.solver.effect import Effect
from hsdash.solver.games import conserving_game, conserving_game_near
from hsdash.solver.solution import Solved, effect_of, solve_conserving
from hsdash.solver.thresholds import SAME, relative_change

# The sizes tried before Brent's method. Each is a solve, and a narrow range can slip between two.
SCAN_POINTS = 16
# A breaking point is shown to three digits, and found to four however small it is.
PRECISION, ABSOLUTE_PRECISION = 1e-4, 1e-14
# Any smaller rise in spreaders is the error of the tables.
LEAST_RISE = 1e-6


class Breaks(NamedTuple):
    """The least sizes at which half of the cut is lost, and at which the tax raises spreaders."""

    half_lost_at: float | None = None
    backfires_at: float | None = None


@dataclass(frozen=True, eq=False)
class Strain:
    """The scenario, and the tax, with the input `name` at `size`.

    `is_added` is false if the scenario has that size already. `usual_size` is the one that needs no asking.
    """

    name: str
    size: float
    usual_size: float
    is_added: bool
    solved: Solved
    taxed: Effect
    breaks: Breaks

    @property
    def change(self) -> float | None:
        return self.taxed.change_in_I


@dataclass(frozen=True, eq=False)
class Stress:
    """`solved` and `taxed` are the scenario and its tax before any test, and so make the promise."""

    solved: Solved
    taxed: Effect
    strains: tuple[Strain, ...]

    @property
    def promises_cut(self) -> bool:
        return self.taxed.change < -SAME

    @property
    def worst(self) -> Strain | None:
        """The one that leaves the tax doing least, if any leaves it doing less than it promised."""
        worst = max(self.strains, key=lambda each: -1.0 if each.change is None else each.change)
        is_worse = worst.change is not None and worst.change > self.taxed.change + SAME
        return worst if is_worse else None


def _change(game: Game, tau: float) -> float:
    """With no hate even untaxed, none is left: that breaks no promise."""
    free, taxed = game.response.at(game.gamma(np.array([0.0, tau]))).I.tolist()
    return -1.0 if (change := relative_change(free, taxed)) is None else change


def _breaks(stated: Parameters, tau: float, name: str) -> Breaks:
    """A scan from the scenario's own size up, as the cut need not shrink steadily, then Brent's method."""
    game = conserving_game(stated)
    promised = _change(game, tau)

    @lru_cache
    def change_at(size: float) -> float:
        return _change(conserving_game_near(game, replace(stated, **{name: size})), tau)

    def excess(level: float, size: float) -> float:
        return change_at(size) - level

    own, high = stated.value(name), INPUTS[name].high
    sizes = [own, *(own + (high - own) * np.linspace(0, 1, SCAN_POINTS + 1)[1:-1] ** 2).tolist(), high]

    def first_above(level: float) -> float | None:
        row = next((row for row, size in enumerate(sizes) if change_at(size) > level), None)
        if not row:
            return None if row is None else own
        return brentq(
            partial(excess, level), sizes[row - 1], sizes[row], xtol=ABSOLUTE_PRECISION, rtol=PRECISION
        )

    return Breaks(first_above(promised / 2), first_above(LEAST_RISE))


@lru_cache(maxsize=32)
def _breaking_points(stated: Parameters, tau: float) -> dict[str, Breaks]:
    """Cached apart from the sizes, which they do not depend on."""
    return {name: _breaks(stated, tau, name) for name in SIZES}


def stress_of(scenario: Scenario, sizes: Mapping[str, float] | None = None) -> Stress:
    """Always under `conserving`, the only reading with extensions. `sizes` replace the usual ones."""
    solved, stated = solve_conserving(scenario), scenario.parameters
    taxed = solved.chosen or (solved.best if solved.is_advised else effect_of(solved, 0.0))
    tau = taxed.outcome.tau
    breaks = _breaking_points(stated, tau) if taxed.change < -SAME else dict.fromkeys(SIZES, Breaks())

    def strain(name: str) -> Strain:
        usual = stated.value(name) if name in stated.extensions else SIZES[name]
        size = (sizes or {}).get(name, usual)
        strained = solve_conserving(replace(scenario, parameters=replace(stated, **{name: size})))
        under_tax = effect_of(strained, tau, taxed.policy)
        return Strain(name, size, usual, size != stated.value(name), strained, under_tax, breaks[name])

    return Stress(solved, taxed, tuple(map(strain, SIZES)))
