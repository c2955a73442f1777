"""Bytes to text, whatever saved them."""

import codecs
import re

from charset_normalizer import from_bytes

from hsdash.scenario.errors import InputError, quoted

# UTF-32 first: its little-endian mark starts like UTF-16's.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
LEGACY = [
    "cp1250",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "mac_roman",
    "cp850",
    "cp932",
    "gbk",
    "cp949",
]
# What other code pages look like when read as the Western one.
_NOT_WESTERN = re.compile(r"[À-ÿ]{4}|[a-z][À-ÞŠŒŽŸ]|[^\W\d][¡-³¹-¿‚ƒ„†‡ˆ‰‹˜›][^\W\d]|[\ufffdƒˆ˜¤¦¨¬¯¸]")


def _marked(content: bytes) -> str | None:
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(content: bytes) -> str:
    if not _NOT_WESTERN.search(content.decode("cp1252", "replace")):
        return "cp1252"
    # Only names can be outside ASCII, and the numbers around them would drown them out.
    words = b" ".join(re.findall(rb"[A-Za-z ]{0,20}[\x80-\xff][^,;\t\r\n\"]*", content[:100_000]))
    guess = from_bytes(words, cp_isolation=["cp1252", *LEGACY]).best()
    return guess.encoding if guess else "cp1252"


def decode(content: bytes, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a warning if its encoding had to be guessed."""
    encoding, errors, warnings = encoding or _marked(content), "strict", []
    if encoding is None:
        encoding, lenient = "utf-8", content.decode("utf-8", "ignore")
        if strays := len(content) - len(lenient.encode()):
            mostly_utf8 = len(lenient.encode()) - len(lenient) > 2 * strays
            encoding, errors = ("utf-8", "replace") if mostly_utf8 else (_code_page(content), "strict")
            guess = "some bytes were replaced" if mostly_utf8 else f"it was read as {encoding}"
            warnings = [f"The file is not valid UTF-8, so {guess}. If a name looks wrong, save it as UTF-8."]
    try:
        text = content.decode(encoding, errors).lstrip("\ufeff").rstrip("\0\x1a")
    except LookupError:
        raise InputError(f"Unknown encoding {quoted(encoding)}. Try utf-8 or cp1252.") from None
    except ValueError:
        raise InputError(f"The file is not readable as {encoding} text. Use JSON, CSV or xlsx.") from None
    if "\0" in text:
        raise InputError("The file is not text. Use JSON, CSV or xlsx.")
    return text, warnings
