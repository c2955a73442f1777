"""The shock experiment: a viral event, a temporary tax, and a tax that follows prevalence.

τ(t) = tau + gain·(mean I over the last period of `review` days; in the first, I on day 0)
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from hsdash.model.parameters import Parameters
from hsdash.model.shocks import reactive_path, shocked
from hsdash.model.state import Array, State, by_group, joined, row_of
from hsdash.model.tipping import Equilibrium

# Events are timed to a tenth of a second. No integrator can step from 3.3 to 1.1 + 2.2.
DAY_DECIMALS = 6
# Enough for the trapezoid rule's means over a shock's sharp peak.
ROWS_A_DAY = 4
# The days shown are enough to see where hate goes after the last event.
LEAST_DAYS, DAYS_AFTER_SHOCK, DAYS_AFTER_TAX = 600.0, 400, 200
# A spell is long enough to hold a slow wave, or one that the reviews make.
LEAST_SPELL, SPELL_REVIEWS = 200.0, 4.0
# Past the days shown, a path under a rule is followed until it settles, or for this long.
MOST_DAYS, MOST_REVIEWS = 10_000, 1500
# A path has settled once it stays this close to a rest point, as a share of it, or below the second figure.
SETTLED_WITHIN, GONE = 0.02, 1e-6


@dataclass(frozen=True)
class Experiment:
    """A shock of `size` on `day`, and perhaps a temporary tax in place of the standing one.

    A `gain` adds to either tax. It is reviewed every `review` days, or continuously if that is 0.
    """

    size: float
    day: float
    tax: float | None = None
    tax_start: float = 0.0
    tax_days: float = 0.0
    gain: float = 0.0
    review: int = 0

    @property
    def shock_day(self) -> float:
        return round(self.day, DAY_DECIMALS)

    @property
    def tax_window(self) -> tuple[float, float]:
        """The days on which the temporary tax begins and ends. Both are 0 if there is none."""
        if self.tax is None:
            return 0.0, 0.0
        return round(self.tax_start, DAY_DECIMALS), round(self.tax_start + self.tax_days, DAY_DECIMALS)

    @property
    def last_day(self) -> float:
        return max(LEAST_DAYS, self.shock_day + DAYS_AFTER_SHOCK, self.tax_window[1] + DAYS_AFTER_TAX)

    def next_review(self, day: float) -> float:
        """The first after this day. Infinite if there is no rule, or if it is continuous."""
        return (day // self.review + 1) * self.review if self.gain and self.review else math.inf


@dataclass(frozen=True, eq=False)
class Course:
    """An experiment, or a stretch of one. A day on which something changes appears twice: before and after.

    `moved` is the share that the shock turned into spreaders.
    """

    days: Array
    states: State[Array]
    taxes: Array
    moved: float = 0.0


def facing_rule(p: Parameters, gain: float) -> Parameters:
    """To the platform, a tax that follows prevalence at once is the same as earning less from it."""
    return replace(p, a=max(p.a - gain, 0.0))


def _grid(first: float, last: float) -> Array:
    inner = np.arange(math.floor(first * ROWS_A_DAY) + 1, math.ceil(last * ROWS_A_DAY)) / ROWS_A_DAY
    return np.concatenate([[first], inner, [last]])


def _spell(p: Parameters, plan: Experiment) -> float:
    """The days for which a path must stay on a rest point. Immunity fades over 1/delta, which sets a wave."""
    return max(LEAST_SPELL, 2 / p.delta, SPELL_REVIEWS * plan.review)


def follow(p: Parameters, tau: float, start: State[float], plan: Experiment) -> Iterator[Course]:
    """One stretch after another, without end. One of them ends on the plan's last day."""
    (tax_from, tax_until), state = plan.tax_window, start
    events = (plan.shock_day, tax_from, tax_until, plan.last_day)
    at_once = 0.0 if plan.review else plan.gain
    day, reviewed_level, since_review = 0.0, start.I, 0.0
    yield Course(np.zeros(1), by_group(np.array([start])), np.array([tau + plan.gain * start.I]))
    while True:
        moved = 0.0
        if day == plan.shock_day:
            moved, state = min(plan.size, state.S + state.V), shocked(state, plan.size)
        coming = min((event for event in events if event > day), default=day + _spell(p, plan))
        days = _grid(day, min(coming, review_day := plan.next_review(day)))
        tax = plan.tax if plan.tax is not None and tax_from <= day < tax_until else tau
        tax += (plan.gain - at_once) * reviewed_level
        states = reactive_path(facing_rule(p, at_once) if at_once else p, tax, state, days)
        yield Course(days, states, tax + at_once * states.I, moved)
        day, state = float(days[-1]), row_of(states, -1)
        since_review += float(np.trapezoid(states.I, days))
        if day == review_day:
            reviewed_level, since_review = since_review / plan.review, 0.0


def until(stretches: Iterator[Course], day: float) -> Course:
    """The next stretches as one course, up to the first that reaches this day."""
    taken = [next(stretches)]
    while taken[-1].days[-1] < day:
        taken.append(next(stretches))
    return Course(
        np.concatenate([each.days for each in taken]),
        joined(each.states for each in taken),
        np.concatenate([each.taxes for each in taken]),
        sum(each.moved for each in taken),
    )


def _stays_on(rest: Equilibrium, I: Array) -> bool:
    if rest.I:
        return bool(np.abs(I / rest.I - 1).max() < SETTLED_WITHIN)
    return rest.stable and I.max() < GONE  # beside an unstable one, hate only lies dormant


def settling(
    p: Parameters, plan: Experiment, shown: Course, stretches: Iterator[Course], rests: Sequence[Equilibrium]
) -> tuple[Equilibrium | None, list[Course]]:
    """The rest point that a path under a rule settles on, if it does, and the whole path until then.

    Eigenvalues cannot tell this, since a review's delay can unsettle a stable point.
    """
    spell, courses = _spell(p, plan), [shown]
    last_day = min(MOST_DAYS, MOST_REVIEWS * (plan.review or MOST_DAYS))
    while True:
        days, I = courses[-1].days, courses[-1].states.I
        rest = next((rest for rest in rests if _stays_on(rest, I[days >= days[-1] - spell])), None)
        if rest or days[-1] >= last_day:
            return rest, courses
        courses.append(until(stretches, days[-1] + spell))
