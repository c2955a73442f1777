"""The stress tests in sentences."""

from collections.abc import Mapping
from typing import NamedTuple

from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.parameters import INPUTS
from hsdash.solver.defaults import ILLUSTRATIVE_SIZES
from hsdash.solver.effect import Effect
from hsdash.solver.solution import Impossible
from hsdash.solver.stress import Strain, Stress
from hsdash.solver.thresholds import SAME
from hsdash.words.amounts import people_before_and_after
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import before_and_after, listed, percent, signed_percent, significant, size_of
from hsdash.words.own_tax import Direction, direction
from hsdash.words.real import FEWEST_COUNTED
from hsdash.words.taxes import bare_tax, per_percent, quoted_tax
from hsdash.words.today import why_impossible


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
    "today_outside": Objection(
        Phrase("More from outside"),
        Phrase("This share of today’s new spreaders turn to hate for reasons that no platform controls."),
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
DELIVERS_IN_PEOPLE: dict[Direction, Phrase] = {
    "cuts": Phrase("The tax cuts spreaders by {change}, from about {before} people to {after}."),
    "leaves": Phrase("The tax leaves spreaders as they are, at about {before} people."),
    "raises": Phrase(
        "The tax backfires: it raises spreaders by {change}, from about {before} people to {after}."
    ),
}


def stress_headline(found: Stress) -> str:
    tax, worst = quoted_tax(found.taxed), found.worst
    expected = found.taxed.change
    promised = size_of(expected)
    if found.taxed.role == "optimum" and not found.taxed.outcome.tau:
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
    if found.taxed.role == "chosen":
        said = say("Each test holds your own tax fixed, and adds one thing to your scenario.")
    else:
        said = say("Each test holds the best tax fixed, and adds one thing to your scenario.")
    keeps = Phrase("Each keeps today’s level, as if that thing were part of today already.")
    return joined(said, keeps if found.solved.scenario.is_from_today else None)


def change_text(taxed: Effect | None) -> str:
    if taxed is None:
        return say("today cannot hold")
    return say("no hate to cut") if taxed.change_in_I is None else signed_percent(taxed.change_in_I)


def size_text(name: str, size: float) -> str:
    return percent(size) if INPUTS[name].percent else significant(size, 3)


def chosen_sizes(sizes: Mapping[str, float]) -> dict[str, float]:
    """By test, those that are the user's own, or the scenario's."""
    return {name: size for name, size in sizes.items() if size != ILLUSTRATIVE_SIZES[name]}


def chosen_sizes_note(sizes: Mapping[str, float]) -> str | None:
    chosen = [
        f"{OBJECTIONS[name].title} ({size_text(name, size)})" for name, size in chosen_sizes(sizes).items()
    ]
    return (
        say("These stress tests have sizes chosen for this case: {tests}.", tests=listed(chosen))
        if chosen
        else None
    )


def about_sizes(found: Stress) -> str:
    if not chosen_sizes(found.sizes):
        return ILLUSTRATIVE.text
    return say(
        "Any size that you have not set is illustrative, not measured. All five tests go beyond the paper."
    )


def none_undoes(sizes: Mapping[str, float]) -> str:
    if chosen_sizes(sizes):
        return say("None of the stress tests undoes this, at the sizes chosen.")
    return say("None of the stress tests undoes this, at their illustrative sizes.")


def delivered(taxed: Effect) -> str:
    change = taxed.change_in_I
    if change is None:
        return say("Next to no hate is left even untaxed, so the tax has nothing to cut.")
    templates, users = DELIVERS, taxed.units.people
    before, after = before_and_after(taxed.untaxed.I, taxed.outcome.I, taxed.units.cutoffs)
    if users and taxed.untaxed.I * users >= FEWEST_COUNTED:
        templates = DELIVERS_IN_PEOPLE
        before, after = people_before_and_after(taxed.untaxed.I * users, taxed.outcome.I * users)
    return templates[direction(change)].format(change=size_of(change), before=before, after=after)


def under_strain(strain: Strain) -> str:
    if isinstance(strain.solved, Impossible):
        return why_impossible(strain.solved)
    assert strain.taxed is not None
    return delivered(strain.taxed)


def _breaking_point(title: str, found: Stress, name: str, size: float | None) -> KeyFigure:
    if not found.promises_cut:
        return KeyFigure(title, "–", say("There is no cut to lose."))
    if size is None:
        return KeyFigure(title, say("never"), say("Not in the slider’s range."))
    return KeyFigure(title, size_text(name, size), f"{INPUTS[name].title}.")


def _informed_tax(strain: Strain) -> KeyFigure:
    title = say("Best tax, if foreseen")
    if isinstance(strain.solved, Impossible):
        return KeyFigure(title, "–", "")
    best = strain.solved.best
    if not strain.solved.is_advised:
        return KeyFigure(title, "0", say("No tax is worth setting."))
    change = say("Change in spreaders: {change}.", change=change_text(best))
    return KeyFigure(
        title, bare_tax(best), joined(per_percent(best.units) if best.units.tax else None, change)
    )


def strain_figures(found: Stress, strain: Strain) -> list[KeyFigure]:
    return [
        _breaking_point(say("Half the cut is lost at"), found, strain.name, strain.breaks.half_lost_at),
        _breaking_point(say("It backfires at"), found, strain.name, strain.breaks.backfires_at),
        _informed_tax(strain),
    ]
