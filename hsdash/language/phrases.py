"""Whole sentences with named placeholders. The catalogues are made from the calls of these names."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import TypeVar

from hsdash.language.current import ENGLISH, language, local

Key = TypeVar("Key")


@dataclass(frozen=True, slots=True)
class _Number:
    value: Real

    def __format__(self, style: str) -> str:
        return local(format(self.value, style))


def _filled(template: str, values: dict[str, object]) -> str:
    if language() is ENGLISH:
        return template.format_map(values)
    return template.format_map(
        {name: _Number(value) if isinstance(value, Real) else value for name, value in values.items()}
    )


def say(english: str, /, **values: object) -> str:
    """In the language in use. A value that is a number takes that language's marks."""
    return _filled(language().messages.get(english, english), values)


def say_count(one: str, several: str, count: float, /, **values: object) -> str:
    """The form that goes with this number, which is also the value of {count}."""
    own = language()
    if forms := own.plurals.get(one):
        template = forms.get(own.plural_category(count), forms["other"])
    else:
        template = one if count == 1 else several
    return _filled(template, {"count": count, **values})


@dataclass(frozen=True, slots=True)
class Phrase:
    """Words that are declared before their reader is known, and translated each time that they are used."""

    english: str = ""

    @property
    def text(self) -> str:
        return language().messages.get(self.english, self.english)

    def format(self, **values: object) -> str:
        return say(self.english, **values)

    def __str__(self) -> str:
        return self.text


NO_WORDS = Phrase()


def joined(*sentences: str | Phrase | None) -> str:
    """Whole sentences, one after another."""
    return " ".join(str(sentence) for sentence in sentences if sentence)


def labelled(label: object, text: object) -> str:
    return say("{label}: {text}", label=label, text=text)


def texts(phrases: Mapping[Key, Phrase]) -> dict[Key, str]:
    return {key: phrase.text for key, phrase in phrases.items()}
