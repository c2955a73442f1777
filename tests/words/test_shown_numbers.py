import numpy as np
import pytest

from hsdash.words.numbers import (
    before_and_after,
    percent,
    rough_percent,
    rounded_to_add_up,
    signed_percent,
    size_of,
)


def test_rounding_never_claims_all_or_nothing():
    assert [signed_percent(x) for x in (-1, -0.99999, -0.001, 0)] == ["−100%", "−99.9%", "≈0%", "0%"]
    assert [percent(x) for x in (0, 1e-16, 0.9999, 1)] == ["0%", "under 0.001%", "over 99%", "100%"]
    assert [size_of(x) for x in (-1, -0.9999, -0.21, 1.5)] == ["100%", "over 99%", "21%", "150%"]
    assert [rough_percent(x) for x in (0, 1e-9, 0.0935, 0.9999, 1.804)] == [
        "0%",
        "≈0%",
        "9.4%",
        "over 99%",
        "180%",
    ]


def test_two_shares_get_the_digits_that_tell_them_apart():
    assert before_and_after(0.0935, 0.00381) == ("9.4%", "0.38%")
    assert before_and_after(0.124, 0.116) == ("12.4%", "11.6%")


@pytest.mark.parametrize("seed", range(20))
def test_rounded_parts_add_up_and_each_stays_within_one_digit(seed):
    parts = [*np.random.default_rng(seed).normal(size=3), 0.0]
    shown = rounded_to_add_up(parts, 3)
    assert sum(shown) == pytest.approx(round(sum(parts), 3), abs=1e-12)
    assert shown == pytest.approx(parts, abs=1e-3) and shown[-1] == 0
