"""A scenario as a command or a function is given it, with any settings that came in its link."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from hsdash.model.parameters import Input
from hsdash.scenario.numbers import read_number
from hsdash.scenario.scenario import Scenario


@dataclass(frozen=True)
class Given:
    """`numbers` and `choices` are the link's settings, by their names in it."""

    scenario: Scenario
    name: str = ""
    is_from_file: bool = False
    numbers: Mapping[str, float] = field(default_factory=dict)
    choices: Mapping[str, str] = field(default_factory=dict)

    def number(self, spec: Input, argument: object) -> float:
        """The argument unless it is None, or else the link's setting, or else the usual value."""
        return self.numbers.get(spec.name, spec.usual) if argument is None else read_number(spec, argument)

    def by_input(self, prefix: str) -> dict[str, float]:
        """Settings such as `spread_b`, by the name that follows the prefix."""
        return {
            key.removeprefix(prefix): each for key, each in self.numbers.items() if key.startswith(prefix)
        }
