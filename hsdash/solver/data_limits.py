"""What data say beyond the inputs' values, and draws that keep to it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hsdash.model import beyond, sampling
from hsdash.model.game import Game
from hsdash.model.parameters import Parameters, Span
from hsdash.model.state import Array
from hsdash.scenario.case import Arms as Arms  # older pickles look for it here
from hsdash.scenario.case import Source
from hsdash.scenario.scenario import Scenario
from hsdash.solver.claims import fitted_intervals
from hsdash.solver.games import conserving_game, conserving_game_near

# The search for a contagion ends within this share of it. A larger miss in R₀ than the second is a jump.
CONTAGION_PRECISION, R0_PRECISION = 1e-4, 2e-3


class JointFit(NamedTuple):
    R0: Arms
    gamma_r: Arms
    correlation: float


@dataclass(frozen=True)
class DataLimits:
    """`least_outside` bounds `today_outside`. With a `fit`, each draw derives `beta0` from a fitted R₀.

    Without one, `lopsided` has the fitted inputs whose intervals no one spread can stand for.
    """

    least_outside: float = 0.0
    fit: JointFit | None = None
    lopsided: tuple[tuple[str, Arms], ...] = ()

    @property
    def floors(self) -> dict[str, float]:
        return {"today_outside": self.least_outside}


NO_LIMITS = DataLimits()


class Cut(NamedTuple):
    """The draws of the share from outside, once the data's floor has moved their middle from its `own`."""

    own: float
    drawn: Span


def _arms(source: Source, spread: float) -> Arms:
    """The user may have set another spread."""
    return source.arms if spread == source.spread else Arms(spread, spread)


def _joint_fit(fitted: Mapping[str, Source], spreads: Mapping[str, float]) -> JointFit | None:
    contagion, moderation = (fitted.get(name) for name in ("beta0", "gamma_r"))
    if not (contagion and moderation and contagion.spread and contagion.spread == spreads.get("beta0")):
        return None
    return JointFit(contagion.arms, _arms(moderation, spreads["gamma_r"]), contagion.correlation or 0.0)


def floor_of(scenario: Scenario) -> float:
    """Of the share from outside, or 0. A share below the bound is obeyed over the data."""
    least = scenario.least_outside or 0.0
    return least if scenario.is_from_today and scenario.parameters.value("today_outside") >= least else 0.0


def limits_of(scenario: Scenario, spreads: Mapping[str, float]) -> DataLimits:
    """A spread of the user's own is obeyed over the data."""
    fitted = fitted_intervals(scenario)
    if fit := _joint_fit(fitted, spreads):
        return DataLimits(floor_of(scenario), fit)
    arms = {name: _arms(each, spreads[name]) for name, each in fitted.items() if name in spreads}
    lopsided = tuple((name, each) for name, each in arms.items() if each.below != each.above)
    return DataLimits(floor_of(scenario), lopsided=lopsided)


def cut_by_floor(p: Parameters, spreads: Mapping[str, float], limits: DataLimits) -> Cut | None:
    """None if no draw would have been below the floor."""
    if not limits.least_outside:
        return None
    name = "today_outside"
    centred = sampling.centred_range(name, p.value(name), spreads[name])
    drawn = sampling.drawn_ranges(p, spreads, limits.floors)[name]
    return None if math.isclose(drawn.low, centred.low) else Cut(p.value(name), drawn)


def _within(estimate: float, arms: Arms, unit: Array) -> list[float]:
    """Half on either side of the estimate, and even within each arm."""
    return (estimate * np.interp(unit, [0, 0.5, 1], [1 - arms.below, 1, 1 + arms.above])).tolist()


def with_untaxed_R0(known: Game, p: Parameters, wanted: float) -> Parameters | None:
    """With the contagion that gives this R₀ at the platform's own choice. None if that jumps past it."""

    def excess(beta0: float) -> float:
        game = conserving_game_near(known, replace(p, beta0=beta0))
        assert game is not None  # only a today can fail to exist
        return game.untaxed.R0 / wanted - 1

    # R₀ is in proportion to contagion at any one amplification, so the platform's range brackets it.
    ends = [wanted * p.beta0 / beyond.R0(p, p.gamma_max * step / 8) for step in range(9)]
    low, high = (1 - R0_PRECISION) * min(ends), (1 + R0_PRECISION) * max(ends)
    try:
        beta0 = brentq(excess, low, high, rtol=CONTAGION_PRECISION)
    except ValueError:  # with a rival, R₀ can have its extreme between those steps
        return None
    return replace(p, beta0=beta0) if abs(excess(beta0)) < R0_PRECISION else None


def drawn_inputs(
    p: Parameters, spreads: Mapping[str, float], limits: DataLimits, unit: Array
) -> list[Parameters | None]:
    """One for each row of `unit`. None is a draw whose economics cannot give the fitted R₀."""
    draws = sampling.uniform_draws(p, spreads, unit, limits.floors)
    for name, arms in limits.lopsided:
        values = _within(p.value(name), arms, unit[:, list(spreads).index(name)])
        draws = [replace(draw, **{name: value}) for draw, value in zip(draws, values, strict=True)]
    if (fit := limits.fit) is None:
        return [*draws]
    one, other = (unit[:, list(spreads).index(name)] for name in ("beta0", "gamma_r"))
    known = conserving_game(p)
    R0s = _within(known.untaxed.R0, fit.R0, one)
    speeds = _within(p.gamma_r, fit.gamma_r, sampling.correlated(one, other, fit.correlation))
    return [
        with_untaxed_R0(known, replace(draw, beta0=p.beta0, gamma_r=speed), R0)
        for draw, R0, speed in zip(draws, R0s, speeds, strict=True)
    ]
