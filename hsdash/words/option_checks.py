"""How the options stand up to the stress tests, and a package to unsure inputs."""

from hsdash.language.phrases import Phrase, joined, say, say_count
from hsdash.scenario.numbers import percent_text
from hsdash.solver.option_draws import PackageRange
from hsdash.solver.option_stress import Endurance, OptionStress, Survival
from hsdash.words.numbers import rough_percent, signed_percent
from hsdash.words.options import sum_in_words, titles
from hsdash.words.ranges import floor_note
from hsdash.words.stress import OBJECTIONS, chosen_sizes, none_undoes, size_text

VERDICTS: dict[Survival, Phrase] = {"weaker": Phrase("mostly lost"), "backfires": Phrase("backfires")}
REACH = Phrase(
    "Evasion escapes only the tax on amplification. A rival escapes every tax, fine and duty, but not "
    "counter-speech, lessons or help for victims."
)
VICTIMS_COUNTED = Phrase(
    "The figures are changes in spreaders. For help for victims alone, they are changes in victims."
)
LEAST = Phrase(
    "The package does least in the stress test “{test}”: at an illustrative size of {size}, the change is "
    "{change}."
)
LEAST_AS_CHOSEN = Phrase(
    "The package does least in the stress test “{test}”: at a chosen size of {size}, the change is {change}."
)


def survivors(found: OptionStress) -> str:
    if names := [name for name, each in found.alone.items() if each.survives]:
        return say(
            "These options keep at least half of their cut in every stress test: {options}.",
            options=titles(names),
        )
    return say("No option keeps half of a cut in every stress test.")


def worst_test(found: OptionStress, package: Endurance) -> str | None:
    if not package.promises_cut:
        return None
    if (test := package.worst) is None or (change := package.changes[test]) is None:
        return none_undoes(found.sizes)
    return (LEAST_AS_CHOSEN if test in chosen_sizes(found.sizes) else LEAST).format(
        test=OBJECTIONS[test].title,
        size=size_text(test, found.sizes[test]),
        change=signed_percent(change),
    )


def across_draws(found: PackageRange) -> str:
    change, worth, units = found.change, found.break_even, found.package.units
    if change is None or worth is None:
        return say("No draw has spreaders to cut, so there is no range to give.")
    return say(
        "Allowing for unsure inputs, in nine cases out of ten the package changes spreaders by {least} to "
        "{most}, and is worth {low} to {high} a year.",
        least=signed_percent(change.high),
        most=signed_percent(change.low),
        low=sum_in_words(worth.low, units),
        high=sum_in_words(worth.high, units),
    )


def chances(found: PackageRange) -> str:
    target, said = found.package.solved.scenario.package.target, []
    if target is not None and found.chance_of_target is not None:
        said.append(
            say(
                "The package reaches the cut of {target} in {share} of the draws.",
                target=percent_text(target),
                share=rough_percent(found.chance_of_target),
            )
        )
    if found.chance_of_paying is not None:
        said.append(
            say(
                "The package is worth its stated cost in {share} of the draws.",
                share=rough_percent(found.chance_of_paying),
            )
        )
    return joined(*said)


def draws_note(found: PackageRange) -> str:
    how = say(
        "This is from {draws:,} draws of the unsure inputs. Each option’s size is taken as certain.",
        draws=found.draws,
    )
    left_out = say_count(
        "{count:,} draw has no result, or no spreaders to cut.",
        "{count:,} draws have no result, or no spreaders to cut.",
        found.without_change,
    )
    return joined(how, floor_note(found.cut), left_out if found.without_change else None)
