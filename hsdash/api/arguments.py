"""Checks on a function's arguments. Python passes any type, where a flag or a link passes only text."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import SupportsFloat, TypeVar

import numpy as np

from hsdash.errors import InputError, quoted

# NumPy's numbers count. Text is read as it is in a box or a flag, so "50%" is 0.5.
Number = SupportsFloat | str
Choice = TypeVar("Choice", bound=str)


def wrong_type(field: str, given: object, wanted: str) -> InputError:
    return InputError(f"{field} must be {wanted}, not {quoted(given)} ({type(given).__name__}).", field)


@contextmanager
def within(field: str) -> Iterator[None]:
    """For an argument that holds several things: a fault in one of them is a fault in the argument."""
    try:
        yield
    except InputError as problem:
        raise InputError(f"In {field}: {problem}", field) from None


def read_text(field: str, given: object) -> str:
    if not isinstance(given, str):
        raise wrong_type(field, given, "a string")
    return given


def read_switch(field: str, given: object) -> bool:
    if not isinstance(given, bool | np.bool_):
        raise wrong_type(field, given, "True or False")
    return bool(given)


def read_choice(field: str, given: object, choices: Collection[Choice]) -> Choice | None:
    if given is None:
        return None
    text = read_text(field, given)
    for choice in choices:
        if choice == text:
            return choice
    raise InputError(f"{field} cannot be {quoted(text)}. Use one of: {', '.join(choices)}.", field)


def read_mapping(field: str, given: object, example: str) -> dict[str, object]:
    """None is an empty one."""
    if given is None:
        return {}
    if not isinstance(given, Mapping) or not all(isinstance(name, str) for name in given):
        raise wrong_type(field, given, f"a mapping from names, such as {example}")
    return dict(given)
