"""What one tax does in one scenario, against no tax."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN
from typing import Literal

import numpy as np

from hsdash.model.equations import steady_prevalence
from hsdash.model.game import Costs, Game, Outcome, cost_parts, income, tax_paid
from hsdash.rounding import TAX_DIGITS, nameable, to_digits
from hsdash.scenario.scenario import Scenario
from hsdash.solver import epidemic
from hsdash.solver.epidemic import Path
from hsdash.solver.lazy import lazy
from hsdash.solver.real import RealOutcome, in_real_terms
from hsdash.solver.thresholds import LEAST_TAX, LITTLE, NEGLIGIBLE, relative_change

Policy = Literal["laissez_faire", "optimum", "chosen"]
# Hate has faded once it is below this share of what a constant population would still have.
FADED = 0.1


def roundings(tau: float) -> list[float]:
    """A tax as it could be quoted: rounded to the nearest, up and down."""
    ways = (ROUND_HALF_EVEN, ROUND_CEILING, ROUND_FLOOR)
    return [float(to_digits(nameable(tau, LEAST_TAX), TAX_DIGITS, way)) for way in ways]


@dataclass(frozen=True, eq=False)
class Effect:
    """Changes are relative ones, so −0.2 is a fall of a fifth."""

    policy: Policy
    outcome: Outcome
    scenario: Scenario
    game: Game

    @property
    def untaxed(self) -> Outcome:
        return self.game.untaxed

    @property
    def change_in_I(self) -> float | None:
        """None if there are too few spreaders to tell."""
        return relative_change(self.untaxed.I, self.outcome.I)

    @property
    def change_in_H(self) -> float | None:
        return relative_change(self.untaxed.H, self.outcome.H)

    @property
    def change(self) -> float:
        """In spreaders, and 0 if there are too few to tell."""
        return self.change_in_I or 0.0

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
        return (
            tax_paid(p, self.outcome.tau, free.gamma) / revenue if revenue and free.I >= NEGLIGIBLE else None
        )

    @property
    def costs(self) -> Costs[float]:
        taxed = self.outcome
        return cost_parts(self.game.p, taxed.tau, taxed.gamma, taxed.I, taxed.H)

    @property
    def is_dust(self) -> bool:
        """A tiny tax that does next to nothing. One that tips the platform over a cliff is no dust."""
        return self.outcome.tau < LEAST_TAX and abs(self.change) < LITTLE

    @lazy
    def quoted_tax(self) -> float:
        """The tax, rounded in the direction that keeps the platform's choice, which matters on a jump."""
        taxes = roundings(self.outcome.tau)
        choices = self.game.gamma(np.array(taxes))
        return taxes[int(np.abs(choices - self.outcome.gamma).argmin())]

    @lazy
    def real(self) -> RealOutcome | None:
        """In people and money. None until the case has its size."""
        case = self.scenario.case
        return None if case.users is None else in_real_terms(case, self.game.p, self.outcome)

    @property
    def change_in_harm(self) -> float | None:
        """None until the case has its money, and where there is next to no harm."""
        if self.real is None or self.real.harm is None or self.untaxed.I < NEGLIGIBLE:
            return None
        before = in_real_terms(self.scenario.case, self.game.p, self.untaxed).harm
        return relative_change(1.0, self.real.harm / before) if before else None

    @lazy
    def path(self) -> Path:
        return epidemic.path(self.scenario.model, self.game.p, self.outcome.gamma)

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
