"""Round numbers: for the ends of a range, for a tax that someone has to type, and for a verdict."""

import math
from collections.abc import Callable, Sequence
from decimal import ROUND_HALF_EVEN, Context, Decimal

TAX_DIGITS, MONEY_DIGITS, MOST_DIGITS = 4, 3, 12

# A cut that misses its target by less than this is short only by rounding.
ROUNDING = 1e-9

# What a reader would conclude from some figures.
Verdict = Callable[[Sequence[float]], object]


def round_up(value: float, least: float = 1e-6) -> float:
    """The next round number. Axes that end on one change seldom as a slider moves."""
    value = max(value, least)
    scale = 10.0 ** math.floor(math.log10(value))
    step = next(
        step for step in (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if step * scale >= value * (1 - 1e-12)
    )
    return float(f"{step * scale:.3g}")


def to_digits(value: float, digits: int, rounding: str) -> Decimal:
    """To this many significant digits. `rounding` is one of the `decimal` module's ways."""
    return Context(prec=digits, rounding=rounding).create_decimal(repr(float(value))).normalize()


def rounded(value: float, digits: int, rounding: str = ROUND_HALF_EVEN) -> float:
    return float(to_digits(value, digits, rounding))


def order(figures: Sequence[float]) -> list[bool]:
    """The verdict of which figures are larger than which."""
    return [one > other for one in figures for other in figures]


def reaches(change: float, target: float) -> bool:
    """The verdict of whether a relative change is a cut of at least the target."""
    return -change >= target - ROUNDING


def least_precision(is_enough: Callable[[int], bool], least: int) -> int:
    return next(filter(is_enough, range(least, least + MOST_DIGITS)), least + MOST_DIGITS)


def enough_digits(
    figures: Sequence[float],
    verdict: Verdict = order,
    least: int = 2,
    shown: Callable[[float, int], float] = rounded,
) -> int:
    """The least precision at which the figures as `shown` lead to the same verdict as the true ones."""
    truth = verdict(figures)
    return least_precision(lambda digits: verdict([shown(each, digits) for each in figures]) == truth, least)


def nameable(value: float, least: float) -> float:
    """A value that is too small to name, and is not 0, becomes the least that can be named."""
    return max(value, least) if value else 0.0
