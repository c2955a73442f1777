"""Results as they are printed."""

import math
from collections.abc import Callable, Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN

import numpy as np
from babel.lists import format_list

from hsdash.language.current import ENGLISH, language, local
from hsdash.language.phrases import Phrase, say
from hsdash.model.game import Costs, Outcome
from hsdash.rounding import TAX_DIGITS, Verdict, enough_digits, order, to_digits
from hsdash.scenario.numbers import exact_text
from hsdash.solver.effect import Effect, Role
from hsdash.solver.thresholds import NEGLIGIBLE, SAME, USUAL_CUTOFFS, Cutoffs
from hsdash.solver.timing import LEAST_CHANGE
from hsdash.solver.units import Units

POLICY_NAMES: dict[Role, Phrase] = {
    "laissez_faire": Phrase("No tax"),
    "optimum": Phrase("Best tax"),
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


def number(value: float, digits: int = 3, least: float = LEAST_SHOWN) -> str:
    if abs(value) < least:
        return "≈0" if value else "0"
    return significant(value, digits).replace("-", "−")


def _is_negligible(share: float, cutoffs: Cutoffs) -> bool:
    return 0 < share < LEAST_SHARE * (cutoffs.share / NEGLIGIBLE)


def percent(share: float, digits: int = 3, cutoffs: Cutoffs = USUAL_CUTOFFS) -> str:
    if _is_negligible(share, cutoffs):
        return say("under 0.001%")
    if share < 1 and significant(share * 100, digits) == "100":
        return say("over 99%")
    return with_percent_sign(number(share * 100, digits, cutoffs.share))


def rough_percent(share: float, cutoffs: Cutoffs = USUAL_CUTOFFS, digits: int = 2) -> str:
    """Two digits are all that a sentence needs. From 100% up, it has at least whole percents."""
    if _is_negligible(share, cutoffs):
        return local("≈0%")
    return percent(share, digits, cutoffs) if share < 1 else local(f"{share:,.{max(digits - 3, 0)}%}")


def step_digits(before: float, after: float, least: int = 2) -> int:
    """Enough to show a rise as a rise, a fall as a fall, and next to no change as none."""

    def way(pair: Sequence[float]) -> tuple[bool, bool]:
        step, slack = pair[1] - pair[0], SAME * abs(pair[0])
        return step > slack, step < -slack

    return enough_digits([before, after], way, least)


def before_and_after(before: float, after: float, cutoffs: Cutoffs = USUAL_CUTOFFS) -> tuple[str, str]:
    digits = step_digits(before, after) if before >= cutoffs.share else 2
    return rough_percent(before, cutoffs, digits), rough_percent(after, cutoffs, digits)


def amplification(gamma: float, units: Units, digits: int = 2) -> str:
    """As the extra spread that it gives, where the reader has units of their own."""
    return rough_percent(gamma * units.speed_up, digits=digits) if units.speed_up else number(gamma, digits)


def amplification_step(before: float, after: float, units: Units) -> tuple[str, str]:
    scale = units.speed_up or 1.0
    digits = step_digits(before * scale, after * scale)
    return amplification(before, units, digits), amplification(after, units, digits)


def _shown_change(change: float, decimals: int) -> float:
    """A fall is −100% only if nothing is left. One that would round to it is cut short instead."""
    nearest, scale = round(change, decimals + 2), 10 ** (max(decimals, 1) + 2)
    return max(math.ceil(change * scale), 1 - scale) / scale if nearest == -1 < change else nearest


def change_decimals(changes: Sequence[float], verdict: Verdict = order) -> int:
    return enough_digits(changes, verdict, 0, _shown_change)


def signed_percent(change: float | None, decimals: int = 0) -> str:
    """A relative change. One too small to show is ≈0%, and a dash stands for none to tell."""
    if change is None:
        return "–"
    if not (shown := _shown_change(change, decimals)):
        return local("≈0%" if abs(change) > LEAST_CHANGE else f"{0:.{decimals}%}")
    if shown != round(shown, decimals + 2):
        decimals += 1
    return local(f"{shown:+,.{decimals}%}").replace("-", "−")


def least_and_most(low: float, high: float) -> tuple[str, str]:
    """The ends of a range of changes, with the smaller in size first."""
    least, most = sorted((high, low), key=abs)
    return signed_percent(least), signed_percent(most)


def size_of(change: float, decimals: int | None = None) -> str:
    """With no sign, for a sentence that gives the direction. Give `decimals` if it is compared."""
    if decimals is None and -1 < change <= -0.995:
        return say("over 99%")
    return signed_percent(change, decimals or 0).lstrip("+−")


def rounded_to_add_up(parts: Sequence[float], decimals: int, total: float | None = None) -> list[float]:
    """The parts, rounded so that they add up to their rounded total. Those with most left over go up.

    Give the `total` if it has a further part, which is too small to show.
    """
    scaled = np.array(parts) * 10.0**decimals
    whole = np.floor(scaled)
    short = round(float(scaled.sum()) if total is None else total * 10.0**decimals) - int(whole.sum())
    whole[np.argsort(whole - scaled, kind="stable")[: max(short, 0)]] += 1
    return (whole / 10.0**decimals + 0.0).tolist()


def parts_and_whole(shares: Sequence[float], cutoffs: Cutoffs = USUAL_CUTOFFS) -> list[str]:
    """Shares and then their sum, as percentages that add up. The sum has two digits."""
    decimals = max(1 - math.floor(math.log10(100 * max(sum(shares), cutoffs.share))), 0)
    parts = rounded_to_add_up([100 * share for share in shares], decimals)
    return [local(f"{value:.{decimals}f}%") for value in (*parts, sum(parts))]


def cost_text(cost: float) -> str:
    """To a fixed number of decimals, so that parts and their total line up."""
    return local(f"{cost:z.{COST_DECIMALS}f}").replace("-", "−")


def shown_costs(taxed: Effect) -> Costs[float]:
    return Costs(*rounded_to_add_up(taxed.costs, COST_DECIMALS))


def rounded_up(threshold: float, digits: int = TAX_DIGITS) -> str:
    """A threshold, rounded up, so that typing it in lands on its far side."""
    return significant(threshold, digits, ROUND_CEILING)


def rounded_down(threshold: float, digits: int) -> str:
    return significant(threshold, digits, ROUND_FLOOR)


def model_tax(taxed: Effect) -> str:
    """In model units: the user's own as it was typed, and any other so that typing it does the same."""
    if taxed.is_own_tax:
        return exact_text(taxed.outcome.tau)
    return (
        number(taxed.outcome.tau, 3, taxed.units.cutoffs.tax)
        if taxed.is_negligible
        else exact_text(taxed.quoted_tax)
    )


# Each column's plain name, and how an outcome is printed in it. The tax has rules of its own.
MEASURES: dict[Phrase, Callable[[Outcome, Cutoffs], str]] = {
    Phrase("Amplification (γ)"): lambda outcome, _: number(outcome.gamma),
    Phrase("Spread (R₀)"): lambda outcome, _: number(outcome.R0),
    Phrase("Spreaders (I)"): lambda outcome, cutoffs: percent(outcome.I, 3, cutoffs),
    Phrase("Victims (H)"): lambda outcome, cutoffs: percent(outcome.H, 3, cutoffs),
    Phrase("Social cost (J)"): lambda outcome, cutoffs: number(outcome.J, 3, cutoffs.tax),
    Phrase("Tax revenue"): lambda outcome, cutoffs: number(outcome.revenue, 3, cutoffs.tax),
    Phrase("Platform profit"): lambda outcome, cutoffs: number(outcome.profit, 3, cutoffs.tax),
}
ON_THE_RIVAL = Phrase("Hate on the rival")


def outcome_headings(has_rival: bool) -> list[str]:
    return [say("Tax (τ)"), *map(str, MEASURES), *([ON_THE_RIVAL.text] if has_rival else [])]


def outcome_cells(taxed: Effect, has_rival: bool) -> list[str]:
    cells = [model_tax(taxed), *(show(taxed.outcome, taxed.units.cutoffs) for show in MEASURES.values())]
    return [*cells, percent(taxed.outcome.rival)] if has_rival else cells
