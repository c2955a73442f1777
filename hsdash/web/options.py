"""What a link can hold besides the scenario: the settings of a page, such as a shock or a lesson's step."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hsdash.model.parameters import Input
from hsdash.scenario.errors import InputError, unknown
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.named import read_name
from hsdash.scenario.numbers import number_text, read_number


@dataclass(frozen=True)
class Pick:
    """One of a few values. `choices` maps each to its label."""

    name: str
    title: str
    choices: Mapping[str, str]
    default: str | None = None


@dataclass(frozen=True)
class NameOption:
    name: str
    default: None = None


@dataclass(frozen=True)
class ScenarioOption:
    """A second scenario, as a link inside the link."""

    name: str
    default: None = None


Option = Input | Pick | NameOption | ScenarioOption


def switch(name: str, title: str, default: str = "0") -> Pick:
    return Pick(name, title, {"0": "Off", "1": "On"}, default)


def read_option(option: Option, text: str) -> tuple[Any, str]:
    """The option's value, and the text that a link keeps for it."""
    match option:
        case Input():
            value = read_number(option, text)
            return value, number_text(value)
        case Pick():
            if text not in option.choices:
                raise unknown(f"value for {option.name}", text, option.choices, option.name)
            return text, text
        case NameOption():
            name = read_name(text, option.name)
            return name, name
    inner = read_link(text)
    if inner.problems:
        raise InputError(f"In the scenario {option.name}: {inner.problems[0]}", option.name)
    return inner.scenario, write_link(inner.scenario)
