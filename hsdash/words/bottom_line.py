"""The brief's conclusion, in three or four sentences. All of it is under `conserving`."""

from dataclasses import replace

from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.game import Game, Outcome
from hsdash.scenario.case import Case
from hsdash.scenario.scenario import Scenario
from hsdash.solver.advice import LEAST_TAX, effect
from hsdash.solver.real import in_real_terms
from hsdash.solver.solution import NEGLIGIBLE, conserving_game
from hsdash.solver.stress import stress_of
from hsdash.solver.uncertainty import Uncertainty
from hsdash.words.findings import featured, kind_of
from hsdash.words.numbers import before_and_after, policy_tax, rough_percent, significant, size_of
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


def _under_tax(case: Case, game: Game, taxed: Outcome, tax: str) -> str:
    change = effect(game, taxed)
    way, known = direction(change), {"tax": tax, "change": size_of(change)}
    if case.users is None:
        before, after = before_and_after(game.untaxed.I, taxed.I)
        return IN_SHARES[way].format(before=before, after=after, **known)
    free, real = (in_real_terms(case, game, each) for each in (game.untaxed, taxed))
    harm = abs((free.harm or 0) - (real.harm or 0))
    before, after = people_before_and_after(free.spreaders, real.spreaders)
    template = (IN_MONEY if harm else IN_PEOPLE)[way]
    return template.format(before=before, after=after, harm=money(harm, case.currency), **known)


def expectation(scenario: Scenario) -> str:
    game, kind, case = conserving_game(scenario.parameters), kind_of(scenario), scenario.case
    if game.untaxed.I * (case.users or 0) < FEWEST_COUNTED:
        case = Case()
    users = case.users
    if game.untaxed.I < NEGLIGIBLE:
        return say("Expect next to no hate in the long run even with no tax, so none is needed.")
    if (tax := featured(scenario, game, kind)) and tax.outcome.tau:
        return _under_tax(case, game, tax.outcome, policy_tax(game, *tax))
    share, count = rough_percent(game.untaxed.I), people(game.untaxed.I * (users or 0))
    if tax:
        return (
            say("With no tax, expect about {count} people to spread hate.", count=count)
            if users
            else say("With no tax, expect {share} of people to spread hate.", share=share)
        )
    if users:
        return say(
            "No tax is worth setting, so expect about {count} people to go on spreading hate.", count=count
        )
    return say("No tax is worth setting, so expect {share} of people to go on spreading hate.", share=share)


def _when_unsure(found: Uncertainty | None) -> str:
    if found is None:
        return AWAITED.text
    if (found.robust_tax or 0) < LEAST_TAX:
        return say("Allowing for unsure inputs, it is best to set no tax.")
    return say(
        "Allowing for unsure inputs, the tax that costs society least on average is {tax}.",
        tax=tax_text(found, "robust"),
    )


def _undoing(scenario: Scenario) -> str | None:
    found = stress_of(scenario)
    if not found.promises_cut:
        return None
    if (worst := found.worst) is None or worst.change is None:
        return say("None of the stress tests undoes this, at their illustrative sizes.")
    test, size = OBJECTIONS[worst.name].title, significant(worst.size, 3)
    return UNDONE[direction(worst.change)].format(test=test, size=size, change=size_of(worst.change))


def bottom_line(scenario: Scenario, unsure: Uncertainty | None) -> list[str]:
    """`unsure` is None while the draws are under way."""
    steady = scenario.as_conserving()
    return list(
        filter(None, [expectation(steady), _when_unsure(unsure), _undoing(steady), where_from(steady)])
    )


def comparison(scenario: Scenario) -> str:
    printed = short_answer(replace(scenario, model="published"))
    return joined(say("All of that is under the “Constant population” reading."), printed)
