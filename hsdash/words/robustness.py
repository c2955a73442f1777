"""Uncertainty and sensitivity in sentences."""

from collections.abc import Sequence

import numpy as np

from hsdash.model.parameters import INPUTS
from hsdash.model.sampling import SobolIndices
from hsdash.scenario.numbers import number_text
from hsdash.solver.advice import LEAST_TAX, is_advised
from hsdash.solver.jobs import SampledJob
from hsdash.solver.sensitivity import Step, ranked, swing
from hsdash.solver.uncertainty import Uncertainty, fitted_spreads, indices_by_input
from hsdash.words.findings import NO_GUIDE, finding, kind_of
from hsdash.words.key_figures import KeyFigure, bill_meaning
from hsdash.words.numbers import (
    POLICY_NAMES,
    number,
    percent,
    quoted_tax,
    rough_percent,
    roundings,
    signed_percent,
)
from hsdash.words.sources import fitted_note

NAMES = {**{str(policy): name for policy, name in POLICY_NAMES.items()}, "robust": "Robust tax"}
APPRAISAL_HEADINGS = (
    "Tax (τ)",
    "Average social cost",
    "Cost in the worst 5%",
    "Chance it ends amplification",
)


def tax_text(found: Uncertainty, policy: str) -> str:
    tau = found.appraisals[policy].tau
    if policy == "optimum" and found.nominal:
        return quoted_tax(found.nominal, tau)
    if policy == "robust" and tau < LEAST_TAX:
        return number(tau)
    if policy == "robust":
        return min(roundings(tau), key=lambda text: found.appraise(float(text)).mean_cost)
    return number_text(tau)


def appraisal_cells(found: Uncertainty, policy: str) -> list[str]:
    result = found.appraisals[policy]
    costs = number(result.mean_cost), number(result.worst_cost)
    return [tax_text(found, policy), *costs, percent(result.ends_amplification, 2)]


def recommendation(found: Uncertainty) -> str:
    if found.robust_tax is None:
        return "Every draw breaks down under the printed equations, so there is no robust tax."
    exact = finding(found.scenario)
    if found.nominal and exact.kind in NO_GUIDE:
        return exact.headline
    if found.robust_tax < LEAST_TAX:
        return "To allow for unsure inputs, set no tax: on average, none would gain society anything."
    tax = tax_text(found, "robust")
    if found.nominal is None:
        return f"To allow for unsure inputs, set the tax at {tax}, going by the draws that do not break down."
    if not is_advised(found.nominal):
        return f"To allow for unsure inputs, set the tax at {tax}, although exact inputs would call for none."
    best = tax_text(found, "optimum")
    if np.isclose(found.robust_tax, found.nominal.optimal_tax, rtol=0.005):
        return f"Set the tax at {tax}: the best tax for exact inputs is also about the best for unsure ones."
    if found.robust_tax > found.nominal.optimal_tax:
        return (
            f"To allow for unsure inputs, aim higher: set the tax at {tax}, not the {best} that is best for "
            "exact ones."
        )
    return (
        f"To allow for unsure inputs, aim lower: set the tax at {tax}, not the {best} that is best for "
        "exact ones."
    )


def basis(found: Uncertainty, job: SampledJob) -> str:
    """What the recommendation rests on, and the one caveat that it cannot go without."""
    spreads, fitted = dict(zip(job.p.uncertain, job.spreads, strict=True)), fitted_spreads(found.scenario)
    from_fit = {name: spread for name, spread in fitted.items() if spreads.get(name) == spread}
    others = {spread for name, spread in spreads.items() if name not in from_fit}
    if len(others) > 1:
        said = "This looks for the least average cost to society, with the inputs as unsure as you set them."
    elif from_fit:
        said = (
            "This looks for the least average cost to society, with each assumption unsure by "
            f"±{percent(min(others))}."
        )
    else:
        said = (
            "This looks for the least average cost to society, with each input unsure by "
            f"±{percent(min(others))}."
        )
    if from_fit:
        said = f"{said} {fitted_note(from_fit)}"
    if not 0 < found.breakdowns < found.draws:
        return said
    lost = rough_percent(found.breakdowns / found.draws)
    return f"{said} It leaves out the {lost} of draws in which the printed equations break down."


def key_figures(found: Uncertainty) -> list[KeyFigure]:
    """From the tax that is best for exact inputs to the one recommended."""
    game = found.nominal
    if game is None or (found.robust_tax or 0) < LEAST_TAX or kind_of(found.scenario) in NO_GUIDE:
        return []
    exact, robust = found.appraisals["optimum"], found.appraisals["robust"]
    return [
        KeyFigure(
            "Tax (τ)", tax_text(found, "robust"), bill_meaning(game, robust.tau), tax_text(found, "optimum")
        ),
        KeyFigure(
            "Ends amplification",
            rough_percent(robust.ends_amplification),
            "The chance that the platform stops amplifying.",
            rough_percent(exact.ends_amplification),
        ),
        KeyFigure(
            "Average social cost",
            number(robust.mean_cost),
            "Harm and the waste of taxing, less revenue, in model units. Lower is better.",
            number(exact.mean_cost),
        ),
    ]


def notes(found: Uncertainty) -> list[str]:
    """The counts and ranges behind the recommendation."""
    broke, draws, solved = found.breakdowns, found.draws, len(found.solved)
    if broke and solved:
        said = [f"{broke:,} of {draws:,} draws broke down; every figure here is for the other {solved:,}."]
    else:
        said = [f"{broke:,} of {draws:,} draws broke down."]
    return [*said, *ranges(found)] if solved else said


def ranges(found: Uncertainty) -> list[str]:
    low, high = map(number, np.percentile(found.solved["optimal_tax"], [5, 95]))
    said = [f"In 90% of draws, the draw’s own best tax lies between {low} and {high}."]
    if len(found.changes):
        best, worst = map(signed_percent, np.percentile(found.changes, [5, 95]))
        said.append(
            f"In 90% of draws, the change in spreaders under that tax lies between {best} and {worst}."
        )
    if found.negligible:
        said.append(
            f"In {found.negligible:,} of the draws there are almost no spreaders untaxed, and so no "
            "percentage change."
        )
    return said


def ranking(varied: dict[str, list[Step]], span: float) -> str:
    top = ranked(varied)[0]
    taxes = [step.optimum.tau for step in varied[top] if step.optimum]
    broken = sum(step.optimum is None for steps in varied.values() for step in steps)
    gaps = f" {broken} of the cases break down and are left blank." if broken else ""
    if swing(varied[top]) < LEAST_TAX:
        return f"Within ±{percent(span)}, no single input is seen to move the optimal tax.{gaps}"
    return (
        f"Within ±{percent(span)}, {INPUTS[top].label} moves the optimal tax most: "
        f"from {number(min(taxes))} to {number(max(taxes))}.{gaps}"
    )


def worth_measuring(indices: SobolIndices | None, names: Sequence[str], tried: int, usable: int) -> str:
    lost = tried - usable
    dropped = (
        f" {lost:,} of {tried:,} sample rows held a breakdown and were set aside, which skews the shares."
    )
    if indices is None:
        return (
            "There is nothing to rank: the optimal tax does not vary, or too few rows are in."
            + dropped * bool(lost)
        )
    name, shares = next(iter(indices_by_input(indices, names).items()))
    total = shares["total"]
    return (
        f"{INPUTS[name].label} is most worth measuring: it has a part in about {total['index']:.0%} of the "
        f"variation in the optimal tax ({total['low']:.0%} to {total['high']:.0%}, with 95% confidence)."
    ) + dropped * bool(lost)
