"""What one tax does in one scenario, against no tax."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN
from typing import Literal

import numpy as np

from hsdash.model.equations import steady_prevalence
from hsdash.model.game import Costs, Game, Outcome, cost_parts, income, tax_paid
from hsdash.rounding import MONEY_DIGITS, TAX_DIGITS, nameable, to_digits
from hsdash.scenario.scenario import Scenario
from hsdash.solver import epidemic
from hsdash.solver.epidemic import Path
from hsdash.solver.lazy import lazy
from hsdash.solver.real import RealOutcome, in_real_terms
from hsdash.solver.thresholds import LITTLE, SAME, relative_change
from hsdash.solver.timing import Onset, onset_of
from hsdash.solver.units import Units, units_of

Role = Literal["laissez_faire", "optimum", "chosen"]
# Hate has faded once it is below this share of what a constant population would still have.
FADED = 0.1


def roundings(tau: float, units: Units) -> list[float]:
    """A tax as it could be quoted in these units: rounded to the nearest, up and down."""
    ways = (ROUND_HALF_EVEN, ROUND_CEILING, ROUND_FLOOR)
    scale, digits = (units.tax, MONEY_DIGITS) if units.tax else (1.0, TAX_DIGITS)
    return [float(to_digits(nameable(tau, units.cutoffs.tax) * scale, digits, way)) / scale for way in ways]


@dataclass(frozen=True, eq=False)
class Effect:
    """Changes are relative ones, so −0.2 is a fall of a fifth."""

    role: Role
    outcome: Outcome
    scenario: Scenario
    game: Game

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

    def _rounded(self, units: Units) -> float:
        """In the direction that keeps the platform's choice, which matters on a jump."""
        taxes = roundings(self.outcome.tau, units)
        misses = np.abs(self.game.gamma(np.array(taxes)) - self.outcome.gamma)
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
        case = self.scenario.case
        return None if case.users is None else in_real_terms(case, self.game.p, self.outcome)

    @property
    def change_in_harm(self) -> float | None:
        """None until the case has its money, and where there is next to no harm."""
        if self.real is None or self.real.harm is None or not self.has_hate:
            return None
        before = in_real_terms(self.scenario.case, self.game.p, self.untaxed).harm
        return relative_change(1.0, self.real.harm / before) if before else None

    @lazy
    def path(self) -> Path:
        return epidemic.path(self.scenario.model, self.game.p, self.outcome.gamma)

    @lazy
    def onset(self) -> Onset | None:
        """None unless the scenario starts from today."""
        return onset_of(self.game.p, self.outcome) if self.scenario.is_from_today else None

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
