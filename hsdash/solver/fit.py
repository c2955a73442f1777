"""The model fitted to a series, and that fit as a scenario. A series is never cached."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from hsdash.errors import InputError
from hsdash.language.phrases import say
from hsdash.model import beyond
from hsdash.model.fitting.curve import LEAST_POINTS, Problem, held_rates
from hsdash.model.fitting.jump import largest_jump
from hsdash.model.fitting.limits import is_fastest
from hsdash.model.fitting.search import Trial
from hsdash.model.fitting.steps import STEPS, next_trials
from hsdash.model.fitting.stories import Story
from hsdash.model.fitting.trust import Assessment, Estimate, Flaw
from hsdash.model.state import Array
from hsdash.scenario.answers import with_sources
from hsdash.scenario.case import Origin, Source
from hsdash.scenario.scenario import Scenario
from hsdash.series.series import Series
from hsdash.solver.credits import with_fit_credited
from hsdash.solver.lazy import PickledLean, lazy
from hsdash.solver.match import match_level
from hsdash.solver.todays_figures import TodaysFigures

FITTED = ("beta0", "gamma_r", "background")
MOST_POINTS = 10_000
LEAST_DAYS, MOST_DAYS = 0.1, 100_000
# The curve is taken at this many even times and, for a series of few points, at each of those too.
CURVE_POINTS, FEW_POINTS = 300, 150


def check_fittable(series: Series) -> None:
    count, lowest = len(series.times), int(series.values.argmin())
    if count < LEAST_POINTS:
        raise InputError(
            say(
                "A fit needs at least {least_points} points, and this series has {count}.",
                least_points=LEAST_POINTS,
                count=count,
            ),
            "from",
        )
    if count > MOST_POINTS:
        raise InputError(
            say(
                "A fit takes at most {most_points:,} points, and this series has {count:,}. Pick a window.",
                most_points=MOST_POINTS,
                count=count,
            ),
            "from",
        )
    if not LEAST_DAYS <= series.days[-1] <= MOST_DAYS:
        raise InputError(
            say(
                "A fit needs a series that lasts from {least_days} to {most_days:,} days, and this one "
                "lasts {days:,.6g}.",
                least_days=LEAST_DAYS,
                most_days=MOST_DAYS,
                days=series.days[-1],
            ),
            "time",
        )
    if series.values[lowest] < 0:
        when = series.text_of(series.times[lowest])
        raise InputError(
            say("The value for {when} is below 0, which no level of hate can be.", when=when), "value"
        )


def problem_of(series: Series, scenario: Scenario) -> Problem:
    check_fittable(series)
    return Problem(held_rates(scenario.parameters), series.days, series.values, series.is_index)


def steps_of(problem: Problem, seed: int) -> Iterator[list[Trial]]:
    """The trials so far, after each step."""
    trials: list[Trial] = []
    for step in range(STEPS):
        yield (trials := trials + next_trials(problem, seed, step, trials))


def window_around_jump(series: Series) -> tuple[str, str] | None:
    """Its ends, if a jump stands out and lasts long enough to be fitted."""
    found = largest_jump(series.days, series.values)
    if found is None or np.ptp(series.days[found]) <= LEAST_DAYS:
        return None
    times = series.times[found]
    return series.text_of(times[0]), series.text_of(times[-1])


def _source(name: str, origin: Origin, value: float, estimate: Estimate) -> Source:
    """With each arm of the interval, as a share of the estimate."""
    assert estimate.estimate and estimate.low is not None and estimate.high is not None  # it is determined
    below, above = (float(f"{abs(end / estimate.estimate - 1):.2g}") for end in (estimate.low, estimate.high))
    return Source(name, origin, value, min(max(below, above), 1.0), below, above)


class FittedCurve(NamedTuple):
    """`days` count from the series' first point. `band` is a 95% prediction band, and a poor fit has none."""

    days: Array
    values: Array
    band: tuple[Array, Array] | None


@dataclass(frozen=True, eq=False)
class Fit(PickledLean):
    """`trials` are all that the search made. Curves and gaps are in the series' own unit."""

    series: Series
    scenario: Scenario
    trials: Sequence[Trial]

    @lazy
    def assessment(self) -> Assessment:
        return Assessment(problem_of(self.series, self.scenario), self.trials)

    @property
    def quality(self) -> Literal["good", "poor"]:
        return "poor" if self.flaw else "good"

    @lazy
    def R0(self) -> Estimate:
        return self.assessment.estimate("R0")

    @lazy
    def gamma_r(self) -> Estimate:
        return self.assessment.estimate("gamma_r")

    @property
    def is_determined(self) -> bool:
        return self.R0.verdict == self.gamma_r.verdict == "determined"

    @property
    def flaw(self) -> Flaw | None:
        return self.assessment.flaw

    @property
    def is_flat(self) -> bool:
        return self.assessment.is_flat

    @property
    def is_widened(self) -> bool:
        """Whether the intervals were widened for residuals that follow one another."""
        return self.assessment.is_widened

    @property
    def has_intervals(self) -> bool:
        return self.assessment.has_intervals

    @property
    def is_short(self) -> bool:
        return self.assessment.is_short

    @property
    def plainer(self) -> Story | None:
        return self.assessment.plainer

    @property
    def is_too_fast(self) -> bool:
        """Whether the search ended at the highest gamma_r, with the series unexplained."""
        return not self.has_intervals and not self.is_flat and is_fastest(self.assessment.best.guess)

    @property
    def spreading_days(self) -> float | None:
        """How long a spreader lasts, with any rival and superspreaders."""
        if self.gamma_r.estimate is None:
            return None
        p = replace(self.assessment.problem.p, gamma_r=self.gamma_r.estimate)
        return beyond.mean_duration(p, beyond.mix(p, 0.0))

    @lazy
    def window(self) -> tuple[str, str] | None:
        """The ends of one to try next, if the model explains nothing here and a jump stands out."""
        return None if self.has_intervals else window_around_jump(self.series)

    @lazy
    def today(self) -> TodaysFigures:
        return TodaysFigures(self.series, self.scenario, self.R0.high, self.gamma_r.low)

    @lazy
    def _at_points(self) -> Array:
        return self.assessment.problem.prevalence(self.assessment.best.guess, self.series.days)

    def _in_own_unit(self, prevalence: Array) -> Array:
        return np.nan_to_num(self.assessment.problem.scale(self._at_points) * prevalence)

    @lazy
    def curve(self) -> FittedCurve:
        days = np.linspace(0, self.series.days[-1], CURVE_POINTS)
        if len(self.series.days) <= FEW_POINTS:
            days = np.union1d(days, self.series.days)
        values = self._in_own_unit(self.assessment.problem.prevalence(self.assessment.best.guess, days))
        return FittedCurve(days, values, None if self.flaw else self.assessment.prediction_band(values))

    @lazy
    def gaps(self) -> Array:
        """Each point less the curve."""
        return self.series.values - self._in_own_unit(self._at_points)

    @lazy
    def as_scenario(self) -> Scenario | None:
        """None unless both rates are determined, and some contagion gives the untaxed platform that R₀."""
        if not (self.is_determined and self.R0.estimate and self.gamma_r.estimate):
            return None
        gamma_r, background = (
            float(f"{rate:.4g}") for rate in (self.gamma_r.estimate, self.assessment.background)
        )
        # The fit sets rates that would otherwise follow from today's figures, and so takes their place.
        moderated = (
            with_sources(self.scenario, dropped="today_outside")
            .as_conserving()
            .without_today()
            .changed({"gamma_r": gamma_r, "background": background})
        )
        match = match_level(moderated, self.R0.estimate, "beta0", "R0")
        if match.miss:
            return None
        beta0, correlation = match.nearest.value, round(self.assessment.correlation, 2) + 0.0
        origin: Origin = "simulated" if self.series.is_simulated else "fitted"
        sources = [
            _source("beta0", origin, beta0, self.R0)._replace(correlation=correlation),
            _source("gamma_r", origin, gamma_r, self.gamma_r),
            *([Source("background", origin, background)] if background else []),
        ]
        used = with_sources(moderated.changed({"beta0": beta0}), *sources)
        return with_fit_credited(used, self.series, FITTED)


def fit_series(series: Series, scenario: Scenario, seed: int = 0) -> Fit:
    *_, trials = steps_of(problem_of(series, scenario), seed)
    return Fit(series, scenario, trials)
