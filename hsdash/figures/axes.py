"""The axes that follow the reader's units: people, money and extra spread, or else the model's own."""

from collections.abc import Iterable
from dataclasses import replace

from numpy.typing import ArrayLike

from hsdash.figures.style import Axis, axis_for
from hsdash.language.current import language
from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import INPUTS
from hsdash.solver.units import Units
from hsdash.words.amounts import currency_symbol
from hsdash.words.taxes import tax_heading

TAX_TITLE, GAMMA_TITLE = Phrase("Tax on amplification (τ)"), Phrase("Amplification (γ)")
COST_TITLE = Phrase("Social cost (J), model units")
IN_PEOPLE = {"I": Phrase("Spreaders, in people"), "H": Phrase("Victims, in people")}


def in_currency(title: str, currency: str | None) -> str:
    symbol = currency_symbol(currency, language().code)
    return f"{title} ({symbol})" if symbol else title


def in_money(axis: Axis, title: str, scale: float | None, units: Units) -> Axis:
    return (
        replace(axis, title=in_currency(title, units.currency), scale=scale, amounts=True) if scale else axis
    )


def in_people(axis: Axis, title: str | Phrase, units: Units) -> Axis:
    if not units.people:
        return axis
    return replace(axis, title=str(title), percent=False, scale=units.people, amounts=True)


def as_tax(axis: Axis, units: Units) -> Axis:
    return in_money(axis, tax_heading(units), units.tax, units)


def as_amplification(axis: Axis, units: Units) -> Axis:
    if not units.speed_up:
        return axis
    return replace(axis, title=say("Extra spread from amplification"), percent=True, scale=units.speed_up)


def tax_axis(high: float, units: Units) -> Axis:
    return as_tax(Axis(TAX_TITLE.text, high), units)


def share_axis(title: str, if_people: str | Phrase, series: Iterable[ArrayLike], units: Units) -> Axis:
    return in_people(axis_for(title, series, True, units.cutoffs), if_people, units)


def amplification_axis(series: Iterable[ArrayLike], units: Units) -> Axis:
    return as_amplification(axis_for(GAMMA_TITLE.text, series), units)


def cost_axis(series: Iterable[ArrayLike], units: Units) -> Axis:
    axis = axis_for(COST_TITLE.text, series, cutoffs=units.cutoffs)
    return in_money(axis, say("Social cost a year"), units.cost, units)


def input_axis(name: str, high: float, low: float) -> Axis:
    return Axis(INPUTS[name].label, high, low, INPUTS[name].percent)


def ratio(own: float | None, shared: float | None) -> float:
    """What puts another scenario's values on an axis that has the `shared` scale."""
    return own / shared if own and shared else 1.0
