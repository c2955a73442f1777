"""How the platform answers a policy, and where the epidemic then comes to rest.

It picks the γ with the most income, less b·γ²/2 and all that it pays. Anything beyond the tax needs the
reading `conserving`.
"""

from typing import NamedTuple

import numpy as np

from hsdash.model import beyond
from hsdash.model.best_response import BestResponse
from hsdash.model.game import Game, Outcome, cost_parts, income, profit, tax_paid
from hsdash.model.options import Conditions, Policy
from hsdash.model.response import gamma_at
from hsdash.model.state import Array, Level

# The rows of the table in which the platform's choice is sought.
POSITIONS = np.linspace(0, 1, 513)
# Two choices of γ that differ by less than this share of the untaxed one differ by the tables' error.
SAME_GAMMA = 1e-5


class Rest(NamedTuple):
    """The platform's choice, and the spreaders that it leads to in the long run."""

    gamma: float
    I: float


def paid(now: Conditions, gamma: Level, I: Level) -> Level:
    """All that the platform pays to the treasury."""
    fined = now.fine * (1 - beyond.rival_share(now.p, gamma)) * I
    return tax_paid(now.p, now.tax, gamma) + fined + now.ad_tax * income(now.p, gamma, I)


def kept(now: Conditions, gamma: Level, I: Level) -> Level:
    """The platform's profit."""
    return profit(now.p, 0.0, gamma, I) - paid(now, gamma, I)


def prevalence(now: Conditions, gamma: Array) -> Array:
    """I at rest, at each amplification."""
    return beyond.resting_prevalence(now.p, now.rates(gamma), now.p.background)


def _response(now: Conditions, untaxed_gamma: float) -> BestResponse:
    most = now.p.gamma_max if now.ceiling is None else now.ceiling * untaxed_gamma
    gamma = gamma_at(now.p, POSITIONS) * (most / now.p.gamma_max)
    gamma[-1] = most
    return BestResponse(gamma, kept(now._replace(tax=0.0), gamma, prevalence(now, gamma)), now.p.hidden)


def response_under(game: Game, policy: Policy) -> BestResponse:
    """The platform's answer to every tax, with the rest of the policy in force."""
    return game if policy.is_only_tax else _response(policy.conditions(game.p), game.untaxed.gamma)


def rest_under(now: Conditions, untaxed_gamma: float) -> Rest:
    gamma = _response(now, untaxed_gamma).gamma(np.array([now.tax]))
    return Rest(float(gamma[0]), float(prevalence(now, gamma)[0]))


def outcome_under(game: Game, policy: Policy) -> Outcome:
    """Its `revenue` is all that the platform pays, and J counts that as it counts a tax's."""
    if policy.is_only_tax:
        return game.outcome(policy.tax)
    now = policy.conditions(game.p)
    p, (gamma, I) = now.p, rest_under(now, game.untaxed.gamma)
    H, revenue = p.theta * I / p.xi, paid(now, gamma, I)
    J = cost_parts(p, now.tax, gamma, I, H)._replace(revenue=-revenue / p.r).J
    R0 = beyond.R0_at(p, now.rates(gamma))
    return Outcome(now.tax, gamma, R0, I, H, J, kept(now, gamma, I), revenue, beyond.rival_share(p, gamma))


def with_least_tax(game: Game, policy: Policy) -> Policy:
    """With the least tax, from τ* up, that keeps amplification as low as τ* alone does.

    Another option can make amplifying pay better. If τ* sits on a jump, that would undo the whole tax.
    """
    best, response = game.best, response_under(game, policy)
    if response.gamma(best.tau) <= best.gamma + SAME_GAMMA * game.untaxed.gamma:
        return policy.with_tax(best.tau)
    return policy.with_tax(response.least_tax(best.gamma))
