import pytest

from hsdash.model.parameters import INPUTS

TRAP = "/tipping?v=1&model=conserving&beta0=0.18&delta=0.1&a=2.5&tau=0.25"


def folds(user):
    return [trace["x"][0] for trace in user.plot("bifurcation", "plot.data") if trace.get("meta") == "Fold"]


def test_the_first_visit_shows_the_s_as_an_example_and_keeps_the_scenario(user):
    user.open()
    user.press("See when there are two")
    assert "This is an example" in user.text(".banner")
    assert folds(user) == pytest.approx([1.44962, 1.05194])
    assert user.plotted("bifurcation")["Unstable"]["line"]["dash"] == "dash"
    assert user.link() == {"v": "1"}
    user.press("Show my scenario")
    assert "Table 1 has no trap" in user.text(".banner") and "uses a tax of 0" in user.text(".page")
    assert folds(user) == []
    user.press("Use the example")
    assert user.link()["a"] == "2.5" and "two lasting states" in user.text(".headline")


def test_the_diagram_follows_a_slider(user):
    user.open(TRAP)
    user.drag("tau", 12, pixels=5)
    assert float(user.value("tau")) > 0.31
    assert "one lasting state" in user.text(".headline")
    assert folds(user)[1] > 1.2


def test_a_shock_falls_back_locks_in_and_is_cured(user):
    user.open(TRAP)
    for name, value, verdict, end in (
        ("shock", "0.03", "falls back", 0.05171),
        ("shock", "0.08", "locks in", 0.25673),
        ("boost", "0.35", "cured", 0.05171),
    ):
        user.type(name, value)
        assert verdict in user.text("#verdict")
        assert user.plotted("shock")["Spreaders"]["y"][-1] == pytest.approx(end, abs=1e-4)
    assert max(user.plotted("route")["The experiment"]["x"]) == 0.35


def test_a_click_on_the_map_sets_the_scenario(user):
    user.open(TRAP)
    user.point_at("regimes", 0.1, 0.8).click().perform()
    user.until(lambda: "dies out" in user.text(".headline"))
    assert (float(user.value("beta0")), float(user.value("tau"))) == pytest.approx(
        (0.65 * 0.15, 0.4), abs=0.01
    )


def test_the_model_page_typesets_lists_and_checks(user):
    user.open("/model")
    fraction = user.find("mfrac")
    top, bottom = user.js(
        "return [...arguments[0].children].map(e => e.getBoundingClientRect().top)", fraction
    )
    assert bottom > top + 8
    assert user.text("code").split() == list(INPUTS)
    assert len(user.all(".verdict")) == 13 and len(user.all(".flow rect")) == 5
    user.press("The seven headline figures")
    assert user.link() == {"v": "1", "b": "0.37"} and "0.1208" in user.text(".headline")
