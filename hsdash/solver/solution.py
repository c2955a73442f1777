"""The answer for one scenario."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import lru_cache
from typing import Any, Literal

from hsdash.model.game import Game, Outcome
from hsdash.model.parameters import Parameters, Reading
from hsdash.scenario import presets
from hsdash.scenario.scenario import Scenario
from hsdash.solver.epidemic import response
from hsdash.solver.real import RealTerms, real_terms

Policy = Literal["laissez_faire", "optimum", "chosen"]
POLICIES: tuple[Policy, ...] = ("laissez_faire", "optimum", "chosen")
# Below one spreader in 10,000 people, a percentage change says nothing.
NEGLIGIBLE = 1e-4


def json_fields(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """For `asdict`. An outcome has the key `rival` only if there is one, and `chosen` needs a tax."""
    return dict(pair for pair in pairs if pair not in (("rival", 0), ("chosen", None)))


@dataclass(frozen=True)
class Solution:
    """After a `breakdown` the three outcomes are None. `chosen` is also None if no `tau` was set.

    `left_out` names the extensions that are on and that `published` does not use. `real` has the outcomes in
    people and money, if `users` is set.
    """

    status: Literal["ok", "breakdown"]
    model: Reading
    parameters: dict[str, float]
    laissez_faire: Outcome | None = None
    optimum: Outcome | None = None
    chosen: Outcome | None = None
    left_out: list[str] = field(default_factory=list)
    real: RealTerms | None = None

    # Public: callers index into the nested result, which `object` would make a type error.
    def to_dict(self) -> dict[str, Any]:  # type: ignore[explicit-any]
        """The object that `hsdash solve --json` prints."""
        fields = asdict(self, dict_factory=json_fields)
        return {key: value for key, value in fields.items() if value not in (None, [])}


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


def noting_left_out(result: Mapping[str, object], names: Sequence[str]) -> dict[str, object]:
    """A command's JSON, which has `left_out` only if something is."""
    return {**result, "left_out": list(names)} if names else dict(result)


def solve_scenario(scenario: Scenario) -> Solution:
    game = game_of(scenario)
    found = outcomes(game, scenario.tau) if game else {}
    return Solution(
        "ok" if game else "breakdown",
        scenario.model,
        scenario.numbers(),
        found.get("laissez_faire"),
        found.get("optimum"),
        found.get("chosen"),
        list(scenario.left_out),
        real_terms(scenario.case, game, scenario.tau) if game else None,
    )


def solve(model: str | None = None, *, preset: str = "table-1", **inputs: float | str | None) -> Solution:
    """Solve the game for a preset with the given changes: `solve(model="published", b=0.37).optimum.tau`.

    Raises InputError, a ValueError, for an unknown name or a value out of range.
    """
    changes = inputs if model is None else {"model": model, **inputs}
    return solve_scenario(presets.preset(preset).changed(changes))
