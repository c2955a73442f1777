"""Scenario files. The kind of a file is told from its bytes, never from its name."""

from hsdash.language.phrases import say
from hsdash.scenario.errors import InputError
from hsdash.scenario.files import delimited, json_file, text, workbook
from hsdash.scenario.files.limits import MAX_BYTES, MEGABYTES, Imported

OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    """Or else text. Raises InputError for a file that is too large, or of a kind that cannot be read."""
    if len(content) > MAX_BYTES:
        raise InputError(say("The file is too large: the limit is {megabytes} MB.", megabytes=MEGABYTES))
    if content.startswith(OLD_EXCEL):
        raise InputError(
            say("This is an old or password-protected workbook. Save it as a plain .xlsx or as CSV.")
        )
    return content.startswith(b"PK\x03\x04")


def text_in(content: bytes, encoding: str | None) -> text.Decoded:
    decoded = text.decode(content, encoding)
    if not decoded.text.strip():
        raise InputError(say("The file is empty."))
    return decoded


def read_file(content: bytes, encoding: str | None = None) -> Imported:
    """Every scenario in a JSON, CSV or xlsx file. If any is bad, InputError says where, and none is read."""
    if is_workbook(content):
        return workbook.read(content)
    decoded, warnings, guess = text_in(content, encoding)
    found = (
        Imported(json_file.read(decoded), []) if json_file.looks_like(decoded) else delimited.read(decoded)
    )
    return Imported(found.scenarios, warnings + found.warnings, guess)
