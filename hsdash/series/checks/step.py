"""The one step in which a reading is checked. It settles what the file settles, and says or asks the rest."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from hsdash.errors import Question, quoted
from hsdash.language.phrases import joined, say
from hsdash.series import columns, headings
from hsdash.series.checks import totals, units
from hsdash.series.checks.far_times import far_times
from hsdash.series.checks.marks import Marks, decimal_mark
from hsdash.series.contest import STRAYS
from hsdash.series.filters import Filters
from hsdash.series.measures import AMONG, UNITS, Measure, guessed_measure
from hsdash.series.periods import Moment
from hsdash.series.series import Picks, Unit
from hsdash.series.source import FileRows
from hsdash.series.summary import VALUES
from hsdash.series.table import Column, ColumnTable
from hsdash.series.text import cell_text
from hsdash.series.timeline import Timeline
from hsdash.series.values import Value, count_in, value_of

# Another column's marks are judged by this many of its cells.
MOST_CELLS = 1000


class Reading(NamedTuple):
    """There is no `value` if rows are counted. `moments` is by line, and has all that the filters keep."""

    source: FileRows
    table: ColumnTable
    timeline: Timeline
    filters: Filters
    picks: Picks
    time: Column
    value: Column | None
    total: Column | float | None
    moments: Mapping[int, Moment]
    is_continued: bool


@dataclass
class Checked:
    """By line, in and out of the window. The lines that are `far` or have `bad_totals` are to be left out.

    `measure` is for values with no unit picked and no total. `doubt` is to be asked once the lines are known
    to hold one series.
    """

    far: set[int]
    values: dict[int, Value] = field(default_factory=dict)
    totals: dict[int, Value] = field(default_factory=dict)
    bad_totals: set[int] = field(default_factory=set)
    measure: Measure = field(default=Measure("index"))
    notes: list[str] = field(default_factory=list)
    doubt: Question | None = None


def _far_lines(reading: Reading) -> set[int]:
    """A window that starts or ends at a far time keeps it."""
    timeline, times = reading.timeline, dict(reading.filters.times)
    times |= {line: each.start for line, each in reading.moments.items() if line in times}
    far = far_times(list(times.values()), timeline.is_dated, reading.value is None)
    named = {time for time in far for end in timeline.window if end and timeline.holds(end, time)}
    return {line for line in reading.moments if times.get(line) in far - named}


def _which_unit(prompt: str, *choices: Unit) -> Question:
    labels = {str(each): say("{unit} ({answer})", unit=UNITS[each], answer=each) for each in choices}
    return Question(prompt, "unit", labels)


class _ValueChecks:
    """They look at the whole series, so that a window cannot change what its numbers mean."""

    def __init__(self, reading: Reading, column: Column, checked: Checked) -> None:
        self._reading, self._column, self._found = reading, column, checked
        own = (line for line in reading.moments if line in reading.filters.times and line not in checked.far)
        self._lines = sorted(own, key=lambda line: reading.moments[line].start)
        self._shown = [line for line in self._lines if reading.timeline.is_in_window(reading.moments[line])]

    @cached_property
    def _numbers(self) -> list[Column]:
        """The other columns that count or measure something."""
        found = columns.number_columns(self._reading.table, self._reading.time)
        others = (each for each in found if each is not self._column and not each.is_of_time)
        return [each for each in others if not headings.is_of_identifiers(each.heading)]

    def _marks(self, column: Column, most: int | None = None) -> Marks:
        lines = list(self._reading.filters.times)[:most]
        return Marks(
            [column.cells[line] for line in lines], [self._reading.table.rows[line] for line in lines]
        )

    def _read(self, *wanted: Column) -> list[dict[int, Value]]:
        """The values, and perhaps their totals."""
        reading, marks, found = self._reading, [self._marks(each) for each in wanted], []
        is_in_units = all(headings.multiple_in(each.heading) == 1 for each in wanted)
        is_share = len(wanted) > 1 and is_in_units and reading.picks.unit != "index"
        is_share &= len(self._lines) >= totals.LEAST_ROWS
        for column, own in zip(wanted, marks, strict=True):
            others = (self._marks(each, MOST_CELLS) for each in (self._column, *self._numbers))
            mark = reading.picks.decimal or decimal_mark(
                own, others, reading.source.delimiter, (marks[0], marks[1]) if is_share else None
            )
            found.append({line: each for line in self._lines if (each := value_of(column.cells[line], mark))})
        return found

    def _row(self, line: int) -> int:
        return self._reading.table.rows[line]

    def _give_one_unit(self) -> None:
        """To a column in which only some rows have a % after them."""
        values, picks = self._found.values, self._reading.picks
        size = next((each.sign for each in values.values() if each.sign), None)
        bare = [line for line, each in values.items() if not each.sign]
        if size is None or not bare or picks.unit == "share":
            return
        are_lost = picks.unit in AMONG or units.have_lost_their_sign(list(values.values()), size)
        shown = sorted(line for line in set(self._shown).intersection(bare) if values[line].number)
        if are_lost is None and picks.unit is None and self._reading.total is None and shown:
            prompt = say(
                "Some values have a sign such as %, but row {row} has {cell}. What are those with none?",
                cell=quoted(cell_text(self._column.cells[shown[0]])),
                row=self._row(shown[0]),
            )
            self._found.doubt = _which_unit(prompt, "percent", "share")
        elif are_lost is not False:
            values |= {
                line: values[line]._replace(number=values[line].number / size, sign=size) for line in bare
            }
            if shown:
                self._found.notes.append(
                    say(
                        "Values with no sign such as % were read in the unit of the rest: {count:,}, from "
                        "row {row}.",
                        count=len(shown),
                        row=self._row(shown[0]),
                    )
                )

    def _labels(self) -> Iterator[str]:
        """What else may name the unit: the titles, and what all of the chosen rows say alike."""
        for column in self._reading.filters.others:
            if len(labels := {cell_text(column.cells[line]) for line in self._shown}) == 1:
                yield from labels
        yield from (cell_text(cell) for row in self._reading.table.titles for cell in row.filled())

    def _by_counts(self, guess: Measure, ratio: units.Ratio) -> Measure:
        said = say(
            "The values in {name} follow from {count} and {total}, which give their unit ({unit}).",
            name=quoted(self._column.name),
            unit=VALUES[ratio.unit],
            count=quoted(ratio.part.name),
            total=quoted(ratio.total.name),
        )
        # A rate for each 100,000 also comes of a total that is in thousands, and does not say so.
        if guess.unit not in ("share", "percent"):
            prompt = joined(said, say("The heading says otherwise. Which are they?"))
            self._found.doubt = _which_unit(prompt, guess.unit, ratio.unit)
        self._found.notes.append(said)
        return Measure(ratio.unit, units.SIZES[ratio.unit])

    def _measure(self) -> Measure:
        values = self._found.values
        if not (shown := [values[line] for line in self._shown if line in values]):
            return Measure("index")
        guess = guessed_measure(self._column.heading, self._labels(), shown)
        if guess.unit == "index" or any(each.sign for each in shown):
            return guess
        if guess.unit == "share" and sum(each.number > 1 for each in values.values()) > STRAYS * len(values):
            return guessed_measure(self._column.heading, (), list(values.values()))
        if ratios := units.ratios_beside(values, self._numbers):
            is_borne_out = any(each.unit == guess.unit for each in ratios)
            return guess if is_borne_out else self._by_counts(guess, ratios[0])
        if guess.unit == "percent" and self._could_all_be_fractions():
            largest = max(values, key=lambda line: values[line].number)
            prompt = say(
                "{name} is said to hold percentages, but its values look like fractions, such as {cell} in "
                "row {row}. Which are they?",
                name=quoted(self._column.name),
                cell=quoted(cell_text(self._column.cells[largest])),
                row=self._row(largest),
            )
            self._found.doubt = _which_unit(prompt, "percent", "share")
        return guess

    def _could_all_be_fractions(self) -> bool:
        """In a long table, the other series have a say too."""
        cells = (value_of(self._column.cells[line]) for line in self._reading.filters.times)
        return units.could_be_fractions(list(self._found.values.values())) and all(
            each.number <= 1 for each in cells if each
        )

    def _bad_totals(self, total: Column) -> set[int]:
        values, wholes = self._found.values, self._found.totals
        part, whole = (headings.multiple_in(each.heading) for each in (self._column, total))
        lines = (line for line in values if line in wholes)
        return set(
            totals.slips({line: (part * values[line].number, whole * wholes[line].number) for line in lines})
        )

    def _note_unused_total(self) -> None:
        total, values = columns.named_total(self._numbers, self._column), self._found.values
        if total is None or not all(each.number.is_integer() for each in values.values()):
            return
        pairs = {line: (each.number, count_in(total.cells[line]) or 0) for line, each in values.items()}
        if over := totals.exceeded(pairs):
            self._found.notes.append(
                say(
                    "{name} was not used as the total, since it is below the count, as with {cell} in "
                    "row {row}.",
                    name=quoted(total.name),
                    cell=quoted(cell_text(total.cells[over[0]])),
                    row=self._row(over[0]),
                )
            )

    def run(self) -> None:
        found, picks, total = self._found, self._reading.picks, self._reading.total
        if not self._shown:
            return
        if isinstance(total, Column):
            found.values, found.totals = self._read(self._column, total)
        else:
            (found.values,) = self._read(self._column)
        self._give_one_unit()
        if isinstance(total, Column) and picks.unit != "index" and not picks.running:
            found.bad_totals = self._bad_totals(total)
        if total is None and picks.unit is None:
            found.measure = self._measure()
            if picks.total is None and picks.value is None:
                self._note_unused_total()


def check(reading: Reading) -> Checked:
    checked = Checked(_far_lines(reading))
    if not reading.picks.time and (note := columns.other_dates_note(reading.table, reading.time)):
        checked.notes.append(note)
    if reading.value:
        _ValueChecks(reading, reading.value, checked).run()
    return checked
