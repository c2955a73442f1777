"""The waves come from a plain integration that shares no code with the fit."""

import numpy as np
import pytest
from scipy.integrate import odeint

import hsdash
from hsdash.api.draws import read_spreads
from hsdash.api.fit import fit_result
from hsdash.model.fitting.trust import runs_test
from hsdash.model.sampling import sobol_points
from hsdash.scenario.scenario import Scenario
from hsdash.series.examples import EXAMPLES
from hsdash.series.selection import Selection
from hsdash.series.series import Picks, Series
from hsdash.solver.data_limits import NO_LIMITS, drawn_inputs
from hsdash.solver.fit import fit_series
from hsdash.solver.games import conserving_game
from hsdash.solver.jobs import UncertaintyJob
from hsdash.words.fit import fit_caveats, fit_headline
from tests.series.forms import WAVE

# Boys in bed each day, of 763: BMJ 1978;1:578, as the outbreaks package (MIT) has them.
IN_BED = np.array([3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4.0])
AS_SIR = {"sigma0": 0, "gamma_1": 0, "theta": 0, "V0": 0, "R0_share": 0, "H0": 0, "delta": 0.002}


def wave(R0, gamma_r, days, first=0.001, background=0.0):
    def rates(y, _):
        V, I, R, H = y
        S, force = 1 - y.sum(), R0 * gamma_r * I + background
        return [
            0.05 * S - force * V - 0.01 * V,
            force * (S + V) - gamma_r * I,
            gamma_r * I + 0.2 * V * I - 0.01 * R,
            0.02 * I - 0.1 * H,
        ]

    rest = (1 - first) / 0.95
    return odeint(rates, [0.3 * rest, first, 0.03 * rest, 0.02 * rest], days, rtol=1e-9, atol=1e-12)[:, 1]


def fitted(values, days=None, is_index=False, **inputs):
    days = np.arange(len(values), dtype=float) if days is None else days
    return fit_series(Series("n", days, np.asarray(values), is_index, False), Scenario().changed(inputs))


def example(name):
    return fit_series(Selection(EXAMPLES[name].content(), Picks()).series, Scenario())


def covers(found, truth):
    return found.low is not None and found.high is not None and found.low <= truth <= found.high


@pytest.mark.parametrize("is_index", [False, True])
def test_an_exact_wave_gives_back_its_rates(is_index):
    fit = fitted(
        wave(1.8, 0.2, np.arange(120.0), background=2e-4) * (700 if is_index else 1), is_index=is_index
    )
    assert fit.quality == "good" and fit.is_determined
    assert (fit.R0.estimate, fit.gamma_r.estimate) == pytest.approx((1.8, 0.2), rel=0.01)
    assert fit.assessment.background == pytest.approx(2e-4, rel=0.05)


@pytest.mark.parametrize(("gamma_r", "ending"), [(1.0, "about a day."), (0.5, "about 2 days.")])
def test_the_headline_says_how_long_a_spreader_lasts(gamma_r, ending):
    assert fit_headline(fitted(wave(1.8, gamma_r, np.arange(40.0)))).endswith(ending)


def test_a_spreader_lasts_as_long_as_the_model_has_it_with_a_rival():
    """Half are on a rival that stops them at a fifth of the speed, so 0.1 a day becomes 0.06."""
    fit = fitted(wave(2.5, 0.06, np.arange(200.0)), rival_share=0.5, rival_moderation=0.2)
    assert fit.gamma_r.estimate == pytest.approx(0.1, rel=0.01)
    assert fit_headline(fit).endswith("about 17 days.")


def test_a_wave_too_fast_for_the_search_is_said_to_be():
    fit = fitted(np.array(WAVE) / 2500, np.arange(12) / 24)
    assert not fit.is_determined and "Check the unit of time" in " ".join(fit_caveats(fit))
    assert "Check the unit" not in " ".join(fit_caveats(fitted(np.array(WAVE) / 2500, np.arange(12) * 7.0)))


def test_the_intervals_cover_the_truth_on_100_noisy_waves():
    hits = np.zeros(2, int)
    for seed in range(100):
        rng = np.random.default_rng(seed)
        R0, gamma_r = rng.uniform(1.5, 2.6), rng.uniform(0.08, 0.3)
        days = np.linspace(0, rng.uniform(12, 20) / (gamma_r * (R0 - 1)), rng.integers(30, 100))
        shares = wave(R0, gamma_r, days, 10 ** rng.uniform(-3.3, -2.3))
        noisy = shares * rng.lognormal(0, 0.1, len(days)) if seed % 2 else rng.binomial(5000, shares) / 5000
        fit = fitted(noisy, days)
        assert fit.is_determined or fit.quality == "poor"
        hits += covers(fit.R0, R0), covers(fit.gamma_r, gamma_r)
    assert hits.min() >= 88, hits


def test_the_school_outbreak_is_determined_with_its_total_and_far_less_so_without():
    fit, loose = fitted(IN_BED / 763, **AS_SIR), fitted(IN_BED, is_index=True, **AS_SIR)
    assert fit.is_determined and covers(fit.R0, 3.65) and covers(fit.gamma_r, 0.45)
    assert (fit.R0.estimate, fit.gamma_r.estimate) == pytest.approx((3.9, 0.49), rel=0.03)
    assert loose.R0.verdict == "not_determined" and loose.as_scenario is None
    assert loose.R0.high / loose.R0.low > 2 * fit.R0.high / fit.R0.low


def test_the_real_examples_give_an_upper_bound_only():
    for name in ("jump", "decline"):
        fit = example(name)
        assert (fit.quality, fit.R0.verdict, fit.R0.low, fit.as_scenario) == (
            "good",
            "upper_bound",
            None,
            None,
        )
        assert 0.7 < fit.R0.high < 2


@pytest.mark.parametrize("is_index", [False, True])
@pytest.mark.parametrize(("level", "noise"), [(0, 0), (0.02, 0), (0.004, 0.02), (0.0266, 0.2)])
def test_a_flat_series_determines_nothing(level, noise, is_index):
    fit = fitted(level * np.random.default_rng(0).lognormal(0, noise, 60), is_index=is_index)
    assert fit.R0.verdict == fit.gamma_r.verdict == "not_determined"


@pytest.mark.parametrize("shape", ["two humps", "a spike", "a staircase"])
def test_what_the_model_cannot_follow_is_a_poor_fit_with_no_interval(shape):
    days = np.arange(120.0)
    level = {
        "two humps": 1 + 8 * np.exp(-(((days - 30) / 6) ** 2)) + 5 * np.exp(-(((days - 85) / 9) ** 2)),
        "a spike": 1 + 20.0 * (days == 70),
        "a staircase": 1 + days // 30 * 2.0,
    }[shape]
    out = fit_result(
        fitted(level * np.random.default_rng(1).lognormal(0, 0.02, 120), is_index=True)
    ).to_dict()
    assert (out["quality"], out["inputs"]) == ("poor", None)
    for rate in ("R0", "gamma_r"):
        assert (out[rate]["low"], out[rate]["high"], out[rate]["verdict"]) == (None, None, "not_determined")


def test_growth_alone_gives_no_upper_end():
    days = np.arange(0, 3000.0, 50)
    assert (
        fitted(np.exp(days / 1500) * np.random.default_rng(0).lognormal(0, 0.03, 60), days, True).R0.high
        is None
    )


def test_noise_that_lingers_widens_the_interval():
    rng, days = np.random.default_rng(0), np.arange(150.0)
    noise = np.convolve(rng.normal(0, 0.03, 152), np.ones(3), "valid")
    lingering, shuffled = (
        fitted(wave(2, 0.15, days) * np.exp(each)).R0 for each in (noise, rng.permutation(noise))
    )
    assert lingering.high - lingering.low > 1.5 * (shuffled.high - shuffled.low)


def test_the_runs_test_agrees_with_shuffling():
    rng, signs = np.random.default_rng(0), np.repeat([1.0, -1.0] * 8, [3, 2, 2, 3] * 4)
    runs = [np.count_nonzero(np.diff(rng.permutation(signs))) for _ in range(20_000)]
    assert runs_test(signs) == pytest.approx(np.mean(np.array(runs) <= 15), abs=0.01)


@pytest.mark.parametrize("inputs", [{}, {"protection": 0.1, "rival_share": 0.1, "a": 2}])
def test_a_fit_becomes_a_scenario_whose_untaxed_platform_has_its_R0(inputs):
    fit = fitted(np.random.default_rng(0).binomial(5000, wave(2, 0.15, np.arange(120.0))) / 5000, **inputs)
    used = fit.as_scenario
    assert pytest.approx(fit.R0.estimate, rel=1e-3) == conserving_game(used.parameters).untaxed.R0
    assert (used.model, used.parameters.background) == ("conserving", 0)
    assert used.parameters.gamma_r == pytest.approx(fit.gamma_r.estimate, rel=1e-3)


@pytest.mark.parametrize(("R0", "gamma_r", "days"), [(2, 0.15, 120), (1.09, 0.25, 250)])
def test_the_draws_keep_a_fits_intervals_and_their_correlation(R0, gamma_r, days):
    times = np.linspace(0, days, 40)
    fit = fitted(wave(R0, gamma_r, times) * np.random.default_rng(0).lognormal(0, 0.05, 40), times)
    used = fit.as_scenario
    job = UncertaintyJob.of(used, read_spreads(used, 0.2, {}, ""), 128, 0)
    drawn = [
        p
        for p in drawn_inputs(
            job.p, job.spreads_by_input, job.limits, sobol_points(len(job.spreads), 0, 0, 128)
        )
        if p
    ]
    R0s, speeds = [conserving_game(p).untaxed.R0 for p in drawn], [p.gamma_r for p in drawn]
    assert len(drawn) > 32 and np.ptp([p.b for p in drawn]) > 0.2 * used.parameters.b
    for values, found in ((R0s, fit.R0), (speeds, fit.gamma_r)):
        width = found.high - found.low
        assert (min(values), max(values)) == pytest.approx((found.low, found.high), abs=0.15 * width)
    assert np.corrcoef(R0s, speeds)[0, 1] == pytest.approx(fit.assessment.correlation, abs=0.15)


def test_a_released_link_with_a_fit_keeps_its_R0_too():
    sources = "beta0 fitted 0.19078 0.021, gamma_r fitted 0.09963 0.02"
    found = hsdash.uncertainty("conserving", beta0=0.19078, gamma_r=0.09963, from_data=sources, draws=64)
    loose = hsdash.uncertainty("conserving", beta0=0.19078, gamma_r=0.09963, draws=64)
    assert found.untaxed_I.p95 - found.untaxed_I.p05 < 0.6 * (loose.untaxed_I.p95 - loose.untaxed_I.p05)


def test_a_spread_of_the_users_own_for_contagion_is_obeyed():
    used = example("wave").as_scenario
    assert UncertaintyJob.of(used, read_spreads(used, 0.2, {"beta0": 0.3}, ""), 8, 0).limits == NO_LIMITS


def test_a_poor_fit_offers_the_window_around_its_largest_jump():
    days = np.arange(200.0)
    level = 0.001 * (1 + 30 * np.exp(-(days - 120) / 2 * (days >= 120)) * (days >= 120))
    values = np.random.default_rng(0).poisson(2e4 * level) / 2e4
    whole = fitted(values)
    first, last = map(int, whole.window)
    assert whole.quality == "poor" and first == 120 < last - 7
    assert fitted(values[first : last + 1]).quality == "good" and example("wave").window is None


def test_the_same_seed_gives_the_same_fit():
    assert fit_result(example("jump")).to_dict() == fit_result(example("jump")).to_dict()
