"""Between Python and the reader of series: values as picks, and its faults in Python's terms."""

import codecs
import math
from contextlib import suppress
from dataclasses import replace
from datetime import date
from numbers import Integral, Real

import numpy as np

from hsdash.api.arguments import Number, read_choice, read_mapping, read_switch, read_text, wrong_type
from hsdash.api.files import FileContent
from hsdash.errors import InputError, Question, quoted
from hsdash.language.phrases import NO_WORDS, Phrase
from hsdash.model.parameters import Input
from hsdash.scenario.numbers import number_text, read_number
from hsdash.series.incidents import QuestionOrCount
from hsdash.series.selection import Selection
from hsdash.series.series import Picks, Series

# What a cell of a table can hold.
Cell = Number | date | np.datetime64
TOTAL = Input("total", Phrase("The total"), "", NO_WORDS, None, 1, 1e15, 1, whole=True)


def read_name(field: str, given: object) -> str | None:
    return None if given is None else read_text(field, given)


def read_cell(field: str, given: object) -> str:
    """As it would be typed."""
    if isinstance(given, str):
        return given
    if isinstance(given, date):
        return given.isoformat().removesuffix("T00:00:00")
    if isinstance(given, np.datetime64):
        return str(np.datetime_as_string(given, "auto" if "T" in str(given) else None))
    if isinstance(given, Real) and not isinstance(given, bool):
        with suppress(OverflowError):
            if math.isfinite(given):
                return str(given) if isinstance(given, Integral) else number_text(float(given))
    raise wrong_type(field, given, "a string, a finite number or a date")


def read_total(given: object) -> str | None:
    return given if given is None or isinstance(given, str) else number_text(read_number(TOTAL, given))


def read_yes_or_no(field: str, given: object) -> bool | None:
    if isinstance(given, str):
        return read_choice(field, given, ("yes", "no")) == "yes"
    return None if given is None else read_switch(field, given)


def read_where(given: object) -> dict[str, str]:
    wanted = read_mapping("where", given, '{"country": "France"}')
    return {column: read_cell("where", cell) for column, cell in wanted.items()}


def read_encoding(given: object) -> str | None:
    name = read_name("encoding", given)
    try:
        if name is not None:
            codecs.lookup(name)
    except (LookupError, ValueError):
        raise InputError(f"Unknown encoding {quoted(name)}. Try utf-8 or cp1252.", "encoding") from None
    return name


def in_python_terms(problem: InputError) -> InputError:
    field, _, column = problem.field.partition(" ")
    field = "from_" if field == "from" else field or "file"
    if not isinstance(problem, Question):
        return InputError(str(problem), field)
    answer = f"{field}={{{column!r}: …}}" if column else f"{field}=…"
    counting = " To count the rows, give count=…." if isinstance(problem, QuestionOrCount) else ""
    return InputError(f"{problem} Answer with {answer}.{counting}", field)


def series_in(content: FileContent, picks: Picks) -> Series:
    return Selection(content.data, replace(picks, encoding=content.encoding or picks.encoding)).series
