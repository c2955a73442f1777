import numpy as np
import pytest

from hsdash.model import sampling
from hsdash.model.parameters import UNCERTAIN, Parameters


def test_batches_join_into_one_sequence_and_seed_0_is_a_seed():
    whole = sampling.sobol_points(14, 0, 0, 100)
    np.testing.assert_array_equal(whole[64:], sampling.sobol_points(14, 0, 64, 36))
    assert not np.allclose(whole, sampling.sobol_points(14, 1, 0, 100))


def test_draws_fill_their_interval_even_past_a_sliders_end():
    p, spreads = Parameters(a=5), dict.fromkeys(UNCERTAIN, 0.2) | {"phi": 0}
    draws = sampling.uniform_draws(p, spreads, sampling.sobol_points(14, 0, 0, 1024))
    column = {name: np.array([draw.values()[name] for draw in draws]) for name in p.values()}
    assert len(UNCERTAIN) == 14
    assert np.percentile(column["beta0"], [0, 50, 100]) == pytest.approx([0.24, 0.3, 0.36], abs=1e-3)
    assert np.percentile(column["a"], [0, 50, 100]) == pytest.approx([4, 5, 6], abs=1e-2)
    assert [set(column[name]) for name in ("phi", "r", "horizon")] == [{1}, {0.05}, {300}]


def test_sobol_indices_of_the_ishigami_function():
    x, y, z = np.moveaxis(np.pi * (2 * sampling.saltelli_points(3, 0, 0, 4096) - 1), -1, 0)
    outputs = np.sin(x) + 7 * np.sin(y) ** 2 + 0.1 * z**4 * np.sin(x)
    found, exact = (
        sampling.sobol_indices(outputs, 0),
        np.array([[0.3139, 0.4424, 0], [0.5576, 0.4424, 0.2437]]),
    )
    np.testing.assert_allclose(found.estimate, exact, atol=0.01)
    assert ((found.low < exact) & (exact < found.high) & (found.high - found.low < 0.12)).all()
    np.testing.assert_array_equal(found.low, sampling.sobol_indices(outputs, 0).low)
