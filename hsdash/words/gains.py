"""What a policy is worth, and to whom: in money if the reader has it, or else in model units."""

from collections.abc import Sequence
from dataclasses import replace

from hsdash.language.phrases import Phrase, say
from hsdash.language.scales import Length
from hsdash.rounding import MOST_DIGITS
from hsdash.solver.effect import Effect
from hsdash.solver.units import Units
from hsdash.words.amounts import AmountFormat, ceiling, column_for, money
from hsdash.words.numbers import number, rounded_to_add_up

# A sum below this share of the least tax that counts is rounding.
LEAST_SUM = 1e-4
SOCIETY, TREASURY, PLATFORM = Phrase("Society"), Phrase("Treasury"), Phrase("Platform")
WASTE, NET = Phrase("Tax waste"), Phrase("Net gain")


def in_units(value: float, units: Units) -> float:
    """A sum of the model's as the reader has it, and 0 if it is only rounding."""
    return value * (units.money or 1.0) if abs(value) >= LEAST_SUM * units.cutoffs.tax else 0.0


def worth_text(break_even: float, effect: Effect, length: Length = "short") -> str:
    """The most that a policy is worth spending a year. A loss is below 0."""
    units = effect.units
    most = ceiling(in_units(break_even, units), effect.cost if units.money else None)
    return money(most, units.currency, length, MOST_DIGITS) if units.money else number(most, MOST_DIGITS, 0.0)


def worth_in_words(break_even: float, effect: Effect) -> str:
    text = worth_text(break_even, effect, "long")
    # Translators: A sum of money in the model's own units, which stands for {worth} in other sentences.
    return text if effect.units.money else say("{sum} model units", sum=text)


def gains_in(effect: Effect) -> dict[Phrase, float]:
    """In model units, by party and then in all."""
    worth = effect.worth
    parties = {SOCIETY: worth.society, TREASURY: worth.treasury, PLATFORM: worth.platform}
    return parties | {WASTE: worth.waste, NET: worth.net}


def gains_column(effects: Sequence[Effect]) -> AmountFormat:
    units = effects[0].units
    sums = (in_units(gain, units) for each in effects for gain in gains_in(each).values())
    return column_for(sums, units.currency if units.money else None)


def gain_texts(effects: Sequence[Effect], column: AmountFormat) -> list[dict[Phrase, str]]:
    """For each policy, parts that add up to its net gain. The waste is left out if it is too small in all."""
    rows = [{party: in_units(gain, each.units) for party, gain in gains_in(each).items()} for each in effects]
    has_waste = any(round(row[WASTE], column.places) for row in rows)
    parties = [SOCIETY, TREASURY, PLATFORM, *([WASTE] if has_waste else [])]

    def texts(row: dict[Phrase, float]) -> dict[Phrase, str]:
        parts = rounded_to_add_up([row[party] for party in parties], column.places, row[NET])
        shown = zip([*parties, NET], [*parts, round(sum(parts), column.places)], strict=True)
        return {party: column.text(row[party], "+", gain) for party, gain in shown}

    return list(map(texts, rows))


def who_gains(package: Effect) -> dict[Phrase, str]:
    """With one more decimal if the parts, each to the nearest, would not add up."""
    column = gains_column([package])
    *parts, net = (round(in_units(gain, package.units), column.places) for gain in gains_in(package).values())
    if round(sum(parts) - net, column.places):
        column = replace(column, decimals=column.decimals + 1)
    return gain_texts([package], column)[0]


def parties_gains(package: Effect) -> dict[Phrase, str]:
    """For the three parties alone. With no total beside them, each is to the nearest."""
    units, gains = package.units, gains_in(package)
    sums = {party: in_units(gains[party], units) for party in (SOCIETY, TREASURY, PLATFORM)}
    column = column_for(sums.values(), units.currency if units.money else None)
    return {party: column.text(gain, "+") for party, gain in sums.items()}
