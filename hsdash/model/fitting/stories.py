"""Plainer stories than an epidemic, each fitted to the series and scored as `score.py` scores any curve."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from hsdash.model.fitting.curve import Problem
from hsdash.model.fitting.cycles import cycles
from hsdash.model.fitting.score import Scorer
from hsdash.model.state import Array

Story = Literal["step", "line", "cycle", "walk"]
# Two levels and the day between them; a level and a slope.
STEP_UNKNOWNS, LINE_UNKNOWNS = 3, 2
# A lead in BIC of this much is strong evidence, by the usual rule of thumb: odds of 20 to 1.
CLEAR_LEAD = 6


def change_point(values: Array) -> int:
    """The first point of the second level, in the least-squares step.

    A step before point k lowers the sum of squares by n·Cₖ²/(k·(n − k)), where C sums the centred values.
    """
    before = np.arange(1, len(values))
    sums = np.cumsum(values - values.mean())[:-1]
    return 1 + int(np.argmax(sums**2 / (before * (len(values) - before))))


def _steps(values: Array) -> Iterator[Array]:
    """Where least squares puts it, and at the largest change, where noise that lingers would."""
    for first in {change_point(values), 1 + int(np.abs(np.diff(values)).argmax())}:
        yield np.repeat([values[:first].mean(), values[first:].mean()], [first, len(values) - first])


def _lines(days: Array, values: Array, least: float) -> Iterator[Array]:
    """By least squares, and then again with the weights of noise in proportion to that line."""
    line: Array = np.ones(len(days))
    for _ in range(2):
        slope, first = np.polyfit(days, values, 1, w=1 / np.maximum(line, least))
        line = first + slope * days
        yield line


def _cycle_scores(days: Array, scorer: Scorer) -> Iterator[float]:
    for scale in scorer.scales:
        for cycle in cycles(days, scale.values):
            # On any scale but the series' own, a lone sinusoid is a bell: a wave by another name.
            if cycle.is_lone and scale.power != 1:
                continue
            # Even there it is hardly plainer than a wave, which must beat it but needs no clear lead.
            yield scorer.of(scale.back(cycle.curve), cycle.unknowns) + CLEAR_LEAD * cycle.is_lone


def story_scores(days: Array, scorer: Scorer) -> dict[Story, float]:
    """The lowest score of each."""
    steps = (scale.back(step) for scale in scorer.scales for step in _steps(scale.values))
    return {
        "step": min(scorer.of(step, STEP_UNKNOWNS) for step in steps),
        "line": min(scorer.of(line, LINE_UNKNOWNS) for line in _lines(days, scorer.values, scorer.least)),
        "cycle": min(_cycle_scores(days, scorer)),
        "walk": scorer.of_walk(),
    }


class Contest(NamedTuple):
    """The best story, with the epidemic's lead over it in BIC, and its own lead over a level line."""

    story: Story
    lead: float
    story_over_level: float


def contest(problem: Problem, expected: Array) -> Contest:
    """`expected` is the epidemic's curve at each point. The series must not be all 0."""
    scorer = Scorer(problem)
    scores = story_scores(problem.days, scorer)
    story = min(scores, key=lambda each: scores[each])
    epidemic = scorer.of(expected / problem.peak, problem.unknowns)
    return Contest(story, float(scores[story] - epidemic), float(scorer.of_level() - scores[story]))
