"""The look that all charts share, and the few marks that they are built from."""

import html
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from hsdash.figures.schema import AxisLayout, Figure, Marker, Points, Stroke, Trace
from hsdash.figures.titles import DOWNLOAD_NAMES
from hsdash.language.phrases import Phrase
from hsdash.model.state import Array, Indices, Level
from hsdash.rounding import round_up
from hsdash.solver.effect import Role
from hsdash.solver.thresholds import USUAL_CUTOFFS, Cutoffs

INK, MUTED, GRID = "#1c2530", "#5b6673", "#e7eaee"
RED, BLUE, GREEN, AMBER, PURPLE = "#c43c12", "#0b63ad", "#00795c", "#9a6700", "#9c4385"
LIGHT, DARK = "#e2b95b", "#3d4b5c"
# In pixels, on average.
LETTER_WIDTH, DIGIT_WIDTH = 6.4, 7
# An amount that is longer than this is written with a power of ten.
MOST_TICK_LETTERS = 15
# A chart on a phone, with its margins, in pixels.
PHONE_WIDTH = 342


@dataclass(frozen=True)
class Pen:
    """Colour never carries a meaning alone: each pen also has its own dash and marker."""

    colour: str
    dash: str = "solid"
    symbol: str = "circle"
    width: float = 2.4


POLICY_PENS: dict[Role, Pen] = {
    "laissez_faire": Pen(RED, "dash", "square"),
    "optimum": Pen(BLUE),
    "chosen": Pen(INK, "dot", "diamond"),
}
CURVE = Pen(MUTED)
FAINT = Pen("#8a94a0", "dot", width=1.4)
GHOST = Pen("#737d89", "longdash", width=1.6)


@dataclass(frozen=True)
class Axis:
    """Its ends, like the points drawn on it, are as the model has them. `figure` multiplies all by `scale`.

    An axis of `amounts` is in people or money, which are written out in full.
    """

    title: str
    high: float
    low: float = 0.0
    percent: bool = False
    scale: float = 1.0
    amounts: bool = False

    def fraction(self, value: Level) -> Level:
        return (value - self.low) / (self.high - self.low)


def axis_for(
    title: str, series: Iterable[ArrayLike], percent: bool = False, cutoffs: Cutoffs = USUAL_CUTOFFS
) -> Axis:
    """An axis from 0 that holds all the series, with room for a label. It never magnifies `cutoffs`."""
    values = np.concatenate([[0.0], *(np.ravel(values) for values in series)])
    high, low = float(np.fmax.reduce(values)), float(np.fmin.reduce(values))
    room = 0.07 * (high - low)
    bottom = -round_up(room - low, cutoffs.tax / 100) if low < -cutoffs.tax / 1e5 else 0.0
    least = 10 * cutoffs.share if percent else cutoffs.tax if room else 1000 * cutoffs.tax
    return Axis(title, round_up(high + room, least), bottom, percent)


def plain(text: str) -> str:
    """Plotly reads tags and %{…} templates in labels. This keeps a user's text as text."""
    return html.escape(text, quote=False).replace("%", "&#37;")


def _rounded(values: ArrayLike) -> list[float]:
    """Six significant digits keep replies small."""
    numbers = np.asarray(values, float).ravel()
    scale = 10.0 ** np.maximum(5 - np.floor(np.log10(np.abs(numbers) + 1e-17)), 0)
    return (np.rint(numbers * scale) / scale).tolist()


def points(values: ArrayLike) -> Points:
    """NaN becomes a gap."""
    return [None if value != value else value for value in _rounded(values)]


def along(trace: Trace, axis: Literal["x", "y"]) -> Array:
    """A trace's numbers on one axis, with NaN for a gap."""
    return np.array(trace[axis], float)


def in_downloads(name: str | Phrase) -> str:
    """Only a Phrase can have another name there, so a user's text never does."""
    return name if isinstance(name, str) else DOWNLOAD_NAMES.get(name, name).text


def shown_name(trace: Trace) -> str:
    return html.unescape(trace["name"])


def _series(name: str | Phrase, x: ArrayLike, y: ArrayLike) -> Trace:
    names: Trace = {"name": plain(str(name)), "meta": in_downloads(name)}
    return {"type": "scatter", **names, "x": points(x), "y": points(y)}


def line(name: str | Phrase, x: ArrayLike, y: ArrayLike, pen: Pen) -> Trace:
    stroke: Stroke = {"color": pen.colour, "dash": pen.dash, "width": pen.width}
    return _series(name, x, y) | {"mode": "lines", "line": stroke}


def dots(name: str | Phrase, x: ArrayLike, y: ArrayLike, pen: Pen, size: int = 10) -> Trace:
    style: Marker = {"color": pen.colour, "symbol": pen.symbol, "size": size}
    return _series(name, x, y) | {"mode": "markers", "marker": style, "cliponaxis": False}


def bars(name: str, x: ArrayLike, y: ArrayLike, colour: str) -> Trace:
    return _series(name, x, y) | {"type": "bar", "marker": {"color": colour}}


def sideways_bars(name: str, labels: Sequence[str], values: ArrayLike, colour: str) -> Trace:
    return bars(name, values, [], colour) | {"orientation": "h", "y": list(labels)}


def heat_map(name: str | Phrase, x: ArrayLike, y: ArrayLike, z: Array | Indices) -> Trace:
    return _series(name, x, y) | {"type": "heatmap", "z": [points(row) for row in z]}


def map_hover(place: str) -> str:
    return f"%{{text}}<br>{place}<extra></extra>"


def decoration(trace: Trace) -> Trace:
    """A trace that guides the eye and is no data."""
    guide = trace | {"hoverinfo": "skip"}
    guide.pop("meta", None)
    return guide


def shade(x: ArrayLike, y: ArrayLike, colour: str, opacity: float = 0.13) -> Trace:
    fill = "rgba({},{},{},{})".format(*bytes.fromhex(colour[1:]), opacity)
    return decoration(_series("", x, y)) | {"mode": "none", "fill": "toself", "fillcolor": fill}


def _times(value: float, scale: float) -> float:
    """To five digits, since scaling a rounded number spoils its sixth."""
    return value if scale == 1 else float(f"{value * scale:.5g}")


def _scaled(trace: Trace, x: Axis, y: Axis) -> Trace:
    shown = trace.copy()
    if x.scale != 1:
        shown["x"] = [None if each is None else _times(float(each), x.scale) for each in trace["x"]]
    if y.scale != 1:
        shown["y"] = [None if each is None else _times(float(each), y.scale) for each in trace["y"]]
    return shown


def _ends(axis: Axis) -> list[float]:
    """Rounded as the data are: Plotly hides a label that lies a hair outside the range."""
    return [_times(end, axis.scale) for end in _rounded([axis.low, axis.high])]


def _tick_letters(axis: Axis) -> int:
    return max(len(f"{end:,.0f}") for end in _ends(axis))


def _formats(axis: Axis) -> tuple[str, str]:
    """For ticks, and on hovering."""
    if axis.percent:
        return "~%", ".3~p"
    return (",~r", ",.4~r") if axis.amounts and _tick_letters(axis) <= MOST_TICK_LETTERS else ("~g", ".4~g")


def _left_margin(y: Axis) -> int:
    if y.amounts:
        return max(54, round(DIGIT_WIDTH * (min(_tick_letters(y), MOST_TICK_LETTERS) + 1)) + 4)
    is_tiny = (y.high - y.low) * y.scale < (1e-4 if y.percent else 0.002)
    return 66 if is_tiny else 54


def _axis_layout(axis: Axis) -> AxisLayout:
    ticks, hover = _formats(axis)
    return {
        "range": _ends(axis),
        "tickformat": ticks,
        "hoverformat": hover,
        "nticks": 7,
        "zeroline": False,
        "automargin": False,
        "layer": "below traces",
    }


def as_map(chart: Figure, shown: str) -> Figure:
    """A map's y axis is an input like its x axis, so it is named in place."""
    layout = chart["layout"]
    layout["yaxis"] |= {"title": {"text": layout["meta"]["y"], "standoff": 4}, "ticks": ""}
    layout["meta"]["z"] = shown
    layout["margin"]["l"] += 8 if layout["yaxis"]["tickformat"] != ",~r" else 22
    return chart


def _right_margin(traces: Sequence[Trace]) -> int:
    """Room for the names at the ends of the lines."""
    names = [
        str(text)
        for trace in traces
        if trace.get("mode") == "text"
        for text, position in zip(trace["text"], trace["textposition"], strict=True)
        if position == "middle right"
    ]
    return max(96, round(LETTER_WIDTH * max(map(len, names), default=0)))


def figure(traces: Sequence[Trace], x: Axis, y: Axis, label_room: bool = False) -> Figure:
    """The y axis is named above the chart by the page, from `meta`, where it reads without a tilt."""
    across, left, right = _axis_layout(x), _left_margin(y), _right_margin(traces) if label_room else 22
    if x.amounts:
        letters = min(_tick_letters(x), MOST_TICK_LETTERS)
        fitting = (PHONE_WIDTH - left - right) // (DIGIT_WIDTH * letters)
        across |= {"nticks": min(7, max(3, fitting)), "tickangle": 0}
        right = max(right, round(DIGIT_WIDTH * letters / 2))
    return {
        "data": [_scaled(trace, x, y) for trace in traces],
        "layout": {
            "xaxis": across | {"title": {"text": x.title, "standoff": 6}, "showgrid": False,
                                        "ticks": "outside", "tickcolor": "#b9c0c8", "linecolor": "#b9c0c8"},
            "yaxis": _axis_layout(y) | {"gridcolor": GRID, "ticklabelstandoff": 5},
            "margin": {"l": left, "r": right, "t": 18, "b": 44},
            "showlegend": False,
            "hovermode": "x unified" if label_room else "closest",
            "meta": {"x": x.title, "y": y.title, "xShare": x.percent, "yShare": y.percent},
        },
    }  # fmt: skip


def ranking(traces: Sequence[Trace], x: Axis, y_title: str, unit: str, label_width: int) -> Figure:
    """Sideways bars, from the top down. `unit` is the line above the chart."""
    rows = len(traces[0]["y"])
    chart = figure(traces, x, Axis(y_title, -0.5, rows - 0.5))
    layout = chart["layout"]
    layout["yaxis"] |= {"type": "category", "nticks": rows + 1, "dtick": 1, "showgrid": False}
    layout["xaxis"] |= {
        "zeroline": True,
        "zerolinecolor": "#8a94a0",
        "nticks": 4 if x.amounts else 5,
        "tickangle": 0,
    }
    layout["margin"] |= {"l": label_width, "t": 6}
    names, room = list(map(str, traces[0]["y"])), int(label_width / LETTER_WIDTH)
    if max(map(len, names)) > room:
        lines = [textwrap.wrap(name, room, break_long_words=False) for name in names]
        layout["yaxis"] |= {"tickvals": names, "ticktext": ["<br>".join(each) for each in lines]}
        longest = max(len(line) for each in lines for line in each)
        layout["margin"]["l"] = max(label_width, round(LETTER_WIDTH * (longest + 2)))
    layout["meta"]["unit"] = unit
    return chart
