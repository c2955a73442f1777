"""A matched level in sentences: what gives it or why nothing does, and how fragile that is."""

from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import INPUTS
from hsdash.scenario.numbers import exact_text
from hsdash.solver.match import Fragility, LevelMatch, Miss
from hsdash.solver.thresholds import SAME
from hsdash.words.numbers import number, rough_percent, significant, size_of, with_percent_sign
from hsdash.words.taxes import quoted_tax

MISSES: dict[Miss, Phrase] = {
    "jump": (
        Phrase(
            "No value of {input} gives {target}, because the platform’s choice jumps at {value}, and takes "
            "spreaders straight from {below} to {above}. The nearest is {level}."
        )
    ),
    "too_high": Phrase("No value of {input} gives as much as {target}. The nearest is {level}, at {value}."),
    "too_low": Phrase("No value of {input} gives as little as {target}. The nearest is {level}, at {value}."),
    "no_effect": Phrase(
        "No value of {input} gives {target}: whatever it is, untaxed spreaders stay at {level}."
    ),
    "breakdown": Phrase(
        "No value of {input} gives {target}, because the printed equations break down on the way."
    ),
}
OTHER_INPUTS = {
    "background": Phrase(
        "A level this low can be kept up from outside: set contagion below the jump, and match with Hate "
        "from outside."
    ),
    "delta": Phrase("A level this high needs ex-spreaders who return sooner. Forgetting (δ) can match it."),
}


def level_text(level: float) -> str:
    return with_percent_sign(significant(100 * level, 3) if level >= 1e-9 else "0")


def match_sentence(match: LevelMatch) -> str:
    label, (value, level) = INPUTS[match.name].label, match.nearest
    target = with_percent_sign(significant(100 * match.target, 6))
    if match.miss is None:
        return say(
            "With {label} at {value}, the untaxed platform has {target} of users spreading hate.",
            label=label,
            value=significant(value, 4),
            target=target,
        )
    below, above = sorted([level, match.across.level if match.across else level])
    levels = {"level": level, "below": below, "above": above}
    texts = {name: level_text(each) for name, each in levels.items()}
    return MISSES[match.miss].format(input=label, target=target, value=significant(value, 6), **texts)


def other_input(match: LevelMatch) -> str | None:
    """What else might match, after a miss."""
    return OTHER_INPUTS[match.other_input].text if match.other_input else None


def fragile_sentences(fragile: Fragility) -> list[str]:
    taxed, outside = fragile.taxed, fragile.outside
    R0, tax = number(taxed.untaxed.R0), quoted_tax(taxed)
    bill, size = rough_percent(taxed.bill or 0), exact_text(outside.size)
    if fragile.ends_hate:
        said = [
            say(
                "This is fragile: only amplification keeps hate above its threshold (R₀ is {R0}), so a tax "
                "of {tax}, or {bill} of the platform’s revenue from hate, would end it altogether.",
                R0=R0,
                tax=tax,
                bill=bill,
            )
        ]
    else:
        taxed_R0 = number(taxed.outcome.R0)
        said = [
            say(
                "This is fragile: a tax of {tax} brings hate close to its threshold (R₀ falls from {R0} to "
                "{taxed_R0}), which is why it cuts hate by {change}.",
                tax=tax,
                R0=R0,
                taxed_R0=taxed_R0,
                change=size_of(taxed.change),
            )
        ]
    if (outside.change or 0) < -SAME:
        cut = size_of(outside.change or 0)
        return [
            *said,
            say(
                "That holds only if no hate comes from outside. With {size} a day from outside, the same "
                "tax cuts it by {cut}.",
                size=size,
                cut=cut,
            ),
        ]
    return [
        *said,
        say(
            "That holds only if no hate comes from outside. With {size} a day from outside, the same tax "
            "does not cut it at all.",
            size=size,
        ),
    ]
