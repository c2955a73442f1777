"""A total against its count, and against the other rows' totals."""

from collections.abc import Mapping
from statistics import median

from hsdash.series.contest import STRAYS

# By line, in order of time: a count, and its total.
Pairs = Mapping[int, tuple[float, float]]
# Fewer rows than this cannot outvote one.
LEAST_ROWS = 4
# Numbers are of one scale within this factor. One that is off by the larger has lost or gained a digit.
ONE_SCALE, A_DIGIT = 2, 8


def _is_near(number: float, usual: float, factor: float) -> bool:
    return usual / factor <= number <= usual * factor


def are_few(count: int, rows: int) -> bool:
    return rows >= LEAST_ROWS and count <= max(1, STRAYS * rows)


def exceeded(pairs: Pairs) -> list[int]:
    """The lines whose total is below its count."""
    return [line for line, (count, total) in pairs.items() if 0 < total < count]


def _sudden(pairs: Pairs) -> list[int]:
    """Those lines, if they are few and each leaps from its neighbours. A ratio can also climb past 1."""
    over = exceeded(pairs)
    if not over or not are_few(len(over), len(pairs)):
        return []
    ratios = {line: count / total for line, (count, total) in pairs.items() if total > 0}
    lines, reach = list(ratios), len(over)
    for place, line in enumerate(lines):
        if ratios[line] > 1:
            around = (ratios[each] for each in lines[max(place - reach, 0) : place + reach + 1])
            if ratios[line] < ONE_SCALE * max((each for each in around if each <= 1), default=1):
                return []
    return over


def _off_scale(pairs: Pairs) -> list[int]:
    """Among steady totals, those that are far off while their count is as usual."""
    count, total = (median(each) for each in zip(*pairs.values(), strict=True))
    unsteady = {line: pair for line, pair in pairs.items() if not _is_near(pair[1], total, ONE_SCALE)}
    if not are_few(len(unsteady), len(pairs)):
        return []
    return [
        line
        for line, (part, whole) in unsteady.items()
        if whole > 0 and part > 0 and not _is_near(whole, total, A_DIGIT) and _is_near(part, count, ONE_SCALE)
    ]


def slips(pairs: Pairs) -> list[int]:
    """The few lines whose total cannot be their count's."""
    return sorted({*_sudden(pairs), *_off_scale(pairs)}) if pairs else []


def are_shares(pairs: Pairs) -> bool:
    """Whether these are whole counts out of their totals, but for a few slips."""
    broken = sum(not count.is_integer() for count, _ in pairs.values())
    are_whole = not broken or are_few(broken, len(pairs))
    return bool(pairs) and are_whole and (not exceeded(pairs) or bool(_sudden(pairs)))
