"""What a series says of today, in sentences."""

from hsdash.language.phrases import Phrase, say, say_count
from hsdash.model.parameters import INPUTS
from hsdash.scenario.case import SharesOf
from hsdash.scenario.numbers import exact_text, percent_text
from hsdash.solver.todays_figures import TodaysFigures
from hsdash.words.numbers import rounded_down
from hsdash.words.today import why_impossible

WHAT_OF = Phrase("Are these shares of people, of posts or of views?")
SHARES_OF: dict[SharesOf, Phrase] = {
    "people": Phrase("Of people"),
    "posts": Phrase("Of posts"),
    "views": Phrase("Of views"),
}
ASSUMED: dict[SharesOf, Phrase] = {
    "posts": Phrase(
        "The model counts spreaders, so this assumes that they post as much as others do, and post only "
        "hate. If a few write most of it, the true level is lower."
    ),
    "views": Phrase(
        "The model counts spreaders, so this assumes that they are seen as much as others are, and post "
        "only hate. The true level could be far higher or lower."
    ),
}


def level_sentences(found: TodaysFigures) -> list[str]:
    if (recent := found.recent) is None:
        return []
    level = say_count(
        "The series ends at a level of {level}, on {first}.",
        "The series ends at a level of {level}: the typical value of its last {count:,} points, from "
        "{first}.",
        recent.points,
        level=percent_text(recent.level),
        first=found.series.text_of(recent.since),
    )
    if not found.is_level_in_range:
        low, high = map(percent_text, INPUTS["today_level"].allowed)
        return [
            level,
            say("Today’s level must be from {low} to {high}, so it cannot be that.", low=low, high=high),
        ]
    if found.impossible:
        return [level, why_impossible(found.impossible)]
    said = [level]
    if recent.is_moving:
        said.append(say("It was still moving then, while the model takes today to be at rest."))
    if found.series.ends_early:
        said.append(say("The file goes on after this window, so today’s level may be another."))
    return said


def assumption(found: TodaysFigures) -> str | None:
    shares_of = found.series.shares_of
    return ASSUMED[shares_of].text if found.sets_level and shares_of in ASSUMED and shares_of else None


def bound_sentences(found: TodaysFigures) -> list[str]:
    if found.least_outside is None or found.most_cut is None:
        return []
    return [
        say(
            "Your data allow a tax to cut hate by at most {cut}: with so little contagion, at least {least} "
            "of new spreaders come from outside.",
            cut=percent_text(found.most_cut),
            least=percent_text(found.least_outside),
        ),
        say("That is if it stopped all contagion. Ending amplification stops only a part."),
        say(
            "The bound assumes the scenario’s starting shares, and can be too tight where hate is long "
            "settled."
        ),
    ]


def speed_sentence(found: TodaysFigures) -> str | None:
    own = found.scenario.parameters.gamma_r
    if found.as_scenario is None or found.lowest_gamma_r is None or found.lowest_gamma_r <= own:
        return None
    return say(
        "The series suggests a moderation speed of at least {least}. The scenario keeps its {own}, so it may "
        "show changes coming too slowly.",
        least=rounded_down(found.lowest_gamma_r, 2),
        own=exact_text(own),
    )


def what_it_sets(found: TodaysFigures) -> str:
    if found.least_outside is None:
        return say("It sets today’s level, and nothing else.")
    if found.sets_level:
        return say("It sets today’s level and the least share from outside, and nothing else.")
    if found.scenario.parameters.is_from_today:
        return say("It sets the least share from outside, and nothing else.")
    return say("It sets the least share from outside, which counts once you give today’s level.")
