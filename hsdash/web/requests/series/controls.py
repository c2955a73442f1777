"""The picks that a page offers for a table. Each is offered even if a later one cannot be settled yet."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from hsdash.errors import InputError, Question
from hsdash.language.phrases import Phrase, say, texts
from hsdash.series.columns import time_columns
from hsdash.series.selection import REPEATS, Selection
from hsdash.series.series import NO_TOTAL
from hsdash.series.table import Column
from hsdash.tables.text import CODE_PAGES
from hsdash.web.protocol import SeriesControl

MOST_CHOICES = 2000
UNITS = {"share": Phrase("Shares, 0 to 1"), "percent": Phrase("Percentages"), "index": Phrase("An index")}
PERIODS = {
    "day": Phrase("Days"),
    "week": Phrase("Weeks"),
    "month": Phrase("Months"),
    "quarter": Phrase("Quarters"),
    "half-year": Phrase("Half-years"),
    "year": Phrase("Years"),
    "number": Phrase("Plain numbers"),
}
# These appear only once they have been asked. Each has a title, and the choices that stay on offer.
ASKED = {
    "dates": (
        Phrase("Order of dates"),
        {"dmy": Phrase("Day first"), "mdy": Phrase("Month first"), "ymd": Phrase("Year first")},
    ),
    "decimal": (Phrase("Decimal mark"), {"point": Phrase("Point: 1.5"), "comma": Phrase("Comma: 1,5")}),
    "repeats": (Phrase("Several values for one date"), REPEATS),
}


def _pick(name: str, title: str, choices: Mapping[str, str], value: str | None) -> SeriesControl:
    return {
        "name": name,
        "title": title,
        "value": value or "",
        "choices": list(choices.items())[:MOST_CHOICES],
        "hint": "",
    }


def _box(name: str, title: str, picks: Mapping[str, str], hint: str) -> SeriesControl:
    return {"name": name, "title": title, "value": picks.get(name, ""), "choices": [], "hint": hint}


def _settled(choose: Callable[[], str]) -> str | None:
    with suppress(InputError):
        return choose()
    return None


def _names(columns: list[Column]) -> dict[str, str]:
    return {each.name: each.name for each in columns}


def _of_file(found: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    source = found.source
    if len(source.sheets) > 1:
        yield _pick("sheet", say("Sheet"), {title: title for title in source.sheets}, source.sheet)
    if encoding := picks.get("encoding") or source.guessed_encoding:
        yield _pick(
            "encoding",
            say("Encoding, if names look wrong"),
            {"utf-8": "UTF-8", **texts(CODE_PAGES)},
            encoding,
        )


def _of_columns(found: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    yield _pick("time", say("Times"), _names(time_columns(found.table)), _settled(lambda: found.time.name))
    yield _pick("value", say("Values"), _names(found.numbers), _settled(lambda: found.value.name))
    others = [each for each in found.numbers if each is not found.value]
    if others and not picks.get("among"):
        total = _settled(lambda: found.total.name if isinstance(found.total, Column) else NO_TOTAL)
        yield _pick("total", say("Totals"), {NO_TOTAL: say("No column of totals"), **_names(others)}, total)
    for column, labels in found.filters.choices().items():
        name = f"where {column.name}"
        chosen = found.where.get(column) or (labels[0] if len(labels) == 1 else None)
        yield _pick(name, column.name, {label: label for label in labels}, chosen)
    if len(found.timeline.periods) > 1:
        periods = {str(period): PERIODS[period].text for period in found.timeline.periods}
        yield _pick("period", say("Rows to use"), periods, found.timeline.period)


def _of_unit(found: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    is_counted = _settled(lambda: found.total.name if isinstance(found.total, Column) else "")
    if not is_counted:
        yield _box("among", say("Total, for counts"), picks, say("such as 50m"))
    if not is_counted and not picks.get("among"):
        yield _pick(
            "unit", say("The values are"), texts(UNITS), picks.get("unit") or _settled(lambda: found.unit)
        )


def _window(found: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    first = last = ""
    with suppress(InputError):
        first, last = found.series.ends
    yield _box("from", say("From"), picks, first)
    yield _box("to", say("To"), picks, last)


def controls(found: Selection, picks: Mapping[str, str], problem: InputError | None) -> list[SeriesControl]:
    offered = list(_of_file(found, picks))
    with suppress(InputError):
        offered.extend(_of_columns(found, picks))  # it keeps those that came before the error
    if not isinstance(problem, Question) or picks.keys() & {"among", "unit", "from", "to"}:
        offered += [*_of_unit(found, picks), *_window(found, picks)]
    for name, (title, choices) in ASKED.items():
        if isinstance(problem, Question) and problem.field == name:
            offered.append(_pick(name, title.text, problem.choices, None))
        elif name in picks:
            offered.append(_pick(name, title.text, texts(choices), picks[name]))
    return offered
