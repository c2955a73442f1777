import gc
import tracemalloc

import numpy as np
import pytest

from hsdash.model import ensemble, lsoda
from hsdash.model.ensemble import Ensemble
from hsdash.model.integrate import trajectory
from hsdash.model.parameters import Parameters

LONG = Parameters(horizon=1000)
GAMMAS = np.linspace(0, 2.5, 65)


@pytest.fixture
def stiff_from_the_start(monkeypatch):
    monkeypatch.setattr(ensemble, "EXPLICIT_STEPS", 2)


def test_stiff_runs_leave_no_memory_behind(stiff_from_the_start):
    def held_after(runs):
        for _ in range(runs):
            for p in (Parameters(horizon=30), Parameters(theta=0.1)):
                Ensemble("published", [p], [GAMMAS]).run(np.array([p.horizon]))
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        warm, later = held_after(2), held_after(10)
    finally:
        tracemalloc.stop()
    assert later - warm < 50_000  # one run's work arrays are larger


def test_a_runaway_among_stiff_epidemics_keeps_its_path_and_spares_the_others(stiff_from_the_start):
    wild, days = Parameters(theta=0.1, horizon=1000), np.linspace(0, 1000, 51)
    gammas = [np.array([0.7]), np.array([0.0, 2.0]), np.array([0.2])]
    I = Ensemble("published", [LONG, wild, LONG], gammas).run(days).states.I
    assert I[:, 0] == pytest.approx(trajectory("published", LONG, 0.7, days).I, rel=1e-4)
    assert I[:, 3] == pytest.approx(trajectory("published", LONG, 0.2, days).I, rel=1e-4)
    followed = np.isfinite(I[:, 2]).sum()
    alone = trajectory("published", wild, 2.0, days[: followed + 1])
    assert I[:followed, 2] == pytest.approx(alone.I[:-1], rel=1e-4)
    assert (alone.I + alone.H)[-2] < ensemble.RUNAWAY < (alone.I + alone.H)[-1]
    assert np.isinf(I[followed:, 2]).all() and np.isnan(I[followed:, 1]).all()


@pytest.mark.filterwarnings("ignore::scipy.integrate.ODEintWarning")
def test_a_failed_integration_is_never_used():
    with pytest.raises(ArithmeticError, match="the integration failed"):
        trajectory("conserving", LONG, 0.0, np.array([3.3, 1.1 + 2.2]))
    with pytest.raises(ArithmeticError, match="the integration failed"):
        lsoda.solve(lambda _, day: [np.cos(day)], [0.0], [0, 1e6], lsoda.Tolerance(1e-7))  # too many steps
