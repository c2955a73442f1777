"""Large numbers and money as people write them: 50m, 50 000 000, €1.200,50."""

import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from functools import cache
from typing import Literal, NamedTuple
from unicodedata import normalize

from babel import Locale, UnknownLocaleError
from babel.numbers import get_currency_symbol, is_currency

from hsdash.errors import InputError, Question, quoted
from hsdash.language.current import local
from hsdash.language.normal_forms import tidied
from hsdash.language.phrases import say
from hsdash.scenario.numbers import MAX_LENGTH, number_text

DecimalMark = Literal["point", "comma"]
_GROUPED = r"[1-9]\d{{0,2}}(?P<gap>[{} '’])(?:\d{{2,3}}(?P=gap))*\d{{3}}"
_MARKS: dict[DecimalMark, tuple[str, str]] = {"point": (".", ","), "comma": (",", ".")}
_WRITTEN = {
    mark: re.compile(
        rf"(?P<sign>[+-]?)(?P<whole>\d*|{_GROUPED.format(other)})(?:[{sign}](?P<fraction>\d*))?"
        r"(?P<power>e[+-]?\d{1,3})?",
        re.IGNORECASE | re.ASCII,
    )
    for mark, (sign, other) in _MARKS.items()
}
# Each word for a power of ten. A billion is the English one.
POWERS = {
    **dict.fromkeys(["k", "thousand", "tsd", "tausend", "mille", "millier", "milliers", "mila"], 3),
    **dict.fromkeys(["m", "mm", "mn", "mio", "mill", "mln", "million", "millions"], 6),
    **dict.fromkeys(["millionen", "millón", "millones", "milione", "milioni"], 6),
    **dict.fromkeys(["bn", "b", "billion", "billions", "md", "mds", "mia", "mld", "mrd"], 9),
    **dict.fromkeys(["milliarde", "milliarden", "milliard", "milliards", "miliardo", "miliardi"], 9),
    **dict.fromkeys(["tn", "trillion"], 12),
}
SIGNS = {
    "€": "EUR", "euro": "EUR", "euros": "EUR", "£": "GBP", "$": "USD", "us$": "USD", "ca$": "CAD",
    "a$": "AUD", "nz$": "NZD", "r$": "BRL", "mx$": "MXN", "hk$": "HKD", "¥": "JPY", "cn¥": "CNY",
    "₹": "INR", "₩": "KRW", "₪": "ILS", "₺": "TRY", "₴": "UAH", "₦": "NGN", "₱": "PHP", "₫": "VND",
    "s$": "SGD", "ar$": "ARS", "zł": "PLN", "kč": "CZK",
}  # fmt: skip
_AMOUNT = re.compile(
    r"(?P<before>[^\d.,+-]*)(?P<digits>[+-]?[\d.,][\d.,'’ ]*(?:e[+-]?\d+)?)(?P<after>\D*)", re.I
)
_WORD = re.compile(r"[a-z]{1,2}[$¥]|t€|[^\W\d]+|[^\s.]")
# A dash in place of the cents, as in 1.200,- €. Any mark before it groups the digits.
_NO_CENTS = re.compile(r"(?<![\d.,])(\d+|[1-9]\d{0,2}(?:[.,'’ ]\d{3})+)[.,]-{1,2}(?!\d)")
# As in "2 millions d'euros".
_OF = re.compile(r"(?<=[^\W\d] )(?:d[ei] |d['’])")
# A letter before a currency, as in TEUR for thousands of euros.
_PREFIXES = {"t": "k", "k": "k", "m": "m"}


class Amount(NamedTuple):
    """`currency` is the sign or code as it was written, in lower case."""

    value: float
    currency: str | None


def readings(text: str) -> dict[DecimalMark, Decimal]:
    """What a number means with each decimal mark that it could have. The other one groups its digits."""
    found = {}
    for mark, pattern in _WRITTEN.items():
        match = pattern.fullmatch(text) if len(text) <= MAX_LENGTH else None
        if match and (match["whole"] or match["fraction"]):
            whole = re.sub(r"\D", "", match["whole"])
            found[mark] = Decimal(f"{match['sign']}0{whole}.{match['fraction'] or 0}{match['power'] or ''}")
    return found


@cache
def _symbols(code: str) -> set[str]:
    """How a currency is written in English, and at home. Its code starts with its country's."""
    found = {get_currency_symbol(code, "en")}
    with suppress(ValueError, UnknownLocaleError):
        found.add(get_currency_symbol(code, Locale.parse(f"und_{code[:2]}")))
    return {tidied(normalize("NFKC", symbol)).casefold() for symbol in found}


def currency_code(written: str, likely: str | None = None) -> str | None:
    """A sign that several currencies share, such as $, is the `likely` one's if it can be."""
    name = written.strip().casefold()
    if likely and name in SIGNS and any(symbol.endswith(name) for symbol in _symbols(likely)):
        return likely
    return SIGNS.get(name) or (name.upper() if is_currency(name.upper()) else None)


def spaced_out(value: float) -> str:
    """With a space between thousands, which every language reads alike."""
    return local(format(Decimal(number_text(value)), ",f").replace(",", " "))


def typeable(value: float) -> str:
    """Text that can mean only this amount. A fourth decimal tells 1.234 from a thousand and more."""
    text = spaced_out(value)
    return text if len(set(readings(text).values())) == 1 else f"{text}0"


def _words(text: str) -> Iterator[str]:
    for word in _WORD.findall(_OF.sub("", text.casefold())):
        is_known = word in POWERS or currency_code(word)
        if not is_known and word[0] in _PREFIXES and currency_code(word[1:]):
            yield from (_PREFIXES[word[0]], word[1:])
        else:
            yield word


def read_amount(
    text: str, title: str, field: str, whole: bool = False, mark: DecimalMark | None = None
) -> Amount:
    """Asks a Question of one such as 1,200, unless only one reading is `whole` or the `mark` is known."""
    spaced = tidied(text[: 2 * MAX_LENGTH])
    rounded = _NO_CENTS.sub(lambda whole: re.sub(r"\D", "", whole[1]), spaced)
    match = _AMOUNT.fullmatch(re.sub(r"[.,]-$", "", rounded))
    words = list(_words(f"{match['before']} {match['after']}")) if match else []
    powers, signs = [word for word in words if word in POWERS], [word for word in words if word not in POWERS]
    found = readings(match["digits"].strip()) if match else {}
    if not found or len(powers) > 1 or len(signs) > 1 or not all(map(currency_code, signs)):
        raise InputError(
            say(
                "{title}: {text} is not an amount. Write it like 1200, 2.5m or 50 000.",
                title=title,
                text=quoted(spaced),
            ),
            field,
        )
    if mark in found:
        found = {mark: found[mark]}
    values = sorted({float(value.scaleb(POWERS[powers[0]] if powers else 0)) for value in found.values()})
    if whole and not powers and len(values) > 1:
        values = values[-1:]  # nobody counts people to three decimals
    sign = signs[0] if signs else None
    if len(values) > 1:
        choices = {f"{typeable(value)} {sign or ''}".strip(): spaced_out(value) for value in values}
        raise Question(
            say("{title}: {text} is ambiguous. Which do you mean?", title=title, text=quoted(spaced)),
            field,
            choices,
        )
    return Amount(values[0], sign)
