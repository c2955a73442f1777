"""The language in use. Each thread has its own, and it is English unless a request says otherwise."""

import re
from collections.abc import Callable, Iterator, Mapping, Set
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

_PERCENT_SIGN = re.compile(r"(?<=\d)%")


@dataclass(frozen=True, eq=False)
class Language:
    """`messages` and `plurals` are by their English. A plural has its forms by Unicode's plural category.

    `in_scripts` has the English of those that the browser needs. Its `marks_are_in_doubt` for a reader
    from a region that writes numbers otherwise, as Mexico does.
    """

    code: str = "en"
    decimal_mark: str = "."
    group_mark: str = ","
    percent_sign: str = "%"
    is_currency_last: bool = False
    marks_are_in_doubt: bool = False
    plural_category: Callable[[float], str] = lambda count: "one" if count == 1 else "other"
    messages: Mapping[str, str] = field(default_factory=dict, repr=False)
    plurals: Mapping[str, Mapping[str, str]] = field(default_factory=dict, repr=False)
    in_scripts: Set[str] = field(default=frozenset(), repr=False)

    @property
    def tag(self) -> str:
        """As HTML writes it."""
        return self.code.replace("_", "-")


ENGLISH = Language()
_current = ContextVar("language", default=ENGLISH)


def language() -> Language:
    return _current.get()


@contextmanager
def speaking(wanted: Language) -> Iterator[None]:
    before = _current.set(wanted)
    try:
        yield
    finally:
        _current.reset(before)


def local(number: str) -> str:
    """A number as Python writes it, such as 1,234.5%, with the marks of the language in use."""
    own = _current.get()
    if own is ENGLISH:
        return number
    marked = number.translate({ord("."): own.decimal_mark, ord(","): own.group_mark})
    return _PERCENT_SIGN.sub(own.percent_sign, marked)
