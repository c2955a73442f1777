"""The one error for bad input, and the pieces that its messages share."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. The message is one line, and `field` names the input, if there is one."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


def quoted(value: object) -> str:
    """A user's text, cut short and kept to one printable line."""
    huge = isinstance(value, int) and value.bit_length() > 256
    text = "a huge number" if huge else str(value)
    shown = "".join(char if char.isprintable() else " " for char in text[:40])
    return f"“{shown}{'…' if len(text) > 40 else ''}”"


def unknown(kind: str, name: object, known: Iterable[str], field: str = "") -> InputError:
    """An error for a name that is not among `known`, with the nearest one or else the whole list."""
    by_case = {option.casefold(): option for option in known}
    nearest = get_close_matches(str(name)[:60].casefold(), by_case, n=1)
    hint = (
        f"Did you mean {by_case[nearest[0]]}?" if nearest else f"Use one of: {', '.join(by_case.values())}."
    )
    return InputError(f"Unknown {kind} {quoted(name)}. {hint}", field or str(name)[:60])
