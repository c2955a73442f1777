import pytest

from hsdash.model.parameters import INPUTS
from hsdash.scenario.package import OPTION_NAMES, PACKAGE_INPUTS
from hsdash.web.pages.lessons.course import LESSONS
from hsdash.web.pages.parts.analyses import OWN_SPREADS
from hsdash.web.pages.stress import SIZE_SETTINGS
from tests.browser.user import LAPTOP, PAPER, PHONE

EVERYTHING_CHANGED = {name: f"{spec.default * 0.987654:.6g}" for name, spec in INPUTS.items() if spec.default}
EVERYTHING_CHANGED |= {"hidden": 0.123456, "rival_share": 0.123456, "protection": 0.123456}
EVERYTHING_CHANGED |= {"super_moderation": 1.23456, "background": 0.000123456}
WORDIEST = EVERYTHING_CHANGED | {"beta0": 0.14, "a": 5, "b": 0.02, "tau": 0.3, "draws": 64}
WORDIEST |= {f"spread_{name}": 0.123 for name in OWN_SPREADS}
WORDIEST |= {setting.spec.name: 0.123 * setting.spec.high for setting in SIZE_SETTINGS.values()}
NOTES = "held:12345678 column:" + "Posts%20" * 6 + " from:2016-03-22T10:30 to:2016-04-20T10:30"
CASE = {"users": 1234567891, "unit_value": 123.4567, "currency": "CHF", "title": "WM " * 26}
CASE["from_data"] = (
    f"unit_value stated 123.4567, c_H stated {EVERYTHING_CHANGED['c_H']}, "
    f"beta0 fitted 0.14 0.12 0.11 0.12 -0.11 R0:2.345 {NOTES}, "
    f"gamma_r fitted {EVERYTHING_CHANGED['gamma_r']} 0.12 0.11 0.12 {NOTES}, "
    f"delta matched {EVERYTHING_CHANGED['delta']} 0.00123"
).replace("%", "%25")
WORDIEST |= CASE
LEAKING = CASE | EVERYTHING_CHANGED | {"beta0": 0.18, "a": 5, "gamma_max": 1, "tau": 0.987654, "draws": 64}
PACKAGED = WORDIEST | {"package": "+".join(OPTION_NAMES), "package_target": 0.123, "package_years": 99}
PACKAGED |= {
    name: f"{0.987654 * (spec.default or 1234567):.7g}"
    for name, spec in PACKAGE_INPUTS.items()
    if name not in PACKAGED
}


def test_one_click_gives_a_two_page_brief_that_its_link_reproduces(user):
    user.open("/?v=1&b=0.37")
    user.press("Policy brief")
    first, second = user.printed("A4")
    assert "shares of the starting population, on day 300" in first and "71% of its revenue" in first
    assert first.index("the recommended tax is") < first.index("0.1208")
    assert "Allowing for unsure inputs" in first and "A rival platform" in first and "No input comes" in first
    assert "0.0357" in first and "Undo" not in first
    for part in (
        "aim higher",
        "is 0.37, not 0.2",
        "is a fit",
        "One platform",
        "2606.08294",
        "brief?v=1&b=0.37",
    ):
        assert part.replace(" ", "") in second.replace(" ", "")
    text = user.text(".brief")
    user.open(user.text(".address").removeprefix(user.address))
    assert user.text(".brief") == text


@pytest.mark.parametrize("route", ["Policy brief", "Write the brief"])
def test_the_brief_takes_the_sizes_that_were_set_on_stress_tests(user, route):
    user.open("/brief?today_level=0.004&package=limit+moderation&draws=32")
    assert "at an illustrative size" in user.text(".bottom-line")
    user.press("Change the package")
    user.press("See the stress tests")
    user.type("stress_rival_share", "0.7")
    user.press("Options")
    user.press(route)
    assert "at a chosen size of 0.7" in user.text(".bottom-line")
    assert "stress_rival_share=0.7" in user.text(".address")


@pytest.mark.parametrize("size", [LAPTOP, PHONE])
def test_the_wordiest_brief_and_a_broken_one_still_fit_two_pages(user, size):
    user.resize(size)
    for fields in (WORDIEST, LEAKING, {"theta": 0.1, "draws": 32}):
        user.open("/brief?" + "&".join(f"{name}={value}" for name, value in fields.items()))
        for paper in PAPER:
            first, second = user.printed(paper)
            ending = (
                "Tax a year for each 1% of extra spread (CHF)" if "users" in fields else "readings differ"
            )
            assert ending in first and second.startswith("How robust is it?")


@pytest.mark.parametrize("size", [LAPTOP, PHONE])
def test_the_wordiest_brief_with_a_package_fits_two_pages(user, size):
    user.resize(size)
    user.open("/brief?" + "&".join(f"{name}={value}" for name, value in PACKAGED.items()))
    for paper in PAPER:
        first, second = user.printed(paper)
        assert "Gain or loss (CHF)" in first and second.startswith("How robust is it?")


def test_the_whole_course_leaves_the_learners_scenario_alone(user):
    user.open("/learn?v=1&b=0.37")
    user.press(LESSONS[0].title.text)
    for step in (step for lesson in LESSONS for step in lesson.steps):
        assert user.text("h1") == step.title.text and not user.all("#verdict")
        before = user.plotted("lesson")
        user.click(f"#guess-{step.right_answer()}")
        if step.control == "model":
            user.click("#try_model-conserving")
        elif step.control == "package":
            user.click("#try_package-moderation")
            assert "but changes spreaders by only" in user.text(".lesson")
            user.click("#try_package-literacy")
            assert "You have halved hate within the budget" in user.text(".lesson")
        else:
            user.type(f"try_{step.control}", step.shown(step.target or 0.02))
        assert user.plotted("lesson") != before
        if step.quest:
            user.press("See how close")
        if step.control == "package":
            assert "Duty to moderate and Superspreader duty" in user.text(".lesson")
        elif step.quest:
            assert "The best tax is 0.02467" in user.text(
                ".lesson"
            ) and "96% of the possible gain" in user.text(".lesson")
        assert "the model agrees" in user.text("#verdict")
        user.click(".lesson .primary")
    assert user.link() == {"v": "1", "b": "0.37"}


def test_a_step_opens_from_its_link_on_a_projector_and_embedded(user, tmp_path):
    user.open("/learn?lesson=4&step=2&guess=a&try_shock=0.1")
    assert "locks in" in user.text(".lesson") and "the answer is “No”" in user.text("#verdict")
    usual = user.plot("lesson", "plot.layout.font.size")
    user.press("Projector mode", "main")
    assert user.plot("lesson", "plot.layout.font.size") > 1.3 * usual

    slide = tmp_path / "slide.html"
    slide.write_text(
        f'<iframe src="{user.address}/learn?lesson=1&embed=1" width="900" height="600"></iframe>'
    )
    user.driver.get(slide.as_uri())
    user.driver.switch_to.frame(user.find("iframe"))
    user.settle()
    assert user.plotted("lesson") and not user.find("header").is_displayed()
