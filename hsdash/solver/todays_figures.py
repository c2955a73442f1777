"""What a series says of today even where it determines no rate: its recent level, and a bound."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from scipy.stats import trim_mean

from hsdash.model.parameters import INPUTS
from hsdash.model.today import Flaw
from hsdash.scenario.answers import with_sources
from hsdash.scenario.case import Origin, Source
from hsdash.scenario.scenario import Scenario
from hsdash.series.series import Series
from hsdash.solver.credits import with_today_credited
from hsdash.solver.games import inputs_in_effect
from hsdash.solver.lazy import PickledLean, lazy
from hsdash.solver.solution import Impossible

# The recent points are those of this many days, but at least three, and at most a quarter of the series.
RECENT_DAYS, LEAST_RECENT, MOST_RECENT_SHARE = 28, 3, 0.25
# This share of them is trimmed from either end, so that a passing jump does not set the level.
TRIMMED = 0.25
# A level that differs by this factor from that of as many points before it is not at rest.
STILL_MOVING = 1.3


class RecentLevel(NamedTuple):
    """The trimmed mean of the last `points`, the first of which is at the time `since`."""

    level: float
    points: int
    since: float
    is_moving: bool


def recent_level(series: Series) -> RecentLevel | None:
    """None for an index, which has no level."""
    if series.is_index:
        return None
    count = len(series.values)
    within = int((series.days > series.days[-1] - RECENT_DAYS).sum())
    points = min(max(min(within, int(MOST_RECENT_SHARE * count)), LEAST_RECENT), count)
    level, earlier = float(trim_mean(series.values[-points:], TRIMMED)), series.values[-2 * points : -points]
    before = float(trim_mean(earlier, TRIMMED)) if len(earlier) else level
    is_moving = max(level, before) > STILL_MOVING * min(level, before)
    return RecentLevel(float(f"{level:.3g}"), points, float(series.times[-points]), is_moving)


def _why_impossible(scenario: Scenario) -> Impossible | None:
    found = inputs_in_effect("conserving", scenario.parameters)
    return Impossible(scenario, found) if isinstance(found, Flaw) else None


@dataclass(frozen=True, eq=False)
class TodaysFigures(PickledLean):
    """`highest_R0` and `lowest_gamma_r` are ends of a fit's intervals, if there is a fit and it has them."""

    series: Series
    scenario: Scenario
    highest_R0: float | None = None
    lowest_gamma_r: float | None = None

    @lazy
    def recent(self) -> RecentLevel | None:
        return recent_level(self.series)

    @property
    def is_level_in_range(self) -> bool:
        low, high = INPUTS["today_level"].allowed
        return self.recent is not None and low <= self.recent.level <= high

    @property
    def is_level_usable(self) -> bool:
        return self.is_level_in_range and not self.impossible

    @property
    def least_outside(self) -> float | None:
        """At rest 1 − o ≤ R₀, so R₀ ≤ u < 1 gives o ≥ 1 − u. It is rounded down to a whole percent."""
        if self.highest_R0 is None or self.series.is_simulated:
            return None
        least = min(math.floor(100 * (1 - self.highest_R0)) / 100, INPUTS["today_outside"].high)
        return least if least > 0 else None

    @property
    def most_cut(self) -> float | None:
        """With no contagion at all, the hate from outside would still be there."""
        return round(1 - self.least_outside, 2) if self.least_outside else None

    @property
    def _level(self) -> Source | None:
        """Only once the user has said what the shares are of."""
        if self.recent is None or self.series.shares_of is None or not self.is_level_usable:
            return None
        origin: Origin = "simulated" if self.series.is_simulated else self.series.shares_of
        return Source("today_level", origin, self.recent.level)

    @property
    def sets_level(self) -> bool:
        return self._level is not None

    @lazy
    def as_scenario(self) -> Scenario | None:
        """None if the series sets nothing, or nothing that the model can have."""
        found = self._starting_from(self._level)
        return found if found and not _why_impossible(found) else None

    def _starting_from(self, level: Source | None) -> Scenario | None:
        """A share from outside that is within the bound is left as it is."""
        least, scenario = self.least_outside, self.scenario.as_conserving()
        if level is None and least is None:
            return None
        is_new_level = level is not None and scenario.parameters.today_level != level.value
        if (bound := scenario.least_outside) and (is_new_level or least):
            # The bound was another series' or another window's, and so is a share that it set.
            was_set = scenario.parameters.today_outside == bound
            scenario = with_sources(scenario, dropped="today_outside")
            scenario = scenario.changed({"today_outside": None} if was_set else {})
        if level:
            scenario = with_sources(scenario.changed({"today_level": level.value}), level)
        if least:
            is_below = scenario.parameters.value("today_outside") < least
            scenario = scenario.changed({"today_outside": least} if is_below else {})
            scenario = with_sources(scenario, Source("today_outside", "at_least", least))
        since = self.recent.since if level and self.recent else None
        return with_today_credited(scenario, self.series, since, least is not None)

    @lazy
    def impossible(self) -> Impossible | None:
        """Why the model cannot have the recent level with the scenario's other inputs."""
        level = Source("today_level", "people", self.recent.level) if self.recent else None
        found = self._starting_from(level) if self.is_level_in_range else None
        return _why_impossible(found) if found else None
