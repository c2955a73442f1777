"""The game's result for one scenario: `solve_scenario` gives a Solved, a Breakdown or an Impossible."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np

from hsdash.model import beyond
from hsdash.model.best_response import Jump
from hsdash.model.game import Game
from hsdash.model.options import OptionName, Policy
from hsdash.model.parameters import Parameters
from hsdash.model.policy_game import with_least_tax
from hsdash.model.today import Flaw, OutsideCurves, by_share_from_outside
from hsdash.scenario.package import Package
from hsdash.scenario.scenario import Scenario
from hsdash.solver import claims, curves, epidemic
from hsdash.solver.curves import PrevalenceCurve, ProfitCurves, TaxCurves
from hsdash.solver.effect import Effect, Role
from hsdash.solver.epidemic import Runaway
from hsdash.solver.games import conserving_game, game_of
from hsdash.solver.lazy import lazy
from hsdash.solver.thresholds import LITTLE, NEGLIGIBLE, SAME
from hsdash.solver.units import Units

# What the result comes to. Each has its sentence in `words/findings.py`.
Kind = Literal[
    "breakdown", "leak", "unseeded", "lull", "dies_out", "dies_unamplified", "unfed", "negligible",
    "no_amplification", "no_tax", "displaces", "tiny_tax", "raises", "revenue", "little", "ends", "curbs",
    "impossible",
]  # fmt: skip
# In these, the printed equations say nothing of a tax, and the other reading does.
NO_GUIDE: tuple[Kind, ...] = ("breakdown", "leak", "unseeded", "lull", "dies_unamplified", "unfed")
# A tax this close to a jump, as a share of it, is on the jump: far more than its ramp, and less than a digit.
ON_THE_JUMP = 1e-6
# Closest where the cut falls fastest.
SHARES_FROM_OUTSIDE = (0, 0.01, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 0.95)
# A stated value this close to the derived one, as a share of it, is that value written down.
AGREES_WITHIN = 1e-4

_with_least_tax = lru_cache(maxsize=128)(with_least_tax)


@dataclass(frozen=True, eq=False)
class Breakdown:
    """As printed, spreaders and victims outgrow the whole population, so there is no game to solve."""

    scenario: Scenario

    @property
    def kind(self) -> Kind:
        return "breakdown"

    @property
    def tax_span(self) -> float:
        return curves.tax_span(0.0, self.scenario.tau)

    @lazy
    def other_reading(self) -> "GameResult":
        return solve_scenario(self.scenario.other_reading())

    @lazy
    def runaway(self) -> Runaway:
        return epidemic.runaway(self.scenario.in_use)


@dataclass(frozen=True, eq=False)
class Impossible:
    """No platform can have today's figures together with the other inputs."""

    scenario: Scenario
    flaw: Flaw

    @property
    def kind(self) -> Kind:
        return "impossible"

    @property
    def tax_span(self) -> float:
        return curves.tax_span(self.scenario.parameters.value("today_level"), self.scenario.tau, 0.0)

    @lazy
    def other_reading(self) -> "GameResult":
        return solve_scenario(self.scenario.other_reading())


@dataclass(frozen=True, eq=False)
class Solved:
    """`game` can answer for any tax, and is the solver's alone. All else is there to be shown."""

    scenario: Scenario
    game: Game

    @property
    def p(self) -> Parameters:
        """The inputs in effect."""
        return self.game.p

    @property
    def units(self) -> Units:
        return self.untaxed.units

    @property
    def derived(self) -> dict[str, float]:
        """The inputs that follow from today's figures."""
        return {name: self.p.value(name) for name in self.scenario.derived_inputs}

    @property
    def withdrawn(self) -> tuple[str, ...]:
        """The fitted inputs whose fit no longer holds."""
        return claims.withdrawn(self.scenario)

    @property
    def set_aside(self) -> dict[str, float]:
        """The user's own values of those, where they differ."""
        own = self.scenario.changes() if self.scenario.is_from_today else {}
        return {
            name: own[name]
            for name, value in self.derived.items()
            if name in own and not math.isclose(own[name], value, rel_tol=AGREES_WITHIN)
        }

    @lazy
    def other_reading(self) -> "GameResult":
        return solve_scenario(self.scenario.other_reading())

    @lazy
    def untaxed(self) -> Effect:
        return effect_of(self, 0.0, "laissez_faire")

    @lazy
    def best(self) -> Effect:
        return effect_of(self, self.game.optimal_tax)

    @lazy
    def chosen(self) -> Effect | None:
        """Of the user's own tax, if there is one."""
        return None if self.scenario.tau is None else effect_of(self, self.scenario.tau, "chosen")

    @lazy
    def package(self) -> Effect | None:
        """None without one, and as printed, which has no place for one."""
        chosen = self.scenario.package.chosen
        return package_of(self, chosen) if chosen and self.scenario.model == "conserving" else None

    @property
    def effect(self) -> Effect:
        """Of the scenario's one policy: its package, or else its own tax, or else the best tax."""
        return self.package or self.chosen or self.best

    @lazy
    def policies(self) -> dict[Role, Effect]:
        """No tax, the best one, and the user's own if there is one."""
        return {each.role: each for each in (self.untaxed, self.best, self.chosen) if each}

    @property
    def has_rival(self) -> bool:
        return self.p.rival_share > 0

    @property
    def has_hate(self) -> bool:
        return self.untaxed.has_hate

    @property
    def is_advised(self) -> bool:
        """Whether the best tax is worth naming."""
        return self.has_hate and not self.best.is_negligible

    @lazy
    def kind(self) -> Kind:
        if self.untaxed.fades_by_leak:
            return "leak"
        return _kind_with_hate(self) if self.has_hate else _kind_without_hate(self)

    @property
    def featured(self) -> Effect | None:
        """The tax to speak of first: the user's own, or else the best one if that is worth naming."""
        if self.kind in NO_GUIDE:
            return None
        return self.chosen or (self.best if self.is_advised else None)

    @lazy
    def without_amplification(self) -> Effect:
        """Of the least tax that ends amplification."""
        return effect_of(self, self.game.ending_tax)

    @lazy
    def worst_change(self) -> float:
        """The highest relative change in spreaders under any tax. Only for a result that `has_hate`."""
        return float(self.game.response.at(self.game.gammas).I.max()) / self.game.untaxed.I - 1

    @property
    def jumps(self) -> tuple[Jump, ...]:
        return self.game.jumps

    @property
    def cliff(self) -> Jump | None:
        """The jump that the best tax sits on, or just short of."""
        tax = self.game.optimal_tax
        return next((jump for jump in self.jumps if abs(jump.tau - tax) <= ON_THE_JUMP * jump.tau), None)

    @property
    def unamplified_R0(self) -> float:
        return beyond.R0(self.p, 0.0)

    @lazy
    def threshold_gamma(self) -> float | None:
        """The least amplification at which R₀ is above 1, or None if no allowed one is."""
        gamma = self.game.response.gamma
        R0 = beyond.R0(self.p, gamma)
        if not (R0 > 1).any():
            return None
        first = int(np.argmax(R0 > 1))
        rows = slice(max(first - 1, 0), first + 1)
        return float(np.interp(1.0, R0[rows], gamma[rows]))

    @lazy
    def tax_span(self) -> float:
        """How far the tax slider and `tax_curves` reach."""
        return curves.tax_span(self.game.ending_tax, self.scenario.tau, self.units.cutoffs.tax)

    @lazy
    def tax_curves(self) -> TaxCurves:
        return curves.tax_curves(self.game, self.tax_span)

    @lazy
    def profit_curves(self) -> ProfitCurves:
        return curves.profit_curves(list(self.policies.values()))

    @lazy
    def prevalence_curve(self) -> PrevalenceCurve:
        highest = max(each.outcome.R0 for each in self.policies.values())
        return curves.prevalence_curve(self.scenario.model, self.game, highest)

    @lazy
    def by_outside(self) -> OutsideCurves:
        """Of the featured tax, held fixed. Only for a result that is from today."""
        own, taxed = self.p.value("today_outside"), self.featured or self.untaxed
        shares = np.union1d(SHARES_FROM_OUTSIDE, [own, self.scenario.least_outside or 0])
        outside = by_share_from_outside(self.p, taxed.outcome.tau, shares)
        # The best tax can sit on a jump, whose side only the game itself gets right.
        return outside._replace(if_taxed=np.where(outside.shares == own, taxed.change, outside.if_taxed))


GameResult: TypeAlias = Solved | Breakdown | Impossible


def solve_scenario(scenario: Scenario) -> GameResult:
    game = game_of(scenario)
    if isinstance(game, Flaw):
        return Impossible(scenario, game)
    return Breakdown(scenario) if game is None else Solved(scenario, game)


def solve_conserving(scenario: Scenario) -> Solved | Impossible:
    """With a constant population, whichever reading the scenario has."""
    result = solve_scenario(scenario.as_conserving())
    assert not isinstance(result, Breakdown)  # only `published` breaks down
    return result


def solve_for_policy(scenario: Scenario) -> GameResult:
    """Under the scenario's own reading, unless it has a package, which needs a constant population."""
    return solve_scenario(scenario.as_conserving() if scenario.package.chosen else scenario)


def effect_of(solved: Solved, tau: float, role: Role = "optimum") -> Effect:
    """Of any tax. One that the solver worked out counts as an `optimum`, and is rounded when shown."""
    return Effect(role, Policy((("tax", tau),)), solved.scenario, solved.game)


def sized_policy(game: Game, package: Package, tau: float | None, options: Collection[OptionName]) -> Policy:
    """Some of the options, at the package's sizes. A tax that the user has not sized follows the best one."""
    policy = Policy.of({name: size for name, size in package.sizes(tau or 0.0).items() if name in options})
    return _with_least_tax(game, policy) if "tax" in options and tau is None else policy


def package_of(solved: Solved, options: Collection[OptionName]) -> Effect:
    """Of any set of the options, in a result under `conserving`."""
    scenario, game = solved.scenario, solved.game
    return Effect("package", sized_policy(game, scenario.package, scenario.tau, options), scenario, game)


def _kind_without_hate(solved: Solved) -> Kind:
    p, free = solved.p, solved.untaxed.outcome
    if solved.scenario.model == "conserving":
        return "dies_out" if free.R0 <= 1 and not p.background else "negligible"
    if free.R0 > 1:
        return "lull" if p.I0 else "unseeded"
    if "background" in solved.scenario.left_out:
        return "unfed"
    if conserving_game(p).untaxed.I >= NEGLIGIBLE:
        return "dies_unamplified" if p.I0 else "unseeded"
    return "dies_out"


def _kind_with_hate(solved: Solved) -> Kind:
    best, change = solved.best.outcome, solved.best.change
    if solved.has_rival and not solved.is_advised and solved.without_amplification.change > SAME:
        return "displaces"
    if best.tau == 0:
        return "no_tax" if solved.untaxed.outcome.gamma else "no_amplification"
    if not solved.is_advised:
        return "tiny_tax"
    if change > SAME:
        return "raises"
    if change > -LITTLE:
        return "revenue" if best.revenue > 0 else "little"
    return "curbs" if best.gamma else "ends"


if not TYPE_CHECKING:  # or mypy would take any name to be in this module

    def __getattr__(name: str) -> object:
        """A Solution that an earlier release pickled names this module as its home."""
        if name == "Solution":
            return import_module("hsdash").Solution
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
