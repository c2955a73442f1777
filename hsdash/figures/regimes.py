"""The map of regimes."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import distance_transform_edt

from hsdash.figures.axes import tax_axis
from hsdash.figures.labels import Label, labels, point_labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import INK, Axis, Pen, as_map, decoration, dots, figure, heat_map, map_hover, shade
from hsdash.figures.tipping import R0_TITLE
from hsdash.language.phrases import say
from hsdash.model.state import Array, Indices
from hsdash.solver.regimes import MAP_REGIMES, Outline
from hsdash.solver.tipping import Tipping

COLOURS = ("#e3f1ec", "#d3e2f1", "#f0c35a", "#c98bb9", "#b9bfc7")


@dataclass(frozen=True, eq=False)
class RegimeChart:
    """`beta0` and `taxes` are what the columns and rows stand for. `key` is each regime's name and colour."""

    figure: Figure
    beta0: Array
    taxes: Array
    key: list[tuple[str, str]]


def _region(regime: int, outlines: list[Outline]) -> Trace:
    """All its pieces as one shape, so that no seam shows where two meet."""
    own = [outline for outline in outlines if outline.regime == regime]
    R0 = np.concatenate([np.append(outline.R0, np.nan) for outline in own])
    taxes = np.concatenate([np.append(outline.taxes, np.nan) for outline in own])
    return shade(R0, taxes, COLOURS[regime], opacity=1)


def _region_names(R0: Array, taxes: Array, cells: Indices) -> Trace:
    """Each regime's name, on the cell that lies deepest inside it."""
    names = []
    for index in np.unique(cells):
        # Labels are wide, so room to the sides counts for more than room above and below.
        depth = distance_transform_edt(np.pad(cells == index, 1), sampling=(3, 1))[1:-1, 1:-1]
        deepest = np.argwhere(depth == depth.max())
        row, column = deepest[len(deepest) // 2]
        if depth.max() >= 4:
            names.append(
                Label(MAP_REGIMES[index].text, float(R0[column]), float(taxes[row]), INK, "middle center")
            )
    return labels(names)


def regimes(tipping: Tipping) -> RegimeChart:
    mapped = tipping.regime_map
    R0, taxes = mapped.beta0 / tipping.p.gamma_r, mapped.taxes
    # The cells lie unseen under the regions, for hovering, clicking and the table.
    tiles = heat_map(say("Regime"), R0, taxes, mapped.cells) | {
        "text": np.array([name.text for name in MAP_REGIMES])[mapped.cells].tolist(),
        "colorscale": [(0, COLOURS[1]), (1, COLOURS[1])],
        "showscale": False,
        "hovertemplate": map_hover(say("R₀ {R0}, tax {tax}", R0="%{x}", tax="%{y}")),
    }
    shown = sorted({outline.regime for outline in mapped.outlines})
    x, y = Axis(R0_TITLE.text, R0[-1], R0[0]), tax_axis(taxes[-1], tipping.units)
    here = dots(say("Now"), [tipping.p.organic_R0], [tipping.tau], Pen(INK), 11)
    marks = [_region_names(R0, taxes, mapped.cells), decoration(here), point_labels([here], x, y)]
    chart = figure([tiles, *(_region(regime, mapped.outlines) for regime in shown), *marks], x, y)
    key = [(MAP_REGIMES[regime].text, COLOURS[regime]) for regime in shown]
    return RegimeChart(as_map(chart, say("Regime")), mapped.beta0, taxes, key)
