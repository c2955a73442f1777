"""The options as controls: a tick, a size, and what is known."""

from dash import html

from hsdash.language.phrases import say
from hsdash.model.options import OptionName
from hsdash.scenario.package import CHOSEN, OPTION_NAMES, SIZE_OF
from hsdash.web.components import Tick
from hsdash.web.pages.parts.today import findings
from hsdash.web.pieces import fold, slider
from hsdash.words.option_evidence import KNOWN, UNKNOWN
from hsdash.words.options import LIMITS, title_of


def _option(name: OptionName) -> html.Div:
    tick = Tick(name=CHOSEN, value=name, among=OPTION_NAMES, label=title_of(name))
    gaps = [html.P(said[name].text) for said in (UNKNOWN, LIMITS) if name in said]
    told = [*findings(KNOWN.get(name, [])), *gaps]
    known = fold(say("What is known"), *told) if told else None
    return html.Div([slider(SIZE_OF[name], heading=tick), known], className="option")


def option_panel() -> html.Div:
    return html.Div(
        [
            html.H2(say("Tick options for your package")),
            *map(_option, OPTION_NAMES),
            html.H2(say("Your scenario")),
        ],
        className="options",
    )
