"""What the file readers share: their limits, their result, and how they report faults."""

from collections.abc import Sequence
from dataclasses import dataclass

from hsdash.scenario.errors import InputError
from hsdash.scenario.named import NamedScenario

MAX_BYTES = 2 * 2**20
MAX_UNPACKED_BYTES = 10 * 2**20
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
    return InputError(f"Row {row} is too wide: the limit is {MAX_COLUMNS} columns.")


def too_long() -> InputError:
    return InputError(f"The table is too long: the limit is {MAX_LINES:,} rows, empty ones included.")


def check_count(scenarios: int) -> None:
    if not scenarios:
        raise InputError("The file holds no scenarios.")
    if scenarios > MAX_SCENARIOS:
        raise InputError(f"The file holds too many scenarios: the limit is {MAX_SCENARIOS:,}.")


def raise_any(faults: Sequence[str]) -> None:
    """One fault a line."""
    if faults:
        hidden = len(faults) - MOST_FAULTS_SHOWN
        raise InputError("\n".join([*faults[:MOST_FAULTS_SHOWN], *[f"And {hidden:,} more."] * (hidden > 0)]))
