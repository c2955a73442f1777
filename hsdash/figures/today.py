"""The chart of what a start from today rests on most."""

import numpy as np

from hsdash.figures.labels import labelled_lines, point_labels
from hsdash.figures.schema import Figure
from hsdash.figures.style import CURVE, INK, POLICY_PENS, Axis, Pen, along, dots, line, shade
from hsdash.language.phrases import say
from hsdash.rounding import round_up
from hsdash.solver.solution import Solved

ENDED = Pen(CURVE.colour, "dash", width=1.6)
LEAST_CUT_SHOWN = 0.1


def cut_by_outside(solved: Solved) -> Figure:
    curves, taxed, least = solved.by_outside, solved.featured, solved.scenario.least_outside
    lines = [line(say("No amplification"), curves.shares, 0 - curves.if_ended, ENDED)]
    if taxed:
        lines.insert(0, line(say("This tax"), curves.shares, 0 - curves.if_taxed, POLICY_PENS[taxed.role]))
    cuts = np.concatenate([along(each, "y") for each in lines])
    rise = -float(np.nanmin(cuts))
    x = Axis(say("Share of new spreaders who come from outside"), float(curves.shares[-1]), percent=True)
    y = Axis(
        say("Cut in spreaders, in the long run"),
        round_up(float(np.nanmax(cuts)), LEAST_CUT_SHOWN),
        -round_up(rise) if rise > 0 else 0.0,
        percent=True,
    )
    own = curves.shares == solved.p.value("today_outside")
    name = say("Assumed") if solved.scenario.parameters.today_outside is None else say("Your figure")
    here = dots(name, curves.shares[own], along(lines[0], "y")[own], Pen(INK), 11)
    ruled_out = [shade([0, least, least, 0], [y.low, y.low, y.high, y.high], INK)] if least else []
    return labelled_lines(lines, x, y, ruled_out, [here, point_labels([here], x, y, *lines)])
