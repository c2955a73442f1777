"""A table of scenarios, from CSV or a workbook alike."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, time
from itertools import zip_longest

from hsdash.errors import UNKNOWN_INPUT, InputError, nearest, quoted, unknown
from hsdash.language.catalogues import translations
from hsdash.language.normal_forms import in_latin_digits
from hsdash.language.phrases import Phrase, labelled, say
from hsdash.model.parameters import BEYOND, INPUTS, TODAY
from hsdash.scenario.case import CASE_KEYS
from hsdash.scenario.files.grid import Grid, upright_grid
from hsdash.scenario.files.layout import find_layout
from hsdash.scenario.files.limits import MOST_ROWS, Imported, check_count, raise_any
from hsdash.scenario.files.marks import with_clear_numbers
from hsdash.scenario.files.sideways import sideways_grid
from hsdash.scenario.files.values import is_namesake
from hsdash.scenario.formats import FORMAT, baseline
from hsdash.scenario.headings import COLUMNS, OVER_REMARKS, Headings, column_name, is_translated
from hsdash.scenario.named import NamedScenario, numbered_name, read_name
from hsdash.scenario.numbers import number_text, shows_decimal_comma
from hsdash.scenario.package import NO_PACKAGE, PACKAGE_INPUTS, PACKAGE_KEYS
from hsdash.scenario.scenario import KEYS, Scenario
from hsdash.tables.cells import Row, Unreadable, is_blank, is_number
from hsdash.version import __version__

NO_HEADER = Phrase(
    "No header row was found. It needs the columns name and model, and any inputs, such as beta0."
)
NOTES = "notes"
_FIRST_COLUMNS = [name for name in COLUMNS if name not in (*BEYOND, *TODAY, *CASE_KEYS, *PACKAGE_KEYS)]
_NUMBERS = INPUTS | PACKAGE_INPUTS
TOTALS = Headings("total totals grandtotal sum average")


def _heads_a_chart(header: Row) -> bool:
    is_stamped = header.filled()[-2:] == ["model", "hsdash_version"]
    return header.at(0) == "Series" or (is_stamped and header.at(0) in translations(Phrase("Series")))


def find_grid(rows: Sequence[Row]) -> Grid:
    layout = find_layout(rows)
    if not layout.known:
        raise InputError(NO_HEADER.text)
    if len(rows) > MOST_ROWS:
        check_count(len(rows))
    if not layout.is_sideways and _heads_a_chart(rows[layout.index]):
        raise InputError(
            say("This is a chart’s data, not a table of scenarios. Export the scenario or the workbook.")
        )
    grid = (sideways_grid if layout.is_sideways else upright_grid)(rows, layout.index)
    if not layout.is_doubtful:
        return grid
    doubt = (
        say("The first row and the first column both hold inputs’ names. Each column was read as a scenario.")
        if layout.is_sideways
        else say(
            "The first row and the first column both hold inputs’ names. Each row was read as a scenario."
        )
    )
    return replace(grid, warnings=[*grid.warnings, doubt])


def _cells(grid: Grid, position: int) -> list[object]:
    return [line.at(position) for line in grid.lines if not is_blank(line.at(position))]


def _is_notes(grid: Grid, position: int) -> bool:
    """Whether an unknown column is safe to pass over: it holds no number, and resembles no name of ours.

    Those that came after the first release do not count, so that a file from before they existed still opens.
    """
    heading, cells = grid.header.at(position), _cells(grid, position)
    if heading in OVER_REMARKS:
        cells = [cell for cell in cells if not isinstance(cell, Unreadable)]
    return not any(map(is_number, cells)) and nearest(heading, _FIRST_COLUMNS) is None


def _names(grid: Grid) -> list[str | None]:
    """What each heading stands for."""
    names, faults = [column_name(cell) for cell in grid.header.cells], []
    for position, (cell, name) in enumerate(zip(grid.header.cells, names, strict=True)):
        place = grid.place(grid.header, position)
        if isinstance(cell, Unreadable):
            faults.append(labelled(place, cell.cause))
        elif (
            (is_translated(cell) and names.count(name) > 1 and not _cells(grid, position))
            or is_namesake(cell, _cells(grid, position))
            or (name is None and not is_blank(cell) and _is_notes(grid, position))
        ):
            names[position] = NOTES
        elif name is None and not is_blank(cell):
            kind = UNKNOWN_INPUT if grid.is_sideways else Phrase("Unknown column {name}.")
            faults.append(labelled(place, unknown(kind, str(cell).strip(), ("name", *KEYS))))
        elif name and names.index(name) < position:
            faults.append(say("{place}: {name} is there twice. Keep one.", place=place, name=name))
    raise_any(faults)
    return names


def _fault_in(cell: object, name: str, heading: object) -> str | None:
    """What is wrong with a cell, whatever number it holds."""
    if isinstance(cell, Unreadable):
        return cell.cause
    if name in _NUMBERS and "%" in str(heading) and "%" not in in_latin_digits(str(cell)):
        return say(
            "{cell} is ambiguous, as its heading says % and it does not. Take the % out of the heading, "
            "and write 5% or 0.05.",
            cell=quoted(cell),
        )
    return None


def _name_text(cell: object) -> str:
    """A spreadsheet turns a name such as 2024 or 1 May into a number or a date."""
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return number_text(cell) if isinstance(cell, float) else str(cell)


def _scenario(
    grid: Grid, line: Row, names: list[str | None], ordinal: int, decimal_comma: bool
) -> tuple[NamedScenario, list[str]]:
    given, faults = dict[str, object](), []
    for position, (name, cell) in enumerate(zip_longest(names, line.cells)):
        if is_blank(cell) or name in ("hsdash_version", NOTES):
            continue
        if name is None:
            cause = (
                cell.cause
                if isinstance(cell, Unreadable)
                else say("{cell} has no heading.", cell=quoted(cell))
            )
            faults.append(labelled(grid.place(line, position), cause))
        elif fault := _fault_in(cell, name, grid.header.at(position)):
            faults.append(labelled(f"{grid.place(line, position)} ({name})", fault))
        else:
            given[name] = cell
    label = given.pop("name", numbered_name(ordinal))
    if "model" not in given and label in TOTALS:
        place = grid.place(line, names.index("name"))
        faults.append(say("{place}: these look like totals. Delete them, or give them a model.", place=place))
    try:
        title = read_name(_name_text(label))
        scenario, problems = baseline(given.pop("format", 1), "format").attempt(given, decimal_comma)
    except InputError as problem:
        title, scenario, problems = "", Scenario(), [problem]
    faults += [
        labelled(f"{grid.place(line, names.index(each.field))} ({each.field})", each) for each in problems
    ]
    return NamedScenario(title, scenario), faults


def read_table(grid: Grid, decimal_comma: bool = False) -> Imported:
    check_count(len(grid.lines))
    names = _names(grid)
    # One plain decimal comma among the inputs settles what 1,250 means in the rest.
    numbers = (
        cell for position, name in enumerate(names) if name in INPUTS for cell in _cells(grid, position)
    )
    decimal_comma |= any(isinstance(cell, str) and shows_decimal_comma(cell) for cell in numbers)
    grid, decimal_comma = with_clear_numbers(grid, names, decimal_comma)
    found = [
        _scenario(grid, line, names, ordinal, decimal_comma) for ordinal, line in enumerate(grid.lines, 1)
    ]
    raise_any([fault for _, faults in found for fault in faults])
    notes = [quoted(cell) for cell, name in zip(grid.header.cells, names, strict=True) if name == NOTES]
    warnings = (
        [say("These columns are not inputs, and were passed over: {names}.", names=", ".join(notes))]
        if notes
        else []
    )
    return Imported([named for named, _ in found], [*warnings, *grid.warnings])


def write_table(scenarios: Sequence[NamedScenario], changes_only: bool = False) -> list[list[object]]:
    """A package's columns are left out unless some scenario has one."""
    has_package = any(named.scenario.package != NO_PACKAGE for named in scenarios)
    columns = [name for name in COLUMNS if has_package or name not in PACKAGE_KEYS]
    rows: list[list[object]] = [list(columns)]
    for named in scenarios:
        scenario = named.scenario
        cells: dict[str, object] = {
            "name": named.name,
            "model": scenario.model,
            **(scenario.changes() if changes_only else scenario.filed_inputs()),
            **scenario.case.words(),
            **scenario.case.amounts(),
            **scenario.package.words(),
            **scenario.package.numbers(),
            "format": FORMAT,
            "hsdash_version": __version__,
        }
        rows.append([cells.get(name) for name in columns])
    return rows
