"""The stress tests in sentences."""

from typing import NamedTuple

from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import INPUTS
from hsdash.solver.effect import Effect
from hsdash.solver.stress import Strain, Stress
from hsdash.solver.thresholds import SAME
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import before_and_after, quoted_tax, signed_percent, significant, size_of
from hsdash.words.own_tax import Direction, direction


class Objection(NamedTuple):
    title: Phrase
    explanation: Phrase


OBJECTIONS = {
    "hidden": Objection(
        Phrase("Evasion"),
        Phrase("The platform hides this share of its amplification, and pays no tax on it."),
    ),
    "rival_share": Objection(
        Phrase("A rival platform"),
        Phrase("An untaxed rival has this share of hate, and gains as the platform amplifies less."),
    ),
    "background": Objection(
        Phrase("Hate from outside"),
        Phrase("Each day, this share of people turn to hate for reasons that no platform controls."),
    ),
    "protection": Objection(
        Phrase("Protection that works"),
        Phrase("People with media literacy are won over this much less often; 0.5 is half."),
    ),
    "super_moderation": Objection(
        Phrase("Action on superspreaders"),
        Phrase("The few who do most of the spreading are stopped this many times faster."),
    ),
}
PROMISED, UNTESTED = Phrase("As promised"), Phrase("Your scenario")
ILLUSTRATIVE = Phrase("The sizes are illustrative, not measured. All five tests go beyond the paper.")
READING = Phrase(
    "The tests use the “Constant population” reading, as the printed equations have no place for them."
)
FALLS_SHORT: dict[Direction, Phrase] = {
    "cuts": (
        Phrase(
            "A tax of {tax} promises to cut spreaders by {promised}, but cuts them by only {change} in the "
            "test that matters most, “{test}”."
        )
    ),
    "leaves": (
        Phrase(
            "A tax of {tax} promises to cut spreaders by {promised}, but leaves them as they are in the test "
            "that matters most, “{test}”."
        )
    ),
    "raises": (
        Phrase(
            "A tax of {tax} promises to cut spreaders by {promised}, but backfires and raises them by "
            "{change} in the test that matters most, “{test}”."
        )
    ),
}
DELIVERS: dict[Direction, Phrase] = {
    "cuts": Phrase("The tax cuts spreaders by {change}, from {before} of people to {after}."),
    "leaves": Phrase("The tax leaves spreaders as they are, at {before} of people."),
    "raises": Phrase(
        "The tax backfires: it raises spreaders by {change}, from {before} of people to {after}."
    ),
}


def stress_headline(found: Stress) -> str:
    tax, worst = quoted_tax(found.taxed), found.worst
    expected = found.taxed.change
    promised = size_of(expected)
    if found.taxed.policy == "optimum" and not found.taxed.outcome.tau:
        return say("No tax is worth setting in this scenario, so there is no promise to test.")
    if expected > SAME:
        return say(
            "A tax of {tax} backfires in your scenario already, raising spreaders by {promised}, so it has "
            "no cut to lose.",
            tax=tax,
            promised=promised,
        )
    if not found.promises_cut:
        return say(
            "A tax of {tax} promises no fall in spreaders in this scenario, so it has no cut to lose.",
            tax=tax,
        )
    if worst is None or worst.change is None:
        return say(
            "A tax of {tax} promises to cut spreaders by {promised}, and no test undoes that at these sizes.",
            tax=tax,
            promised=promised,
        )
    change = size_of(worst.change)
    if change == promised:  # whole percents cannot tell them apart
        promised, change = before_and_after(abs(expected), abs(worst.change))
    return FALLS_SHORT[direction(worst.change)].format(
        tax=tax, promised=promised, change=change, test=OBJECTIONS[worst.name].title
    )


def which_tax(found: Stress) -> str:
    if found.taxed.policy == "chosen":
        return say("Each test holds your own tax fixed, and adds one thing to your scenario.")
    return say("Each test holds the best tax fixed, and adds one thing to your scenario.")


def change_text(change: float | None) -> str:
    return say("no hate to cut") if change is None else signed_percent(change)


def delivered(taxed: Effect) -> str:
    change = taxed.change_in_I
    if change is None:
        return say("Next to no hate is left even untaxed, so the tax has nothing to cut.")
    before, after = before_and_after(taxed.untaxed.I, taxed.outcome.I)
    return DELIVERS[direction(change)].format(change=size_of(change), before=before, after=after)


def _breaking_point(title: str, found: Stress, name: str, size: float | None) -> KeyFigure:
    if not found.promises_cut:
        return KeyFigure(title, "–", say("There is no cut to lose."))
    if size is None:
        return KeyFigure(title, say("never"), say("Not in the slider’s range."))
    return KeyFigure(title, significant(size, 3), f"{INPUTS[name].title}.")


def _informed_tax(strain: Strain) -> KeyFigure:
    best, title = strain.solved.best, say("Best tax, if foreseen")
    if not strain.solved.is_advised:
        return KeyFigure(title, "0", say("No tax is worth setting."))
    change = change_text(best.change_in_I)
    return KeyFigure(title, quoted_tax(best), say("Change in spreaders: {change}.", change=change))


def strain_figures(found: Stress, strain: Strain) -> list[KeyFigure]:
    return [
        _breaking_point(say("Half the cut is lost at"), found, strain.name, strain.breaks.half_lost_at),
        _breaking_point(say("It backfires at"), found, strain.name, strain.breaks.backfires_at),
        _informed_tax(strain),
    ]
