"""What the game's answer means, in sentences. Every claim follows from the numbers beside it."""

from dataclasses import dataclass

from hsdash.language.phrases import Phrase, say
from hsdash.solver.effect import Role
from hsdash.solver.solution import NO_GUIDE, Breakdown, GameResult, Impossible, Kind, Solved
from hsdash.solver.thresholds import NEGLIGIBLE, SAME
from hsdash.words.left_out import as_printed
from hsdash.words.numbers import amplification_step, number, rough_percent, size_of
from hsdash.words.own_tax import own_tax_sentence
from hsdash.words.policy import near_jump, why_backfires
from hsdash.words.taxes import after_evasion, quoted_tax
from hsdash.words.today import idle, set_aside, why_impossible

MODEL_UNITS = Phrase("Money is in model units. This is a stylised model, not a forecast.")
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
    "tiny_tax": Phrase(
        "No tax is worth setting: the best one is next to 0, and would change next to nothing."
    ),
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
LEAKS: dict[Role, Phrase] = {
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
    def unused(self) -> list[str]:
        """The notes on inputs that are set and have no effect, which every analysis repeats."""
        return [self.notes[name] for name in ("set_aside", "idle") if name in self.notes]

    @property
    def sentences(self) -> list[str]:
        """All but the notes, in the order to read them."""
        return [
            sentence
            for sentence in dict.fromkeys([self.lead, self.headline, self.own, *self.warnings])
            if sentence
        ]


def _headline(solved: Solved) -> str:
    kind, best = solved.kind, solved.best
    return HEADLINES[kind].format(
        tax=quoted_tax(best),
        bill=rough_percent(best.bill or 0),
        change=size_of(best.change),
        rise=size_of(solved.without_amplification.change) if kind == "displaces" else "",
        R0=number(best.untaxed.R0),
        day=solved.p.horizon,
        left=rough_percent(solved.untaxed.population) if kind == "leak" else "",
        people=round(1 / NEGLIGIBLE),
    )


def _leak_under_tax(solved: Solved) -> str | None:
    """For the user's tax or else the best one, if hate fades under it by the leak."""
    for taxed in (solved.chosen, solved.best):
        if taxed and taxed.fades_by_leak:
            return LEAKS[taxed.role].format(left=rough_percent(taxed.population), day=solved.p.horizon)
    return None


def _cliff(solved: Solved) -> str | None:
    if (jump := solved.cliff) is None:
        return None
    before, after = amplification_step(jump.before, jump.after, solved.units)
    if solved.best.outcome.tau >= jump.tau:
        return say(
            "The best tax sits on a cliff: a hair less, and amplification jumps from {after} to {before}.",
            after=after,
            before=before,
        )
    return say(
        "The best tax sits just short of a cliff: a hair more, and amplification drops from {before} to "
        "{after}.",
        before=before,
        after=after,
    )


def _limit(solved: Solved) -> str | None:
    limit, best = solved.p.gamma_max, solved.best.outcome
    if solved.scenario.is_from_today or solved.untaxed.outcome.gamma < limit * (1 - 1e-9):
        return None
    if best.tau and best.gamma >= limit * (1 - 1e-9):
        return say(
            "Even under the best tax, the platform amplifies to its limit of {limit:g}, so the result "
            "rests on it.",
            limit=limit,
        )
    return say(
        "Untaxed, the platform amplifies to its limit of {limit:g}, so the result rests on it.", limit=limit
    )


def _backfire(solved: Solved) -> str | None:
    """Unless the lead says so already."""
    worst = solved.worst_change
    if worst <= SAME or any(each.change > SAME for each in solved.policies.values()):
        return None
    if solved.has_rival:
        return say(
            "Some taxes backfire here, raising spreaders by as much as {change}: hate moves to the rival.",
            change=size_of(worst),
        )
    return say(
        "Some taxes backfire here, raising spreaders by as much as {change}: less amplification does not "
        "always mean less hate on the last day.",
        change=size_of(worst),
    )


def _notes(solved: Solved) -> dict[str, str]:
    if not solved.has_hate:
        return {}
    best = solved.best.outcome
    notes = {
        "jump": _cliff(solved) if solved.is_advised else None,
        "limit": _limit(solved),
        "backfire": None if solved.kind == "displaces" else _backfire(solved),
        "why_backfires": why_backfires(solved.featured),
        "near_jump": near_jump(solved.chosen),
        "statutory": after_evasion(solved.featured),
        "set_aside": set_aside(solved),
    }
    if best.J <= -1e-6:
        notes["negative_cost"] = say(
            "The social cost is negative because the model counts revenue as a gain."
        )
    if solved.scenario.model == "conserving" and best.R0 <= 1:
        if not solved.p.background:
            notes["dying"] = say(
                "Under the best tax, each spreader wins over too few others, so hate dies out."
            )
        elif not solved.scenario.is_from_today:  # which says more of hate from outside
            notes["outside"] = say(
                "R₀ is not above 1 under the best tax, but hate from outside keeps hate alive."
            )
    return {name: note for name, note in notes.items() if note}


def finding(result: GameResult) -> Finding:
    kind, left_out = result.kind, as_printed(result.scenario.left_out)
    unused = {"idle": note} if (note := idle(result.scenario)) else {}
    if isinstance(result, Impossible):
        return Finding(kind, why_impossible(result), {})
    if isinstance(result, Breakdown):
        why = say(
            "As printed, the population grows: at some amplification, spreaders and victims alone exceed "
            "100% of the starting population on day {day:g}.",
            day=result.scenario.parameters.horizon,
        )
        return Finding(kind, HEADLINES[kind].text, {"why": why} | unused, left_out=left_out)
    headline = _headline(result)
    own = own_tax_sentence(result, result.chosen) if result.chosen else None
    if kind in NO_GUIDE:
        return Finding(kind, headline, unused, own, left_out=left_out)
    return Finding(kind, headline, _notes(result) | unused, own, _leak_under_tax(result), left_out)
