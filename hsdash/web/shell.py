"""What stays in place from page to page: the header, the controls, and the lines to the server."""

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from dash import html

from hsdash.model.parameters import INPUTS, STARTING_SHARES
from hsdash.scenario.case import CASE_KEYS
from hsdash.scenario.formats import FORMAT
from hsdash.scenario.links import link_fields
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import KEYS, READING_NAMES, READING_TITLE, TAX_PROMPT
from hsdash.version import __version__
from hsdash.web.components import (
    App,
    ChangeCount,
    Channel,
    Element,
    Fixed,
    Messages,
    OnPage,
    PresetChoice,
    Presets,
    Remainder,
    Results,
    ScenarioLink,
    Slider,
)
from hsdash.web.options import Pick
from hsdash.web.pieces import choice, command, link, slider
from hsdash.web.protocol import ChannelName, Setup
from hsdash.web.view import EVERYWHERE, Page

READING = Pick("model", READING_TITLE, READING_NAMES, "published")
BEYOND_THE_PAPER = "Our own extensions, all off at first. Only the “Constant population” reading uses them."
FOLDED_GROUPS = {
    "spread": "How hate spreads",
    "harm": "Harm and its cost",
    "platform": "Platform and tax",
    "start": "Time and starting point",
    "beyond": "Beyond the paper",
}


def _sliders(group: str) -> list[Slider]:
    return [slider(spec) for spec in INPUTS.values() if spec.group == group]


def _folded(group: str) -> html.Details:
    names = [name for name, spec in INPUTS.items() if spec.group == group]
    shares = {name: INPUTS[name].usual for name in STARTING_SHARES}
    derived = [Remainder(shares=shares)] if group == "start" else []
    summary = html.Summary([FOLDED_GROUPS[group], ChangeCount(names=names)])
    about = [html.P(BEYOND_THE_PAPER, className="help")] if group == "beyond" else []
    return html.Details([summary, *about, *_sliders(group), *derived], className="group")


def _controls() -> Element:
    presets: list[PresetChoice] = [
        {"name": name, "title": preset.title, "shows": preset.shows, "fields": link_fields(preset.scenario)}
        for name, preset in PRESETS.items()
    ]
    panel = [
        Presets(presets=presets),
        choice(READING),
        slider(replace(INPUTS["tau"], title=TAX_PROMPT), fitted=True),
        *_sliders("main"),
        *map(_folded, FOLDED_GROUPS),
        html.Div(
            [command("Reset all inputs", "reset"), command("Projector mode", "projector")], className="row"
        ),
    ]
    parts = [command("Inputs", "drawer", "drawer"), html.Div([Fixed(content=panel)], id="control-panel")]
    return Element(tag="aside", attributes={"id": "controls", "aria-label": "Inputs"}, children=parts)


def _header(pages: Sequence[Page]) -> html.Header:
    tools = [command("Undo", "undo"), command("Redo", "redo"), command("Copy link", "copy")]
    return html.Header(
        [
            command("Skip to the results", "skip", "skip"),
            html.Div([html.B("hsdash"), html.Span("Hate speech policy simulator")], className="brand"),
            html.Nav(
                [link(page.title, page.slug, look="menu-item") for page in pages if page.slug != "brief"]
            ),
            html.Div([*tools, link("Policy brief", "brief", look="button primary")], className="tools"),
        ]
    )


def setup(pages: Sequence[Page], base_path: str) -> Setup:
    return {
        "base": base_path,
        "format": str(FORMAT),
        "version": __version__,
        "scenarioKeys": list(KEYS),
        "caseKeys": [name for name in CASE_KEYS if name != "from_data"],
        "readings": {str(reading): name for reading, name in READING_NAMES.items()},
        "everywhere": [option.name for option in EVERYWHERE],
        "pages": {
            page.slug: {
                "title": page.title,
                "options": [option.name for option in page.options],
                "hasControls": page.has_controls,
            }
            for page in pages
        },
    }


def layout(pages: Sequence[Page]) -> html.Div:
    ordinary = [OnPage(slug=page.slug, children=page.layout) for page in pages if page.layout is not None]
    main = html.Main([Messages(), Results(), *ordinary], id="results", tabIndex=-1)
    channels = [Channel(id=channel) for channel in get_args(ChannelName)]
    return html.Div(
        [
            *channels,
            ScenarioLink(id="scenario"),
            App(children=[Fixed(content=_header(pages)), _controls(), main]),
        ]
    )
