"""What the game's answer means, in sentences. Every claim follows from the numbers beside it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from hsdash.language.phrases import Phrase, say
from hsdash.model.game import Game, Outcome
from hsdash.scenario.scenario import Scenario
from hsdash.solver.advice import LITTLE, SAME, bill_share, effect, is_advised
from hsdash.solver.leak import fades_by_leak, population
from hsdash.solver.solution import NEGLIGIBLE, Policy, conserving_game, game_of, outcomes
from hsdash.words.left_out import as_printed
from hsdash.words.numbers import before_and_after, number, quoted_tax, rough_percent, size_of
from hsdash.words.own_tax import own_tax_sentence

MODEL_UNITS = Phrase("Money is in model units. This is a stylised model, not a forecast.")
Kind = Literal[
    "breakdown", "leak", "unseeded", "lull", "dies_out", "dies_unamplified", "unfed", "negligible",
    "no_amplification", "no_tax", "displaces", "dust", "raises", "revenue", "little", "ends", "curbs",
]  # fmt: skip
HEADLINES: dict[Kind, Phrase] = {
    "breakdown": Phrase("The printed equations break down at these inputs, so they give no tax."),
    "leak": (
        Phrase(
            "As printed, hate fades here only because the population leaks away: by day {day:g}, only "
            "{left} of it is left. That is no guide to a tax."
        )
    ),
    "unseeded": (
        Phrase("Nobody spreads hate at the start, so as printed nobody ever does. That is no guide to a tax.")
    ),
    "lull": (
        Phrase(
            "As printed, there is almost no hate on day {day:g}, but R₀ is above 1, so hate can grow. One "
            "day is no guide to a tax."
        )
    ),
    "dies_out": (
        Phrase(
            "Hate dies out untaxed: each spreader wins over too few others (R₀ is {R0}). No tax is needed."
        )
    ),
    "dies_unamplified": (
        Phrase(
            "As printed, the platform leaves hate to die out, but with a constant population it would "
            "amplify enough to keep it alive."
        )
    ),
    "unfed": Phrase(
        "As printed, hate fades, but hate from outside would keep it alive. That is no guide to a tax."
    ),
    "negligible": (
        Phrase(
            "Even untaxed, fewer than 1 in {people:,} people spread hate in the long run. No tax is needed."
        )
    ),
    "no_amplification": Phrase("The platform does not amplify even untaxed, so a tax would change nothing."),
    "no_tax": Phrase("The best tax is 0: the platform amplifies, but taxing it would gain society nothing."),
    "displaces": (
        Phrase(
            "It is best to have no tax, because hate would move to the rival. A tax that ended amplification "
            "would backfire, raising the spreaders of hate by {rise}."
        )
    ),
    "dust": Phrase("No tax is worth setting: the best one is next to 0, and would change next to nothing."),
    "raises": (
        Phrase(
            "The tax with the least social cost, {tax}, raises the spreaders of hate by {change}: other "
            "gains outweigh the added hate."
        )
    ),
    "revenue": (
        Phrase(
            "The best tax, {tax}, would cost the platform {bill} of its revenue from hate. The tax raises "
            "money, but leaves hate almost unchanged."
        )
    ),
    "little": (
        Phrase(
            "The best tax, {tax}, would cost the platform {bill} of its revenue from hate, so it stops "
            "amplifying. That leaves hate almost unchanged."
        )
    ),
    "ends": (
        Phrase(
            "The best tax, {tax}, would cost the platform {bill} of its revenue from hate, so it stops "
            "amplifying. Spreaders of hate fall by {change}."
        )
    ),
    "curbs": (
        Phrase(
            "The best tax, {tax}, would cost the platform {bill} of its revenue from hate, so it amplifies "
            "less. Spreaders of hate fall by {change}."
        )
    ),
}
LEAKS: dict[Policy, Phrase] = {
    "chosen": (
        Phrase(
            "As printed, hate fades under your tax only because the population leaks away, to {left} by day "
            "{day:g}."
        )
    ),
    "optimum": (
        Phrase(
            "As printed, hate fades under the best tax only because the population leaks away, to {left} by "
            "day {day:g}."
        )
    ),
}
# In these, the printed equations say nothing of a tax, and the other reading does.
NO_GUIDE: tuple[Kind, ...] = ("breakdown", "leak", "unseeded", "lull", "dies_unamplified", "unfed")


@dataclass(frozen=True)
class Finding:
    """`headline` is of the best tax, and `own` of the user's. `leak` qualifies a tax's fall in hate.

    `left_out` names the extensions that are on, and that this reading does not use.
    `kind` and the keys of `notes` say which outcome each sentence describes.
    """

    kind: Kind
    headline: str
    notes: dict[str, str]
    own: str | None = None
    leak: str | None = None
    left_out: str | None = None

    @property
    def lead(self) -> str:
        """The sentence to read first."""
        return self.own if self.own and self.kind not in NO_GUIDE else self.headline

    @property
    def needs_other_reading(self) -> bool:
        return bool(self.caveats)

    @property
    def warnings(self) -> list[str]:
        """Why it needs the other reading, beyond what the headline says."""
        return [warning for warning in (self.leak, self.left_out) if warning]

    @property
    def caveats(self) -> list[str]:
        """The same, for where the headline is not shown."""
        return [self.headline, *self.warnings] if self.kind in NO_GUIDE else self.warnings

    @property
    def sentences(self) -> list[str]:
        """All but the notes, in the order to read them."""
        return [
            sentence
            for sentence in dict.fromkeys([self.lead, self.headline, self.own, *self.warnings])
            if sentence
        ]


def _kind_without_hate(scenario: Scenario, game: Game) -> Kind:
    free = game.untaxed
    if scenario.model == "conserving":
        return "dies_out" if free.R0 <= 1 and not game.p.background else "negligible"
    if free.R0 > 1:
        return "lull" if game.p.I0 else "unseeded"
    if scenario.parameters.background:
        return "unfed"
    if conserving_game(game.p).untaxed.I >= NEGLIGIBLE:
        return "dies_unamplified" if game.p.I0 else "unseeded"
    return "dies_out"


def _rise_without_amplification(game: Game) -> float:
    return effect(game, game.outcome(game.ending_tax))


def kind_of(scenario: Scenario) -> Kind:
    game = game_of(scenario)
    if game is None:
        return "breakdown"
    free, best = game.untaxed, game.best
    if fades_by_leak(scenario.model, game.p, free):
        return "leak"
    if free.I < NEGLIGIBLE:
        return _kind_without_hate(scenario, game)
    if game.has_rival and not is_advised(game) and _rise_without_amplification(game) > SAME:
        return "displaces"
    if best.tau == 0:
        return "no_tax" if free.gamma else "no_amplification"
    if not is_advised(game):
        return "dust"
    if effect(game, best) > SAME:
        return "raises"
    if effect(game, best) > -LITTLE:
        return "revenue" if best.revenue > 0 else "little"
    return "curbs" if best.gamma else "ends"


class Featured(NamedTuple):
    policy: Policy
    outcome: Outcome


def featured(scenario: Scenario, game: Game, kind: Kind) -> Featured | None:
    """The tax that the lead speaks of: the user's own, or else the best one if that is worth naming."""
    if kind in NO_GUIDE:
        return None
    if scenario.tau is not None:
        return Featured("chosen", game.outcome(scenario.tau))
    return Featured("optimum", game.best) if is_advised(game) else None


def _headline(kind: Kind, scenario: Scenario, game: Game) -> str:
    left = population(scenario.model, game.p, game.untaxed) if kind == "leak" else 1.0
    return HEADLINES[kind].format(
        tax=quoted_tax(game, game.optimal_tax),
        bill=rough_percent(bill_share(game, game.optimal_tax) or 0),
        change=size_of(effect(game, game.best)),
        rise=size_of(_rise_without_amplification(game)) if kind == "displaces" else "",
        R0=number(game.untaxed.R0),
        day=game.p.horizon,
        left=rough_percent(left),
        people=round(1 / NEGLIGIBLE),
    )


def _leak_under_tax(scenario: Scenario, game: Game) -> str | None:
    """For the user's tax or else the best one, if hate fades under it by the leak."""
    found = outcomes(game, scenario.tau)
    for policy, template in LEAKS.items():
        if policy in found and fades_by_leak(scenario.model, game.p, found[policy]):
            left = population(scenario.model, game.p, found[policy])
            return template.format(left=rough_percent(left), day=game.p.horizon)
    return None


def _cliff(game: Game) -> str | None:
    best = game.best
    jump = next((jump for jump in game.jumps if abs(jump.tau - best.tau) <= 1e-6 * jump.tau), None)
    if jump is None:
        return None
    if best.tau >= jump.tau:
        return say(
            "The best tax sits on a cliff: a hair less, and amplification jumps from {after} to {before}.",
            after=number(jump.after, 2),
            before=number(jump.before, 2),
        )
    return say(
        "The best tax sits just short of a cliff: a hair more, and amplification drops from {before} to "
        "{after}.",
        before=number(jump.before, 2),
        after=number(jump.after, 2),
    )


def _limit(game: Game) -> str | None:
    limit = game.p.gamma_max
    if game.untaxed.gamma < limit * (1 - 1e-9):
        return None
    if game.optimal_tax and game.best.gamma >= limit * (1 - 1e-9):
        return say(
            "Even under the best tax, the platform amplifies to its limit of {limit:g}, so the result "
            "rests on it.",
            limit=limit,
        )
    return say(
        "Untaxed, the platform amplifies to its limit of {limit:g}, so the result rests on it.", limit=limit
    )


def _backfire(scenario: Scenario, game: Game) -> str | None:
    """Unless the lead says so already."""
    named = outcomes(game, scenario.tau).values()
    worst = float(game.response.at(game.gammas).I.max()) / game.untaxed.I - 1
    if worst <= SAME or any(effect(game, outcome) > SAME for outcome in named):
        return None
    if game.has_rival:
        return say(
            "Some taxes backfire here, raising spreaders by as much as {change}: hate moves to the rival.",
            change=size_of(worst),
        )
    return say(
        "Some taxes backfire here, raising spreaders by as much as {change}: less amplification does not "
        "always mean less hate on the last day.",
        change=size_of(worst),
    )


def _moved(tax: Featured | None, game: Game) -> str | None:
    """Why the tax in the lead backfires."""
    if tax is None or not game.has_rival or effect(game, tax.outcome) <= SAME:
        return None
    before, after = before_and_after(game.untaxed.rival, tax.outcome.rival)
    if before == after:
        return say("The tax backfires because hate moves to the rival.")
    return say(
        "The tax backfires because hate moves to the rival, whose share of it goes from {before} to {after}.",
        before=before,
        after=after,
    )


def _notes(scenario: Scenario, game: Game, kind: Kind) -> dict[str, str]:
    if game.untaxed.I < NEGLIGIBLE:
        return {}
    best = game.best
    notes = {
        "jump": _cliff(game) if is_advised(game) else None,
        "limit": _limit(game),
        "backfire": None if kind == "displaces" else _backfire(scenario, game),
        "moved": _moved(featured(scenario, game, kind), game),
    }
    if best.J <= -1e-6:
        notes["negative_cost"] = say(
            "The social cost is negative because the model counts revenue as a gain."
        )
    if game.p.background and best.R0 <= 1:
        notes["outside"] = say(
            "R₀ is not above 1 under the best tax, but hate from outside keeps hate alive."
        )
    elif scenario.model == "conserving" and best.R0 <= 1:
        notes["dying"] = say("Under the best tax, each spreader wins over too few others, so hate dies out.")
    return {name: note for name, note in notes.items() if note}


def finding(scenario: Scenario) -> Finding:
    game, kind, left_out = game_of(scenario), kind_of(scenario), as_printed(scenario.left_out)
    if game is None:
        why = say(
            "As printed, the population grows: at some amplification, spreaders and victims alone exceed "
            "100% of the starting population on day {day:g}.",
            day=scenario.parameters.horizon,
        )
        return Finding(kind, HEADLINES[kind].text, {"why": why}, left_out=left_out)
    headline = _headline(kind, scenario, game)
    own = None if scenario.tau is None else own_tax_sentence(game, scenario.tau)
    if kind in NO_GUIDE:
        return Finding(kind, headline, {}, own, left_out=left_out)
    return Finding(
        kind, headline, _notes(scenario, game, kind), own, _leak_under_tax(scenario, game), left_out
    )
