"""The model fitted to a series, and that fit as a scenario. A series is never cached."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from hsdash.errors import InputError
from hsdash.language.phrases import say
from hsdash.model.fitting.curve import Problem, held_rates
from hsdash.model.fitting.search import Trial
from hsdash.model.fitting.steps import STEPS, next_trials
from hsdash.model.fitting.trust import Assessment, Estimate
from hsdash.model.state import Array
from hsdash.scenario.answers import with_sources
from hsdash.scenario.case import Origin, Source
from hsdash.scenario.scenario import Scenario
from hsdash.series.series import Series
from hsdash.solver.match import match_level

FITTED = ("beta0", "gamma_r", "background")
LEAST_POINTS, MOST_POINTS = 8, 10_000
LEAST_DAYS, MOST_DAYS = 0.1, 100_000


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


def _spread(found: Estimate) -> float:
    """The longer arm of its interval, as a share of the estimate."""
    assert found.low is not None and found.high is not None  # it is determined
    longer = max(found.high / found.estimate - 1, 1 - found.low / found.estimate)
    return min(float(f"{longer:.2g}"), 1.0)


@dataclass(frozen=True, eq=False)
class Fit:
    series: Series
    scenario: Scenario
    trials: Sequence[Trial]

    @cached_property
    def assessment(self) -> Assessment:
        return Assessment(problem_of(self.series, self.scenario), self.trials)

    @property
    def quality(self) -> Literal["good", "poor"]:
        return "poor" if self.assessment.flaw else "good"

    @cached_property
    def R0(self) -> Estimate:
        return self.assessment.estimate("R0")

    @cached_property
    def gamma_r(self) -> Estimate:
        return self.assessment.estimate("gamma_r")

    @property
    def is_determined(self) -> bool:
        return self.R0.verdict == self.gamma_r.verdict == "determined"

    def curve(self, days: Array) -> Array:
        """In the series' own unit. The days count from its first point, and start at 0."""
        problem, guess = self.assessment.problem, self.assessment.best.guess
        return np.nan_to_num(
            problem.scale(problem.prevalence(guess, problem.days)) * problem.prevalence(guess, days)
        )

    @cached_property
    def as_scenario(self) -> Scenario | None:
        """None unless both rates are determined, and some contagion gives the untaxed platform that R₀."""
        if not self.is_determined:
            return None
        gamma_r, background = (
            float(f"{rate:.4g}") for rate in (self.gamma_r.estimate, self.assessment.background)
        )
        moderated = self.scenario.as_conserving().changed({"gamma_r": gamma_r, "background": background})
        found = match_level(moderated, self.R0.estimate, "beta0", "R0")
        if found.miss:
            return None
        beta0 = found.nearest.value
        origin: Origin = "simulated" if self.series.is_simulated else "fitted"
        sources = [
            Source("beta0", origin, beta0, _spread(self.R0)),
            Source("gamma_r", origin, gamma_r, _spread(self.gamma_r)),
            *([Source("background", origin, background)] if background else []),
        ]
        return with_sources(moderated.changed({"beta0": beta0}), *sources)


def fit_series(series: Series, scenario: Scenario, seed: int = 0) -> Fit:
    *_, trials = steps_of(problem_of(series, scenario), seed)
    return Fit(series, scenario, trials)
