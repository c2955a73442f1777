"""What a number's digits show of its decimal mark, so that the clear ones in a file can settle the rest."""

import re

from hsdash.scenario.amounts import DecimalMark, readings

_UNCLEAR = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}(?:e[+-]?\d{1,3})?", re.ASCII)


def is_unclear(digits: str) -> bool:
    """Whether its one mark could come before decimals or before thousands, as in 1,200."""
    return bool(_UNCLEAR.fullmatch(digits))


def mark_shown(digits: str) -> DecimalMark | None:
    """The only one that it can have, as with 0.5 or 1,250,000."""
    found = {} if digits.isdecimal() else readings(digits)
    return next(iter(found)) if len(found) == 1 else None


def as_decimals(unclear: str) -> DecimalMark:
    return "point" if "." in unclear else "comma"


def as_thousands(unclear: str) -> DecimalMark:
    """The decimal mark with which this number's own mark groups its digits."""
    return "comma" if "." in unclear else "point"
