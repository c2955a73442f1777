"""The table of all the options, in which every sum has one unit and one precision."""

import math
from collections.abc import Sequence
from dataclasses import replace

from hsdash.language.phrases import Phrase
from hsdash.rounding import least_precision
from hsdash.scenario.package import PACKAGE_TITLE
from hsdash.solver.effect import Effect
from hsdash.solver.options import Longlist
from hsdash.words.amounts import AmountFormat, stated_money
from hsdash.words.gains import gain_texts, gains_column, in_units
from hsdash.words.numbers import signed_percent
from hsdash.words.options import size_text, target_decimals, title_of


def _worth(effect: Effect) -> float:
    return max(in_units(effect.worth.break_even, effect.units), 0.0)


def _down(value: float, places: int) -> float:
    return round(math.floor(value * 10.0**places) / 10.0**places, places)


def _column(effects: Sequence[Effect]) -> AmountFormat:
    """With the decimals that it takes to see whether each policy is worth its cost."""
    column = gains_column(effects)
    costed = [(_worth(each), each.cost) for each in effects if each.cost and each.units.money]

    def tells(places: int) -> bool:
        return all((_down(worth, places) >= round(cost, places)) == (worth >= cost) for worth, cost in costed)

    return replace(column, decimals=column.power + least_precision(tells, column.places))


def _cost_text(effect: Effect, column: AmountFormat) -> str:
    """It is in money even where the other sums are in model units."""
    if effect.cost is None:
        return "–"
    currency = effect.scenario.case.currency
    return column.text(effect.cost) if effect.units.money else stated_money(effect.cost, currency, "short")


def option_table(longlist: Longlist) -> list[list[str]]:
    """The headings, every option, and the package if there is one."""
    named = [(title_of(name), size_text(each, name), each) for name, each in longlist.alone.items()]
    if longlist.package:
        named.append((PACKAGE_TITLE.text, "", longlist.package))
    effects = [each for _, _, each in named]
    column = _column(effects)
    decimals = target_decimals(longlist.scenario.package.target, *(each.change for each in effects))

    rows = []
    for (title, size, each), gains in zip(named, gain_texts(effects, column), strict=True):
        row = {
            Phrase("Option"): title,
            Phrase("Size"): size,
            Phrase("Spreaders"): signed_percent(each.change_in_I, decimals),
            Phrase("Victims"): signed_percent(each.change_in_H, decimals),
            **gains,
            Phrase("Worth spending a year"): column.text(
                _worth(each), shown=_down(_worth(each), column.places)
            ),
        }
        if longlist.scenario.package.costs and longlist.scenario.case.money:
            row[Phrase("Cost a year")] = _cost_text(each, column)
        rows.append(row)
    return [[heading.text for heading in rows[0]], *(list(row.values()) for row in rows)]
