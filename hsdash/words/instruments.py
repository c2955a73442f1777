"""The tax beside a cap, faster moderation and media literacy."""

from dataclasses import dataclass, field, replace

from hsdash.language.phrases import Phrase, say
from hsdash.model.game import Game
from hsdash.scenario.numbers import exact_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.advice import SAME, effect, speed_up
from hsdash.solver.instruments import Match, matching_cap, matching_rates
from hsdash.solver.leak import fades_by_leak, population
from hsdash.solver.solution import game_of
from hsdash.words.findings import NO_GUIDE, featured, finding
from hsdash.words.numbers import number, policy_tax, rough_percent, rounded_down, rounded_up, size_of

HEADINGS = (Phrase("Instrument"), Phrase("How much it takes"), Phrase("Spreaders"))
NO_PRICE = Phrase(
    "The model puts no price on a cap, on moderation or on media literacy, so they are not ranked by cost."
)
IDLE_PROTECTION = Phrase(
    "Here, as in the paper, protected people are won over as easily as others, so media literacy can do "
    "little."
)
TITLES = {
    "gamma_r": Phrase("Faster moderation (γᵣ)"),
    "super_moderation": Phrase("Faster moderation of superspreaders alone (m)"),
    "sigma0": Phrase("More media literacy (σ₀)"),
}
LEAKS = {
    "gamma_r": (
        Phrase(
            "As printed, faster moderation does this much only because the population leaks away: by day "
            "{day:g}, only {left} of it is left, and R₀ is still {R0}."
        )
    ),
    "sigma0": (
        Phrase(
            "As printed, more media literacy does this much only because the population leaks away: by day "
            "{day:g}, only {left} of it is left, and R₀ is still {R0}."
        )
    ),
}


@dataclass(frozen=True)
class Instruments:
    """There are no rows if the tax brings no fall to match. `leaks` and `notes` qualify them."""

    sentence: str
    rows: list[list[str]] = field(default_factory=list)
    leaks: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def _row(title: str, match: Match, needed: str, in_vain: str) -> list[str]:
    if match.level is None:
        return [title, in_vain, say("{spreaders} at best", spreaders=rough_percent(match.I))]
    return [title, needed, rough_percent(match.I)]


def _cap_row(game: Game, target: float) -> list[str]:
    cap, now = matching_cap(game, target), number(game.untaxed.gamma, 2)
    faster = rough_percent(speed_up(game, game.untaxed))
    if cap.level and cap.level > 1e-6:
        needed = say(
            "A cap of {level}, against {now} now, which speeds the spread by {faster}",
            level=rounded_down(cap.level, 3),
            now=now,
            faster=faster,
        )
    else:
        needed = say(
            "A ban (a cap of 0), against {now} now, which speeds the spread by {faster}",
            now=now,
            faster=faster,
        )
    return _row(say("Legal cap on amplification (γ)"), cap, needed, say("No cap does as much"))


def _rate_row(game: Game, name: str, match: Match) -> list[str]:
    now, enough, most = (
        exact_text(game.p.value(name)),
        rounded_up(match.level or 0, 3),
        exact_text(game.p.span(name).high),
    )
    if name == "super_moderation":
        needed = say(
            "Stopping them {enough} times as fast as others, against {now} now", enough=enough, now=now
        )
        return _row(TITLES[name].text, match, needed, say("Even {most} times as fast does less", most=most))
    return _row(
        TITLES[name].text,
        match,
        say("From {now} up to {enough} a day", now=now, enough=enough),
        say("No rate up to {most} a day does as much", most=most),
    )


def _notes(scenario: Scenario, game: Game) -> list[str]:
    p, said = game.p, []
    if scenario.model == "published":
        said.append(say("Action on superspreaders, and protection that works, need the other reading."))
    else:
        said.append(
            say(
                "Superspreaders are taken to be {super_share} of new spreaders, and to do {super_spread} "
                "of the spreading.",
                super_share=rough_percent(p.super_share),
                super_spread=rough_percent(p.super_spread),
            )
        )
    if p.hidden:
        said.append(say("Hidden amplification escapes the tax, but is taken not to escape a cap."))
    if game.has_rival:
        said.append(
            say(
                "Faster moderation speeds up the rival’s too, while a cap and action on superspreaders do "
                "not reach it."
            )
        )
    return said


def _leak(scenario: Scenario, name: str, level: float | None) -> str | None:
    if level is None or scenario.model != "published":
        return None
    game = game_of(replace(scenario, parameters=replace(scenario.parameters, **{name: level})))
    if game is None or not fades_by_leak(scenario.model, game.p, game.untaxed):
        return None
    left = rough_percent(population(scenario.model, game.p, game.untaxed))
    return LEAKS[name].format(day=game.p.horizon, left=left, R0=number(game.untaxed.R0))


def instruments(scenario: Scenario) -> Instruments:
    game, found = game_of(scenario), finding(scenario)
    if game is None or found.kind in NO_GUIDE:
        return Instruments(found.headline)
    if (spoken_of := featured(scenario, game, found.kind)) is None:
        return Instruments(say("No tax is worth setting here, so there is no fall in spreaders to match."))
    policy, taxed = spoken_of
    tax = policy_tax(game, policy, taxed)
    if effect(game, taxed) > -SAME:
        return Instruments(say("A tax of {tax} brings no fall in spreaders to match.", tax=tax))
    rows = [
        [say("Tax on amplification (τ)"), say("A tax of {tax}", tax=tax), rough_percent(taxed.I)],
        _cap_row(game, taxed.I),
    ]
    leaks = []
    for name, match in matching_rates(scenario.model, game.p, taxed.I).items():
        rows.append(_rate_row(game, name, match))
        leaks.append(_leak(scenario, name, match.level))
    cut = size_of(effect(game, taxed))
    if policy == "optimum":
        fall = say("The best tax cuts spreaders by {cut}.", cut=cut)
    else:
        fall = say("Your tax cuts spreaders by {cut}.", cut=cut)
    how = say(
        "This is how much of each other instrument does as much, with no tax, once the platform has adjusted."
    )
    return Instruments(f"{fall} {how}", rows, [leak for leak in leaks if leak], _notes(scenario, game))
