"""Charts of the game: what each tax leads to, and why the platform chooses as it does."""

from typing import Literal, TypedDict

import numpy as np

from hsdash.figures.epidemic import Ghost, outcome_title, policy_marks, with_readings
from hsdash.figures.labels import end_labels, point_labels
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.style import (
    AMBER,
    CURVE,
    GHOST,
    GREEN,
    POLICY_PENS,
    PURPLE,
    Axis,
    Pen,
    along,
    axis_for,
    decoration,
    dots,
    figure,
    line,
    ranking,
    round_up,
    sideways_bars,
)
from hsdash.language.phrases import Phrase, say
from hsdash.model.game import HAIR, Game, Outcome, cost_parts, profit
from hsdash.model.state import Array
from hsdash.scenario.scenario import Scenario
from hsdash.solver.advice import LEAST_TAX
from hsdash.solver.solution import Policy, outcomes
from hsdash.words.numbers import POLICY_NAMES, cost_text, shown_costs

TAX_TITLE = Phrase("Tax on amplification (τ)")
TITLES = {"gamma": Phrase("Amplification (γ)"), "J": Phrase("Social cost (J), model units")}
CHOICES: dict[Policy, Phrase] = {
    "laissez_faire": Phrase("Choice under no tax"),
    "optimum": Phrase("Choice under optimal tax"),
    "chosen": Phrase("Choice under your tax"),
}
# Or an axis would magnify numerical dust into a curve.
LEAST_AMPLIFICATION_SHOWN = 0.009


class TaxCurves(TypedDict):
    tau: Array
    gamma: Array
    I: Array
    H: Array
    J: Array
    harm: Array
    loss: Array
    revenue: Array


def tax_span(game: Game | None, tau: float | None = None) -> float:
    """A range of taxes that suits the scenario: well past the one that ends amplification."""
    ending = game.ending_tax if game else 0.0
    return round_up(max(1.6 * ending if ending > LEAST_TAX else 0.1, tau or 0.0))


def tax_curves(game: Game, high: float) -> TaxCurves:
    """Every outcome against the tax, with a NaN row at each jump so that no line is drawn across it."""
    jumps = [jump.tau for jump in game.jumps]
    corners = [
        game.optimal_tax,
        game.ending_tax,
        *game.taxes[:2],
        *jumps,
        *(jump * (1 - HAIR) for jump in jumps),
    ]
    shown = sorted({*np.linspace(0, high, 61).tolist(), *(tax for tax in corners if tax <= high)})
    for jump in reversed(jumps):
        if jump <= high:
            shown.insert(shown.index(jump), np.nan)
    taxes = np.array(shown)
    gamma = np.where(np.isnan(taxes), np.nan, game.gamma(taxes))
    I, H = game.response.at(gamma)
    costs = cost_parts(game.p, taxes, gamma, I, H)
    return TaxCurves(
        tau=taxes, gamma=gamma, I=I, H=H, J=costs.J, harm=costs.harm, loss=costs.loss, revenue=costs.revenue
    )


def broken_line(name: str, taxes: Array, values: Array, pen: Pen) -> list[Trace]:
    """A line with gaps, and a thin dotted drop across each."""
    rows = (np.flatnonzero(np.isnan(taxes))[:, None] + np.array([-1, 1, 0])).ravel()
    drops = decoration(line("", taxes[rows], values[rows], Pen(pen.colour, "dot", width=1)))
    return [drops, line(name, taxes, values, pen)]


def regulation(
    scenario: Scenario, game: Game, measure: Literal["gamma", "I"], ghost: Ghost | None = None
) -> Figure:
    """The paper's Figure 4: γ(τ) or I(τ)."""
    x = Axis(TAX_TITLE.text, tax_span(game, scenario.tau))
    curves = tax_curves(game, x.high)
    name = say("Spreaders") if measure == "I" else say("Amplification")
    drops, curve = broken_line(name, curves["tau"], curves[measure], CURVE)
    behind = []
    if ghost:
        pinned = tax_curves(ghost.game, x.high)
        behind.append(line(ghost.name, pinned["tau"], pinned[measure], GHOST))
    drawn = [curves[measure], *(along(trace, "y") for trace in behind)]
    if measure == "I":
        y = axis_for(outcome_title(scenario, ghost), drawn, percent=True)
    else:
        y = axis_for(TITLES[measure].text, [*drawn, [LEAST_AMPLIFICATION_SHOWN]])
    marks = policy_marks(outcomes(game, scenario.tau), "tau", measure)
    chart = figure([*behind, drops, curve, *marks, point_labels(marks, x, y, curve)], x, y)
    return with_readings(chart, ghost, scenario.model)


def social_cost(game: Game, tau: float | None) -> Figure:
    x = Axis(TAX_TITLE.text, tax_span(game, tau))
    curves = tax_curves(game, x.high)
    parts = [
        line(say("Harm"), curves["tau"], curves["harm"], Pen(PURPLE, "dashdot", width=1.5)),
        line(say("Tax waste"), curves["tau"], curves["loss"], Pen(AMBER, "longdash", width=1.5)),
        line(say("Revenue (−)"), curves["tau"], curves["revenue"], Pen(GREEN, "dot", width=1.5)),
    ]
    drops, total = broken_line(say("Total cost"), curves["tau"], curves["J"], CURVE)
    y = axis_for(TITLES["J"].text, [curves["harm"], curves["loss"], curves["revenue"], curves["J"]])
    marks = policy_marks(outcomes(game, tau), "tau", "J")
    names = [end_labels([*parts, total], x, y), point_labels(marks, x, y, total, *parts)]
    chart = figure([*parts, drops, total, *marks, *names], x, y, label_room=True)
    chart["layout"]["hovermode"] = "closest"
    return chart


def cost_bars(game: Game, tau: float) -> Figure:
    """The parts of J under one tax and under none. It does not give away the optimum."""
    names, rows = [say("Harm"), say("Tax waste"), say("Revenue (−)"), say("Total cost")], []
    shown: dict[Policy, Outcome] = {"laissez_faire": game.untaxed, "chosen": game.outcome(tau)}
    for policy, outcome in shown.items():
        costs = shown_costs(game, outcome)
        values = [*costs, costs.J]
        text: Trace = {
            "text": [cost_text(value) for value in values],
            "textposition": "outside",
            "cliponaxis": False,
            "constraintext": "none",
        }
        rows.append(
            sideways_bars(POLICY_NAMES[policy].text, names, values, POLICY_PENS[policy].colour) | text
        )
    widest = max(float(along(row, "x").max()) for row in rows)
    x = axis_for(TITLES["J"].text, [[-0.3 * widest, 1.2 * widest], *(along(row, "x") for row in rows)])
    return ranking(
        rows, x, say("Part of the cost"), say("No tax is the upper bar of each pair, and yours the lower"), 92
    )


def platform_profit(game: Game, tau: float | None, with_optimum: bool = True) -> Figure:
    """Profit against γ under each policy. Two peaks of equal height are why the choice jumps."""
    p, found = game.p, outcomes(game, tau)
    if not with_optimum:
        del found["optimum"]
    x = Axis(TITLES["gamma"].text, min(p.gamma_max, round_up(1.4 * found["laissez_faire"].gamma, 0.1)))
    gamma = np.union1d(np.linspace(0, x.high, 70), [outcome.gamma for outcome in found.values()])
    I = game.response.at(gamma).I
    profits = {policy: profit(p, outcome.tau, gamma, I) for policy, outcome in found.items()}
    y = axis_for(say("Platform profit, model units"), profits.values())
    # Deep losses would flatten the peaks, which are the point of the chart.
    y = Axis(y.title, y.high, max(y.low, -round_up(0.6 * y.high)) if y.high > 1e-4 else y.low)
    lines = [line(POLICY_NAMES[policy].text, gamma, profits[policy], POLICY_PENS[policy]) for policy in found]
    peaks = [
        dots(
            CHOICES[policy].text,
            [outcome.gamma],
            [outcome.profit],
            POLICY_PENS[policy],
        )
        for policy, outcome in found.items()
    ]
    chart = figure([*lines, *peaks, end_labels(lines, x, y)], x, y, label_room=True)
    chart["layout"]["hovermode"] = "closest"
    return chart
