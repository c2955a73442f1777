"""A table's cells as text."""

import re
from datetime import datetime, time, timedelta
from unicodedata import combining, normalize

from hsdash.language.normal_forms import in_latin_digits
from hsdash.scenario.numbers import number_text

LONGEST_CELL = 160
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


def cell_text(cell: object) -> str:
    """A workbook's cell as it would be typed."""
    if isinstance(cell, datetime):
        return cell.date().isoformat() if cell.time() == time() else cell.isoformat()
    if isinstance(cell, timedelta):
        return f"{cell.days} days {cell - timedelta(cell.days)}"
    if isinstance(cell, float):
        return number_text(cell)
    text = "" if cell is None else normalize("NFC", str(cell)[:LONGEST_CELL])
    return " ".join(_CONTROLS.sub(" ", text).split())


def plain_text(cell: object) -> str:
    """In lower case and Latin digits, and with no accents, to be compared with our own words."""
    text = in_latin_digits(cell_text(cell)).casefold()
    return (
        text if text.isascii() else "".join(each for each in normalize("NFKD", text) if not combining(each))
    )
