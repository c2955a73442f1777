"""The picks that a page offers for a table. Each is offered even if a later one cannot be settled yet."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from hsdash.scenario.errors import InputError, Question
from hsdash.scenario.files.text import CODE_PAGES
from hsdash.series.columns import time_columns
from hsdash.series.selection import REPEATS, Selection
from hsdash.series.series import NO_TOTAL
from hsdash.series.table import Column
from hsdash.web.protocol import SeriesControl

MOST_CHOICES = 2000
UNITS = {"share": "Shares, 0 to 1", "percent": "Percentages", "index": "An index"}
PERIODS = {
    "day": "Days", "week": "Weeks", "month": "Months", "quarter": "Quarters", "half-year": "Half-years",
    "year": "Years", "number": "Plain numbers",
}  # fmt: skip
# These appear only once they have been asked. Each has a title, and the choices that stay on offer.
ASKED = {
    "dates": ("Order of dates", {"dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}),
    "decimal": ("Decimal mark", {"point": "Point: 1.5", "comma": "Comma: 1,5"}),
    "repeats": ("Several values for one date", REPEATS),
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
        yield _pick("sheet", "Sheet", {title: title for title in source.sheets}, source.sheet)
    if encoding := picks.get("encoding") or source.guessed_encoding:
        yield _pick("encoding", "Encoding, if names look wrong", {"utf-8": "UTF-8", **CODE_PAGES}, encoding)


def _of_columns(found: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    yield _pick("time", "Times", _names(time_columns(found.table)), _settled(lambda: found.time.name))
    yield _pick("value", "Values", _names(found.numbers), _settled(lambda: found.value.name))
    others = [each for each in found.numbers if each is not found.value]
    if others and not picks.get("among"):
        total = _settled(lambda: found.total.name if isinstance(found.total, Column) else NO_TOTAL)
        yield _pick("total", "Totals", {NO_TOTAL: "No column of totals", **_names(others)}, total)
    for column, labels in found.filters.choices().items():
        name = f"where {column.name}"
        chosen = picks.get(name) or (labels[0] if len(labels) == 1 else None)
        yield _pick(name, column.name, {label: label for label in labels}, chosen)
    if len(found.timeline.periods) > 1:
        periods = {str(period): PERIODS[period] for period in found.timeline.periods}
        yield _pick("period", "Rows to use", periods, found.timeline.period)


def _of_unit(found: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    is_counted = _settled(lambda: found.total.name if isinstance(found.total, Column) else "")
    if not is_counted:
        yield _box("among", "Total, for counts", picks, "such as 50m")
    if not is_counted and not picks.get("among"):
        yield _pick("unit", "The values are", UNITS, picks.get("unit") or _settled(lambda: found.unit))


def _window(found: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    first = last = ""
    with suppress(InputError):
        first, last = found.series.ends
    yield _box("from", "From", picks, first)
    yield _box("to", "To", picks, last)


def controls(found: Selection, picks: Mapping[str, str], problem: InputError | None) -> list[SeriesControl]:
    offered = list(_of_file(found, picks))
    with suppress(InputError):
        offered.extend(_of_columns(found, picks))  # it keeps those that came before the error
    if not isinstance(problem, Question) or picks.keys() & {"among", "unit", "from", "to"}:
        offered += [*_of_unit(found, picks), *_window(found, picks)]
    for name, (title, choices) in ASKED.items():
        if isinstance(problem, Question) and problem.field == name:
            offered.append(_pick(name, title, problem.choices, None))
        elif name in picks:
            offered.append(_pick(name, title, choices, picks[name]))
    return offered
