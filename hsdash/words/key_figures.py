"""The few figures that lead a page, each with its meaning."""

from dataclasses import dataclass, replace

from hsdash.language.phrases import labelled, say
from hsdash.model.game import Game, Outcome
from hsdash.scenario.scenario import Scenario
from hsdash.solver.advice import bill_share, speed_up
from hsdash.solver.leak import population
from hsdash.solver.real import in_real_terms
from hsdash.solver.solution import NEGLIGIBLE, relative_change
from hsdash.words.findings import NO_GUIDE, Featured, Kind, featured
from hsdash.words.numbers import (
    ON_THE_RIVAL,
    before_and_after,
    number,
    policy_tax,
    rough_percent,
    signed_percent,
)
from hsdash.words.readings import share_of
from hsdash.words.real import digits_to_part, money, people, people_before_and_after, real_sentences, tax_rate


@dataclass(frozen=True)
class KeyFigure:
    """`value` is what `before` becomes, if there is one, and `change` is the step between them."""

    title: str
    value: str
    meaning: str
    before: str | None = None
    change: str | None = None


def bill_meaning(game: Game, tau: float) -> str:
    bill = bill_share(game, tau)
    if bill is None or not game.untaxed.gamma:
        return say("The platform has next to no amplification to pay it on.")
    return say(
        "A bill of {bill} of the platform’s revenue from hate, if it changed nothing.",
        bill=rough_percent(bill),
    )


def amplification_meaning(game: Game, tax: Featured | None) -> str:
    free = rough_percent(speed_up(game, game.untaxed))
    if not game.untaxed.gamma:
        return say("The platform does nothing to speed the spread of hate.")
    if game.has_rival:
        return say(
            "With no tax, amplification speeds the spread on the platform itself by {free}.", free=free
        )
    if tax is None or not tax.outcome.gamma:
        return say("With no tax, amplification speeds the spread by {free}.", free=free)
    after = rough_percent(speed_up(game, tax.outcome))
    if after == free:
        return say("Amplification speeds the spread by {free}, with or without the tax.", free=free)
    if tax.policy == "chosen":
        return say(
            "Amplification speeds the spread by {free}, or by {after} with your tax.", free=free, after=after
        )
    return say(
        "Amplification speeds the spread by {free}, or by {after} with the best tax.", free=free, after=after
    )


def in_people_and_money(scenario: Scenario, game: Game, kind: Kind) -> list[str]:
    """The lead again, for a case that has its size."""
    if kind in NO_GUIDE or scenario.case.users is None:
        return []
    tax = featured(scenario, game, kind)
    return real_sentences(scenario.case, game, tax and tax.outcome)


def meanings(scenario: Scenario, game: Game, kind: Kind) -> list[str]:
    """What the figures say of the tax and of amplification, for where there are no figures."""
    tax = featured(scenario, game, kind)
    if tax is None:
        return (
            []
            if kind in NO_GUIDE
            else [*in_people_and_money(scenario, game, kind), amplification_meaning(game, None)]
        )
    policy, taxed = tax
    bill = bill_share(game, taxed.tau)
    rate = tax_rate(scenario.case, game, taxed)
    said = [
        *in_people_and_money(scenario, game, kind),
        *([rate] if rate else []),
        amplification_meaning(game, tax),
    ]
    if bill and (policy == "chosen" or kind == "raises"):  # the best tax's headline has its own
        rate = policy_tax(game, policy, taxed)
        said.append(
            say(
                "If the platform changed nothing, a tax of {rate} would take {bill} of its revenue from "
                "hate.",
                rate=rate,
                bill=rough_percent(bill),
            )
        )
    return said


def _change(before: float, after: float) -> str | None:
    change = relative_change(before, after)
    return None if change is None else signed_percent(change)


def _group(title: str, scenario: Scenario, before: float, after: float | None) -> KeyFigure:
    """As a share, or in people if the case has its size. `after` is None where there is no tax."""
    users, meaning = scenario.case.users, f"{share_of(scenario)}."
    if after is None:
        if users is None:
            return KeyFigure(title, rough_percent(before), meaning)
        return KeyFigure(
            title, people(before * users, "short"), labelled(share_of(scenario), f"{rough_percent(before)}.")
        )
    start, end = before_and_after(before, after)
    if users is not None:
        meaning = labelled(share_of(scenario), f"{start} → {end}.")
        start, end = people_before_and_after(before * users, after * users, "short")
    return KeyFigure(title, end, meaning, start, _change(before, after))


def _harm(scenario: Scenario, game: Game, taxed: Outcome | None) -> KeyFigure:
    case = scenario.case
    before, after = (
        in_real_terms(case, game, each).harm or 0 for each in (game.untaxed, taxed or game.untaxed)
    )
    start, end = (
        money(each, case.currency, "short", digits_to_part(before, after)) for each in (before, after)
    )
    figure = KeyFigure(say("Harm a year"), end, say("What spreaders and victims cost society."))
    has_change = taxed is not None and before > 0 and game.untaxed.I >= NEGLIGIBLE
    return replace(figure, before=start, change=_change(1.0, after / before)) if has_change else figure


def _spread(scenario: Scenario, free: Outcome) -> KeyFigure:
    if scenario.parameters.background:
        meaning = say("Above 1, hate sustains itself. Below it, hate from outside keeps it alive.")
    else:
        meaning = say("Above 1, hate persists in a constant population. Below it, hate dies out.")
    return KeyFigure(say("Spread (R₀)"), number(free.R0), meaning)


def _victims_or_rival(scenario: Scenario, game: Game, taxed: Outcome | None) -> KeyFigure:
    """Where hate goes, or what it costs, says more than the victims, who follow the spreaders."""
    free, on_rival = game.untaxed, say("The share of hateful activity that is there.")
    if taxed is None and game.has_rival:
        return KeyFigure(ON_THE_RIVAL.text, rough_percent(free.rival), on_rival)
    if taxed and game.has_rival:
        before, after = before_and_after(free.rival, taxed.rival)
        return KeyFigure(ON_THE_RIVAL.text, after, on_rival, before)
    if scenario.case.users and scenario.case.unit_value:
        return _harm(scenario, game, taxed)
    return _group(say("Victims (H)"), scenario, free.H, taxed.H if taxed else None)


def _over_time(scenario: Scenario, game: Game) -> list[KeyFigure]:
    """Where the printed equations give no tax, the change to show is the one from day 0."""
    free, day = game.untaxed, game.p.horizon
    whole, left = before_and_after(1.0, population(scenario.model, game.p, free))
    first, last = before_and_after(game.p.I0, free.I)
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
        _spread(scenario, free),
    ]


def key_figures(scenario: Scenario, game: Game, kind: Kind) -> list[KeyFigure]:
    if kind in NO_GUIDE:
        return _over_time(scenario, game)
    free, tax = game.untaxed, featured(scenario, game, kind)
    if tax is None:
        return [
            KeyFigure(say("Amplification (γ)"), number(free.gamma, 2), amplification_meaning(game, None)),
            _spread(scenario, free),
            _group(say("Spreaders (I)"), scenario, free.I, None),
            _victims_or_rival(scenario, game, None),
        ]
    policy, taxed = tax
    title = say("Your tax (τ)") if policy == "chosen" else say("Best tax (τ)")
    meaning = tax_rate(scenario.case, game, taxed) or bill_meaning(game, taxed.tau)
    return [
        KeyFigure(title, policy_tax(game, policy, taxed), meaning, "0"),
        KeyFigure(
            say("Amplification (γ)"),
            number(taxed.gamma, 2),
            amplification_meaning(game, tax),
            number(free.gamma, 2),
        ),
        _group(say("Spreaders (I)"), scenario, free.I, taxed.I),
        _victims_or_rival(scenario, game, taxed),
    ]
