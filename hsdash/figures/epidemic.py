"""Charts of the epidemic: paths in time, and prevalence against R₀."""

from collections.abc import Sequence

from hsdash.figures.labels import Label, labelled_lines, labels, point_labels
from hsdash.figures.style import (
    AMBER,
    CURVE,
    FAINT,
    GREEN,
    INK,
    MUTED,
    POLICY_PENS,
    PURPLE,
    Axis,
    Figure,
    Pen,
    Trace,
    axis_for,
    decoration,
    dots,
    figure,
    line,
    round_up,
)  # fmt: skip
from hsdash.model.game import Game, Outcome
from hsdash.scenario.scenario import Scenario
from hsdash.solver import epidemic
from hsdash.solver.epidemic import Path
from hsdash.solver.solution import Policy, outcomes
from hsdash.words.numbers import POLICY_NAMES

SHARE_TITLES = {"I": "Spreaders (I), share of people", "H": "Victims (H), share of people"}
GROUPS = {
    "Susceptible": Pen(MUTED, "dot"),
    "Protected": Pen(GREEN, "dashdot"),
    "Spreaders": Pen(PURPLE),
    "Ex-spreaders": Pen(AMBER, "longdash"),
    "Victims": Pen("#3b7f99", "dash", width=1.6),
}


def policy_marks(found: dict[Policy, Outcome], x: str, y: str) -> list[Trace]:
    return [
        dots(POLICY_NAMES[policy], [vars(outcome)[x]], [vars(outcome)[y]], POLICY_PENS[policy])
        for policy, outcome in found.items()
    ]


def policy_paths(scenario: Scenario, game: Game) -> dict[Policy, Path]:
    found = outcomes(game, scenario.tau).items()
    return {policy: epidemic.path(scenario.model, game.p, outcome.gamma) for policy, outcome in found}


def lines_in_time(lines: Sequence[Trace], title: str) -> Figure:
    days = Axis("Day", max((trace["x"][-1] for trace in lines), default=1))
    return labelled_lines(lines, days, axis_for(title, (trace["y"] for trace in lines), percent=True))


def trajectories(scenario: Scenario, game: Game, share: str, ghosts: Sequence[Trace] = ()) -> Figure:
    """The paper's Figures 1 (`share` "I") and 2 ("H")."""
    # The solid line goes first, so that the others show on top where paths coincide.
    paths = sorted(policy_paths(scenario, game).items(), key=lambda item: item[0] != "optimum")
    lines = [
        line(POLICY_NAMES[policy], path.days, getattr(path, share), POLICY_PENS[policy])
        for policy, path in paths
    ]
    return lines_in_time([*ghosts, *lines], SHARE_TITLES[share])


def all_groups(path: Path) -> Figure:
    lines = [line(name, path.days, path.states[:, i], pen) for i, (name, pen) in enumerate(GROUPS.items())]
    total = line("Total", path.days, path.total, Pen(INK, width=3))
    return lines_in_time([*lines, total], "Share of the starting population")


def s_curve(scenario: Scenario, game: Game) -> Figure:
    """The paper's Figure 3."""
    found = outcomes(game, scenario.tau)
    x = Axis("Spread (R₀): people each spreader recruits", round_up(1.4 * found["laissez_faire"].R0, 3))
    R0, I = epidemic.prevalence_curve(scenario.model, game.p, game.response, x.high)
    y = axis_for(SHARE_TITLES["I"], [I], percent=True)
    curve, marks = line("Spreaders", R0, I, CURVE), policy_marks(found, "R0", "I")
    threshold = decoration(line("", [1, 1], [0, y.high], FAINT))
    note = labels([Label("R₀ = 1", 1, y.high, MUTED, "bottom right")])
    return figure([threshold, note, curve, *marks, point_labels(marks, x, y, curve)], x, y)
