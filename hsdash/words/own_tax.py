"""What the user's own tax does, against no tax and against the best one."""

from typing import Literal

from hsdash.language.phrases import Phrase
from hsdash.model.game import Game, Outcome
from hsdash.scenario.numbers import exact_text
from hsdash.solver.advice import SAME, effect, is_advised
from hsdash.solver.solution import NEGLIGIBLE
from hsdash.words.numbers import quoted_tax, size_of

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


def _template(game: Game, own: Outcome) -> Phrase:
    free, best = game.untaxed, game.best
    if free.I < NEGLIGIBLE:
        return NOTHING_TO_CUT
    change, best_change = effect(game, own), effect(game, best)
    if not is_advised(game):
        return SENTENCES[direction(change), None]
    is_alike = abs(change - best_change) <= SAME
    is_as_cheap = own.J - best.J <= AS_GOOD_WITHIN * (free.J - best.J)
    if is_as_cheap or exact_text(own.tau) == quoted_tax(game, best.tau):
        return AS_GOOD[direction(change)]
    directions = direction(change), direction(best_change)
    if directions == ("cuts", "cuts") and (is_alike or change < best_change):
        return TOO_HIGH if is_alike else OVERSHOOTS
    return SENTENCES[directions]


def own_tax_sentence(game: Game, tau: float) -> str:
    own = game.outcome(tau)
    return _template(game, own).format(
        tax=exact_text(tau),
        change=size_of(effect(game, own)),
        best=quoted_tax(game, game.optimal_tax),
        best_change=size_of(effect(game, game.best)),
    )
