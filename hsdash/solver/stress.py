"""One tax, held fixed while the things that the paper leaves out are added one at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hsdash.model.game import Game, Outcome
from hsdash.model.parameters import INPUTS, Parameters
from hsdash.model.response import steady_response
from hsdash.scenario.scenario import Scenario
from hsdash.solver.advice import SAME, effect, is_advised
from hsdash.solver.defaults import SIZES
from hsdash.solver.solution import Policy, conserving_game, relative_change

SCAN_POINTS, PRECISION = 16, 1e-4
# Any smaller rise in spreaders is the error of the tables.
LEAST_RISE = 1e-6


class Breaks(NamedTuple):
    """The least sizes at which half of the cut is lost, and at which the tax raises spreaders."""

    half_lost_at: float | None = None
    backfires_at: float | None = None


@dataclass(frozen=True, eq=False)
class Strain:
    """The tax with the input `name` at `size`. `is_added` is false if the scenario has that size already."""

    name: str
    size: float
    is_added: bool
    game: Game
    taxed: Outcome
    breaks: Breaks

    @property
    def change(self) -> float | None:
        return relative_change(self.game.untaxed.I, self.taxed.I)


@dataclass(frozen=True, eq=False)
class Stress:
    """Changes are relative ones in spreaders against no tax, or None where there are too few to tell."""

    game: Game
    policy: Policy
    taxed: Outcome
    strains: tuple[Strain, ...]

    @property
    def promised(self) -> float | None:
        return relative_change(self.game.untaxed.I, self.taxed.I)

    @property
    def promises_cut(self) -> bool:
        return effect(self.game, self.taxed) < -SAME

    @property
    def worst(self) -> Strain | None:
        """The one that leaves the tax doing least, if any leaves it doing less than it promised."""
        worst = max(self.strains, key=lambda each: -1.0 if each.change is None else each.change)
        is_worse = worst.change is not None and worst.change > effect(self.game, self.taxed) + SAME
        return worst if is_worse else None


def _change(game: Game, tau: float) -> float:
    """With no hate even untaxed, none is left: that breaks no promise."""
    free, taxed = game.response.at(game.gamma(np.array([0.0, tau]))).I.tolist()
    return -1.0 if (change := relative_change(free, taxed)) is None else change


def _breaks(game: Game, tau: float, name: str) -> Breaks:
    """A scan comes first, from the scenario's own size up, as the cut need not shrink steadily."""
    p, promised = game.p, _change(game, tau)

    @lru_cache
    def change_at(size: float) -> float:
        strained = replace(p, **{name: size})
        table = steady_response(strained) if INPUTS[name].epidemic else game.response
        return _change(Game(strained, table), tau)

    def excess(level: float, size: float) -> float:
        return change_at(size) - level

    own, high = p.value(name), INPUTS[name].high
    sizes = [own, *(own + (high - own) * np.linspace(0, 1, SCAN_POINTS + 1)[1:-1] ** 2).tolist(), high]

    def first_above(level: float) -> float | None:
        row = next((row for row, size in enumerate(sizes) if change_at(size) > level), None)
        if not row:
            return None if row is None else own
        return brentq(partial(excess, level), sizes[row - 1], sizes[row], xtol=1e-14, rtol=PRECISION)

    return Breaks(first_above(promised / 2), first_above(LEAST_RISE))


@lru_cache(maxsize=32)
def _breaking_points(p: Parameters, tau: float) -> dict[str, Breaks]:
    """Cached apart from the sizes, which they do not depend on."""
    game = conserving_game(p)
    has_cut = effect(game, game.outcome(tau)) < -SAME
    return {name: _breaks(game, tau, name) if has_cut else Breaks() for name in SIZES}


def usual_size(p: Parameters, name: str) -> float:
    return p.value(name) if name in p.extensions else SIZES[name]


def stress_of(scenario: Scenario, sizes: Mapping[str, float] | None = None) -> Stress:
    """Always under `conserving`, the only reading with extensions. `sizes` replace the usual ones."""
    p = scenario.parameters
    game = conserving_game(p)
    best = game.optimal_tax if is_advised(game) else 0.0
    tau = best if scenario.tau is None else scenario.tau
    strains = []
    for name, breaks in _breaking_points(p, tau).items():
        size = (sizes or {}).get(name, usual_size(p, name))
        strained = conserving_game(replace(p, **{name: size}))
        strains.append(Strain(name, size, size != p.value(name), strained, strained.outcome(tau), breaks))
    return Stress(game, "optimum" if scenario.tau is None else "chosen", game.outcome(tau), tuple(strains))
