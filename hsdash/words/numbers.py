"""Results as they are printed."""

import math
from collections.abc import Callable, Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal

import numpy as np
from babel.lists import format_list

from hsdash.language.current import ENGLISH, language, local
from hsdash.language.phrases import Phrase, say
from hsdash.model.game import Costs, Game, Outcome, cost_parts
from hsdash.scenario.numbers import exact_text
from hsdash.solver.advice import LEAST_TAX, SAME, is_dust
from hsdash.solver.solution import Policy

POLICY_NAMES: dict[Policy, Phrase] = {
    "laissez_faire": Phrase("No tax"),
    "optimum": Phrase("Optimal tax"),
    "chosen": Phrase("Your tax"),
}
TAX_DIGITS, COST_DECIMALS = 4, 3
# Smaller results are shown as next to nothing.
LEAST_SHOWN, LEAST_SHARE = 1e-4, 1e-5


def _rounded(value: float, digits: int, rounding: str) -> Decimal:
    return Context(prec=digits, rounding=rounding).create_decimal(repr(float(value))).normalize()


def significant(value: float, digits: int, rounding: str = ROUND_HALF_EVEN) -> str:
    return local(format(_rounded(value, digits, rounding), "f"))


def with_percent_sign(number: str) -> str:
    return number + language().percent_sign


def in_a_row(numbers: Iterable[str]) -> str:
    return ("; " if language().decimal_mark == "," else ", ").join(numbers)


def listed(items: Sequence[str]) -> str:
    return format_list(items, locale="en_GB" if language() is ENGLISH else language().code)


def number(value: float, digits: int = 3) -> str:
    if abs(value) < LEAST_SHOWN:
        return "≈0" if value else "0"
    return significant(value, digits).replace("-", "−")


def percent(share: float, digits: int = 3) -> str:
    if 0 < share < LEAST_SHARE:
        return say("under 0.001%")
    if share < 1 and significant(share * 100, digits) == "100":
        return say("over 99%")
    return with_percent_sign(number(share * 100, digits))


def rough_percent(share: float) -> str:
    """Two digits, which is all that a sentence needs. From 100% up, whole percents."""
    if 0 < share < LEAST_SHARE:
        return local("≈0%")
    return percent(share, 2) if share < 1 else local(f"{share:,.0%}")


def before_and_after(before: float, after: float) -> tuple[str, str]:
    """Two shares, with a third digit if it takes that to tell them apart."""
    texts = rough_percent(before), rough_percent(after)
    if texts[0] == texts[1] and abs(after - before) > SAME * before >= SAME * LEAST_SHOWN:
        return percent(before), percent(after)
    return texts


def size_of(change: float) -> str:
    """A relative change with no sign, for a sentence that gives its direction."""
    return say("over 99%") if -1 < change <= -0.995 else signed_percent(change).lstrip("+−")


def rounded_to_add_up(parts: Sequence[float], decimals: int) -> list[float]:
    """The parts, rounded so that they add up to their rounded total. Those with most left over go up."""
    scaled = np.array(parts) * 10**decimals
    whole = np.floor(scaled)
    short = round(float(scaled.sum())) - int(whole.sum())
    whole[np.argsort(whole - scaled, kind="stable")[:short]] += 1
    return (whole / 10**decimals + 0.0).tolist()


def parts_and_whole(shares: Sequence[float]) -> list[str]:
    """Shares and then their sum, as percentages that add up. The sum has two digits."""
    decimals = max(1 - math.floor(math.log10(100 * max(sum(shares), LEAST_SHOWN))), 0)
    parts = rounded_to_add_up([100 * share for share in shares], decimals)
    return [local(f"{value:.{decimals}f}%") for value in (*parts, sum(parts))]


def cost_text(cost: float) -> str:
    """To a fixed number of decimals, so that parts and their total line up."""
    return local(f"{cost:z.{COST_DECIMALS}f}").replace("-", "−")


def shown_costs(game: Game, outcome: Outcome) -> Costs[float]:
    parts = cost_parts(game.p, outcome.tau, outcome.gamma, outcome.I, outcome.H)
    return Costs(*rounded_to_add_up(parts, COST_DECIMALS))


def signed_percent(change: float) -> str:
    """A relative change. A fall is −100% only if nothing is left."""
    if abs(change) < 0.005:
        return local("0%") if abs(change) < 1e-9 else say("under 1%")
    if -1 < change <= -0.995:
        return with_percent_sign(f"−{significant(min(-change * 100, 99.9), 3, ROUND_FLOOR)}")
    return local(f"{change:+,.0%}").replace("-", "−")


def rounded_up(threshold: float, digits: int = TAX_DIGITS) -> str:
    """A threshold, rounded up, so that typing it in lands on its far side."""
    return significant(threshold, digits, ROUND_CEILING)


def rounded_down(threshold: float, digits: int) -> str:
    return significant(threshold, digits, ROUND_FLOOR)


def nameable(tau: float) -> float:
    """A tax that is too small to name becomes the least that is."""
    return max(tau, LEAST_TAX) if tau else 0.0


def roundings(tau: float) -> list[float]:
    """A tax rounded to the nearest, up and down."""
    return [
        float(_rounded(nameable(tau), TAX_DIGITS, way))
        for way in (ROUND_HALF_EVEN, ROUND_CEILING, ROUND_FLOOR)
    ]


def quoted_tax(game: Game, tau: float) -> str:
    """A tax rounded in the direction that keeps the platform's choice, which matters on a jump."""
    if is_dust(game, tau):
        return number(tau)
    taxes = roundings(tau)
    exact, *rounded = game.gamma(np.array([tau, *taxes])).tolist()
    return exact_text(min(zip(taxes, rounded, strict=True), key=lambda pair: abs(pair[1] - exact))[0])


# Each column's plain name, and how an outcome is printed in it. The tax has rules of its own.
MEASURES: dict[Phrase, Callable[[Outcome], str]] = {
    Phrase("Amplification (γ)"): lambda outcome: number(outcome.gamma),
    Phrase("Spread (R₀)"): lambda outcome: number(outcome.R0),
    Phrase("Spreaders (I)"): lambda outcome: percent(outcome.I),
    Phrase("Victims (H)"): lambda outcome: percent(outcome.H),
    Phrase("Social cost (J)"): lambda outcome: number(outcome.J),
    Phrase("Tax revenue"): lambda outcome: number(outcome.revenue),
    Phrase("Platform profit"): lambda outcome: number(outcome.profit),
}
ON_THE_RIVAL = Phrase("Hate on the rival")


def outcome_headings(has_rival: bool) -> list[str]:
    return [say("Tax (τ)"), *map(str, MEASURES), *([ON_THE_RIVAL.text] if has_rival else [])]


def policy_tax(game: Game, policy: Policy, outcome: Outcome) -> str:
    """The user's own tax as it was typed, and any other as it can be."""
    return exact_text(outcome.tau) if policy == "chosen" else quoted_tax(game, outcome.tau)


def outcome_cells(game: Game, policy: Policy, outcome: Outcome, has_rival: bool) -> list[str]:
    cells = [policy_tax(game, policy, outcome), *(show(outcome) for show in MEASURES.values())]
    return [*cells, percent(outcome.rival)] if has_rival else cells
