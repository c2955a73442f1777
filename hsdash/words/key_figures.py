"""The few figures that lead a page, each with its meaning."""

from dataclasses import dataclass

from hsdash.model.game import Game, Outcome
from hsdash.scenario.scenario import Scenario
from hsdash.solver.advice import bill_share, speed_up
from hsdash.solver.leak import population
from hsdash.solver.solution import relative_change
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
        return "The platform has next to no amplification to pay it on."
    return f"A bill of {rough_percent(bill)} of the platform’s revenue from hate, if it changed nothing."


def amplification_meaning(game: Game, tax: Featured | None) -> str:
    free = rough_percent(speed_up(game, game.untaxed))
    if not game.untaxed.gamma:
        return "The platform does nothing to speed the spread of hate."
    if game.has_rival:
        return f"With no tax, amplification speeds the spread on the platform itself by {free}."
    if tax is None or not tax.outcome.gamma:
        return f"With no tax, amplification speeds the spread by {free}."
    after = rough_percent(speed_up(game, tax.outcome))
    if after == free:
        return f"Amplification speeds the spread by {free}, with or without the tax."
    if tax.policy == "chosen":
        return f"Amplification speeds the spread by {free}, or by {after} with your tax."
    return f"Amplification speeds the spread by {free}, or by {after} with the best tax."


def meanings(scenario: Scenario, game: Game, kind: Kind) -> list[str]:
    """What the figures say of the tax and of amplification, for where there are no figures."""
    tax = featured(scenario, game, kind)
    if tax is None:
        return [] if kind in NO_GUIDE else [amplification_meaning(game, None)]
    policy, taxed = tax
    bill = bill_share(game, taxed.tau)
    said = [amplification_meaning(game, tax)]
    if bill and (policy == "chosen" or kind == "raises"):  # the best tax's headline has its own
        whose = policy_tax(game, policy, taxed)
        said.append(
            f"If the platform changed nothing, a tax of {whose} would take {rough_percent(bill)} of its "
            "revenue from hate."
        )
    return said


def _share(title: str, scenario: Scenario, before: float, after: float) -> KeyFigure:
    start, end = before_and_after(before, after)
    change = relative_change(before, after)
    return KeyFigure(
        title, end, f"{share_of(scenario)}.", start, None if change is None else signed_percent(change)
    )


def _spread(scenario: Scenario, free: Outcome) -> KeyFigure:
    if scenario.parameters.background:
        meaning = "Above 1, hate sustains itself. Below it, hate from outside keeps it alive."
    else:
        meaning = "Above 1, hate persists in a constant population. Below it, hate dies out."
    return KeyFigure("Spread (R₀)", number(free.R0), meaning)


def _victims_or_rival(scenario: Scenario, game: Game, taxed: Outcome | None) -> KeyFigure:
    """With a rival, where hate goes says more than the victims, who follow the spreaders."""
    free, on_rival = game.untaxed, "The share of hateful activity that is there."
    if taxed is None and game.has_rival:
        return KeyFigure(ON_THE_RIVAL, rough_percent(free.rival), on_rival)
    if taxed is None:
        return KeyFigure("Victims (H)", rough_percent(free.H), f"{share_of(scenario)}.")
    if game.has_rival:
        before, after = before_and_after(free.rival, taxed.rival)
        return KeyFigure(ON_THE_RIVAL, after, on_rival, before)
    return _share("Victims (H)", scenario, free.H, taxed.H)


def _over_time(scenario: Scenario, game: Game) -> list[KeyFigure]:
    """Where the printed equations give no tax, the change to show is the one from day 0."""
    free, day = game.untaxed, game.p.horizon
    whole, left = before_and_after(1.0, population(scenario.model, game.p, free))
    first, last = before_and_after(game.p.I0, free.I)
    return [
        KeyFigure(
            "Population", left, f"From day 0 to day {day:g}, with no tax. It should not change.", whole
        ),
        KeyFigure(
            "Spreaders (I)", last, f"Share of the starting population, from day 0 to day {day:g}.", first
        ),
        _spread(scenario, free),
    ]


def key_figures(scenario: Scenario, game: Game, kind: Kind) -> list[KeyFigure]:
    if kind in NO_GUIDE:
        return _over_time(scenario, game)
    free, tax = game.untaxed, featured(scenario, game, kind)
    if tax is None:
        return [
            KeyFigure("Amplification (γ)", number(free.gamma, 2), amplification_meaning(game, None)),
            _spread(scenario, free),
            KeyFigure("Spreaders (I)", rough_percent(free.I), f"{share_of(scenario)}."),
            _victims_or_rival(scenario, game, None),
        ]
    policy, taxed = tax
    title = "Your tax (τ)" if policy == "chosen" else "Best tax (τ)"
    return [
        KeyFigure(title, policy_tax(game, policy, taxed), bill_meaning(game, taxed.tau), "0"),
        KeyFigure(
            "Amplification (γ)",
            number(taxed.gamma, 2),
            amplification_meaning(game, tax),
            number(free.gamma, 2),
        ),
        _share("Spreaders (I)", scenario, free.I, taxed.I),
        _victims_or_rival(scenario, game, taxed),
    ]
