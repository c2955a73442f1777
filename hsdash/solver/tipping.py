"""Tipping points for a scenario: always `conserving`, with no addition, and with no tax if none is set."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from hsdash.model import shocks
from hsdash.model import tipping as model
from hsdash.model.equations import steady_prevalence
from hsdash.model.parameters import Parameters, Span
from hsdash.model.tipping import Branch, Equilibrium
from hsdash.rounding import round_up
from hsdash.scenario.case import Case
from hsdash.scenario.scenario import Scenario
from hsdash.solver.curves import LOWEST_R0, PrevalenceCurve, round_tax_span
from hsdash.solver.effect import Effect
from hsdash.solver.games import conserving_game
from hsdash.solver.lazy import lazy
from hsdash.solver.regimes import RegimeMap, regime_map
from hsdash.solver.solution import Solved
from hsdash.solver.units import Units, units_of

Regime = Literal["dies_out", "one_state", "two_states", "oscillating"]
# A diagram reaches this many times as far as each point of interest, so that what follows is seen too.
PAST_OWN_R0, PAST_TURN, PAST_CURE = 1.15, 1.2, 1.5
# A turn at more than this many times the scenario's R₀ is left off, or it would squash the rest.
FARTHEST_TURN = 3
LEAST_DIAGRAM_R0, UNAMPLIFIED_POINTS = 2, 40
# A diagram whose R₀ of interest all lie in here need not start at 0.
CLOSE_UP = Span(0.6, 3)
# A rest point this share above a fold is clear of it, whatever the root finder's error.
PAST_FOLD = 1e-6


@dataclass(frozen=True, eq=False)
class Tipping:
    """`in_R0` and `in_tax` are the two bifurcation diagrams' branches. `equilibria` run from low to high."""

    p: Parameters
    tau: float
    in_R0: Branch
    in_tax: Branch | None
    equilibria: tuple[Equilibrium, ...]
    prevention_tax: float | None
    cure_tax: float | None
    tipping_shock: float | None
    case: Case

    @lazy
    def units(self) -> Units:
        return units_of(Scenario("conserving", self.p, case=self.case))

    @property
    def stable(self) -> list[Equilibrium]:
        return [rest for rest in self.equilibria if rest.stable]

    @property
    def regime(self) -> Regime:
        if len(self.stable) > 1:
            return "two_states"
        if not self.stable or self.tipping_shock is not None:
            return "oscillating"
        return "one_state" if self.stable[0].I else "dies_out"

    @lazy
    def optimum(self) -> Effect:
        """Of the best tax in the game, whose platform does not react, at the same inputs."""
        game = conserving_game(self.p)
        return Solved(Scenario("conserving", self.p, case=self.case), game).best

    @lazy
    def R0_span(self) -> Span:
        """The organic R₀ to show: the scenario's own and, unless they are far off, the branch's turns."""
        R0 = self.p.organic_R0
        turns = [point.x for point in (*self.in_R0.folds, *self.in_R0.hopf)]
        last_turn = min(max(turns, default=0), FARTHEST_TURN * max(R0, 1))
        high = round_up(max(PAST_OWN_R0 * R0, PAST_TURN * last_turn, LEAST_DIAGRAM_R0))
        is_close_up = min([R0, *turns]) > CLOSE_UP.low and high <= CLOSE_UP.high
        return Span(LOWEST_R0 if is_close_up else 0.0, high)

    @lazy
    def tax_span(self) -> float:
        """Past the cure tax, and past the one at which the platform stops amplifying organic hate."""
        unamplified = self.p.a * float(steady_prevalence(self.p, self.p.beta0))
        return round_tax_span(PAST_CURE * max(self.cure_tax or 0, unamplified), self.tau)

    @lazy
    def unamplified(self) -> PrevalenceCurve:
        """The branch with amplification fixed at 0, which never folds."""
        R0 = np.linspace(1, self.R0_span.high, UNAMPLIFIED_POINTS)
        return PrevalenceCurve(self.R0_span.high, R0, steady_prevalence(self.p, R0 * self.p.gamma_r))

    @lazy
    def regime_map(self) -> RegimeMap:
        return regime_map(self.p, self.R0_span, self.tax_span)


def is_high(tipping: Tipping, rest: Equilibrium | None) -> bool:
    """Whether a rest point lies past the low state's branch, where some tax gives two states."""
    if rest is None or tipping.cure_tax is None or tipping.in_tax is None:
        return False
    folds = tipping.in_tax.folds
    return (0.0 if len(folds) % 2 else folds[0].I * (1 + PAST_FOLD)) < rest.I


@lru_cache(maxsize=32)
def _tipping(p: Parameters, tau: float, case: Case) -> Tipping:
    in_R0, in_tax = model.branch_in_R0(p, tau), model.branch_in_tax(p)
    rests = model.equilibria(p, tau, in_R0)
    prevention, cure = model.trap_taxes(in_tax)
    calm_throughout = len(rests) == 1 and in_R0.stable.all()
    shock = None if calm_throughout else shocks.tipping_shock(p, tau, rests)
    return Tipping(p, tau, in_R0, in_tax, rests, prevention, cure, shock, case)


def tipping_of(scenario: Scenario) -> Tipping:
    return _tipping(scenario.parameters.without_additions(), scenario.tau or 0.0, scenario.case)
