"""Online hate speech as an epidemic, and the tax that answers it. The names in `__all__` are public."""

from hsdash.model.game import Outcome
from hsdash.scenario.errors import InputError
from hsdash.solver.solution import Solution, solve
from hsdash.version import __version__

__all__ = ["InputError", "Outcome", "Solution", "__version__", "solve"]
