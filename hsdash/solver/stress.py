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
from hsdash.solver.defaults import MORE_FROM_OUTSIDE, SIZES
from hsdash.solver.effect import Effect
from hsdash.solver.games import conserving_game, conserving_game_near
from hsdash.solver.solution import Impossible, Solved, effect_of, solve_conserving
from hsdash.solver.thresholds import SAME, cutoffs_of, relative_change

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
    `taxed` is None if today cannot exist at this size.
    """

    name: str
    size: float
    usual_size: float
    is_added: bool
    solved: Solved | Impossible
    taxed: Effect | None
    breaks: Breaks

    @property
    def change(self) -> float | None:
        return self.taxed.change_in_I if self.taxed else None


@dataclass(frozen=True, eq=False)
class Stress:
    """`solved` and `taxed` are the scenario and its tax before any test, and so make the promise."""

    solved: Solved
    taxed: Effect
    strains: tuple[Strain, ...]

    @property
    def sizes(self) -> dict[str, float]:
        """By test."""
        return {each.name: each.size for each in self.strains}

    @property
    def promises_cut(self) -> bool:
        return self.taxed.change < -SAME

    @property
    def worst(self) -> Strain | None:
        """The one that leaves the tax doing least, if any leaves it doing less than it promised."""
        name = worst_of(self.taxed.change, {each.name: each.change for each in self.strains})
        return next((each for each in self.strains if each.name == name), None)


def worst_of(promised: float, changes: Mapping[str, float | None]) -> str | None:
    """The test whose change is the least of a cut, if any is less than was promised."""
    left = {test: change for test, change in changes.items() if change is not None}
    test = max(left, key=left.__getitem__, default=None)
    return test if test and left[test] > promised + SAME else None


def usual_sizes(stated: Parameters) -> dict[str, float]:
    """By test, in the order shown. An extension that is on keeps its size, and no test lowers a share."""
    sizes = {}
    for name, size in SIZES.items():
        if name == "background" and stated.is_from_today:
            sizes["today_outside"] = max(MORE_FROM_OUTSIDE, stated.value("today_outside"))
        else:
            sizes[name] = stated.value(name) if name in stated.extensions else size
    return sizes


def sizes_used(stated: Parameters, own: Mapping[str, float] | None) -> dict[str, float]:
    """By test, the user's `own` size, or else the usual one."""
    return {name: (own or {}).get(name, usual) for name, usual in usual_sizes(stated).items()}


def _change(game: Game | None, tau: float) -> float:
    """With no hate even untaxed, or no such today, none is left: that breaks no promise."""
    if game is None:
        return -1.0
    free, taxed = game.response.at(game.gamma(np.array([0.0, tau]))).I.tolist()
    return -1.0 if (change := relative_change(free, taxed, cutoffs_of(game.p).share)) is None else change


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
    return {name: _breaks(stated, tau, name) for name in usual_sizes(stated)}


def strained(scenario: Scenario, name: str, size: float) -> Solved | Impossible:
    return solve_conserving(replace(scenario, parameters=replace(scenario.parameters, **{name: size})))


def stress_of(solved: Solved, sizes: Mapping[str, float] | None = None) -> Stress:
    """Of a result under `conserving`, the only reading with extensions. `sizes` replace the usual ones."""
    taxed = solved.chosen or (solved.best if solved.is_advised else effect_of(solved, 0.0))
    return stress_under(solved, taxed, sizes)


def stress_under(solved: Solved, taxed: Effect, sizes: Mapping[str, float] | None = None) -> Stress:
    scenario, stated, tau = solved.scenario, solved.scenario.parameters, taxed.outcome.tau
    usual, used = usual_sizes(stated), sizes_used(stated, sizes)
    breaks = _breaking_points(stated, tau) if taxed.change < -SAME else dict.fromkeys(usual, Breaks())

    def strain(name: str) -> Strain:
        size = used[name]
        tested = strained(scenario, name, size)
        under_tax = effect_of(tested, tau, taxed.role) if isinstance(tested, Solved) else None
        return Strain(name, size, usual[name], size != stated.value(name), tested, under_tax, breaks[name])

    return Stress(solved, taxed, tuple(map(strain, usual)))
