"""One policy, held fixed while the things that the paper leaves out are added one at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Literal, NamedTuple

import numpy as np
from scipy.optimize import brentq

from hsdash.model.game import Game
from hsdash.model.options import Conditions, OptionName, Policy
from hsdash.model.parameters import INPUTS, Parameters
from hsdash.model.policy_game import Rest, rest_under
from hsdash.model.today import Flaw
from hsdash.solver import games
from hsdash.solver.defaults import MORE_FROM_OUTSIDE, SIZES
from hsdash.solver.effect import Effect
from hsdash.solver.lazy import lazy
from hsdash.solver.options import Longlist
from hsdash.solver.solution import Impossible, Solved, effect_of, solve_conserving
from hsdash.solver.thresholds import SAME, cutoffs_of, relative_change

# The sizes tried before Brent's method. Each is a solve, and a narrow range can slip between two.
SCAN_POINTS = 16
# A breaking point is shown to three digits, and found to four however small it is.
PRECISION, ABSOLUTE_PRECISION = 1e-4, 1e-14
# Any smaller rise in spreaders is the error of the tables.
LEAST_RISE = 1e-6

# A policy `holds` while it keeps half of its cut. `untold` is for no cut to lose, or no result.
Survival = Literal["holds", "weaker", "backfires", "untold"]


class Breaks(NamedTuple):
    """The least sizes at which half of the cut is lost, and at which the policy raises spreaders."""

    half_lost_at: float | None = None
    backfires_at: float | None = None


@dataclass(frozen=True, eq=False)
class StressCase:
    """One test: the scenario with the input `name` at `size`, under the policy that made the `promise`."""

    name: str
    size: float
    solved: Solved | Impossible
    promise: Effect

    @property
    def usual_size(self) -> float:
        """The one that needs no asking."""
        return usual_sizes(self.promise.scenario.parameters)[self.name]

    @property
    def is_added(self) -> bool:
        """False if the scenario has that size already."""
        return self.size != self.promise.scenario.parameters.value(self.name)

    @lazy
    def effect(self) -> Effect | None:
        """None if today cannot exist at this size."""
        if isinstance(self.solved, Impossible):
            return None
        return replace(self.promise, scenario=self.solved.scenario, game=self.solved.game)

    @property
    def change(self) -> float | None:
        return self.effect.change_in_I if self.effect else None

    @property
    def aimed_change(self) -> float | None:
        return self.effect.aimed_change if self.effect else None

    @property
    def verdict(self) -> Survival:
        promised, change = self.promise.aimed_change or 0, self.aimed_change
        if change is not None and change > SAME:
            return "backfires"
        if change is None or promised >= -SAME:
            return "untold"
        return "holds" if change <= promised / 2 else "weaker"

    @property
    def breaks(self) -> Breaks:
        if self.promise.change >= -SAME:
            return Breaks()
        return _breaks(self.promise.scenario.parameters, self.promise.policy, self.name)


@dataclass(frozen=True, eq=False)
class Stress:
    """A policy through every test. `solved` and `effect` are from before any, and make the promise."""

    solved: Solved
    effect: Effect
    cases: tuple[StressCase, ...]

    @property
    def sizes(self) -> dict[str, float]:
        """By test."""
        return {case.name: case.size for case in self.cases}

    @property
    def promises_cut(self) -> bool:
        return self.effect.change < -SAME

    @property
    def worst(self) -> StressCase | None:
        """The one that leaves the policy doing least, if any leaves it doing less than it promised."""
        changes = {case: case.change for case in self.cases if case.change is not None}
        worst = max(changes, key=changes.__getitem__, default=None)
        return worst if worst and changes[worst] > self.effect.change + SAME else None

    @property
    def survives(self) -> bool:
        """Whether it has a cut, and keeps half of that in every test."""
        fails = any(case.verdict in ("weaker", "backfires") for case in self.cases)
        return (self.effect.aimed_change or 0) < -SAME and not fails

    @lazy
    def alone(self) -> "dict[OptionName, Stress]":
        """Each option by itself, through the same tests."""
        return {
            name: Stress(self.solved, effect, tuple(replace(case, promise=effect) for case in self.cases))
            for name, effect in Longlist(self.solved).alone.items()
        }


def usual_sizes(stated: Parameters) -> dict[str, float]:
    """By test, in the order shown. An extension that is on keeps its size, and no test lowers a share."""
    sizes = {}
    for name, size in SIZES.items():
        if name == "background" and stated.is_from_today:
            sizes["today_outside"] = max(MORE_FROM_OUTSIDE, stated.value("today_outside"))
        else:
            sizes[name] = stated.value(name) if name in stated.extensions else size
    return sizes


def _change_under_tax(known: Game, stated: Parameters, tax: float) -> float | None:
    if (game := games.conserving_game_near(known, stated)) is None:
        return None
    before, after = game.response.at(game.gamma(np.array([0.0, tax]))).I.tolist()
    return relative_change(before, after, cutoffs_of(game.p).share)


def _change_under_package(stated: Parameters, policy: Policy) -> float | None:
    """It needs only the untaxed rest, which is quicker to find than the game. From today, that is today."""
    if isinstance(p := games.inputs_in_effect("conserving", stated), Flaw):
        return None
    before = Rest(p.gamma_max, p.I0) if p.is_from_today else rest_under(Conditions(p), p.gamma_max)
    return relative_change(before.I, rest_under(policy.conditions(p), before.gamma).I, cutoffs_of(p).share)


def _change(known: Game, stated: Parameters, policy: Policy) -> float:
    """With no hate even untaxed, or no such today, none is left: that breaks no promise."""
    if policy.is_only_tax:
        change = _change_under_tax(known, stated, policy.tax)
    else:
        change = _change_under_package(stated, policy)
    return -1.0 if change is None else change


@lru_cache(maxsize=160)
def _breaks(stated: Parameters, policy: Policy, name: str) -> Breaks:
    """A scan from the scenario's own size up, as the cut need not shrink steadily, then Brent's method."""
    game = games.conserving_game(stated)
    promised = _change(game, stated, policy)

    @lru_cache
    def change_at(size: float) -> float:
        return _change(game, replace(stated, **{name: size}), policy)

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


def stress_of(
    solved: Solved, sizes: Mapping[str, float] | None = None, effect: Effect | None = None
) -> Stress:
    """Of this `effect`, or else the scenario's policy, under `conserving`. `sizes` replace the usual."""
    if effect is None:
        is_worth_naming = solved.effect.role != "optimum" or solved.is_advised
        effect = solved.effect if is_worth_naming else effect_of(solved, 0.0)
    scenario, cases = solved.scenario, []
    for name, usual in usual_sizes(scenario.parameters).items():
        size = (sizes or {}).get(name, usual)
        tested = replace(scenario, parameters=replace(scenario.parameters, **{name: size}))
        cases.append(StressCase(name, size, solve_conserving(tested), effect))
    return Stress(solved, effect, tuple(cases))
