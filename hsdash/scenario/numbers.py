"""Numbers as people type them. Nothing is clamped, rounded or guessed."""

import math
import re
from collections.abc import Callable
from decimal import Decimal
from numbers import Real

from hsdash.errors import EMPTY, InputError, quoted
from hsdash.language.current import local
from hsdash.language.normal_forms import in_latin_digits, tidied
from hsdash.language.phrases import Phrase, joined, labelled, say
from hsdash.model.parameters import Input

MAX_LENGTH = 64
_NO_NUMBER = Phrase("{text} is not a number.")
_NUMBER = re.compile(r"([+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[+-]?[0-9]{1,4})?)(%?)", re.IGNORECASE)
_COMMA_OR_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}%?")
_SPACED_THOUSANDS = re.compile(r"[1-9][0-9]{0,2} [0-9]{3}(?:[.,][0-9]*)?")


def number_text(value: float) -> str:
    """The shortest text that reads back as exactly this value."""
    plain = format(Decimal(repr(float(value))).normalize(), "f")
    return plain if len(plain) <= 24 else repr(float(value))


def exact_text(value: float) -> str:
    """The same for a reader, and not for a link or a file."""
    return local(number_text(value))


def percent_text(share: float) -> str:
    return local(f"{number_text(float(f'{100 * share:.12g}'))}%")


def shows_decimal_comma(text: str) -> bool:
    """Whether this is a number whose comma can only be a decimal one."""
    text = in_latin_digits(text).strip()
    return "," in text and bool(_NUMBER.fullmatch(text)) and not _COMMA_OR_THOUSANDS.fullmatch(text)


def field_name(spec: Input) -> str:
    """An input with no name is known only by its label on the page."""
    return f"{spec.title} ({spec.name})" if spec.name else spec.label


def refusal(spec: Input, cause: str, written: Callable[[float], str] = exact_text) -> InputError:
    """`written` prints the ends of the range."""
    low, high = map(percent_text if spec.percent else written, spec.allowed)
    advice = say("Enter a number from {low} to {high}.", low=low, high=high)
    return InputError(labelled(field_name(spec), joined(cause, advice)), spec.name)


def ambiguous(text: str, decimal: str, thousands: str) -> str:
    return say(
        "{text} is ambiguous, as it could mean {decimal} or {thousands}.",
        text=quoted(text),
        decimal=decimal,
        thousands=thousands,
    )


def _parse(text: str, decimal_comma: bool) -> float:
    spaced = tidied(text)
    compact = spaced.replace(" ", "")
    if not compact:
        raise ValueError(EMPTY)
    if re.search(r"[0-9] [0-9]", spaced) and not _SPACED_THOUSANDS.fullmatch(spaced):
        raise ValueError(say("{text} is ambiguous, as it has a space between digits.", text=quoted(spaced)))
    if _COMMA_OR_THOUSANDS.fullmatch(compact) and not decimal_comma:
        raise ValueError(ambiguous(compact, compact.replace(",", "."), compact.replace(",", "")))
    match = _NUMBER.fullmatch(compact) if len(compact) <= MAX_LENGTH else None
    if not match:
        raise ValueError(_NO_NUMBER.format(text=quoted(spaced)))
    exact = Decimal(match[1].replace(",", "."))
    value = float(exact.scaleb(-2) if match[2] else exact)
    if exact and not value:
        raise ValueError(say("{text} is too close to 0 to hold.", text=quoted(spaced)))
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
            raise ValueError(EMPTY if raw is None else _NO_NUMBER.format(text=quoted(raw)))
        if not low <= value <= high:
            raise OverflowError
        if spec.whole and not value.is_integer():
            raise ValueError(say("{text} is not a whole number.", text=quoted(raw)))
    except OverflowError:
        raise refusal(spec, say("{text} is out of range.", text=quoted(raw))) from None
    except ValueError as problem:
        raise refusal(spec, str(problem)) from None
    return value + 0.0  # adding 0 turns −0 into 0
