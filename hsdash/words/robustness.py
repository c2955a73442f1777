"""Uncertainty and sensitivity in sentences."""

import numpy as np

from hsdash.language.phrases import Phrase, joined, say, say_count
from hsdash.model.parameters import INPUTS, TODAY
from hsdash.solver.policy_draws import Band
from hsdash.solver.sensitivity import Sensitivity
from hsdash.solver.sobol import SobolRanking
from hsdash.solver.solution import NO_GUIDE, Solved
from hsdash.solver.uncertainty import Uncertainty
from hsdash.solver.units import Units
from hsdash.words.findings import finding
from hsdash.words.key_figures import KeyFigure, bill_meaning
from hsdash.words.numbers import POLICY_NAMES, percent, rough_percent, signed_percent
from hsdash.words.ranges import draws_ranges, steps_ranges
from hsdash.words.taxes import (
    bare_tax,
    cost_size,
    per_percent,
    set_tax,
    tax_heading,
    tax_size,
    with_unit,
)

NAMES = {**{str(policy): name for policy, name in POLICY_NAMES.items()}, "robust": Phrase("Robust tax")}


def appraisal_headings(uncertainty: Uncertainty) -> list[str]:
    if uncertainty.units.cost:
        costs = [say("Average social cost a year"), say("Cost a year in the worst 5%")]
    else:
        costs = [say("Average social cost"), say("Cost in the worst 5%")]
    change = [say("Change in spreaders, in 90% of draws")] if uncertainty.change_ranges else []
    return [tax_heading(uncertainty.units), *change, *costs, say("Chance it ends amplification")]


def tax_text(uncertainty: Uncertainty, policy: str) -> str:
    tau, units = uncertainty.appraisals[policy].tau, uncertainty.units
    if policy == "optimum" and isinstance(uncertainty.nominal, Solved):
        return bare_tax(uncertainty.nominal.best)
    if policy == "robust":
        return (
            set_tax(uncertainty.quoted_robust_tax, units) if uncertainty.is_advised else tax_size(tau, units)
        )
    return set_tax(tau, units)


def _range_text(changes: Band[float] | None) -> str:
    if changes is None:
        return "–"
    low, high = signed_percent(changes.low), signed_percent(changes.high)
    return low if low == high else say("{low} to {high}", low=low, high=high)


def appraisal_cells(uncertainty: Uncertainty, policy: str) -> list[str]:
    result = uncertainty.appraisals[policy]
    change = [_range_text(uncertainty.change_ranges[policy])] if uncertainty.change_ranges else []
    costs = (cost_size(cost, uncertainty.units) for cost in (result.mean_cost, result.worst_cost))
    return [tax_text(uncertainty, policy), *change, *costs, percent(result.ends_amplification, 2)]


def _misses_fit(uncertainty: Uncertainty) -> bool:
    """Whether a draw with no result is one that a fit rules out. As printed, it may have broken down."""
    return uncertainty.sampling.limits.fit is not None and uncertainty.scenario.model == "conserving"


def recommendation(uncertainty: Uncertainty) -> str:
    if uncertainty.robust_tax is None and _misses_fit(uncertainty):
        return say("No draw can have the fitted R₀, so there is no robust tax.")
    if uncertainty.robust_tax is None and uncertainty.scenario.is_from_today:
        return say("Today’s figures cannot hold in any of the draws, so there is no robust tax.")
    if uncertainty.robust_tax is None:
        return say("Every draw breaks down under the printed equations, so there is no robust tax.")
    nominal = uncertainty.nominal
    if isinstance(nominal, Solved) and nominal.kind in NO_GUIDE:
        return finding(nominal).headline
    if not uncertainty.is_advised:
        return say("To allow for unsure inputs, set no tax: on average, none would gain society anything.")
    tax = with_unit(tax_text(uncertainty, "robust"), uncertainty.units)
    if not isinstance(nominal, Solved):
        return say(
            "To allow for unsure inputs, set the tax at {tax}, going by the draws that do not break down.",
            tax=tax,
        )
    if not nominal.is_advised:
        return say(
            "To allow for unsure inputs, set the tax at {tax}, although exact inputs would call for none.",
            tax=tax,
        )
    best = tax_text(uncertainty, "optimum")
    if best == tax_text(uncertainty, "robust") or np.isclose(
        uncertainty.robust_tax, nominal.best.outcome.tau, rtol=0.005
    ):
        return say(
            "Set the tax at {tax}: the best tax for exact inputs is also about the best for unsure ones.",
            tax=tax,
        )
    if uncertainty.robust_tax > nominal.best.outcome.tau:
        return say(
            "To allow for unsure inputs, aim higher: set the tax at {tax}, not the {best} that is best for "
            "exact ones.",
            tax=tax,
            best=best,
        )
    return say(
        "To allow for unsure inputs, aim lower: set the tax at {tax}, not the {best} that is best for "
        "exact ones.",
        tax=tax,
        best=best,
    )


def basis(uncertainty: Uncertainty) -> str:
    """What the recommendation rests on, and the one caveat that it cannot go without."""
    from_fit = uncertainty.sampling.intervals
    others = {spread for name, spread in uncertainty.spreads.items() if name not in (*from_fit, *TODAY)}
    spread = percent(min(others))
    if len(others) > 1:
        said = say(
            "This looks for the least average cost to society, with the inputs as unsure as you set them."
        )
    elif from_fit or uncertainty.scenario.is_from_today:
        said = say(
            "This looks for the least average cost to society, with each assumption unsure by ±{spread}.",
            spread=spread,
        )
    else:
        said = say(
            "This looks for the least average cost to society, with each input unsure by ±{spread}.",
            spread=spread,
        )
    said = joined(said, draws_ranges(uncertainty.sampling))
    if not 0 < uncertainty.breakdowns < uncertainty.draws:
        return said
    lost = rough_percent(uncertainty.breakdowns / uncertainty.draws)
    if uncertainty.scenario.is_from_today:
        return joined(
            said, say("It leaves out the {lost} of draws in which today’s figures cannot hold.", lost=lost)
        )
    if _misses_fit(uncertainty):
        return joined(
            said,
            say("It leaves out the {lost} of draws whose economics cannot give the fitted R₀.", lost=lost),
        )
    return joined(
        said, say("It leaves out the {lost} of draws in which the printed equations break down.", lost=lost)
    )


def key_figures(uncertainty: Uncertainty) -> list[KeyFigure]:
    """From the tax that is best for exact inputs to the one recommended."""
    if (
        uncertainty.robust_if_exact is None
        or not uncertainty.is_advised
        or uncertainty.nominal.kind in NO_GUIDE
    ):
        return []
    exact, robust = uncertainty.appraisals["optimum"], uncertainty.appraisals["robust"]
    changes, in_money = uncertainty.change_ranges["robust"], bool(uncertainty.units.tax)
    figures = [
        KeyFigure(
            say("Tax") if in_money else say("Tax (τ)"),
            tax_text(uncertainty, "robust"),
            per_percent(uncertainty.units) if in_money else bill_meaning(uncertainty.robust_if_exact),
            tax_text(uncertainty, "optimum"),
        ),
        KeyFigure(
            say("Ends amplification"),
            rough_percent(robust.ends_amplification),
            say("The chance that the platform stops amplifying."),
            rough_percent(exact.ends_amplification),
        ),
    ]
    if changes:
        within = say(
            "Under that tax, and between {low} and {high} in 90% of draws.",
            low=signed_percent(changes.low),
            high=signed_percent(changes.high),
        )
        figures.insert(1, KeyFigure(say("Change in spreaders"), signed_percent(changes.median), within))
    return figures


def notes(uncertainty: Uncertainty) -> list[str]:
    """The counts and ranges behind the recommendation."""
    broke, solved = uncertainty.breakdowns, len(uncertainty.records)
    if uncertainty.scenario.is_from_today:
        said = say_count(
            "Today’s figures cannot hold in {count:,} of {draws:,} draws.",
            "Today’s figures cannot hold in {count:,} of {draws:,} draws.",
            broke,
            draws=uncertainty.draws,
        )
    elif _misses_fit(uncertainty):
        said = say_count(
            "The fit rules out {count:,} of {draws:,} draws.",
            "The fit rules out {count:,} of {draws:,} draws.",
            broke,
            draws=uncertainty.draws,
        )
    elif broke and solved:
        said = say_count(
            "{count:,} of {draws:,} draws broke down; every figure here is for the other {solved:,}.",
            "{count:,} of {draws:,} draws broke down; every figure here is for the other {solved:,}.",
            broke,
            draws=uncertainty.draws,
            solved=solved,
        )
    else:
        said = say_count(
            "{count:,} of {draws:,} draws broke down.",
            "{count:,} of {draws:,} draws broke down.",
            broke,
            draws=uncertainty.draws,
        )
    return [said, *ranges(uncertainty)]


def _between(low: float, high: float, units: Units) -> tuple[str, str]:
    return tax_size(low, units), with_unit(tax_size(high, units), units)


def ranges(uncertainty: Uncertainty) -> list[str]:
    if (taxes := uncertainty.tax_range) is None:
        return []
    low, high = _between(taxes.low, taxes.high, uncertainty.units)
    said = [
        say("In 90% of draws, the draw’s own best tax lies between {low} and {high}.", low=low, high=high)
    ]
    if changes := uncertainty.change_range:
        best, worst = signed_percent(changes.low), signed_percent(changes.high)
        said.append(
            say(
                "In 90% of draws, the change in spreaders under that tax lies between {best} and {worst}.",
                best=best,
                worst=worst,
            )
        )
    if uncertainty.negligible:
        said.append(
            say_count(
                "In {count:,} of the draws there are almost no spreaders untaxed, and so no percentage "
                "change.",
                "In {count:,} of the draws there are almost no spreaders untaxed, and so no percentage "
                "change.",
                uncertainty.negligible,
            )
        )
    return said


def ranking(sensitivity: Sensitivity) -> str:
    varied, span, top = sensitivity.steps, sensitivity.span, next(iter(sensitivity.swings))
    taxes = [tax for tax in sensitivity.taxes[top] if not np.isnan(tax)]
    broken = sum(step.optimum is None for steps in varied.values() for step in steps)
    if sensitivity.swings[top] < sensitivity.units.cutoffs.tax:
        said = say("Within ±{span}, no single input is seen to move the best tax.", span=percent(span))
    elif top in dict(sensitivity.limits.intervals):
        low, high = _between(min(taxes), max(taxes), sensitivity.units)
        said = say(
            "Within its fitted interval, {label} moves the best tax most: from {low} to {high}. Inputs that "
            "were not fitted move by ±{span}.",
            span=percent(span),
            label=INPUTS[top].label,
            low=low,
            high=high,
        )
    else:
        low, high = _between(min(taxes), max(taxes), sensitivity.units)
        said = say(
            "Within ±{span}, {label} moves the best tax most: from {low} to {high}.",
            span=percent(span),
            label=INPUTS[top].label,
            low=low,
            high=high,
        )
    gaps = say_count(
        "{count} of the cases breaks down and is left blank.",
        "{count} of the cases break down and are left blank.",
        broken,
    )
    if sensitivity.is_from_today:
        gaps = say_count(
            "Today’s figures cannot hold in {count} of the cases, which is left blank.",
            "Today’s figures cannot hold in {count} of the cases, which are left blank.",
            broken,
        )
    return joined(said, steps_ranges(sensitivity), gaps if broken else None)


def _most_worth_measuring(ranked: SobolRanking) -> str:
    if not ranked.influences:
        return say("There is nothing to rank: the best tax does not vary, or too few rows are in.")
    name, influence = next(iter(ranked.influences.items()))
    return say(
        "{label} is most worth measuring: it has a part in about {share:.0%} of the variation in the "
        "best tax ({low:.0%} to {high:.0%}, with 95% confidence).",
        label=INPUTS[name].label,
        share=influence.total.index,
        low=influence.total.low,
        high=influence.total.high,
    )


def worth_measuring(ranked: SobolRanking) -> str:
    tried, usable = ranked.tried, ranked.usable
    dropped = say_count(
        "{count:,} of {tried:,} sample rows held a breakdown and was set aside, which skews the shares.",
        "{count:,} of {tried:,} sample rows held a breakdown and were set aside, which skews the shares.",
        tried - usable,
        tried=tried,
    )
    if "today_level" in ranked.names:
        dropped = say_count(
            "Today’s figures cannot hold in {count:,} of {tried:,} sample rows, which skews the shares.",
            "Today’s figures cannot hold in {count:,} of {tried:,} sample rows, which skews the shares.",
            tried - usable,
            tried=tried,
        )
    return joined(_most_worth_measuring(ranked), dropped if tried > usable else None)
