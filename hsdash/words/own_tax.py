"""What the user's own tax does, against no tax and against the best one."""

from typing import Literal

from hsdash.language.phrases import Phrase
from hsdash.solver.effect import Effect
from hsdash.solver.solution import Solved
from hsdash.solver.thresholds import SAME
from hsdash.words.numbers import change_decimals, size_of
from hsdash.words.taxes import bare_tax, quoted_tax

Direction = Literal["cuts", "leaves", "raises"]
# By what the user's tax does to spreaders, and what the best one does. None is for no tax being best.
SENTENCES: dict[tuple[Direction, Direction | None], Phrase] = {
    ("cuts", "cuts"): (
        Phrase(
            "Your tax of {tax} cuts the spreaders of hate by {change} against no tax, while the best tax, "
            "{best}, cuts them by {best_change}."
        )
    ),
    ("cuts", "leaves"): (
        Phrase(
            "Your tax of {tax} cuts the spreaders of hate by {change} against no tax, but costs society more "
            "than the best tax, {best}, which leaves them as they are."
        )
    ),
    ("cuts", "raises"): (
        Phrase(
            "Your tax of {tax} cuts the spreaders of hate by {change} against no tax, but costs society more "
            "than the best tax, {best}, which raises them by {best_change}."
        )
    ),
    ("cuts", None): (
        Phrase(
            "Your tax of {tax} cuts the spreaders of hate by {change} against no tax, but gains society "
            "nothing in all: it is best to have none."
        )
    ),
    ("leaves", "cuts"): (
        Phrase(
            "Your tax of {tax} leaves as many spreaders of hate as no tax does, while the best tax, {best}, "
            "cuts them by {best_change}."
        )
    ),
    ("leaves", "leaves"): (
        Phrase(
            "Your tax of {tax} leaves as many spreaders of hate as no tax does. So does the best tax, "
            "{best}, which costs society less."
        )
    ),
    ("leaves", "raises"): (
        Phrase(
            "Your tax of {tax} leaves as many spreaders of hate as no tax does, but costs society more than "
            "the best tax, {best}, which raises them by {best_change}."
        )
    ),
    (
        "leaves",
        None,
    ): Phrase(
        "Your tax of {tax} leaves as many spreaders of hate as no tax does, and it is best to have none."
    ),
    ("raises", "cuts"): (
        Phrase(
            "Your tax of {tax} backfires: it raises the spreaders of hate by {change} against no tax, while "
            "the best tax, {best}, cuts them by {best_change}."
        )
    ),
    ("raises", "leaves"): (
        Phrase(
            "Your tax of {tax} backfires: it raises the spreaders of hate by {change} against no tax, while "
            "the best tax, {best}, leaves them as they are."
        )
    ),
    ("raises", "raises"): (
        Phrase(
            "Your tax of {tax} backfires: it raises the spreaders of hate by {change} against no tax, and "
            "even the best tax, {best}, raises them by {best_change}."
        )
    ),
    ("raises", None): (
        Phrase(
            "Your tax of {tax} backfires: it raises the spreaders of hate by {change} against no tax. It is "
            "best to have none."
        )
    ),
}
AS_GOOD: dict[Direction, Phrase] = {
    "cuts": (
        Phrase(
            "Your tax of {tax} does as well as the best tax, {best}: it cuts the spreaders of hate by "
            "{change} against no tax."
        )
    ),
    "leaves": (
        Phrase(
            "Your tax of {tax} does as well as the best tax, {best}: it leaves as many spreaders of hate "
            "as no tax does."
        )
    ),
    "raises": (
        Phrase(
            "Your tax of {tax} costs society as little as the best tax, {best}, but it backfires: it raises "
            "the spreaders of hate by {change} against no tax."
        )
    ),
}
TOO_HIGH = Phrase(
    "Your tax of {tax} cuts the spreaders of hate by {change} against no tax. The best tax, {best}, does "
    "as much, and costs society less."
)
OVERSHOOTS = Phrase(
    "Your tax of {tax} cuts the spreaders of hate by {change} against no tax, but costs society more than "
    "the best tax, {best}, which cuts them by {best_change}."
)
NOTHING_TO_CUT = Phrase(
    "Your tax of {tax} has almost no spreaders of hate to cut: even with no tax, hardly any are left."
)
# A tax that forgoes less than this share of the best one's gain is as good.
AS_GOOD_WITHIN = 0.002


def direction(change: float) -> Direction:
    return "leaves" if abs(change) <= SAME else "cuts" if change < 0 else "raises"


def _template(solved: Solved, own: Effect) -> Phrase:
    if not solved.has_hate:
        return NOTHING_TO_CUT
    best = solved.best
    if not solved.is_advised:
        return SENTENCES[direction(own.change), None]
    is_alike = abs(own.change - best.change) <= SAME
    forgone, gain = own.outcome.J - best.outcome.J, best.untaxed.J - best.outcome.J
    if forgone <= AS_GOOD_WITHIN * gain or quoted_tax(own) == quoted_tax(best):
        return AS_GOOD[direction(own.change)]
    directions = direction(own.change), direction(best.change)
    if directions == ("cuts", "cuts") and (is_alike or own.change < best.change):
        return TOO_HIGH if is_alike else OVERSHOOTS
    return SENTENCES[directions]


def own_tax_sentence(solved: Solved, own: Effect) -> str:
    changes = own.change, solved.best.change
    decimals = change_decimals(changes) if abs(changes[0] - changes[1]) > SAME else 0
    return _template(solved, own).format(
        tax=quoted_tax(own),
        change=size_of(own.change, decimals or None),
        best=bare_tax(solved.best),
        best_change=size_of(solved.best.change, decimals or None),
    )
