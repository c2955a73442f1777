"""Uncertainty and sensitivity in sentences."""

from collections.abc import Sequence

import numpy as np

from hsdash.language.phrases import Phrase, joined, say, say_count
from hsdash.model.parameters import INPUTS
from hsdash.model.sampling import SobolIndices
from hsdash.scenario.numbers import exact_text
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

NAMES = {**{str(policy): name for policy, name in POLICY_NAMES.items()}, "robust": Phrase("Robust tax")}
APPRAISAL_HEADINGS = (
    Phrase("Tax (τ)"),
    Phrase("Average social cost"),
    Phrase("Cost in the worst 5%"),
    Phrase("Chance it ends amplification"),
)


def tax_text(found: Uncertainty, policy: str) -> str:
    tau = found.appraisals[policy].tau
    if policy == "optimum" and found.nominal:
        return quoted_tax(found.nominal, tau)
    if policy == "robust" and tau < LEAST_TAX:
        return number(tau)
    if policy == "robust":
        return exact_text(min(roundings(tau), key=lambda tax: found.appraise(tax).mean_cost))
    return exact_text(tau)


def appraisal_cells(found: Uncertainty, policy: str) -> list[str]:
    result = found.appraisals[policy]
    costs = number(result.mean_cost), number(result.worst_cost)
    return [tax_text(found, policy), *costs, percent(result.ends_amplification, 2)]


def recommendation(found: Uncertainty) -> str:
    if found.robust_tax is None:
        return say("Every draw breaks down under the printed equations, so there is no robust tax.")
    exact = finding(found.scenario)
    if found.nominal and exact.kind in NO_GUIDE:
        return exact.headline
    if found.robust_tax < LEAST_TAX:
        return say("To allow for unsure inputs, set no tax: on average, none would gain society anything.")
    tax = tax_text(found, "robust")
    if found.nominal is None:
        return say(
            "To allow for unsure inputs, set the tax at {tax}, going by the draws that do not break down.",
            tax=tax,
        )
    if not is_advised(found.nominal):
        return say(
            "To allow for unsure inputs, set the tax at {tax}, although exact inputs would call for none.",
            tax=tax,
        )
    best = tax_text(found, "optimum")
    if np.isclose(found.robust_tax, found.nominal.optimal_tax, rtol=0.005):
        return say(
            "Set the tax at {tax}: the best tax for exact inputs is also about the best for unsure ones.",
            tax=tax,
        )
    if found.robust_tax > found.nominal.optimal_tax:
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


def basis(found: Uncertainty, job: SampledJob) -> str:
    """What the recommendation rests on, and the one caveat that it cannot go without."""
    spreads, fitted = dict(zip(job.p.uncertain, job.spreads, strict=True)), fitted_spreads(found.scenario)
    from_fit = {name: spread for name, spread in fitted.items() if spreads.get(name) == spread}
    others = {spread for name, spread in spreads.items() if name not in from_fit}
    spread = percent(min(others))
    if len(others) > 1:
        said = say(
            "This looks for the least average cost to society, with the inputs as unsure as you set them."
        )
    elif from_fit:
        said = say(
            "This looks for the least average cost to society, with each assumption unsure by ±{spread}.",
            spread=spread,
        )
    else:
        said = say(
            "This looks for the least average cost to society, with each input unsure by ±{spread}.",
            spread=spread,
        )
    if from_fit:
        said = f"{said} {fitted_note(from_fit)}"
    if not 0 < found.breakdowns < found.draws:
        return said
    lost = rough_percent(found.breakdowns / found.draws)
    return joined(
        said, say("It leaves out the {lost} of draws in which the printed equations break down.", lost=lost)
    )


def key_figures(found: Uncertainty) -> list[KeyFigure]:
    """From the tax that is best for exact inputs to the one recommended."""
    game = found.nominal
    if game is None or (found.robust_tax or 0) < LEAST_TAX or kind_of(found.scenario) in NO_GUIDE:
        return []
    exact, robust = found.appraisals["optimum"], found.appraisals["robust"]
    return [
        KeyFigure(
            say("Tax (τ)"),
            tax_text(found, "robust"),
            bill_meaning(game, robust.tau),
            tax_text(found, "optimum"),
        ),
        KeyFigure(
            say("Ends amplification"),
            rough_percent(robust.ends_amplification),
            say("The chance that the platform stops amplifying."),
            rough_percent(exact.ends_amplification),
        ),
        KeyFigure(
            say("Average social cost"),
            number(robust.mean_cost),
            say("Harm and the waste of taxing, less revenue, in model units. Lower is better."),
            number(exact.mean_cost),
        ),
    ]


def notes(found: Uncertainty) -> list[str]:
    """The counts and ranges behind the recommendation."""
    broke, solved = found.breakdowns, len(found.solved)
    if broke and solved:
        said = say_count(
            "{count:,} of {draws:,} draws broke down; every figure here is for the other {solved:,}.",
            "{count:,} of {draws:,} draws broke down; every figure here is for the other {solved:,}.",
            broke,
            draws=found.draws,
            solved=solved,
        )
    else:
        said = say_count(
            "{count:,} of {draws:,} draws broke down.",
            "{count:,} of {draws:,} draws broke down.",
            broke,
            draws=found.draws,
        )
    return [said, *ranges(found)] if solved else [said]


def ranges(found: Uncertainty) -> list[str]:
    low, high = map(number, np.percentile(found.solved["optimal_tax"], [5, 95]))
    said = [
        say("In 90% of draws, the draw’s own best tax lies between {low} and {high}.", low=low, high=high)
    ]
    if len(found.changes):
        best, worst = map(signed_percent, np.percentile(found.changes, [5, 95]))
        said.append(
            say(
                "In 90% of draws, the change in spreaders under that tax lies between {best} and {worst}.",
                best=best,
                worst=worst,
            )
        )
    if found.negligible:
        said.append(
            say_count(
                "In {count:,} of the draws there are almost no spreaders untaxed, and so no percentage "
                "change.",
                "In {count:,} of the draws there are almost no spreaders untaxed, and so no percentage "
                "change.",
                found.negligible,
            )
        )
    return said


def ranking(varied: dict[str, list[Step]], span: float) -> str:
    top = ranked(varied)[0]
    taxes = [step.optimum.tau for step in varied[top] if step.optimum]
    broken = sum(step.optimum is None for steps in varied.values() for step in steps)
    if swing(varied[top]) < LEAST_TAX:
        said = say("Within ±{span}, no single input is seen to move the optimal tax.", span=percent(span))
    else:
        low, high = number(min(taxes)), number(max(taxes))
        said = say(
            "Within ±{span}, {label} moves the optimal tax most: from {low} to {high}.",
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
    return joined(said, gaps if broken else None)


def _most_worth_measuring(indices: SobolIndices | None, names: Sequence[str]) -> str:
    if indices is None:
        return say("There is nothing to rank: the optimal tax does not vary, or too few rows are in.")
    name, shares = next(iter(indices_by_input(indices, names).items()))
    share, low, high = (shares["total"][part] for part in ("index", "low", "high"))
    return say(
        "{label} is most worth measuring: it has a part in about {share:.0%} of the variation in the "
        "optimal tax ({low:.0%} to {high:.0%}, with 95% confidence).",
        label=INPUTS[name].label,
        share=share,
        low=low,
        high=high,
    )


def worth_measuring(indices: SobolIndices | None, names: Sequence[str], tried: int, usable: int) -> str:
    dropped = say_count(
        "{count:,} of {tried:,} sample rows held a breakdown and was set aside, which skews the shares.",
        "{count:,} of {tried:,} sample rows held a breakdown and were set aside, which skews the shares.",
        tried - usable,
        tried=tried,
    )
    return joined(_most_worth_measuring(indices, names), dropped if tried > usable else None)
