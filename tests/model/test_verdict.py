"""What a fit may claim. The mathematics is held against dense matrices, brute force and closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.linalg import toeplitz

from benchmarks.simulated import NOISES, SHAPES, Simulated, in_proportion, lingering, wave, without_contagion
from hsdash.model.fitting.curve import HIGHEST, RATES, Guess, Problem, held_rates
from hsdash.model.fitting.cycles import best_period
from hsdash.model.fitting.ends import crossing, interval_end
from hsdash.model.fitting.jump import largest_jump
from hsdash.model.fitting.noise import Noise, restricted_fit, variance_of_sum
from hsdash.model.fitting.score import RHOS, Scale, Scorer, moving_average_deviance
from hsdash.model.fitting.search import Trial, local_minimum
from hsdash.model.fitting.steps import STEPS, next_trials
from hsdash.model.fitting.stories import change_point
from hsdash.model.fitting.trust import Assessment, Estimate
from hsdash.model.parameters import Parameters

# fmt: off
CLEAN = np.array([3, 9, 27, 72, 160, 255, 270, 215, 160, 115, 85, 68]) / 2500
SLOW = np.array([
    1013, 1052, 1222, 1252, 1272, 1506, 1789, 1864, 1702, 1729, 1974, 2252, 1891, 2474, 2356, 2607, 2779,
    2962, 3303, 3631, 3317, 3939, 3272, 3671, 3915, 3629, 3342, 3275, 3412, 3620, 3165, 3383, 3347, 3529,
    3352, 3333, 2951, 3045, 3265, 3430,
]) / 1e6
STEP = np.array([
    67, 87, 90, 80, 62, 78, 102, 100, 97, 73, 74, 98, 54, 55, 62, 78, 73, 95, 99, 95, 67, 104, 65, 77, 92,
    107, 82, 71, 73, 90, 61, 59, 72, 95, 67, 99, 65, 80, 90, 104, 53, 95, 125, 100, 81, 78, 106, 107, 110,
    119, 69, 63, 94, 103, 56, 79, 86, 82, 72, 61, 79, 51, 129, 81, 93, 80, 124, 117, 83, 37, 95, 94, 58, 52,
    74, 55, 42, 76, 52, 71, 54, 52, 61, 46, 51, 62, 59, 72, 56, 108, 48, 74, 54, 43, 59, 72,
]) / 1000
JUMP = np.array([
    129, 47, 21, 14, 11, 11, 10, 25, 9, 8, 11, 4, 4, 6, 6, 5, 7, 10, 12, 11, 7, 11, 9, 6, 14, 6, 4, 5, 8, 7,
]) / 72_000
# fmt: on
RATES_HELD = held_rates(Parameters())


def problem_of(values, gap=1.0, is_index=False):
    return Problem(RATES_HELD, np.arange(len(values)) * gap, np.asarray(values, float), is_index)


def judged(values, gap=1.0, is_index=False):
    problem, trials = problem_of(values, gap, is_index), []
    for step in range(STEPS):
        trials += next_trials(problem, 0, step, trials)
    return Assessment(problem, trials)


def judged_series(series):
    return judged(series.values, series.days[1], series.is_index)


def verdicts(found):
    return [found.estimate(rate).verdict for rate in RATES]


def claims_nothing(found):
    return all(found.estimate(rate).low is found.estimate(rate).high is None for rate in RATES)


def ar1(rho, count):
    return toeplitz(rho ** np.arange(count))


def test_a_clean_wave_is_determined():
    found = judged(CLEAN, 7)
    assert verdicts(found) == ["determined"] * 2
    assert [found.estimate(rate).estimate for rate in RATES] == pytest.approx([2.08, 0.139], rel=0.003)
    assert (found.plainer, found.is_flat, found.is_short, found.is_widened) == (None, False, False, False)


def test_a_slow_wave_is_determined():
    found = judged(SLOW, 250 / 39)
    R0 = found.estimate("R0")
    assert verdicts(found) == ["determined"] * 2
    assert 1.03 < R0.low < 1.08 < R0.estimate < R0.high < 1.11


def test_a_level_that_drops_once_is_a_step():
    found = judged(STEP, 1 / 24)
    assert (found.flaw, found.plainer, found.is_flat) == (None, "step", False)
    assert claims_nothing(found)


@pytest.mark.parametrize(
    ("story", "gap", "level"),
    [
        ("line", 1, np.linspace(1, 3, 56)),
        ("cycle", 1, np.tile([3, 3, 3, 3, 3, 2, 2], 8)),
        ("cycle", 1 / 24, np.tile(np.repeat([2, 5, 3], [9, 8, 7]), 3)),
        ("cycle", 7, 2 + np.sin(np.arange(56) / 2.9)),
        # Its moves sum to 0, since a walk that drifts far is as well told by a line.
        ("walk", 1, np.exp(0.15 * np.cumsum(stats.zscore(np.random.default_rng(1).normal(size=150))))),
    ],
)
def test_each_story_is_told_by_its_name(story, gap, level):
    found = judged(level * np.random.default_rng(0).lognormal(0, 0.03, len(level)), gap, True)
    assert found.plainer == story and claims_nothing(found)


@pytest.mark.parametrize("shape", SHAPES)
def test_series_with_no_contagion_are_not_determined(shape):
    found = [judged_series(without_contagion(seed, SHAPES[shape])) for seed in range(500, 512)]
    assert not any("determined" in verdicts(each) for each in found)


def test_a_large_wave_of_few_points_is_short_and_not_flat():
    found = judged([20, 90, 500, 1300, 1900, 700, 450, 100], 7, True)
    assert (found.is_short, found.is_flat, found.plainer) == (True, False, None)
    assert claims_nothing(found)


@pytest.mark.parametrize(("count", "noise"), [(8, 0), (8, 0.05), (60, 0.2)])
def test_a_level_is_flat_and_not_short(count, noise):
    found = judged(40 * np.random.default_rng(0).lognormal(0, noise, count), 7, True)
    assert (found.is_short, found.is_flat, found.plainer) == (False, True, None)


def test_doubling_shows_only_that_R0_is_above_1():
    found = judged(5 * 2.0 ** np.arange(10), is_index=True)
    assert found.estimate("R0") == Estimate(None, 1.0, None, "lower_bound")
    assert found.estimate("gamma_r") == Estimate(None, None, None, "not_determined")


def test_the_top_of_R0_after_a_jump_does_not_come_from_the_top_of_gamma_r():
    found = judged(JUMP)
    R0 = found.estimate("R0")
    assert (R0.verdict, R0.estimate, found.plainer) == ("upper_bound", None, None)
    # 5 in 95 start out recovered or hateful, and so are not open to contagion.
    assert R0.high == pytest.approx(0.95 / 0.9, rel=0.005)
    # Spreaders who stop faster than the search allows fit as well at an R₀ that the search would rule out.
    faster = Guess(math.log(0.99), math.log(15), math.log(0.00175), 0.007)
    assert faster.log_gamma_r > HIGHEST.log_gamma_r
    assert np.sum(found.problem.residuals(faster) ** 2) < found.best.rss + found.variance


@pytest.mark.parametrize(
    ("rate", "side", "stopped"),
    [
        ("gamma_r", -1, {"R0": 30}),
        ("gamma_r", 1, {"seed": 1e-10}),
        ("R0", 1, {"gamma_r": 0.002}),
        ("R0", -1, {"seed": 1}),
        ("R0", -1, {"seed": 0.5, "outside": 0.9}),
    ],
)
def test_an_end_that_a_limit_sets_is_no_end(rate, side, stopped):
    best = {"R0": 2, "gamma_r": 0.1, "seed": 1e-3, "outside": 0.0}

    def end(changes):
        held = Guess.of(**best | changes | {rate: best[rate] * 4**side})
        trials = [Trial(Guess.of(**best), 1.0), Trial(held, 5.0, rate)]
        return interval_end(problem_of(CLEAN), crossing(trials, rate, side, 1.0), rate, side)

    assert end({}) == pytest.approx(best[rate] * 2**side)
    assert end(stopped) is None


def test_a_series_at_rest_sets_no_top_to_R0():
    for seed in range(10):
        assert claims_nothing(judged(lingering(0.7, np.random.default_rng(seed), np.full(40, 0.02))))


@pytest.mark.parametrize(
    ("noise", "waves"), [("AR(1) of 0.7 on 30 points", 40), ("AR(1) of 0.8 on 80 points", 20)]
)
def test_intervals_are_widened_to_cover_the_truth_under_noise_that_lingers(noise, waves):
    hits, widened = [], 0
    for seed in range(waves):
        series, p = wave(seed, *NOISES[noise])
        found = judged_series(series)
        if verdicts(found) == ["determined"] * 2:
            ends = [found.estimate(rate) for rate in RATES]
            truths = p.organic_R0, p.gamma_r
            hits.append([each.low <= truth <= each.high for each, truth in zip(ends, truths, strict=True)])
            widened += found.is_widened
    assert len(hits) >= 0.6 * waves and widened >= 0.6 * len(hits)
    assert np.mean(hits, axis=0).min() >= 0.88


def near_the_truth(series, p):
    """One search, from the true rates, which is all that a band or a correlation needs."""
    problem = problem_of(series.values, series.days[1])
    return Assessment(problem, [local_minimum(problem, Guess.of(p.organic_R0, p.gamma_r, p.I0, 0.0))])


@pytest.mark.parametrize("noise", ["10% noise", "a sample of 5,000"])
def test_the_band_holds_in_both_halves_of_a_wave(noise):
    lower, upper = [], []
    for seed in range(40):
        found = near_the_truth(*wave(seed, *NOISES[noise]))
        low, high = found.prediction_band(found.expected)
        is_inside = (low <= found.problem.values) & (found.problem.values <= high)
        is_upper = found.expected > found.expected.max() / 2
        lower.extend(is_inside[~is_upper])
        upper.extend(is_inside[is_upper])
    assert [np.mean(lower), np.mean(upper)] == pytest.approx([0.955, 0.955], abs=0.025)


def test_the_correlation_is_that_of_repeated_fits():
    # With hate from outside, so that no fit is held at an edge of the search, where nothing is linear.
    p, days = Parameters(beta0=0.4, gamma_r=0.2, I0=0.01), np.arange(60.0)
    problem, rng = problem_of(days), np.random.default_rng(0)
    shares = problem.prevalence(Guess.of(p.organic_R0, p.gamma_r, 0.02, 0.5), days)
    found = [near_the_truth(Simulated(days, in_proportion(rng, shares), False), p) for _ in range(80)]
    seen = np.corrcoef(np.array([each.best.guess[:2] for each in found]).T)[0, 1]
    assert np.median([each.correlation for each in found]) == pytest.approx(seen, abs=0.1)


def test_the_verdict_does_not_depend_on_the_unit_of_an_index():
    one = judged(CLEAN, 7, True)
    other = Assessment(replace(one.problem, values=one.problem.values * 1e9), one.trials)
    assert other.estimate("R0").high == pytest.approx(one.estimate("R0").high, rel=1e-4)


def test_the_restricted_likelihood_agrees_with_dense_matrices():
    rng, rhos = np.random.default_rng(0), np.array([0, 0.4, 0.95])
    r, X, deviations = rng.normal(size=20), rng.normal(size=(20, 3)), rng.uniform(0.2, 2, 20)
    for rho, likelihood, variance in zip(rhos, *restricted_fit(r, X, deviations, rhos), strict=True):
        V = np.outer(deviations, deviations) * ar1(rho, 20)
        information = X.T @ np.linalg.solve(V, X)
        left = r - X @ np.linalg.solve(information, X.T @ np.linalg.solve(V, r))
        assert variance == pytest.approx(left @ np.linalg.solve(V, left) / 17)
        assert -2 * likelihood == pytest.approx(
            np.log(np.linalg.det(V) * np.linalg.det(information) * variance**17)
        )


def test_the_variance_of_a_sum_agrees_with_a_dense_matrix():
    weights = np.random.default_rng(0).normal(size=30)
    assert variance_of_sum(weights, 0.7) == pytest.approx(weights @ ar1(0.7, 30) @ weights)


def test_independent_noise_gives_students_interval_for_a_mean():
    values = np.random.default_rng(0).normal(size=12)
    noise = Noise(values - values.mean(), np.ones((12, 1)), np.ones(12))
    expected = stats.t.ppf(0.975, 11) * stats.sem(values)
    assert noise.reach_if_independent(np.full(12, 1 / 12)) == pytest.approx(expected)


def gaussian_deviance(errors, V):
    """−2·ln L at the likeliest variance, less the constant that the scores leave off."""
    count = len(errors)
    variance = errors @ np.linalg.solve(V, errors) / count
    return -2 * stats.multivariate_normal(cov=variance * V).logpdf(errors) - count * (
        1 + math.log(2 * math.pi)
    )


def test_a_score_is_the_best_BIC_of_any_scale_and_rho():
    curve = np.linspace(0.1, 0.8, 40)
    values = lingering(0.7, np.random.default_rng(0), curve)
    values, curve = values / values.max(), curve / values.max()
    scores = [
        gaussian_deviance(stats.boxcox(values, power) - stats.boxcox(curve, power), ar1(rho, 40))
        - 2 * (power - 1) * np.log(values).sum()
        + (2 + (rho > 0)) * math.log(40)
        for power in (0, 0.5, 1)
        for rho in RHOS
    ]
    assert Scorer(problem_of(values)).of(curve, 2) == pytest.approx(min(scores))


def test_a_noisy_walks_deviance_agrees_with_a_dense_matrix():
    values, theta = np.random.default_rng(0).uniform(0.2, 1, 15), 0.6
    moves, V = np.diff(values), toeplitz([1 + theta**2, -theta, *[0] * 12])
    expected = 15 * math.log(moves @ np.linalg.solve(V, moves) / 15) + math.log(np.linalg.det(V))
    assert moving_average_deviance(Scale(1.0, 0.0, values), moves, theta) == pytest.approx(expected)


def test_the_change_point_agrees_with_brute_force():
    for values in np.random.default_rng(0).normal(size=(20, 25)):
        squares = [k * values[:k].var() + (25 - k) * values[k:].var() for k in range(1, 25)]
        assert change_point(values) == 1 + np.argmin(squares)


@pytest.mark.parametrize("period", [2.7, 13, 70, 250])
def test_a_sinusoid_gives_back_its_period(period):
    days = np.arange(100.0)
    assert best_period(days, np.sin(2 * np.pi * days / period + 1)) == pytest.approx(period, rel=0.005)


def jump_in(level, seed=0):
    return largest_jump(np.arange(len(level), dtype=float), np.random.default_rng(seed).poisson(level) * 1.0)


def sudden(day, height):
    days = np.arange(400.0)
    return np.where(days >= day, height * 0.6 ** np.abs(days - day), 0)


def test_a_sudden_jump_is_offered_from_its_peak_and_then_gives_a_bound():
    values = np.random.default_rng(0).poisson(20 + sudden(90, 100) + sudden(250, 300)) / 1e5
    window = largest_jump(np.arange(400.0), values)
    assert window.start == 250 and 265 < window.stop < 300
    assert judged(values).flaw and judged(values[window]).estimate("R0").verdict == "upper_bound"


def test_a_window_stops_before_the_next_event():
    assert jump_in(20 + sudden(250, 300) + sudden(266, 150)) == slice(250, 266)


def test_of_two_like_jumps_the_one_with_room_to_fade_is_offered():
    assert jump_in(20 + sudden(100, 900) + sudden(396, 1000)).start == 100


def test_a_gradual_rise_is_offered_from_its_foot():
    window = jump_in(20 + 300 * np.exp(-(((np.arange(400) - 200) / 8) ** 2)))
    assert 183 <= window.start <= 190 and 215 < window.stop < 250


def test_a_jump_at_the_end_still_gets_enough_points():
    assert jump_in(20 + sudden(398, 300)) == slice(392, 400)


@pytest.mark.parametrize(
    "level",
    [np.zeros(50), np.full(200, 0.3), np.full(200, 30.0), np.linspace(50, 150, 200), sudden(0, 99)[:8]],
)
def test_no_window_is_offered_where_no_jump_stands_out_of_a_longer_series(level):
    assert jump_in(level) is None
