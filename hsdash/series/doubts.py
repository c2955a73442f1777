"""What a series' own values put in doubt: that they are a level, and that their last period is whole."""

import math
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from hsdash.errors import Question, quoted
from hsdash.language.phrases import Phrase, say, texts
from hsdash.model.fitting.curve import LEAST_POINTS
from hsdash.series import headings
from hsdash.series.periods import usual_step
from hsdash.series.series import Series
from hsdash.series.table import Column

RUNNING = {"yes": Phrase("Yes: use its rises (yes)"), "no": Phrase("No: use it as it is (no)")}
# Fewer points than this can rise throughout by chance.
LEAST_TELLING = 6
# A last point is suspect below this share of where the two before it were heading.
FAR_BELOW = 0.6
# A count can fall short of that by this many of its standard deviations, by chance alone.
BY_CHANCE = 3


def never_falls(counts: Sequence[float]) -> bool:
    """Whether these are whole, and rise at most of their steps, as a running total of counts does."""
    steps = [round(later - earlier, 6) for earlier, later in pairwise(counts)]
    if len(counts) < LEAST_TELLING or not all(float(step).is_integer() for step in steps):
        return False
    return min(steps) >= 0 and 2 * sum(step > 0 for step in steps) > len(steps)


def ask_if_running(column: Column, counts: Sequence[float]) -> None:
    """Only if the heading says so too. Any level can rise for a while, so that alone gets a note."""
    heading = column.heading
    if headings.is_of_a_running_total(heading) or (headings.is_of_a_total(heading) and never_falls(counts)):
        prompt = say(
            "{name} looks like a running total, which cannot be fitted as a level. Is it one?",
            name=quoted(column.name),
        )
        raise Question(prompt, "running", texts(RUNNING))


def _ends_on_a_cliff(values: Sequence[float]) -> bool:
    """Whether the last fall is the steepest of all, and far more than the trend."""
    if len(values) < LEAST_TELLING or min(values[-3:-1]) <= 0:
        return False
    earlier, before, last = values[-3:]
    steepest = min(later / former for former, later in pairwise(values[:-1]) if former > 0)
    expected = before * min(before / earlier, 1)
    is_by_chance = float(last).is_integer() and expected - last < BY_CHANCE * math.sqrt(expected)
    return last / before < steepest and last < FAR_BELOW * expected and not (last and is_by_chance)


def unfinished_note(series: Series) -> str | None:
    if len(series.times) < 2:
        return None
    last, step = float(series.times[-1]), usual_step(series.times.tolist())
    is_under_way = series.is_dated and last <= date.today().toordinal() < last + step
    if not is_under_way and not _ends_on_a_cliff(series.values.tolist()):
        return None
    if len(series.times) == LEAST_POINTS:  # without it, there would be too few to fit
        return say("The last point, {last}, may be of an incomplete period.", last=series.text_of(last))
    return say(
        "The last point, {last}, may be of an incomplete period. If so, end the window at {before}.",
        last=series.text_of(last),
        before=series.text_of(series.times[-2]),
    )
