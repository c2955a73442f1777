"""What one policy does in one scenario, against doing nothing."""

import math
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from hsdash.model.best_response import Jump
from hsdash.model.equations import steady_prevalence
from hsdash.model.game import Costs, Game, Outcome, cost_parts, income, tax_paid
from hsdash.model.options import OptionName, Policy
from hsdash.model.policy_game import outcome_under, prevalence, response_under
from hsdash.model.worth import Worth, path_from_rest, worth_of
from hsdash.rounding import MONEY_DIGITS, TAX_DIGITS, nameable, reaches, to_digits
from hsdash.scenario.scenario import Scenario
from hsdash.solver import epidemic
from hsdash.solver.epidemic import Path
from hsdash.solver.lazy import lazy
from hsdash.solver.real import RealOutcome, in_real_terms
from hsdash.solver.thresholds import LITTLE, SAME, relative_change
from hsdash.solver.timing import Onset, onset_of
from hsdash.solver.units import Units, units_of

# What a policy is to its reader: no tax, one that the solver worked out, their own, or any set of options.
Role = Literal["laissez_faire", "optimum", "chosen", "package"]
# Why a policy raises spreaders: hate moves to the rival, the platform amplifies more, fewer people are
# victims and so more can be won over, or, as printed, a wave of hate falls on the last day.
Backfire = Literal["rival", "amplification", "recovery", "timing"]
# Hate has faded once it is below this share of what a constant population would still have.
FADED = 0.1
# A user's tax is near a jump if it is within this share of it.
NEAR_A_JUMP = 0.02
# A chart from the rest runs to at least this many times the day by which half of the change has come.
PAST_HALF = 3

# A move of one size leaves the other options as they were. Games are cached, so each is its own key.
_outcome_under = lru_cache(maxsize=512)(outcome_under)
_worth_of = lru_cache(maxsize=128)(worth_of)


class Budget(NamedTuple):
    """In money a year. `net_benefit` is after the `cost`."""

    cost: float
    revenue: float
    net_benefit: float


def roundings(tau: float, units: Units) -> list[float]:
    """A tax as it could be quoted in these units: rounded to the nearest, up and down."""
    ways = (ROUND_HALF_EVEN, ROUND_CEILING, ROUND_FLOOR)
    scale, digits = (units.tax, MONEY_DIGITS) if units.tax else (1.0, TAX_DIGITS)
    return [float(to_digits(nameable(tau, units.cutoffs.tax) * scale, digits, way)) / scale for way in ways]


@dataclass(frozen=True, eq=False)
class Effect:
    """What a policy does, whether it is a tax or a package. Changes are relative: −0.2 is a fall of a fifth.

    Whatever starts from the untaxed rest, such as `worth` and `onset`, needs the reading `conserving`.
    """

    role: Role
    policy: Policy
    scenario: Scenario
    game: Game

    @property
    def sizes(self) -> dict[OptionName, float]:
        return dict(self.policy.sizes)

    @property
    def options(self) -> tuple[OptionName, ...]:
        return tuple(self.sizes)

    @lazy
    def outcome(self) -> Outcome:
        if self.policy.is_only_tax:
            return self.game.outcome(self.policy.tax)
        return _outcome_under(self.game, self.policy)

    @property
    def untaxed(self) -> Outcome:
        return self.game.untaxed

    @lazy
    def units(self) -> Units:
        return units_of(self.scenario)

    @property
    def has_hate(self) -> bool:
        """With no tax, and enough for a change in it to mean something."""
        return self.units.cutoffs.share <= self.untaxed.I

    @property
    def change_in_I(self) -> float | None:
        """None if there are too few spreaders to tell."""
        return relative_change(self.untaxed.I, self.outcome.I, self.units.cutoffs.share)

    @property
    def change_in_H(self) -> float | None:
        return relative_change(self.untaxed.H, self.outcome.H, self.units.cutoffs.share)

    @property
    def change(self) -> float:
        """In spreaders, and 0 if there are too few to tell."""
        return self.change_in_I or 0.0

    @lazy
    def aimed_change(self) -> float | None:
        """In victims for a policy that only helps them, and in spreaders for any other."""
        helps_victims = self.policy.conditions(self.game.p).changes_only_victims(self.game.p)
        return self.change_in_H if helps_victims else self.change_in_I

    @property
    def reaches_target(self) -> bool:
        target = self.scenario.package.target
        return target is not None and reaches(self.change, target)

    @lazy
    def backfire(self) -> Backfire | None:
        """The larger cause of a rise in spreaders: the policy itself, or the platform's answer to it."""
        if self.change <= SAME:
            return None
        if self.scenario.model == "published":
            return "timing"
        before, after = self.untaxed, self.outcome
        unanswered = prevalence(self.policy.conditions(self.game.p), np.array([before.gamma]))[0]
        if unanswered - before.I > after.I - unanswered:
            return "recovery"
        return "amplification" if after.gamma > before.gamma else "rival"

    @property
    def speed_up(self) -> float:
        """How much faster hate spreads on the platform than with no amplification: phi·γ."""
        return self.game.p.phi * self.outcome.gamma

    @property
    def bill(self) -> float | None:
        """What the platform would owe if it changed nothing, against its revenue from hate.

        That is (1 − e)·τ·γ₀ / (a·(1 − s)·I₀·(P0 + γ₀)), untaxed. None if it has next to no such revenue.
        """
        p, free = self.game.p, self.untaxed
        revenue = income(p, free.gamma, free.I)
        return tax_paid(p, self.outcome.tau, free.gamma) / revenue if revenue and self.has_hate else None

    @property
    def costs(self) -> Costs[float]:
        taxed = self.outcome
        return cost_parts(self.game.p, taxed.tau, taxed.gamma, taxed.I, taxed.H)

    @property
    def is_negligible(self) -> bool:
        """A tiny tax that does next to nothing. One that tips the platform over a cliff is not negligible."""
        return self.outcome.tau < self.units.cutoffs.tax and abs(self.change) < LITTLE

    @property
    def is_own_tax(self) -> bool:
        """Whether the user gave the size of its tax."""
        return self.role == "chosen" or (self.role == "package" and self.scenario.tau is not None)

    @property
    def raised_from(self) -> "Effect | None":
        """The best tax, if a package needs more than that to keep amplification as low."""
        if self.role != "package" or self.is_own_tax or self.policy.tax <= self.game.optimal_tax:
            return None
        return Effect("optimum", Policy.of({"tax": self.game.optimal_tax}), self.scenario, self.game)

    @lazy
    def near_jump(self) -> Jump | None:
        """The jump in amplification that the user's own tax is close to, if any."""
        if not (self.is_own_tax and self.policy.tax):
            return None
        jumps = response_under(self.game, self.policy).jumps
        return next(
            (each for each in jumps if abs(self.policy.tax - each.tau) <= NEAR_A_JUMP * each.tau), None
        )

    def _rounded(self, units: Units) -> float:
        """In the direction that keeps the platform's choice, which matters on a jump."""
        taxes = roundings(self.outcome.tau, units)
        # A tax that is the best one is quoted as it is by itself.
        response = response_under(self.game, self.policy) if self.raised_from else self.game
        misses = np.abs(response.gamma(np.array(taxes)) - response.gamma(self.outcome.tau))
        # A sum of money is compared with others, so it is the nearest unless that would show in the outcome.
        return taxes[0 if units.tax and misses[0] <= SAME * self.untaxed.gamma else int(misses.argmin())]

    @lazy
    def quoted_tax(self) -> float:
        """A round number in the model's units."""
        return self._rounded(Units(cutoffs=self.units.cutoffs))

    @lazy
    def quoted_in_money(self) -> float:
        """A tax, in the model's units too, that is a round sum in the reader's."""
        return self._rounded(self.units)

    @lazy
    def real(self) -> RealOutcome | None:
        """In people and money. None until the case has its size."""
        if (case := self.scenario.case).users is None:
            return None
        return in_real_terms(case, self.policy.conditions(self.game.p).p, self.outcome)

    @property
    def change_in_harm(self) -> float | None:
        """None until the case has its money, and where there is next to no harm."""
        if self.real is None or self.real.harm is None or not self.has_hate:
            return None
        before = in_real_terms(self.scenario.case, self.game.p, self.untaxed).harm
        return relative_change(1.0, self.real.harm / before) if before else None

    @lazy
    def worth(self) -> Worth:
        return _worth_of(self.game, self.policy, self.outcome.gamma, self.scenario.package.years)

    @property
    def uncosted(self) -> list[OptionName]:
        return [name for name in self.options if name not in self.scenario.package.costs]

    @property
    def cost(self) -> float | None:
        """In money a year. None unless every option has a stated one."""
        costs = self.scenario.package.costs
        return None if self.uncosted else math.fsum(costs[name] for name in self.options)

    @property
    def budget(self) -> Budget | None:
        """None without the `cost`, or the case's money."""
        if self.cost is None or (money := self.scenario.case.money) is None:
            return None
        return Budget(self.cost, self.worth.yearly_revenue * money, self.worth.break_even * money - self.cost)

    @lazy
    def path(self) -> Path:
        """From the scenario's starting shares."""
        return epidemic.path(self.scenario.model, self.game.p, self.outcome.gamma, self.policy)

    @lazy
    def onset(self) -> Onset:
        return onset_of(self.game, self.policy, self.outcome.gamma, self.change)

    @lazy
    def path_from_rest(self) -> Path:
        days = epidemic.chart_days(max(self.game.p.horizon, PAST_HALF * (self.onset.timing.half_days or 0)))
        states = path_from_rest(self.game, self.policy, self.outcome.gamma, days)
        return Path(days, states, float(states.I.max()))

    @property
    def population(self) -> float:
        """On the last day, as a share of the starting population."""
        return float(self.path.total[-1])

    @lazy
    def fades_by_leak(self) -> bool:
        """Whether the printed equations lose their hate only because they lose their people.

        A lull between two waves does not count, since a constant population has that too.
        """
        p, gamma, I = self.game.p, self.outcome.gamma, self.outcome.I
        if self.scenario.model != "published" or FADED * steady_prevalence(p, p.beta(gamma)) <= I:
            return False
        return self.population < 1 and bool(FADED * epidemic.path("conserving", p, gamma).states.I[-1] > I)
