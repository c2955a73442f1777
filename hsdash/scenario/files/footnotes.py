"""Tells the notes under a table, or among its rows, from scenarios."""

import re
from collections.abc import Sequence
from itertools import pairwise

from hsdash.errors import nearest, quoted
from hsdash.language.phrases import say_count
from hsdash.model.parameters import READINGS
from hsdash.scenario.files.values import is_value
from hsdash.scenario.named import MAX_NAME
from hsdash.scenario.scenario import KEYS, Scenario
from hsdash.tables.cells import Row, is_blank

_MARK = re.compile(
    r"\s*([*†‡§¹²³⁴©]|\(\w\)\s|\[\w\]\s|(data )?(sources?|notes?|n\.?b\.?|key|legend|quellen?|hinweise?|"
    r"anmerkung(en)?|remarques?|fuentes?|notas?|fonte|fonti)\s*:)",
    re.IGNORECASE,
)
SENTENCE_WORDS = 3


def is_marked(cell: object) -> bool:
    return isinstance(cell, str) and bool(_MARK.match(cell))


def skipped(notes: Sequence[Row]) -> list[str]:
    """A warning, if there are any."""
    if not notes:
        return []
    first, text = notes[0].number, quoted(notes[0].filled()[0])
    return [
        say_count(
            "Row {row}, {text}, looks like a note, and was skipped.",
            "{count:,} rows look like notes, and were skipped. The first is row {row}, {text}.",
            len(notes),
            row=first,
            text=text,
        )
    ]


def given_in(row: Row, names: Sequence[str | None]) -> dict[str, object]:
    """The row's cells under the reading and the inputs."""
    pairs = zip(names, row.cells, strict=False)
    return {name: cell for name, cell in pairs if name and name in KEYS and not is_blank(cell)}


def _is_marked_note(row: Row, names: Sequence[str | None]) -> bool:
    """A comma in a note pushes its words under the inputs, where they are no valid values."""
    given = given_in(row, names)
    return is_marked(row.filled()[0]) and len(Scenario().attempt(given, decimal_comma=True)[1]) == len(given)


def _is_prose(row: Row, names: Sequence[str | None], is_apart: bool) -> bool:
    given, text = given_in(row, names), str(row.filled()[0]).strip()
    if any(is_value(cell) or nearest(cell, READINGS) for cell in given.values()):
        return False
    words = len(text.split())
    if is_apart:
        return not given or words > 1
    is_sentence = words >= SENTENCE_WORDS and text.endswith(".")
    is_bare = len(row.cells) == 1 < len(names) and (words >= SENTENCE_WORDS or ":" in text)
    return len(row.filled()) == 1 and (is_sentence or is_bare or len(text) > MAX_NAME)


def without_notes(body: Sequence[Row], names: Sequence[str | None]) -> tuple[list[Row], list[Row]]:
    """The scenarios, and the notes. An unmarked row is a note only below every row that has a value."""
    marked = {row.number for row in body if _is_marked_note(row, names)}
    valued = [
        place
        for place, row in enumerate(body)
        if row.number not in marked and any(map(is_value, given_in(row, names).values()))
    ]
    last = valued[-1] if valued else 0
    # Some tables have an empty row after every line.
    spacing = min((b.number - a.number for a, b in pairwise(body[: last + 1])), default=1)
    notes, is_apart = set(marked), False
    for before, row in pairwise(body[last:]):
        is_apart = is_apart or row.number - before.number > spacing or before.number in notes
        if _is_prose(row, names, is_apart):
            notes.add(row.number)
    return [row for row in body if row.number not in notes], [row for row in body if row.number in notes]
