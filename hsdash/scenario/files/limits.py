"""What the file readers share: their limits, their result, and how they report faults."""

from collections.abc import Sequence
from dataclasses import dataclass

from hsdash.language.phrases import say, say_count
from hsdash.scenario.errors import InputError
from hsdash.scenario.named import NamedScenario

MEGABYTES, UNPACKED_MEGABYTES = 2, 10
MAX_BYTES, MAX_UNPACKED_BYTES = MEGABYTES * 2**20, UNPACKED_MEGABYTES * 2**20
MAX_SCENARIOS = 2000
# Rows that hold something: the scenarios, and room for titles and notes.
MOST_ROWS = MAX_SCENARIOS + 100
MAX_LINES = 50_000
MAX_COLUMNS = 200
MOST_FAULTS_SHOWN = 5


@dataclass(frozen=True)
class Imported:
    """`guessed_encoding` is set if the file is in a legacy code page, and does not say which."""

    scenarios: list[NamedScenario]
    warnings: list[str]
    guessed_encoding: str | None = None


def too_wide(row: int) -> InputError:
    return InputError(
        say("Row {row} is too wide: the limit is {max_columns} columns.", row=row, max_columns=MAX_COLUMNS)
    )


def too_long() -> InputError:
    return InputError(
        say(
            "The table is too long: the limit is {max_lines:,} rows, empty ones included.",
            max_lines=MAX_LINES,
        )
    )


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
