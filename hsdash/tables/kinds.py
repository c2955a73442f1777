"""The kind of a file is told from its bytes, never from its name."""

import re

from hsdash.errors import InputError
from hsdash.language.phrases import say
from hsdash.tables import text
from hsdash.tables.limits import MAX_BYTES, MEGABYTES

OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    """Or else text. Raises InputError for a file that is too large, or of a kind that cannot be read."""
    if len(content) > MAX_BYTES:
        raise InputError(say("The file is too large: the limit is {megabytes} MB.", megabytes=MEGABYTES))
    if content.startswith(OLD_EXCEL):
        raise InputError(
            say("This is an old or password-protected workbook. Save it as a plain .xlsx or as CSV.")
        )
    if content.startswith(b"%PDF-"):
        raise InputError(
            say("This is a PDF. Copy its table into a spreadsheet, and save that as .xlsx or as CSV.")
        )
    return content.startswith(b"PK\x03\x04")


def text_in(content: bytes, encoding: str | None) -> text.Decoded:
    decoded = text.decode(content, encoding)
    if not decoded.text.strip():
        raise InputError(say("The file is empty."))
    return decoded


def looks_like_json(content: str) -> bool:
    """Also after a comment or a fence, which JSON forbids: the error should then point at that line."""
    return bool(re.match(r"\s*((```|//|#)[^\n]*\n\s*){0,5}(\{|\[\s*[\[\]{])", content))
