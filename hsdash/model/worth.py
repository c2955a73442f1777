"""What a policy is worth, and to whom, along the path from the untaxed rest.

Each figure is the present value of a flow against doing nothing, ∫ flow·(1 + r)^(−t) dt, with t in years.
What the platform pays is the treasury's gain, so transfers cancel in the sum.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hsdash.model.beyond import mix, resting_state, resting_supers
from hsdash.model.beyond_path import path_at
from hsdash.model.game import Game
from hsdash.model.integrate import USUAL
from hsdash.model.options import Policy
from hsdash.model.policy_game import kept, paid
from hsdash.model.state import Array, State

YEAR = 365


class Worth(NamedTuple):
    """Gains are above 0. `annuity` is the present value of 1 a year."""

    society: float
    treasury: float
    platform: float
    waste: float
    annuity: float

    @property
    def net(self) -> float:
        """Before any running cost."""
        return self.society + self.treasury + self.platform + self.waste

    @property
    def break_even(self) -> float:
        """The yearly running cost that would bring `net` to 0."""
        return self.net / self.annuity

    @property
    def yearly_revenue(self) -> float:
        """The level sum that is worth as much as all that the treasury gets."""
        return self.treasury / self.annuity

    def sums(self, scale: float = 1.0) -> tuple[float, float, float, float, float, float]:
        """The four parts, `net` and `break_even`, where 1 in the model is `scale`."""
        return (
            self.society * scale,
            self.treasury * scale,
            self.platform * scale,
            self.waste * scale,
            self.net * scale,
            self.break_even * scale,
        )


def _moves(game: Game, policy: Policy, gamma: float) -> bool:
    changes = gamma != game.untaxed.gamma or policy.conditions(game.p).changes_epidemic(game.p)
    return changes and game.untaxed.I > 0


def path_from_rest(game: Game, policy: Policy, gamma: float, days: Array) -> State[Array]:
    """The policy begins on day 0, and the platform moves to `gamma` at once."""
    p, rates = game.p, mix(game.p, game.untaxed.gamma)
    start = resting_state(p, rates, game.untaxed.I)
    if not _moves(game, policy, gamma):
        return State(*np.outer(start, np.ones(len(days))))
    now = policy.conditions(p)
    return path_at(now.p, now.rates(gamma), start, resting_supers(p, rates), days, USUAL)


@lru_cache(maxsize=8)
def _weights(r: float, years: int) -> Array:
    """For each whole day, by the trapezoid rule."""
    weights = (1 + r) ** (-np.arange(years * YEAR + 1) / YEAR) / YEAR
    weights[[0, -1]] /= 2
    return weights


def worth_of(game: Game, policy: Policy, gamma: float, years: int) -> Worth:
    p, before, now = game.p, game.untaxed, policy.conditions(game.p)
    weights = _weights(p.r, years)
    annuity, I, H = float(weights.sum()), before.I, before.H
    if _moves(game, policy, gamma):
        path = path_from_rest(game, policy, gamma, np.arange(len(weights), dtype=float))
        # Every flow is linear in I and H, so their discounted means stand for the whole path.
        I, H = float(weights @ path.I) / annuity, float(weights @ path.H) / annuity
    return Worth(
        society=annuity * ((p.c_I * before.I + p.c_H * before.H) - (now.p.c_I * I + now.p.c_H * H)),
        treasury=annuity * paid(now, gamma, I),
        platform=annuity * (kept(now, gamma, I) - before.profit),
        waste=0 - annuity * now.p.alpha * now.tax**2 / 2,
        annuity=annuity,
    )
