"""The brief's conclusion, in three or four sentences. All of it is under `conserving`."""

from hsdash.language.phrases import Phrase, joined, say
from hsdash.solver.effect import Effect
from hsdash.solver.real import RealOutcome
from hsdash.solver.solution import GameResult, Solved
from hsdash.solver.stress import Stress
from hsdash.solver.uncertainty import Uncertainty
from hsdash.words.numbers import before_and_after, quoted_tax, rough_percent, significant, size_of
from hsdash.words.own_tax import Direction, direction
from hsdash.words.readings import short_answer
from hsdash.words.real import FEWEST_COUNTED, money, people, people_before_and_after
from hsdash.words.robustness import tax_text
from hsdash.words.sources import where_from
from hsdash.words.stress import OBJECTIONS

IN_SHARES: dict[Direction, Phrase] = {
    "cuts": (
        Phrase(
            "Expect a tax of {tax} to cut the spreaders of hate by {change}, from {before} of people to "
            "{after}."
        )
    ),
    "leaves": Phrase(
        "Expect a tax of {tax} to leave the spreaders of hate as they are, at {before} of people."
    ),
    "raises": (
        Phrase(
            "Expect a tax of {tax} to backfire, raising the spreaders of hate by {change}, from {before} of "
            "people to {after}."
        )
    ),
}
IN_PEOPLE: dict[Direction, Phrase] = {
    "cuts": (
        Phrase(
            "Expect a tax of {tax} to cut the spreaders of hate by {change}, from about {before} people to "
            "{after}."
        )
    ),
    "leaves": Phrase(
        "Expect a tax of {tax} to leave the spreaders of hate as they are, at about {before} people."
    ),
    "raises": (
        Phrase(
            "Expect a tax of {tax} to backfire, raising the spreaders of hate by {change}, from about "
            "{before} people to {after}."
        )
    ),
}
IN_MONEY: dict[Direction, Phrase] = IN_PEOPLE | {
    "cuts": (
        Phrase(
            "Expect a tax of {tax} to cut the spreaders of hate by {change}, from about {before} people to "
            "{after}, and their harm by {harm} a year."
        )
    ),
    "raises": (
        Phrase(
            "Expect a tax of {tax} to backfire, raising the spreaders of hate by {change}, from about "
            "{before} people to {after}, and their harm by {harm} a year."
        )
    ),
}
UNDONE: dict[Direction, Phrase] = {
    "cuts": (
        Phrase(
            "The stress test that does most to undo this is “{test}”: at an illustrative size of {size}, it "
            "leaves a cut of {change}."
        )
    ),
    "leaves": (
        Phrase(
            "The stress test “{test}” would undo this: at an illustrative size of {size}, it leaves no cut "
            "at all."
        )
    ),
    "raises": (
        Phrase(
            "The stress test “{test}” would undo this: at an illustrative size of {size}, the tax raises "
            "spreaders by {change}."
        )
    ),
}
AWAITED = Phrase("The tax that allows for unsure inputs is still being worked out.")


def _under_tax(taxed: Effect, free: RealOutcome | None) -> str:
    """In shares if `free`, the untaxed outcome in real terms, is None."""
    way, known = direction(taxed.change), {"tax": quoted_tax(taxed), "change": size_of(taxed.change)}
    if free is None or taxed.real is None:
        before, after = before_and_after(taxed.untaxed.I, taxed.outcome.I)
        return IN_SHARES[way].format(before=before, after=after, **known)
    harm = abs((free.harm or 0) - (taxed.real.harm or 0))
    before, after = people_before_and_after(free.spreaders, taxed.real.spreaders)
    template = (IN_MONEY if harm else IN_PEOPLE)[way]
    return template.format(
        before=before, after=after, harm=money(harm, taxed.scenario.case.currency), **known
    )


def expectation(solved: Solved) -> str:
    real = solved.untaxed.real
    counted = real if real and real.spreaders >= FEWEST_COUNTED else None
    if not solved.has_hate:
        return say("Expect next to no hate in the long run even with no tax, so none is needed.")
    if (tax := solved.featured) and tax.outcome.tau:
        return _under_tax(tax, counted)
    share, count = rough_percent(solved.untaxed.outcome.I), people(counted.spreaders if counted else 0)
    if tax:
        return (
            say("With no tax, expect about {count} people to spread hate.", count=count)
            if counted
            else say("With no tax, expect {share} of people to spread hate.", share=share)
        )
    if counted:
        return say(
            "No tax is worth setting, so expect about {count} people to go on spreading hate.", count=count
        )
    return say("No tax is worth setting, so expect {share} of people to go on spreading hate.", share=share)


def _when_unsure(found: Uncertainty | None) -> str:
    if found is None:
        return AWAITED.text
    if not found.is_advised:
        return say("Allowing for unsure inputs, it is best to set no tax.")
    return say(
        "Allowing for unsure inputs, the tax that costs society least on average is {tax}.",
        tax=tax_text(found, "robust"),
    )


def _undoing(found: Stress) -> str | None:
    if not found.promises_cut:
        return None
    if (worst := found.worst) is None or worst.change is None:
        return say("None of the stress tests undoes this, at their illustrative sizes.")
    test, size = OBJECTIONS[worst.name].title, significant(worst.size, 3)
    return UNDONE[direction(worst.change)].format(test=test, size=size, change=size_of(worst.change))


def bottom_line(stress: Stress, unsure: Uncertainty | None) -> list[str]:
    """`unsure` is None while the draws are under way."""
    said = [
        expectation(stress.solved),
        _when_unsure(unsure),
        _undoing(stress),
        where_from(stress.solved.scenario),
    ]
    return list(filter(None, said))


def comparison(printed: GameResult) -> str:
    return joined(say("All of that is under the “Constant population” reading."), short_answer(printed))
