import numpy as np
import pytest

import hsdash
from hsdash.model import draws, sampling
from hsdash.model.game import games
from hsdash.model.integrate import trajectory
from hsdash.model.parameters import UNCERTAIN, Parameters
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.jobs import MapJob, SobolJob, UncertaintyJob
from hsdash.solver.sobol import sobol_ranking_of
from hsdash.solver.uncertainty import appraise, uncertainty_of
from hsdash.words import robustness as words
from tests import oracle

SCENARIOS = [Scenario(), Scenario("conserving"), preset("interior-optimum"), preset("revenue")]


def analyse(scenario, spread=0.2, count=32):
    job = UncertaintyJob(scenario.model, scenario.parameters, (spread,) * 14, count, 0)
    return uncertainty_of(scenario, job, np.concatenate(list(job.run())))


def drawn(scenario, count=32):
    return sampling.uniform_draws(
        scenario.parameters, dict.fromkeys(UNCERTAIN, 0.2), sampling.sobol_points(14, 0, 0, count)
    )


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_robust_tax_agrees_with_brute_force(scenario):
    found = analyse(scenario, count=16)
    grids = [(p, grid) for p in drawn(scenario, 16) if (grid := oracle.table(scenario.model, p, nodes=80))]
    thinned = [(p, [column[::10] for column in grid]) for p, grid in grids]

    def costs(tau):
        return np.array([oracle.play(p, grid, tau)["J"] for p, grid in thinned])

    taxes = np.linspace(0, 1.1 * draws.ending_taxes(found.records).max(), 300)
    quoted = float(words.tax_text(found, "robust"))
    appraisal = appraise(found.records, quoted)
    assert found.breakdowns == 16 - len(grids)
    assert costs(quoted).mean() <= min(costs(tau).mean() for tau in taxes) + 1e-3
    assert (appraisal.mean_cost, appraisal.worst_cost) == pytest.approx(
        (costs(quoted).mean(), costs(quoted).max()), rel=2e-3
    )


@pytest.mark.parametrize("scenario", [*SCENARIOS, preset("dies-out")])
def test_a_spread_of_0_gives_the_optimal_tax(scenario):
    found, best = (
        analyse(scenario, spread=0, count=40),
        hsdash.solve(scenario.model, **scenario.inputs()).optimum,
    )
    assert found.robust_tax == best.tau
    assert found.tax_range == (best.tau,) * 3
    assert found.appraisals["optimum"].mean_cost == pytest.approx(best.J)


@pytest.mark.parametrize("scenario", SCENARIOS[:2])
def test_a_record_is_its_own_draw(scenario):
    records = analyse(scenario).records
    for p, record in list(zip(drawn(scenario), records, strict=True))[::7]:
        game = games(scenario.model, [p])[0]
        assert record["optimal_tax"] == pytest.approx(game.optimal_tax, rel=1e-3, abs=1e-6)
        for policy, tau in enumerate((0, game.optimal_tax)):
            path = trajectory(scenario.model, p, game.outcome(tau).gamma, draws.record_days(300))
            np.testing.assert_allclose(record["paths"][policy], [path.I, path.H], rtol=3e-3, atol=1e-5)


def test_at_the_defaults_it_pays_to_aim_high_and_the_seed_fixes_the_answer(cli):
    out = cli("uncertainty", "--draws", 128, "--json")[1]
    assert (out["draws"], list(out["tau"])) == (128, ["p05", "p50", "p95"])
    assert out["robust_tax"] > 1.5 * out["nominal_tax"]
    assert out == cli("uncertainty", "--draws", 128, "--seed", 0, "--spread", "20%", "--json")[1]
    assert out["robust_tax"] != cli("uncertainty", "--draws", 128, "--seed", 1, "--json")[1]["robust_tax"]


def test_breakdowns_are_counted_and_said(cli):
    scenario = Scenario().changed({"theta": 0.045})
    found = analyse(scenario)
    assert 0 < found.breakdowns == sum(game is None for game in games("published", drawn(scenario))) < 32
    assert f"{found.breakdowns} of 32 draws broke down" in " ".join(words.notes(found))
    out = cli("uncertainty", "--set", "theta=0.1", "--set", "delta=0.1", "--draws", 8, "--json")[1]
    assert (out["breakdowns"], out["robust_tax"], out["tau"]["p50"]) == (8, None, None)


def test_no_percentage_is_taken_of_nearly_nothing():
    found = analyse(Scenario().changed({"beta0": 0.03}))
    assert (found.negligible, found.change_range) == (32, None)
    assert "change in spreaders between" not in " ".join(words.notes(found))


def test_sobol_indices_find_the_only_input_that_varies():
    job = SobolJob("conserving", Parameters(), tuple(0.2 * (name == "a") for name in UNCERTAIN), 1024, 0)
    (name, first), *rest = sobol_ranking_of(job, np.concatenate(list(job.run()))).influences.items()
    assert (name, first.total.index) == ("a", pytest.approx(1, abs=0.1))
    assert {each.total.index for _, each in rest} == {0}


def test_a_map_cell_is_its_scenario_and_a_click_keeps_the_map():
    job = MapJob.around("published", Parameters(), "beta0", "a")
    row = 7 * 24 + 13
    cell = {"beta0": job.x[1][13], "a": job.y[1][7]}
    assert job.batch(row // job.batch_rows)[row % job.batch_rows]["optimal_tax"] == pytest.approx(
        hsdash.solve(**cell).optimum.tau, rel=1e-3
    )
    assert MapJob.around("published", Parameters(**cell), "beta0", "a").signature == job.signature


def test_sensitivity_has_the_papers_panels(cli):
    out = cli("sensitivity", "--json")[1]
    assert list(out["panels"]) == ["beta0", "a", "phi", "theta", "alpha", "c_H"]
    steps = out["panels"]["beta0"]
    assert [step["value"] for step in steps] == [0.24, 0.27, 0.3, 0.33, 0.36]
    assert [steps[i]["optimum"]["tau"] for i in (0, 4)] == pytest.approx([0.0536283, 0.168434], rel=1e-3)
    assert (out["ranking"][0]["input"], out["ranking"][-1]["swing"]) == ("gamma_r", 0)


def test_sensitivity_stops_at_the_end_of_a_range_and_shows_breakdowns(cli):
    steps = cli("sensitivity", "--set", "theta=0.06", "--input", "theta", "--span", 0.9, "--json")[1][
        "panels"
    ]["theta"]
    assert [(steps[i]["value"], steps[i]["status"]) for i in (0, 4)] == [(0.006, "ok"), (0.1, "breakdown")]
    assert "breakdown" in cli("sensitivity", "--set", "theta=0.06", "--span", 0.9)[1]


@pytest.mark.parametrize(
    ("flag", "named"),
    [
        ("--draws=65537", "1 to 65536"),
        ("--draws=2.5", "whole"),
        ("--spread=20", "0 to 1"),
        ("--spread=r=0.1", "“r”"),
        ("--seed=-1", "Seed"),
    ],
)
def test_bad_settings_are_refused(cli, flag, named):
    status, _, err = cli("uncertainty", flag)
    assert (status, named in err) == (2, True)
