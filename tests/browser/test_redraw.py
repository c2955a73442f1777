"""While the axes hold still, only traces are drawn again."""

import pytest
from selenium.webdriver import ActionChains

import hsdash

# Each chart beside one drawn from nothing with the same figure.
BESIDE_A_FRESH_ONE = """
const ATTRIBUTES = ["d", "transform", "x", "y", "dy", "text-anchor", "display"];
const marks = (plot) =>
  [...plot.querySelectorAll(".scatterlayer :is(path, text)")].map((mark) => [
    mark.textContent,
    ...ATTRIBUTES.map((name) => mark.getAttribute(name)),
    [...mark.style].sort().map((name) => `${name}: ${mark.style.getPropertyValue(name)}`),
    getComputedStyle(mark.parentElement).display,
  ]);
return [...document.querySelectorAll(".js-plotly-plot")].map((plot) => {
  const fresh = document.body.appendChild(document.createElement("div"));
  Plotly.newPlot(fresh, structuredClone(plot.data), structuredClone(plot.layout));
  const both = [plot, fresh].map(marks);
  fresh.remove();
  return [plot.closest(".chart").id, ...both];
});
"""


@pytest.mark.parametrize(
    ("place", "chart", "moves"),
    [
        (
            "/?tau=0.1&pin=b%3D1",
            "reaction",
            [("tau", "0.14"), ("beta0", "0.305"), ("b", "0.21"), ("P0", "0")],
        ),
        ("/?gamma_1=0.58&tau=0.02", "spreaders", [("gamma_1", "0.6"), ("tau", "0.05")]),
        ("/tipping?boost=0.35", "shock", [("shock", "0.102"), ("boost_day", "300"), ("tau", "0.26")]),
    ],
)
def test_moved_traces_are_what_a_whole_redraw_gives(user, place, chart, moves):
    user.open(place)
    user.js("document.querySelectorAll('.group').forEach(fold => fold.open = true)")
    user.count_repaints(chart)
    for name, value in moves:
        user.type(name, value)
        for chart_id, moved, fresh in user.js(BESIDE_A_FRESH_ONE):
            assert moved == fresh, (name, chart_id)
    assert "traces" in user.js("return window.repaints")


def test_hover_table_downloads_and_zoom_follow_moved_traces(user):
    user.open()
    user.press("Table", "#chart-spreaders")
    user.count_repaints("spreaders")
    user.drag("beta0", 5, pixels=-2, release=False)
    user.settle()
    assert set(user.js("return window.repaints")) == {"traces"}
    user.type("beta0", "0.29")
    user.release()
    user.type("beta0", "0.31")
    assert user.js("return window.repaints")[-1] == "traces"
    last = hsdash.solve(beta0=0.31).laissez_faire.I

    user.point_at("spreaders", 0.99, 0.5).move_by_offset(2, 0).perform()
    assert f"{last:.2%}" in user.find("#chart-spreaders .hoverlayer .legend").get_attribute("textContent")
    assert user.text("#chart-spreaders tbody").split()[-1] == f"{last:.3%}"
    user.press("CSV", "#chart-spreaders")
    assert float(user.downloaded_rows("hsdash-spreaders.csv")[-1][2]) == pytest.approx(last, rel=1e-4)
    user.js(
        "Plotly.toImage = ((real) => (figure, how) => real(window.pictured = figure, how))(Plotly.toImage)"
    )
    user.press("Image", "#chart-spreaders")
    assert user.js("return pictured.data[1].y.at(-1)") == pytest.approx(last, rel=1e-4)

    user.point_at("spreaders", 0.1, 0.8).click_and_hold().move_by_offset(60, 50).move_by_offset(
        60, 50
    ).perform()
    ActionChains(user.driver).release().perform()
    user.until(lambda: user.plot("spreaders", "plot.layout.xaxis.range")[1] < 200)
    for value in ("0.3", "0.305"):
        user.type("beta0", value)
    assert user.js("return window.repaints")[-1] == "traces"
    assert user.plot("spreaders", "plot.layout.xaxis.range")[1] < 200
    _, moved, fresh = user.js(BESIDE_A_FRESH_ONE)[0]
    assert moved == fresh
