"""The two readings side by side: the other one's answer, why they differ, and what their shares are of."""

from hsdash.language.phrases import Phrase, joined, say
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.solution import NO_GUIDE, Breakdown, GameResult, Impossible, Solved
from hsdash.words.numbers import rough_percent, size_of
from hsdash.words.own_tax import Direction, direction
from hsdash.words.taxes import quoted_tax
from hsdash.words.today import NOT_AS_PRINTED

WHY_READINGS_DIFFER = Phrase(
    "The two readings differ because the paper’s printed equations let the population drift and are read "
    "on the last day, while its theorems hold the population constant and take the long-run level."
)
UNDER_BEST: dict[Direction, Phrase] = {
    "cuts": Phrase("The “{reading}” reading gives a best tax of {best}, which cuts spreaders by {change}."),
    "leaves": Phrase(
        "The “{reading}” reading gives a best tax of {best}, which leaves spreaders as they are."
    ),
    "raises": Phrase(
        "The “{reading}” reading gives a best tax of {best}, which raises spreaders by {change}."
    ),
}
UNDER_OWN: dict[Direction, Phrase] = {
    "cuts": Phrase(
        "In the “{reading}” reading, your tax cuts spreaders by {change}, and the best tax is {best}."
    ),
    "leaves": (
        Phrase(
            "In the “{reading}” reading, your tax leaves spreaders as they are, and the best tax is {best}."
        )
    ),
    "raises": (
        Phrase(
            "In the “{reading}” reading, your tax raises spreaders by {change}, and the best tax is {best}."
        )
    ),
}


def _answer(result: GameResult) -> str:
    reading, kind = READING_NAMES[result.scenario.model], result.kind
    if isinstance(result, Breakdown):
        return say("The “{reading}” reading breaks down here and gives no tax.", reading=reading)
    if isinstance(result, Impossible):
        return say("The “{reading}” reading finds that today’s figures cannot all hold.", reading=reading)
    if kind == "leak":
        return say(
            "The “{reading}” reading is no guide here: its hate fades only because its population leaks "
            "away.",
            reading=reading,
        )
    if kind in NO_GUIDE:
        return say(
            "The “{reading}” reading is no guide here: it has almost no hate on its last day.",
            reading=reading,
        )
    if not result.has_hate:
        return say(
            "The “{reading}” reading leaves next to no hate even untaxed, so it needs no tax.",
            reading=reading,
        )
    if kind == "displaces" and result.chosen is None:
        return say(
            "The “{reading}” reading finds that a tax backfires, as hate moves to the rival.", reading=reading
        )
    if (taxed := result.featured) is None:
        return say(
            "The “{reading}” reading finds no tax worth setting, though hate persists.", reading=reading
        )
    best = quoted_tax(result.best)
    if taxed.fades_by_leak:
        return say(
            "The “{reading}” reading gives a best tax of {best}, but there hate fades only because the "
            "population leaks away.",
            reading=reading,
            best=best,
        )
    template = (UNDER_BEST if taxed.role == "optimum" else UNDER_OWN)[direction(taxed.change)]
    return template.format(reading=reading, best=best, change=size_of(taxed.change))


def short_answer(result: GameResult) -> str:
    """One reading's answer in a line, to stand beside the other's headline."""
    if result.scenario.left_out:
        return joined(_answer(result), say("It leaves out your additions."))
    return _answer(result)


def other_answer(result: GameResult) -> str:
    """The other reading's, unless that would be about another platform than today's."""
    return NOT_AS_PRINTED.text if result.scenario.is_from_today else short_answer(result.other_reading)


def drift(solved: Solved) -> str | None:
    """How far the printed equations' population has moved, if this is that reading."""
    if solved.scenario.model != "published":
        return None
    free, best = (rough_percent(each.population) for each in (solved.untaxed, solved.best))
    if not solved.is_advised:
        return say(
            "Here, by day {day:g}, the population is {free} of its starting size.",
            day=solved.p.horizon,
            free=free,
        )
    return say(
        "Here, by day {day:g}, the population is {free} of its starting size with no tax, and {best} under "
        "the best tax.",
        day=solved.p.horizon,
        free=free,
        best=best,
    )


def share_of(scenario: Scenario) -> str:
    """What a result's share of spreaders or victims is a share of, as a label."""
    if scenario.model == "published":
        return say("Share of the starting population, on day {day:g}", day=scenario.parameters.horizon)
    if scenario.parameters.rival_share:
        return say("Share of people on both platforms, in the long run")
    return say("Share of people, in the long run")


def shares_note(scenario: Scenario) -> str:
    """The same, as a sentence under a table."""
    if scenario.model == "published":
        day = scenario.parameters.horizon
        return say("Spreaders and victims are shares of the starting population, on day {day:g}.", day=day)
    if scenario.parameters.rival_share:
        return say("Spreaders and victims are shares of people on both platforms, in the long run.")
    return say("Spreaders and victims are shares of people, in the long run.")
