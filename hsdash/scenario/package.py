"""A user's package of options: which are in it, each one's size and yearly cost, and the cut to reach."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from hsdash.errors import nearest, unknown
from hsdash.language.phrases import Phrase
from hsdash.model.options import OPTIONS, OptionName
from hsdash.model.parameters import TAU, Input, Span
from hsdash.scenario.numbers import number_text

OPTION_NAMES = tuple(OPTIONS)
SIZE_OF = {name: option.size for name, option in OPTIONS.items()}
# fmt: off
_RUNNING_COST = Phrase("Its running cost, in money a year.")
COST_OF = {
    name: Input(f"cost_{name}", size.title, "", _RUNNING_COST, None, 0, 1e15, 1)
    for name, size in SIZE_OF.items()
}
TARGET = Input(
    "package_target", Phrase("Target cut"), "", Phrase("The fall in spreaders to reach in the long run."),
    None, 0.01, 1, 0.01, typed=Span(0.0001, 1), percent=True,
)
YEARS = Input(
    "package_years", Phrase("Years counted"), "", Phrase("Gains and losses are summed over this time."),
    10, 1, 100, 1, whole=True,
)
# fmt: on
CHOSEN, PACKAGE_TITLE = "package", Phrase("Package")
_NUMBERS = (*SIZE_OF.values(), *COST_OF.values(), TARGET, YEARS)
PACKAGE_INPUTS = {spec.name: spec for spec in _NUMBERS if spec.name != TAU.name}
PACKAGE_KEYS = (CHOSEN, *PACKAGE_INPUTS)
COST_KEYS = tuple(spec.name for spec in COST_OF.values())


def option_named(written: object, field: str = CHOSEN) -> OptionName:
    for name in OPTION_NAMES:
        if isinstance(written, str) and name == written.strip().casefold().replace("-", "_"):
            return name
    raise unknown(Phrase("Unknown option {name}."), written, OPTION_NAMES, field)


def _words_in(raw: object) -> Iterable[object]:
    return raw if isinstance(raw, list | tuple) else re.findall(r"[^\s,;+]+", str(raw))


def read_options(raw: object, field: str = CHOSEN) -> tuple[OptionName, ...]:
    """A list of names, or text that lists them. They come back in their usual order."""
    named = {option_named(word, field) for word in _words_in(raw)}
    return tuple(name for name in OPTION_NAMES if name in named)


def resembles_options(raw: object) -> bool:
    """Whether at least half of its words are options' names, however they are spelt."""
    alike = [nearest(word, OPTION_NAMES) is not None for word in _words_in(raw)]
    return 2 * sum(alike) >= len(alike)


@dataclass(frozen=True)
class Package:
    """`stated` has each of the PACKAGE_INPUTS that differs from its default, in their order."""

    chosen: tuple[OptionName, ...] = ()
    stated: tuple[tuple[str, float], ...] = ()

    def numbers(self) -> dict[str, float]:
        return dict(self.stated)

    def words(self) -> dict[str, str]:
        return {CHOSEN: " ".join(self.chosen)} if self.chosen else {}

    def texts(self) -> dict[str, str]:
        return self.words() | {name: number_text(value) for name, value in self.stated}

    def sizes(self, tax: float) -> dict[OptionName, float]:
        """Of every option, chosen or not."""
        own = self.numbers()
        return {
            name: tax if name == "tax" else own.get(spec.name, spec.usual) for name, spec in SIZE_OF.items()
        }

    @property
    def costs(self) -> dict[OptionName, float]:
        """In money a year, for those that have one."""
        own = self.numbers()
        return {name: own[spec.name] for name, spec in COST_OF.items() if spec.name in own}

    @property
    def target(self) -> float | None:
        return self.numbers().get(TARGET.name)

    @property
    def years(self) -> int:
        return int(self.numbers().get(YEARS.name, YEARS.usual))

    def with_number(self, name: str, value: float | None) -> "Package":
        """None clears it."""
        own: dict[str, float | None] = {**self.numbers(), name: value}
        stated = [
            (key, each)
            for key, spec in PACKAGE_INPUTS.items()
            if (each := own.get(key)) is not None and each != spec.default
        ]
        return replace(self, stated=tuple(stated))


NO_PACKAGE = Package()
