"""A series' points on their way from a table's lines: merged, differenced, grouped or counted."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from hsdash.errors import InputError
from hsdash.language.phrases import Phrase, say
from hsdash.series.periods import DAYS_IN, Period, are_alike, containing, usual_step
from hsdash.series.series import Repeats
from hsdash.tables.limits import MAX_LINES

REPEATS = {
    "sum": Phrase("Add them up (sum)"),
    "mean": Phrase("Take their average (mean)"),
}
# A column with more of its values below 0 than this holds changes, and not a level with a few corrections.
MOST_CORRECTIONS = 0.2


class Observation(NamedTuple):
    """`line` is its place in the table. `number` is the value, over the `total` if there is one."""

    line: int
    time: float
    number: float
    total: float = 1.0


def by_time(
    points: Iterable[Observation], time_of: Callable[[float], float] = float
) -> dict[float, list[Observation]]:
    groups: dict[float, list[Observation]] = {}
    for point in sorted(points, key=lambda each: each.time):
        groups.setdefault(time_of(point.time), []).append(point)
    return groups


def merged(groups: dict[float, list[Observation]], repeats: Repeats) -> list[Observation]:
    join = sum if repeats == "sum" else fmean
    return [
        group[0]._replace(time=time, number=join(each.number for each in group))
        for time, group in groups.items()
    ]


def rises(points: Sequence[Observation], is_total_running: bool) -> list[Observation]:
    """Of a running total, from each point to the next. One across a gap is scaled to the usual step."""
    usual, found = usual_step(each.time for each in points), []
    for before, point in pairwise(points):
        rise, step = point.number * point.total - before.number * before.total, point.time - before.time
        if is_total_running:
            among = point.total - before.total
        else:
            among = point.total * (1 if are_alike(step, usual) else step / usual)
        if among > 0:
            found.append(point._replace(number=float(f"{rise / among:.12g}")))
    return found


def corrections(points: Sequence[Observation]) -> list[Observation]:
    """The few values below 0 by which a publisher takes back what it had counted."""
    below = [each for each in points if each.number < 0]
    return below if len(below) <= MOST_CORRECTIONS * len(points) else []


def counts(points: Sequence[Observation], period: Period) -> list[Observation]:
    """Their sum in each period, from the first to the last. One with none counts 0."""
    found = defaultdict[float, float](float)
    for point in points:
        found[containing(point.time, period).start] += point.number
    start, last, counted = min(found), max(found), []
    if last - start > MAX_LINES * DAYS_IN[period]:
        raise InputError(say("The rows lie too far apart to count by this period. Pick a window."), "from")
    while start < last:
        counted.append(Observation(points[0].line, start, found[start]))
        start = containing(start, period).end
    return [*counted, Observation(points[0].line, last, found[last])]
