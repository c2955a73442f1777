"""Charts of the game: what each tax leads to, and why the platform chooses as it does."""

from dataclasses import replace
from typing import Literal

import numpy as np

from hsdash.figures.axes import (
    COST_TITLE,
    GAMMA_TITLE,
    amplification_axis,
    as_amplification,
    cost_axis,
    in_money,
    ratio,
    share_axis,
    tax_axis,
)
from hsdash.figures.epidemic import outcome_in_people, outcome_title, policy_marks, with_readings
from hsdash.figures.labels import end_labels, point_labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import (
    AMBER,
    CURVE,
    GHOST,
    GREEN,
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
    ranking,
    sideways_bars,
)
from hsdash.language.phrases import Phrase, say
from hsdash.model.state import Array
from hsdash.rounding import round_up
from hsdash.solver.comparison import Overlay, Pinned
from hsdash.solver.curves import ProfitCurves
from hsdash.solver.effect import Effect, Role
from hsdash.solver.solution import Solved
from hsdash.solver.units import Units
from hsdash.words.numbers import POLICY_NAMES, cost_text, shown_costs

CHOICES: dict[Role, Phrase] = {
    "laissez_faire": Phrase("Choice under no tax"),
    "optimum": Phrase("Choice under best tax"),
    "chosen": Phrase("Choice under your tax"),
}
# Or an axis would magnify numerical cutoffs into a curve.
LEAST_AMPLIFICATION_SHOWN = 0.009


def broken_line(name: str, taxes: Array, values: Array, pen: Pen) -> list[Trace]:
    """A line with gaps, and a thin dotted drop across each."""
    rows = (np.flatnonzero(np.isnan(taxes))[:, None] + np.array([-1, 1, 0])).ravel()
    drops = decoration(line("", taxes[rows], values[rows], Pen(pen.colour, "dot", width=1)))
    return [drops, line(name, taxes, values, pen)]


def overlaid(other: Overlay, measure: Literal["gamma", "I", "J"], shared: Units) -> tuple[Array, Array]:
    """Its taxes and that measure, for axes that are in another scenario's units."""
    own, curves = other.units, other.tax_curves
    sizes = {
        "gamma": ratio(own.speed_up, shared.speed_up),
        "I": ratio(own.people, shared.people),
        "J": ratio(own.cost, shared.cost),
    }
    return curves["tau"] * ratio(own.tax, shared.tax), curves[measure] * sizes[measure]


def regulation(solved: Solved, measure: Literal["gamma", "I"], pinned: Pinned | None = None) -> Figure:
    """The paper's Figure 4: γ(τ) or I(τ)."""
    other, units = pinned or (None, solved.units)
    x, curves = tax_axis(solved.tax_span, units), solved.tax_curves
    name = say("Spreaders") if measure == "I" else say("Amplification")
    drops, curve = broken_line(name, curves["tau"], curves[measure], CURVE)
    behind = [line(other.name, *overlaid(other, measure, units), GHOST)] if other else []
    drawn = [curves[measure], *(along(trace, "y") for trace in behind)]
    if measure == "I":
        y = share_axis(outcome_title(solved, other), outcome_in_people(solved, other), drawn, units)
    else:
        y = amplification_axis([*drawn, [LEAST_AMPLIFICATION_SHOWN]], units)
    marks = policy_marks(solved, "tau", measure)
    chart = figure([*behind, drops, curve, *marks, point_labels(marks, x, y, curve)], x, y)
    return with_readings(chart, solved, other)


def social_cost(solved: Solved) -> Figure:
    x, curves = tax_axis(solved.tax_span, solved.units), solved.tax_curves
    parts = [
        line(say("Harm"), curves["tau"], curves["harm"], Pen(PURPLE, "dashdot", width=1.5)),
        line(say("Tax waste"), curves["tau"], curves["loss"], Pen(AMBER, "longdash", width=1.5)),
        line(say("Revenue (−)"), curves["tau"], curves["revenue"], Pen(GREEN, "dot", width=1.5)),
    ]
    drops, total = broken_line(say("Total cost"), curves["tau"], curves["J"], CURVE)
    y = cost_axis([curves["harm"], curves["loss"], curves["revenue"], curves["J"]], solved.units)
    marks = policy_marks(solved, "tau", "J")
    names = [end_labels([*parts, total], x, y), point_labels(marks, x, y, total, *parts)]
    chart = figure([*parts, drops, total, *marks, *names], x, y, label_room=True)
    chart["layout"]["hovermode"] = "closest"
    return chart


def cost_bars(untaxed: Effect, chosen: Effect) -> Figure:
    """The parts of J under one tax and under none. It does not give away the optimum."""
    names, rows = [say("Harm"), say("Tax waste"), say("Revenue (−)"), say("Total cost")], []
    for each in (untaxed, chosen):
        policy, costs = each.role, shown_costs(each)
        values = [*costs, costs.J]
        text: Trace = {
            "text": [cost_text(value) for value in values],
            "textposition": "outside",
            "cliponaxis": False,
            "constraintext": "none",
        }
        rows.append(
            sideways_bars(POLICY_NAMES[policy].text, names, values, POLICY_PENS[policy].colour) | text
        )
    widest = max(float(along(row, "x").max()) for row in rows)
    x = axis_for(COST_TITLE.text, [[-0.3 * widest, 1.2 * widest], *(along(row, "x") for row in rows)])
    return ranking(
        rows, x, say("Part of the cost"), say("No tax is the upper bar of each pair, and yours the lower"), 92
    )


def platform_profit(curves: ProfitCurves) -> Figure:
    """Profit against γ under each policy. Two peaks of equal height are why the choice jumps."""
    units = next(iter(curves.profits)).units
    x = as_amplification(Axis(GAMMA_TITLE.text, curves.span), units)
    y = axis_for(say("Platform profit, model units"), curves.profits.values(), cutoffs=units.cutoffs)
    if y.high > units.cutoffs.tax:  # deep losses would flatten the peaks, which are the point of the chart
        y = replace(y, low=max(y.low, -round_up(0.6 * y.high, units.cutoffs.tax / 100)))
    y = in_money(y, say("Profit from hate a year"), units.money, units)
    lines, peaks = [], []
    for each, profits in curves.profits.items():
        pen, choice = POLICY_PENS[each.role], each.outcome
        lines.append(line(POLICY_NAMES[each.role], curves.gamma, profits, pen))
        peaks.append(dots(CHOICES[each.role], [choice.gamma], [choice.profit], pen))
    chart = figure([*lines, *peaks, end_labels(lines, x, y)], x, y, label_room=True)
    chart["layout"]["hovermode"] = "closest"
    return chart
