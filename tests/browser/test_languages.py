import re

import pytest

from hsdash.language.catalogues import CODES, load
from hsdash.web.pages import PAGES
from tests.browser.test_brief_and_lessons import LEAKING, PACKAGED, WORDIEST
from tests.browser.test_first_screen import BOXES
from tests.browser.test_for_everyone import STATES
from tests.browser.user import LAPTOP, PAPER, PHONE

A4_TEXT_WIDTH = 688
READ_OR_HEARD = """
const walker = document.createTreeWalker(document.querySelector(".app"), NodeFilter.SHOW_TEXT);
const texts = [document.title];
while (walker.nextNode()) texts.push(walker.currentNode.data);
for (const name of ["aria-label", "aria-valuetext", "title", "placeholder"])
  for (const each of document.querySelectorAll(`[${name}]`)) texts.push(each.getAttribute(name));
return texts;
"""
# Chart text that sticks out of its chart, and boxes too narrow for their words.
CLIPPED = """
const outside = (each) => {
  const [own, chart] = [each, each.closest(".plot")].map((part) => part.getBoundingClientRect());
  return own.width > 0 && (own.left < chart.left - 8 || own.right > chart.right + 8);
};
const squeezed = (each) => each.clientWidth > 1 && each.scrollWidth > each.clientWidth + 1;
return [
  ...[...document.querySelectorAll(".plot text")].filter(outside),
  ...[...document.querySelectorAll("header, nav a, h1, h2, dt, dd, label")].filter(squeezed),
].map((each) => each.textContent);
"""


def word(code, english):
    return load(code).messages[english]


def english_on(user, code):
    """Any run of words from a message that the language puts otherwise, or any such label whole."""
    messages, texts = load(code).messages, {text.strip() for text in user.js(READ_OR_HEARD)}
    differing = messages.keys() - set(messages.values())
    page = "\n".join(texts)
    runs = {run for english in differing for run in re.findall(r"[a-z]{2,} [a-z]{2,} [a-z]{2,}", english)}
    return sorted((differing & texts) | {run for run in runs if run in page})


def switch_to(user, code):
    user.select("header .language select", code)


@pytest.mark.parametrize("code", ["de", "fr"])
@pytest.mark.parametrize("slug", PAGES)
def test_a_page_is_wholly_translated_and_fits_at_both_sizes(user, slug, code):
    user.open(f"/{slug}?{STATES.get(slug, ['draws=32'])[-1]}&lang={code}")
    user.js("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert english_on(user, code) == [] and user.js("return document.documentElement.lang") == code
    assert word(code, "This translation is machine-made, and nobody has reviewed it.") in user.text(".footer")
    for size in (LAPTOP, PHONE):
        user.resize(size)
        user.settle()
        assert user.js("return document.documentElement.scrollWidth") <= size[0] and user.js(CLIPPED) == []


@pytest.mark.parametrize("code", CODES[1:])
def test_the_first_screen_holds_the_menu_the_answer_and_a_chart(user, code):
    user.cdp("Emulation.setScrollbarsHidden", hidden=True)
    user.open(f"/?lang={code}")
    assert user.js(BOXES, ".plot")[0]["bottom"] < LAPTOP[1]
    for width in (320, 390, 960, 1100, 1250, 1366):
        user.resize((width, PHONE[1]))
        user.settle()
        assert user.js("return document.documentElement.scrollWidth") <= width and user.js(CLIPPED) == []
        assert len({entry["top"] for entry in user.js(BOXES, "nav a")}) == 1
    user.resize(PHONE)
    user.settle()
    assert len({step["top"] for step in user.js(BOXES, ".first-steps li")}) == 1
    assert user.js(BOXES, ".plot")[0]["bottom"] <= user.js(BOXES, "#controls")[0]["top"]


@pytest.mark.parametrize("code", CODES[1:])
def test_the_brief_stays_at_two_pages(user, code):
    for fields in (WORDIEST, LEAKING, PACKAGED, {"draws": 32}):
        user.open(f"/brief?lang={code}&" + "&".join(f"{name}={value}" for name, value in fields.items()))
        assert f"lang={code}" in user.text(".address")
        for paper in PAPER:
            _, second = user.printed(paper)
            assert "".join(second.split()).startswith("".join(word(code, "How robust is it?").split()))
        user.resize((A4_TEXT_WIDTH, 1000))
        user.cdp("Emulation.setEmulatedMedia", media="print")
        assert user.js(
            "return [...document.querySelectorAll('.table')].every(t => t.scrollWidth <= t.clientWidth)"
        )
        user.cdp("Emulation.setEmulatedMedia", media="")
        user.resize(LAPTOP)


def test_the_browsers_language_is_used_until_the_link_names_one(user):
    agent = user.js("return navigator.userAgent")
    user.cdp("Emulation.setUserAgentOverride", userAgent=agent, acceptLanguage="de-AT,en")
    user.open()
    assert "0,1384" in user.text(".headline") and "lang" not in user.link()
    switch_to(user, "en")
    assert user.text(".headline").startswith("The best tax, 0.1384") and user.link()["lang"] == "en"
    user.press("Compare")
    assert user.link()["lang"] == "en" and user.driver.title == "Compare · hsdash"
    switch_to(user, "fr")
    user.driver.back()
    user.settle()
    assert "0,1384" in user.text(".headline") and user.all("#chart-spreaders")
    assert english_on(user, "fr") == [] and user.link()["lang"] == "fr"


def test_numbers_are_shown_and_typed_in_the_language_and_the_link_is_not(user):
    user.open("/?lang=de")
    assert user.value("beta0") == "0,3" and "0,05" in user.js(READ_OR_HEARD)
    user.type("a", "1,234")
    user.type("tau", user.text(".figures .after").split()[0])
    assert user.link()["a"] == "1.234" and user.value("a") == "1,234" and "." in user.link()["tau"]
    user.type("b", "viel")
    assert "„viel“" in user.text("#b-error") and "0,02" in user.text("#b-error")
    user.press(word("de", "Table"), "#chart-spreaders")
    assert re.search(r"\d,\d+\u00a0%", user.text("#chart-spreaders tbody"))


def test_a_switch_loses_no_input_undo_series_fit_or_draws(user):
    user.open("/robustness?draws=32")
    user.type("b", "0.37")
    user.press("Your case")
    user.press("A simulated wave")
    user.select("#series-value", "Simulated spreaders")
    user.select("#series-total", "Users")
    user.press("Fit the model")
    estimate = user.text("#series .figures .after").split()[0]
    switch_to(user, "fr")
    assert user.text("#series .figures .after").split()[0] == estimate.replace(".", ",")
    assert user.value("b") == "0,37" and english_on(user, "fr") == []
    user.press(word("fr", "Undo"))
    user.press(word("fr", "Checks"))
    user.press(word("fr", "Robustness"))
    assert user.value("b") == "0,2" and user.all("#chart-cost-band") and english_on(user, "fr") == []
    switch_to(user, "it")
    assert word("it", "Draws") in user.js(READ_OR_HEARD) and "taxe" not in " ".join(user.js(READ_OR_HEARD))


def test_an_embedded_page_has_a_switch_too(user):
    user.open("/learn?embed=1&lesson=1")
    user.select(".footer select", "es")
    assert user.text("h1") == word("es", "Make hate less catching")
