"""Weeks or months that start again, as from 52 to 1, in rows that are in order of time."""

from collections.abc import Sequence
from itertools import pairwise

from hsdash.errors import Question, quoted
from hsdash.language.phrases import Phrase, say, texts
from hsdash.series import headings
from hsdash.series.periods import Moment, Period, counted, part_of, uneven_steps, year_and_part
from hsdash.series.series import Picks
from hsdash.series.table import Column

WRAPS = {
    "continue": Phrase("Time goes on (continue)"),
    "sort": Phrase("The rows need sorting (sort)"),
}
# The least and the most that each kind counts up to before it starts again. Days do so in a month or a year.
CYCLES: dict[Period, list[tuple[int, int]]] = {
    "minute": [(60, 60)],
    "hour": [(24, 24)],
    "day": [(28, 31), (365, 366)],
    "week": [(52, 53)],
    "month": [(12, 12)],
    "quarter": [(4, 4)],
    "number": [(12, 12), (52, 53)],
}
# With more of its steps uneven than this, an order may be chance.
MOST_UNEVEN = 0.25


def _is_in_order(numbers: Sequence[float]) -> bool:
    return list(numbers) in (sorted(numbers), sorted(numbers, reverse=True))


def _span(numbers: Sequence[float]) -> float:
    return max(numbers) - min(numbers)


def _turns(numbers: Sequence[float], cycle: int) -> tuple[list[float], list[int]]:
    """Each step is taken the short way round. Gives the numbers counted on, and the turns before each."""
    unwrapped, turns, added = [numbers[0]], [0], 0.0
    for before, after in pairwise(numbers):
        turn = int(before - after > cycle / 2) - int(after - before > cycle / 2)
        is_whole = float(before - after).is_integer()
        added += turn * (max(cycle, abs(before - after) + 1) if is_whole else cycle)  # there may be a week 53
        unwrapped.append(after + added)
        turns.append(turns[-1] + turn)
    return unwrapped, turns


def _in_later_years(moments: Sequence[Moment], turns: Sequence[int]) -> list[Moment] | None:
    """None unless the years as written bear it out: they go the same way, and differ by one at the most."""
    period = moments[0].period
    written = [year_and_part(each.start, period) for each in moments]
    first = written[turns.index(min(turns))][0] - min(turns)
    shifts = {first + turn - year for turn, (year, _) in zip(turns, written, strict=True)}
    way = 1 if (turns[-1], written[-1][1]) > (0, written[0][1]) else -1
    if len(shifts) > 2 or any(way * (later - earlier) < 0 for (earlier, _), (later, _) in pairwise(written)):
        return None
    try:
        return [part_of(first + turn, period, part) for turn, (_, part) in zip(turns, written, strict=True)]
    except ValueError:
        return None


def _continued(moments: Sequence[Moment], is_fiscal: bool) -> list[Moment] | None:
    """The same times with the count carried on wherever it starts again. None if it never does.

    A fiscal year also changes its name where the count runs on, which leaves the rows in order.
    """
    period, is_dated = moments[0].kind
    if is_dated and period not in ("week", "month", "quarter"):
        return None
    if _is_in_order([each.start for each in moments]) and not (is_dated and is_fiscal):
        return None
    numbers = [year_and_part(each.start, period)[1] if is_dated else each.start for each in moments]
    cycle = next((least for least, most in CYCLES.get(period, []) if max(numbers) <= most), None)
    if cycle is None or min(numbers) < 0 or (period == "number" and max(numbers) < cycle):
        return None
    unwrapped, turns = _turns(numbers, cycle)
    if is_dated:
        found = _in_later_years(moments, turns) if _is_in_order(unwrapped) else None
        return found if found and found != list(moments) and len(set(found)) >= len(set(moments)) else None
    if not any(turns) or (not _is_in_order(unwrapped) and _span(unwrapped) >= _span(numbers)):
        return None
    # The earliest keeps its own number, also where the newest row comes first.
    earliest = unwrapped.index(min(unwrapped))
    return [counted(each + numbers[earliest] - unwrapped[earliest], period) for each in unwrapped]


def in_order_of_time(
    moments: Sequence[Moment], column: Column, lines: Sequence[int], picks: Picks
) -> list[Moment] | None:
    """One series' times, in its rows' order, if their count is to be carried on. It asks if in doubt."""
    wrap, continued = picks.wrap, _continued(moments, headings.is_of_fiscal_years(column.name))
    if wrap == "sort" or not continued:
        return None
    starts = [each.start for each in continued]
    if wrap is None and picks.repeats and len(set(continued)) > len(set(moments)):
        return None
    is_even = _is_in_order(starts) and uneven_steps(starts) <= MOST_UNEVEN * len(set(starts))
    if wrap or (is_even and moments[0].period != "number"):
        return continued
    steps = [abs(later.start - earlier.start) for earlier, later in pairwise(moments)]
    place = steps.index(max(steps))
    prompt = say(
        "The times go from {before} to {after}. Does time go on there, as into a new year, or are the rows "
        "out of order?",
        before=quoted(column.cells[lines[place]]),
        after=quoted(column.cells[lines[place + 1]]),
    )
    raise Question(prompt, "wrap", texts(WRAPS))
