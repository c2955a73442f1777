import pytest

import hsdash
from hsdash.model.equations import steady_prevalence
from hsdash.model.experiment import Experiment
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.solver.experiment import Shock
from hsdash.solver.regimes import MAP_REGIMES, regime_map
from hsdash.solver.tipping import tipping_of
from hsdash.words.tipping import experiment_sentence, optimal_tax_sentence, regime_sentence
from tests import oracle

TRAP = preset("tipping")


def close(rows):
    return [pytest.approx(row, abs=1e-5) for row in rows]


@pytest.mark.parametrize("case", oracle.REFERENCE["tipping"], ids=lambda case: str(case["set"]))
def test_reference_values(cli, case):
    _, out, _ = cli("tipping", *(f"--set={name}={value}" for name, value in case["set"].items()), "--json")
    for key, expected in case["expect"].items():
        assert out[key] == close(expected)


def test_the_trap():
    found = tipping_of(TRAP)
    assert (found.regime, found.in_R0.hopf) == ("two_states", ())
    thresholds = found.prevention_tax, found.cure_tax, found.tipping_shock
    assert thresholds == pytest.approx((0.12928, 0.30524, 0.06118), abs=1e-5)
    assert "5.17% or 25.7%" in regime_sentence(found, TRAP)
    assert "would be enough" in optimal_tax_sentence(found)
    assert "would not be enough" in optimal_tax_sentence(tipping_of(TRAP.changed({"alpha": 20})))


def test_the_hopf_point():
    found = hsdash.tipping(preset="tipping", delta=0.05, a=4).to_dict()
    assert found["hopf"] == close([{"R0": 1.23395, "I": 0.163077}])
    assert (found["regime"], found["tipping_shock"]) == ("one_state", None)


def test_table_1_has_no_trap(cli):
    out = cli("tipping", "--json")[1]
    assert [out[key] for key in ("tau", "folds", "prevention_tax", "cure_tax", "tipping_shock")] == [
        0,
        [],
        None,
        None,
        None,
    ]
    assert "uses a tax of 0" in cli("tipping")[1]


@pytest.mark.parametrize("change", [{"a": 0}, {"phi": 0}, {"a": 0, "tau": 0}, {"tau": 10}])
def test_without_feedback_the_state_is_the_unamplified_one(change):
    found = tipping_of(TRAP.changed(change))
    assert [rest.I for rest in found.stable] == [pytest.approx(steady_prevalence(found.p, 0.18))]
    assert (found.regime, found.in_R0.folds) == ("one_state", ())


def test_with_no_tax_a_trap_can_sit_beside_the_hate_free_state():
    found = tipping_of(TRAP.changed({"beta0": 0.13, "tau": 0}))
    assert [(rest.I > 0, rest.stable) for rest in found.equilibria] == [
        (False, True),
        (True, False),
        (True, True),
    ]
    assert (found.regime, found.prevention_tax) == ("two_states", 0)


@pytest.mark.parametrize(
    ("scenario", "regime"),
    [
        (preset("dies-out"), "dies_out"),
        (Scenario().changed({"beta0": 0.15, "tau": 0.1}), "dies_out"),
        (preset("waves"), "oscillating"),
        (TRAP.changed({"delta": 0.02, "a": 4, "tau": 0.05}), "oscillating"),
    ],
)
def test_regimes(scenario, regime):
    assert tipping_of(scenario).regime == regime


@pytest.mark.parametrize(
    ("plan", "start"),
    [
        (Experiment(0.06, 50), "It falls back"),
        (Experiment(0.062, 0), "It locks in"),
        (Experiment(0.1, 50, 0.35, 250, 100), "It is cured"),
        (Experiment(0.1, 50, 0.3, 250, 5), "It locks in"),
        (Experiment(0.1, 50, 1, 0, 300), "It is prevented"),
        (Experiment(1, 50), "Only 83.3% of people"),
    ],
)
def test_experiments(plan, start):
    assert experiment_sentence(Shock(tipping_of(TRAP), plan)).startswith(start)


@pytest.mark.parametrize("scenario", [TRAP, preset("waves")])
def test_a_map_cell_is_the_regime_of_the_scenario_that_it_sets(scenario):
    mapped = regime_map(scenario.parameters, (0.5, 2.5), 0.3)
    beta0, taxes, cells = mapped.beta0, mapped.taxes, mapped.cells
    for row in range(0, 41, 8):
        for column in range(1, 61, 7):
            found = tipping_of(scenario.changed({"beta0": beta0[column], "tau": taxes[row]}))
            name = MAP_REGIMES[cells[row, column]].text
            assert len(found.stable) == {"Two states": 2, "Oscillating": 0}.get(name, 1)
            assert (name == "Dies out") == (found.equilibria[-1].I == 0)


@pytest.mark.parametrize(
    ("plan", "plain"),
    [
        (Experiment(0.1, 3.3, 0.35, 1.1, 2.2), Experiment(0.1, 3.3, 0.35, 1.0, 2.3)),
        (Experiment(0.1, 1e-300), Experiment(0.1, 0)),
        (Experiment(0.1, 50, 0.35, 5e-324, 100), Experiment(0.1, 50, 0.35, 0, 100)),
        (Experiment(0.1, 500, 0.35, 500.000001, 100), Experiment(0.1, 500, 0.35, 500, 100)),
    ],
)
def test_events_a_hair_apart_act_as_if_they_coincided(plan, plain):
    found = tipping_of(preset("tipping"))
    ran, expected = Shock(found, plan).path, Shock(found, plain).path
    assert (ran.end, ran.moved) == (expected.end, 0.1)
    assert ran.I[-1] == pytest.approx(expected.I[-1], rel=1e-5)
    assert ran.I.max() == pytest.approx(expected.I.max(), rel=0.01)
