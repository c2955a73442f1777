"""The shock experiment for a scenario: where it ends, and what it costs on the way."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from hsdash.model import experiment, shocks
from hsdash.model.experiment import Course, Experiment
from hsdash.model.game import cost_parts
from hsdash.model.parameters import TAU, Parameters
from hsdash.model.state import Array, State, row_of
from hsdash.model.tipping import Equilibrium, branch_in_R0, equilibria, reactive_gamma
from hsdash.solver.lazy import lazy
from hsdash.solver.tipping import Tipping, is_high

# A chart gets these, and the rows on which something changes or peaks.
CHART_ROWS = 300
# Hate is back down once all but this share of its rise has gone for good.
LEFT_OF_RISE = 0.1
# A cure on offer is this much above the least that would do.
CURE_MARGIN = 1.2
# It waits this long after the shock, so that the lock-in is seen first. It is tried for each of these spells.
DAYS_BEFORE_CURE, CURE_DAYS = 200.0, (100.0, 250.0, 500.0)
# Why hate does not return to where it began. With `shock_after_tax`, the tax had ended before the shock came.
Culprit = Literal["shock", "shock_after_tax", "tax", "both"]


class Account(NamedTuple):
    """Means for each day shown, undiscounted, and the highest I on a whole day."""

    I: float
    tax: float
    harm: float
    loss: float
    revenue: float
    peak: float

    @property
    def cost(self) -> float:
        return self.harm + self.loss - self.revenue


@dataclass(frozen=True, eq=False)
class ShockPath:
    """An experiment's path. It begins at `start` and ends on `end`, or on None if it does not settle.

    `ends_high` is whether that end is a trap. `moved` is the share that the shock turned into spreaders.
    Under a rule, `followed_until` is the last day looked at, and `back_on` the day that hate is back down.
    """

    days: Array
    I: Array
    taxes: Array
    start: Equilibrium
    end: Equilibrium | None
    ends_high: bool
    moved: float
    account: Account
    followed_until: float = 0.0
    back_on: float | None = None

    @property
    def returns(self) -> bool:
        return self.end == self.start


class RulePaths(NamedTuple):
    """One shock from one start, with a tax that follows prevalence and with the standing tax alone."""

    rule: ShockPath
    standing: ShockPath


def _account(p: Parameters, course: Course) -> Account:
    days, taxes, I = course.days, course.taxes, course.states.I
    undiscounted = replace(p, r=1.0)
    costs = cost_parts(undiscounted, taxes, reactive_gamma(p, taxes, I), I, course.states.H)
    means = np.trapezoid([I, taxes, costs.harm, costs.loss, -costs.revenue], days) / days[-1]
    mean_I, tax, harm, loss, revenue = means.tolist()
    return Account(mean_I, tax, harm, loss, revenue, float(I[days % 1 == 0].max()))


def _charted(tipping: Tipping, course: Course, start: Equilibrium, end: Equilibrium | None) -> ShockPath:
    days, I = course.days, course.states.I
    changes = np.flatnonzero(np.diff(days) == 0)
    even = np.linspace(0, len(days) - 1, CHART_ROWS).astype(int)
    rows = np.unique([*even, *changes, *(changes + 1), I.argmax()])
    return ShockPath(
        days[rows],
        I[rows],
        course.taxes[rows],
        start,
        end,
        is_high(tipping, end),
        course.moved,
        _account(tipping.p, course),
    )


def _standing(tipping: Tipping, plan: Experiment, start: Equilibrium, calm: State[float]) -> ShockPath:
    p, tau = tipping.p, tipping.tau
    course = experiment.until(experiment.follow(p, tau, calm, replace(plan, gain=0.0)), plan.last_day)
    return _charted(
        tipping, course, start, shocks.destination(p, tau, row_of(course.states, -1), tipping.equilibria)
    )


def _lowest_stable(rests: tuple[Equilibrium, ...]) -> Equilibrium:
    return next((rest for rest in rests if rest.stable), rests[0])


@lru_cache(maxsize=32)
def _without_rule(tipping: Tipping, plan: Experiment) -> ShockPath:
    """Run an experiment from the lowest stable state, with no rule."""
    start = _lowest_stable(tipping.equilibria)
    return _standing(tipping, plan, start, shocks.state_at(tipping.p, tipping.tau, start.I))


def _back_on(courses: list[Course], start: Equilibrium) -> float | None:
    days, I = (np.concatenate(parts) for parts in zip(*((c.days, c.states.I) for c in courses), strict=True))
    high = days[max(LEFT_OF_RISE * (I.max() - start.I), experiment.GONE) < I - start.I]
    return float(np.ceil(high[-1])) if len(high) else None


@lru_cache(maxsize=16)
def _with_rule(tipping: Tipping, plan: Experiment) -> RulePaths:
    """Both start from the lowest state that is stable under the rule, which the standing tax may not hold."""
    p, tau, faced = tipping.p, tipping.tau, experiment.facing_rule(tipping.p, plan.gain)
    rests = equilibria(faced, tau, branch_in_R0(faced, tau))
    start = _lowest_stable(rests)
    calm = shocks.state_at(faced, tau, start.I)
    stretches = experiment.follow(p, tau, calm, plan)
    shown = experiment.until(stretches, plan.last_day)
    end, courses = experiment.settling(p, plan, shown, stretches, rests)
    ran = replace(
        _charted(tipping, shown, start, end),
        followed_until=float(courses[-1].days[-1]),
        back_on=_back_on(courses, start) if end == start else None,
    )
    return RulePaths(ran, _standing(tipping, plan, start, calm))


def _culprit(plan: Experiment, returns: Callable[[Experiment], bool]) -> Culprit | None:
    """Each event is tried without the other. If either would do, it is the one that came first."""
    if plan.tax is None or returns(plan) or not returns(replace(plan, size=0.0, tax=None)):
        return None
    shock_would, tax_would = (
        not returns(each) for each in (replace(plan, tax=None), replace(plan, size=0.0))
    )
    tax_from, tax_until = plan.tax_window
    if tax_would and (not shock_would or tax_from < plan.shock_day):
        return "tax"
    if not shock_would:
        return "both"
    return "shock_after_tax" if tax_until <= plan.shock_day else "shock"


@dataclass(frozen=True, eq=False)
class Shock:
    """One experiment on one scenario. Each of its paths is followed only if it is read."""

    tipping: Tipping
    plan: Experiment

    @lazy
    def path(self) -> ShockPath:
        """With the plan's temporary tax, if it has one, and without its rule."""
        return _without_rule(self.tipping, self.plan)

    @lazy
    def unaided(self) -> ShockPath:
        """Without the temporary tax too."""
        return _without_rule(self.tipping, replace(self.plan, tax=None))

    @lazy
    def under_rule(self) -> RulePaths:
        return _with_rule(self.tipping, self.plan)

    @lazy
    def culprit(self) -> Culprit | None:
        """On the `path`. None unless there is a temporary tax, and hate leaves a state that it would keep."""
        return _culprit(self.plan, lambda plan: _without_rule(self.tipping, plan).returns)

    @lazy
    def culprit_under_rule(self) -> Culprit | None:
        return _culprit(self.plan, lambda plan: _with_rule(self.tipping, plan).rule.returns)

    @property
    def curing_tax(self) -> float | None:
        """A little above the cure tax, and round in the reader's units."""
        if (least := self.tipping.cure_tax) is None:
            return None
        scale = self.tipping.units.tax or 1
        return min(float(f"{CURE_MARGIN * least * scale:.2g}") / scale, TAU.high)

    @lazy
    def cure(self) -> Experiment | None:
        """The plan with a temporary tax that comes after its shock, and is seen to bring hate back down."""
        plan, tax = self.plan, self.curing_tax
        if tax is None or self.path.returns or self.unaided.returns or not self.path.start.stable:
            return None
        start = plan.tax_start if plan.tax_start > plan.day else round(plan.day + DAYS_BEFORE_CURE)
        spells = [plan.tax_days, *(days for days in CURE_DAYS if days > plan.tax_days)]
        tried = (replace(plan, tax=tax, tax_start=start, tax_days=days) for days in spells)
        return next((each for each in tried if _without_rule(self.tipping, each).returns), None)
