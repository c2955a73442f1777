"""Text in any script, brought to one plain form for comparing and parsing."""

import re
from unicodedata import normalize

LONGEST_LABEL = 80
# Other scripts' signs, and marks of direction. Arabic has a thousands sign of its own, read as a space is.
_LOOKALIKES = str.maketrans(
    "−–－＋．，％٫،٪٬",
    "---+.,%.,% ",
    "\u061c\u200b\u200c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufeff",
)


def in_latin_digits(text: str) -> str:
    """The same text with the digits and signs of any script as 0 to 9, the point and so on."""
    if text.isascii():
        return text
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text.translate(_LOOKALIKES))


def tidied(text: str) -> str:
    """In Latin digits, with one plain space between words and none at either end."""
    return " ".join(in_latin_digits(text).split())


def spelling(heading: object) -> str:
    """Only its letters and digits, in lower case."""
    return re.sub(r"[\W_]+", "", normalize("NFKC", str(heading)[:LONGEST_LABEL]).casefold())
