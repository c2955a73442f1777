"""A start from today in sentences: how soon, what the answer rests on, and why a today cannot exist."""

import math

import numpy as np

from hsdash.language.phrases import Phrase, joined, say, say_count
from hsdash.model.parameters import DERIVED, INPUTS
from hsdash.model.today import Cause
from hsdash.scenario.numbers import exact_text, percent_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.solution import GameResult, Impossible, Solved
from hsdash.solver.thresholds import LITTLE, SAME
from hsdash.solver.timing import Onset
from hsdash.words.numbers import listed, rounded_down, signed_percent, significant, with_percent_sign

# The shares from outside that a sentence sets beside the scenario's own.
FEW_FROM_OUTSIDE, MANY_FROM_OUTSIDE = 0.1, 0.8
CAUSES: dict[Cause, Phrase] = {
    "ceiling": Phrase(
        "A level of {level} cannot last with these inputs: at {ceiling}, spreaders, ex-spreaders and victims "
        "would already be everyone. Lower the level, or raise {input}."
    ),
    "no_power": Phrase(
        "Amplification cannot be speeding the spread today, because here it has no power to. Raise {input} "
        "above 0."
    ),
    "no_revenue": Phrase(
        "The platform would not be amplifying today, because here hate earns it nothing. Raise {input} "
        "above 0."
    ),
    "rival": Phrase(
        "The platform would not be amplifying today, because with this rival it would earn more by "
        "amplifying less. Lower {input}."
    ),
}
# For each cause, the input that would mend it.
REMEDIES: dict[Cause, str] = {
    "ceiling": "delta",
    "no_power": "phi",
    "no_revenue": "a",
    "rival": "mobility",
}
AT_REST = Phrase(
    "Today is taken to be at rest, untaxed and the platform’s own best choice, so a policy can only lower "
    "amplification."
)
NOT_AS_PRINTED = Phrase(
    "The “As printed” reading has no place for today’s figures, so it says nothing of this case."
)


def why_impossible(impossible: Impossible) -> str:
    cause, level = impossible.flaw.cause, impossible.scenario.parameters.value("today_level")
    ceiling = with_percent_sign(rounded_down(100 * impossible.flaw.ceiling, 3))
    return CAUSES[cause].format(
        level=percent_text(level), ceiling=ceiling, input=INPUTS[REMEDIES[cause]].label
    )


def how_soon(taxed: Effect | None) -> str | None:
    if taxed is None or not taxed.scenario.is_from_today or abs(taxed.change) <= SAME:
        return None
    if (days := taxed.onset.timing.half_days) is None:
        return say("Half of the change takes over a century to come.")
    return say_count(
        "Half of the change comes within {count:,} day.",
        "Half of the change comes within {count:,} days.",
        days,
    )


def overshoot(taxed: Effect | None) -> str | None:
    return overshoot_of(taxed.onset, taxed.change) if taxed and taxed.scenario.is_from_today else None


def overshoot_of(onset: Onset, lasting: float) -> str | None:
    if (peak := onset.overshoot) is None:
        return None
    return say(
        "The change overshoots, to {peak} on day {day:,}, before it settles at {lasting}, so an early "
        "evaluation would overstate it.",
        peak=signed_percent(peak.change),
        day=peak.day,
        lasting=signed_percent(lasting),
    )


def _within_data(solved: Solved, least: float, at_least: float) -> str:
    """In place of shares that the user's own data rule out."""
    own = solved.p.value("today_outside")
    shares = {
        "own": percent_text(own),
        "least": percent_text(least),
        "cut": percent_text(round(1 - least, 6)),
    }
    if own < least:
        template = Phrase(
            "This takes {own} of hate to come from outside, but your data say at least {least}, and allow a "
            "cut of at most {cut}."
        )
    elif own == least or math.isnan(at_least):
        template = Phrase(
            "Your data put the share of hate from outside at {least} or more, and allow a tax to cut hate by "
            "at most {cut}."
        )
    else:
        template = Phrase(
            "The answer rests on the share of hate from outside, taken as {own}. Your data allow as little "
            "as {least}, where the change would be {change}, and allow a tax to cut hate by at most {cut}."
        )
    return template.format(**shares, change="" if math.isnan(at_least) else signed_percent(at_least))


def rests_on_outside(solved: Solved) -> str | None:
    """How the featured tax would do with less from outside, and with more."""
    if not solved.scenario.is_from_today or solved.featured is None or abs(solved.featured.change) <= SAME:
        return None
    changes = dict(zip(solved.by_outside.shares.tolist(), solved.by_outside.if_taxed.tolist(), strict=True))
    if least := solved.scenario.least_outside:
        return _within_data(solved, least, changes[least])
    few, many = changes[FEW_FROM_OUTSIDE], changes[MANY_FROM_OUTSIDE]
    if math.isnan(few + many):
        return None
    if solved.scenario.parameters.today_outside is None:
        template = Phrase(
            "The answer rests on the share of hate from outside, assumed to be {own}. With {few} from "
            "outside the change would be {if_few}, and with {many} it would be {if_many}."
        )
    else:
        template = Phrase(
            "The answer rests on the share of hate from outside, given as {own}. With {few} from outside "
            "the change would be {if_few}, and with {many} it would be {if_many}."
        )
    return template.format(
        own=percent_text(solved.p.value("today_outside")),
        few=percent_text(FEW_FROM_OUTSIDE),
        many=percent_text(MANY_FROM_OUTSIDE),
        if_few=signed_percent(few),
        if_many=signed_percent(many),
    )


def outside_caption(solved: Solved) -> str:
    said = say("No policy on amplification can reach the hate that comes from outside.")
    if least := solved.scenario.least_outside:
        return joined(
            said, say("Your data rule out the shaded shares, below {least}.", least=percent_text(least))
        )
    changes = solved.by_outside.if_taxed
    if solved.featured is None or not changes[0] > np.nanmin(changes) + LITTLE:
        return said
    return joined(said, say("With hardly any, the platform has the most to lose, and this tax is too low."))


def today_sentences(solved: Solved) -> list[str]:
    """What follows the headline, for where there are no charts to say it under."""
    said = how_soon(solved.featured), overshoot(solved.featured), rests_on_outside(solved)
    return list(filter(None, said))


def derived_texts(result: GameResult) -> dict[str, str]:
    """By input, what today's figures make it. All have a dash if that today cannot exist."""
    derived = result.derived if isinstance(result, Solved) else {}
    return {name: significant(derived[name], 3) if name in derived else "–" for name in DERIVED}


def set_aside(solved: Solved) -> str | None:
    if not (own := solved.set_aside):
        return None
    values = [f"{INPUTS[name].label}\u00a0=\u00a0{exact_text(value)}" for name, value in own.items()]
    return say("Today’s figures take the place of what you set: {values}.", values=listed(values))


def idle(scenario: Scenario) -> str | None:
    p = scenario.parameters
    if p.is_from_today or not p.today:
        return None
    return say(
        "Without {level}, the rest of today’s figures have no effect: {names}.",
        level=INPUTS["today_level"].label,
        names=listed([INPUTS[name].label for name in p.today]),
    )
