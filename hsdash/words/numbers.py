"""Results as they are printed."""

from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context

import numpy as np

from hsdash.model.game import Game, Outcome
from hsdash.scenario.numbers import number_text
from hsdash.solver.solution import Policy

POLICY_NAMES: dict[Policy, str] = {"laissez_faire": "No tax", "optimum": "Optimal tax", "chosen": "Your tax"}
TAX_DIGITS = 4


def _digits(value: float, digits: int, rounding: str = ROUND_HALF_EVEN) -> str:
    rounded = Context(prec=digits, rounding=rounding).create_decimal(repr(float(value)))
    return format(rounded.normalize(), "f")


def number(value: float, digits: int = 3) -> str:
    if abs(value) < 1e-6:
        return "≈0" if value else "0"
    return _digits(value, digits).replace("-", "−")


def percent(share: float, digits: int = 3) -> str:
    if 0 < share < 1e-5:
        return "under 0.001%"
    if share < 1 and _digits(share * 100, digits) == "100":
        return "over 99%"
    return f"{number(share * 100, digits)}%"


def signed_percent(change: float) -> str:
    """A relative change. A fall is −100% only if nothing is left."""
    if abs(change) < 0.005:
        return "0%" if abs(change) < 1e-9 else "under 1%"
    if -1 < change <= -0.995:
        return f"−{_digits(min(-change * 100, 99.9), 3, ROUND_FLOOR)}%"
    return f"{change:+,.0%}".replace("-", "−")


def rounded_up(threshold: float, digits: int = TAX_DIGITS) -> str:
    """A threshold, rounded up, so that typing it in lands on its far side."""
    return _digits(threshold, digits, ROUND_CEILING)


def rounded_down(threshold: float, digits: int) -> str:
    return _digits(threshold, digits, ROUND_FLOOR)


def roundings(tau: float) -> list[str]:
    """A tax rounded to the nearest, up and down."""
    return [_digits(tau, TAX_DIGITS, way) for way in (ROUND_HALF_EVEN, ROUND_CEILING, ROUND_FLOOR)]


def quoted_tax(game: Game, tau: float) -> str:
    """A tax rounded in the direction that keeps the platform's choice, which matters on a jump."""
    texts = roundings(tau)
    exact, *rounded = game.gamma(np.array([tau, *map(float, texts)])).tolist()
    return min(zip(texts, rounded, strict=True), key=lambda pair: abs(pair[1] - exact))[0]


# Each column's plain name, and how an outcome is printed in it. The tax has rules of its own.
MEASURES: dict[str, Callable[[Outcome], str]] = {
    "Amplification (γ)": lambda outcome: number(outcome.gamma),
    "Spread (R₀)": lambda outcome: number(outcome.R0),
    "Spreaders (I)": lambda outcome: percent(outcome.I),
    "Victims (H)": lambda outcome: percent(outcome.H),
    "Social cost (J)": lambda outcome: number(outcome.J),
    "Tax revenue": lambda outcome: number(outcome.revenue),
    "Platform profit": lambda outcome: number(outcome.profit),
}
OUTCOME_HEADINGS = ("Tax (τ)", *MEASURES)


def outcome_cells(game: Game, policy: Policy, outcome: Outcome) -> list[str]:
    tax = number_text(outcome.tau) if policy == "chosen" else quoted_tax(game, outcome.tau)
    return [tax, *(show(outcome) for show in MEASURES.values())]
