"""What a package does and who pays for it."""

import math
from collections.abc import Iterable

from hsdash.language.phrases import Phrase, joined, labelled, say, say_count
from hsdash.model.options import OptionName
from hsdash.rounding import reaches
from hsdash.scenario.numbers import percent_text
from hsdash.scenario.package import SIZE_OF
from hsdash.solver.effect import Backfire, Effect
from hsdash.solver.equivalents import Equivalents
from hsdash.solver.options import Longlist
from hsdash.solver.thresholds import SAME
from hsdash.words.amounts import people_before_and_after
from hsdash.words.gains import PLATFORM, SOCIETY, TREASURY, in_units, parties_gains, who_gains, worth_in_words
from hsdash.words.key_figures import KeyFigure
from hsdash.words.numbers import (
    before_and_after,
    change_decimals,
    listed,
    rough_percent,
    rounded_up,
    signed_percent,
    size_of,
    with_percent_sign,
)
from hsdash.words.own_tax import Direction, direction
from hsdash.words.policy import CAUSES
from hsdash.words.real import FEWEST_COUNTED
from hsdash.words.taxes import bare_tax, quoted_tax
from hsdash.words.today import overshoot_of

DOING_NOTHING = Phrase("Doing nothing")
NO_HATE = Phrase("Next to no hate is left even with no policy, so no option has anything to cut.")
UNPRICED = Phrase(
    "The model puts no price on lawful speech that is wrongly removed, or on what users lose from a duller "
    "feed."
)
UNEQUAL = Phrase(
    "The sizes are illustrative unless you set them. They are not equal efforts, so a larger cut is not a "
    "better policy."
)
READING = Phrase("This comparison goes beyond the paper, and uses the “Constant population” reading.")
NOT_THE_SOCIAL_COST = Phrase(
    "Unlike the social cost that sets the best tax, the net gain counts the platform’s loss, so what it pays "
    "the treasury cancels out."
)
LIMITS: dict[OptionName, Phrase] = {
    "fine": Phrase("The platform answers only by amplifying less, so a fine does not buy moderation."),
    "ad_tax": Phrase("The advertising tax’s revenue is only the part that comes from hate."),
}
# By what the package does to spreaders, and whether it gains in all.
HEADLINES: dict[tuple[Direction, bool], Phrase] = {
    ("cuts", True): Phrase(
        "This package cuts the spreaders of hate by {change}, half of that by day {day:,}, and is worth a "
        "running cost of up to {worth} a year."
    ),
    ("cuts", False): Phrase(
        "This package cuts the spreaders of hate by {change}, half of that by day {day:,}, but loses {worth} "
        "a year even before its running cost."
    ),
    ("raises", True): Phrase(
        "This package raises the spreaders of hate by {change}, half of that by day {day:,}, yet is worth a "
        "running cost of up to {worth} a year."
    ),
    ("raises", False): Phrase(
        "This package backfires: it raises the spreaders of hate by {change}, half of that by day {day:,}, "
        "and loses {worth} a year even before its running cost."
    ),
    ("leaves", True): Phrase(
        "This package hardly changes the spreaders of hate, and is worth a "
        "running cost of up to {worth} a year."
    ),
    ("leaves", False): Phrase(
        "This package hardly changes the spreaders of hate, and loses {worth} a year even before its running "
        "cost."
    ),
}
FOR_VICTIMS = Phrase(
    "This package hardly changes the spreaders of hate, but cuts victims by {victims}, and is worth a "
    "running cost of up to {worth} a year."
)
NO_GAIN = Phrase("This package hardly changes the spreaders of hate, and gains nothing in all.")
TOO_SLOW = Phrase(
    "This package changes the spreaders of hate by {change}, but half of that takes over a century."
)


def title_of(name: OptionName) -> str:
    return SIZE_OF[name].title.text


def titles(names: Iterable[OptionName]) -> str:
    return listed([title_of(name) for name in names])


def target_decimals(target: float | None, *changes: float) -> int:
    """As many as it takes to see which of the changes reach the target."""
    return change_decimals(changes, lambda shown: target and [reaches(change, target) for change in shown])


def change_of(effect: Effect) -> str:
    return signed_percent(effect.change, target_decimals(effect.scenario.package.target, effect.change))


def size_text(effect: Effect, name: OptionName) -> str:
    return bare_tax(effect) if name == "tax" else percent_text(effect.sizes[name])


def package_headline(package: Effect) -> str:
    if not package.has_hate:
        return NO_HATE.text
    way, worth, units = direction(package.change), package.worth.break_even, package.units
    template, day = HEADLINES[way, worth > 0], package.onset.timing.half_days
    if way != "leaves" and day is None:
        return TOO_SLOW.format(change=change_of(package))
    if way == "leaves" and not in_units(worth, units):
        return NO_GAIN.text
    victims = package.change_in_H or 0.0
    if way == "leaves" and worth > 0 and direction(victims) == "cuts":
        template = FOR_VICTIMS
    target = package.scenario.package.target
    return template.format(
        change=size_of(package.change, target_decimals(target, package.change) if target else None),
        day=day,
        worth=worth_in_words(worth, package).lstrip("−"),
        victims=size_of(victims),
    )


def options_headline(longlist: Longlist) -> str:
    if longlist.package:
        return package_headline(longlist.package)
    if not longlist.solved.has_hate:
        return NO_HATE.text
    changes = [each.change for each in longlist.alone.values()]
    if min(changes) > -SAME:
        return say("At these sizes, no option by itself cuts the spreaders of hate.")
    return say(
        "At these sizes, no option by itself cuts the spreaders of hate by more than {most}. Tick several to "
        "make a package.",
        most=size_of(math.floor(100 * min(changes)) / 100),  # a bound, so never below the truth
    )


def _spreaders_figure(package: Effect) -> KeyFigure:
    units, before, after = package.units, package.untaxed.I, package.outcome.I
    if units.people and before * units.people >= FEWEST_COUNTED:
        was, now = people_before_and_after(before * units.people, after * units.people, "short")
    else:
        was, now = before_and_after(before, after, units.cutoffs)
    change = None if package.change_in_I is None else change_of(package)
    return KeyFigure(say("Spreaders"), now, say("In the long run."), was, change)


def package_figures(package: Effect) -> list[KeyFigure]:
    gains, years = parties_gains(package), package.scenario.package.years
    harm = say_count("Harm avoided in {count} year.", "Harm avoided in {count} years.", years)
    paid = say_count("Paid to it in {count} year.", "Paid to it in {count} years.", years)
    profit = say_count("Change in profit over {count} year.", "Change in profit over {count} years.", years)
    return [
        _spreaders_figure(package),
        KeyFigure(SOCIETY.text, gains[SOCIETY], harm),
        KeyFigure(TREASURY.text, gains[TREASURY], paid),
        KeyFigure(PLATFORM.text, gains[PLATFORM], profit),
    ]


def who_pays(package: Effect) -> str:
    gains = who_gains(package)
    return say_count(
        "Over {count} year, society comes out at {society}, the treasury at {treasury} and the platform at "
        "{platform}.",
        "Over {count} years, society comes out at {society}, the treasury at {treasury} and the platform at "
        "{platform}.",
        package.scenario.package.years,
        society=gains[SOCIETY],
        treasury=gains[TREASURY],
        platform=gains[PLATFORM],
    )


def overlap(longlist: Longlist) -> str | None:
    package = longlist.package
    if package is None or len(package.options) < 2 or package.change_in_I is None:
        return None
    decimals = target_decimals(package.scenario.package.target, package.change)
    parts, whole = signed_percent(longlist.sum_of_parts, decimals), change_of(package)
    if parts == whole:
        return say("Here the parts happen to add up to the package, which they seldom do.")
    if package.backfire:
        template = Phrase("Do not add up the parts: that gives {parts}, but together they make {whole}.")
    elif package.change > longlist.sum_of_parts:
        template = Phrase(
            "The parts overlap, so do not add them up: that gives {parts}, but together they make {whole}."
        )
    else:
        template = Phrase(
            "The parts help each other, so do not add them up: that gives {parts}, but together they make "
            "{whole}."
        )
    return template.format(parts=parts, whole=whole)


def backfiring_options(longlist: Longlist) -> list[str]:
    """For each cause, the options that raise spreaders by themselves, unless one is the whole package."""
    by_cause: dict[Backfire, list[OptionName]] = {}
    for name, each in longlist.alone.items():
        if each.backfire and each.options != longlist.scenario.package.chosen:
            by_cause.setdefault(each.backfire, []).append(name)
    return [labelled(titles(names), CAUSES[cause]) for cause, names in by_cause.items()]


def from_day_zero(shown: Effect) -> str:
    if shown.scenario.is_from_today:
        start = say("Day 0 is today, when the policy begins.")
    else:
        start = say("The policy begins on day 0, from where hate settles without one.")
    return joined(start, overshoot_of(shown.onset, shown.change))


def in_package(package: Effect) -> str:
    parts = [
        f"{title_of(name)} ({quoted_tax(package) if name == 'tax' else size_text(package, name)})"
        for name in package.options
    ]
    return say("In the package: {options}.", options=listed(parts))


def how_counted(longlist: Longlist, with_tax: bool = True) -> str:
    totals = say_count(
        "Gains and losses are totals over {count} year, discounted at {rate} a year, and before any running "
        "cost.",
        "Gains and losses are totals over {count} years, discounted at {rate} a year, and before any running "
        "cost.",
        longlist.scenario.package.years,
        rate=percent_text(longlist.solved.p.r),
    )
    if longlist.units.tax and with_tax:
        return joined(totals, say("The tax’s size is a sum a year for each 1% of extra spread."))
    return joined(totals, None if longlist.units.money else say("They are in model units."))


def who_superspreaders_are(longlist: Longlist) -> str:
    p = longlist.solved.p
    return say(
        "Superspreaders are taken to be {super_share} of new spreaders, and to do {super_spread} of the "
        "spreading.",
        super_share=rough_percent(p.super_share),
        super_spread=rough_percent(p.super_spread),
    )


def equivalents_sentence(equivalents: Equivalents) -> str:
    return say(
        "The tax cuts spreaders by {cut}. Each other option does as much at this size, once the platform has "
        "adjusted.",
        cut=size_of(equivalents.change),
    )


def equivalent_rows(equivalents: Equivalents) -> list[list[str]]:
    def needed(name: OptionName, size: float | None) -> str:
        if size is None:
            return say("Even {most} does less", most=percent_text(SIZE_OF[name].high))
        return with_percent_sign(rounded_up(100 * size, 2))

    return [[title_of(name), needed(name, size)] for name, size in equivalents.sizes.items()]
