"""One series, the picks that take it out of a table, and how it was read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from hsdash.model.state import Array
from hsdash.scenario.amounts import DecimalMark
from hsdash.scenario.case import SharesOf
from hsdash.series.dates import DateOrder
from hsdash.series.periods import Period, time_text

Unit = Literal["share", "percent", "index", "per-1k", "per-10k", "per-100k", "per-million"]
Repeats = Literal["sum", "mean"]
Wrap = Literal["continue", "sort"]
CountBy = Literal["day", "week", "month"]
NO_TOTAL = "none"
# Points that come closer than this many days need their time of day to tell them apart.
WITHIN_A_DAY = 0.9


@dataclass(frozen=True)
class Picks:
    """What the user chose. Whatever is None is guessed if it is obvious, and asked if it is not.

    `total` is a column, a number or NO_TOTAL. `start` and `end` bound the window, and both are inside it.
    `running` says whether the values are a running total. With `count`, each row is one incident.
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
    running: bool | None = None
    wrap: Wrap | None = None
    count: CountBy | None = None
    shares_of: SharesOf | None = None


@dataclass(frozen=True)
class ReadAs:
    """How a file was read, in a `sentence` and in parts. `step` is the usual one between points, in days.

    `time` and `value` name columns, and there is no `value` if rows were counted. `total` is a column or a
    number. `running` is whether the values were a running total, whose rises were taken.
    """

    sentence: str
    time: str
    period: Period
    step: float
    value: str | None
    total: str | float | None
    unit: Unit
    running: bool


@dataclass(frozen=True, eq=False)
class Series:
    """`times` rise. They are days as `date.toordinal` counts them, or else plain numbers of `step` days each.

    `values` are shares or, for an index, any multiple of them. `shares_of` is None until the user says. It
    `ends_early` if a window leaves out the file's last times.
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
    read_as: ReadAs | None = None
    shares_of: SharesOf | None = None
    ends_early: bool = False

    @property
    def days(self) -> Array:
        """Since the first point."""
        return (self.times - self.times[0]) * self.step

    @property
    def has_clock(self) -> bool:
        return self.is_dated and bool((np.diff(self.times) < WITHIN_A_DAY).any())

    def text_of(self, time: float) -> str:
        return time_text(time, self.is_dated, self.has_clock)

    @property
    def ends(self) -> tuple[str, str]:
        return self.text_of(self.times[0]), self.text_of(self.times[-1])

    def time_texts(self) -> list[str]:
        has_clock = self.has_clock
        return [time_text(time, self.is_dated, has_clock) for time in self.times.tolist()]

    def json_times(self) -> list[str | float]:
        """ISO dates, or else the series' own numbers."""
        if self.is_dated:
            return [*self.time_texts()]
        return [int(time) if time.is_integer() else time for time in self.times.tolist()]
