"""Every step, with each prediction and across its control, against the brute-force solvers and its chart."""

import re
from decimal import Decimal
from functools import cache
from itertools import combinations
from typing import NamedTuple
from urllib.parse import urlencode

import numpy as np
import pytest

from hsdash.model.parameters import READINGS, Parameters
from hsdash.web.pages.lessons import budget, views
from hsdash.web.pages.lessons.course import LESSONS
from hsdash.web.pages.lessons.step import SLIDERS
from tests import oracle, package_oracle
from tests.web.test_pages import assert_sound, widgets

STEPS = {
    f"{number}.{position}": step
    for number, lesson in enumerate(LESSONS, 1)
    for position, step in enumerate(lesson.steps, 1)
}
WITH_SLIDERS = [place for place, step in STEPS.items() if step.control in SLIDERS]
PRICES = budget.MENU.scenario.package.costs
NUMBER = re.compile(r"(?<![\w.])([−+]?)€?(\d+(?:\.\d+)?)(%|m\b| million|bn\b)?")
SCALES = {"": 1, "%": 0.01, "m": 1e6, " million": 1e6, "bn": 1e9}


def text_of(node):
    if isinstance(node, dict):
        return text_of(node["props"].get("children"))
    return "".join(map(text_of, node)) if isinstance(node, list) else node or ""


class Printed(NamedTuple):
    """A number as the page has it, and half of its last digit."""

    value: float
    rounding: float

    def shows(self, true):
        return abs(self.value - true) <= self.rounding + 0.002 * abs(true)


def numbers_in(text):
    return [
        Printed(
            float(digits) * SCALES[unit] * (-1 if sign == "−" else 1),
            0.5 * 10.0 ** Decimal(digits).as_tuple().exponent * SCALES[unit],
        )
        for sign, digits, unit in NUMBER.findall(" ".join(text.split()))
    ]


def assert_says(text, *true):
    """The text has these numbers, and no others."""
    printed = numbers_in(text)
    assert len(printed) == len(true), (text, true)
    assert all(each.shows(value) for each, value in zip(printed, true, strict=True)), (text, true)


class Shown:
    """A step's page."""

    def __init__(self, call, **fields):
        self.fields = {name: value for name, value in fields.items() if value is not None}
        reply = call("render", page="learn", query=urlencode(self.fields))
        assert_sound(reply)
        self.call, self.content = call, reply["content"]
        (chart,) = widgets(self.content, "Chart")
        self.figure = chart["figure"]
        self.series = {trace["name"]: trace for trace in self.figure["data"] if "meta" in trace}
        self.said = "".join(text_of(bold["children"]) for bold in widgets(self.content, "B"))
        self.verdict = "".join(
            text_of(each["children"]) for each in widgets(self.content, "Element") if each["tag"] == "p"
        )

    def follow(self, label):
        (link,) = (each for each in widgets(self.content, "Link") if each["children"] == label)
        return self.changed(**link["changes"])

    def changed(self, **changes):
        return Shown(self.call, **self.fields | changes)

    def assert_marks_long_run(self, *levels):
        lines = [trace for trace in self.figure["data"] if trace.get("line", {}).get("dash") == "dot"]
        assert sorted(trace["y"] for trace in lines) == [
            pytest.approx([level] * 2, rel=1e-3, abs=1e-9) for level in sorted(levels)
        ]
        names = [text for text in self.figure["data"][-1]["text"] if "Long run" in text]
        assert_says(" ".join(names).replace("&#37;", "%"), *sorted(levels))
        assert max(levels) < self.figure["layout"]["yaxis"]["range"][1]


def opened(call, place, **fields):
    lesson, step = place.split(".")
    return Shown(call, lesson=lesson, step=step, **fields)


def values_for(step):
    """The question's own, and others from one end of the control to the other."""
    if step.control == "model":
        return READINGS
    if step.control == "package":
        return [" ".join(names) for count in range(1, 7) for names in combinations(PRICES, count)]
    spec = SLIDERS[step.control]
    high = step.stops[0] if step.stops else spec.high
    return [step.target or 0.02, *np.linspace(spec.low, high, 9).round(4).tolist()]


@cache
def printed_table():
    return oracle.table("published", Parameters())


def played(now, tau=None):
    """No step that needs the printed equations' table moves an input of the epidemic."""
    p, reading = now.scenario.parameters, now.scenario.model
    grid = printed_table() if reading == "published" else oracle.table(reading, p)
    best = oracle.best_tax(p, grid) if tau == "best" else None
    tax = best if tau == "best" else (now.scenario.tau or 0.0) if tau is None else tau
    return oracle.play(p, grid, tax) | {"tau": tax}


def check_threshold(shown, now):
    p = now.scenario.parameters
    R0, level = p.beta0 / p.gamma_r, float(oracle.steady_state(p, np.zeros(1))[0])
    assert_says(shown.said, p.beta0, p.gamma_r, R0, 1, *([level] if R0 > 1 else []))
    assert ("persists" if R0 > 1 else "dies out") in shown.said and "in the long run" in shown.said
    shown.assert_marks_long_run(level)
    path = shown.series["Now"]
    assert path["y"] == pytest.approx(oracle.extended_path(p, 0, path["x"])[2], abs=1e-4)


def check_platform(shown, now):
    true = played(now)
    assert_says(shown.said, true["gamma"], true["gamma"], true["profit"], 300, true["I"])
    peak = shown.series["Choice under no tax" if now.scenario.tau is None else "Choice under your tax"]
    assert [*peak["x"], *peak["y"]] == pytest.approx([true["gamma"], true["profit"]], abs=1e-3)


def check_costs(shown, now):
    p, true, untaxed = now.scenario.parameters, played(now), played(now, 0.0)["J"]
    harm = (p.c_I * true["I"] + p.c_H * true["H"]) / p.r
    waste, revenue = p.alpha * true["tau"] ** 2 / 2 / p.r, true["tau"] * true["gamma"] / p.r
    # The parts are rounded so that they add up, which can move one by a whole digit.
    said = [each.value for each in numbers_in(shown.said)]
    assert said == pytest.approx([harm, waste, revenue, true["J"], untaxed], abs=1e-3)
    assert shown.series["Your tax"]["x"] == pytest.approx([harm, waste, -revenue, true["J"]], abs=1e-3)


def check_score(shown, now):
    own, best, untaxed = played(now), played(now, "best"), played(now, 0.0)["J"]
    gained = [(untaxed - own["J"]) / (untaxed - best["J"])] if own["J"] < untaxed else []
    said = shown.said.replace("over 99%", "100%")
    assert_says(said, best["tau"], best["J"], best["gamma"], own["tau"], own["J"], *gained)
    for name, true in (("Your tax", own), ("Best tax", best)):
        mark = shown.series[name]
        assert [*mark["x"], *mark["y"]] == pytest.approx([true["tau"], true["J"]], abs=1e-3)
    assert_says(shown.verdict, best["tau"])
    assert shown.verdict.startswith("The question is about the best tax")


def check_shock(shown, now):
    path, plan = shown.series["Spreaders"]["y"], now.experiment
    *levels, threshold = numbers_in(shown.said)
    is_locked = path[-1] > 2 * path[0]
    assert ("locks in" in shown.said) == is_locked
    assert levels[0].shows(path[0]) and levels[is_locked].shows(path[-1])
    if plan.tax is None:
        assert is_locked == (plan.size >= threshold.value)
    else:
        assert not (is_locked and plan.tax >= threshold.value)
    # Where it ends is at rest, at the amplification that the platform picks there.
    p = now.scenario.parameters
    gamma = np.clip([(p.a * path[-1] - now.scenario.tau) / p.b], 0, p.gamma_max)
    assert oracle.steady_state(p, gamma)[0] == pytest.approx(path[-1], rel=1e-3)


def check_drift(shown, now):
    p, ends = now.scenario.parameters, {name: trace["y"][-1] for name, trace in shown.series.items()}
    total = ends.pop("Total")
    assert_says(shown.said, p.horizon, ends["Spreaders"], total)
    assert shown.series["Total"]["x"][-1] == p.horizon and total == pytest.approx(sum(ends.values()), 1e-4)
    assert ends["Spreaders"] == pytest.approx(oracle.last_day(p, now.outcome.gamma)[0], rel=1e-3)


def check_headline(shown, now):
    p, best, untaxed = now.scenario.parameters, played(now, "best"), played(now, 0.0)
    bill = best["tau"] / (p.a * untaxed["I"] * (p.P0 / untaxed["gamma"] + 1))
    start = best["tau"], bill, 1 - best["I"] / untaxed["I"]
    if now.scenario.model == "published":
        assert_says(shown.said, *start, p.horizon)
        ends = [shown.series[name]["y"][-1] for name in ("No tax", "Best tax")]
        assert ends == pytest.approx([untaxed["I"], best["I"]], rel=1e-2)
    else:
        assert_says(shown.said, *start, untaxed["I"], best["I"])
        assert "in the long run" in shown.said
        shown.assert_marks_long_run(untaxed["I"], best["I"])


def check_rival(shown, now):
    p, both = now.scenario.parameters, [played(now, 0.0), played(now)]
    levels = [each["I"] for each in both]
    shares = [oracle.both_platforms(p, each["gamma"])[0] for each in both]
    change, (effect, share) = levels[1] / levels[0] - 1, shown.said.split("These are long-run figures")
    if abs(change) < 0.005:
        assert_says(effect, levels[0])
    else:
        assert_says(effect, abs(change), *levels)
        assert ("backfires" if change > 0 else "cuts") in effect
    assert_says(share, *(shares if "with no tax" in share else shares[:1]))
    assert numbers_in(share)[-1].shows(shares[1])
    assert shown.series["On the rival"]["x"] == pytest.approx(np.multiply(levels, shares), abs=1e-4)


@cache
def weighed(p, sizes):
    return package_oracle.weigh(p, dict(sizes))


def check_package(shown, now, is_revealed=False):
    true, money = weighed(now.solved.p, tuple(now.package.sizes.items())), now.scenario.case.money
    gains = [true[party] * money for party in ("society", "treasury", "platform")]
    printed = numbers_in(shown.said)
    assert any(each.shows(true["change"]) for each in printed) and "in the long run" in shown.said.lower()
    if now.scenario.package.costs:
        cost = sum(PRICES[name] for name in now.scenario.package.chosen)
        assert any(each.shows(cost) for each in printed[:2])
        assert ("over budget" in shown.said) == (cost > 18e6)
        assert ("You have halved" in shown.said) == (cost <= 18e6 and true["change"] <= -0.5)
        assert "only −50%" not in shown.said
    if is_revealed:
        ring = shown.series["Your package"]
        assert [*ring["x"], *ring["y"]] == pytest.approx([cost, -true["change"]], rel=1e-3)
    elif "Package" in shown.series:
        people = shown.series["Package"]["y"]
        assert printed[0].shows(people[-1] / people[0] - 1)
    else:
        assert_says(shown.said[shown.said.index("Over") :], 10, *gains)
        bars = zip(shown.series["Gain"]["x"], shown.series["Loss"]["x"], strict=True)
        assert [gain or loss or 0 for gain, loss in bars][:3] == pytest.approx(gains, rel=2e-3, abs=1e3)


def check_revealed_package(shown, now):
    check_package(shown, now, is_revealed=True)
    sizes = now.longlist.sizes
    strongest = min(weighed(now.solved.p, ((name, sizes[name]),))["change"] for name in PRICES)
    assert_says(shown.verdict, strongest)
    assert "one measure by itself" in shown.verdict and strongest > -0.5


CHECKS = {
    views.threshold_words: check_threshold,
    views.platform_words: check_platform,
    views.cost_words: check_costs,
    views.shock_words: check_shock,
    views.drift_words: check_drift,
    views.headline_words: check_headline,
    views.rival_words: check_rival,
    **{step.explain: check_package for step in budget.ON_A_BUDGET.steps},
}
ONCE_REVEALED = {"3.3": check_score, "7.3": check_revealed_package}


@pytest.mark.parametrize("place", STEPS)
def test_what_a_step_says_is_true_of_the_model_and_of_its_chart(call, place):
    step = STEPS[place]
    for value in values_for(step):
        now = step.start.moved(step.control, value)
        shown = opened(call, place, guess="a", **{f"try_{step.control}": value})
        CHECKS[step.explain](shown, now)
        if step.quest:
            assert not shown.verdict
            ONCE_REVEALED[place](shown.follow("See how close I came"), now)


@pytest.mark.parametrize("place", STEPS)
def test_a_verdict_is_about_the_value_in_the_question_and_names_it(call, place):
    step = STEPS[place]
    right, values = step.right_answer(), values_for(step)
    for guess, label in step.prediction.choices.items():
        ending = (
            "and the model agrees"
            if guess == right
            else f"but the answer is “{step.prediction.choices[right]}”"
        )
        for value in values[:10]:
            verdict = opened(call, place, guess=guess, reveal=1, **{f"try_{step.control}": value}).verdict
            named, _ = re.split(f"[Yy]ou predicted “{label}”, {ending}", verdict)
            if step.control == "model":
                assert named.endswith("For “Constant population”, ")
                assert ("result for “As printed”" in named) == (value == "published")
            elif step.quest:
                assert named.startswith("The question is about")
            else:
                assert_says(named, *([] if value == step.target else [value]), step.target)


@pytest.mark.parametrize("share", [0.05, 0.125, 0.2, 0.9])
def test_the_rival_has_the_share_that_its_slider_shows(call, share):
    assert (
        f"the rival has {100 * share:g}% of the hate"
        in opened(call, "6.1", guess="a", try_rival_share=share).said
    )


@pytest.mark.parametrize(
    ("beta0", "said"), [(0.15, "= 1. That is not above"), (0.1501, "= 1.001. That is above")]
)
def test_R0_is_printed_on_its_own_side_of_1(call, beta0, said):
    assert said in opened(call, "1.1", guess="a", try_beta0=beta0).said


def typed(call, step, text, **request):
    return call("check", query="v=1", details={"name": f"try_{step.control}", "text": text}, **request)


@pytest.mark.parametrize("place", [place for place in WITH_SLIDERS if not STEPS[place].quest])
def test_the_number_in_a_question_can_be_typed_and_slid_to(call, place):
    step, content = STEPS[place], opened(call, place, guess="a").content
    (asked,) = re.findall(r"Move the slider to (\S+),", text_of(content))
    assert re.search(rf" {re.escape(asked)}[ ,]", step.question) or not numbers_in(step.question)
    for text in (asked, asked.removesuffix("%")):
        assert float(typed(call, step, text)["settings"][f"try_{step.control}"]) == step.target
    (slider,) = widgets(content, "Slider")
    stops = (step.target - slider["low"]) / slider["step"]
    assert step.target <= slider["high"] and stops == pytest.approx(round(stops))


@pytest.mark.parametrize("place", WITH_SLIDERS)
def test_an_error_names_the_control_as_it_is_shown(call, place):
    step = STEPS[place]
    (slider,) = widgets(opened(call, place, guess="a").content, "Slider")
    label = f"{slider['title']} ({slider['symbol']})" if slider["symbol"] else slider["title"]
    for text in ("lots", "-1", "99999", ""):
        (problem,) = typed(call, step, text)["problems"]
        assert problem["message"].startswith(f"{label}: ") and problem["field"] == slider["name"]
    ambiguous = typed(call, step, "100,250")["error"]
    assert ambiguous.startswith(f"{label}: ") and "ambiguous" in ambiguous


@pytest.mark.parametrize("number", range(1, len(LESSONS) + 1))
def test_back_and_next_keep_the_answer_to_every_step_of_a_lesson(call, number):
    shown, answered = opened(call, f"{number}.1"), []
    for step, guess in zip(LESSONS[number - 1].steps, "aba", strict=True):
        if answered:
            shown = shown.follow("Next step")
        assert not shown.said and "guess" not in shown.fields
        shown = shown.changed(guess=guess, **{f"try_{step.control}": values_for(step)[-1]})
        shown = shown.follow("See how close I came") if step.quest else shown
        assert shown.verdict
        answered.append(shown)
    for label, place in (("Back", 1), ("Back", 0), ("Next step", 1), ("Next step", 2)):
        shown, before = shown.follow(label), answered[place]
        assert (shown.said, shown.verdict, shown.figure) == (before.said, before.verdict, before.figure)
    if number < len(LESSONS):
        assert shown.follow("Next lesson").fields == {"lesson": str(number + 1), "step": "1"}


def test_a_prediction_is_kept_before_anything_is_tried(call):
    again = opened(call, "1.1", guess="b").follow("Next step").follow("Back")
    assert again.fields == {"lesson": "1", "step": "1", "guess": "b"}


def test_a_damaged_answer_in_a_link_is_named(call):
    (problem,) = call("render", page="learn", query="lesson=1&step=2&answer1=z+0.1")["problems"]
    assert problem["field"] == "answer1" and "answer1" in problem["message"]
