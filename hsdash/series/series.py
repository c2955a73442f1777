"""One series, and the picks that take it out of a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from hsdash.model.state import Array
from hsdash.scenario.amounts import DecimalMark
from hsdash.series.times import DateOrder, Period, time_text

Unit = Literal["share", "percent", "index"]
Repeats = Literal["sum", "mean"]
NO_TOTAL = "none"


@dataclass(frozen=True)
class Picks:
    """What the user chose. Whatever is None is guessed if it is obvious, and asked if it is not.

    `total` is a column, a number or NO_TOTAL. `start` and `end` bound the window, and both are inside it.
    """

    time: str | None = None
    value: str | None = None
    total: str | None = None
    where: Mapping[str, str] = field(default_factory=dict)
    start: str | None = None
    end: str | None = None
    unit: Unit | None = None
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    period: Period | None = None
    repeats: Repeats | None = None
    sheet: str | None = None
    encoding: str | None = None


@dataclass(frozen=True, eq=False)
class Series:
    """`times` rise. They are days as `date.toordinal` counts them, or else plain numbers of `step` days each.

    `values` are shares of people or, for an index, any multiple of them.
    """

    name: str
    times: Array
    values: Array
    is_index: bool
    is_dated: bool
    step: float = 1.0
    skipped: int = 0
    notes: Sequence[str] = ()
    is_simulated: bool = False

    @property
    def days(self) -> Array:
        """Since the first point."""
        return (self.times - self.times[0]) * self.step

    def text_of(self, time: float) -> str:
        return time_text(time, self.is_dated)

    @property
    def ends(self) -> tuple[str, str]:
        return self.text_of(self.times[0]), self.text_of(self.times[-1])

    def json_times(self) -> list[str | float]:
        """ISO dates, or else the series' own numbers."""
        times = self.times.tolist()
        if self.is_dated:
            return [self.text_of(time) for time in times]
        return [int(time) if time.is_integer() else time for time in times]
