import numpy as np
import pytest
from scipy.integrate import DOP853

from hsdash.model.integrate import starting_state
from hsdash.model.parameters import Parameters
from hsdash.model.rates import LoneSweepRates
from hsdash.model.stepper import LeanDOP853
from tests import oracle


def steppers(p, first_step=None):
    rates = LoneSweepRates(p, p.beta(np.linspace(0, p.gamma_max, 5)), np.full(5, np.log(p.I0)))
    start = np.repeat(starting_state(p)._replace(I=0.0), 5)
    both = [kind(rates, 0.0, start, 40.0, rtol=2e-6, atol=1e-9) for kind in (LeanDOP853, DOP853)]
    for stepper in both:
        stepper.h_abs = first_step or stepper.h_abs
    return both


def assert_same_steps(ours, scipys):
    while scipys.status == "running":
        assert ours.step() is scipys.step() is None
        assert ours.t == pytest.approx(scipys.t, rel=1e-4)
        middle = (scipys.t_old + scipys.t) / 2
        np.testing.assert_allclose(ours.dense_output()(middle), scipys.dense_output()(middle), 1e-7, 1e-10)
    assert ours.status == "finished"
    np.testing.assert_allclose(ours.y, scipys.y, 1e-8, 1e-11)


@pytest.mark.parametrize("seed", range(10))
def test_it_takes_the_steps_that_scipy_takes(seed):
    assert_same_steps(*steppers(oracle.random_parameters(np.random.default_rng(seed))))


def test_a_step_that_overflows_is_tried_again_smaller():
    with np.errstate(over="ignore", invalid="ignore"):
        assert_same_steps(*steppers(Parameters(beta0=1, phi=3), first_step=40.0))
