"""The game between platform and government, solved globally by backward induction.

    platform    γ(τ) = argmax over [0, gamma_max] of  a·(1 − s)·I(γ)·(P0 + γ) − b·γ²/2 − (1 − e)·τ·γ
    government  τ*   = argmin over τ ≥ 0 of  J = (c_I·I + c_H·H + alpha·τ²/2 − (1 − e)·τ·γ(τ)) / r

In the paper, the rival's share s and the hidden share e are both 0.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, NamedTuple

import numpy as np

from hsdash.model import beyond
from hsdash.model.best_response import BestResponse
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.response import Response, responses
from hsdash.model.state import Array, Level


@dataclass(frozen=True)
class Outcome:
    """What one tax leads to. Money is in model units.

    I and H are shares of the starting population: on the last day under `published`, where the population
    drifts, and in the long run under `conserving`. They count both platforms, if there is a rival, and
    `rival` is the share of hateful activity that is on it.
    """

    tau: float
    gamma: float
    R0: float
    I: float
    H: float
    J: float
    profit: float
    revenue: float
    rival: float = 0.0


def income(p: Parameters, gamma: Level, I: Level) -> Level:
    """The platform's revenue from the hate that is on it."""
    here = I * (1 - beyond.rival_share(p, gamma)) if p.rival_share else I
    return p.a * here * (p.P0 + gamma)


def tax_paid(p: Parameters, tau: float | Level, gamma: Level) -> Level:
    return (1 - p.hidden) * tau * gamma


def profit(p: Parameters, tau: float | Level, gamma: Level, I: Level) -> Level:
    """`I` is the prevalence that `gamma` leads to."""
    return income(p, gamma, I) - p.b * gamma**2 / 2 - tax_paid(p, tau, gamma)


class Costs(NamedTuple, Generic[Level]):
    """The parts of J: harm, deadweight loss, and revenue, which is a negative cost."""

    harm: Level
    loss: Level
    revenue: Level

    @property
    def J(self) -> Level:
        return self.harm + self.loss + self.revenue


def cost_parts(p: Parameters, tau: Level, gamma: Level, I: Level, H: Level) -> Costs[Level]:
    return Costs((p.c_I * I + p.c_H * H) / p.r, p.alpha * tau**2 / 2 / p.r, -tax_paid(p, tau, gamma) / p.r)


class Game(BestResponse):
    """The Stackelberg equilibrium for one set of inputs, in which the government leads."""

    def __init__(self, p: Parameters, response: Response) -> None:
        # From today, b was chosen to make this the untaxed choice, which the table would miss by a hair.
        untaxed = p.gamma_max if p.is_from_today else None
        super().__init__(response.gamma, profit(p, 0.0, response.gamma, response.I), p.hidden, untaxed)
        self.p, self.response = p, response

    def cost(self, tau: float | Array) -> Array:
        """J at each tax."""
        gamma = self.gamma(tau)
        return cost_parts(self.p, np.asarray(tau), gamma, *self.response.at(gamma)).J

    def outcome(self, tau: float) -> Outcome:
        p, gamma = self.p, float(self.gamma(tau))
        I, H = (float(share) for share in self.response.at(gamma))
        J = cost_parts(p, tau, gamma, I, H).J
        money = profit(p, tau, gamma, I), tax_paid(p, tau, gamma)
        return Outcome(float(tau), gamma, beyond.R0(p, gamma), I, H, J, *money, beyond.rival_share(p, gamma))

    @cached_property
    def untaxed(self) -> Outcome:
        return self.outcome(0.0)

    @cached_property
    def best(self) -> Outcome:
        return self.outcome(self.optimal_tax)

    @cached_property
    def optimal_tax(self) -> float:
        """τ*. Past the ending tax J only rises, so the line's points and the gaps between them suffice."""
        taxes, gammas = self.taxes, self.gammas
        costs = cost_parts(self.p, taxes, gammas, *self.response.at(gammas)).J
        best = int(np.argmin(costs))
        # While γ stays at its limit, J is a parabola in τ with its low point at (1 − e)·γ/alpha.
        candidates = [float(taxes[best]), (1 - self.p.hidden) * float(gammas[0]) / self.p.alpha]
        smooth = ~self.jumps_after & (np.diff(gammas) < 0)
        for start in (best - 1, best, best - 2):
            if start >= 0 and start + 2 < len(costs) and smooth[start : start + 2].all():
                candidates[0] = _parabola_vertex(
                    taxes[start : start + 3], costs[start : start + 3], candidates[0]
                )
                break
        return min(sorted(candidates), key=lambda tau: float(self.cost(tau)))


def _parabola_vertex(x: Array, y: Array, fallback: float) -> float:
    """One step of parabolic interpolation, by divided differences, if its minimum lies between the points."""
    slope = np.diff(y) / np.diff(x)
    bend = (slope[1] - slope[0]) / (x[2] - x[0])
    low = (x[0] + x[1]) / 2 - slope[0] / (2 * bend) if bend > 0 else np.inf
    return float(low) if x[0] < low < x[2] else fallback


def games(reading: Reading, inputs: Sequence[Parameters]) -> list[Game | None]:
    """The game for each set of inputs in effect, or None where the epidemic breaks down."""
    tables = responses(reading, inputs)
    return [Game(p, table) if table else None for p, table in zip(inputs, tables, strict=True)]
