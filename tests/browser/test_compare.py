import json

import pytest
from openpyxl import load_workbook
from selenium.webdriver import Keys

from hsdash import __version__
from hsdash.model.parameters import INPUTS
from tests import oracle


def saved(user):
    return json.loads(user.js("return localStorage['hsdash.scenarios']"))


def upload(user, path):
    user.find("#upload").send_keys(str(path))
    user.settle()


def test_save_compare_share_rename_pin_and_delete(user):
    user.open("/compare?v=1&b=0.37")
    user.fill("#scenario-name", "<b>x</b>")
    user.type("beta0", "0.36")
    user.fill("#scenario-name", "=1+1")
    user.type("b", "0.2")
    lines = user.plotted("compare-untaxed")
    assert list(lines) == ["Current", "<b>x</b>", "=1+1"]
    assert [lines[name]["y"][-1] for name in list(lines)[:2]] == pytest.approx(
        [0.100784, 0.0785111], rel=1e-3
    )
    assert "<b>x</b>" in user.find("#chart-compare-untaxed .plot").get_attribute("textContent")
    assert user.text(".even tbody").split("\n")[0].split("\t") == ["Contagion (β₀)", "0.36", "0.3", "0.36"]
    assert "Weigh the tax against other policies" in user.text(".page")

    user.press("CSV", "#chart-compare-untaxed")
    rows = user.downloaded_rows("hsdash-compare-untaxed.csv")
    assert (rows[-1][0], rows[-1][1], rows[-1][3:]) == ("'=1+1", "300", ["published", __version__])

    user.press("Rename")
    user.fill("#new-name", "=1+1")
    assert "is taken" in user.text("#saved .error")
    user.fill("#new-name", "Fit")
    comparison = user.driver.current_url
    user.press("Pin")
    assert user.plotted("spreaders")["Fit"]["y"][-1] == pytest.approx(0.00381014, rel=1e-3)
    user.press("Compare", "nav")
    user.press("Delete")
    assert [entry["name"] for entry in saved(user)] == ["=1+1"]
    user.press("Restore")
    user.click("[aria-label='Open =1+1']")
    assert user.link() == {"v": "1", "beta0": "0.36", "b": "0.37", "pin": "v=1&b=0.37", "pin_name": "Fit"}

    user.js("localStorage.clear()")
    user.open(comparison.removeprefix(user.address))
    assert list(user.plotted("compare-cost")) == ["Current", "Fit", "=1+1"]


def test_files_go_out_and_come_back_and_a_bad_one_loses_nothing(user, tmp_path):
    user.open("/compare")
    upload(user, oracle.FIXTURES / "scenarios.csv")
    before = saved(user)
    assert before[1] == {
        "name": "Café Zürich – Málaga",
        "link": "v=1&model=conserving&beta0=0.36&alpha=10&tau=0.02",
    }
    (tmp_path / "bad.csv").write_text("name;b\nGood;0,3\nBad;9")
    upload(user, tmp_path / "bad.csv")
    assert "Row 3, column B (b)" in user.text("#files .problem")
    assert saved(user) == before

    user.press("All saved scenarios")
    user.press("Workbook")
    user.js("localStorage.clear()")
    upload(user, user.downloaded("hsdash-scenario.json"))
    upload(user, user.downloaded("hsdash-results.xlsx"))
    assert saved(user) == before


def test_scenarios_saved_by_format_1_open_and_a_clash_overwrites_nothing(user):
    user.open("/compare")
    entry = {"name": "Old", "link": (oracle.FIXTURES / "format-1.link").read_text()}
    user.js("localStorage['hsdash.scenarios'] = arguments[0]", json.dumps([entry]))
    user.open("/compare")
    user.fill("#scenario-name", "Old")
    assert saved(user) == [entry, {"name": "Old (2)", "link": "v=1"}]
    user.press("Open")
    assert user.driver.current_url.endswith(entry["link"])


def test_undo_redo_and_back_take_one_step_for_each_drag(user):
    user.open()
    user.drag("beta0", 10)
    dragged = user.value("beta0")
    user.select("#preset", "dies-out")
    user.press("Undo")
    assert user.value("beta0") == dragged
    user.find("#a-slider").send_keys(Keys.CONTROL, "z")
    user.settle()
    assert user.link() == {"v": "1"} and "0.1384" in user.text(".headline")
    user.press("Redo")
    user.drag("a", 10)
    user.press("Learn", "nav")
    for expected in (["v", "beta0", "a"], ["v", "beta0"]):
        user.driver.back()
        user.settle()
        assert list(user.link()) == expected and user.all("#chart-spreaders")
    assert (user.value("a"), user.value("beta0")) == ("1", dragged)


def test_two_series_with_one_name_each_export_their_own_reading(user):
    user.open("/compare?v=1&n1=Current&c1=model%3Dconserving")
    user.press("CSV", "#chart-compare-untaxed")
    last_days = [row for row in user.downloaded_rows("hsdash-compare-untaxed.csv") if row[1] == "300"]
    assert [(row[0], row[3]) for row in last_days] == [("Current", "published"), ("Current", "conserving")]
    assert float(last_days[0][2]) == pytest.approx(0.09354, rel=1e-4)


def test_the_longest_comparison_has_a_link_that_opens(user):
    large = {
        name: spec.high if spec.switch else spec.default
        for name, spec in INPUTS.items()
        if spec.default is not None
    }
    digits = "&".join(f"{name}={value * 0.9876543219876543!r}" for name, value in large.items())
    entries = [
        {"name": chr(0x1F600 + i) * 80, "link": f"v=1&model=conserving&{digits}&tau={i}"} for i in range(6)
    ]
    user.open("/compare")
    user.js("localStorage['hsdash.scenarios'] = arguments[0]", json.dumps(entries))
    user.open(f"/compare?v=1&{digits}")
    for place in range(1, 7):
        user.click(f"#saved li:nth-last-child({place}) input")
    shown = user.text(".even")
    user.press("Copy link")
    link = user.clipboard()
    assert len(link) > 8190 and link == user.driver.current_url

    user.js("localStorage.clear()")
    user.open("/model")
    user.open(link.removeprefix(user.address))
    assert user.text(".even") == shown and not user.all(".problem")
    assert list(user.plotted("compare-cost")) == ["Current", *(entry["name"] for entry in reversed(entries))]


def test_picking_an_encoding_replaces_the_garbled_names_and_no_others(user, tmp_path):
    user.open("/compare")
    user.fill("#scenario-name", "Mine")
    (tmp_path / "czech.csv").write_bytes("name;b\nMine;\nPřísná;0,3\n".encode("cp1250"))
    upload(user, tmp_path / "czech.csv")
    assert "Přísná (Central European)" in user.text("#encoding")
    for encoding, name in (("cp1251", "Pшнsnб"), ("cp1250", "Přísná")):
        user.select("#encoding", encoding)
        assert saved(user) == [{"name": "Mine", "link": "v=1"}, {"name": name, "link": "v=1&b=0.3"}]


def test_a_charts_workbook_has_the_numbers_of_its_csv(user):
    user.open("/compare?v=1&n1=%3D1%2B1&c1=model%3Dconserving")
    for kind in ("CSV", "xlsx"):
        user.press(kind, "#chart-compare-untaxed")
    head, *rows = user.downloaded_rows("hsdash-compare-untaxed.csv")
    sheet = list(load_workbook(user.downloaded("hsdash-compare-untaxed.xlsx")).active.values)
    assert sheet[0] == tuple(head) and "of the starting population" in head[2]
    assert sheet[1:] == [(name.lstrip("'"), float(x), float(y), *rest) for name, x, y, *rest in rows]


def test_a_mangled_link_opens_as_meant_and_a_decoded_one_says_so(user):
    for link in ("/?v=1&amp;b=0.37&amp;_hsenc=x", "/?v=1&#038;b=0.37).", "/compare.?v=1&b=0.37"):
        user.open("/model")
        user.open(link)
        assert user.value("b") == "0.37" and not user.all(".problem")
    user.type("b", "0.5.")
    assert "is not a number" in user.text("#b-error")
    user.type("b", "۰٫۵")
    assert user.value("b") == "0.5"
    user.open("/compare?v=1&n1=A&c1=v=1&beta0=0.5")
    assert "decoded" in user.text(".problem") and "could not be used" not in user.text(".problem")
    assert "Contagion (β₀)\t0.3\t0.5" in user.text(".even")


def test_the_switch_to_best_taxes_is_a_step_for_undo_and_back(user):
    user.open("/compare?tau=0.07&c1=tau%3D0.001")
    own = user.text("h1")
    for take_back in (lambda: user.press("Undo", "header"), user.driver.back):
        user.click("#best_taxes-1")
        assert user.link()["best_taxes"] == "1" and user.text("h1").startswith("Under their best taxes")
        take_back()
        user.until(lambda: user.text("h1") == own)
        assert "best_taxes" not in user.link() and user.find("#best_taxes-0").is_selected()
