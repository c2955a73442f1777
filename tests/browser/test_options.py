import openpyxl

from hsdash.scenario.links import write_link
from hsdash.scenario.package import OPTION_NAMES
from hsdash.scenario.presets import preset
from tests.browser.test_first_screen import BOXES
from tests.browser.user import LAPTOP, PHONE

PLATFORM = f"/options?{write_link(preset('platform'))}&draws=32"


def test_from_ticks_through_costs_to_a_printed_brief(user):
    user.open(PLATFORM)
    assert user.value("tau") == "248 000" and "tau" not in user.link()
    for name in ("superspreaders", "limit", "moderation"):
        user.click(f"#package-{name}")
    assert user.link()["package"] == "limit moderation superspreaders" and "38%" in user.text(".headline")
    assert "in nine cases out of ten" in user.text("#job-range")
    user.js("window.scrollTo(0, 0)")
    assert max(plot["bottom"] for plot in user.js(BOXES, ".plot")) < LAPTOP[1]

    for name, cost in (("limit", "1m"), ("moderation", "€12 million"), ("superspreaders", "3 000 000")):
        user.type(f"cost_{name}", cost)
    user.type("cost_fine", "a lot")
    assert "is not an amount" in user.text("#cost_fine-error") and "cost_fine" not in user.link()
    user.type("package_target", "30")
    assert len(user.plotted("cost-cut")["Every package"]["x"]) == 8
    user.press("Use this package")
    assert user.link()["package"] == "moderation superspreaders" and "This is your package" in user.text(
        ".offer"
    )
    assert not user.find("#package-limit").is_selected()

    user.press("Discard")
    user.press("Download the table")
    assert (
        list(openpyxl.load_workbook(user.downloaded("hsdash-options.xlsx"))["Options"].values)[-1][0]
        == "package"
    )
    answer = " ".join(user.text(".headline").split())
    user.press("Write the brief")
    first, second = user.printed()
    assert answer in first and "Worth spending" in first and "lawful speech" in first
    assert "package=moderation+superspreaders" in second.replace(" ", "")


def test_a_package_survives_a_save_a_preset_and_undo(user):
    user.open(f"{PLATFORM}&package=fine&cost_fine=0")
    user.type("size_fine", "250")
    user.drag("tau", 5)
    assert user.link()["size_fine"] == "2.5" and float(user.link()["tau"]) >= 0
    user.press("Undo")
    user.select("#preset", "rival")
    assert user.link()["size_fine"] == "2.5" and user.find("#preset").get_property("value") == "rival"
    user.press("Explore", "nav")
    assert "a package waiting" in user.text("main") and len(user.all("#tau-box")) == 1
    user.press("Compare", "nav")
    user.fill("#scenario-name", "Mine")
    user.press("Reset all inputs")
    user.press("Open")
    assert (user.link()["package"], user.link()["cost_fine"]) == ("fine", "0")


def test_on_a_phone_the_options_open_beside_a_chart(user):
    user.resize(PHONE)
    user.open(PLATFORM)
    user.press("Choose the options")
    user.click("#package-moderation")
    assert "28%" in user.text(".headline") and "Package" in user.plotted("package")


def test_a_search_of_all_packages_shows_its_progress(user):
    user.open(
        PLATFORM + "".join(f"&cost_{name}=2m" for name in OPTION_NAMES) + "&package_years=37", settle=False
    )
    user.find("#job-search progress")
    user.settle()
    assert "All 512 packages" in user.text("#job-search") and not user.all("#job-search progress")
