"""What a tax means in terms that need no unit, and whether it is worth naming."""

import numpy as np

from hsdash.model import beyond
from hsdash.model.game import Game, Outcome, income, tax_paid
from hsdash.solver.solution import NEGLIGIBLE, relative_change

# Prevalence that moves by less than this fraction is "almost unchanged"; by less than SAME, unchanged.
LITTLE, SAME = 0.05, 0.005
# No smaller tax is ever put to a reader.
LEAST_TAX = 1e-4


def speed_up(game: Game, outcome: Outcome) -> float:
    """How much faster hate spreads on the platform than with no amplification: phi·γ."""
    return game.p.phi * outcome.gamma


def bill_share(game: Game, tau: float) -> float | None:
    """What the platform would owe if it changed nothing, against its revenue from hate.

    That is (1 − e)·τ·γ₀ / (a·(1 − s)·I₀·(P0 + γ₀)), untaxed. None if it has next to no such revenue.
    """
    p, free = game.p, game.untaxed
    revenue = income(p, free.gamma, free.I)
    return tax_paid(p, tau, free.gamma) / revenue if revenue and free.I >= NEGLIGIBLE else None


def effect(game: Game, outcome: Outcome) -> float:
    """The relative change in spreaders against no tax, or 0 if there are too few to tell."""
    return relative_change(game.untaxed.I, outcome.I) or 0.0


def threshold_gamma(game: Game) -> float | None:
    """The least amplification at which R₀ is above 1, or None if no allowed one is."""
    gamma = game.response.gamma
    R0 = beyond.R0(game.p, gamma)
    if not (R0 > 1).any():
        return None
    rows = slice(max((first := int(np.argmax(R0 > 1))) - 1, 0), first + 1)
    return float(np.interp(1.0, R0[rows], gamma[rows]))


def is_dust(game: Game, tau: float) -> bool:
    """A tiny tax that does next to nothing. One that tips the platform over a cliff is no dust."""
    return tau < LEAST_TAX and abs(effect(game, game.outcome(tau))) < LITTLE


def is_advised(game: Game) -> bool:
    return game.untaxed.I >= NEGLIGIBLE and not is_dust(game, game.optimal_tax)
