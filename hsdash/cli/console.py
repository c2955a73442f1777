"""Output for a console or a pipe whose code page lacks some of our signs, as on Windows."""

import codecs
import sys
import unicodedata

LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "’": "'", "‘": "'", "“": '"', "”": '"', "≈": "~", "≤": "<=", "≥": ">="}
    | {"→": "->", "×": "x", "±": "+/-", "·": "*", "€": "EUR ", "£": "GBP ", "‰": " per mille"}
)


def _spelt_out(sign: str) -> str:
    """As near as ASCII comes. What has nothing near keeps its code, and so is never lost."""
    if (name := unicodedata.name(sign, "")).startswith("GREEK SMALL LETTER"):
        return name.split()[3].lower()
    near = unicodedata.normalize("NFKD", sign.translate(LOOKALIKES)).encode("ascii", "ignore")
    return (near or sign.encode("ascii", "backslashreplace")).decode()


def _in_ascii(fault: UnicodeError) -> tuple[str, int]:
    if not isinstance(fault, UnicodeEncodeError):
        raise fault
    return "".join(map(_spelt_out, fault.object[fault.start : fault.end])), fault.end


def spell_out_missing_signs() -> None:
    codecs.register_error("hsdash", _in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="hsdash")
