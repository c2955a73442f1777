"""What the pages claim of data, of stress tests and of the discount rate is true."""

import re
from urllib.parse import parse_qsl, urlencode

import numpy as np
import pytest

import hsdash
from hsdash.api.draws import read_spreads
from hsdash.api.fit import arguments_for
from hsdash.model.parameters import INPUTS
from hsdash.model.sampling import sobol_points
from hsdash.scenario.files import json_file, read_file
from hsdash.scenario.files.table import write_table
from hsdash.scenario.links import read_link, write_link
from hsdash.scenario.named import NamedScenario
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.series.examples import EXAMPLES
from hsdash.solver.claims import withdrawn
from hsdash.solver.data_limits import drawn_inputs
from hsdash.solver.jobs import UncertaintyJob
from hsdash.solver.sensitivity import sensitivity_of
from hsdash.solver.solution import solve_conserving
from hsdash.tables import workbook
from hsdash.web.pages import PAGES
from hsdash.web.pages.stress import SIZE_SETTINGS
from hsdash.words.robustness import ranking
from hsdash.words.sources import source_rows, where_from
from tests import oracle
from tests.web.test_case import bottom_line, fit, results, said, upload
from tests.web.test_pages import widgets

PLATFORM = write_link(preset("platform"))
(LEVEL, FIT, OLD_FIT) = (
    each.scenario for each in read_file((oracle.FIXTURES / "sources.json").read_bytes()).scenarios
)


def page(call, slug, scenario):
    return said(call("render", page=slug, query=write_link(scenario)))


def origins(scenario):
    return " ".join(origin for _, _, origin in source_rows(solve_conserving(scenario)))


def offered(reply):
    return next(widgets(reply["content"], "Link"))["changes"]


def test_a_fit_that_is_used_records_what_it_claims_until_another_input_moves_that(call):
    points = call("series", details={"example": "wave"})["points"]
    used = Scenario().changed(offered(fit(call, points)))
    assert pytest.approx(2.48, abs=0.01) == used.sources["beta0"].R0 and not withdrawn(used)
    assert "“Simulated spreaders”, at the times 0 to 119" in page(call, "brief", used)
    assert "This fit is in your scenario" in said(fit(call, points, write_link(used)))
    moved = used.changed({"a": 2})
    for slug in ("case", "brief"):
        assert "fitted R₀ of 2.48, but other changes have since made that 3.29" in page(call, slug, moved)
    for kind in ("brief", "uncertainty"):
        assert "R₀ −2.2% to +2.1%" in said(results(call, kind, write_link(used)))
        text = said(results(call, kind, write_link(moved)))
        assert "R₀ −" not in text and "no longer holds for Contagion (β₀)." in text


@pytest.mark.parametrize("name", [name for name in INPUTS if name not in ("beta0", "today_level")])
def test_whichever_input_changes_the_fitted_R0_holds_or_is_withdrawn(name):
    spec = INPUTS[name]
    scenario = FIT.changed({name: spec.low + 0.37 * (spec.high - spec.low)})
    solved = solve_conserving(scenario)
    is_claimed = "Set to give the R₀" in origins(scenario)
    assert is_claimed == ("Contagion" in where_from(solved))
    if is_claimed:
        assert pytest.approx(FIT.sources["beta0"].R0, rel=0.005) == solved.untaxed.outcome.R0
    if name in ("c_I", "c_H", "alpha", "r", "tau", "hidden", "horizon"):
        assert is_claimed


@pytest.mark.parametrize(
    ("changes", "lost"),
    [
        ({"b": 0.4}, ("beta0",)),
        ({"gamma_r": 0.09964}, ("beta0",)),
        ({"model": "published"}, ("beta0",)),
        ({"delta": 0.05}, ("beta0", "gamma_r")),
        ({"protection": 0.2}, ("beta0", "gamma_r")),
        ({"today_level": 0.004}, ()),
        ({"today_level": 0.004, "sigma0": 0.1}, ("gamma_r",)),
    ],
)
def test_a_withdrawn_input_takes_the_usual_spread_and_span(changes, lost):
    scenario = FIT.changed(changes)
    assert withdrawn(scenario) == lost
    spreads = dict(zip(scenario.in_use.uncertain, read_spreads(scenario, 0.2, {}, ""), strict=True))
    steps = sensitivity_of(scenario, [], 0.2).steps
    for name in lost:
        assert spreads[name] == 0.2
        assert steps[name][-1].value == pytest.approx(1.2 * scenario.parameters.value(name))


def test_an_older_fit_opens_and_claims_no_R0_that_cannot_be_checked():
    assert OLD_FIT.sources["gamma_r"].arms == (0.021, 0.021)
    assert "R₀ was not recorded" in origins(OLD_FIT) and "Set to give" not in origins(OLD_FIT)
    assert "with an interval of ±2.1%" in origins(OLD_FIT)


def test_one_input_at_a_time_keeps_to_each_arm_of_a_fits_intervals(call, cli):
    found = hsdash.sensitivity(input=["beta0", "gamma_r", "a"], **arguments_for(FIT))
    speeds, R0s, others = (
        [step.value / 0.09963 for step in found.panels["gamma_r"]],
        [step.laissez_faire.R0 / FIT.sources["beta0"].R0 for step in found.panels["beta0"]],
        [step.value for step in found.panels["a"]],
    )
    assert speeds == pytest.approx([0.74, 0.87, 1, 1.205, 1.41], rel=1e-4)
    assert R0s == pytest.approx([0.9, 0.95, 1, 1.075, 1.15], rel=1e-3)
    assert others == [0.8, 0.9, 1, 1.1, 1.2]
    flags = [f"--set={name}={value}" for name, value in arguments_for(FIT).items() if name != "model"]
    printed = " ".join(cli("sensitivity", "--model", "conserving", *flags)[1].split())
    for text in (found._repr_html_(), printed, page(call, "robustness", FIT)):
        assert "R₀ −10% to +15% and Moderation speed (γᵣ) −26% to +41%" in text
    for text in (origins(FIT), said(results(call, "brief", write_link(FIT)))):
        assert "−26% to +41%" in text and "±41%" not in text


@pytest.mark.parametrize("changes", [{}, {"a": 2}, {"today_level": 0.004}])
def test_the_draws_keep_to_each_arm_too_with_or_without_the_fitted_R0(changes):
    scenario = FIT.changed(changes)
    job = UncertaintyJob.of(scenario, read_spreads(scenario, 0.2, {}, ""), 64, 0)
    drawn = drawn_inputs(job.p, job.spreads_by_input, job.limits, sobol_points(len(job.spreads), 0, 0, 64))
    speeds = [p.gamma_r / 0.09963 for p in drawn if p]
    assert np.percentile(speeds, [0, 50, 100]) == pytest.approx([0.74, 1, 1.41], abs=0.03)


def test_no_step_passes_a_bound_from_data():
    bounded = preset("platform").changed({"today_outside": 0.6, "from_data": "today_outside at_least 0.55"})
    found = sensitivity_of(bounded, [], 0.2)
    assert [step.value for step in found.steps["today_outside"]] == [0.55, 0.55, 0.6, 0.66, 0.72]
    assert "No step has less than 55% from outside" in ranking(found)


@pytest.mark.parametrize(
    "column", ["hateful", "Anteil, in Prüfung: 5 a&b", '<b>$(x) `y`</b> "z" {first} 100%20', "=1+1", "列 ~x."]
)
def test_a_level_names_its_column_and_dates_wherever_the_scenario_goes(call, column):
    heading = '"' + column.replace('"', '""') + '"'
    text = f"date,{heading}\n" + "".join(f"2017-06-{day:02},0.4%\n" for day in range(1, 17))
    points = upload(call, text, shares_of="people")["points"]
    used = Scenario().changed(offered(call("fitted", details={"points": points, "parts": []})))
    assert f"The data are “{column}”, from 2017-06-13 to 2017-06-16." in origins(used)
    assert "recent" not in page(call, "brief", used) and "2017-06-13" in page(call, "brief", used)
    assert "as of 2017-06-16, and is assumed to hold today" in bottom_line(call, write_link(used))
    assert not re.search(r"""["'$`!\\<>&;]""", used.case.words()["from_data"])
    named = [NamedScenario("Mine", used)]
    for content in (json_file.write(named), workbook.write({workbook.INPUT_SHEET: write_table(named)})):
        assert read_file(content).scenarios == named
    assert read_link(write_link(used)).scenario == used
    again = call("fitted", query=write_link(used), details={"points": points, "parts": []})
    assert "This is in your scenario" in said(again)


def test_a_record_keeps_its_meaning():
    assert read_link((oracle.FIXTURES / "sources.link").read_text().strip()).scenario == LEVEL
    assert LEVEL.sources["today_level"].credit == ("hateful users, all", "2017-05-19", "2017-06-15")
    assert "“hateful users, all”" not in origins(LEVEL.changed({"today_level": 0.005}))


@pytest.mark.parametrize(
    "notes",
    [
        "column:x",
        "column:x from:May to:June",
        "column:%FF from:1 to:2",
        "R0:x",
        "held:z",
        "who:me",
        "R0:1 R0:2",
        "R0:1 0.1",
    ],
)
def test_a_damaged_record_is_refused_by_name(notes):
    with pytest.raises(hsdash.InputError, match=r"from_data.*not as hsdash writes it"):
        Scenario().changed({"from_data": f"beta0 fitted 0.3 {notes}"})


def test_the_brief_passes_the_options_that_the_stress_tests_do_at_the_users_sizes(call):
    def survivors(slug, query):
        return re.search("These options keep [^.]*", said(call("render", page=slug, query=query)))[0]

    usual = f"{PLATFORM}&package=limit+moderation"
    own = f"{usual}&stress_rival_share=0.7"
    assert survivors("brief", own) == survivors("stress", own) != survivors("stress", usual)
    (worst,) = re.findall(
        "The stress test [^“]*“A rival[^%]*%", said(call("render", page="options", query=own))
    )
    assert "at a chosen size of 0.7" in worst and worst in said(results(call, "brief", own))
    assert "at an illustrative size of" in said(results(call, "brief", usual))


def test_the_brief_tests_its_tax_at_the_users_sizes(call):
    text = bottom_line(call, "stress_hidden=0.9")
    (tax,) = re.findall(r"0\.0\d+", text)
    evaded = hsdash.stress(tau=tax, size={"hidden": 0.9}).tests[0]
    assert f"“Evasion”: at a chosen size of 0.9, it leaves a cut of {-evaded.change:.0%}" in text


@pytest.mark.parametrize("package", ["", "limit"])
def test_a_brief_lists_the_users_sizes_keeps_them_in_its_link_and_follows_a_change(call, package):
    def brief(**sizes):
        return call("render", page="brief", query=urlencode({"package": package, **sizes}))

    own = brief(stress_rival_share=0.01)
    assert "sizes chosen for this case: A rival platform (0.01)" in said(own)
    assert "sizes chosen" not in said(brief())
    assert dict(parse_qsl(re.search(r'brief\?([^"]*)', said(own))[1]))["stress_rival_share"] == "0.01"
    assert len({next(widgets(each["content"], "Job"))["detail"] for each in (own, brief())}) == 2
    assert set(SIZE_SETTINGS.values()) <= set(PAGES["brief"].settings)


@pytest.mark.parametrize("name", ["r", "users", "unit_value"])
def test_the_discount_rate_and_the_money_can_change_the_best_package_but_not_the_best_tax(name):
    low, high = {"r": (0.01, 0.2), "users": (4e7, 5e7), "unit_value": (100, 140)}[name]
    worth = [
        hsdash.options(preset="platform", option={"limit": None}, **{name: each}).package.real.break_even
        for each in (low, high)
    ]
    cost = {"limit": sum(worth) / 2}
    best = [hsdash.options(preset="platform", cost=cost, **{name: each}).best.options for each in (low, high)]
    taxes = [hsdash.solve(preset="platform", **{name: each}).optimum.tau for each in (low, high)]
    assert sorted(best) == [[], ["limit"]] and taxes[0] == pytest.approx(taxes[1], rel=1e-6)


def test_python_and_the_command_record_the_same_as_a_page(cli, tmp_path):
    (file := tmp_path / "wave.csv").write_bytes(EXAMPLES["wave"].content())
    found = hsdash.fit(file, shares_of="people")
    assert "column:Simulated%20spreaders from:92 to:119" in found.today.scenario["from_data"]
    assert found.scenario["from_data"] in cli("fit", file)[1]
    for a, is_claimed in ((1, True), (2, False)):
        summary = hsdash.uncertainty(draws=2, a=a, **found.scenario)._repr_html_()
        assert ("R₀ −2.2% to +2.1%" in summary) == is_claimed != ("no longer holds" in summary)


def test_the_other_pages_with_stress_tests_know_the_users_size(call):
    query = "level=0.002&stress_background=0.0003"
    assert "With 0.0003 a day from outside" in said(call("render", page="case", query=query))
    assert "The sizes are illustrative" not in said(call("render", page="stress", query=query))
