"""A time against the other times: one that lies alone and far off is a slip, such as 2042 for 2024."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from statistics import mode

from hsdash.series.contest import STRAYS
from hsdash.series.periods import usual_step

# Fewer times than this have no usual spacing.
LEAST_TIMES = 6
# A gap is wide at this many times the widest among the rest. Less will do for a row that is out of order.
WIDE, WIDE_OUT_OF_ORDER = 10, 3
# A wide gap is a mere pause, unless the rest fit into it this often, or a wrong year explains it.
SPANS, NEARLY_A_YEAR = 3, 300
# More times than this, close together, are a stretch of the series.
MOST_TOGETHER = 2


def _break_the_order(suspects: Sequence[float], rows: Sequence[float]) -> bool:
    """Whether they stand amid rows that are otherwise sorted, either way round."""
    odd = set(suspects)
    rest = [time for time in dict.fromkeys(rows) if time not in odd]
    rises = sum(later > earlier for earlier, later in pairwise(rest))
    is_sorted = min(rises, len(rest) - 1 - rises) <= STRAYS * len(rest)
    return is_sorted and not {rows[0], rows[-1]} & odd


def _beyond(
    core: list[float], outwards: Sequence[float], rows: Sequence[float], is_dated: bool
) -> list[float]:
    """Of the times on one side of the `core`, nearest first, those past a gap that is too wide."""
    widest, low, high = max(later - earlier for earlier, later in pairwise(core)), core[0], core[-1]
    is_within_years = is_dated and usual_step(core) < NEARLY_A_YEAR
    for place, time in enumerate(outwards):
        gap = max(time - high, low - time)
        if gap > WIDE_OUT_OF_ORDER * widest:
            rest = list(outwards[place:])
            is_lone = len(rest) <= MOST_TOGETHER or usual_step(rest) > WIDE_OUT_OF_ORDER * widest
            is_future = is_dated and high <= date.today().toordinal() < time
            is_far = gap > SPANS * (high - low) or (is_within_years and gap >= NEARLY_A_YEAR)
            if (is_lone and (is_future or (is_far and gap > WIDE * widest))) or _break_the_order(rest, rows):
                return rest
        widest, low, high = max(widest, gap), min(low, time), max(high, time)
    return []


def far_times(rows: Sequence[float], is_dated: bool, are_incidents: bool) -> set[float]:
    """`rows` has each row's time, in the file's order."""
    counts, times, found = Counter(rows), sorted(set(rows)), set[float]()
    if len(times) < LEAST_TIMES:
        return found
    edge = max(min(MOST_TOGETHER, len(times) // 5), int(STRAYS * len(times)))
    for outwards in (times[edge - 1 :: -1], times[-edge:]):
        found.update(_beyond(times[edge:-edge], outwards, rows, is_dated))
    # A time that a long table has for several of its series was not mistyped.
    is_long = not are_incidents and mode(counts.values()) > 1
    return {time for time in found if not is_long or counts[time] == 1}
