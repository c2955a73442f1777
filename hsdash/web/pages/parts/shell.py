"""What stays in place from page to page: the header, the controls, and the lines to the server."""

from collections.abc import Sequence
from typing import get_args

from dash import html

from hsdash.language.catalogues import CODES, own_name
from hsdash.language.current import ENGLISH, language
from hsdash.language.phrases import say
from hsdash.scenario.case import CASE_KEYS
from hsdash.scenario.files.limits import MAX_SCENARIOS
from hsdash.scenario.formats import FORMAT
from hsdash.scenario.package import PACKAGE_KEYS
from hsdash.scenario.scenario import KEYS
from hsdash.version import __version__
from hsdash.web.component import Children, Content
from hsdash.web.components import (
    App,
    Channel,
    Frame,
    LanguageSwitch,
    Messages,
    OnlyOn,
    OnPage,
    Results,
    ScenarioLink,
    When,
)
from hsdash.web.languages import MACHINE_MADE
from hsdash.web.pages.compare import MOST_COMPARED
from hsdash.web.pages.parts.menu import menu, tabs
from hsdash.web.pages.parts.sidebar import controls
from hsdash.web.pieces import command, link
from hsdash.web.protocol import ChannelName, Setup
from hsdash.web.view import EVERYWHERE, PREFERENCES, Page


def _switch() -> LanguageSwitch:
    return LanguageSwitch(languages=[(code, own_name(code)) for code in CODES])


def _first_steps() -> html.Div:
    """Shown on Explore. As part of the frame, it adds nothing to a drag."""
    steps = [
        command(say("Move a slider"), "sliders"),
        link(say("Enter your case"), "case"),
        link(say("Print the brief"), "brief"),
    ]
    return html.Div(
        [html.B(say("Start here:")), html.Ol([html.Li(step) for step in steps])], className="first-steps"
    )


def _package_elsewhere() -> OnlyOn:
    said: list[Content] = [
        say("You have a package waiting. This page shows a tax by itself."),
        " ",
        link(say("See your package"), "options"),
    ]
    notice = When(holds="packaged", children=html.P(said, className="small"))
    return OnlyOn(slugs=["", "case", "tipping"], children=notice)


def _footer() -> html.Div:
    """The header's switch is hidden in an embedded page, which shows this one."""
    file = f"hsdash/locale/{language().code}/LC_MESSAGES/hsdash.po"
    how = say(
        "To correct it, edit {file} in the source of hsdash, or send the wording to whoever runs this "
        "site. The guide {guide} also tells how to add a language.",
        file=file,
        guide="docs/languages.md",
    )
    notice = html.Details([html.Summary(MACHINE_MADE.text), html.P(how)], className="small")
    return html.Div([_switch(), None if language() is ENGLISH else notice], className="footer")


def _header(pages: Sequence[Page]) -> html.Header:
    tools = [
        command(say("Undo"), "undo", "icon"),
        command(say("Redo"), "redo", "icon"),
        command(say("Copy link"), "copy", "icon"),
        _switch(),
    ]
    return html.Header(
        [
            command(say("Skip to the results"), "skip", "skip"),
            html.Div([html.B("hsdash"), html.Span(say("Hate speech policy simulator"))], className="brand"),
            menu(pages),
            html.Div([*tools, link(say("Policy brief"), "brief", look="button primary")], className="tools"),
        ]
    )


def frame(pages: Sequence[Page]) -> dict[str, Children]:
    start = [*tabs(pages), _package_elsewhere(), _first_steps()]
    return {"header": _header(pages), "controls": controls(), "start": start, "footer": _footer()}


def setup(pages: Sequence[Page], base_path: str) -> Setup:
    return {
        "base": base_path,
        "format": str(FORMAT),
        "version": __version__,
        "scenarioKeys": list(KEYS),
        "caseKeys": [name for name in CASE_KEYS if name != "from_data"],
        "packageKeys": list(PACKAGE_KEYS),
        "everywhere": [setting.name for setting in EVERYWHERE],
        "preferences": [setting.name for setting in PREFERENCES],
        "pages": {
            page.slug: {
                "settings": [setting.name for setting in page.settings],
                "hasControls": page.has_controls,
                "showsScenario": page.shows_scenario,
            }
            for page in pages
        },
        "mostSaved": MAX_SCENARIOS,
        "slots": MOST_COMPARED,
    }


def layout(pages: Sequence[Page]) -> html.Div:
    ordinary = [OnPage(slug=page.slug, children=page.layout) for page in pages if page.layout is not None]
    main = html.Main(
        [Messages(), Frame(part="start"), Results(), *ordinary, Frame(part="footer")],
        id="results",
        tabIndex=-1,
    )
    channels = [Channel(id=channel) for channel in get_args(ChannelName)]
    return html.Div(
        [
            *channels,
            ScenarioLink(id="scenario"),
            App(children=[Frame(part="header"), Frame(part="controls"), main]),
        ]
    )
