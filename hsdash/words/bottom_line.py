"""The brief's conclusion, in a few sentences. All of it is under `conserving`."""

from hsdash.language.phrases import Phrase, joined, say
from hsdash.solver.solution import GameResult, Solved
from hsdash.solver.stress import Stress
from hsdash.solver.thresholds import SAME
from hsdash.solver.uncertainty import Uncertainty
from hsdash.words.amounts import people
from hsdash.words.numbers import rough_percent, signed_percent, size_of
from hsdash.words.own_tax import Direction, direction
from hsdash.words.readings import short_answer
from hsdash.words.real import FEWEST_COUNTED
from hsdash.words.robustness import tax_text
from hsdash.words.sources import where_from
from hsdash.words.stress import OBJECTIONS, chosen_sizes, none_undoes, size_text
from hsdash.words.taxes import with_unit
from hsdash.words.today import NOT_AS_PRINTED, how_soon

# By whether all of the range is a cut, and whether the spreaders are counted in people.
ADVICE = {
    (True, True): Phrase(
        "Allowing for unsure inputs, the recommended tax is {tax}: it cuts the {count} spreaders of hate by "
        "about {median}, and by {least} to {most} in nine cases out of ten."
    ),
    (True, False): Phrase(
        "Allowing for unsure inputs, the recommended tax is {tax}: it cuts the spreaders of hate, {count} of "
        "people, by about {median}, and by {least} to {most} in nine cases out of ten."
    ),
    (False, True): Phrase(
        "Allowing for unsure inputs, the recommended tax is {tax}, but it is not sure to cut the {count} "
        "spreaders of hate: the change is about {median}, and {least} to {most} in nine cases out of ten."
    ),
    (False, False): Phrase(
        "Allowing for unsure inputs, the recommended tax is {tax}, but it is not sure to cut the spreaders "
        "of hate, {count} of people: the change is about {median}, and {least} to {most} in nine cases out "
        "of ten."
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
UNDONE_AS_CHOSEN: dict[Direction, Phrase] = {
    "cuts": Phrase(
        "The stress test that does most to undo this is “{test}”: at a chosen size of {size}, it leaves a "
        "cut of {change}."
    ),
    "leaves": Phrase(
        "The stress test “{test}” would undo this: at a chosen size of {size}, it leaves no cut at all."
    ),
    "raises": Phrase(
        "The stress test “{test}” would undo this: at a chosen size of {size}, the tax raises spreaders by "
        "{change}."
    ),
}
AWAITED = Phrase("The recommended tax, which allows for unsure inputs, is still being worked out.")


def _spreaders(solved: Solved) -> tuple[bool, str]:
    """With no tax: whether there are enough to count in people, and how many."""
    real = solved.untaxed.real
    if real and real.spreaders >= FEWEST_COUNTED:
        return True, people(real.spreaders)
    return False, rough_percent(solved.untaxed.outcome.I, solved.units.cutoffs)


def _without_tax(solved: Solved) -> str:
    is_counted, count = _spreaders(solved)
    if not solved.has_hate:
        return say("No tax is recommended: even without one, next to no hate is left in the long run.")
    if is_counted:
        return say("No tax is recommended, so about {count} people go on spreading hate.", count=count)
    return say("No tax is recommended, so {share} of people go on spreading hate.", share=count)


def _advice(solved: Solved, found: Uncertainty) -> str:
    if not found.is_advised or (changes := found.change_ranges["robust"]) is None:
        return _without_tax(solved)
    tax = with_unit(tax_text(found, "robust"), found.units)
    if not solved.has_hate:
        return say(
            "The recommended tax is {tax}, as a precaution: hate dies out at these inputs, but where "
            "unsure ones keep it alive, the change in spreaders is {least} to {most} in nine cases out "
            "of ten.",
            tax=tax,
            least=signed_percent(changes.low),
            most=signed_percent(changes.high),
        )
    (is_counted, count), is_cut = _spreaders(solved), changes.high < -SAME
    most, median, least = map(size_of, changes) if is_cut else map(signed_percent, reversed(changes))
    return ADVICE[is_cut, is_counted].format(tax=tax, count=count, median=median, least=least, most=most)


def _undoing(found: Stress) -> str | None:
    if not found.promises_cut:
        return None
    if (worst := found.worst) is None or worst.change is None:
        return none_undoes(found.sizes)
    test, size = OBJECTIONS[worst.name].title, size_text(worst.name, worst.size)
    templates = UNDONE_AS_CHOSEN if worst.name in chosen_sizes(found.sizes) else UNDONE
    return templates[direction(worst.change)].format(test=test, size=size, change=size_of(worst.change))


def bottom_line(solved: Solved, unsure: Uncertainty | None) -> list[str]:
    """`unsure` is None while the draws are under way. Every sentence is of the one tax that it recommends."""
    if unsure is None:
        return [AWAITED.text, where_from(solved)]
    stress = unsure.robust_stress
    said = [
        _advice(solved, unsure),
        how_soon(stress.taxed) if stress else None,
        _undoing(stress) if stress else None,
        where_from(solved),
    ]
    return list(filter(None, said))


def comparison(printed: GameResult) -> str:
    other = NOT_AS_PRINTED if printed.scenario.parameters.is_from_today else short_answer(printed)
    return joined(say("All of that is under the “Constant population” reading."), other)
