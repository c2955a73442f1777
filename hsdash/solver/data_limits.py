"""What data say beyond the inputs' values, and draws that keep to it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hsdash.model import beyond, sampling
from hsdash.model.game import Game
from hsdash.model.parameters import INPUTS, Parameters
from hsdash.model.state import Array
from hsdash.scenario.case import Source
from hsdash.scenario.scenario import Scenario
from hsdash.solver.games import conserving_game, conserving_game_near

# The search for a contagion ends within this share of it. A larger miss in R₀ than the second is a jump.
CONTAGION_PRECISION, R0_PRECISION = 1e-4, 2e-3


class Arms(NamedTuple):
    """How far an interval reaches either way, as shares of its estimate."""

    below: float
    above: float


class JointFit(NamedTuple):
    R0: Arms
    gamma_r: Arms
    correlation: float


@dataclass(frozen=True)
class DataLimits:
    """`least_outside` bounds `today_outside`. With a `fit`, each draw derives `beta0` from a fitted R₀."""

    least_outside: float = 0.0
    fit: JointFit | None = None


NO_LIMITS = DataLimits()


def _arms(source: Source, spread: float) -> Arms:
    """An older link has only the spread, and the user may have set another."""
    if spread != source.spread or source.below is None or source.above is None:
        return Arms(spread, spread)
    return Arms(source.below, source.above)


def _joint_fit(scenario: Scenario, spreads: Mapping[str, float]) -> JointFit | None:
    contagion, moderation = (scenario.sources.get(name) for name in ("beta0", "gamma_r"))
    if not (contagion and moderation and contagion.spread and contagion.spread == spreads.get("beta0")):
        return None
    R0, gamma_r = _arms(contagion, spreads["beta0"]), _arms(moderation, spreads["gamma_r"])
    return JointFit(R0, gamma_r, contagion.correlation or 0.0)


def limits_of(scenario: Scenario, spreads: Mapping[str, float]) -> DataLimits:
    """A share below the bound, or a spread of the user's own for contagion, is obeyed over the data."""
    least = scenario.least_outside or 0.0
    is_bounded = scenario.is_from_today and scenario.parameters.value("today_outside") >= least
    return DataLimits(least if is_bounded else 0.0, _joint_fit(scenario, spreads))


def _within(estimate: float, arms: Arms, unit: Array) -> list[float]:
    """Half on either side of the estimate, and even within each arm."""
    return (estimate * np.interp(unit, [0, 0.5, 1], [1 - arms.below, 1, 1 + arms.above])).tolist()


def _with_untaxed_R0(known: Game, p: Parameters, wanted: float) -> Parameters | None:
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
    draws = sampling.uniform_draws(p, spreads, unit, {"today_outside": limits.least_outside})
    if (fit := limits.fit) is None:
        return [*draws]
    one, other = (unit[:, list(spreads).index(name)] for name in ("beta0", "gamma_r"))
    known, (low, high) = conserving_game(p), INPUTS["gamma_r"].allowed
    R0s = _within(known.untaxed.R0, fit.R0, one)
    speeds = _within(p.gamma_r, fit.gamma_r, sampling.correlated(one, other, fit.correlation))
    return [
        _with_untaxed_R0(known, replace(draw, beta0=p.beta0, gamma_r=min(max(speed, low), high)), R0)
        for draw, R0, speed in zip(draws, R0s, speeds, strict=True)
    ]
