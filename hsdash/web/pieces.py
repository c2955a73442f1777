"""The small pieces that pages share."""

from collections.abc import Iterable, Mapping, Sequence
from xml.etree import ElementTree

from dash import html

from hsdash.figures.schema import Figure
from hsdash.figures.titles import CHART_TITLES
from hsdash.model.parameters import STARTING_SHARES, Input, Reading
from hsdash.scenario.links import link_fields
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import Scenario
from hsdash.web.component import Children, Content
from hsdash.web.components import (
    Chart,
    Choice,
    Command,
    CommandName,
    Element,
    Link,
    MapAxis,
    Slider,
    Table,
)
from hsdash.web.page_settings import Key, Pick
from hsdash.web.protocol import Changes

TALL_ROWS = 17
# Their sliders take their range from the page, and are in money once the case has it.
TAXES = ("tau", "boost")


def slider(spec: Input, stops: Sequence[str] | None = None, heading: Children = None) -> Slider:
    return Slider(
        key=spec.name,
        name=spec.name,
        title=spec.title.text,
        symbol=spec.symbol,
        meaning=spec.meaning.text,
        low=spec.low,
        high=spec.high,
        step=spec.step,
        usual=None if spec.default is None else number_text(spec.default),
        checked=spec.name in STARTING_SHARES,  # they limit one another
        fitted=spec.name in TAXES,
        percent=spec.percent,
        assumed=None if spec.assumed is None else number_text(spec.assumed),
        stops=stops,
        heading=heading,
    )


def choice(pick: Pick[Key], dropdown: bool = False) -> Choice:
    return Choice(
        key=pick.name,
        name=pick.name,
        title=pick.title.text,
        choices=pick.labels(),
        usual=pick.default,
        dropdown=dropdown,
    )


def link(
    label: str,
    page: str | None = None,
    scenario: Scenario | None = None,
    changes: Mapping[str, str | None] | None = None,
    look: str = "",
) -> Link:
    fields = None if scenario is None else link_fields(scenario)
    return Link(children=label, page=page, scenario=fields, changes=changes, look=look)


def changes_to(scenario: Scenario, wanted: Scenario) -> Changes:
    before, after = link_fields(scenario), link_fields(wanted)
    return {name: after.get(name) for name in before | after if before.get(name) != after.get(name)}


def command(label: str, name: CommandName, look: str = "") -> Command:
    return Command(label=label, command=name, look=look)


def chart(
    name: str,
    figure: Figure | None,
    caption: Children = None,
    *,
    reading: Reading,
    title: str = "",
    look: str = "",
    sets: tuple[MapAxis, MapAxis] | None = None,
) -> Chart:
    return Chart(
        key=name,
        name=name,
        title=title or CHART_TITLES[name].text,
        figure=figure,
        children=caption,
        reading=reading,
        look=look,
        sets=sets,
    )


def height_for(rows: Sequence[object]) -> str:
    """The look of a chart with a pair of bars for each row."""
    return "tall" if len(rows) <= TALL_ROWS else "taller"


def map_axis(name: str, values: Iterable[float]) -> MapAxis:
    return {"name": name, "values": [number_text(value) for value in values]}


def key_to(colours: Iterable[tuple[str, str]]) -> html.Div:
    swatches = [html.Span([html.I(style={"background": colour}), name]) for name, colour in colours]
    return html.Div(swatches, className="key")


def headline(text: str) -> html.H1:
    return html.H1(text, className="headline")


def note(*parts: Content) -> html.P:
    return html.P(list(parts), className="note")


def verdict(*parts: Content) -> Element:
    return Element(tag="p", attributes={"id": "verdict"}, children=parts)


def _element(node: ElementTree.Element) -> Element:
    content = [_element(child) for child in node] or node.text
    attributes = {"className" if name == "class" else name: value for name, value in node.attrib.items()}
    return Element(tag=node.tag.rpartition("}")[2], attributes=attributes, children=content)


def markup(xml: str) -> Element:
    """Our own SVG or MathML."""
    return _element(ElementTree.fromstring(xml))


def grid(*cells: Content, look: str = "charts") -> html.Div:
    return html.Div(list(cells), className=look)


def section(title: str, *parts: Content) -> html.Section:
    return html.Section([html.H2(title), *parts], key=title)


def table(
    caption: str, headings: Sequence[Content], rows: Sequence[Sequence[Content]], look: str = ""
) -> Table:
    return Table(caption=caption, headings=headings, rows=rows, look=look)


def fold(summary: str, *parts: Content) -> html.Details:
    """Detail that is one click away."""
    return html.Details([html.Summary(summary), *parts], className="fold")
