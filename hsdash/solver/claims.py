"""Which of a fit's claims still hold, once other inputs may have changed."""

import math
import zlib

from hsdash.model.fitting.curve import held_rates
from hsdash.model.parameters import Parameters
from hsdash.scenario.case import Source
from hsdash.scenario.formats import BASELINES
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.games import conserving_game
from hsdash.solver.thresholds import SAME

# Those of format 1, which never change, so that a new input or default leaves every checksum as it was.
_USUALLY_HELD = held_rates(BASELINES[1].parameters).values()


def held_checksum(p: Parameters) -> str:
    """Of the inputs that a fit takes as given. With others, the same series would give other rates."""
    held = held_rates(p).values().items()
    changed = (f"{name}={number_text(value)}" for name, value in held if value != _USUALLY_HELD.get(name))
    return f"{zlib.crc32(' '.join(sorted(changed)).encode()):x}"


def _gives_its_R0(scenario: Scenario, contagion: Source) -> bool:
    """An older record lacks the R₀, so only a change to the other fitted rate can show that it has moved."""
    if "gamma_r" not in scenario.sources:
        return False
    if contagion.R0 is None:
        return True
    # As printed, the platform makes another choice, and so has another R₀.
    return scenario.model == "conserving" and math.isclose(
        conserving_game(scenario.parameters).untaxed.R0, contagion.R0, rel_tol=SAME
    )


def _holds(scenario: Scenario, source: Source) -> bool:
    if source.held is not None and source.held != held_checksum(scenario.parameters):
        return False
    return source.name != "beta0" or _gives_its_R0(scenario, source)


def _fitted(scenario: Scenario) -> list[Source]:
    idle = (*scenario.derived_inputs, "today_level")
    return [each for each in scenario.sources.values() if each.is_fitted and each.name not in idle]


def withdrawn(scenario: Scenario) -> tuple[str, ...]:
    """The inputs that still have their fitted values, but are assumptions again."""
    return tuple(each.name for each in _fitted(scenario) if not _holds(scenario, each))


def fitted_intervals(scenario: Scenario) -> dict[str, Source]:
    """By input, each fitted one that has an interval, and still holds."""
    holding = (each for each in _fitted(scenario) if _holds(scenario, each))
    return {each.name: each for each in holding if each.spread is not None}
