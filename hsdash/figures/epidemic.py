"""Charts of the epidemic: paths in time, and prevalence against R₀."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from hsdash.figures.labels import Label, labelled_lines, labels, point_labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import (
    AMBER,
    CURVE,
    FAINT,
    GHOST,
    GREEN,
    INK,
    MUTED,
    POLICY_PENS,
    PURPLE,
    Axis,
    Pen,
    along,
    axis_for,
    decoration,
    dots,
    figure,
    line,
    round_up,
)
from hsdash.language.phrases import Phrase, say
from hsdash.model.game import Game, Outcome
from hsdash.model.parameters import Reading
from hsdash.scenario.scenario import Scenario
from hsdash.solver import epidemic
from hsdash.solver.epidemic import Path
from hsdash.solver.solution import Policy, outcomes
from hsdash.words.numbers import POLICY_NAMES

Share = Literal["I", "H"]
Measure = Literal["tau", "gamma", "R0", "I", "H", "J"]
# As printed the population drifts, so a share is of the people that there were on day 0.
SHARE_TITLES: dict[Reading, dict[Share, Phrase]] = {
    "published": {
        "I": Phrase("Spreaders (I), share of the starting population"),
        "H": Phrase("Victims (H), share of the starting population"),
    },
    "conserving": {
        "I": Phrase("Spreaders (I), share of people"),
        "H": Phrase("Victims (H), share of people"),
    },
}
GROUP_LOOKS = {
    "S": (Phrase("Susceptible"), Pen(MUTED, "dot")),
    "V": (Phrase("Protected"), Pen(GREEN, "dashdot")),
    "I": (Phrase("Spreaders"), Pen(PURPLE)),
    "R": (Phrase("Ex-spreaders"), Pen(AMBER, "longdash")),
    "H": (Phrase("Victims"), Pen("#3b7f99", "dash", width=1.6)),
}


@dataclass(frozen=True)
class Ghost:
    """A pinned scenario under one tax, drawn faintly behind the current one."""

    name: str
    reading: Reading
    game: Game
    tax: float


def share_title(share: Share, *readings: Reading) -> str:
    """For a chart in time that holds series of these readings."""
    return SHARE_TITLES["published" if "published" in readings else "conserving"][share].text


def outcome_title(scenario: Scenario, ghost: Ghost | None = None) -> str:
    """For a chart of the spreaders that the game is judged on."""
    runs = [(scenario.model, scenario.parameters), *([(ghost.reading, ghost.game.p)] if ghost else [])]
    days = {p.horizon if reading == "published" else None for reading, p in runs}
    if len(days) > 1:
        return say("Spreaders (I) at the end, share of the starting population")
    if scenario.model == "published":
        return say(
            "Spreaders (I) on day {day:g}, share of the starting population", day=scenario.parameters.horizon
        )
    return say("Spreaders (I) in the long run, share of people")


def with_readings(chart: Figure, ghost: Ghost | None, reading: Reading) -> Figure:
    """Say which reading each series comes from. A ghost is the first series."""
    if ghost:
        series = sum("meta" in trace for trace in chart["data"])
        chart["layout"]["meta"]["readings"] = [ghost.reading, *[reading] * (series - 1)]
    return chart


def policy_marks(found: dict[Policy, Outcome], x: Measure, y: Measure) -> list[Trace]:
    return [
        dots(POLICY_NAMES[policy].text, [getattr(outcome, x)], [getattr(outcome, y)], POLICY_PENS[policy])
        for policy, outcome in found.items()
    ]


def policy_paths(scenario: Scenario, game: Game) -> dict[Policy, Path]:
    found = outcomes(game, scenario.tau).items()
    return {policy: epidemic.path(scenario.model, game.p, outcome.gamma) for policy, outcome in found}


def lines_in_time(lines: Sequence[Trace], title: str) -> Figure:
    days = Axis(say("Day"), max((float(along(trace, "x")[-1]) for trace in lines), default=1))
    return labelled_lines(lines, days, axis_for(title, (along(trace, "y") for trace in lines), percent=True))


def trajectories(scenario: Scenario, game: Game, share: Share, ghost: Ghost | None = None) -> Figure:
    """The paper's Figures 1 (`share` "I") and 2 ("H")."""

    def drawn(name: str, path: Path, pen: Pen) -> Trace:
        return line(name, path.days, getattr(path.states, share), pen)

    # The solid line goes first, so that the others show on top where paths coincide.
    paths = sorted(policy_paths(scenario, game).items(), key=lambda item: item[0] != "optimum")
    lines = [drawn(POLICY_NAMES[policy].text, path, POLICY_PENS[policy]) for policy, path in paths]
    if ghost:
        pinned = epidemic.path(ghost.reading, ghost.game.p, ghost.game.outcome(ghost.tax).gamma)
        lines.insert(0, drawn(ghost.name, pinned, GHOST))
    title = share_title(share, scenario.model, ghost.reading if ghost else scenario.model)
    return with_readings(lines_in_time(lines, title), ghost, scenario.model)


def all_groups(path: Path) -> Figure:
    lines = []
    for group, shares in path.states._asdict().items():
        name, pen = GROUP_LOOKS[group]
        lines.append(line(name.text, path.days, shares, pen))
    total = line(say("Total"), path.days, path.total, Pen(INK, width=3))
    return lines_in_time([*lines, total], say("Share of the starting population"))


def s_curve(scenario: Scenario, game: Game) -> Figure:
    """The paper's Figure 3."""
    found = outcomes(game, scenario.tau)
    highest = max(outcome.R0 for outcome in found.values())
    x = Axis(say("Spread (R₀): people each spreader recruits"), round_up(1.4 * highest, 3))
    R0, I = epidemic.prevalence_curve(scenario.model, game, x.high)
    y = axis_for(outcome_title(scenario), [I], percent=True)
    curve, marks = line(say("Spreaders"), R0, I, CURVE), policy_marks(found, "R0", "I")
    threshold = decoration(line("", [1, 1], [0, y.high], FAINT))
    note = labels([Label("R₀ = 1", 1, y.high, MUTED, "bottom right")])
    return figure([threshold, note, curve, *marks, point_labels(marks, x, y, curve)], x, y)
