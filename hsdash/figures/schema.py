"""The part of Plotly's format that the charts use. Plain dicts are far quicker to build than its classes."""

from typing import Literal, NotRequired, TypedDict

from hsdash.model.parameters import Reading

# None is a gap.
Points = list[float | None]


class Stroke(TypedDict, total=False):
    color: str
    dash: str
    width: float


class Marker(TypedDict, total=False):
    color: str
    symbol: str | list[str]
    size: int
    line: Stroke


class TextFont(TypedDict):
    color: list[str]


class Trace(TypedDict, total=False):
    """`meta` is a series' name in downloads. Only traces that have one appear in a chart's table and CSV.

    `customdata` gives each point a name of its own there, as plain text.
    """

    type: Literal["scatter", "bar", "heatmap"]
    name: str
    meta: str
    customdata: list[str]
    x: Points | list[str]
    y: Points | list[str]
    z: list[Points]
    mode: str
    visible: bool
    line: Stroke
    marker: Marker
    cliponaxis: bool
    fill: str
    fillcolor: str
    text: list[str] | list[list[str | float]]
    textposition: str | list[str]
    textfont: TextFont
    constraintext: str
    hoverinfo: str
    hovertemplate: str
    orientation: str
    width: float
    error_x: dict[str, object]
    colorscale: list[tuple[float, str]]
    colorbar: dict[str, float | str]
    showscale: bool
    zmin: float
    zmax: float


class AxisTitle(TypedDict):
    text: str
    standoff: int


class AxisLayout(TypedDict, total=False):
    range: list[float]
    title: AxisTitle
    type: str
    layer: str
    automargin: bool
    hoverformat: str
    linecolor: str
    showgrid: bool
    gridcolor: str
    zeroline: bool
    zerolinecolor: str
    ticks: str
    nticks: int
    dtick: int
    tickangle: int
    tickcolor: str
    tickformat: str
    tickvals: list[str]
    ticktext: list[str]
    ticklabelstandoff: int


class Meaning(TypedDict):
    """What the axes hold, for the page. `readings` has one entry for each series, where they can differ."""

    x: str
    y: str
    xShare: bool
    yShare: bool
    z: NotRequired[str]
    unit: NotRequired[str]
    readings: NotRequired[list[Reading]]


class Layout(TypedDict):
    xaxis: AxisLayout
    yaxis: AxisLayout
    margin: dict[str, int]
    showlegend: bool
    hovermode: str
    barmode: NotRequired[str]
    meta: Meaning


class Figure(TypedDict):
    data: list[Trace]
    layout: Layout
