"""The panel of controls, and what it needs to know of the page beside it."""

from dataclasses import replace

from dash import html

from hsdash.language.current import language
from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import INPUTS, STARTING_SHARES, TODAY
from hsdash.scenario.links import link_fields
from hsdash.scenario.numbers import number_text
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import READING_NAMES, READING_TITLE, TAX_PROMPT, Scenario
from hsdash.solver.solution import solve_scenario
from hsdash.solver.units import units_of
from hsdash.web.component import Content
from hsdash.web.components import (
    ChangeCount,
    Element,
    OnlyOn,
    PresetChoice,
    Presets,
    Remainder,
    Slider,
    When,
)
from hsdash.web.page_settings import Pick
from hsdash.web.pages.parts.option_panel import option_panel
from hsdash.web.pages.parts.today import free_sliders
from hsdash.web.pieces import choice, command, link, slider
from hsdash.web.protocol import Sidebar
from hsdash.web.view import UNITS
from hsdash.words.amounts import currency_symbol
from hsdash.words.today import derived_texts

READING = Pick("model", READING_TITLE, READING_NAMES, "published")
BEYOND_THE_PAPER = Phrase(
    "Our own extensions, all off at first. Only the “Constant population” reading uses them."
)
# Levels span five powers of ten, so their slider moves by ratio.
_MULTIPLES = (1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)
LEVEL_STOPS = [
    number_text(level)
    for power in range(-5, 0)
    for multiple in _MULTIPLES
    if (level := float(f"{multiple}e{power}")) <= INPUTS["today_level"].high
]
FOLDED_GROUPS = {
    "spread": Phrase("How hate spreads"),
    "harm": Phrase("Harm and its cost"),
    "platform": Phrase("Platform and tax"),
    "start": Phrase("Time and starting point"),
    "beyond": Phrase("Beyond the paper"),
}


def _sliders(group: str) -> list[Slider]:
    return [slider(spec) for spec in INPUTS.values() if spec.group == group]


def _folded(group: str) -> html.Details:
    names = [name for name, spec in INPUTS.items() if spec.group == group]
    shares = {name: INPUTS[name].usual for name in STARTING_SHARES}
    derived = [When(holds="free", children=Remainder(shares=shares))] if group == "start" else []
    summary = html.Summary([FOLDED_GROUPS[group].text, ChangeCount(names=names)])
    about = [html.P(BEYOND_THE_PAPER.text, className="help")] if group == "beyond" else []
    return html.Details([summary, *about, *_sliders(group), *derived], className="group")


def _today() -> html.Div:
    sliders = [slider(INPUTS[name], LEVEL_STOPS if name == "today_level" else None) for name in TODAY]
    links: list[Content] = [free_sliders(), " · ", link(say("What is known"), "case")]
    return html.Div([*sliders, html.P(links, className="help")], className="today")


def _reset() -> When:
    whole = command(say("Reset all inputs, your case and your package"), "reset")
    return When(holds="own", children=whole, otherwise=command(say("Reset all inputs"), "reset"))


def controls() -> Element:
    presets: list[PresetChoice] = [
        {
            "name": name,
            "title": preset.title.text,
            "shows": preset.shows.text,
            "fields": link_fields(preset.scenario),
        }
        for name, preset in PRESETS.items()
    ]
    panel = [
        OnlyOn(slugs=["options"], children=option_panel()),
        Presets(presets=presets),
        When(holds="today", children=_today()),
        choice(READING),
        OnlyOn(slugs=["options"], children=None, otherwise=slider(replace(INPUTS["tau"], title=TAX_PROMPT))),
        When(holds="sized", children=choice(UNITS)),
        *_sliders("main"),
        *map(_folded, FOLDED_GROUPS),
        html.Div([_reset(), command(say("Projector mode"), "projector")], className="row"),
    ]
    holder = Element(tag="div", attributes={"id": "control-panel"}, children=panel)
    parts = [command(say("Inputs"), "drawer", "drawer"), holder]
    return Element(tag="aside", attributes={"id": "controls", "aria-label": say("Inputs")}, children=parts)


def sidebar(scenario: Scenario) -> Sidebar:
    derived = derived_texts(solve_scenario(scenario)) if scenario.is_from_today else None
    symbol = currency_symbol(scenario.case.currency, language().code)
    return {"derived": derived, "taxScale": units_of(scenario).tax, "currency": symbol}
