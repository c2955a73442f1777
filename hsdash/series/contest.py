"""Each notation, tried on a whole column of times and held against its heading. One must clearly win."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from hsdash.series.notations import Notation
from hsdash.series.periods import DAYS_IN, Moment, Period, are_alike, uneven_steps, usual_step

# Up to this share of the cells can be slips or footnotes, which count against no reading.
STRAYS = 0.1
# A heading's word for a period does not vouch for a count as large as this, which is likelier a packed date.
LARGE_COUNT = 10_000


@dataclass(frozen=True, eq=False)
class Candidate:
    """`moments` is by each text that it reads. Of stacked periods it is judged by the `picked` one."""

    notation: Notation
    moments: Mapping[str, Moment]
    picked: Period | None

    @cached_property
    def kinds(self) -> Counter[tuple[Period, bool]]:
        return Counter(each.kind for each in self.moments.values())

    @cached_property
    def kind(self) -> tuple[Period, bool]:
        """Some files stack years, quarters and months. The kind with the most times is the finest."""
        return max(self.kinds, key=lambda kind: (kind[0] == self.picked, self.kinds[kind]))

    @property
    def period(self) -> Period:
        return self.kind[0]

    @property
    def is_dated(self) -> bool:
        return self.kind[1]

    @cached_property
    def starts(self) -> dict[str, float]:
        kind = self.kind
        return {text: each.start for text, each in self.moments.items() if each.kind == kind}

    @cached_property
    def reach(self) -> float:
        """How many cells it explains. Any stray number passes for a count, so one out of step is left out."""
        cells = len(self.starts)
        if not self.notation.is_plain:
            return cells
        return cells - min(uneven_steps(self.starts.values()), STRAYS * cells)

    @cached_property
    def _step_in_days(self) -> float:
        return usual_step(self.starts.values()) * (1 if self.is_dated else DAYS_IN[self.period])

    @property
    def is_dense(self) -> bool:
        """Whether one period follows another, with none left out."""
        return self.period != "number" and are_alike(self._step_in_days, DAYS_IN[self.period])

    def suits(self, named: Period | None) -> bool:
        if not self.is_dated:
            return self.period == named and max(self.starts.values()) < LARGE_COUNT
        is_as_spaced = (
            named is not None and self.period == "day" and are_alike(self._step_in_days, DAYS_IN[named])
        )
        return self.period == named or is_as_spaced

    def unevenness(self, texts: Collection[str]) -> int:
        return uneven_steps(self.starts[text] for text in texts)


def _leads(one: Candidate, other: Candidate, named: Period | None) -> bool:
    """Whether it does better in any way: by the heading, by the cells that it reads, or by their spacing."""
    shared = one.starts.keys() & other.starts.keys()
    return (
        one.suits(named) > other.suits(named)
        or one.reach > other.reach
        or one.unevenness(shared) < other.unevenness(shared)
    )


def plausible(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Those that read at least half as much as the best. Of any that give the same times, the first."""
    most, found = max(each.reach for each in candidates), list[Candidate]()
    for each in candidates:
        if 2 * each.reach >= most and not any((each.kind, each.starts) == (o.kind, o.starts) for o in found):
            found.append(each)
    return found


def _is_in_doubt(first: Candidate, tied: Sequence[Candidate], field: Sequence[Candidate]) -> bool:
    """Whether a winner has nothing but spacing or custom for it, where those can mislead."""
    if first.notation.is_plain:  # 10.2009 and 11.2009 are evenly spaced as numbers too
        return any(each.is_dated and len(each.starts) >= len(first.starts) for each in field)
    # No custom says whether 200612 is a week of 2006 or a day of 2020.
    is_week_or_day = first.period == "week" and any(
        each.kind == ("day", True) and each.is_dense for each in tied
    )
    return first.notation.is_rare or is_week_or_day


def winners(candidates: Sequence[Candidate], named: Period | None) -> list[Candidate]:
    """The one that clearly wins, or else those to ask between. The `candidates` come in order of custom."""
    most = max(each.reach for each in candidates)
    vouched = [each for each in candidates if each.suits(named) and each.reach >= (1 - STRAYS) * most]
    field = [each for each in vouched if each.is_dated] or vouched or list(candidates)
    leads = {(one, other): _leads(one, other, named) for one in field for other in field}
    unbeaten = [one for one in field if not any(leads[other, one] > leads[one, other] for other in field)]
    if not unbeaten or any(leads[one, other] for one in unbeaten for other in unbeaten):
        return unbeaten or field
    first = max(unbeaten, key=lambda each: each.is_dense)
    return field if not vouched and _is_in_doubt(first, unbeaten, field) else [first]
