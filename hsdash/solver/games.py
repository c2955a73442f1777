"""The one way from stated inputs to a solved game. Every analysis comes here for each of its cases."""

from collections.abc import Iterable
from functools import lru_cache

from hsdash.model.game import Game, games
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.response import steady_response
from hsdash.scenario.scenario import Scenario
from hsdash.solver.epidemic import response


def inputs_in_effect(reading: Reading, stated: Parameters) -> Parameters:
    """What the equations get. An input that follows from others belongs here, and nowhere else.

    It is called after a draw, a step or a stress test has made its own change to the `stated` inputs.
    """
    return stated.under(reading)


@lru_cache(maxsize=32)
def _game(reading: Reading, p: Parameters) -> Game | None:
    table = response(reading, p)
    return Game(p, table) if table else None


def game_of(scenario: Scenario) -> Game | None:
    """Cached, since a page asks again. None if the reading breaks down."""
    return _game(scenario.model, inputs_in_effect(scenario.model, scenario.parameters))


def conserving_game(stated: Parameters) -> Game:
    game = game_of(Scenario("conserving", stated))
    assert game is not None  # only `published` breaks down
    return game


def games_of(reading: Reading, cases: Iterable[Parameters]) -> list[Game | None]:
    """Many at once, and past the caches, which they would only flush."""
    return games(reading, [inputs_in_effect(reading, stated) for stated in cases])


def conserving_game_near(known: Game, stated: Parameters) -> Game:
    """One step of a search, past the caches too. It reuses a `known` game's epidemic if it can."""
    p = inputs_in_effect("conserving", stated)
    return Game(p, known.response if p.epidemic() == known.p.epidemic() else steady_response(p))
