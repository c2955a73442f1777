"""What a heading means: an input's name, or any label that the pages give it, in any language."""

import re
from functools import cache, cached_property
from unicodedata import normalize

from hsdash.language.catalogues import every_language, translations
from hsdash.language.current import ENGLISH, Language, speaking
from hsdash.language.normal_forms import LONGEST_LABEL, spelling
from hsdash.language.phrases import NO_WORDS, Phrase
from hsdash.model.parameters import INPUTS
from hsdash.scenario.case import CASE_TITLES
from hsdash.scenario.named import NAME
from hsdash.scenario.numbers import field_name
from hsdash.scenario.scenario import KEYS, OTHER_LABELS, TAX_PROMPT

COLUMNS = ("name", *KEYS, "format", "hsdash_version")
# A label that a translation no longer has, and its column. Sheets that are headed with it still import.
FORMER_LABELS: dict[str, str] = {}


def _labels() -> dict[str, str]:
    """In the language in use."""
    labels = {label.text: name for name, others in OTHER_LABELS.items() for label in others}
    labels |= {title.text: name for name, title in CASE_TITLES.items()}
    labels[f"{TAX_PROMPT} (τ)"] = "tau"
    for name, spec in INPUTS.items():
        labels |= dict.fromkeys([spec.title.text, spec.label, field_name(spec)], name)
        if not spec.symbol.isascii():  # a column headed R0 or T could well be something else
            labels[spec.symbol] = name
    return labels | {name: name for name in (*COLUMNS, "S0")}


@cache
def labels_in(wanted: Language) -> dict[str, str]:
    """By its spelling, the column that each label stands for."""
    with speaking(wanted):
        return {spelling(label): name for label, name in _labels().items()}


def _without_accents(spelt: str) -> str:
    return re.sub(r"\W", "", normalize("NFD", spelt))


@cache
def _in_any_language() -> dict[str, str]:
    labels = {spelling(label): name for label, name in FORMER_LABELS.items()}
    for each in every_language():
        labels |= labels_in(each)
    return {_without_accents(label): name for label, name in labels.items()}


class Headings:
    """Those that are spelt like one of the `words`, or like one of the pages' `labels` in any language."""

    def __init__(self, words: str, *labels: Phrase) -> None:
        self._words, self._labels = words, labels

    @cached_property
    def _spellings(self) -> set[str]:
        return {
            *self._words.split(),
            *(spelling(text) for each in self._labels for text in translations(each)),
        }

    def __contains__(self, heading: object) -> bool:
        return spelling(heading) in self._spellings


# What people write over the names of inputs, over the names of scenarios, and over their own remarks.
OVER_INPUTS = Headings(
    "parameter parameters paramètre paramètres parámetro parámetros parametro parametri variable setting key",
    NO_WORDS,
    Phrase("Input"),
    Phrase("Inputs"),
    Phrase("Inputs that differ"),
)
OVER_SCENARIOS = Headings(
    "scenario scenarios scenarioname szenario szenarien scénario scénarios escenario escenarios scenari", NAME
)
# In English alone: elsewhere, such a word may be the name of a scenario in a file that has always opened.
OVER_REMARKS = Headings(
    "note notes remark remarks comment comments source sources unit units description meaning"
)
OVER_VALUES = Headings("value values")


def _spelling_of_label(heading: object) -> str:
    return spelling(heading) if isinstance(heading, str) and len(heading) < LONGEST_LABEL else ""


def english_name(heading: object) -> str | None:
    return labels_in(ENGLISH).get(_spelling_of_label(heading))


def column_name(heading: object) -> str | None:
    """The name in files that a heading stands for, in any language, or None."""
    spelt = _spelling_of_label(heading)
    return labels_in(ENGLISH).get(spelt) or _in_any_language().get(_without_accents(spelt))


def is_translated(heading: object) -> bool:
    """Whether it names a column only in a language other than English."""
    spelt = _spelling_of_label(heading)
    return spelt not in labels_in(ENGLISH) and _without_accents(spelt) in _in_any_language()
