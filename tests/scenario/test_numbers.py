import random

import pytest

from hsdash import InputError
from hsdash.model.parameters import INPUTS
from hsdash.scenario.numbers import number_text, read_number


@pytest.mark.parametrize(
    "text", ["0.5", "0,5", ".5", ",5", "5e-1", "5E−1", " 0.5 ", "0, 5", "\u00a00,500", "+.5", "50%"]
)
def test_ways_to_type_a_half(text):
    assert read_number(INPUTS["beta0"], text) == 0.5


@pytest.mark.parametrize("text", ["۰.۵", "۰٫۵", "٠،٥", "\u061c٥٠٪", "०.५", "০.৫", "๐.๕", "０．５", "𝟎.𝟓"])
def test_a_half_in_any_script(text):
    assert read_number(INPUTS["beta0"], text) == 0.5


def test_other_scripts_thousands_are_no_decimals():
    assert read_number(INPUTS["horizon"], "١٬٠٠٠") == 1000
    with pytest.raises(InputError, match="ambiguous"):
        read_number(INPUTS["a"], "۱,۲۵۰")


@pytest.mark.parametrize("text", ["0.0525", "0.00001", "0.30000000000000004", "1", "1e-300"])
def test_a_value_is_shown_as_typed(text):
    assert number_text(read_number(INPUTS["a"], text)) == text


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        ("", "it is empty"),
        (None, "it is empty"),
        ("1,250", "“1,250” is ambiguous, as it could mean 1.250 or 1250"),
        ("1 5", "“1 5” is ambiguous, as it has a space between digits"),
        ("1.2.3", "“1.2.3” is not a number"),
        ("nan", "“nan” is not a number"),
        (float("nan"), "“nan” is not a number"),
        ("1_0", "“1_0” is not a number"),
        ("2²", "“2²” is not a number"),
        (True, "“True” is not a number"),
        ("5.0001", "“5.0001” is out of range"),
        ("-1", "“-1” is out of range"),
        ("1e999", "“1e999” is out of range"),
        pytest.param(10**5000, "“a huge number” is out of range", id="huge"),
        ("1e-999", "“1e-999” is too close to 0 to hold"),
    ],
)
def test_a_bad_value_names_the_field_the_cause_and_the_range(raw, cause):
    with pytest.raises(InputError) as caught:
        read_number(INPUTS["a"], raw)
    assert str(caught.value) == f"Engagement revenue (a): {cause}. Enter a number from 0 to 5."


def test_random_text_is_read_in_range_or_refused_in_one_line():
    rng, accepted = random.Random(1), 0
    for _ in range(20_000):
        text = "".join(rng.choices("0011259.,,eE+-− %\n\x00٣x", k=rng.randint(0, 7)))
        try:
            value = read_number(INPUTS["c_H"], text)
        except InputError as problem:
            assert str(problem).isprintable()
        else:
            accepted += 1
            assert 0 <= value <= 25
            assert read_number(INPUTS["c_H"], number_text(value)) == value
    assert accepted > 500
