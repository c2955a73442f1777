"""Bytes to text, whatever saved them."""

import codecs
import re
from typing import NamedTuple

from charset_normalizer import from_bytes

from hsdash.errors import InputError, quoted, unknown
from hsdash.language.phrases import Phrase, say

# UTF-32 first: its little-endian mark starts like UTF-16's.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# The code pages that a guess is made among.
LEGACY = {
    "cp1252": Phrase("Western European"),
    "cp1250": Phrase("Central European"),
    "cp1251": Phrase("Cyrillic"),
    "cp1253": Phrase("Greek"),
    "cp1254": Phrase("Turkish"),
    "cp1255": Phrase("Hebrew"),
    "cp1256": Phrase("Arabic"),
    "mac_roman": Phrase("Western European, Mac"),
    "cp850": Phrase("Western European, DOS"),
    "cp932": Phrase("Japanese"),
    "gbk": Phrase("Simplified Chinese"),
    "cp949": Phrase("Korean"),
}
# Those that a user can pick from.
CODE_PAGES = LEGACY | {
    "cp950": Phrase("Traditional Chinese"),
    "cp1257": Phrase("Baltic"),
    "cp1258": Phrase("Vietnamese"),
    "cp874": Phrase("Thai"),
    "iso8859_2": Phrase("Central European, ISO"),
    "cp852": Phrase("Central European, DOS"),
    "koi8_r": Phrase("Cyrillic, KOI8"),
    "cp866": Phrase("Cyrillic, DOS"),
    "mac_cyrillic": Phrase("Cyrillic, Mac"),
    "iso8859_7": Phrase("Greek, ISO"),
}
SAMPLE_LENGTH = 30
# What other code pages look like when read as the Western one.
_NOT_WESTERN = re.compile(r"[À-ÿ]{4}|[a-z][À-ÞŠŒŽŸ]|[^\W\d][¡-³¹-¿‚ƒ„†‡ˆ‰‹˜›][^\W\d]|[\ufffdƒˆ˜¤¦¨¬¯¸]")


def check_on_offer(encoding: str | None) -> None:
    """For a page's request, which may not name just any codec that Python has."""
    if encoding not in (None, "utf-8", *CODE_PAGES):
        raise unknown(Phrase("Unknown encoding {name}."), encoding, CODE_PAGES)


def _marked(content: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _foreign_words(content: bytes) -> list[bytes]:
    """Only names can be outside ASCII, and the numbers around them would drown them out."""
    return re.findall(rb"[A-Za-z ]{0,20}[\x80-\xff][^,;\t\r\n\"]*", content[:100_000])


def _decodes(content: bytes, encoding: str) -> bool:
    try:
        return bool(content.decode(encoding))
    except ValueError:
        return False


def _code_page(content: bytes) -> str:
    if not _NOT_WESTERN.search(content.decode("cp1252", "replace")):
        return "cp1252"
    guesses = from_bytes(b" ".join(_foreign_words(content)), cp_isolation=list(LEGACY))
    likeliest = [*(guess.encoding for guess in guesses), *LEGACY]
    return next(encoding for encoding in likeliest if encoding in LEGACY and _decodes(content, encoding))


def samples(content: bytes) -> dict[str, str]:
    """By code page, how the first name outside ASCII reads in it. Those that cannot be meant are left out."""
    word = next(iter(_foreign_words(content)), b"")
    possible = (encoding for encoding in CODE_PAGES if _decodes(content, encoding))
    return {encoding: word.decode(encoding, "replace").strip()[:SAMPLE_LENGTH] for encoding in possible}


class Decoded(NamedTuple):
    text: str
    warnings: list[str]
    guessed_encoding: str | None


def decode(content: bytes, encoding: str | None = None) -> Decoded:
    """With no `encoding` and no byte-order mark, it is UTF-8 if it can be, and otherwise a guess."""
    encoding, errors, warnings, guess = encoding or _marked(content), "strict", [], None
    if encoding is None:
        encoding, lenient = "utf-8", content.decode("utf-8", "ignore")
        strays = len(content) - len(lenient.encode())
        if strays and len(lenient.encode()) - len(lenient) > 2 * strays:
            errors, guess = "replace", encoding
            warnings = [say("The file is not valid UTF-8, so some bytes were replaced.")]
        elif strays:
            encoding = guess = _code_page(content)
            warnings = [
                say(
                    "The file is not UTF-8, so it was read as {guess} ({script}), which is a guess.",
                    guess=guess,
                    script=LEGACY[guess],
                )
            ]
    try:
        text = content.decode(encoding, errors).lstrip("\ufeff").rstrip("\0\x1a")
    except LookupError:
        raise InputError(
            say("Unknown encoding {encoding}. Try utf-8 or cp1252.", encoding=quoted(encoding))
        ) from None
    except ValueError:
        raise InputError(
            say("The file is not readable as {encoding} text. Save it as .xlsx or as CSV.", encoding=encoding)
        ) from None
    if "\0" in text:
        raise InputError(say("The file is not text. Save it as .xlsx or as CSV."))
    return Decoded(text, warnings, guess)
