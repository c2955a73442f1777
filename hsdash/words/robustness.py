"""Uncertainty and sensitivity in sentences."""

import numpy as np

from hsdash.model.parameters import INPUTS
from hsdash.model.sampling import SobolIndices
from hsdash.scenario.numbers import number_text
from hsdash.solver.jobs import SampledJob
from hsdash.solver.sensitivity import Step, ranked, swing
from hsdash.solver.uncertainty import Uncertainty, indices_by_input
from hsdash.words.numbers import POLICY_NAMES, number, percent, quoted_tax, roundings, signed_percent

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
    if policy == "robust":
        return min(roundings(tau), key=lambda text: found.appraise(float(text)).mean_cost)
    return number_text(tau)


def appraisal_cells(found: Uncertainty, policy: str) -> list[str]:
    result = found.appraisals[policy]
    costs = number(result.mean_cost), number(result.worst_cost)
    return [tax_text(found, policy), *costs, percent(result.ends_amplification, 2)]


def lead(found: Uncertainty, job: SampledJob) -> str:
    if found.robust_tax is None:
        return "Every draw breaks down under the printed equations, so there is no robust tax."
    same = len(set(job.spreads)) == 1
    unsure = (
        f"each input is unsure by ±{percent(job.spreads[0])}"
        if same
        else "the inputs are as unsure as you set"
    )
    start = f"If {unsure}, the best single tax is {tax_text(found, 'robust')}"
    if "optimum" not in found.appraisals:
        return f"{start} among the draws that do not break down. The scenario itself does."
    robust, nominal = found.appraisals["robust"], found.appraisals["optimum"]
    if np.isclose(robust.tau, nominal.tau, rtol=0.005, atol=1e-6):
        return f"{start}, about the same as the optimal tax for exact inputs."
    side = "above" if robust.tau > nominal.tau else "below"
    return (
        f"{start}, {side} the {tax_text(found, 'optimum')} that is optimal for exact inputs. "
        f"Its average social cost is {number(robust.mean_cost)}, against {number(nominal.mean_cost)}."
    )


def notes(found: Uncertainty) -> list[str]:
    counted = f"{found.breakdowns:,} of {found.draws:,} draws broke down"
    said = [
        f"{counted}; every figure here is for the other {len(found.solved):,}."
        if found.breakdowns
        else f"{counted}."
    ]
    if found.robust_tax is None:
        return [f"{counted}."]
    robust, nominal = found.appraisals["robust"], found.appraisals.get("optimum")
    if (
        nominal
        and found.nominal
        and found.nominal.jumps
        and robust.ends_amplification > nominal.ends_amplification
    ):
        missed = percent(1 - nominal.ends_amplification, 2)
        said.insert(
            0, f"The optimal tax fails to end amplification in {missed} of draws, so it pays to aim higher."
        )
    low, high = np.percentile(found.solved["optimal_tax"], [5, 95])
    said.append(f"In 90% of draws the optimal tax lies between {number(low)} and {number(high)}.")
    if len(found.changes):
        best, worst = (signed_percent(change) for change in np.percentile(found.changes, [5, 95]))
        said[-1] = f"{said[-1][:-1]}, and the change in spreaders between {best} and {worst}."
    if found.negligible:
        said.append(
            f"{found.negligible:,} draws have almost no spreaders untaxed, so they get no percentage change."
        )
    return said


def ranking(varied: dict[str, list[Step]], span: float) -> str:
    top = ranked(varied)[0]
    taxes = [step.optimum.tau for step in varied[top] if step.optimum]
    broken = sum(step.optimum is None for steps in varied.values() for step in steps)
    gaps = f" {broken} of the cases break down and are left blank." if broken else ""
    if swing(varied[top]) < 1e-6:
        return f"Within ±{percent(span)}, no single input is seen to move the optimal tax.{gaps}"
    return (
        f"Within ±{percent(span)}, {INPUTS[top].label} moves the optimal tax most: "
        f"from {number(min(taxes))} to {number(max(taxes))}.{gaps}"
    )


def worth_measuring(indices: SobolIndices | None, tried: int, usable: int) -> str:
    lost = tried - usable
    dropped = (
        f" {lost:,} of {tried:,} sample rows held a breakdown and were set aside, which skews the shares."
    )
    if indices is None:
        return (
            "There is nothing to rank: the optimal tax does not vary, or too few rows are in."
            + dropped * bool(lost)
        )
    name, shares = next(iter(indices_by_input(indices).items()))
    total = shares["total"]
    return (
        f"{INPUTS[name].label} is most worth measuring: it has a part in about {total['index']:.0%} of the "
        f"variation in the optimal tax ({total['low']:.0%} to {total['high']:.0%}, with 95% confidence)."
    ) + dropped * bool(lost)
