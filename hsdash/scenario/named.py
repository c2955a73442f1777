"""A scenario with a name that a user gave it."""

import unicodedata
from dataclasses import dataclass

from hsdash.errors import EMPTY, InputError, quoted
from hsdash.language.phrases import Phrase, joined, labelled, say
from hsdash.scenario.scenario import Scenario

MAX_NAME = 80
NAME = Phrase("Name")


@dataclass(frozen=True)
class NamedScenario:
    name: str
    scenario: Scenario


def numbered_name(number: int) -> str:
    return say("Scenario {number}", number=number)


def read_name(raw: str, field: str = "name", title: Phrase = NAME) -> str:
    """Any one line of text. It is kept as written, apart from runs of white space."""
    name = " ".join(unicodedata.normalize("NFC", raw).split())
    if not name:
        cause = EMPTY.text
    elif len(name) > MAX_NAME:
        cause = say("{name} is too long.", name=quoted(name))
    elif any(unicodedata.category(char) in ("Cc", "Cs") or char in "\ufffe\uffff" for char in name):
        cause = say("{name} holds a control character.", name=quoted(name))
    else:
        return name
    advice = say("Use 1 to {most} printable characters.", most=MAX_NAME)
    raise InputError(labelled(title, joined(cause, advice)), field)
