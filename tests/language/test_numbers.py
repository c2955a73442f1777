"""Numbers follow the language, and whatever is shown can be typed back in."""

import numpy as np
import pytest
from babel.numbers import format_decimal, format_percent

from hsdash.errors import InputError, Question
from hsdash.language.catalogues import CODES, load
from hsdash.language.current import speaking
from hsdash.language.phrases import say
from hsdash.language.scales import powers_in
from hsdash.model.parameters import INPUTS
from hsdash.scenario.amounts import POWERS, currency_code, read_amount, typeable
from hsdash.scenario.numbers import exact_text, read_number
from hsdash.scenario.typed import typed_amount, typed_number
from hsdash.solver.jobs import DRAWS, SEED
from hsdash.words.amounts import amount, money
from hsdash.words.numbers import number, percent, rough_percent


@pytest.fixture(params=CODES)
def code(request):
    with speaking(load(request.param)):
        yield request.param


def spaced(text):
    return " ".join(text.split())


def typed(spec, text):
    return read_number(spec, typed_number(spec, text))


def typed_sum(text, currency=None):
    return read_amount(typed_amount(text, currency), "Sum", "sum")


def test_numbers_are_as_babel_writes_them(code):
    assert number(0.13579) == format_decimal(0.136, locale=code)
    assert spaced(amount(270_000)) == spaced(format_decimal(270_000, locale=code))
    assert spaced(rough_percent(0.094)) == spaced(
        format_percent(0.094, locale=code, decimal_quantization=False)
    )


@pytest.mark.parametrize(
    ("code", "shown"),
    [("en", "€56 million"), ("de", "56 Mio. €"), ("fr", "56 M €"), ("es", "56 M €"), ("it", "56 mln €")],
    indirect=["code"],
)
def test_money_has_its_sign_where_the_language_puts_it(code, shown):
    assert spaced(money(55.6e6, "EUR")) == shown


def test_an_input_that_is_shown_can_be_typed_back(code):
    random = np.random.default_rng(0)
    for spec in INPUTS.values():
        for decimals in range(3, 7):
            value = max(round(random.uniform(spec.low, spec.high), decimals), spec.low)
            assert typed(spec, exact_text(value)) == value
    assert typed(INPUTS["alpha"], exact_text(1.234)) == 1.234
    assert typed(INPUTS["I0"], percent(0.01234, 4)) == pytest.approx(0.01234)
    assert typed(DRAWS, say("{count:,}", count=1024)) == 1024
    assert typed(INPUTS["horizon"], say("{count:,}", count=1000)) == 1000
    assert typed(SEED, say("{count:,}", count=1_234_567)) == 1_234_567
    assert typed(INPUTS["b"], "0.37") == typed(INPUTS["b"], "0,37") == 0.37


@pytest.mark.parametrize(
    ("code", "text"), [("en", "1,250"), ("de", "1.250"), ("it", "1.250")], indirect=["code"]
)
def test_thousands_that_could_be_decimals_are_refused(code, text):
    with pytest.raises(InputError, match=r"\(alpha\).*1250") as raised:
        typed(INPUTS["alpha"], text)
    assert raised.value.field == "alpha"


@pytest.mark.parametrize("currency", [None, "EUR", "USD", "GBP", "CHF", "CAD", "AUD", "JPY", "XOF", "TWD"])
def test_an_amount_that_is_shown_can_be_typed_back(code, currency):
    for value in (0.25, 12.0, 1200.0, 56_000.0, 1e6, 1.23e6, 56e6, 1e9, 7.5e9, 120e9, 1e12, 2.5e12):
        for text in (money(value, currency), money(value, currency, "short"), typeable(value)):
            try:
                found = typed_sum(text, currency)
            except Question as question:
                assert code == "en" and value in [
                    typed_sum(each, currency).value for each in question.choices
                ]
                continue
            assert found.value == value, text
            assert found.currency is None or currency_code(found.currency, currency) == currency, text


@pytest.mark.parametrize(
    ("code", "text", "value"),
    [
        ("de", "1.200", 1200), ("de", "1,200", 1.2), ("de", "1,234 Mio.", 1.234e6),
        ("de", "2 Billionen", 2e12), ("en", "2tn", 2e12),
        ("de", "1.200,50 €", 1200.5), ("de", "50m", 50e6), ("de", "2.5", 2.5), ("de", "50,000,000", 50e6),
        ("fr", "1\u202f200,5", 1200.5), ("fr", "1 billion", 1e12), ("en", "1 billion", 1e9),
        ("fr", "2bn", 2e9), ("es", "2bn", 2e9), ("es", "2B", 2e9), ("de", "2bn", 2e9), ("it", "2 bn", 2e9),
        ("es", "2 mil millones", 2e9), ("es", "50 mil", 5e4), ("it", "1,5 miliardi", 1.5e9),
    ],
    indirect=["code"],
)  # fmt: skip
def test_an_amount_is_read_as_the_pages_language_means_it(code, text, value):
    assert typed_sum(text).value == value


@pytest.mark.parametrize("code", ["en", "fr"], indirect=True)
def test_a_point_that_the_language_does_not_settle_is_asked_about(code):
    with pytest.raises(Question) as raised:
        typed_sum("1.200")
    assert [typed_sum(each).value for each in raised.value.choices] == [1.2, 1200]


def test_no_abbreviation_means_another_size_than_in_english(code):
    short = {word: power for word, power in powers_in(load(code)).items() if len(word) <= 3}
    assert short and all(POWERS.get(word, power) == power for word, power in short.items())


@pytest.mark.parametrize("currency", ["ARS", "CLP", "COP", "SGD", "MXN", "CAD", "UYU", "TWD"])
def test_a_dollar_sign_is_the_cases_own_currency_if_that_is_written_so(code, currency):
    amount = typed_sum("$100", currency)
    assert (amount.value, currency_code(amount.currency, currency)) == (100, currency)
    assert currency_code("$", "EUR") == "USD" and currency_code("£", "GIP") == "GIP"
