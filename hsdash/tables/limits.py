"""How large a file can be."""

from hsdash.errors import InputError
from hsdash.language.phrases import say

MEGABYTES, UNPACKED_MEGABYTES = 2, 10
MAX_BYTES, MAX_UNPACKED_BYTES = MEGABYTES * 2**20, UNPACKED_MEGABYTES * 2**20
MAX_LINES = 50_000
MAX_COLUMNS = 200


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
