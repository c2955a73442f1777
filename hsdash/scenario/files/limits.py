"""What the readers of scenarios share: their limit, their result, and how they report faults."""

from collections.abc import Sequence
from dataclasses import dataclass

from hsdash.errors import InputError
from hsdash.language.phrases import say, say_count
from hsdash.scenario.named import NamedScenario

MAX_SCENARIOS = 2000
# Rows that hold something: the scenarios, and room for titles and notes.
MOST_ROWS = MAX_SCENARIOS + 100
MOST_FAULTS_SHOWN = 5


@dataclass(frozen=True)
class Imported:
    """`guessed_encoding` is set if the file is in a legacy code page, and does not say which."""

    scenarios: list[NamedScenario]
    warnings: list[str]
    guessed_encoding: str | None = None


def check_count(scenarios: int) -> None:
    if not scenarios:
        raise InputError(say("The file holds no scenarios."))
    if scenarios > MAX_SCENARIOS:
        raise InputError(
            say(
                "The file holds too many scenarios: the limit is {max_scenarios:,}.",
                max_scenarios=MAX_SCENARIOS,
            )
        )


def raise_any(faults: Sequence[str]) -> None:
    """One fault a line."""
    if faults:
        hidden = len(faults) - MOST_FAULTS_SHOWN
        more = [say_count("And {count:,} more.", "And {count:,} more.", hidden)] if hidden > 0 else []
        raise InputError("\n".join([*faults[:MOST_FAULTS_SHOWN], *more]))
