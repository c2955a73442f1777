"""Several scenarios in sentences."""

from collections.abc import Mapping, Sequence

from hsdash.language.phrases import Phrase, labelled, say
from hsdash.solver.comparison import Comparison
from hsdash.solver.solution import Impossible
from hsdash.words.amounts import people
from hsdash.words.numbers import before_and_after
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


def _sentence(templates: Mapping[str, Phrase], names: Sequence[str], low: str, high: str) -> str:
    """The names are in order of rising level."""
    case = "one" if len(names) == 1 else "alike" if low == high else "range"
    return templates[case].format(low=low, high=high, first=names[0], last=names[-1])


def comparison_headline(found: Comparison) -> str:
    drawn = found.overlays
    if len(found.results) < 2:
        return say("Save a scenario, move the sliders, and compare the two.")
    if not drawn and any(each.scenario.is_from_today for each in found.results):
        return say("None of these scenarios gives a result.")
    if not drawn:
        return say("All of these scenarios break down under the printed equations.")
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


def leak_notes(found: Comparison) -> list[str]:
    return [
        say(
            "In “{name}”, hate fades only because the population leaks away, as printed. See the change "
            "under the other reading, in the tables below.",
            name=each.name,
        )
        for each in found.overlays
        if each.solved.best.fades_by_leak
    ]


def today_notes(found: Comparison) -> list[str]:
    """For each scenario whose today cannot exist."""
    pairs = zip(found.names, found.results, strict=True)
    return [labelled(name, why_impossible(each)) for name, each in pairs if isinstance(each, Impossible)]
