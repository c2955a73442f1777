"""Numbers of people and sums of money, soberly rounded."""

from functools import cache

from babel.numbers import get_currency_precision, get_currency_symbol

from hsdash.language.current import language, local
from hsdash.language.scales import SCALES, Length
from hsdash.solver.thresholds import SAME

WRITTEN_OUT_BELOW, LEAST_AMOUNT, CLOSE = 10_000, 0.01, 0.15


def amount(value: float, length: Length = "long", digits: int | None = None, cents: int = 0) -> str:
    """With no sign. Two digits, or three if the first is a 1, where two could be out by a twentieth.

    If it has decimals, it has at least as many as its currency has `cents`.
    """
    digits = digits or (3 if f"{abs(value):e}".startswith("1") else 2)
    size = float(f"{abs(value):.{digits}g}")
    for power, write in SCALES[length].items():
        if size >= max(10**power, WRITTEN_OUT_BELOW):
            return write(size / 10**power)
    whole, _, decimals = f"{size:,.12g}".partition(".")
    written = f"{whole}.{decimals.ljust(cents, '0')}" if decimals else whole
    return local(written) if size >= LEAST_AMOUNT else "0"


def digits_to_part(before: float, after: float) -> int | None:
    """Three for two amounts so close that two digits would misstate the step between them."""
    return 3 if SAME * before < abs(after - before) < CLOSE * before else None


def people(count: float, length: Length = "long") -> str:
    return amount(round(count), length)


def people_before_and_after(before: float, after: float, length: Length = "long") -> tuple[str, str]:
    digits = digits_to_part(before, after)
    return amount(round(before), length, digits), amount(round(after), length, digits)


@cache
def currency_symbol(currency: str | None, language_code: str) -> str:
    return get_currency_symbol(currency, language_code) if currency else ""


def money(value: float, currency: str | None, length: Length = "long", digits: int | None = None) -> str:
    symbol = currency_symbol(currency, language().code)
    is_last = bool(symbol) and language().is_currency_last
    # Before a sign, millions are written short: 56 M €, and not 56 millions €.
    cents = get_currency_precision(currency) if currency else 0
    size = amount(value, "short" if is_last and abs(value) >= 1e6 else length, digits, cents)
    minus = "−" if value < 0 and size != "0" else ""
    if is_last:
        return f"{minus}{size}\u00a0{symbol}"
    return f"{minus}{symbol}\u00a0{size}" if symbol[-1:].isalpha() else f"{minus}{symbol}{size}"
