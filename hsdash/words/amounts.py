"""Numbers of people and sums of money, soberly rounded."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR
from functools import cache, partial

from babel.numbers import get_currency_precision, get_currency_symbol

from hsdash.language.current import language, local
from hsdash.language.scales import SCALES, Length
from hsdash.rounding import MONEY_DIGITS, MOST_DIGITS, enough_digits, rounded
from hsdash.solver.thresholds import SAME
from hsdash.words.numbers import step_digits

WRITTEN_OUT_BELOW, LEAST_AMOUNT, CLOSE = 10_000, 0.01, 0.15
# The difference of two rounded amounts can stand for the true one if it is within this share of it.
NEAR_ENOUGH = 0.05


def _usual_digits(value: float) -> int:
    return 3 if f"{abs(value):e}".startswith("1") else 2


def amount(value: float, length: Length = "long", digits: int | None = None, cents: int = 0) -> str:
    """With no sign. Two digits, or three if the first is a 1, where two could be out by a twentieth.

    If it has decimals, it has at least as many as its currency has `cents`.
    """
    size = float(f"{abs(value):.{digits or _usual_digits(value)}g}")
    for power, write in SCALES[length].items():
        if size >= max(10**power, WRITTEN_OUT_BELOW):
            return write(size / 10**power)
    whole, _, decimals = f"{size:,.12g}".partition(".")
    written = f"{whole}.{decimals.ljust(cents, '0')}" if decimals else whole
    return local(written) if size >= LEAST_AMOUNT else "0"


def amount_digits(before: float, after: float) -> int | None:
    """None for two amounts that are far apart. Two digits would misstate the step between close ones."""
    if abs(after - before) >= CLOSE * before:
        return None
    return step_digits(before, after, 3 if abs(after - before) > SAME * before else _usual_digits(before))


def people(count: float, length: Length = "long") -> str:
    return amount(round(count), length)


def people_before_and_after(before: float, after: float, length: Length = "long") -> tuple[str, str]:
    digits = amount_digits(before, after)
    return amount(round(before), length, digits), amount(round(after), length, digits)


def people_and_gap(before: float, after: float) -> tuple[str, str, str]:
    """Two counts and the gap between them, which is what a reader gets by subtracting."""
    counts = round(before), round(after)

    def shows_gap(pair: Sequence[float]) -> bool:
        return math.isclose(pair[0] - pair[1], counts[0] - counts[1], rel_tol=NEAR_ENOUGH)

    digits = enough_digits(counts, shows_gap, amount_digits(before, after) or _usual_digits(before))
    was, now = (rounded(count, digits) for count in counts)
    return amount(was, digits=digits), amount(now, digits=digits), amount(abs(was - now), digits=MOST_DIGITS)


@cache
def currency_symbol(currency: str | None, language_code: str) -> str:
    return get_currency_symbol(currency, language_code) if currency else ""


def _with_currency(sign: str, size: str, currency: str | None) -> str:
    if not (symbol := currency_symbol(currency, language().code)):
        return f"{sign}{size}"
    if language().is_currency_last:
        return f"{sign}{size}\u00a0{symbol}"
    return f"{sign}{symbol}\u00a0{size}" if symbol[-1].isalpha() else f"{sign}{symbol}{size}"


def _cents(currency: str | None) -> int:
    return get_currency_precision(currency) if currency else 0


def money(value: float, currency: str | None, length: Length = "long", digits: int | None = None) -> str:
    # Before a sign, millions are written short: 56 M €, and not 56 millions €.
    is_short = currency and language().is_currency_last and abs(value) >= 1e6
    size = amount(value, "short" if is_short else length, digits, _cents(currency))
    return _with_currency("−" if value < 0 and size != "0" else "", size, currency)


def stated_money(value: float, currency: str | None, length: Length = "long") -> str:
    """A sum that the user gave, or that is round already, in full."""
    return money(value, currency, length, MOST_DIGITS)


def ceiling(most: float, cost: float | None = None) -> float:
    """The most that is worth paying, rounded down, but never past a stated `cost` that it covers."""
    down = partial(rounded, rounding=ROUND_FLOOR)
    return down(most, enough_digits([most], lambda shown: shown[0] >= (cost or 0), MONEY_DIGITS, down))


@dataclass(frozen=True)
class AmountFormat:
    """One unit and one precision, for amounts that are read together. The unit is 10 to the `power`."""

    power: int
    decimals: int
    currency: str | None = None

    @property
    def places(self) -> int:
        """The precision, as `round` takes it."""
        return self.decimals - self.power

    def text(self, value: float, plus: str = "", shown: float | None = None) -> str:
        """To the nearest, unless the figure to be `shown` is given. One too small to show is ≈0."""
        shown = round(value, self.places) if shown is None else shown
        if not shown:
            return _with_currency("≈" if value else "", "0", self.currency)
        size = local(f"{abs(shown) / 10**self.power:,.{self.decimals}f}")
        if self.power:
            size = SCALES["short"][self.power](1).replace("1", size)
        return _with_currency("−" if shown < 0 else plus, size, self.currency)


def column_for(values: Iterable[float], currency: str | None = None) -> AmountFormat:
    """The largest amount has three digits, or four if some amount would otherwise have fewer than two."""
    sizes = [abs(value) for value in values if value] or [1.0]
    largest = max(sizes)
    power = next((each for each in SCALES["short"] if largest >= max(10**each, WRITTEN_OUT_BELOW)), 0)
    places = MONEY_DIGITS - 1 - math.floor(math.log10(largest))
    decimals = max(places + power + (min(sizes) * 10**places < 10), 0)
    return AmountFormat(
        power, max(decimals, _cents(currency)) if decimals and not power else decimals, currency
    )
