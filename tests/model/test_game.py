from dataclasses import replace

import numpy as np
import pytest

from hsdash.model.game import games
from hsdash.model.parameters import Parameters
from tests import oracle


def game_for(reading="published", **inputs):
    return games(reading, [Parameters(**inputs)])[0]


@pytest.mark.parametrize("reading", ["published", "conserving"])
@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_brute_force_across_the_ranges(reading, seed):
    p = oracle.random_parameters(np.random.default_rng(seed), corners=seed % 2)
    p = replace(p, I0=0.5, V0=0.1, R0_share=0, H0=0) if p.I0 == 0 else p
    game, grid = games(reading, [p])[0], oracle.table(reading, p, nodes=300)
    assert (game is None) == (grid is None)
    if game is None:
        return
    best, middle = oracle.best_tax(p, grid), 0.4 * game.ending_tax
    for ours, theirs in [(0, 0), (middle, middle), (game.optimal_tax, best)]:
        outcome = vars(game.outcome(ours))
        for name, expected in (oracle.play(p, grid, theirs) | {"tau": theirs}).items():
            assert oracle.agrees(name, outcome[name], expected), (name, outcome[name], expected)


def test_when_amplification_spreads_nothing_both_choices_have_closed_forms():
    game = game_for("conserving", phi=0)
    p, I = game.p, game.outcome(0).I
    assert game.gamma(0.005) == pytest.approx((p.a * I - 0.005) / p.b)
    assert game.optimal_tax == pytest.approx(p.a * I / (2 + p.alpha * p.b))


def test_a_platform_held_at_its_limit_is_taxed_for_revenue_alone():
    game = game_for("conserving", a=5, b=0.02, gamma_max=0.5, alpha=20, c_I=0, c_H=0)
    assert game.optimal_tax == pytest.approx(0.5 / 20)
    assert game.gamma(game.optimal_tax) == 0.5


def test_the_default_optimum_sits_on_the_jump_and_takes_its_low_side():
    game = game_for()
    (jump,) = game.jumps
    assert game.optimal_tax == jump.tau
    assert game.gamma(jump.tau) == 0
    assert game.gamma(np.nextafter(jump.tau, 0)) == pytest.approx(0.229, abs=5e-4)


def test_a_government_that_wants_the_revenue_stops_just_short_of_the_jump():
    game = game_for(beta0=0.14, a=5, b=0.02)
    assert game.gamma(game.optimal_tax) == 2.5
    assert game.gamma(game.optimal_tax * (1 + 1e-8)) == 0


def test_the_discount_rate_scales_the_cost_and_changes_no_decision():
    patient, hasty = (game_for("conserving", alpha=10, r=r) for r in (0.01, 0.2))
    assert patient.optimal_tax == pytest.approx(hasty.optimal_tax)
    assert patient.cost(0.01) == pytest.approx(20 * hasty.cost(0.01))


def test_passing_one_for_a_while_is_no_breakdown():
    game = game_for(
        V0=0, I0=1, R0_share=0, H0=0, theta=0.1, gamma_r=0.06, xi=0.05, beta0=0.02, phi=0, delta=0.002
    )
    assert sum(oracle.last_day(replace(game.p, horizon=5), 0)) > 1.05
    assert pytest.approx(oracle.last_day(game.p, 0)[0], rel=1e-4) == game.outcome(0).I


def test_a_steep_front_in_the_response_is_resolved():
    p = oracle.random_parameters(np.random.default_rng(325))
    response = games("published", [p])[0].response
    for gamma in np.linspace(0.975, 1.0, 11):
        assert oracle.agrees("I", response.at(gamma)[0], oracle.last_day(p, gamma)[0])
