"""Tipping points in sentences."""

from hsdash.language.phrases import Phrase, joined, say
from hsdash.scenario.scenario import Scenario
from hsdash.solver.experiment import Culprit, Shock
from hsdash.solver.tipping import Tipping
from hsdash.words.numbers import percent, rounded_up, with_percent_sign
from hsdash.words.taxes import least_tax, per_percent, quoted_tax, set_tax, tax_size, with_unit

# Translators: In place of a number: there is no such tax or shock, or a box is empty.
NONE = Phrase("none")
EXTENSION = Phrase(
    "The equations are the paper’s, in the constant-population reading. The platform that re-tunes its "
    "amplification to each day’s prevalence is our extension: at a fixed amplification there is no trap."
)
CULPRITS: dict[Culprit, Phrase] = {
    "shock": Phrase("The shock is the cause. The temporary tax of {tax} does not undo that."),
    "shock_after_tax": Phrase(
        "The shock is the cause. The temporary tax of {tax} ended on day {day:g}, before the shock came."
    ),
    "tax": Phrase("The temporary tax of {tax} is the cause: it would do that with no shock at all."),
    "both": Phrase(
        "The cause is the shock together with the temporary tax of {tax}: neither would do that alone."
    ),
}


def shock_text(size: float) -> str:
    """Rounded up, so that typing it in does tip."""
    return with_percent_sign(rounded_up(size * 100, 3))


def regime_sentence(tipping: Tipping, scenario: Scenario) -> str:
    levels = [percent(rest.I) for rest in tipping.stable]
    shock = tipping.tipping_shock and shock_text(tipping.tipping_shock)
    if tipping.regime == "two_states":
        low, high = levels[0], levels[-1]
        states = say(
            "There are two lasting states, with {low} or {high} of people spreading hate.", low=low, high=high
        )
        if not shock:
            return joined(states, say("No single shock locks in the high one."))
        return joined(
            states,
            say("A shock that turns {shock} of people into spreaders locks in the high one.", shock=shock),
        )
    if tipping.regime == "oscillating":
        if not levels:
            return say("Hate oscillates: no level is stable, so it comes in waves that never settle.")
        return say(
            "Hate either rests at {level} of people or oscillates. A shock that turns {shock} of people "
            "into spreaders sets off lasting waves.",
            level=levels[0],
            shock=shock,
        )
    flares = say("A shock can set off a flare-up, but it passes.") if len(tipping.equilibria) > 1 else None
    if tipping.regime == "dies_out" and scenario.parameters.background:
        return joined(say("Without hate from outside, no lasting state would have any spreaders."), flares)
    if tipping.regime == "dies_out":
        return joined(say("Hate dies out: no lasting state has any spreaders."), flares)
    return joined(
        say(
            "There is one lasting state, with {level} of people spreading hate, and no trap.", level=levels[0]
        ),
        flares,
    )


def tax_used(tipping: Tipping, scenario: Scenario) -> str:
    if scenario.tau is None:
        return say("You have set no tax of your own, so this uses a tax of 0.")
    return say(
        "This uses a standing tax of {tax}.",
        tax=with_unit(set_tax(scenario.tau, tipping.units), tipping.units),
    )


def optimal_tax_sentence(tipping: Tipping) -> str:
    optimal_tax, best = tipping.optimum.outcome.tau, quoted_tax(tipping.optimum)
    if tipping.prevention_tax is None or tipping.cure_tax is None:
        return say("No tax gives two states at these inputs, so there is no trap to prevent or cure.")
    if optimal_tax > tipping.cure_tax:
        return say(
            "The game’s best tax under this reading, {best}, is above the cure tax, so it would be "
            "enough to rule out the high state.",
            best=best,
        )
    if optimal_tax >= tipping.prevention_tax:
        return say(
            "The game’s best tax under this reading, {best}, would not be enough to cure: it allows the "
            "low state, but the high one remains.",
            best=best,
        )
    return say(
        "The game’s best tax under this reading, {best}, would not be enough: it is below the "
        "prevention tax, so there is no low state.",
        best=best,
    )


def thresholds(tipping: Tipping) -> list[tuple[str, str, str]]:
    """Name, value and meaning of the three thresholds."""
    prevention, cure = (
        NONE.text if tax is None else least_tax(tax, tipping.units)
        for tax in (tipping.prevention_tax, tipping.cure_tax)
    )
    shock = NONE.text if tipping.tipping_shock is None else shock_text(tipping.tipping_shock)
    unit = per_percent(tipping.units) if tipping.units.tax and tipping.cure_tax is not None else None
    return [
        (say("Prevention tax"), prevention, joined(unit, say("Above it, a low-hate state exists."))),
        (say("Cure tax"), cure, joined(unit, say("Above it, the high-hate state does not."))),
        (say("Tipping shock"), shock, say("The least that leaves the low state for good.")),
    ]


def cause_sentence(shock: Shock, culprit: Culprit | None) -> str | None:
    """What the shock and the temporary tax each had to do with hate not coming back down."""
    plan, units = shock.plan, shock.tipping.units
    if culprit is None or plan.tax is None:
        return None
    said = CULPRITS[culprit].format(
        tax=with_unit(tax_size(plan.tax, units, 4), units), day=plan.tax_window[1]
    )
    is_cut = culprit != "shock_after_tax" and plan.tax < shock.tipping.tau
    return joined(
        said, say("That tax is lower than the standing one, which it replaces.") if is_cut else None
    )


def _ending(shock: Shock) -> str:
    plan, ran = shock.plan, shock.path
    if ran.end is None:
        return joined(say("It oscillates: hate keeps coming in waves."), cause_sentence(shock, shock.culprit))
    start, level = percent(ran.start.I), percent(ran.end.I)
    if ran.end.I > ran.start.I:
        locked = say("It locks in: spreaders go from {start} to {level} and stay.", start=start, level=level)
        return joined(locked, cause_sentence(shock, shock.culprit))
    if plan.tax is None or shock.unaided.returns:
        return say("It falls back: spreaders return to {level}.", level=level)
    if plan.tax_start > plan.day:
        return say("It is cured: the shock alone would last, but spreaders return to {level}.", level=level)
    return say("It is prevented: the shock alone would last, but spreaders return to {level}.", level=level)


def experiment_sentence(shock: Shock) -> str:
    share = shock.path.moved
    capped = (
        say("Only {share} of people were left to convert.", share=percent(share))
        if share < shock.plan.size - 1e-9
        else None
    )
    return joined(capped, _ending(shock))
