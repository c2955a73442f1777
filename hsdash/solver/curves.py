"""The game sampled for its charts: against the tax, against amplification and against R₀."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypedDict

import numpy as np

from hsdash.model import beyond
from hsdash.model.best_response import HAIR
from hsdash.model.game import Game, cost_parts, profit
from hsdash.model.parameters import Parameters, Reading
from hsdash.model.response import last_day_prevalence
from hsdash.model.state import Array
from hsdash.rounding import round_up
from hsdash.solver.effect import Effect
from hsdash.solver.thresholds import LEAST_TAX

# Enough for a smooth line. Every point is sent and drawn at each step of a drag.
TAX_POINTS, PROFIT_POINTS, R0_POINTS, LOW_R0_POINTS = 61, 70, 100, 33
# A range reaches this many times as far as its last point of interest, so that what follows is seen too.
PAST_ENDING_TAX, PAST_CHOICE = 1.6, 1.4
# For a range that has no point of interest. The first is a multiple of the least tax.
PLAIN_TAX_SPAN, LEAST_GAMMA_SPAN = 1000, 0.1
# The S-curve shows at least this range, which has the threshold at 1 well inside it.
LOWEST_R0, LEAST_TOP_R0 = 0.5, 3


class TaxCurves(TypedDict):
    """Every outcome against the tax, with a NaN row at each jump so that no line is drawn across it."""

    tau: Array
    gamma: Array
    I: Array
    H: Array
    J: Array
    harm: Array
    loss: Array
    revenue: Array


@dataclass(frozen=True, eq=False)
class ProfitCurves:
    """The platform's profit at each `gamma` up to `span`, under each of some taxes."""

    span: float
    gamma: Array
    profits: dict[Effect, Array]


class PrevalenceCurve(NamedTuple):
    """I against R₀, for a chart that reaches to `span`."""

    span: float
    R0: Array
    I: Array


def round_tax_span(reach: float, own_tax: float | None = None, least: float = LEAST_TAX) -> float:
    """A round range of taxes that holds both. A `reach` under the `least` tax gives a plain one."""
    return round_up(max(reach if reach > least else PLAIN_TAX_SPAN * least, own_tax or 0.0), least)


def tax_span(ending_tax: float, own_tax: float | None = None, least: float = LEAST_TAX) -> float:
    """A range that goes well past the tax that ends amplification, unless that is cutoffs."""
    return round_tax_span(PAST_ENDING_TAX * ending_tax if ending_tax > least else 0.0, own_tax, least)


def tax_curves(game: Game, span: float) -> TaxCurves:
    jumps = [jump.tau for jump in game.jumps]
    corners = [
        game.optimal_tax,
        game.ending_tax,
        *game.taxes[:2],
        *jumps,
        *(jump * (1 - HAIR) for jump in jumps),
    ]
    shown = sorted({*np.linspace(0, span, TAX_POINTS).tolist(), *(tax for tax in corners if tax <= span)})
    for jump in reversed(jumps):
        if jump <= span:
            shown.insert(shown.index(jump), np.nan)
    taxes = np.array(shown)
    gamma = np.where(np.isnan(taxes), np.nan, game.gamma(taxes))
    I, H = game.response.at(gamma)
    costs = cost_parts(game.p, taxes, gamma, I, H)
    return TaxCurves(
        tau=taxes, gamma=gamma, I=I, H=H, J=costs.J, harm=costs.harm, loss=costs.loss, revenue=costs.revenue
    )


def profit_curves(taxes: Sequence[Effect]) -> ProfitCurves:
    """The taxes are all of one scenario."""
    game = taxes[0].game
    span = min(game.p.gamma_max, round_up(PAST_CHOICE * game.untaxed.gamma, LEAST_GAMMA_SPAN))
    gamma = np.union1d(np.linspace(0, span, PROFIT_POINTS), [each.outcome.gamma for each in taxes])
    I = game.response.at(gamma).I
    return ProfitCurves(span, gamma, {each: profit(game.p, each.outcome.tau, gamma, I) for each in taxes})


@lru_cache(maxsize=64)
def _below_organic(epidemic: Parameters) -> tuple[Array, Array]:
    R0 = np.geomspace(LOWEST_R0, epidemic.organic_R0, LOW_R0_POINTS)[:-1]
    return R0, last_day_prevalence(epidemic, R0)


def prevalence_curve(reading: Reading, game: Game, highest_R0: float) -> PrevalenceCurve:
    """From below 1 to past the `highest_R0` of any policy, or as far as the platform can push it.

    A rival's share stays where it is with no tax.
    """
    p, table, span = game.p, game.response, round_up(PAST_CHOICE * highest_R0, LEAST_TOP_R0)
    if reading == "conserving":
        lowest = min(LOWEST_R0, beyond.R0(p, 0.0), game.untaxed.R0)
        R0 = np.union1d(np.linspace(lowest, span, R0_POINTS), [1.0])
        return PrevalenceCurve(span, R0, beyond.prevalence_by_R0(p, game.untaxed.gamma, R0))
    shown = np.flatnonzero(p.R0(table.gamma) <= span)
    rows = shown[np.linspace(0, len(shown) - 1, R0_POINTS).astype(int)] if p.phi else shown[:1]
    low_R0, low_I = _below_organic(p.epidemic()) if p.organic_R0 > LOWEST_R0 else (np.empty(0), np.empty(0))
    return PrevalenceCurve(span, np.append(low_R0, p.R0(table.gamma[rows])), np.append(low_I, table.I[rows]))
