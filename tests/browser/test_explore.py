import pytest
from selenium.webdriver import ActionChains, Keys

import hsdash
from tests.browser.user import PHONE


def assert_shows(user, **scenario):
    solution = hsdash.solve(**scenario)
    marks = user.plotted("regulation")
    assert marks["Optimal tax"]["x"] == [pytest.approx(solution.optimum.tau, rel=1e-5)]
    assert marks["No tax"]["y"] == [pytest.approx(solution.laissez_faire.I, rel=1e-5)]
    if solution.model == "published":
        assert user.plotted("spreaders")["No tax"]["y"][-1] == pytest.approx(
            solution.laissez_faire.I, rel=1e-3
        )


def test_it_opens_on_table_1_with_both_answers_and_asks_no_other_host(user):
    user.open()
    assert "by 96%" in user.text(".headline") and "by 21%" in user.text(".other-reading")
    assert user.plotted("spreaders")["Optimal tax"]["y"][-1] == pytest.approx(0.00381014, rel=1e-4)
    assert user.plotted("victims")["No tax"]["y"][-1] == pytest.approx(0.0182765, rel=1e-4)
    assert len(user.all(".js-plotly-plot")) == 8
    for selector in ("#chart-reaction .plot", "#b-slider"):
        assert user.js("return arguments[0].getBoundingClientRect().bottom", user.find(selector)) < 768
    fetched = user.js("return performance.getEntriesByType('resource').map(entry => entry.name)")
    assert fetched and all(name.startswith(user.address) for name in fetched)


@pytest.mark.parametrize("latency", [0, 150])
def test_charts_follow_a_drag_and_end_on_its_last_value(user, latency):
    user.open()
    user.network(latency)
    user.count_repaints("spreaders")
    user.drag("beta0", 45, pixels=1, release=False)
    assert len(user.js("return window.repaints")) >= 3
    user.release()
    assert float(user.value("beta0")) > 0.4
    assert user.link() == {"v": "1", "beta0": user.value("beta0")}
    assert_shows(user, beta0=user.value("beta0"))


def test_axes_hold_still_until_the_thumb_is_let_go(user):
    user.open()
    before = user.plot("reaction", "plot.layout.xaxis.range")
    user.drag("a", 8, pixels=-4, release=False)
    user.until(lambda: user.plotted("reaction")["Optimal tax"]["x"][0] < 0.07)
    assert user.plot("reaction", "plot.layout.xaxis.range") == before
    user.release()
    assert user.plot("reaction", "plot.layout.xaxis.range")[1] < before[1]


def test_typed_values_are_read_as_meant_and_survive_a_reload(user):
    user.open()
    user.type("b", " 0,37 ")
    user.type("tau", "0.0525")
    user.driver.refresh()
    user.settle()
    assert (user.value("b"), user.value("tau")) == ("0.37", "0.0525")
    assert_shows(user, b=0.37)
    assert user.plotted("reaction")["Your tax"]["x"] == [0.0525]
    user.click("#b-reset")
    assert user.link() == {"v": "1", "tau": "0.0525"}


def test_a_bad_value_is_named_and_the_last_good_result_stays(user):
    user.open("/?v=1&b=0.37")
    for text in ("9", "", "1,000", "abc"):
        user.type("b", text)
        assert "Cost of amplifying (b)" in user.text("#b-error") and "0.02 to 2" in user.text("#b-error")
        assert user.value("b") == text
        assert_shows(user, b=0.37)
    user.type("b", ".5")
    assert not user.all("#b-error")
    assert_shows(user, b=0.5)


@pytest.mark.parametrize("latency", [0, 150])
def test_starting_shares_cannot_be_dragged_past_everyone(user, latency):
    user.open()
    user.press("Time and starting point")
    user.network(latency)
    user.drag("V0", 18, pixels=10)
    assert "more than 1" in user.text("#V0-error")
    assert 0.3 < float(user.link()["V0"]) <= 0.9


def test_switching_the_reading(user):
    user.open()
    user.click("#model-conserving")
    assert "by 21%" in user.text(".headline") and "by 96%" in user.text(".other-reading")
    assert_shows(user, model="conserving")
    assert user.plotted("groups")["Total"]["y"] == pytest.approx([1] * 90)


def test_a_link_opens_its_scenario_and_names_what_it_cannot_use(user):
    user.open("/?v=1&model=conserving&beta0=0.36&phi=77")
    assert "(phi)" in user.text(".problem") and "0 to 3" in user.text(".problem")
    assert user.plotted("reaction")["Optimal tax"]["x"] == [pytest.approx(0.0402055, rel=1e-3)]


def test_a_breakdown_shows_the_growth_and_offers_the_other_reading(user):
    user.open("/?v=1&theta=0.1")
    assert "break down" in user.text(".headline")
    assert user.plotted("growth")["Total"]["y"][-1] > 5
    user.press("Switch to")
    assert_shows(user, model="conserving", theta=0.1)


def test_a_preset_explains_itself_and_its_link_can_be_copied(user):
    user.open()
    user.select("#preset", "paper-reported")
    assert "is a fit" in user.text("#preset-help")
    user.press("Copy link")
    user.find("#tau-box").send_keys(Keys.CONTROL, "v")
    assert user.value("tau") == f"{user.address}/?v=1&b=0.37"


def test_hover_zoom_and_image(user):
    user.open()
    user.point_at("spreaders", 0.5, 0.5).move_by_offset(2, 0).perform()
    assert "No tax" in user.find("#chart-spreaders .hoverlayer .legend").get_attribute("textContent")
    user.point_at("spreaders", 0.1, 0.8).click_and_hold().move_by_offset(60, 50).move_by_offset(
        60, 50
    ).perform()
    ActionChains(user.driver).release().perform()
    zoomed = user.until(lambda: (span := user.plot("spreaders", "plot.layout.xaxis.range"))[1] < 200 and span)
    user.type("beta0", "0.4")
    assert user.plot("spreaders", "plot.layout.xaxis.range") == zoomed
    user.press("Reset zoom")
    assert user.plot("spreaders", "plot.layout.xaxis.range") == [0, 300]
    user.press("Image", "#chart-spreaders")
    assert user.downloaded("hsdash-spreaders.png").read_bytes().startswith(b"\x89PNG")


def test_on_a_phone_the_drawer_leaves_a_chart_in_view(user):
    user.resize(PHONE)
    user.open()
    user.press("Inputs")
    user.drag("beta0", 5)
    chart, drawer = (
        user.js("return arguments[0].getBoundingClientRect()", user.find(s)) for s in (".plot", "#controls")
    )
    assert 0 <= chart["top"] < chart["bottom"] <= drawer["top"]
    assert_shows(user, beta0=user.value("beta0"))


def test_on_a_projector_the_first_chart_is_in_view(user):
    user.open("/?v=1&projector=1&tau=0.05")
    assert user.js("return arguments[0].getBoundingClientRect().bottom <= innerHeight", user.find(".plot"))


def test_charts_out_of_view_catch_up_in_a_pause_and_never_export_old_numbers(user):
    user.open()
    user.type("b", "0.37")
    user.js("document.querySelector('#chart-cost [aria-label^=CSV]').click()")
    assert '"Optimal tax",0.120793,' in user.downloaded("hsdash-cost.csv").read_text("utf-8")
    user.type("b", "0.2")
    user.until(lambda: not user.all(".behind"))
    user.settle()
    assert user.plotted("cost")["Optimal tax"]["x"] == [pytest.approx(0.138339, rel=1e-4)]


@pytest.mark.parametrize("released", [False, True])
def test_every_chart_prints_with_its_new_numbers_straight_after_a_change(user, released):
    user.open()
    user.network(latency=150)
    user.drag("b", 6, release=False)
    user.settle()
    assert user.all("#chart-cost.behind") and user.all("#chart-groups.behind")
    if released:
        ActionChains(user.driver).release().perform()
    printed = " ".join(user.printed())
    # These are inside the charts that were out of view.
    assert (
        printed.count("Tax on amplification (τ)") == 3
        and "Tax waste" in printed
        and "Ex-spreaders" in printed
    )
    assert not user.all(".behind")
    assert user.plotted("cost")["Optimal tax"]["x"] == [
        pytest.approx(hsdash.solve(b=user.value("b")).optimum.tau, rel=1e-5)
    ]


def test_a_chart_that_could_not_catch_up_is_not_printed(user):
    user.open()
    user.drag("b", 6, release=False)
    user.settle()
    user.network(offline=True)
    printed = " ".join(user.printed())
    assert "Spreaders over time" in printed and "Tax waste" not in printed
    user.network()
    user.release()
    assert not user.all(".behind")
    # Laying out for paper can bring a chart into view, and Dash then reports that request's failure too.
    outage = ("ERR_INTERNET_DISCONNECTED", "the server did not respond")
    assert [line for line in user.console() if not any(sign in line for sign in outage)] == []
