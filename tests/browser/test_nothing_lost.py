"""Careless use: double clicks, boxes left unanswered, and Undo on another page."""

import json

from openpyxl import load_workbook
from selenium.webdriver import ActionChains, Keys

from hsdash.scenario.links import write_link
from hsdash.scenario.presets import preset
from tests.browser.test_compare import saved, upload
from tests.browser.user import PHONE

PLATFORM = write_link(preset("platform"))


def save_several(user, count):
    for number in range(1, count + 1):
        user.type("b", f"0.{number + 2}")
        user.fill("#scenario-name", f"S{number}")


def exported(user):
    user.press("Workbook")
    path = user.downloaded("hsdash-results.xlsx")
    names = [row[0] for row in load_workbook(path).worksheets[0].values][1:]
    return names, path.rename(path.with_name(f"{len(names)}.xlsx"))


def test_a_double_click_deletes_one_and_every_deletion_comes_back_with_its_tick(user):
    user.open("/compare")
    save_several(user, 4)
    before, link = saved(user), user.link()
    ActionChains(user.driver).double_click(user.reach(user.find("[aria-label='Delete S1']"))).perform()
    user.settle()
    assert saved(user) == before[1:]
    user.click("[aria-label='Delete S3']")
    user.press("Explore", "nav")
    user.press("Compare", "nav")
    for name in ("S1", "S3"):
        user.click(f"[aria-label='Restore {name}']")
    assert (saved(user), user.link()) == (before, link)


def test_undoing_a_restore_and_then_its_deletion_leaves_one_row(user):
    user.open("/compare")
    save_several(user, 2)
    before = saved(user), user.link(), user.text("#saved")
    for label in ("Delete", "Restore", "Undo", "Undo"):
        user.press(label)
    assert (saved(user), user.link(), user.text("#saved")) == before


def test_the_workbook_has_what_is_ticked_and_each_scenario_once(user):
    user.open("/compare")
    save_several(user, 2)
    names, both = exported(user)
    assert names == ["S1", "S2"]
    for row in (3, 1):
        user.click(f"#saved li:nth-child({row}) input")
    assert exported(user)[0] == ["S1"]
    before = saved(user)
    user.js("localStorage.clear()")
    user.open("/compare")
    upload(user, both)
    assert saved(user) == before


def test_a_seventh_save_says_that_it_is_not_compared(user):
    user.open("/compare?v=1&" + "&".join(f"c{slot}=b%3D0.{slot}" for slot in range(1, 7)))
    user.fill("#scenario-name", "Seventh")
    assert "only 6 fit" in user.text(".toast") and saved(user) == [{"name": "Seventh", "link": "v=1"}]


def test_a_preset_keeps_the_money_that_a_packages_costs_are_in(user):
    user.open(f"/?{PLATFORM}&package=limit&cost_limit=1000000")
    user.select("#preset", "dies-out")
    assert [user.link()[name] for name in ("users", "currency", "cost_limit")] == [
        "45000000",
        "EUR",
        "1000000",
    ]


def test_undo_in_a_lesson_leaves_the_scenario_and_elsewhere_names_its_page(user):
    user.open()
    user.type("b", "0.37")
    user.press("Learn", "nav")
    user.click(".lessons a")
    user.press("Undo")
    user.find("main").send_keys(Keys.CONTROL, "z")
    user.settle()
    assert user.link() == {"v": "1", "b": "0.37"} and user.all(".lessons")
    assert user.find("[data-command=undo]").get_attribute("aria-disabled") == "true"
    user.press("Compare", "nav")
    user.press("Undo")
    assert user.link() == {"v": "1"} and "“Explore” was undone" in user.text(".toast")


def test_a_question_holds_the_way_to_the_brief_until_it_is_answered(user):
    user.open("/case?lang=de")
    user.find("#level-box").send_keys("0,4")
    user.press("Kurzdossier", "header")
    assert "/case" in user.driver.current_url and "verwerfen" in user.text(".toast")
    assert user.js("return document.activeElement.id") == "level-box"
    user.press("0,4", ".refused")
    user.press("Kurzdossier", "header")
    assert "/brief" in user.driver.current_url and user.link()["today_level"] == "0.004"


def test_a_refused_box_holds_saving_copying_and_exporting_and_is_shown_on_a_phone(user):
    user.resize(PHONE)
    user.open("/compare")
    user.press("Inputs")
    user.press("How hate spreads")
    user.type("delta", "lots")
    user.press("How hate spreads")
    user.find("#scenario-name").send_keys("Mine")
    for button in ("#saved .primary", "[data-command=copy]", "#files .row:last-child button"):
        user.press("Inputs")
        assert not user.find("#delta-box").is_displayed()
        user.js("document.querySelector(arguments[0]).click()", button)
        user.settle()
        assert user.find("#delta-box").is_displayed() and "First correct" in user.text(".toast")
    assert user.js("return localStorage.length") == 0 and not list(user.downloads.glob("*"))
    user.press("Discard")
    user.find("#scenario-name").send_keys(Keys.ENTER)
    user.settle()
    assert json.dumps(saved(user)) == '[{"name": "Mine", "link": "v=1"}]'


def test_a_refused_level_applies_once_the_users_are_given(user):
    user.open("/case")
    user.type("level", "200000")
    assert "first give the number of users" in user.text("#level-error")
    user.type("users", "50m")
    assert user.link()["today_level"] == "0.004" and "read as 200,000 people" in user.text(".toast")
    user.find("#level-box").send_keys(Keys.ENTER)
    user.settle()
    assert user.value("level") == "0.4%" and not user.all(".refused")


def test_refused_text_goes_first_on_undo_and_is_named_when_something_overtakes_it(user):
    user.open()
    user.type("b", "0.37")
    user.type("a", "lots")
    user.press("Undo")
    assert (user.value("a"), user.value("b")) == ("1", "0.37")
    for overtake in (lambda: user.select("#preset", "dies-out"), user.driver.back):
        user.type("a", "lots")
        overtake()
        user.settle()
        assert "“lots”, was not used" in user.text(".toast") and user.value("a") == "1"


def test_a_link_that_the_server_worked_out_sees_what_was_just_typed(user):
    user.open("/stress")
    user.network(latency=150)
    box = user.reach(user.find("#stress_rival_share-box"))
    box.send_keys(Keys.CONTROL, "a")
    box.send_keys("0.6")
    user.press("Add it to my scenario", ".test-rival_share")
    assert user.link() == {"v": "1", "model": "conserving", "rival_share": "0.6"}


def test_the_keyboard_keeps_its_place_when_a_link_goes(user):
    offers = {
        "/learn?lesson=1&step=1": "Next step",
        f"/options?{PLATFORM}&draws=32&package_target=0.2&cost_moderation=1000000": "Use this package",
        "/tipping": "Try a temporary tax",
    }
    for path, label in offers.items():
        user.open(path)
        user.driver.find_element("partial link text", label).send_keys(Keys.ENTER)
        user.settle()
        assert user.js("return document.querySelector('main').contains(document.activeElement)"), label


def test_a_table_that_is_cut_off_says_that_it_scrolls(user):
    user.open(f"/options?{PLATFORM}&draws=32")
    assert not user.all(".scroll-hint")
    user.resize(PHONE)
    user.settle()
    table = user.find(".of-options.has-more")
    assert "Scroll sideways" in table.text
    user.js("arguments[0].scrollLeft = 1e4", table)
    user.until(lambda: "has-more" not in table.get_attribute("class"))


def test_a_tax_of_ones_own_leaves_the_key_figures_their_weight_and_colour(user):
    look = """const { color, fontWeight } = getComputedStyle(document.querySelector('.figures'));
    return [color, fontWeight]"""
    user.open()
    usual = user.js(look)
    user.type("tau", "0.05")
    assert user.js(look) == usual


def test_the_undo_beside_a_series_takes_back_what_the_series_set(user):
    user.open("/case?today_level=0.01")
    user.press("Paste data")
    user.find("#pasted").send_keys("\n".join(["day,share", *(f"{day},2%" for day in range(20))]))
    user.press("Read it")
    user.press("Of people")
    user.network(latency=150)
    user.find("#earnings-box").send_keys("50")
    user.press("Start from this level")
    user.network()
    assert user.value("level") == "2%" and "unit_value stated" in user.link()["from_data"]
    user.type("users", "50m")
    user.press("Undo", "#series")
    assert [user.value(name) for name in ("level", "users", "earnings")] == ["1%", "50 000 000", "50"]
    assert user.link()["from_data"] == "unit_value stated 100"
