"""The brief's conclusion, in a few sentences. All of it is under `conserving`."""

from hsdash.language.phrases import Phrase, joined, say
from hsdash.solver.policy_draws import Band, PolicyRange
from hsdash.solver.solution import GameResult, Solved
from hsdash.solver.stress import Stress
from hsdash.solver.thresholds import SAME
from hsdash.solver.uncertainty import Uncertainty
from hsdash.words.amounts import people
from hsdash.words.numbers import least_and_most, rough_percent, signed_percent, size_of
from hsdash.words.option_costs import against_cost, funding
from hsdash.words.options import UNPRICED, package_headline
from hsdash.words.policy import policy_notes
from hsdash.words.policy_range import across_draws
from hsdash.words.readings import short_answer
from hsdash.words.real import FEWEST_COUNTED
from hsdash.words.robustness import tax_text
from hsdash.words.sources import where_from
from hsdash.words.stress import undoing
from hsdash.words.taxes import quoted_tax, with_unit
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
# By whether any tax is recommended.
OWN_TAX = {
    True: Phrase(
        "Your tax of {tax} changes the spreaders of hate by {change}, or allowing for unsure inputs by "
        "{least} to {most} in nine cases out of ten; the recommended tax is {robust}."
    ),
    False: Phrase(
        "Your tax of {tax} changes the spreaders of hate by {change}, or allowing for unsure inputs by "
        "{least} to {most} in nine cases out of ten; no tax is recommended."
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


def _advice(solved: Solved, search: Uncertainty, changes: Band[float]) -> str:
    tax = with_unit(tax_text(search, "robust"), search.units)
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


def _own_tax(solved: Solved, search: Uncertainty, changes: Band[float]) -> str:
    least, most = least_and_most(changes.low, changes.high)
    return OWN_TAX[search.is_advised].format(
        tax=quoted_tax(solved.effect),
        change=signed_percent(solved.effect.change),
        least=least,
        most=most,
        robust=tax_text(search, "robust"),
    )


def bottom_line(stress: Stress, unsure: PolicyRange | None, search: Uncertainty | None) -> list[str]:
    """Of one policy throughout: the user's package or tax, or else the tax that the `search` recommends.

    `unsure` and `search` are None while the draws are under way, and a package has no search.
    """
    solved, effect = stress.solved, stress.effect
    if effect.role == "package":
        costs = against_cost(effect) if effect.budget else None
        across = across_draws(unsure) if unsure else None
        lead = [package_headline(effect), policy_notes(effect), costs, funding(effect), across]
    elif search and unsure and unsure.change:
        said = (_own_tax if effect.is_own_tax else _advice)(solved, search, unsure.change)
        lead = [said, policy_notes(effect), how_soon(effect)]
    else:
        return [_without_tax(solved) if search else AWAITED.text, where_from(solved)]
    unpriced = UNPRICED.text if effect.role == "package" else None
    return list(filter(None, [*lead, undoing(stress), where_from(solved), unpriced]))


def comparison(printed: GameResult) -> str:
    other = NOT_AS_PRINTED if printed.scenario.parameters.is_from_today else short_answer(printed)
    return joined(say("All of that is under the “Constant population” reading."), other)
