"""The value of one input at which the untaxed platform gives a wanted prevalence, or a wanted R₀."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from hsdash.model.parameters import INPUTS, STARTING_SHARES, Parameters, Reading
from hsdash.scenario.answers import with_sources
from hsdash.scenario.case import Source
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.games import games_of
from hsdash.solver.solution import GameResult, Solved, effect_of
from hsdash.solver.stress import StressCase, stress_of
from hsdash.solver.thresholds import LEAST_TAX

Measure = Literal["I", "R0"]
# Why no value matches. At a `jump`, the level skips the target.
Miss = Literal["jump", "too_high", "too_low", "no_effect", "breakdown"]
# Half are even in the logarithm, and half over the slider.
SCAN_POINTS = 48
# Bisection stops once its bracket is this narrow, as a share of the value: the level must then be jumping.
NARROWEST, MOST_HALVINGS = 1e-7, 44
# Where a range starts at 0, its logarithmic scan starts at this share of its top.
LOWEST_SCANNED = 1e-6
# Misses that agree to this many decimals of their logarithm tie, so that rounding never picks between them.
RATIO_DECIMALS = 5
# Levels that all lie within this share of one another show that the input has no effect.
NO_EFFECT_WITHIN = 1e-4
# A level this close to its target, as a share of it, matches. The search stops once it is a good deal closer.
CLOSE, VERY_CLOSE = 1e-3, 2e-5
# An R₀ below this is so near to 1 that a small error in the level changes the advice.
NEAR_THRESHOLD = 1.15
# Near that threshold, a cut is called fragile only if it is large enough to sway a decision.
LARGE_CUT = 1 / 3


class Sample(NamedTuple):
    """The level that a value of the input gives. It is NaN after a breakdown."""

    value: float
    level: float


@dataclass(frozen=True)
class LevelMatch:
    """`nearest` is the match itself, unless there is a `miss`. `across` is the far side of a jump.

    `other_input` is one that might match where contagion cannot.
    """

    name: str
    target: float
    nearest: Sample
    miss: Miss | None = None
    across: Sample | None = None
    other_input: Literal["delta", "background"] | None = None


def _scanned_values(p: Parameters, name: str) -> list[float]:
    """Evenly in the logarithm, which suits a rate, and evenly over the slider too."""
    spec = INPUTS[name]
    low, high = (0, p.value(name) + p.S0) if name in STARTING_SHARES else spec.allowed
    spread = [
        *np.geomspace(max(low, LOWEST_SCANNED * high) or 1, high or 1, SCAN_POINTS // 2),
        *np.linspace(spec.low, spec.high, SCAN_POINTS // 2),
    ]
    return sorted(
        {low, high, p.value(name), *(min(max(float(f"{value:.4g}"), low), high) for value in spread)}
    )


def _bisected(sample: Callable[[float], Sample], one: Sample, other: Sample, target: float) -> list[Sample]:
    """Bisection, which a jump cannot mislead. Each value has as few digits as will part the two sides."""
    for _ in range(MOST_HALVINGS):
        middle, width = (one.value + other.value) / 2, other.value - one.value
        if (
            min(abs(each.level / target - 1) for each in (one, other)) < VERY_CLOSE
            or width < NARROWEST * middle
        ):
            break
        between = sample(round(middle, -math.floor(math.log10(width / 2))))
        one, other = (between, other) if (between.level > target) == (one.level > target) else (one, between)
    return [one, other]


@lru_cache(maxsize=32)
def _match(reading: Reading, p: Parameters, measure: Measure, target: float, name: str) -> LevelMatch:
    def samples(values: list[float]) -> list[Sample]:
        played = games_of(reading, [replace(p, **{name: value}) for value in values])
        return [
            Sample(value, getattr(game.untaxed, measure) if game else math.nan)
            for value, game in zip(values, played, strict=True)
        ]

    def distance(sample: Sample) -> tuple[float, float]:
        """By ratio, so that no hate at all is never the nearest to some. Ties go to the least change."""
        ratio = abs(math.log(sample.level) - math.log(target)) if sample.level > 0 else math.inf
        return round(ratio, RATIO_DECIMALS), abs(sample.value - p.value(name))

    scanned = samples(_scanned_values(p, name))
    solved = [each for each in scanned if not math.isnan(each.level)]
    if not solved:
        return LevelMatch(name, target, Sample(p.value(name), math.nan), "breakdown")
    crossings = [
        pair for pair in pairwise(scanned) if (pair[0].level - target) * (pair[1].level - target) < 0
    ]
    jumps = []
    for one, other in sorted(
        crossings, key=lambda pair: abs((pair[0].value + pair[1].value) / 2 - p.value(name))
    ):
        near, far = sorted(_bisected(lambda value: samples([value])[0], one, other, target), key=distance)
        if distance(near)[0] < CLOSE:
            return LevelMatch(name, target, near)
        jumps.append(LevelMatch(name, target, near, "jump", far))
    nearest, levels = min(solved, key=distance), [each.level for each in solved]
    if distance(nearest)[0] < CLOSE:
        return LevelMatch(name, target, nearest)
    if jumps:
        return min(jumps, key=lambda each: distance(each.nearest))
    if math.isclose(min(levels), max(levels), rel_tol=NO_EFFECT_WITHIN):
        return LevelMatch(name, target, min(solved, key=lambda each: distance(each)[1]), "no_effect")
    if min(levels) < target < max(levels):
        return LevelMatch(name, target, nearest, "breakdown")
    return LevelMatch(name, target, nearest, "too_high" if target > max(levels) else "too_low")


def match_level(scenario: Scenario, target: float, name: str = "beta0", measure: Measure = "I") -> LevelMatch:
    """Of several values that match, it gives the nearest to the scenario's own."""
    found = _match(scenario.model, scenario.in_use, measure, target, name)
    if (name, measure) != ("beta0", "I"):
        return found
    if found.miss == "too_high" and not match_level(scenario, target, "delta").miss:
        return replace(found, other_input="delta")
    if found.miss == "jump" and found.across and not found.across.level:
        return replace(found, other_input="background")
    return found


def with_match(scenario: Scenario, match: LevelMatch) -> Scenario:
    """With the nearest value, and a record of the level that was wanted."""
    value = match.nearest.value
    source = Source(match.name, "nearest" if match.miss else "matched", value, match.target)
    return with_sources(scenario.changed({match.name: value}), source)


@dataclass(frozen=True, eq=False)
class Fragility:
    """A tax that does much only because hate is near its threshold, and that tax with hate from outside."""

    taxed: Effect
    outside: StressCase

    @property
    def ends_hate(self) -> bool:
        return self.taxed.outcome.I == 0


def fragility(solved: GameResult, sizes: Mapping[str, float] | None = None) -> Fragility | None:
    """Only under `conserving`. Hate that is already fed from outside has no threshold to be near."""
    if not isinstance(solved, Solved) or solved.scenario.model != "conserving":
        return None
    if solved.p.background or solved.p.is_from_today or not solved.has_hate:
        return None
    game, best = solved.game, solved.best.outcome
    ending = game.taxes[game.response.at(game.gammas).I == 0]
    if len(ending):
        taxed = effect_of(solved, max(best.tau if best.I == 0 else float(ending[0]), LEAST_TAX))
    elif solved.is_advised and best.R0 < NEAR_THRESHOLD and solved.best.change < -LARGE_CUT:
        taxed = solved.best
    else:
        return None
    cases = stress_of(solved, sizes, taxed).cases
    return Fragility(taxed, next(each for each in cases if each.name == "background"))
