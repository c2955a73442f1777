"""Several scenarios on one chart."""

from typing import Literal

from hsdash.figures.axes import amplification_axis, cost_axis, ratio, tax_axis
from hsdash.figures.epidemic import lines_in_time, share_title
from hsdash.figures.game import broken_line, overlaid
from hsdash.figures.labels import labelled_lines
from hsdash.figures.schema import Figure
from hsdash.figures.style import AMBER, GREEN, INK, MUTED, PURPLE, Pen, along, line
from hsdash.model.parameters import Reading
from hsdash.solver.comparison import Comparison

# Red and blue are left to the policies.
PENS = (
    Pen(INK), Pen(PURPLE, "dash"), Pen(GREEN, "dashdot"), Pen(AMBER, "longdash"), Pen("#2f7f9e", "dot"),
    Pen(MUTED, "longdashdot"), Pen("#7a4b2a", width=1.2),
)  # fmt: skip


def in_time(comparison: Comparison, with_policy: bool) -> Figure:
    lines, units = [], comparison.overlays[0].units
    for each, effect, pen in zip(comparison.overlays, comparison.effects, PENS, strict=False):
        path = (effect if with_policy else each.solved.untaxed).path
        lines.append(line(each.name, path.days, path.states.I * ratio(each.units.people, units.people), pen))
    chart = lines_in_time(lines, share_title("I", *_readings(comparison)), units)
    chart["layout"]["meta"]["readings"] = _readings(comparison)
    return chart


def against_tax(comparison: Comparison, measure: Literal["gamma", "J"]) -> Figure:
    first = comparison.overlays[0]
    x = tax_axis(first.tax_span, first.units)
    drawn = [
        broken_line(each.name, *overlaid(each, measure, first.units), pen)
        for each, pen in zip(comparison.overlays, PENS, strict=False)
    ]
    heights = [along(curve, "y") for _, curve in drawn]
    y = (amplification_axis if measure == "gamma" else cost_axis)(heights, first.units)
    chart = labelled_lines([curve for _, curve in drawn], x, y, [drops for drops, _ in drawn])
    chart["layout"]["meta"]["readings"] = _readings(comparison)
    return chart


def _readings(comparison: Comparison) -> list[Reading]:
    return [each.solved.scenario.model for each in comparison.overlays]
