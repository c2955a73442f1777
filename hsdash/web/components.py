"""Our own Dash components, drawn by the scripts in assets/, and the small pieces that pages share."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from hsdash.figures.style import Figure
from hsdash.model.parameters import STARTING_SHARES, Input
from hsdash.scenario.links import link_fields
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import Scenario
from hsdash.web.options import Pick


class Widget(Component):
    """A React component from `window.hsdash`, by name."""

    _namespace = "hsdash"

    def __init__(self, kind: str, /, **props: Any) -> None:
        self._type, self._prop_names, self._valid_wildcard_attributes = kind, ["children", *props], []
        self.available_properties = self._prop_names
        self.available_wildcard_properties: list[str] = []
        super().__init__(**{"children": None, **props})


def slider(spec: Input, **extra: Any) -> Widget:
    """A native range input with a typed box. Dash's own slider reads 0,5 as 5 and has no accessible name."""
    default = None if spec.default is None else number_text(spec.default)
    props = {name: vars(spec)[name] for name in ("name", "title", "symbol", "meaning", "low", "high", "step")}
    # The starting shares limit one another, so the server checks even their slider's values.
    return Widget(
        "Slider", **props, usual=default, checked=spec.name in STARTING_SHARES, key=spec.name, **extra
    )


def choice(pick: Pick, dropdown: bool = False) -> Widget:
    choices = [list(item) for item in pick.choices.items()]
    return Widget(
        "Choice", name=pick.name, title=pick.title, choices=choices, usual=pick.default, dropdown=dropdown,
        key=pick.name,
    )  # fmt: skip


def link(
    label: Any,
    page: str | None = None,
    scenario: Scenario | None = None,
    changes: Mapping[str, str | None] | None = None,
    look: str = "",
) -> Widget:
    """A link that may go to another page, replace the scenario, and set or clear (None) single fields."""
    fields = None if scenario is None else link_fields(scenario)
    return Widget("Link", children=label, page=page, scenario=fields, changes=dict(changes or {}), look=look)


def command(label: str, name: str, look: str = "") -> Widget:
    return Widget("Command", label=label, command=name, look=look)


def chart(name: str, title: str, figure: Figure | None, caption: Any = None, **extra: Any) -> Widget:
    """A chart with its table and downloads. `sets` maps x and y to the inputs that a click changes.

    With no figure, the browser keeps the one it has, and asks again before the chart is seen.
    """
    return Widget("Chart", name=name, title=title, figure=figure, children=caption, key=name, **extra)


def clickable(inputs: Mapping[str, Iterable[float]]) -> dict[str, Any]:
    """For a map's `sets`: the inputs along x and then y, with the value of each column and row."""
    (x, across), (y, up) = (
        (name, [number_text(value) for value in values]) for name, values in inputs.items()
    )
    return {"x": x, "y": y, "xValues": across, "yValues": up}


def key_to(colours: Iterable[tuple[str, str]]) -> html.Div:
    swatches = [html.Span([html.I(style={"background": colour}), name]) for name, colour in colours]
    return html.Div(swatches, className="key")


def headline(text: str) -> html.H1:
    return html.H1(text, className="headline")


def note(*parts: Any) -> html.P:
    return html.P(list(parts), className="note")


def grid(*cells: Any, look: str = "charts") -> html.Div:
    return html.Div(list(cells), className=look)


def section(title: str, *parts: Any) -> html.Section:
    return html.Section([html.H2(title), *parts], key=title)


def table(caption: str, headings: Sequence[Any], rows: Sequence[Sequence[Any]], look: str = "") -> Widget:
    """Each row's first cell is its heading. One component, since a Dash component a cell is slow."""
    return Widget(
        "Table", caption=caption, headings=list(headings), rows=[list(row) for row in rows], look=look
    )


def figures(*items: tuple[str, str, str]) -> html.Dl:
    """A row of key figures, each as (name, value, one line of explanation)."""
    cells = [
        html.Div([html.Dt(name), html.Dd(value, className="value"), html.Dd(meaning)])
        for name, value, meaning in items
    ]
    return html.Dl(cells, className="figures")


def tag(name: str, *children: Any, **attributes: str) -> dict[str, Any]:
    """An element that dash.html lacks, such as MathML's. Only pages can hold one."""
    return {"namespace": "dash_html_components", "type": name, "props": {**attributes, "children": children}}
