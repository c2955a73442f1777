"""The one error for bad input, and the pieces that its messages share."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches

MOST_CHOICES_SHOWN = 25


class InputError(ValueError):
    """Input that cannot be used. The message is one line, and `field` names the input, if there is one."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class Question(InputError):
    """Input that could mean several things. `choices` maps each answer to its label.

    The message is the `prompt` and then the first of the choices.
    """

    def __init__(self, prompt: str, field: str, choices: Mapping[str, str]) -> None:
        labels = list(choices.values())
        shown, hidden = "; ".join(labels[:MOST_CHOICES_SHOWN]), len(labels) - MOST_CHOICES_SHOWN
        listed = (
            f"The choices are: {shown}; and {hidden:,} more." if hidden > 0 else f"The choices are: {shown}."
        )
        super().__init__(f"{prompt} {listed}", field)
        self.prompt, self.choices = prompt, choices


def _text(value: object) -> str:
    # Python refuses to print an integer of thousands of digits.
    return "a huge number" if isinstance(value, int) and value.bit_length() > 256 else str(value)


def quoted(value: object) -> str:
    """A user's text, cut short and kept to one printable line."""
    text = _text(value)
    shown = "".join(char if char.isprintable() else " " for char in text[:40])
    return f"“{shown}{'…' if len(text) > 40 else ''}”"


def nearest(name: object, known: Iterable[str]) -> str | None:
    by_case = {option.casefold(): option for option in known}
    close = get_close_matches(_text(name)[:60].casefold(), by_case, n=1)
    return by_case[close[0]] if close else None


def unknown(kind: str, name: object, known: Collection[str], field: str = "") -> InputError:
    """An error for a name that is not among `known`, with the nearest one or else the whole list."""
    close = nearest(name, known)
    hint = f"Did you mean {close}?" if close else f"Use one of: {', '.join(known)}."
    return InputError(f"Unknown {kind} {quoted(name)}. {hint}", field or _text(name)[:60])
