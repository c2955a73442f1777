"""Where the printed equations lose their hate only because they lose their people."""

from hsdash.model.equations import steady_prevalence
from hsdash.model.game import Outcome
from hsdash.model.parameters import Parameters, Reading
from hsdash.solver import epidemic

# Hate has faded once it is below this share of what a constant population would still have.
FADED = 0.1


def population(reading: Reading, p: Parameters, outcome: Outcome) -> float:
    """On the last day, as a share of the starting population."""
    return float(epidemic.path(reading, p, outcome.gamma).total[-1])


def fades_by_leak(reading: Reading, p: Parameters, outcome: Outcome) -> bool:
    """A lull between two waves does not count, since a constant population has that too."""
    if reading != "published" or FADED * steady_prevalence(p, p.beta(outcome.gamma)) <= outcome.I:
        return False
    if population(reading, p, outcome) >= 1:
        return False
    return bool(FADED * epidemic.path("conserving", p, outcome.gamma).states.I[-1] > outcome.I)
