"""The one error for bad input, and the pieces that its messages share."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches

from hsdash.language.phrases import Phrase, joined, say, say_count

MOST_CHOICES_SHOWN = 25
# Translators: Follows the name of a field and a colon, as do all messages that start in lower case.
EMPTY = Phrase("it is empty.")
UNKNOWN_INPUT = Phrase("Unknown input {name}.")
_as_typed: ContextVar[str | None] = ContextVar("as_typed", default=None)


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
        if hidden > 0:
            listed = say_count(
                "The choices are: {choices}; and {count:,} more.",
                "The choices are: {choices}; and {count:,} more.",
                hidden,
                choices=shown,
            )
        else:
            listed = say("The choices are: {choices}.", choices=shown)
        super().__init__(joined(prompt, listed), field)
        self.prompt, self.choices = prompt, choices


def _text(value: object) -> str:
    # Python refuses to print an integer of thousands of digits.
    return say("a huge number") if isinstance(value, int) and value.bit_length() > 256 else str(value)


@contextmanager
def quoting(typed: str) -> Iterator[None]:
    """While one box is read, its errors quote what was typed, whatever form a reader has put that in."""
    token = _as_typed.set(typed.strip())
    try:
        yield
    finally:
        _as_typed.reset(token)


def quoted(value: object) -> str:
    """A user's text, cut short and kept to one printable line."""
    text = _as_typed.get() or _text(value)
    shown = "".join(char if char.isprintable() else " " for char in text[:40])
    cut = f"{shown}…" if len(text) > 40 else shown
    return say("“{text}”", text=cut)


def nearest(name: object, known: Iterable[str]) -> str | None:
    by_case = {option.casefold(): option for option in known}
    close = get_close_matches(_text(name)[:60].casefold(), by_case, n=1)
    return by_case[close[0]] if close else None


def unknown(problem: Phrase, name: object, known: Collection[str], field: str = "") -> InputError:
    """An error for a {name} that is not among `known`, with the nearest one or else the whole list."""
    if close := nearest(name, known):
        hint = say("Did you mean {name}?", name=close)
    else:
        hint = say("Use one of: {names}.", names=", ".join(known))
    return InputError(joined(problem.format(name=quoted(name), field=field), hint), field or _text(name)[:60])
