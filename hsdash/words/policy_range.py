"""How a policy that is held fixed stands up to unsure inputs."""

from hsdash.language.phrases import joined, say, say_count
from hsdash.model.parameters import INPUTS
from hsdash.scenario.numbers import percent_text
from hsdash.solver.policy_draws import PolicyRange
from hsdash.solver.sensitivity import PolicySensitivity
from hsdash.words.gains import worth_in_words, worth_text
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import least_and_most, percent, rough_percent, signed_percent
from hsdash.words.options import change_of
from hsdash.words.ranges import floor_note


def across_draws(unsure: PolicyRange) -> str:
    change, worth = unsure.change, unsure.break_even
    if change is None or worth is None:
        return say("No draw has spreaders to cut, so there is no range to give.")
    least, most = least_and_most(change.low, change.high)
    return say(
        "Allowing for unsure inputs, in nine cases out of ten the package changes spreaders by {least} to "
        "{most}, and is worth {low} to {high} a year.",
        least=least,
        most=most,
        low=worth_in_words(worth.low, unsure.effect),
        high=worth_in_words(worth.high, unsure.effect),
    )


def range_figures(unsure: PolicyRange) -> list[KeyFigure]:
    """The medians over the draws, beside the exact figures."""
    effect, change, worth = unsure.effect, unsure.change, unsure.break_even
    if change is None or worth is None:
        return []

    def median(title: str, middle: str, exact: str) -> KeyFigure:
        return KeyFigure(title, middle, say("In the middle draw. With exact inputs: {exact}.", exact=exact))

    sums = (worth_text(each, effect) for each in (worth.median, effect.worth.break_even))
    return [
        median(say("Change in spreaders"), signed_percent(change.median), change_of(effect)),
        median(say("Worth spending a year"), *sums),
    ]


def chances(unsure: PolicyRange) -> str:
    target, said = unsure.effect.scenario.package.target, []
    if target is not None and unsure.chance_of_target is not None:
        said.append(
            say(
                "The package reaches the cut of {target} in {share} of the draws.",
                target=percent_text(target),
                share=rough_percent(unsure.chance_of_target),
            )
        )
    if unsure.chance_of_paying is not None:
        said.append(
            say(
                "The package is worth its stated cost in {share} of the draws.",
                share=rough_percent(unsure.chance_of_paying),
            )
        )
    return joined(*said)


def draws_note(unsure: PolicyRange, ranges: str | None = None) -> str:
    """`ranges` tells how the inputs were drawn. Without it, only a range that data have cut is told."""
    how = say(
        "This is from {draws:,} draws of the unsure inputs. Each option’s size is taken as certain.",
        draws=unsure.draws,
    )
    left_out = say_count(
        "{count:,} draw has no result, or no spreaders to cut.",
        "{count:,} draws have no result, or no spreaders to cut.",
        unsure.without_change,
    )
    return joined(how, ranges or floor_note(unsure.sampling.cut), left_out if unsure.without_change else None)


def rests_on(varied: PolicySensitivity) -> str:
    """The one input that moves the package's result most."""
    span = percent(varied.span)
    if (name := varied.most_telling) is None:
        return say("Within ±{span}, no single input is seen to move the package’s result.", span=span)
    least, most = least_and_most(*varied.reach[name])
    return say(
        "The result rests most on {label}. As that one input moves, the change in spreaders runs from "
        "{least} to {most}.",
        label=INPUTS[name].label,
        least=least,
        most=most,
    )
