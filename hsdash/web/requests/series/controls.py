"""The picks that a page offers for a table. Each is offered even if a later one cannot be settled yet."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from hsdash.errors import InputError, Question
from hsdash.language.phrases import Phrase, say, texts
from hsdash.series.columns import offered_times
from hsdash.series.incidents import ways_to_count
from hsdash.series.measures import UNITS
from hsdash.series.points import REPEATS
from hsdash.series.selection import Selection
from hsdash.series.series import NO_TOTAL
from hsdash.series.table import Column
from hsdash.series.timeline import PERIODS
from hsdash.series.wraps import WRAPS
from hsdash.tables.text import CODE_PAGES
from hsdash.web.protocol import SeriesControl

MOST_CHOICES = 2000
# These appear only once they have been asked. Each has a title, and the choices that stay on offer.
ASKED: dict[str, tuple[Phrase, Mapping[str, Phrase]]] = {
    "dates": (
        Phrase("Order of dates"),
        {"dmy": Phrase("Day first"), "mdy": Phrase("Month first"), "ymd": Phrase("Year first")},
    ),
    "decimal": (Phrase("Decimal mark"), {"point": Phrase("Point: 1.5"), "comma": Phrase("Comma: 1,5")}),
    "repeats": (Phrase("Several values for one date"), REPEATS),
    "wrap": (Phrase("Where the count starts again"), WRAPS),
}
COUNTS = {"day": Phrase("By day"), "week": Phrase("By week"), "month": Phrase("By month")}
RUNNING = {"no": Phrase("No"), "yes": Phrase("Yes: use its rises")}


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


def _settled(choose: Callable[[], str | None]) -> str | None:
    with suppress(InputError):
        return choose()
    return None


def _names(columns: list[Column]) -> dict[str, str]:
    return {each.name: each.name for each in columns}


def _with(chosen: str | None, columns: list[Column]) -> dict[str, str]:
    return _names(columns) | ({chosen: chosen} if chosen else {})


def _of_file(selection: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    source = selection.source
    if len(source.sheets) > 1:
        yield _pick("sheet", say("Sheet"), {title: title for title in source.sheets}, source.sheet)
    if encoding := picks.get("encoding") or source.guessed_encoding:
        yield _pick(
            "encoding",
            say("Encoding, if names look wrong"),
            {"utf-8": "UTF-8", **texts(CODE_PAGES)},
            encoding,
        )


def _is_asked(name: str, problem: InputError | None) -> bool:
    return isinstance(problem, Question) and problem.field == name


def _of_times(
    selection: Selection, picks: Mapping[str, str], problem: InputError | None
) -> Iterator[SeriesControl]:
    time = _settled(lambda: selection.time.name)
    yield _pick("time", say("Times"), _with(time, offered_times(selection.table)), time)
    if isinstance(problem, Question) and problem.field == "period":
        yield _pick("period", say("Unit of time"), problem.choices, None)
    elif "count" not in picks:
        periods = {str(period): PERIODS[period].text for period in selection.timeline.periods}
        yield _pick(
            "period",
            say("Unit of time"),
            periods,
            picks.get("period") or _settled(lambda: selection.timeline.period),
        )


def _of_values(selection: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    value = _settled(lambda: selection.value.name if selection.value else None)
    if values := _with(value, selection.measures):
        yield _pick("value", say("Values"), values, value)
    if selection.timeline.is_dated and (ways := ways_to_count(selection.timeline.period)):
        choices = {str(way): COUNTS[way].text for way in ways}
        yield _pick(
            "count", say("Count the rows"), ({"": say("No")} if value else {}) | choices, picks.get("count")
        )
    if selection.value is None:
        for column, labels in selection.filters.kinds().items():
            choices = {"": say("All"), **{label: label for label in labels}}
            yield _pick(f"where {column.name}", column.name, choices, selection.where.get(column))
        return
    others = [each for each in selection.measures if each is not selection.value]
    if others and not picks.get("among"):
        total = _settled(lambda: selection.total.name if isinstance(selection.total, Column) else NO_TOTAL)
        yield _pick("total", say("Totals"), {NO_TOTAL: say("No column"), **_names(others)}, total)
    for column, labels in selection.filters.choices().items():
        chosen = selection.where.get(column) or (labels[0] if len(labels) == 1 else None)
        yield _pick(f"where {column.name}", column.name, {label: label for label in labels}, chosen)


def _of_unit(selection: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    is_divided = _settled(lambda: selection.total.name if isinstance(selection.total, Column) else "")
    if not is_divided:
        yield _box("among", say("Total, for counts"), picks, say("such as 50m"))
    if "count" in picks:
        return
    units = {str(unit): label.text for unit, label in UNITS.items()}
    if is_divided or picks.get("among"):
        units = {"share": say("Count / total"), "index": units["index"]}
    unit = picks.get("unit") or _settled(lambda: read.unit if (read := selection.series.read_as) else None)
    yield _pick("unit", say("The values are"), units, unit)


def _window(selection: Selection, picks: Mapping[str, str]) -> Iterator[SeriesControl]:
    first = last = ""
    with suppress(InputError):
        first, last = selection.series.ends
    yield _box("from", say("From"), picks, first)
    yield _box("to", say("To"), picks, last)


def controls(
    selection: Selection, picks: Mapping[str, str], problem: InputError | None
) -> list[SeriesControl]:
    offered = list(_of_file(selection, picks))
    with suppress(InputError):
        offered.extend(_of_times(selection, picks, problem))  # it keeps those that came before the error
        offered.extend(_of_values(selection, picks))
    if _is_asked("running", problem):
        offered.append(_pick("running", say("A running total?"), texts(RUNNING), None))
    elif isinstance(problem, Question) and problem.field == "unit":
        offered.append(
            _pick(
                "unit",
                say("The values are"),
                {unit: UNITS[unit].text for unit in UNITS if unit in problem.choices},
                None,
            )
        )
    elif not isinstance(problem, Question) or picks.keys() & {"among", "unit", "running", "from", "to"}:
        offered.extend(_of_unit(selection, picks))
        if "count" not in picks:
            offered.append(
                _pick("running", say("A running total?"), texts(RUNNING), picks.get("running", "no"))
            )
        offered.extend(_window(selection, picks))
    usual = {"wrap": _settled(lambda: "continue" if selection.continued else None)}
    for name, (title, choices) in ASKED.items():
        if isinstance(problem, Question) and problem.field == name:
            offered.append(_pick(name, title.text, problem.choices, None))
        elif chosen := picks.get(name) or usual.get(name):
            offered.append(_pick(name, title.text, texts(choices), chosen))
    return offered
