"""What a link can hold besides the scenario: the settings of a page, such as a shock or a lesson's step."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

from hsdash.errors import InputError, quoted, unknown
from hsdash.language.phrases import Phrase, say
from hsdash.model.options import OptionName
from hsdash.model.parameters import Input
from hsdash.scenario.link_repair import LinkKeys, fields_in
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.named import NAME, read_name
from hsdash.scenario.numbers import number_text, read_number
from hsdash.scenario.package import read_options
from hsdash.scenario.scenario import KEYS, Scenario

Value = TypeVar("Value", covariant=True)
Key = TypeVar("Key", bound=str)


class PageSetting(ABC, Generic[Value]):
    """One field of a link, and the type that a page gets from it."""

    def __init__(self, name: str, default: Value) -> None:
        self.name, self.default = name, default

    @abstractmethod
    def read(self, text: str) -> Value:
        """Raises InputError for a bad text."""

    def tidy(self, text: str) -> str:
        """The form that a link keeps. Raises InputError for a bad text."""
        self.read(text)
        return text


class Numeric(PageSetting[Value]):
    def __init__(self, spec: Input, default: Value) -> None:
        super().__init__(spec.name, default)
        self.spec = spec

    def tidy(self, text: str) -> str:
        return number_text(read_number(self.spec, text))


class Number(Numeric[float]):
    def __init__(self, spec: Input) -> None:
        super().__init__(spec, spec.usual)

    def read(self, text: str) -> float:
        return read_number(self.spec, text)


class WholeNumber(Numeric[int]):
    def __init__(self, spec: Input) -> None:
        super().__init__(spec, int(spec.usual))

    def read(self, text: str) -> int:
        return int(read_number(self.spec, text))


class OptionalNumber(Numeric[float | None]):
    def __init__(self, spec: Input) -> None:
        super().__init__(spec, None)

    def read(self, text: str) -> float:
        return read_number(self.spec, text)


def _one_of(choices: Iterable[Key], text: str, name: str) -> Key:
    known = list(choices)
    for key in known:
        if key == text:
            return key
    raise unknown(Phrase("Unknown value for {field} {name}."), text, known, name)


class Pick(PageSetting[Key]):
    """One of a few values. `choices` maps each to its label, or to the input that it names."""

    def __init__(self, name: str, title: Phrase, choices: Mapping[Key, Phrase | Input], default: Key) -> None:
        super().__init__(name, default)
        self.title, self.choices = title, choices

    def labels(self) -> list[tuple[str, str]]:
        return [
            (key, each.label if isinstance(each, Input) else each.text) for key, each in self.choices.items()
        ]

    def read(self, text: str) -> Key:
        return _one_of(self.choices, text, self.name)


class OptionalPick(PageSetting[Key | None]):
    def __init__(self, name: str, choices: Iterable[Key]) -> None:
        super().__init__(name, None)
        self.choices = tuple(choices)

    def read(self, text: str) -> Key:
        return _one_of(self.choices, text, self.name)


class OptionList(PageSetting[tuple[OptionName, ...] | None]):
    def __init__(self, name: str) -> None:
        super().__init__(name, None)

    def read(self, text: str) -> tuple[OptionName, ...]:
        return read_options(text, self.name)

    def tidy(self, text: str) -> str:
        return " ".join(self.read(text))


class Position(PageSetting[int | None]):
    """A place in a list, counted from 1."""

    def __init__(self, name: str, count: int) -> None:
        super().__init__(name, None)
        self.count = count

    def read(self, text: str) -> int:
        return int(_one_of(map(str, range(1, self.count + 1)), text, self.name))


class Switch(PageSetting[bool]):
    def read(self, text: str) -> bool:
        return _one_of(("0", "1"), text, self.name) == "1"


class Name(PageSetting[str]):
    """Empty unless it is set, since what stands in for it depends on the language."""

    def __init__(self, name: str, title: Phrase = NAME) -> None:
        super().__init__(name, "")
        self.title = title

    def read(self, text: str) -> str:
        return read_name(text, self.name, self.title)

    def tidy(self, text: str) -> str:
        return self.read(text)


class OtherScenario(PageSetting[Scenario | None]):
    """A second scenario, as a link inside the link."""

    def __init__(self, name: str) -> None:
        super().__init__(name, None)

    def read(self, text: str) -> Scenario:
        inner = read_link(text)
        if not inner.problems and not any(key in ("v", *KEYS) for key, _ in fields_in(text, LinkKeys())[0]):
            raise InputError(
                say(
                    "The scenario {name}: {text} is not a scenario’s link.", name=self.name, text=quoted(text)
                ),
                self.name,
            )
        if inner.problems:
            raise InputError(
                say("In the scenario {name}: {problem}", name=self.name, problem=inner.problems[0]), self.name
            )
        return inner.scenario

    def tidy(self, text: str) -> str:
        return write_link(self.read(text))


def by_name(settings: Iterable[PageSetting[object]]) -> dict[str, PageSetting[object]]:
    """All pages' settings share a link, so a name may be used twice only for the very same setting."""
    named: dict[str, PageSetting[object]] = {}
    for setting in settings:
        if setting.name in ("v", "S0", *KEYS) or named.setdefault(setting.name, setting) is not setting:
            raise ValueError(f"two fields of a link are named {setting.name}")
    return named
