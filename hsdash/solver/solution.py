"""The answer for one scenario."""

import math
from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, Literal

from hsdash.model.game import Game, Outcome
from hsdash.model.parameters import Parameters, Reading
from hsdash.scenario.scenario import Scenario
from hsdash.solver.epidemic import response

Policy = Literal["laissez_faire", "optimum", "chosen"]
POLICIES: tuple[Policy, ...] = ("laissez_faire", "optimum", "chosen")
# Below one spreader in 10,000 people, a percentage change says nothing.
NEGLIGIBLE = 1e-4


@lru_cache(maxsize=32)
def _game(reading: Reading, p: Parameters) -> Game | None:
    table = response(reading, p)
    return Game(p, table) if table else None


def game_of(scenario: Scenario) -> Game | None:
    """The solved game, or None if the reading breaks down."""
    return _game(scenario.model, scenario.in_effect)


def conserving_game(p: Parameters) -> Game:
    game = _game("conserving", p)
    assert game is not None  # only `published` breaks down
    return game


def outcomes(game: Game, tau: float | None = None) -> dict[Policy, Outcome]:
    found: dict[Policy, Outcome] = {"laissez_faire": game.untaxed, "optimum": game.best}
    return found if tau is None else found | {"chosen": game.outcome(tau)}


def relative_change(before: float, after: float) -> float | None:
    """Exactly −1 only if nothing is left."""
    if before < NEGLIGIBLE:
        return None
    return max(after / before - 1, math.nextafter(-1, 0)) if after else -1.0


if not TYPE_CHECKING:  # or mypy would take any name to be in this module

    def __getattr__(name: str) -> object:
        """A Solution that an earlier release pickled names this module as its home."""
        if name == "Solution":
            return import_module("hsdash").Solution
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
