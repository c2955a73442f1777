"""Tipping points for a scenario: always `conserving`, with no extension, and with no tax if none is set."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from hsdash.model import shocks
from hsdash.model import tipping as model
from hsdash.model.parameters import Parameters
from hsdash.model.tipping import Branch, Equilibrium
from hsdash.scenario.scenario import Scenario

Regime = Literal["dies_out", "one_state", "two_states", "oscillating"]


@dataclass(frozen=True, eq=False)
class Tipping:
    p: Parameters
    tau: float
    in_R0: Branch
    in_tax: Branch | None
    equilibria: tuple[Equilibrium, ...]
    prevention_tax: float | None
    cure_tax: float | None
    tipping_shock: float | None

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

    def is_high(self, I: float) -> bool:
        """Whether a rest point lies past the low state's branch, where some tax gives two states."""
        if self.cure_tax is None or self.in_tax is None:
            return False
        folds = self.in_tax.folds
        return (0.0 if len(folds) % 2 else folds[0].I * (1 + 1e-6)) < I


@lru_cache(maxsize=32)
def _tipping(p: Parameters, tau: float) -> Tipping:
    in_R0, in_tax = model.branch_in_R0(p, tau), model.branch_in_tax(p)
    rests = model.equilibria(p, tau, in_R0)
    prevention, cure = model.trap_taxes(in_tax)
    calm_throughout = len(rests) == 1 and in_R0.stable.all()
    shock = None if calm_throughout else shocks.tipping_shock(p, tau, rests)
    return Tipping(p, tau, in_R0, in_tax, rests, prevention, cure, shock)


def tipping_of(scenario: Scenario) -> Tipping:
    return _tipping(scenario.parameters.without_extensions(), scenario.tau or 0.0)
