"""Bifurcation diagrams and the shock experiment."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from hsdash.figures import axes
from hsdash.figures.axes import IN_PEOPLE, TAX_TITLE, as_tax, share_axis
from hsdash.figures.epidemic import SHARE_TITLES
from hsdash.figures.labels import Label, labelled_lines, labels, point_labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import (
    AMBER,
    FAINT,
    GHOST,
    GREEN,
    INK,
    MUTED,
    PURPLE,
    Axis,
    Pen,
    along,
    axis_for,
    decoration,
    dots,
    figure,
    line,
    shade,
)
from hsdash.language.phrases import Phrase, say
from hsdash.model.experiment import Experiment
from hsdash.model.state import Array
from hsdash.model.tipping import Branch, Point
from hsdash.rounding import round_up
from hsdash.solver.experiment import Shock, ShockPath
from hsdash.solver.tipping import Tipping
from hsdash.words.rule import RULE, STANDING

R0_TITLE = Phrase("Spread with no amplification (organic R₀)")
SPREADERS_TITLE = SHARE_TITLES["conserving"]["I"]
STABLE, UNSTABLE, PATH = Pen(INK), Pen(INK, "dash", width=1.5), Pen(PURPLE, width=2.2)


def tax_axis(tipping: Tipping, also: float | None = None) -> Axis:
    return axes.tax_axis(round_up(max(tipping.tax_span, also or 0)), tipping.units)


def _spreaders_axis(tipping: Tipping, series: Iterable[ArrayLike]) -> Axis:
    return share_axis(SPREADERS_TITLE.text, IN_PEOPLE["I"], series, tipping.units)


def _by_stability(branch: Branch, x: Axis) -> list[Trace]:
    """The branch as two lines with gaps, cut to what is near the axis."""
    seen = (np.maximum(branch.x[:-1], branch.x[1:]) >= x.low) & (
        np.minimum(branch.x[:-1], branch.x[1:]) <= x.high
    )
    across = branch.x.copy()
    for end, inner in ((0, 1), (-1, -2)):
        if branch.I[end] == branch.I[inner]:  # a level stretch, which reaches far past the axis
            across[end] = np.clip(across[end], x.low, x.high)
    lines = []
    for name, chosen, pen in (
        (say("Stable"), branch.stable, STABLE),
        (say("Unstable"), ~branch.stable, UNSTABLE),
    ):
        cells = np.flatnonzero(chosen & seen)
        runs = np.split(cells, np.flatnonzero(np.diff(cells) > 1) + 1) if len(cells) else []
        rows = np.concatenate([np.zeros(0, int), *(np.append(run, [run[-1] + 1, -1]) for run in runs)])
        gaps = np.where(rows < 0, np.nan, 0.0)
        lines.append(line(name, across[rows] + gaps, branch.I[rows] + gaps, pen))
    return lines


def _bistable_bands(branch: Branch, x: Axis, y: Axis, hate_free_until: float) -> list[Trace]:
    """Shading wherever two stable states exist at once."""
    left, right = np.sort([branch.x[:-1], branch.x[1:]], axis=0)[:, branch.stable]
    edges = np.unique(np.clip([x.low, x.high, hate_free_until, *left, *right], x.low, x.high))
    middle = (edges[:-1] + edges[1:])[:, None] / 2
    two = ((left < middle) & (middle <= right)).sum(axis=1) + (middle[:, 0] < hate_free_until) > 1
    bands = edges[np.flatnonzero(np.diff(two, prepend=False, append=False))].reshape(-1, 2)
    names = [Label(say("Two states"), (a + b) / 2, y.high, AMBER, "top center") for a, b in bands[:1]]
    return [*(shade([a, b, b, a], [0, 0, y.high, y.high], "#e0a100", 0.16) for a, b in bands), labels(names)]


def _marks(name: str, found: Sequence[Point], pen: Pen, x: Axis) -> list[Trace]:
    return [dots(name, [point.x], [point.I], pen, 9) for point in found if x.low <= point.x <= x.high]


def _diagram(
    tipping: Tipping,
    branch: Branch | None,
    x: Axis,
    here: list[Trace],
    hate_free_until: float,
    behind: Sequence[Trace] = (),
    extra: Sequence[Trace] = (),
) -> Figure:
    lines = _by_stability(branch, x) if branch else []
    heights = [along(trace, "y")[along(trace, "x") <= x.high] for trace in (*lines, *extra, *behind)]
    y = _spreaders_axis(tipping, [1.06 * values for values in heights])
    edge = min(max(hate_free_until, x.low), x.high)
    hate_free = (
        [line(say("Hate-free, stable"), [x.low, edge], [0, 0], Pen(GREEN, width=5))] if edge > x.low else []
    )
    hate_free += [line(say("Hate-free, unstable"), [edge, x.high], [0, 0], Pen(GREEN, "dash", width=4))] * (
        edge < x.high
    )
    bands, marks = [], []
    if branch:
        bands = _bistable_bands(branch, x, y, hate_free_until)
        marks += _marks(say("Fold"), branch.folds, Pen(AMBER, symbol="triangle-up"), x)
        marks += _marks(say("Hopf"), branch.hopf, Pen(PURPLE, symbol="star"), x)
    if x.title == R0_TITLE.text:
        marks.append(dots(say("Threshold"), [1], [0], Pen(GREEN, symbol="square"), 8))
    now = decoration(line("", along(here[0], "x").repeat(2), [0, y.high], FAINT))
    names = point_labels([here[0], *marks], x, y, *lines, *extra, *behind)
    return figure([*bands, now, *behind, *hate_free, *lines, *extra, *marks, *here, names], x, y)


def _here(tipping: Tipping, x: float) -> list[Trace]:
    marks = [dots(say("Now"), [x], [rest.I], Pen(INK), 11) for rest in tipping.equilibria]
    for mark, rest in zip(marks, tipping.equilibria, strict=True):
        mark["marker"]["symbol"] = "circle" if rest.stable else "circle-open"
    return marks


def against_R0(tipping: Tipping) -> Figure:
    x = Axis(R0_TITLE.text, tipping.R0_span.high, tipping.R0_span.low)
    fixed = line(say("Amplification fixed at 0"), tipping.unamplified.R0, tipping.unamplified.I, FAINT)
    name = labels([Label(say("Fixed γ"), x.high, 0.85 * along(fixed, "y")[-1], MUTED, "bottom left")])
    return _diagram(
        tipping, tipping.in_R0, x, _here(tipping, tipping.p.organic_R0), 1.0, behind=[fixed, name]
    )


def against_tax(tipping: Tipping, ran: ShockPath | None = None) -> Figure:
    x = tax_axis(tipping, 1.05 * ran.taxes.max() if ran else None)
    route = [line(say("The experiment"), ran.taxes, ran.I, PATH)] if ran else []
    if ran:
        turns = np.flatnonzero(np.diff(ran.taxes))
        across = dots("", (ran.taxes[turns] + ran.taxes[turns + 1]) / 2, ran.I[turns], PATH, 11)
        across["marker"]["symbol"] = [
            f"triangle-{'right' if up else 'left'}" for up in np.diff(ran.taxes)[turns] > 0
        ]
        route += [
            decoration(across),
            dots(say("Last day"), ran.taxes[-1:], ran.I[-1:], Pen(PURPLE, symbol="circle-open"), 19),
        ]
    hate_free_until = np.inf if tipping.p.organic_R0 <= 1 else -np.inf
    return _diagram(tipping, tipping.in_tax, x, _here(tipping, tipping.tau), hate_free_until, extra=route)


def _events(plan: Experiment, y: Axis) -> tuple[list[Trace], list[Label]]:
    """Marks for the shock and the temporary tax, and their names."""
    guides = [decoration(line("", [plan.day] * 2, [0, y.high], FAINT))]
    names = [Label(say("Shock"), plan.day, y.high, MUTED, "bottom right")]
    if plan.tax is not None:
        start, end = plan.tax_window
        guides.append(shade([start, end, end, start], [0, 0, y.high, y.high], GREEN))
        names.append(Label(say("Temporary tax"), (start + end) / 2, y.high, GREEN, "top center"))
    return guides, names


def experiment(shock: Shock) -> Figure:
    found, plan, ran = shock.tipping, shock.plan, shock.path
    x = Axis(say("Day"), plan.last_day)
    y = _spreaders_axis(found, [1.05 * ran.I, [rest.I for rest in found.equilibria]])
    guides, names = _events(plan, y)
    several = len(found.equilibria) > 1
    for rank, rest in enumerate(found.equilibria):
        guides.append(decoration(line("", [0, x.high], [rest.I] * 2, FAINT)))
        name = (say("High state") if rank else say("Low state")) if several else say("Lasting state")
        names.append(Label(name if rest.stable else say("Unstable"), x.high, rest.I, MUTED))
    return figure(
        [*guides, line(say("Spreaders"), ran.days, ran.I, PATH), labels(names)], x, y, label_room=True
    )


def _side_by_side(shock: Shock, standing: Array, rule: Array, y: Axis) -> Figure:
    plan, both = shock.plan, shock.under_rule
    lines = [
        line(STANDING.text, both.standing.days, standing, GHOST),
        line(RULE.text, both.rule.days, rule, PATH),
    ]
    guides, names = _events(plan, y)
    return labelled_lines(lines, Axis(say("Day"), plan.last_day), y, [*guides, labels(names)])


def under_rule(shock: Shock) -> Figure:
    levels = shock.under_rule.standing.I, shock.under_rule.rule.I
    return _side_by_side(shock, *levels, _spreaders_axis(shock.tipping, levels))


def taxes_under_rule(shock: Shock) -> Figure:
    taxes = shock.under_rule.standing.taxes, shock.under_rule.rule.taxes
    return _side_by_side(shock, *taxes, as_tax(axis_for(TAX_TITLE.text, taxes), shock.tipping.units))
