"""Results as they are printed."""

import math
from collections.abc import Callable, Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN

import numpy as np
from babel.lists import format_list

from hsdash.language.current import ENGLISH, language, local
from hsdash.language.phrases import Phrase, say
from hsdash.model.game import Costs, Outcome
from hsdash.rounding import TAX_DIGITS, to_digits
from hsdash.scenario.numbers import exact_text
from hsdash.solver.effect import Effect, Policy
from hsdash.solver.thresholds import SAME

POLICY_NAMES: dict[Policy, Phrase] = {
    "laissez_faire": Phrase("No tax"),
    "optimum": Phrase("Optimal tax"),
    "chosen": Phrase("Your tax"),
}
COST_DECIMALS = 3
# Smaller results are shown as next to nothing.
LEAST_SHOWN, LEAST_SHARE = 1e-4, 1e-5


def significant(value: float, digits: int, rounding: str = ROUND_HALF_EVEN) -> str:
    return local(format(to_digits(value, digits, rounding), "f"))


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


def shown_costs(taxed: Effect) -> Costs[float]:
    return Costs(*rounded_to_add_up(taxed.costs, COST_DECIMALS))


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


def quoted_tax(taxed: Effect) -> str:
    """The user's own tax as it was typed, and any other as it can be typed for the same outcome."""
    if taxed.policy == "chosen":
        return exact_text(taxed.outcome.tau)
    return number(taxed.outcome.tau) if taxed.is_dust else exact_text(taxed.quoted_tax)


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


def outcome_cells(taxed: Effect, has_rival: bool) -> list[str]:
    cells = [quoted_tax(taxed), *(show(taxed.outcome) for show in MEASURES.values())]
    return [*cells, percent(taxed.outcome.rival)] if has_rival else cells
