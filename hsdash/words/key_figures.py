"""The few figures that lead a page, each with its meaning."""

from dataclasses import dataclass, replace

from hsdash.language.phrases import labelled, say
from hsdash.solver.effect import Effect
from hsdash.solver.solution import NO_GUIDE, Solved
from hsdash.words.amounts import amount_digits, money, people, people_before_and_after
from hsdash.words.numbers import (
    ON_THE_RIVAL,
    POLICY_NAMES,
    amplification,
    amplification_step,
    before_and_after,
    number,
    rough_percent,
    signed_percent,
)
from hsdash.words.readings import share_of
from hsdash.words.real import real_sentences, tax_rate
from hsdash.words.taxes import bare_tax, per_percent, quoted_tax


@dataclass(frozen=True)
class KeyFigure:
    """`value` is what `before` becomes, if there is one, and `change` is the step between them."""

    title: str
    value: str
    meaning: str
    before: str | None = None
    change: str | None = None


def bill_meaning(taxed: Effect) -> str:
    if taxed.bill is None or not taxed.untaxed.gamma:
        return say("The platform has next to no amplification to pay it on.")
    return say(
        "A bill of {bill} of the platform’s revenue from hate, if it changed nothing.",
        bill=rough_percent(taxed.bill),
    )


def _amplification_meaning(solved: Solved) -> str:
    free, tax = rough_percent(solved.untaxed.speed_up), solved.featured
    if not solved.untaxed.outcome.gamma:
        return say("The platform does nothing to speed the spread of hate.")
    if solved.has_rival:
        return say(
            "With no tax, amplification speeds the spread on the platform itself by {free}.", free=free
        )
    if tax is None or not tax.outcome.gamma:
        return say("With no tax, amplification speeds the spread by {free}.", free=free)
    after = rough_percent(tax.speed_up)
    if after == free:
        return say("Amplification speeds the spread by {free}, with or without the tax.", free=free)
    if tax.role == "chosen":
        return say(
            "Amplification speeds the spread by {free}, or by {after} with your tax.", free=free, after=after
        )
    return say(
        "Amplification speeds the spread by {free}, or by {after} with the best tax.", free=free, after=after
    )


def meanings(solved: Solved) -> list[str]:
    """What the figures say of the tax and of amplification, for where there are no figures."""
    if solved.kind in NO_GUIDE:
        return []
    tax = solved.featured
    rate = tax_rate(tax) if tax else None
    said = [*real_sentences(solved), *([rate] if rate else []), _amplification_meaning(solved)]
    if tax and tax.bill and (tax.role == "chosen" or solved.kind == "raises"):  # other headlines give it
        said.append(
            say(
                "If the platform changed nothing, a tax of {rate} would take {bill} of its revenue from "
                "hate.",
                rate=quoted_tax(tax),
                bill=rough_percent(tax.bill),
            )
        )
    return said


def _change(change: float | None) -> str | None:
    return None if change is None else signed_percent(change)


def _group(
    title: str, solved: Solved, before: float, after: float | None = None, change: float | None = None
) -> KeyFigure:
    """As a share, or in people if the case has its size. `after` is None where there is no tax."""
    scenario, cutoffs = solved.scenario, solved.units.cutoffs
    users, meaning = scenario.case.users, f"{share_of(scenario)}."
    if after is None:
        if users is None:
            return KeyFigure(title, rough_percent(before, cutoffs), meaning)
        return KeyFigure(
            title,
            people(before * users, "short"),
            labelled(share_of(scenario), f"{rough_percent(before, cutoffs)}."),
        )
    start, end = before_and_after(before, after, cutoffs)
    if users is not None:
        meaning = labelled(share_of(scenario), f"{start} → {end}.")
        start, end = people_before_and_after(before * users, after * users, "short")
    return KeyFigure(title, end, meaning, start, _change(change))


def _harm(solved: Solved) -> KeyFigure:
    free, tax = solved.untaxed, solved.featured
    before, after = ((each.real.harm or 0) if each.real else 0 for each in (free, tax or free))
    currency, digits = solved.scenario.case.currency, amount_digits(before, after)
    start, end = (money(each, currency, "short", digits) for each in (before, after))
    figure = KeyFigure(say("Harm a year"), end, say("What spreaders and victims cost society."))
    change = tax.change_in_harm if tax else None
    return figure if change is None else replace(figure, before=start, change=_change(change))


def _spread(solved: Solved) -> KeyFigure:
    if solved.p.background or "background" in solved.scenario.left_out:
        meaning = say("Above 1, hate sustains itself. Below it, hate from outside keeps it alive.")
    else:
        meaning = say("Above 1, hate persists in a constant population. Below it, hate dies out.")
    return KeyFigure(say("Spread (R₀)"), number(solved.untaxed.outcome.R0), meaning)


def _victims_or_rival(solved: Solved) -> KeyFigure:
    """Where hate goes, or what it costs, says more than the victims, who follow the spreaders."""
    scenario, free, tax = solved.scenario, solved.untaxed.outcome, solved.featured
    if solved.has_rival:
        on_rival = say("The share of hateful activity that is there.")
        if tax is None:
            return KeyFigure(ON_THE_RIVAL.text, rough_percent(free.rival), on_rival)
        before, after = before_and_after(free.rival, tax.outcome.rival)
        return KeyFigure(ON_THE_RIVAL.text, after, on_rival, before)
    if scenario.case.users and scenario.case.unit_value:
        return _harm(solved)
    if tax is None:
        return _group(say("Victims (H)"), solved, free.H)
    return _group(say("Victims (H)"), solved, free.H, tax.outcome.H, tax.change_in_H)


def _over_time(solved: Solved) -> list[KeyFigure]:
    """Where the printed equations give no tax, the change to show is the one from day 0."""
    free, day = solved.untaxed, solved.p.horizon
    whole, left = before_and_after(1.0, free.population)
    first, last = before_and_after(solved.p.I0, free.outcome.I)
    return [
        KeyFigure(
            say("Population"),
            left,
            say("From day 0 to day {day:g}, with no tax. It should not change.", day=day),
            whole,
        ),
        KeyFigure(
            say("Spreaders (I)"),
            last,
            say("Share of the starting population, from day 0 to day {day:g}.", day=day),
            first,
        ),
        _spread(solved),
    ]


def _tax(taxed: Effect) -> KeyFigure:
    if taxed.units.tax:
        return KeyFigure(POLICY_NAMES[taxed.role].text, bare_tax(taxed), per_percent(taxed.units))
    title = say("Your tax (τ)") if taxed.role == "chosen" else say("Best tax (τ)")
    return KeyFigure(title, bare_tax(taxed), tax_rate(taxed) or bill_meaning(taxed), "0")


def key_figures(solved: Solved) -> list[KeyFigure]:
    if solved.kind in NO_GUIDE:
        return _over_time(solved)
    units, free, tax = solved.units, solved.untaxed.outcome, solved.featured
    name = say("Extra spread") if units.speed_up else say("Amplification (γ)")
    amplified = KeyFigure(name, amplification(free.gamma, units), _amplification_meaning(solved))
    if tax is None:
        spreaders = _group(say("Spreaders (I)"), solved, free.I)
        return [amplified, _spread(solved), spreaders, _victims_or_rival(solved)]
    before, after = amplification_step(free.gamma, tax.outcome.gamma, units)
    return [
        _tax(tax),
        replace(amplified, value=after, before=before),
        _group(say("Spreaders (I)"), solved, free.I, tax.outcome.I, tax.change_in_I),
        _victims_or_rival(solved),
    ]
