"""Charts of which inputs matter: the paper's Figure 5, the tornado, Sobol indices and the two-input map."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hsdash.figures.labels import end_labels, point_labels
from hsdash.figures.schema import Figure, Marker, Trace
from hsdash.figures.style import (
    DARK,
    INK,
    LIGHT,
    POLICY_PENS,
    Axis,
    Pen,
    as_map,
    axis_for,
    decoration,
    dots,
    figure,
    heat_map,
    line,
    map_hover,
    points,
    ranking,
    sideways_bars,
)
from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import INPUTS
from hsdash.model.state import Array
from hsdash.solver.effect import Policy
from hsdash.solver.input_map import InputMap
from hsdash.solver.sensitivity import Sensitivity, Step
from hsdash.solver.sobol import SobolRanking

BLANK = "#d5d9de"
SERIES: dict[Policy, Phrase] = {
    "laissez_faire": Phrase("{symbol}, no tax"),
    "optimum": Phrase("{symbol}, optimal tax"),
}
MAP_MEASURES = {"tax": Phrase("Optimal tax (τ*)"), "fall": Phrase("Fall in spreaders (%)")}


def _marked(name: str, steps: Sequence[Step], values: list[float], pen: Pen) -> Trace:
    marker: Marker = {"symbol": pen.symbol, "size": 6}
    return line(name, [step.value for step in steps], values, pen) | {
        "mode": "lines+markers",
        "marker": marker,
    }


def panel(name: str, steps: Sequence[Step], show_tax: bool, share_title: str) -> Figure:
    low, high = steps[0].value, steps[-1].value
    pad = 0.06 * (high - low) or INPUTS[name].step
    x = Axis(INPUTS[name].label, high + pad, low - pad)
    if show_tax:
        taxes = [step.optimum.tau if step.optimum else np.nan for step in steps]
        curve = _marked(say("Optimal tax"), steps, taxes, POLICY_PENS["optimum"])
        return figure([curve], x, axis_for(say("Optimal tax (τ*)"), [taxes]))
    lines, shown, symbols = [], [], []
    for policy in SERIES:
        for share, symbol in (("I", "circle"), ("H", "square")):
            found = (step.optimum if policy == "optimum" else step.laissez_faire for step in steps)
            values = [getattr(outcome, share) if outcome else np.nan for outcome in found]
            pen = replace(POLICY_PENS[policy], symbol=symbol, width=2 if share == "I" else 1.2)
            lines.append(_marked(SERIES[policy].format(symbol=share), steps, values, pen))
            shown.append(values)
            symbols.append(share)
    y = axis_for(share_title, shown, percent=True)
    letters = end_labels([trace | {"meta": share} for trace, share in zip(lines, symbols, strict=True)], x, y)
    return figure([*lines, letters], x, y)


def _sideways(name: str, inputs: Sequence[str], values: Sequence[float], colour: str) -> Trace:
    return sideways_bars(name, [INPUTS[each].title.text for each in inputs], values, colour)


def _ranking(traces: Sequence[Trace], x: Axis, unit: str) -> Figure:
    return ranking(traces, x, say("Input"), unit, 158)


def tornado(found: Sensitivity) -> Figure:
    names, varied = list(found.swings), found.steps
    taxes = np.array(
        [[step.optimum.tau if step.optimum else np.nan for step in varied[name]] for name in names]
    )
    moves = taxes - taxes[:, [taxes.shape[1] // 2]]
    ends = [
        _sideways(say("Input lowered"), names, moves[:, 0], LIGHT),
        _sideways(say("Input raised"), names, moves[:, -1], DARK),
    ]
    return _ranking(
        ends, axis_for(say("Change in the optimal tax"), [moves]), say("Inputs, by how far each moves it")
    )


def sobol(found: SobolRanking) -> Figure:
    by_input, traces, intervals = found.influences, [], list[Array]()
    for order, name, colour in (
        ([each.first_order for each in by_input.values()], say("On its own"), LIGHT),
        ([each.total for each in by_input.values()], say("With the others"), DARK),
    ):
        index, low, high = np.array([(each.index, each.low, each.high) for each in order]).T
        intervals += [low, high]
        reach: dict[str, object] = {"array": points(high - index), "arrayminus": points(index - low)}
        whiskers = reach | {"type": "data", "symmetric": False, "color": INK, "thickness": 1, "width": 2}
        traces.append(_sideways(name, list(by_input), index.tolist(), colour) | {"error_x": whiskers})
        ends = {
            say("{name}, 95% interval from", name=name): low,
            say("{name}, 95% interval to", name=name): high,
        }
        traces += [
            _sideways(end, list(by_input), values.tolist(), colour) | {"visible": False}
            for end, values in ends.items()
        ]
    x = axis_for(say("Share of the variation in the optimal tax"), intervals, percent=True)
    return _ranking(traces, x, say("Sobol indices"))


def two_input_map(found: InputMap, measure: str) -> Figure:
    across, up, done = found.across.values, found.up.values, len(found.optimal_tax)
    shape = len(up), len(across)
    cells = np.full(len(up) * len(across), np.nan)
    notes = np.full(len(cells), say("Not computed yet"), object)
    cells[:done] = found.optimal_tax if measure == "tax" else 100 * found.fall
    notes[:done] = np.where(
        np.isnan(found.optimal_tax), say("Breaks down"), say("Almost no spreaders untaxed")
    )
    text = [note if value is None else value for note, value in zip(notes, points(cells), strict=True)]
    # Blank cells get a layer of their own, so that they too can be hovered and clicked.
    blank = decoration(heat_map("", across, up, np.where(np.isnan(cells), 1.0, np.nan).reshape(shape)))
    tiles = heat_map(MAP_MEASURES[measure].text, across, up, cells.reshape(shape)) | {
        "text": np.array(text, object).reshape(shape).tolist(),
        "hovertemplate": map_hover(say("at {across}, {up}", across="%{x}", up="%{y}")),
        "colorscale": [(0, "#fbf6e4"), (0.5, "#6db3c4"), (1, "#173f7a")],
        "colorbar": {"thickness": 12, "outlinewidth": 0},
    }
    x, y = (
        Axis(INPUTS[side.name].label, side.values[-1], side.values[0]) for side in (found.across, found.up)
    )
    here = dots(say("Now"), [found.across.now], [found.up.now], Pen(INK), 11)
    here["marker"]["line"] = {"color": "#fff", "width": 2}
    blank |= {"colorscale": [(0, BLANK), (1, BLANK)], "showscale": False}
    chart = figure([blank, tiles, decoration(here), point_labels([here], x, y)], x, y)
    return as_map(chart, MAP_MEASURES[measure].text)
