"""A page's chart as a Plotly figure that can stand alone. A page sets its title and key around it."""

import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import INK, MUTED, plain
from hsdash.model.parameters import Reading
from hsdash.scenario.scenario import READING_NAMES

if TYPE_CHECKING:
    from plotly import graph_objects

# In pixels. A chart of sideways bars grows with its rows.
HEIGHT, HEIGHT_A_ROW, HEADING_HEIGHT, FOOT_HEIGHT = 540, 30, 108, 56
# Plotly's own font is wider than the pages', for which the right margin was made.
LABEL_ROOM = 12
# The letters that fit along the y axis. A series' name can be far longer.
AXIS_LETTERS = 60


@dataclass(frozen=True)
class Recipe:
    """How to draw a chart, if it is asked for. `in_legend` picks the traces that a legend names.

    `note` says how to read it. `title` is for a chart that has none in CHART_TITLES, and `reading` for
    one that is not under its result's.
    """

    draw: Callable[[], Figure]
    in_legend: Callable[[Trace], bool] = lambda _: False
    note: str = ""
    title: str = ""
    reading: Reading | None = None


@dataclass(frozen=True)
class Unavailable:
    """A chart that the analysis has, and this result does not."""

    why: str


Recipes = dict[str, Recipe | Unavailable]


def is_series(trace: Trace) -> bool:
    """Whether it is data that can be seen, and not a label or a guide."""
    values = trace["x"] if trace.get("orientation") == "h" else trace["y"]
    return "meta" in trace and trace.get("visible", True) and any(each is not None for each in values)


def _height(drawn: Figure) -> int:
    is_ranking = drawn["layout"]["yaxis"].get("type") == "category"
    rows = len(drawn["data"][0]["y"]) if is_ranking else 0
    return max(HEIGHT, HEADING_HEIGHT + rows * HEIGHT_A_ROW + FOOT_HEIGHT)


def _axis(name: str) -> dict[str, object]:
    # A notebook would typeset whatever stands between two dollar signs as mathematics.
    lines = (plain(line).replace("$", "&#36;") for line in textwrap.wrap(name, AXIS_LETTERS))
    return {"title": {"text": "<br>".join(lines), "standoff": 8, "font": {"size": 12}}, "automargin": True}


def standing_alone(recipe: Recipe, title: str, reading: Reading) -> "graph_objects.Figure":
    from plotly import graph_objects  # a command that prints a result never needs it

    drawn = recipe.draw()
    meaning = drawn["layout"]["meta"]
    traces = [{**trace, "showlegend": recipe.in_legend(trace)} for trace in drawn["data"]]
    lines = [f"Reading: {READING_NAMES[recipe.reading or reading]}", recipe.note or meaning.get("unit", "")]
    subtitle = {"text": "<br>".join(plain(line) for line in lines if line), "font": {"color": MUTED}}
    figure = graph_objects.Figure(traces, drawn["layout"])
    figure.update_layout(
        template="none",
        paper_bgcolor="white",
        plot_bgcolor="white",
        font={"color": INK},
        height=_height(drawn),
        margin={"t": HEADING_HEIGHT, "b": FOOT_HEIGHT, "r": drawn["layout"]["margin"]["r"] + LABEL_ROOM},
        title={"text": plain(title), "subtitle": subtitle, "x": 0.01, "y": 1, "yanchor": "top"},
        title_pad={"t": 26},
        xaxis=_axis(meaning["x"]),
        yaxis=_axis(meaning["y"]),
        showlegend=any(trace["showlegend"] for trace in traces),
        legend={"orientation": "h", "traceorder": "normal", "x": 0, "y": 0, "yref": "container"},
    )
    return figure
