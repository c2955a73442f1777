"""The units that a scenario's results are shown in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hsdash.scenario.scenario import Scenario
from hsdash.solver.real import LEAST_PHI
from hsdash.solver.thresholds import USUAL_CUTOFFS, Cutoffs, cutoffs_of


@dataclass(frozen=True)
class Units:
    """What 1 in the model is to the reader. With None, it is shown as the model has it.

    `people` is for a share, and `speed_up` for amplification. In money a year, `money` is for a flow, `cost`
    for J, and `tax` for τ, on each 1% of extra spread. That tax `is_statutory` if some of it is evaded.
    """

    people: float | None = None
    speed_up: float | None = None
    money: float | None = None
    cost: float | None = None
    tax: float | None = None
    currency: str | None = None
    cutoffs: Cutoffs = USUAL_CUTOFFS
    is_statutory: bool = False


IN_THE_MODEL = Units()


def units_of(scenario: Scenario) -> Units:
    case, p = scenario.case, scenario.parameters
    cutoffs = cutoffs_of(p) if scenario.is_from_today else USUAL_CUTOFFS
    if case.in_model_units:
        return Units(cutoffs=cutoffs)
    money = case.money
    phi = p.phi if p.phi > LEAST_PHI else None
    return Units(
        people=case.users,
        speed_up=phi if money or scenario.is_from_today else None,
        money=money,
        cost=money * p.r if money else None,
        tax=money / 100 / phi if money and phi else None,
        currency=case.currency,
        cutoffs=cutoffs,
        is_statutory=scenario.in_use.hidden > 0,
    )


def shared_units(scenarios: Sequence[Scenario]) -> list[Units]:
    """Each one's own, but only of the kinds that all have, so that they can share an axis."""
    units = [units_of(each) for each in scenarios]
    if not all(each.people for each in units):
        units = [replace(each, people=None) for each in units]
    if not all(each.speed_up for each in units):
        units = [replace(each, speed_up=None) for each in units]
    if not all(each.tax and each.currency == units[0].currency for each in units):
        units = [replace(each, money=None, cost=None, tax=None) for each in units]
    cutoffs = min((each.cutoffs for each in units), default=USUAL_CUTOFFS)
    return [replace(each, cutoffs=cutoffs) for each in units]
