"""Several scenarios on one chart."""

from typing import Literal

from hsdash.figures.epidemic import lines_in_time, share_title
from hsdash.figures.game import TAX_TITLE, TITLES, broken_line, tax_curves, tax_span
from hsdash.figures.labels import labelled_lines
from hsdash.figures.schema import Figure
from hsdash.figures.style import AMBER, GREEN, INK, MUTED, PURPLE, Axis, Pen, axis_for, line
from hsdash.model.parameters import Reading
from hsdash.solver import epidemic
from hsdash.words.comparison import Solved

# Red and blue are left to the policies.
PENS = (
    Pen(INK), Pen(PURPLE, "dash"), Pen(GREEN, "dashdot"), Pen(AMBER, "longdash"), Pen("#2f7f9e", "dot"),
    Pen(MUTED, "longdashdot"), Pen("#7a4b2a", width=1.2),
)  # fmt: skip


def in_time(solved: Solved, taxed: bool) -> Figure:
    lines = []
    for (named, game), pen in zip(solved, PENS, strict=False):
        path = epidemic.path(named.scenario.model, game.p, (game.best if taxed else game.untaxed).gamma)
        lines.append(line(named.name, path.days, path.states.I, pen))
    chart = lines_in_time(lines, share_title("I", *_readings(solved)))
    chart["layout"]["meta"]["readings"] = _readings(solved)
    return chart


def against_tax(solved: Solved, measure: Literal["gamma", "J"]) -> Figure:
    x = Axis(TAX_TITLE.text, max(tax_span(game) for _, game in solved))
    curves = [tax_curves(game, x.high) for _, game in solved]
    drawn = [
        broken_line(named.name, each["tau"], each[measure], pen)
        for (named, _), each, pen in zip(solved, curves, PENS, strict=False)
    ]
    y = axis_for(TITLES[measure].text, [each[measure] for each in curves])
    chart = labelled_lines([curve for _, curve in drawn], x, y, [drops for drops, _ in drawn])
    chart["layout"]["meta"]["readings"] = _readings(solved)
    return chart


def _readings(solved: Solved) -> list[Reading]:
    return [named.scenario.model for named, _ in solved]
