"""A scenario with a name that a user gave it."""

import unicodedata
from dataclasses import dataclass

from hsdash.scenario.errors import InputError, quoted
from hsdash.scenario.scenario import Scenario

MAX_NAME = 80


@dataclass(frozen=True)
class NamedScenario:
    name: str
    scenario: Scenario


def read_name(raw: str, field: str = "name", title: str = "Name") -> str:
    """Any one line of text. It is kept as written, apart from runs of white space."""
    name = " ".join(unicodedata.normalize("NFC", raw).split())
    if not name:
        cause = "it is empty"
    elif len(name) > MAX_NAME:
        cause = f"{quoted(name)} is too long"
    elif any(unicodedata.category(char) in ("Cc", "Cs") or char in "\ufffe\uffff" for char in name):
        cause = f"{quoted(name)} holds a control character"
    else:
        return name
    raise InputError(f"{title}: {cause}. Use 1 to {MAX_NAME} printable characters.", field)
