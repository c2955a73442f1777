"""The stress tests in sentences."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.parameters import INPUTS
from hsdash.solver.defaults import ILLUSTRATIVE_SIZES
from hsdash.solver.effect import Effect, Role
from hsdash.solver.solution import Impossible
from hsdash.solver.stress import Stress, StressCase, Survival
from hsdash.solver.thresholds import SAME
from hsdash.words.amounts import people_before_and_after
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import (
    before_and_after,
    change_decimals,
    listed,
    percent,
    signed_percent,
    significant,
    size_of,
)
from hsdash.words.options import titles
from hsdash.words.own_tax import Direction, direction
from hsdash.words.policy import why_backfires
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
REACH = Phrase(
    "Evasion escapes only the tax on amplification. A rival escapes every tax, fine and duty, but not "
    "counter-speech, lessons or help for victims."
)
VICTIMS_COUNTED = Phrase(
    "The figures are changes in spreaders. For help for victims alone, they are changes in victims."
)
VERDICTS: dict[Survival, Phrase] = {"weaker": Phrase("mostly lost"), "backfires": Phrase("backfires")}

# A policy has no cut to lose, keeps its cut in every test, or else does as a Direction says in the worst.
Standing = Literal["backfired", "no_cut", "holds"] | Direction
TAX_HEADLINES: dict[Standing, Phrase] = {
    "backfired": Phrase(
        "A tax of {tax} backfires in your scenario already, raising spreaders by {promised}, so it has no "
        "cut to lose."
    ),
    "no_cut": Phrase(
        "A tax of {tax} promises no fall in spreaders in this scenario, so it has no cut to lose."
    ),
    "holds": Phrase(
        "A tax of {tax} promises to cut spreaders by {promised}, and no test undoes that at these sizes."
    ),
    "cuts": Phrase(
        "A tax of {tax} promises to cut spreaders by {promised}, but cuts them by only {change} in the test "
        "that matters most, “{test}”."
    ),
    "leaves": Phrase(
        "A tax of {tax} promises to cut spreaders by {promised}, but leaves them as they are in the test "
        "that matters most, “{test}”."
    ),
    "raises": Phrase(
        "A tax of {tax} promises to cut spreaders by {promised}, but backfires and raises them by {change} "
        "in the test that matters most, “{test}”."
    ),
}
PACKAGE_HEADLINES: dict[Standing, Phrase] = {
    "backfired": Phrase(
        "Your package backfires in your scenario already, raising spreaders by {promised}, so it has no cut "
        "to lose."
    ),
    "no_cut": Phrase(
        "Your package promises no fall in spreaders in this scenario, so it has no cut to lose."
    ),
    "holds": Phrase(
        "Your package promises to cut spreaders by {promised}, and no test undoes that at these sizes."
    ),
    "cuts": Phrase(
        "Your package promises to cut spreaders by {promised}, but cuts them by only {change} in the test "
        "that matters most, “{test}”."
    ),
    "leaves": Phrase(
        "Your package promises to cut spreaders by {promised}, but leaves them as they are in the test that "
        "matters most, “{test}”."
    ),
    "raises": Phrase(
        "Your package promises to cut spreaders by {promised}, but backfires and raises them by {change} in "
        "the test that matters most, “{test}”."
    ),
}
HELD_FIXED: dict[Role, Phrase] = {
    "optimum": Phrase("Each test holds the best tax fixed, and adds one thing to your scenario."),
    "chosen": Phrase("Each test holds your own tax fixed, and adds one thing to your scenario."),
    "package": Phrase("Each test holds your package fixed, and adds one thing to your scenario."),
}
DELIVERS: dict[Direction, Phrase] = {
    "cuts": Phrase("The policy cuts spreaders by {change}, from {before} of people to {after}."),
    "leaves": Phrase("The policy leaves spreaders as they are, at {before} of people."),
    "raises": Phrase(
        "The policy backfires: it raises spreaders by {change}, from {before} of people to {after}."
    ),
}
DELIVERS_IN_PEOPLE: dict[Direction, Phrase] = {
    "cuts": Phrase("The policy cuts spreaders by {change}, from about {before} people to {after}."),
    "leaves": Phrase("The policy leaves spreaders as they are, at about {before} people."),
    "raises": Phrase(
        "The policy backfires: it raises spreaders by {change}, from about {before} people to {after}."
    ),
}
# By what the worst test leaves, and whether its size was chosen for this case.
UNDONE: dict[tuple[Direction, bool], Phrase] = {
    ("cuts", False): Phrase(
        "The stress test that does most to undo this is “{test}”: at an illustrative size of {size}, it "
        "leaves a cut of {change}."
    ),
    ("cuts", True): Phrase(
        "The stress test that does most to undo this is “{test}”: at a chosen size of {size}, it leaves a "
        "cut of {change}."
    ),
    ("leaves", False): Phrase(
        "The stress test “{test}” would undo this: at an illustrative size of {size}, it leaves no cut at "
        "all."
    ),
    ("leaves", True): Phrase(
        "The stress test “{test}” would undo this: at a chosen size of {size}, it leaves no cut at all."
    ),
    ("raises", False): Phrase(
        "The stress test “{test}” would undo this: at an illustrative size of {size}, spreaders rise by "
        "{change}."
    ),
    ("raises", True): Phrase(
        "The stress test “{test}” would undo this: at a chosen size of {size}, spreaders rise by {change}."
    ),
}


def _standing(stress: Stress) -> Standing:
    if not stress.promises_cut:
        return "backfired" if stress.effect.change > SAME else "no_cut"
    return direction(stress.worst.change or 0) if stress.worst else "holds"


def stress_decimals(*tested: Stress) -> int:
    """As many as it takes to see which tests leave half of each cut, and that the worst leaves less."""
    rows = [
        [promised, (each.worst.change or 0) if each.worst else promised]
        + [case.aimed_change or 0 for case in each.cases]
        for each in tested
        if (promised := each.effect.aimed_change or 0) < -SAME
    ]

    def verdicts(shown: Sequence[float]) -> list[tuple[bool, list[bool]]]:
        return [
            (worst > promised, [change <= promised / 2 for change in changes])
            for promised, worst, *changes in np.reshape(shown, (len(rows), -1)).tolist()
        ]

    return change_decimals(np.ravel(rows).tolist(), verdicts) if rows else 0


def stress_headline(stress: Stress) -> str:
    effect, worst = stress.effect, stress.worst
    if effect.role == "optimum" and not effect.outcome.tau:
        return say("No tax is worth setting in this scenario, so there is no promise to test.")
    left = (worst.change or 0) if worst else 0
    decimals = stress_decimals(stress) or None
    promised, change = size_of(effect.change, decimals), size_of(left, decimals)
    template = (PACKAGE_HEADLINES if effect.role == "package" else TAX_HEADLINES)[_standing(stress)]
    test = OBJECTIONS[worst.name].title if worst else ""
    return template.format(tax=quoted_tax(effect), promised=promised, change=change, test=test)


def what_is_held(stress: Stress) -> str:
    keeps = Phrase("Each keeps today’s level, as if that thing were part of today already.")
    return joined(HELD_FIXED[stress.effect.role], keeps if stress.solved.scenario.is_from_today else None)


def undoing(stress: Stress) -> str | None:
    """The worst test in one sentence, to follow a statement of the policy's cut. None if it has no cut."""
    if not stress.promises_cut:
        return None
    chosen = chosen_sizes(stress.sizes)
    if (worst := stress.worst) is None or worst.change is None:
        if chosen:
            return say("None of the stress tests undoes this, at the sizes chosen.")
        return say("None of the stress tests undoes this, at their illustrative sizes.")
    said = UNDONE[direction(worst.change), worst.name in chosen].format(
        test=OBJECTIONS[worst.name].title,
        size=size_text(worst.name, worst.size),
        change=size_of(worst.change, stress_decimals(stress) or None),
    )
    return joined(said, why_backfires(worst.effect))


def survivors(stress: Stress) -> str:
    if names := [name for name, each in stress.alone.items() if each.survives]:
        return say(
            "These options keep at least half of their cut in every stress test: {options}.",
            options=titles(names),
        )
    return say("No option keeps half of a cut in every stress test.")


def change_or_why_not(effect: Effect | None, decimals: int = 0) -> str:
    if effect is None:
        return say("today cannot hold")
    return say("no hate to cut") if effect.change_in_I is None else signed_percent(effect.change, decimals)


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


def about_sizes(stress: Stress) -> str:
    if not chosen_sizes(stress.sizes):
        return ILLUSTRATIVE.text
    return say(
        "Any size that you have not set is illustrative, not measured. All five tests go beyond the paper."
    )


def delivered(effect: Effect) -> str:
    change = effect.change_in_I
    if change is None:
        return say("Next to no hate is left even with no policy, so there is nothing to cut.")
    templates, users = DELIVERS, effect.units.people
    before, after = before_and_after(effect.untaxed.I, effect.outcome.I, effect.units.cutoffs)
    if users and effect.untaxed.I * users >= FEWEST_COUNTED:
        templates = DELIVERS_IN_PEOPLE
        before, after = people_before_and_after(effect.untaxed.I * users, effect.outcome.I * users)
    return templates[direction(change)].format(change=size_of(change), before=before, after=after)


def in_the_test(case: StressCase) -> str:
    if isinstance(case.solved, Impossible):
        return why_impossible(case.solved)
    assert case.effect is not None
    return delivered(case.effect)


def _breaking_point(title: str, stress: Stress, name: str, size: float | None) -> KeyFigure:
    if not stress.promises_cut:
        return KeyFigure(title, "–", say("There is no cut to lose."))
    if size is None:
        return KeyFigure(title, say("never"), say("Not in the slider’s range."))
    return KeyFigure(title, size_text(name, size), f"{INPUTS[name].title}.")


def _informed_tax(case: StressCase) -> KeyFigure:
    title = say("Best tax, if foreseen")
    if isinstance(case.solved, Impossible):
        return KeyFigure(title, "–", "")
    best = case.solved.best
    if not case.solved.is_advised:
        return KeyFigure(title, "0", say("No tax is worth setting."))
    change = say("Change in spreaders: {change}.", change=change_or_why_not(best))
    return KeyFigure(
        title, bare_tax(best), joined(per_percent(best.units) if best.units.tax else None, change)
    )


def case_figures(stress: Stress, case: StressCase) -> list[KeyFigure]:
    """The breaking points and, for a tax, the one that would have been best."""
    breaks = [
        _breaking_point(say("Half the cut is lost at"), stress, case.name, case.breaks.half_lost_at),
        _breaking_point(say("It backfires at"), stress, case.name, case.breaks.backfires_at),
    ]
    return breaks if stress.effect.role == "package" else [*breaks, _informed_tax(case)]
