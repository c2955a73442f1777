"""The one way from stated inputs to a solved game. Every analysis comes here for each of its cases."""

from collections.abc import Iterable
from functools import lru_cache

from hsdash.model.game import Game, games
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.response import steady_response
from hsdash.model.today import Flaw, from_today
from hsdash.scenario.scenario import Scenario
from hsdash.solver.epidemic import response

_from_today = lru_cache(maxsize=32)(from_today)


def inputs_in_effect(reading: Reading, stated: Parameters) -> Parameters | Flaw:
    """What the equations get. An input that follows from others belongs here, and nowhere else.

    It is called after a draw, a step or a stress test has made its own change to the `stated` inputs.
    """
    p = stated.under(reading)
    return _from_today(p) if p.is_from_today else p


@lru_cache(maxsize=32)
def _game(reading: Reading, p: Parameters) -> Game | None:
    table = response(reading, p)
    return Game(p, table) if table else None


def game_of(scenario: Scenario) -> Game | Flaw | None:
    """Cached, since a page asks again. None if the reading breaks down."""
    p = inputs_in_effect(scenario.model, scenario.parameters)
    return p if isinstance(p, Flaw) else _game(scenario.model, p)


def conserving_game(stated: Parameters) -> Game:
    """For inputs whose today, if they have one, is known to exist."""
    game = game_of(Scenario("conserving", stated))
    assert isinstance(game, Game)  # only `published` breaks down
    return game


def games_of(reading: Reading, cases: Iterable[Parameters | None]) -> list[Game | None]:
    """Many at once, past the games' caches, which they would only flush. None is a case with no result."""
    inputs = [stated and inputs_in_effect(reading, stated) for stated in cases]
    played = iter(games(reading, [p for p in inputs if isinstance(p, Parameters)]))
    return [next(played) if isinstance(p, Parameters) else None for p in inputs]


def conserving_game_near(known: Game, stated: Parameters) -> Game | None:
    """One step of a search, past those caches too. It reuses a `known` game's epidemic if it can."""
    p = inputs_in_effect("conserving", stated)
    if isinstance(p, Flaw):
        return None
    return Game(p, known.response if p.epidemic() == known.p.epidemic() else steady_response(p))
