"""The tax beside a cap, faster moderation and media literacy."""

from dataclasses import dataclass, field, replace

from hsdash.model.game import Game
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.advice import SAME, effect, speed_up
from hsdash.solver.instruments import Match, matching_cap, matching_rates
from hsdash.solver.leak import fades_by_leak, population
from hsdash.solver.solution import game_of
from hsdash.words.findings import NO_GUIDE, featured, finding
from hsdash.words.numbers import number, policy_tax, rough_percent, rounded_down, rounded_up, size_of

HEADINGS = ("Instrument", "How much it takes", "Spreaders")
NO_PRICE = (
    "The model puts no price on a cap, on moderation or on media literacy, so they are not ranked by cost."
)
IDLE_PROTECTION = (
    "Here, as in the paper, protected people are won over as easily as others, so media literacy can do "
    "little."
)
TITLES = {
    "gamma_r": "Faster moderation (γᵣ)",
    "super_moderation": "Faster moderation of superspreaders alone (m)",
    "sigma0": "More media literacy (σ₀)",
}
LEAKS = {
    "gamma_r": (
        "As printed, faster moderation does this much only because the population leaks away: by day "
        "{day}, only {left} of it is left, and R₀ is still {R0}."
    ),
    "sigma0": (
        "As printed, more media literacy does this much only because the population leaks away: by day "
        "{day}, only {left} of it is left, and R₀ is still {R0}."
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
        return [title, in_vain, f"{rough_percent(match.I)} at best"]
    return [title, needed, rough_percent(match.I)]


def _cap_row(game: Game, target: float) -> list[str]:
    cap, now = matching_cap(game, target), number(game.untaxed.gamma, 2)
    faster = rough_percent(speed_up(game, game.untaxed))
    if cap.level and cap.level > 1e-6:
        needed = (
            f"A cap of {rounded_down(cap.level, 3)}, against {now} now, which speeds the spread by {faster}"
        )
    else:
        needed = f"A ban (a cap of 0), against {now} now, which speeds the spread by {faster}"
    return _row("Legal cap on amplification (γ)", cap, needed, "No cap does as much")


def _rate_row(game: Game, name: str, match: Match) -> list[str]:
    now, enough, most = (
        number_text(game.p.value(name)),
        rounded_up(match.level or 0, 3),
        f"{game.p.span(name).high:g}",
    )
    if name == "super_moderation":
        needed = f"Stopping them {enough} times as fast as others, against {now} now"
        return _row(TITLES[name], match, needed, f"Even {most} times as fast does less")
    return _row(
        TITLES[name], match, f"From {now} up to {enough} a day", f"No rate up to {most} a day does as much"
    )


def _notes(scenario: Scenario, game: Game) -> list[str]:
    p, said = game.p, []
    if scenario.model == "published":
        said.append("Action on superspreaders, and protection that works, need the other reading.")
    else:
        said.append(
            f"Superspreaders are taken to be {rough_percent(p.super_share)} of new spreaders, and to do "
            f"{rough_percent(p.super_spread)} of the spreading."
        )
    if p.hidden:
        said.append("Hidden amplification escapes the tax, but is taken not to escape a cap.")
    if game.has_rival:
        said.append(
            "Faster moderation speeds up the rival’s too, while a cap and action on superspreaders do not "
            "reach it."
        )
    return said


def _leak(scenario: Scenario, name: str, level: float | None) -> str | None:
    if level is None or scenario.model != "published":
        return None
    game = game_of(replace(scenario, parameters=replace(scenario.parameters, **{name: level})))
    if game is None or not fades_by_leak(scenario.model, game.p, game.untaxed):
        return None
    left = rough_percent(population(scenario.model, game.p, game.untaxed))
    return LEAKS[name].format(day=f"{game.p.horizon:g}", left=left, R0=number(game.untaxed.R0))


def instruments(scenario: Scenario) -> Instruments:
    game, found = game_of(scenario), finding(scenario)
    if game is None or found.kind in NO_GUIDE:
        return Instruments(found.headline)
    if (spoken_of := featured(scenario, game, found.kind)) is None:
        return Instruments("No tax is worth setting here, so there is no fall in spreaders to match.")
    policy, taxed = spoken_of
    tax = policy_tax(game, policy, taxed)
    if effect(game, taxed) > -SAME:
        return Instruments(f"A tax of {tax} brings no fall in spreaders to match.")
    rows = [["Tax on amplification (τ)", f"A tax of {tax}", rough_percent(taxed.I)], _cap_row(game, taxed.I)]
    leaks = []
    for name, match in matching_rates(scenario.model, game.p, taxed.I).items():
        rows.append(_rate_row(game, name, match))
        leaks.append(_leak(scenario, name, match.level))
    cut = size_of(effect(game, taxed))
    if policy == "optimum":
        fall = f"The best tax cuts spreaders by {cut}."
    else:
        fall = f"Your tax cuts spreaders by {cut}."
    how = (
        "This is how much of each other instrument does as much, with no tax, once the platform has adjusted."
    )
    return Instruments(f"{fall} {how}", rows, [leak for leak in leaks if leak], _notes(scenario, game))
