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


def level_sentences(figures: TodaysFigures) -> list[str]:
    if (recent := figures.recent) is None:
        return []
    level = say_count(
        "The series ends at a level of {level}, on {first}.",
        "The series ends at a level of {level}: the typical value of its last {count:,} points, from "
        "{first}.",
        recent.points,
        level=percent_text(recent.level),
        first=figures.series.text_of(recent.since),
    )
    if not figures.is_level_in_range:
        low, high = map(percent_text, INPUTS["today_level"].allowed)
        return [
            level,
            say("Today’s level must be from {low} to {high}, so it cannot be that.", low=low, high=high),
        ]
    if figures.impossible:
        return [level, why_impossible(figures.impossible)]
    said = [level]
    if recent.is_moving:
        said.append(say("It was still moving then, while the model takes today to be at rest."))
    if figures.series.ends_early:
        said.append(say("The file goes on after this window, so today’s level may be another."))
    return said


def assumption(figures: TodaysFigures) -> str | None:
    shares_of = figures.series.shares_of
    return ASSUMED[shares_of].text if figures.sets_level and shares_of in ASSUMED and shares_of else None


def bound_sentences(figures: TodaysFigures) -> list[str]:
    if figures.least_outside is None or figures.most_cut is None:
        return []
    return [
        say(
            "Your data allow a tax to cut hate by at most {cut}: with so little contagion, at least {least} "
            "of new spreaders come from outside.",
            cut=percent_text(figures.most_cut),
            least=percent_text(figures.least_outside),
        ),
        say("That is if it stopped all contagion. Ending amplification stops only a part."),
        say(
            "The bound assumes the scenario’s starting shares, and can be too tight where hate is long "
            "settled."
        ),
    ]


def speed_sentence(figures: TodaysFigures) -> str | None:
    own = figures.scenario.parameters.gamma_r
    if figures.as_scenario is None or figures.lowest_gamma_r is None or figures.lowest_gamma_r <= own:
        return None
    return say(
        "The series suggests a moderation speed of at least {least}. The scenario keeps its {own}, so it may "
        "show changes coming too slowly.",
        least=rounded_down(figures.lowest_gamma_r, 2),
        own=exact_text(own),
    )


def what_it_sets(figures: TodaysFigures) -> str:
    if figures.least_outside is None:
        return say("It sets today’s level, and nothing else.")
    if figures.sets_level:
        return say("It sets today’s level and the least share from outside, and nothing else.")
    if figures.scenario.parameters.is_from_today:
        return say("It sets the least share from outside, and nothing else.")
    return say("It sets the least share from outside, which counts once you give today’s level.")
