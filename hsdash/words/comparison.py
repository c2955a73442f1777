"""Several scenarios in sentences."""

from collections.abc import Mapping, Sequence

from hsdash.language.phrases import Phrase, joined, labelled, say
from hsdash.scenario.named import NamedScenario
from hsdash.solver.comparison import Comparison
from hsdash.solver.solution import Impossible
from hsdash.words.amounts import people, people_before_and_after
from hsdash.words.numbers import before_and_after, listed, signed_percent, size_of
from hsdash.words.own_tax import direction
from hsdash.words.policy import policy_notes
from hsdash.words.today import why_impossible

# By whether any scenario's population drifts, and by how their results differ.
HEADLINES = {
    "published": {
        "one": (
            Phrase(
                "Only “{first}” gives a result: under its best tax, spreaders end at {low} of the starting "
                "population."
            )
        ),
        "alike": (
            Phrase(
                "Under their best taxes, these scenarios all end with spreaders at {low} of the starting "
                "population."
            )
        ),
        "range": (
            Phrase(
                "Under their best taxes, spreaders end as low as {low} of the starting population, in "
                "“{first}”, and as high as {high}, in “{last}”."
            )
        ),
    },
    "conserving": {
        "one": (
            Phrase(
                "Only “{first}” gives a result: under its best tax, {low} of people spread hate in the "
                "long run."
            )
        ),
        "alike": Phrase("Under their best taxes, these scenarios all leave {low} of people spreading hate."),
        "range": (
            Phrase(
                "Under their best taxes, spreaders range from {low} of people in “{first}” to {high} in "
                "“{last}”."
            )
        ),
    },
}


IN_PEOPLE = {
    "one": Phrase("Only “{first}” gives a result: under its best tax, about {low} people spread hate."),
    "alike": Phrase("Under their best taxes, these scenarios all leave about {low} people spreading hate."),
    "range": (
        Phrase(
            "Under their best taxes, spreaders range from about {low} people in “{first}” to {high} in "
            "“{last}”."
        )
    ),
}
# What is left under the scenarios' own policies: where that is the same in all, and where it is not.
LEFT = {
    "people": (
        Phrase("That leaves about {low} people spreading hate."),
        Phrase("The fewest are left in “{first}”: about {low} people."),
    ),
    "conserving": (
        Phrase("That leaves {low} of people spreading hate."),
        Phrase("The lowest share is left in “{first}”: {low} of people."),
    ),
    "published": (
        Phrase("That leaves spreaders at {low} of the starting population."),
        Phrase("The lowest share is left in “{first}”: {low} of the starting population."),
    ),
}


def _sentence(templates: Mapping[str, Phrase], names: Sequence[str], low: str, high: str) -> str:
    """The names are in order of rising level."""
    case = "one" if len(names) == 1 else "alike" if low == high else "range"
    return templates[case].format(low=low, high=high, first=names[0], last=names[-1])


def _cuts(comparison: Comparison) -> str:
    """Each against no policy in its own scenario, so that a platform's size plays no part."""
    changes = sorted((effect.change, name) for name, _, effect in comparison.scenarios if effect)
    (lowest, first), (highest, last) = changes[0], changes[-1]
    if len(changes) == 1:
        return say(
            "Only “{first}” gives a result: its policy changes spreaders by {change}.",
            first=first,
            change=signed_percent(lowest),
        )
    match direction(lowest), direction(highest):
        case "cuts", "cuts" if size_of(lowest) == size_of(highest):
            template = Phrase("Under their own policies, these scenarios all cut spreaders by {low}.")
        case "cuts", "cuts":
            template = Phrase(
                "Under their own policies, the cut in spreaders ranges from {high} in “{last}” to {low} in "
                "“{first}”."
            )
        case "cuts", "leaves":
            template = Phrase(
                "Under their own policies, spreaders fall by as much as {low}, in “{first}”, but hardly "
                "change in “{last}”."
            )
        case "cuts", "raises":
            template = Phrase(
                "Under their own policies, spreaders fall by as much as {low}, in “{first}”, but rise by "
                "{high} in “{last}”."
            )
        case _, "raises":
            template = Phrase("None of these policies cuts spreaders, and in “{last}” they rise by {high}.")
        case _:
            template = Phrase("None of these policies makes much difference to spreaders.")
    return template.format(low=size_of(lowest), high=size_of(highest), first=first, last=last)


def _least_left(comparison: Comparison) -> str:
    """Or why that cannot be said. It is in people only if all have as many, or the smallest would win."""
    effects = comparison.effects
    if comparison.mixes_readings:
        return say("Their readings differ, so this is not like for like.")
    if any(each.fades_by_leak for each in effects):
        return say("As printed, some hate fades only because the population leaks away.")
    levels = sorted((effect.outcome.I, name) for name, _, effect in comparison.scenarios if effect)
    (lowest, first), (highest, _) = levels[0], levels[-1]
    users, *other_sizes = {each.scenario.case.users for each in effects}
    if users and not other_sizes:
        low, high = people_before_and_after(lowest * users, highest * users)
        alike, least = LEFT["people"]
    else:
        low, high = before_and_after(lowest, highest, comparison.overlays[0].units.cutoffs)
        alike, least = LEFT[effects[0].scenario.model]
    return (alike if low == high else least).format(low=low, first=first)


def comparison_headline(comparison: Comparison) -> str:
    drawn = comparison.overlays
    if len(comparison.scenarios) < 2:
        return say("Save a scenario, move the sliders, and compare the two.")
    if not drawn and any(each.result.scenario.is_from_today for each in comparison.scenarios):
        return say("None of these scenarios gives a result.")
    if not drawn:
        return say("All of these scenarios break down under the printed equations.")
    if not comparison.is_of_best_taxes:
        return joined(_cuts(comparison), _least_left(comparison))
    sizes = [users for each in drawn if (users := each.solved.scenario.case.users)]
    has_sizes = len(sizes) == len(drawn)
    pairs = zip(drawn, sizes if has_sizes else [1.0] * len(drawn), strict=True)
    levels = sorted(
        ((each.solved.best.outcome.I * size, each.name) for each, size in pairs), key=lambda level: level[0]
    )
    (lowest, _), (highest, _), names = levels[0], levels[-1], [name for _, name in levels]
    if has_sizes:
        return _sentence(IN_PEOPLE, names, people(lowest), people(highest))
    drifts = any(each.solved.scenario.model == "published" for each in drawn)
    return _sentence(
        HEADLINES["published" if drifts else "conserving"],
        names,
        *before_and_after(lowest, highest, drawn[0].units.cutoffs),
    )


def package_reading(named: Sequence[NamedScenario]) -> str | None:
    """For those whose package takes them out of their own reading."""
    names = [
        each.name for each in named if each.scenario.package.chosen and each.scenario.model == "published"
    ]
    if not names:
        return None
    return say(
        "A package needs the “Constant population” reading, so that replaces “As printed” for: {names}.",
        names=listed(names),
    )


def scenario_notes(comparison: Comparison) -> list[str]:
    """Where today cannot exist, hate fades by the leak, or a policy backfires or is near a jump."""
    notes = []
    for name, result, effect in comparison.scenarios:
        if isinstance(result, Impossible):
            notes.append(labelled(name, why_impossible(result)))
        if effect and effect.fades_by_leak:
            notes.append(
                say(
                    "In “{name}”, hate fades only because the population leaks away, as printed. See the "
                    "change under the other reading, in the tables below.",
                    name=name,
                )
            )
        if effect and (caveats := policy_notes(effect)):
            notes.append(labelled(name, caveats))
    return notes
