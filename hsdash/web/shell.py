"""What stays in place from page to page: the header, the controls, and the lines to the server."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from dash import html

from hsdash.model.parameters import INPUTS, STARTING_SHARES
from hsdash.scenario.formats import FORMAT
from hsdash.scenario.links import link_fields
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import KEYS, READING_NAMES
from hsdash.version import __version__
from hsdash.web.components import Widget, choice, command, link, slider
from hsdash.web.options import Pick
from hsdash.web.view import EVERYWHERE, Page

CHANNELS = ("view", "ask", "work")
READING = Pick(
    "model", "Reading of the paper", {str(key): name for key, name in READING_NAMES.items()}, "published"
)
FOLDED_GROUPS = {
    "spread": "How hate spreads",
    "harm": "Harm and its cost",
    "platform": "Platform and tax",
    "start": "Time and starting point",
}


def _sliders(group: str) -> list[Any]:
    return [slider(spec) for spec in INPUTS.values() if spec.group == group]


def _folded(group: str) -> html.Details:
    names = [name for name, spec in INPUTS.items() if spec.group == group]
    shares = {name: INPUTS[name].default for name in STARTING_SHARES}
    derived = [Widget("Remainder", shares=shares)] if group == "start" else []
    summary = html.Summary([FOLDED_GROUPS[group], Widget("ChangeCount", names=names)])
    return html.Details([summary, *_sliders(group), *derived], className="group")


def _controls() -> html.Aside:
    presets = [
        {"name": name, "title": preset.title, "shows": preset.shows, "fields": link_fields(preset.scenario)}
        for name, preset in PRESETS.items()
    ]
    panel = [
        Widget("Presets", presets=presets),
        choice(READING),
        slider(replace(INPUTS["tau"], title="Try your own tax"), fitted=True),
        *_sliders("main"),
        *map(_folded, FOLDED_GROUPS),
        html.Div(
            [command("Reset all inputs", "reset"), command("Projector mode", "projector")], className="row"
        ),
    ]
    label: dict[str, Any] = {"aria-label": "Inputs"}
    return html.Aside(
        [command("Inputs", "drawer", "drawer"), html.Div(panel, id="control-panel")], id="controls", **label
    )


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


def layout(pages: Sequence[Page], base_path: str) -> html.Div:
    setup = {
        "base": base_path,
        "format": str(FORMAT),
        "version": __version__,
        "scenarioKeys": KEYS,
        "readings": READING.choices,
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
    return html.Div(
        [
            *(Widget("Channel", id=channel, request=None, reply=None) for channel in CHANNELS),
            Widget(
                "App",
                setup=setup,
                children=[
                    _header(pages),
                    _controls(),
                    html.Main([Widget("Messages"), Widget("Page")], id="results", tabIndex=-1),
                ],
            ),
        ]
    )
