"""Tipping points in sentences."""

from dataclasses import replace

from hsdash.model.experiment import Experiment
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.experiment import trial
from hsdash.solver.solution import conserving_game
from hsdash.solver.tipping import Tipping
from hsdash.words.numbers import nameable, number, percent, quoted_tax, rounded_up

EXTENSION = (
    "The equations are the paper’s, in the constant-population reading. The platform that re-tunes its "
    "amplification to each day’s prevalence is our extension: at a fixed amplification there is no trap."
)


def shock_text(size: float) -> str:
    """Rounded up, so that typing it in does tip."""
    return f"{rounded_up(size * 100, 3)}%"


def regime_sentence(found: Tipping, scenario: Scenario) -> str:
    levels = [percent(rest.I) for rest in found.stable]
    shock = (
        found.tipping_shock
        and f"A shock that turns {shock_text(found.tipping_shock)} of people into spreaders"
    )
    if found.regime == "two_states":
        tips = f"{shock} locks in the high one." if shock else "No single shock locks in the high one."
        return (
            f"There are two lasting states, with {levels[0]} or {levels[-1]} of people spreading hate. {tips}"
        )
    if found.regime == "oscillating":
        if not levels:
            return "Hate oscillates: no level is stable, so it comes in waves that never settle."
        return f"Hate either rests at {levels[0]} of people or oscillates. {shock} sets off lasting waves."
    flares = " A shock can set off a flare-up, but it passes." if len(found.equilibria) > 1 else ""
    if found.regime == "dies_out" and scenario.parameters.background:
        return f"Without hate from outside, no lasting state would have any spreaders.{flares}"
    if found.regime == "dies_out":
        return f"Hate dies out: no lasting state has any spreaders.{flares}"
    return f"There is one lasting state, with {levels[0]} of people spreading hate, and no trap.{flares}"


def tax_used(scenario: Scenario) -> str:
    if scenario.tau is None:
        return "You have set no tax of your own, so this uses a tax of 0."
    return f"This uses a standing tax of {number_text(scenario.tau)}."


def optimal_tax_sentence(found: Tipping) -> str:
    game = conserving_game(found.p)
    best = f"The game’s optimal tax under this reading, {quoted_tax(game, game.optimal_tax)},"
    if found.prevention_tax is None or found.cure_tax is None:
        return "No tax gives two states at these inputs, so there is no trap to prevent or cure."
    if game.optimal_tax > found.cure_tax:
        return f"{best} is above the cure tax, so it would be enough to rule out the high state."
    if game.optimal_tax >= found.prevention_tax:
        return f"{best} would not be enough to cure: it allows the low state, but the high one remains."
    return f"{best} would not be enough: it is below the prevention tax, so there is no low state."


def thresholds(found: Tipping) -> list[tuple[str, str, str]]:
    """Name, value and meaning of the three thresholds."""
    prevention, cure = (
        "none" if tax is None else rounded_up(nameable(tax)) for tax in (found.prevention_tax, found.cure_tax)
    )
    shock = "none" if found.tipping_shock is None else shock_text(found.tipping_shock)
    return [
        ("Prevention tax", prevention, "Above it, a low-hate state exists."),
        ("Cure tax", cure, "Above it, the high-hate state does not."),
        ("Tipping shock", shock, "The least that leaves the low state for good."),
    ]


def experiment_sentence(found: Tipping, plan: Experiment) -> str:
    ran, unaided = trial(found, plan), trial(found, replace(plan, tax=None))
    capped = (
        f"Only {percent(ran.moved)} of people were left to convert. " if ran.moved < plan.size - 1e-9 else ""
    )
    taxed = plan.tax is not None
    if ran.end is None:
        return f"{capped}It oscillates: hate keeps coming in waves."
    level = percent(ran.end.I)
    if ran.end.I > ran.start.I:
        despite = ""
        if plan.tax is not None:
            despite = f" The temporary tax of {number(plan.tax, 4)} does not undo that."
        return f"{capped}It locks in: spreaders go from {percent(ran.start.I)} to {level} and stay.{despite}"
    if taxed and unaided.end != unaided.start:
        verb = "cured" if plan.tax_start > plan.day else "prevented"
        return f"{capped}It is {verb}: the shock alone would last, but spreaders return to {level}."
    return f"{capped}It falls back: spreaders return to {level}."
