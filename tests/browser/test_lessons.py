import pytest
from selenium.webdriver import Keys

from hsdash.web.pages.lessons.course import LESSONS
from tests.browser.user import LAPTOP, PHONE

IN_VIEW = """
return [...document.querySelectorAll(arguments[0])].map((part) => {
  const { top, bottom } = part.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight;
})"""


def tap(user, selector):
    """With none of the scrolling that `User.click` does first."""
    user.js("arguments[0].click()", user.find(selector))
    user.settle()


def slide(user, name, value, event):
    user.js(
        """const [thumb, value, event] = arguments;
        Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(thumb, value);
        thumb.dispatchEvent(new Event(event, { bubbles: true }))""",
        user.find(f"#try_{name}-slider"),
        value,
        event,
    )
    user.settle()


@pytest.fixture
def still(user):
    """A user whose pages scroll at once."""
    user.cdp("Emulation.setEmulatedMedia", features=[{"name": "prefers-reduced-motion", "value": "reduce"}])
    return user


@pytest.mark.parametrize("size", [LAPTOP, PHONE])
def test_every_steps_control_result_and_chart_are_on_the_screen_together(still, size):
    still.resize(size)
    still.open("/learn?lesson=1")
    for step in (step for lesson in LESSONS for step in lesson.steps):
        assert still.text("h1") == step.title.text and still.js("return scrollY") == 0
        tap(still, "#guess-a")
        if step.control == "model":
            tap(still, "#try_model-conserving")
        elif step.control == "package":
            tap(still, "#try_package-fine")
        else:
            for event in ("input", "change"):
                slide(still, step.control, step.target or 0.02, event)
        if step.quest:
            tap(still, "[data-in-view] .button")
        assert still.js(IN_VIEW, "[data-in-view], #verdict, .lesson .plot") == [True] * 3, step.title
        tap(still, ".lesson .primary")


def test_the_page_holds_still_under_a_thumb_and_when_a_link_opens(still):
    still.resize(PHONE)
    still.open("/learn?lesson=1&step=1&guess=a&try_beta0=0.2")
    assert still.js("return scrollY") == 0
    slide(still, "beta0", 0.12, "input")
    assert "dies out" in still.text(".lesson") and still.js("return scrollY") == 0
    slide(still, "beta0", 0.12, "change")
    assert still.js("return scrollY") > 0


def test_both_kinds_of_back_keep_an_answer(user):
    def answer():
        return user.find("[name=guess]:checked").get_property("value"), user.text("#verdict")

    def browser_back():
        user.driver.back()
        user.settle()

    user.open("/learn?lesson=1&step=1")
    user.click("#guess-a")
    user.type("try_beta0", "0.2")
    first = answer()
    assert "That is the result for 0.2. For 0.12, you predicted “Yes”" in first[1]
    user.press("Next step")
    browser_back()
    assert answer() == first

    user.press("Next step")
    user.click("#guess-b")
    user.type("try_gamma_r", "0.25")
    second = answer()
    user.press("Back", ".lesson")
    assert answer() == first and user.value("try_beta0") == "0.2"
    browser_back()
    assert answer() == second and user.value("try_gamma_r") == "0.25"


def test_a_refused_value_names_the_slider(user):
    user.open("/learn?lesson=1&step=1&guess=a")
    user.type("try_beta0", "lots")
    assert user.text("#try_beta0-error").startswith("Contagion (β₀): “lots” is not a number.")


def test_the_link_for_embedding_opens_a_fresh_step_with_projector_mode(user):
    user.open(
        "/learn?v=1&b=0.37&users=5000&title=Mine&units=model&lang=en&lesson=3&step=2&guess=b&try_tau=0.1"
    )
    user.press("Next step")
    user.click("#guess-a")
    user.type("try_tau", "0.02")
    user.press("See how close")
    user.press("Copy a link for embedding")
    link = user.clipboard()
    assert link == f"{user.address}/learn?v=1&embed=1&lang=en&lesson=3&step=3"
    assert user.all("#verdict") and user.link()["b"] == "0.37"

    user.open(link.removeprefix(user.address))
    assert not user.all("[name=guess]:checked") and not user.find("[data-command=embed]").is_displayed()
    usual = user.plot("lesson", "plot.layout.font.size")
    user.press("Projector mode", "main")
    assert user.plot("lesson", "plot.layout.font.size") > 1.3 * usual


def test_a_sum_keeps_its_sign_on_the_same_line(user):
    user.open("/learn?lesson=7&step=2&guess=a&try_size_fine=2")
    assert user.text(".signed") == "+€33.8m, +€159.6m −€164.9m."
    for width in range(320, 440, 10):
        user.resize((width, PHONE[1]))
        lines = "return [...document.querySelectorAll('.signed')].map((sum) => sum.getClientRects().length)"
        assert user.js(lines) == [1] * 3


def test_a_value_that_is_still_being_typed_is_kept_on_the_way_to_the_next_step(user):
    user.open("/learn?lesson=1&step=1&guess=a")
    box = user.find("#try_beta0-box")
    box.send_keys(Keys.CONTROL, "a")
    box.send_keys("0.2")
    user.js("document.querySelector('.lesson .primary').click()")
    user.settle()
    assert user.link()["answer1"] == "a 0.2"
