"""Several scenarios on one chart."""

from typing import Literal

from hsdash.figures.epidemic import lines_in_time, share_title
from hsdash.figures.game import TAX_TITLE, TITLES, broken_line
from hsdash.figures.labels import labelled_lines
from hsdash.figures.schema import Figure
from hsdash.figures.style import AMBER, GREEN, INK, MUTED, PURPLE, Axis, Pen, axis_for, line
from hsdash.model.parameters import Reading
from hsdash.solver.comparison import Comparison

# Red and blue are left to the policies.
PENS = (
    Pen(INK), Pen(PURPLE, "dash"), Pen(GREEN, "dashdot"), Pen(AMBER, "longdash"), Pen("#2f7f9e", "dot"),
    Pen(MUTED, "longdashdot"), Pen("#7a4b2a", width=1.2),
)  # fmt: skip


def in_time(found: Comparison, taxed: bool) -> Figure:
    lines = []
    for each, pen in zip(found.overlays, PENS, strict=False):
        path = (each.solved.best if taxed else each.solved.untaxed).path
        lines.append(line(each.name, path.days, path.states.I, pen))
    chart = lines_in_time(lines, share_title("I", *_readings(found)))
    chart["layout"]["meta"]["readings"] = _readings(found)
    return chart


def against_tax(found: Comparison, measure: Literal["gamma", "J"]) -> Figure:
    x = Axis(TAX_TITLE.text, found.overlays[0].tax_span)
    drawn = [
        broken_line(each.name, each.tax_curves["tau"], each.tax_curves[measure], pen)
        for each, pen in zip(found.overlays, PENS, strict=False)
    ]
    y = axis_for(TITLES[measure].text, [each.tax_curves[measure] for each in found.overlays])
    chart = labelled_lines([curve for _, curve in drawn], x, y, [drops for drops, _ in drawn])
    chart["layout"]["meta"]["readings"] = _readings(found)
    return chart


def _readings(found: Comparison) -> list[Reading]:
    return [each.solved.scenario.model for each in found.overlays]
