"""How much of another instrument matches a tax, when the platform re-optimises and pays no tax."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from hsdash.model.game import Game, games, profit
from hsdash.model.parameters import Parameters, Reading

RATES: dict[Reading, tuple[str, ...]] = {
    "published": ("gamma_r", "sigma0"),
    "conserving": ("gamma_r", "super_moderation", "sigma0"),
}
SCAN_POINTS, HALVINGS = 12, 8


@dataclass(frozen=True)
class Match:
    """The mildest `level` that reaches the target, and the prevalence there.

    If none does, `level` is None and `I` is the lowest prevalence that was found.
    """

    level: float | None
    I: float


def matching_cap(game: Game, target: float) -> Match:
    """The loosest legal cap on γ. Under a cap, the platform takes its best γ so far."""
    gamma, I = game.response.gamma, game.response.I
    earnings = profit(game.p, 0.0, gamma, I)
    record = np.append(True, earnings[1:] > np.maximum.accumulate(earnings)[:-1])
    choice = np.maximum.accumulate(np.where(record, np.arange(len(gamma)), 0))
    reaching = np.flatnonzero(I[choice] <= target * (1 + 1e-9))
    if not len(reaching):
        return Match(None, float(I[choice].min()))
    row = reaching[-1]
    if row + 1 < len(gamma) and record[row]:  # the cap binds, so it can sit between two rows
        return Match(float(np.interp(target, I[row : row + 2], gamma[row : row + 2])), target)
    return Match(float(gamma[row]), float(I[choice[row]]))


def _untaxed(reading: Reading, p: Parameters, trials: list[tuple[str, float]]) -> list[float]:
    solved = games(reading, [replace(p, **{name: level}) for name, level in trials])
    return [game.untaxed.I if game else np.inf for game in solved]


@lru_cache(maxsize=16)
def matching_rates(reading: Reading, p: Parameters, target: float) -> dict[str, Match]:
    """The least rise in each of the RATES. A scan comes first, as prevalence need not fall steadily."""
    names = RATES[reading]
    levels = {name: np.linspace(p.value(name), p.span(name).high, SCAN_POINTS).tolist() for name in names}
    scanned = _untaxed(reading, p, [(name, level) for name in names for level in levels[name]])
    found, too_little = {}, {}
    for name, I in zip(names, np.reshape(scanned, (len(names), -1)).tolist(), strict=True):
        first = next((i for i, value in enumerate(I) if value <= target), None)
        found[name] = Match(None, min(I)) if first is None else Match(levels[name][first], I[first])
        if first:
            too_little[name] = levels[name][first - 1]
    for _ in range(HALVINGS if too_little else 0):
        trials = [(name, (low + (found[name].level or 0)) / 2) for name, low in too_little.items()]
        for (name, level), prevalence in zip(trials, _untaxed(reading, p, trials), strict=True):
            if prevalence <= target:
                found[name] = Match(level, prevalence)
            else:
                too_little[name] = level
    return found
