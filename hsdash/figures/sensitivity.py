"""Charts of which inputs matter: the paper's Figure 5, the tornado, Sobol indices and the two-input map."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hsdash.figures.axes import as_tax, in_currency, in_money, input_axis, share_axis
from hsdash.figures.labels import end_labels, point_labels
from hsdash.figures.schema import Figure, Marker, Trace
from hsdash.figures.style import (
    DARK,
    INK,
    LIGHT,
    POLICY_PENS,
    Axis,
    Pen,
    along,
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
from hsdash.solver.effect import Role
from hsdash.solver.input_map import InputMap
from hsdash.solver.sensitivity import PolicySensitivity, Sensitivity, Step
from hsdash.solver.sobol import SobolRanking
from hsdash.solver.thresholds import SAME
from hsdash.words.numbers import POLICY_NAMES
from hsdash.words.taxes import tax_heading

BLANK = "#d5d9de"
SERIES: dict[tuple[Role, str], Phrase] = {
    ("laissez_faire", "I"): Phrase("I, no tax"),
    ("laissez_faire", "H"): Phrase("H, no tax"),
    ("optimum", "I"): Phrase("I, best tax"),
    ("optimum", "H"): Phrase("H, best tax"),
}
BEST_TAX, FALL = Phrase("Best tax (τ*)"), Phrase("Fall in spreaders (%)")
MAP_MEASURES = {"tax": POLICY_NAMES["optimum"], "fall": FALL}


def _marked(name: Phrase, steps: Sequence[Step], values: list[float], pen: Pen) -> Trace:
    marker: Marker = {"symbol": pen.symbol, "size": 6}
    return line(name, [step.value for step in steps], values, pen) | {
        "mode": "lines+markers",
        "marker": marker,
    }


def panel(varied: Sensitivity, name: str, show_tax: bool, share_title: str) -> Figure:
    steps, units = varied.steps[name], varied.units
    low, high = steps[0].value, steps[-1].value
    pad = 0.06 * (high - low) or INPUTS[name].step
    x = input_axis(name, high + pad, low - pad)
    if show_tax:
        curve = _marked(POLICY_NAMES["optimum"], steps, varied.taxes[name], POLICY_PENS["optimum"])
        return figure(
            [curve], x, as_tax(axis_for(BEST_TAX.text, [varied.taxes[name]], cutoffs=units.cutoffs), units)
        )
    lines, letters = [], []
    for (policy, share), title in SERIES.items():
        outcomes = (step.optimum if policy == "optimum" else step.laissez_faire for step in steps)
        values = [getattr(outcome, share) if outcome else np.nan for outcome in outcomes]
        symbol, width = ("circle", 2) if share == "I" else ("square", 1.2)
        lines.append(_marked(title, steps, values, replace(POLICY_PENS[policy], symbol=symbol, width=width)))
        letters.append(lines[-1] | {"name": share})
    y = share_axis(share_title, say("People"), [along(each, "y") for each in lines], units)
    return figure([*lines, end_labels(letters, x, y)], x, y)


def _sideways(name: str, inputs: Sequence[str], values: Sequence[float], colour: str) -> Trace:
    return sideways_bars(name, [INPUTS[each].title.text for each in inputs], values, colour)


def _ranking(traces: Sequence[Trace], x: Axis, unit: str) -> Figure:
    return ranking(traces, x, say("Input"), unit, 158)


def _lowered_and_raised(names: Sequence[str], moves: Array) -> list[Trace]:
    return [
        _sideways(say("Input lowered"), names, moves[:, 0].tolist(), LIGHT),
        _sideways(say("Input raised"), names, moves[:, -1].tolist(), DARK),
    ]


def tornado(varied: Sensitivity) -> Figure:
    names, units = list(varied.swings), varied.units
    taxes = np.array([varied.taxes[name] for name in names])
    moves = taxes - taxes[:, [taxes.shape[1] // 2]]
    ends = _lowered_and_raised(names, moves)
    x = axis_for(say("Change in the best tax"), [moves], cutoffs=units.cutoffs)
    if units.tax:
        unit = say("Inputs, by how far each moves the sum a year for each 1% of extra spread")
        return _ranking(ends, in_money(x, x.title, units.tax, units), unit)
    return _ranking(ends, x, say("Inputs, by how far each moves it"))


def policy_tornado(varied: PolicySensitivity) -> Figure:
    names = list(varied.reach)
    moves = 100 * (varied.effect.change - np.array([varied.ends[name] for name in names]))
    x = axis_for(say("Percentage points added to the cut"), [moves, 100 * SAME])
    return _ranking(_lowered_and_raised(names, moves), x, say("Inputs, by how far each moves it"))


def sobol(ranked: SobolRanking) -> Figure:
    by_input, traces, intervals = ranked.influences, [], list[Array]()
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
    x = axis_for(say("Share of the variation in the best tax"), intervals, percent=True)
    return _ranking(traces, x, say("Sobol indices"))


def two_input_map(input_map: InputMap, measure: str) -> Figure:
    across, up, done = input_map.across.values, input_map.up.values, len(input_map.optimal_tax)
    shape = len(up), len(across)
    cells = np.full(len(up) * len(across), np.nan)
    notes = np.full(len(cells), say("Not computed yet"), object)
    cells[:done] = (
        input_map.optimal_tax * (input_map.units.tax or 1) if measure == "tax" else 100 * input_map.fall
    )
    name = BEST_TAX if measure == "tax" else FALL
    in_sums = measure == "tax" and input_map.units.tax
    no_result = say("Today cannot hold") if input_map.is_from_today else say("Breaks down")
    notes[:done] = np.where(np.isnan(input_map.optimal_tax), no_result, say("Almost no spreaders untaxed"))
    text = [note if value is None else value for note, value in zip(notes, points(cells), strict=True)]
    # Blank cells get a layer of their own, so that they too can be hovered and clicked.
    blank = decoration(heat_map("", across, up, np.where(np.isnan(cells), 1.0, np.nan).reshape(shape)))
    tiles = heat_map(name, across, up, cells.reshape(shape)) | {
        "text": np.array(text, object).reshape(shape).tolist(),
        "hovertemplate": map_hover(say("at {across}, {up}", across="%{x}", up="%{y}")),
        "colorscale": [(0, "#fbf6e4"), (0.5, "#6db3c4"), (1, "#173f7a")],
        "colorbar": {"thickness": 12, "outlinewidth": 0, **({"tickformat": ",~r"} if in_sums else {})},
    }
    x, y = (
        input_axis(side.name, side.values[-1], side.values[0]) for side in (input_map.across, input_map.up)
    )
    here = dots(say("Now"), [input_map.across.now], [input_map.up.now], Pen(INK), 11)
    here["marker"]["line"] = {"color": "#fff", "width": 2}
    blank |= {"colorscale": [(0, BLANK), (1, BLANK)], "showscale": False}
    chart = figure([blank, tiles, decoration(here), point_labels([here], x, y)], x, y)
    return as_map(
        chart, in_currency(tax_heading(input_map.units), input_map.units.currency) if in_sums else name.text
    )
