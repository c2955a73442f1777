"""Numbers as people type them. Nothing is clamped, rounded or guessed."""

import math
import re
from decimal import Decimal
from numbers import Real

from hsdash.model.parameters import Input
from hsdash.scenario.errors import InputError, quoted

MAX_LENGTH = 64
# Other scripts' signs, and marks of direction. Arabic has a thousands sign of its own, read as a space is.
_LOOKALIKES = str.maketrans(
    "−–－＋．，％٫،٪٬",
    "---+.,%.,% ",
    "\u061c\u200b\u200c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufeff",
)
_NUMBER = re.compile(r"([+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[+-]?[0-9]{1,4})?)(%?)", re.IGNORECASE)
_COMMA_OR_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}%?")
_SPACED_THOUSANDS = re.compile(r"[1-9][0-9]{0,2} [0-9]{3}(?:[.,][0-9]*)?")


def number_text(value: float) -> str:
    """The shortest text that reads back as exactly this value."""
    plain = format(Decimal(repr(float(value))).normalize(), "f")
    return plain if len(plain) <= 24 else repr(float(value))


def in_latin_digits(text: str) -> str:
    """The same text with the digits and signs of any script as 0 to 9, the point and so on."""
    if text.isascii():
        return text
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text.translate(_LOOKALIKES))


def shows_decimal_comma(text: str) -> bool:
    """Whether this is a number whose comma can only be a decimal one."""
    text = in_latin_digits(text).strip()
    return "," in text and bool(_NUMBER.fullmatch(text)) and not _COMMA_OR_THOUSANDS.fullmatch(text)


def _parse(text: str, decimal_comma: bool) -> float:
    spaced = " ".join(in_latin_digits(text).split())
    compact = spaced.replace(" ", "")
    if not compact:
        raise ValueError("it is empty")
    if re.search(r"[0-9] [0-9]", spaced) and not _SPACED_THOUSANDS.fullmatch(spaced):
        raise ValueError(f"{quoted(spaced)} is ambiguous, as it has a space between digits")
    if _COMMA_OR_THOUSANDS.fullmatch(compact) and not decimal_comma:
        readings = f"{compact.replace(',', '.')} or {compact.replace(',', '')}"
        raise ValueError(f"{quoted(compact)} is ambiguous, as it could mean {readings}")
    match = _NUMBER.fullmatch(compact) if len(compact) <= MAX_LENGTH else None
    if not match:
        raise ValueError(f"{quoted(spaced)} is not a number")
    exact = Decimal(match[1].replace(",", "."))
    value = float(exact.scaleb(-2) if match[2] else exact)
    if exact and not value:
        raise ValueError(f"{quoted(spaced)} is too close to 0 to hold")
    return value


def read_number(spec: Input, raw: object, decimal_comma: bool = False) -> float:
    """The value of one input. `decimal_comma` settles that 1,250 means 1.25."""
    low, high = spec.allowed
    try:
        if isinstance(raw, str):
            value = _parse(raw, decimal_comma)
        elif isinstance(raw, Real | Decimal) and not isinstance(raw, bool) and not math.isnan(raw):
            value = float(raw)
        else:
            raise ValueError("it is empty" if raw is None else f"{quoted(raw)} is not a number")
        if not low <= value <= high:
            raise OverflowError
        if spec.whole and not value.is_integer():
            raise ValueError(f"{quoted(raw)} is not a whole number")
    except (ValueError, OverflowError) as problem:
        cause = f"{quoted(raw)} is out of range" if isinstance(problem, OverflowError) else problem
        advice = f"Enter a number from {number_text(low)} to {number_text(high)}."
        raise InputError(f"{spec.title} ({spec.name}): {cause}. {advice}", spec.name) from None
    return value + 0.0  # adding 0 turns −0 into 0
