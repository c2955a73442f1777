"""Charts over the draws: distributions, and bands that hold 90% of them."""

import numpy as np

from hsdash.figures.axes import IN_PEOPLE, amplification_axis, as_tax, cost_axis, share_axis, tax_axis
from hsdash.figures.epidemic import Share, share_title
from hsdash.figures.labels import labelled_lines, point_labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import (
    CURVE,
    GREEN,
    POLICY_PENS,
    Axis,
    Pen,
    along,
    axis_for,
    bars,
    dots,
    figure,
    in_downloads,
    line,
    shade,
)
from hsdash.language.phrases import Phrase, say
from hsdash.model.state import Array
from hsdash.rounding import round_up
from hsdash.solver.policy_draws import Band, PolicyRange
from hsdash.solver.uncertainty import Uncertainty
from hsdash.words.numbers import percent
from hsdash.words.robustness import NAMES

PENS = {
    **{str(policy): pen for policy, pen in POLICY_PENS.items()},
    "robust": Pen(GREEN, "dashdot", "triangle-up"),
}
BINS = 30


def _band(name: str | Phrase, x: Array, band: Band[Array], pen: Pen) -> tuple[list[Trace], Trace]:
    """The shading with its edges (undrawn, for the table), and the median line."""
    low, median, high = band
    edges = [
        line(f"{name}, {percent(level)}", x, y, pen)
        | {"meta": f"{in_downloads(name)}, {percent(level)}", "visible": False}
        for level, y in ((0.05, low), (0.95, high))
    ]
    return [shade(np.append(x, x[::-1]), np.append(low, high[::-1]), pen.colour), *edges], line(
        name, x, median, pen
    )


def _marks(uncertainty: Uncertainty, heights: dict[str, float]) -> list[Trace]:
    return [
        dots(NAMES[name], [uncertainty.appraisals[name].tau], [height], PENS[name])
        for name, height in heights.items()
    ]


def cost_band(uncertainty: Uncertainty) -> Figure:
    x, taxes = tax_axis(uncertainty.tax_span, uncertainty.units), uncertainty.taxes
    behind, _ = _band(say("Social cost"), taxes, uncertainty.cost_band, CURVE)
    mean = line(say("Average"), taxes, uncertainty.mean_costs, CURVE)
    y = cost_axis([along(behind[0], "y"), along(mean, "y")], uncertainty.units)
    marks = _marks(uncertainty, {name: each.mean_cost for name, each in uncertainty.appraisals.items()})
    return figure([*behind, mean, *marks, point_labels(marks, x, y, mean)], x, y)


def reaction_band(uncertainty: Uncertainty) -> Figure:
    x = tax_axis(uncertainty.tax_span, uncertainty.units)
    behind, median = _band(say("Median"), uncertainty.taxes, uncertainty.reaction_band, CURVE)
    return figure([*behind, median], x, amplification_axis([along(behind[0], "y")], uncertainty.units))


def chance_of_ending(uncertainty: Uncertainty) -> Figure:
    x, y = (
        tax_axis(uncertainty.tax_span, uncertainty.units),
        Axis(say("Chance that the platform stops amplifying"), 1.1, percent=True),
    )
    curve = line(say("Chance"), uncertainty.taxes, uncertainty.chances_of_ending, CURVE)
    marks = _marks(
        uncertainty, {name: each.ends_amplification for name, each in uncertainty.appraisals.items()}
    )
    return figure([curve, *marks, point_labels(marks, x, y, curve)], x, y)


def path_bands(uncertainty: Uncertainty, share: Share) -> Figure:
    days = uncertainty.days
    bands = [
        _band(NAMES[policy], days, band, PENS[policy])
        for policy, band in uncertainty.path_bands[share].items()
    ]
    behind = [trace for traces, _ in bands for trace in traces]
    heights = [along(trace, "y") for trace in behind]
    y = share_axis(
        share_title(share, uncertainty.scenario.model), IN_PEOPLE[share], heights, uncertainty.units
    )
    return labelled_lines([median for _, median in bands], Axis(say("Day"), days[-1]), y, behind)


def _histogram(values: Array, x: Axis) -> Figure:
    counts, edges = np.histogram(np.clip(values, x.low, x.high), BINS, (x.low, x.high))
    shares = counts / len(values)
    columns = bars(say("Draws"), (edges[:-1] + edges[1:]) / 2, shares, "#8fa9c4") | {
        "width": 0.9 * (edges[1] - edges[0]) * x.scale
    }
    return figure([columns], x, axis_for(say("Share of draws"), [shares], percent=True))


def tax_distribution(uncertainty: Uncertainty) -> Figure:
    taxes = uncertainty.optimal_taxes
    x = axis_for(say("Each draw’s own best tax (τ*)"), [taxes], cutoffs=uncertainty.units.cutoffs)
    return _histogram(taxes, as_tax(x, uncertainty.units))


def _changes(changes: Array, title: str, low: float = -1) -> Figure:
    """Of the relative change in spreaders, over the draws."""
    rise = changes.max()
    high = round_up(rise, 0.05) if rise > 1e-9 else 0.0
    return _histogram(changes, Axis(title, high, low, percent=True))


def own_tax_changes(uncertainty: Uncertainty) -> Figure:
    return _changes(uncertainty.changes, say("Change in spreaders under that tax"))


def policy_changes(unsure: PolicyRange) -> Figure:
    """A fixed policy's changes can be close together, so the axis reaches only as far as they do."""
    return _changes(unsure.changes, say("Change in spreaders"), -round_up(-unsure.changes.min(), 0.05))
