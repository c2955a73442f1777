from datetime import date, timedelta

import numpy as np
from selenium.webdriver import Keys

from hsdash.series.examples import EXAMPLES
from tests.browser.test_for_everyone import assert_accessible


def test_people_and_money_are_typed_asked_about_and_carried_along(user):
    user.open("/case")
    user.network(latency=150)
    for name, text in (("users", "50m"), ("earnings", "€50"), ("victim_cost", "1.200")):
        user.find(f"#{name}-box").send_keys(text, Keys.TAB)  # each before the last is answered
    user.settle()
    user.network()
    assert "ambiguous" in user.text("#victim_cost-error") and user.value("victim_cost") == "1.200"
    user.press("1 200")
    assert [user.value(name) for name in ("users", "earnings", "victim_cost")] == [
        "50 000 000",
        "50",
        "1 200",
    ]
    assert (user.link()["c_H"], user.link()["currency"]) == ("12", "EUR")
    user.press("Undo")
    assert user.value("victim_cost") == ""
    user.press("See it on Explore")
    assert "1.33m → 1.05m" in user.text(".figures")
    user.select("#preset", "interior-optimum")
    assert (
        user.link()["users"] == "50000000"
        and user.find("#preset").get_property("value") == "interior-optimum"
    )


def test_a_link_with_a_level_to_match_still_matches_it(user):
    user.open("/case?level=0.0002")
    assert "No value of Contagion" in user.text("main") and "This is fragile" in user.text(".banner")
    user.open("/case?level=0.01")
    user.press("Use it in my scenario")
    assert user.value("beta0").startswith("0.18296") and "This is in your scenario" in user.text("main")
    user.press("Start from this level instead")
    assert user.value("level") == "1%" and "level" not in user.link()


def test_a_file_is_fitted_used_and_undone_and_its_interval_reaches_robustness(user, tmp_path):
    rows = EXAMPLES["wave"].content().decode().splitlines()
    (file := tmp_path / "ours.csv").write_text("\n".join(["Day,<b>Posts</b>,Users", *rows[1:]]))
    user.open("/case")
    user.find("#series-upload").send_keys(str(file))
    user.settle()
    user.fill("#series-to", "99")
    assert len(user.plotted("series")["Data"]["x"]) == 100 and "<b>Posts</b>" in user.text(
        "#chart-series .unit"
    )
    user.press("Fit the model")
    assert (
        "This is a good fit" in user.text("#series")
        and len(user.plotted("residuals")["Residual"]["y"]) == 100
    )
    assert_accessible(user)
    user.press("Use this fit")
    assert "Fitted to a time series" in user.text("main")
    user.press("Undo", "#series")
    assert user.link() == {"v": "1"}
    user.press("Use this fit")
    user.press("How sure is it?")
    assert "vary together as they do there: R₀" in user.text("#job-uncertainty")
    user.press("Your case")
    assert "This fit is in your scenario" in user.text("#series")
    user.open("/case")
    assert len(user.plotted("residuals")["Residual"]["y"]) == 100 and "ours.csv" in user.text("#series")
    user.press("Remove")
    user.open("/case")
    assert not user.all("#series-to") and user.js("return sessionStorage.length + localStorage.length") == 0


def test_a_poor_fit_leads_to_a_window_and_then_to_todays_figures(user, tmp_path):
    days = np.arange(200)
    counts = np.random.default_rng(0).poisson(400 + 6000 * np.exp(-abs(days - 140) / 3) * (days >= 140))
    rows = (f"{date(2024, 1, 1) + timedelta(day)},{count},100000" for day, count in enumerate(counts))
    (file := tmp_path / "jump.csv").write_text("\n".join(["date,spreaders,users", *rows]))
    user.open("/case")
    user.find("#series-upload").send_keys(str(file))
    user.settle()
    assert "(dates; usual step: 1 day)" in user.text(".read-as") and not user.all(".series-today a")
    user.press("Fit the model")
    assert "poor fit" in user.text("#series")
    user.press("Fit from 2024-05-20")
    assert user.find("#series-from").get_property("value") == "2024-05-20"
    user.press("Of posts")
    assert "cut hate by at most" in user.text(".series-today") and "this assumes" in user.text(
        ".series-today"
    )
    assert "The file goes on" in user.text(".series-today")
    assert_accessible(user)
    user.press("Start from this level")
    assert "today_level posts" in user.link()["from_data"] and "at_least" in user.link()["from_data"]
    assert "This is in your scenario" in user.text(".series-today")
    assert "last share of posts" in user.text("main")


def test_each_part_of_a_reading_can_be_changed_on_the_page(user):
    user.open("/case")
    user.press("Paste data")
    user.find("#pasted").send_keys("t,cumulative\n202101,1\n202102,4\n202103,9")
    user.press("Read it")
    assert "running total" in user.text("#series-problem")
    for name, value in (("running", "yes"), ("period", "week"), ("unit", "per-1k")):
        user.select(f"#series-{name}", value)
    drawn = user.plotted("series")["Data"]
    assert (drawn["x"], drawn["y"]) == (["2021-01-11", "2021-01-18"], [0.003, 0.005])
    user.fill("#pasted", "when,kind\n2024-01-01,a\n2024-01-01,b\n2024-01-03,a\n2024-01-03,a")
    user.press("Read it")
    user.select("#series-count", "day")
    assert user.plotted("series")["Data"]["y"] == [2, 0, 2]
    user.select("#series-where-kind", "a")
    assert user.plotted("series")["Data"]["y"] == [1, 0, 2]


def test_a_fit_goes_once_a_rate_that_it_rests_on_changes(user):
    user.open("/case?model=conserving")
    user.press("A real jump")
    user.press("Fit the model")
    assert "at most" in user.text("#series .figures") and user.plotted("fit")["Data"]["x"][0] == "2016-03-22"
    user.type("b", "0.3")
    assert user.all("#chart-fit")
    user.press("How hate spreads")
    user.type("delta", "0.05")
    assert not user.all("#chart-fit") and "have changed" in user.text("#series .job-bar")


def test_pasted_data_get_a_question_and_a_bad_paste_loses_nothing(user):
    user.open("/case")
    user.press("Paste data")
    user.find("#pasted").send_keys("date;n\n01/02/2020;1\n01/03/2020;2")
    user.press("Read it")
    assert "is ambiguous" in user.text("#series-problem")
    user.select("#series-dates", "mdy")
    assert user.plotted("series")["Data"]["x"] == ["2020-01-02", "2020-01-03"]
    user.fill("#pasted", "nothing")
    user.press("Read it")
    assert "No series was found" in user.text("#series .problem") and user.plotted("series")


def test_the_bottom_line_is_never_an_earlier_scenarios(user):
    user.open("/brief?draws=32")
    user.press("Change the scenario")
    user.type("beta0", "0.1")
    user.network(latency=400)
    user.press("Policy brief", settle=False)
    assert "still being worked out" in user.find(".bottom-line").text
    user.network()
    user.settle()
    assert "next to no hate" in user.text(".bottom-line")


def test_the_brief_takes_a_title_which_stays_text(user):
    user.open("/brief?draws=32")
    user.type("title", "<i>Chirp</i> & us.")
    user.open(user.text(".address").removeprefix(user.address))
    assert user.text(".brief h1") == "<i>Chirp</i> & us." and user.printed()[0].startswith("<i>Chirp</i>")
