"""The options that a policy is made of. Each is declared once, with its size and its effect.

In the formulas, x is the size, γ₀ the untaxed amplification, π the platform's profit and E its income. The
other symbols are as in `beyond`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from hsdash.language.phrases import NO_WORDS, Phrase
from hsdash.model.beyond import Mix, mix
from hsdash.model.parameters import TAU, Input, Parameters
from hsdash.model.state import Level

# A key of OPTIONS.
OptionName = str


class Conditions(NamedTuple):
    """What the platform and the epidemic face once a policy is in force.

    The platform pays `tax` on amplification, `fine` for each spreader on it, and `ad_tax` of its income. It
    may keep the share `ceiling` of its untaxed amplification. `faster` and `persuaded` are as in `mix`.
    """

    p: Parameters
    tax: float = 0.0
    fine: float = 0.0
    ad_tax: float = 0.0
    ceiling: float | None = None
    faster: float = 0.0
    persuaded: float = 0.0

    def with_inputs(self, **values: float) -> "Conditions":
        return self._replace(p=replace(self.p, **values))

    def rates(self, gamma: Level) -> Mix[Level]:
        return mix(self.p, gamma, self.faster, self.persuaded)

    def changes_epidemic(self, before: Parameters) -> bool:
        """Whether the epidemic differs even at the same amplification."""
        return bool(self.faster or self.persuaded) or self.p.epidemic() != before.epidemic()

    def changes_only_victims(self, before: Parameters) -> bool:
        others = self.with_inputs(theta=before.theta, xi=before.xi)
        return self.p != before and others == Conditions(before)


class Option(NamedTuple):
    """One thing that a government can do. `effect` gives the conditions with it in force at a size."""

    size: Input
    formula: str
    effect: Callable[[Conditions, float], Conditions]


def _size(name: str, title: Phrase, meaning: Phrase, usual: float, high: float, step: float) -> Input:
    return Input(f"size_{name}", title, "", meaning, usual, 0, high, step, percent=True)


# fmt: off
# The usual sizes are illustrative. The tax's is the user's own, or else the best one.
_DECLARED = (
    Option(
        replace(TAU, title=Phrase("Tax on amplification"), symbol="", meaning=NO_WORDS),
        "τ = x", lambda now, x: now._replace(tax=x),
    ),
    Option(
        _size("limit", Phrase("Recommender limit"),
            Phrase("Amplification must fall by this much."), 0.5, 1, 0.01),
        "γ ≤ (1 − x)·γ₀", lambda now, x: now._replace(ceiling=1 - x),
    ),
    Option(
        _size("fine", Phrase("Fines"),
            Phrase("For each spreader, as a share of what one earns unamplified."), 1, 20, 0.1),
        "π → π − x·a·P₀·(1 − s)·I", lambda now, x: now._replace(fine=x * now.p.a * now.p.P0),
    ),
    Option(
        _size("ad_tax", Phrase("Advertising tax"),
            Phrase("This share of the revenue from hate."), 0.1, 0.9, 0.01),
        "π → π − x·E", lambda now, x: now._replace(ad_tax=x),
    ),
    Option(
        _size("moderation", Phrase("Duty to moderate"),
            Phrase("The platform stops spreaders this much faster."), 0.2, 5, 0.05),
        "g: (1 − s) → (1 − s)·(1 + x)", lambda now, x: now._replace(faster=x),
    ),
    Option(
        _size("superspreaders", Phrase("Superspreader duty"),
            Phrase("It stops the few who spread most this much faster."), 1, 10, 0.1),
        "m → m·(1 + x)", lambda now, x: now.with_inputs(super_moderation=now.p.super_moderation * (1 + x)),
    ),
    Option(
        _size("counter_speech", Phrase("Counter-speech"),
            Phrase("Replies persuade this share of spreaders to stop each day."), 0.01, 0.2, 0.001),
        "g → g + x", lambda now, x: now._replace(persuaded=x),
    ),
    Option(
        _size("literacy", Phrase("Literacy lessons"),
            Phrase("People with media literacy are won over this much less often."), 0.1, 1, 0.01),
        "1 − ε → (1 − ε)·(1 − x)",
        lambda now, x: now.with_inputs(protection=now.p.protection + x * (1 - now.p.protection)),
    ),
    Option(
        _size("support", Phrase("Help for victims"),
            Phrase("Victims recover this much faster."), 0.25, 5, 0.05),
        "ξ → ξ·(1 + x)", lambda now, x: now.with_inputs(xi=now.p.xi * (1 + x)),
    ),
)
# fmt: on
OPTIONS: dict[OptionName, Option] = {
    "tax" if each.size.name == TAU.name else each.size.name.removeprefix("size_"): each for each in _DECLARED
}


@dataclass(frozen=True)
class Policy:
    """Some options, each at a size. A tax is a policy of one option, and doing nothing is one of none."""

    sizes: tuple[tuple[OptionName, float], ...] = ()

    @classmethod
    def of(cls, sizes: Mapping[OptionName, float]) -> "Policy":
        return cls(tuple((name, sizes[name]) for name in OPTIONS if name in sizes))

    @property
    def tax(self) -> float:
        return dict(self.sizes).get("tax", 0.0)

    @property
    def is_only_tax(self) -> bool:
        """Whether no other option has any size."""
        return not any(size for name, size in self.sizes if name != "tax")

    def with_tax(self, tax: float) -> "Policy":
        return Policy.of(dict(self.sizes) | {"tax": tax})

    def conditions(self, p: Parameters) -> Conditions:
        now = Conditions(p)
        for name, size in self.sizes:
            now = OPTIONS[name].effect(now, size)
        return now


NO_POLICY = Policy()
