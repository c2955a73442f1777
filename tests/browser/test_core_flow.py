"""From a slider, through a Dash callback, to the paper's charts, on the fixtures of dash[testing]."""

import numpy as np
import pytest
from selenium.webdriver import Keys

import hsdash
from hsdash.model.parameters import Parameters
from hsdash.web.app import create_app
from tests import oracle

CALLBACKS = (
    "return performance.getEntriesByType('resource').filter(e => e.name.includes('_dash-update')).length"
)


def line(user, chart, name):
    trace = user.plotted(chart)[name]
    return np.array(trace["x"], float), np.array(trace["y"], float)


def test_a_slider_redraws_the_trajectories_the_regulation_curves_and_the_s_curve(dash_duo, on_dash_duo):
    user = on_dash_duo(create_app())
    dash_duo.wait_for_contains_text(".headline", "The best tax, 0.1384,")
    before = user.js(CALLBACKS)
    dash_duo.find_element("#b-slider").send_keys(Keys.RIGHT * 17)  # from 0.2 to 0.37
    dash_duo.wait_for_contains_text(".headline", "The best tax, 0.1208,", timeout=60)
    user.settle()
    assert user.js(CALLBACKS) > before and not dash_duo.redux_state_is_loading
    assert (user.value("b"), user.link()) == ("0.37", {"v": "1", "b": "0.37"})

    solution, p = hsdash.solve(b=0.37), Parameters(b=0.37)
    policies, brute_force = (
        {"No tax": solution.laissez_faire, "Optimal tax": solution.optimum},
        oracle.table("published", p),
    )

    for name, outcome in policies.items():
        for chart, first, last in (("spreaders", p.I0, outcome.I), ("victims", p.H0, outcome.H)):
            days, shares = line(user, chart, name)
            assert (days[0], days[-1]) == (0, 300)
            assert (shares[0], shares[-1]) == pytest.approx((first, last), rel=1e-3)

    for chart, name, measure in (("reaction", "Amplification", "gamma"), ("regulation", "Spreaders", "I")):
        taxes, values = line(user, chart, name)
        (jump,) = np.flatnonzero(np.isnan(values))
        assert taxes[jump + 1] == pytest.approx(solution.optimum.tau, rel=1e-5)
        for tax in (0, 0.06, 0.15):
            expected = oracle.play(p, brute_force, tax)[measure]
            assert np.interp(tax, np.delete(taxes, jump), np.delete(values, jump)) == pytest.approx(
                expected, abs=1e-3
            )

    R0, I = line(user, "s-curve", "Spreaders")
    slopes = np.diff(I) / np.diff(R0)
    assert R0[0] < 1 and I[0] < 1e-9 and max(slopes[0], slopes[-1]) < slopes.max() / 2  # level, steep, level
    for name, outcome in policies.items():
        assert np.concatenate(line(user, "s-curve", name)) == pytest.approx([outcome.R0, outcome.I], rel=1e-5)
        assert np.interp(outcome.R0, R0, I) == pytest.approx(outcome.I, rel=1e-2)
