"""What a column's numbers measure: shares, a rate among so many, or an index."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hsdash.language.phrases import Phrase
from hsdash.series import headings
from hsdash.series.series import Unit
from hsdash.series.values import Value

UNITS: dict[Unit, Phrase] = {
    "share": Phrase("Shares, 0 to 1"),
    "percent": Phrase("Percentages"),
    "per-1k": Phrase("Per thousand"),
    "per-10k": Phrase("Per ten thousand"),
    "per-100k": Phrase("Per hundred thousand"),
    "per-million": Phrase("Per million"),
    "index": Phrase("An index"),
}
AMONG: dict[Unit, int] = {
    "percent": 100,
    "per-1k": 1000,
    "per-10k": 10_000,
    "per-100k": 100_000,
    "per-million": 1_000_000,
}


class Measure(NamedTuple):
    """The numbers are over `divisor` in the series. One with a % after it has been divided already."""

    unit: Unit
    divisor: float = 1


def picked_measure(unit: Unit, values: Sequence[Value]) -> Measure:
    has_signs = any(each.sign for each in values)
    return Measure(unit, AMONG[unit] / (100 if has_signs else 1)) if unit in AMONG else Measure(unit)


def _as_said(words: str, largest: float) -> Measure | None:
    if among := headings.rate_in(words):
        unit = next((unit for unit, size in AMONG.items() if size == among), None)
        # New cases for each million are a flow, and so no share of people at any one time.
        is_flow = among > 100 and headings.is_of_new_cases(words)
        return Measure(unit, among) if unit and largest <= among and not is_flow else Measure("index")
    return Measure("index") if headings.is_of_an_index(words) or headings.multiple_in(words) > 1 else None


def guessed_measure(heading: str, labels: Iterable[str], values: Sequence[Value]) -> Measure:
    """`labels` are the table's titles and its rows' own. They count only against a guess at fractions."""
    largest = max(each.number for each in values)
    if any(each.sign for each in values):
        return Measure("percent" if largest <= 1 else "index")
    if said := _as_said(heading, largest):
        return said
    if largest > 1 or all(each.number.is_integer() or each.is_under for each in values):
        return Measure("index")
    return next(filter(None, (_as_said(label, largest) for label in labels)), Measure("share"))
