"""What a heading means: an input's name, or any label that the pages give it."""

import re
from unicodedata import normalize

from hsdash.model.parameters import INPUTS
from hsdash.scenario.case import CASE_TITLES
from hsdash.scenario.scenario import KEYS, OTHER_LABELS

COLUMNS = ("name", *KEYS, "format", "hsdash_version")
_LONGEST = 80


def spelling(heading: object) -> str:
    """Only its letters and digits, in lower case."""
    return re.sub(r"[\W_]+", "", normalize("NFKC", str(heading)[:_LONGEST]).casefold())


def _labels() -> dict[str, str]:
    labels = {label: name for name, others in OTHER_LABELS.items() for label in others}
    labels |= {title: name for name, title in CASE_TITLES.items()}
    for name, spec in INPUTS.items():
        labels |= dict.fromkeys([spec.title, spec.label, f"{spec.title} ({name})"], name)
        if not spec.symbol.isascii():  # a column headed R0 or T could well be something else
            labels[spec.symbol] = name
    return labels | {name: name for name in (*COLUMNS, "S0")}


_BY_SPELLING = {spelling(label): name for label, name in _labels().items()}
# What people write over the names of inputs, over the names of scenarios, and over their own remarks.
OVER_INPUTS = {
    "",
    "input",
    "inputs",
    "inputsthatdiffer",
    "parameter",
    "parameters",
    "variable",
    "setting",
    "key",
}
OVER_SCENARIOS = {"scenario", "scenarios", "scenarioname"}
OVER_REMARKS = {
    "note", "notes", "remark", "remarks", "comment", "comments", "source", "sources", "unit", "units",
    "description", "meaning",
}  # fmt: skip


def column_name(heading: object) -> str | None:
    return (
        _BY_SPELLING.get(spelling(heading)) if isinstance(heading, str) and len(heading) < _LONGEST else None
    )
