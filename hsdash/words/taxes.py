"""A tax as it is printed: in money a year for each 1% of extra spread, or else in model units."""

from decimal import ROUND_CEILING

from hsdash.language.phrases import Phrase, say
from hsdash.language.scales import Length
from hsdash.rounding import MONEY_DIGITS, TAX_DIGITS, nameable, to_digits
from hsdash.scenario.numbers import exact_text, percent_text
from hsdash.solver.effect import Effect
from hsdash.solver.units import Units
from hsdash.words.amounts import money
from hsdash.words.numbers import model_tax, number, rounded_up

TAX_COLUMN = Phrase("Tax a year for each 1% of extra spread")


def per_percent(units: Units) -> str:
    if units.is_statutory:
        return say("The statutory rate a year, for each 1% of extra spread.")
    return say("A year, for each 1% of extra spread.")


def tax_size(tau: float, units: Units, digits: int = MONEY_DIGITS, length: Length = "long") -> str:
    """Any tax, to the nearest."""
    if units.tax:
        return money(tau * units.tax, units.currency, length, digits)
    return number(tau, digits, units.cutoffs.tax)


def set_tax(tau: float, units: Units) -> str:
    """One that a user gave, or that is round already."""
    return tax_size(tau, units, TAX_DIGITS) if units.tax else exact_text(tau)


def least_tax(threshold: float, units: Units) -> str:
    """Rounded up, so that typing it in lands on the threshold's far side."""
    tau = nameable(threshold, units.cutoffs.tax)
    if units.tax:
        return money(
            float(to_digits(tau * units.tax, MONEY_DIGITS, ROUND_CEILING)),
            units.currency,
            digits=MONEY_DIGITS,
        )
    return rounded_up(tau)


def with_unit(tax: str, units: Units) -> str:
    """For the first tax in a sentence. A table or a figure names the unit beside it instead."""
    if units.tax and units.is_statutory:
        return say("{sum} a year for each 1% of extra spread (the statutory rate)", sum=tax)
    # Translators: A rate of tax, which stands for {tax} or {best} in other sentences.
    return say("{sum} a year for each 1% of extra spread", sum=tax) if units.tax else tax


def bare_tax(taxed: Effect) -> str:
    """The user's own tax as it was typed, and any other as it can be typed for the same outcome."""
    if not taxed.units.tax:
        return model_tax(taxed)
    if taxed.is_own_tax:
        return set_tax(taxed.outcome.tau, taxed.units)
    return tax_size(taxed.outcome.tau if taxed.is_negligible else taxed.quoted_in_money, taxed.units)


def quoted_tax(taxed: Effect) -> str:
    return with_unit(bare_tax(taxed), taxed.units) if taxed.outcome.tau else bare_tax(taxed)


def after_evasion(taxed: Effect | None) -> str | None:
    if taxed is None or taxed.real is None or not taxed.real.tax_per_percent:
        return None
    if not (hidden := taxed.scenario.in_use.hidden):
        return None
    return say(
        "The tax for each 1% is the statutory rate. With {hidden} of amplification hidden, the platform pays "
        "about {paid} a year for each 1% that it really adds.",
        hidden=percent_text(hidden),
        paid=money((1 - hidden) * taxed.real.tax_per_percent, taxed.scenario.case.currency, digits=3),
    )


def tax_heading(units: Units) -> str:
    return TAX_COLUMN.text if units.tax else say("Tax (τ)")


def cost_size(cost: float, units: Units) -> str:
    """J, or in money its flow in a year."""
    return (
        money(cost * units.cost, units.currency, digits=3)
        if units.cost
        else number(cost, 3, units.cutoffs.tax)
    )
