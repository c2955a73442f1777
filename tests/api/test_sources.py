"""A link, a file and the same flags are one scenario, in every command and function."""

import csv
import random
from pathlib import Path

import openpyxl
import pytest

import hsdash
from hsdash.api import addresses
from hsdash.api.draws import run_draws
from hsdash.api.uncertainty import uncertainty_result
from hsdash.scenario.files import json_file
from hsdash.scenario.files.table import write_table
from hsdash.scenario.links import link_fields, write_link
from hsdash.scenario.named import NamedScenario
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.web.pages import PAGES, SETTINGS
from hsdash.web.pages.parts import analyses
from hsdash.web.view import open_view
from tests.oracle import FIXTURES

SERIES = "day,share\n" + "".join(f"{day},{1 + day / 100}%\n" for day in range(30))
QUICK = {
    "uncertainty": {"draws": 8},
    "sensitivity": {"input": "xi"},
    "fit": {"preview": True, "shares_of": "people"},
}
COMMANDS = ["solve", "options", "stress", "tipping", "sensitivity", "uncertainty", "fit"]
PLAIN = Scenario("conserving").changed({"b": 0.3, "tau": 0.02})
QUERY = write_link(PLAIN)
PACKAGE = write_link(preset("platform").changed({"package": "limit moderation"}))
SEVERAL = FIXTURES / "scenarios.csv"


def seeded(seed):
    pick = random.Random(seed)
    today = {"today_level": round(pick.uniform(0.002, 0.01), 4), "today_outside": 0.3}
    return Scenario("conserving").changed(
        (today if seed else {"beta0": pick.uniform(0.3, 0.4), "tau": 0.02})
        | {"gamma_r": round(pick.uniform(0.12, 0.2), 3), "users": pick.randrange(10**6, 10**8)}
        | {"unit_value": 120, "currency": "EUR", "size_limit": round(pick.uniform(0.2, 0.6), 2)}
        | {"package": ["limit", pick.choice(["tax", "moderation"])]}
    )


def written(scenario, folder):
    named, book = [NamedScenario("Ours", scenario)], openpyxl.Workbook()
    paths = [folder / f"ours.{kind}" for kind in ("json", "csv", "xlsx")]
    paths[0].write_bytes(json_file.write(named))
    with paths[1].open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(write_table(named))
    for row in write_table(named):
        book.active.append(row)
    book.save(paths[2])
    return paths


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("command", COMMANDS)
def test_a_link_each_kind_of_file_and_flags_agree(cli, tmp_path, command, seed):
    scenario, quick, series = seeded(seed), QUICK.get(command, {}), tmp_path / "series.csv"
    series.write_text(SERIES)
    first = [series] if command == "fit" else []
    flags = [f"--{name}" if value is True else f"--{name}={value}" for name, value in quick.items()]
    run = (command, *first, "--json", *(flag.replace("_", "-") for flag in flags))
    status, expected, _ = cli(*run, *(f"--set={name}={text}" for name, text in link_fields(scenario).items()))
    assert status == 0 and expected != cli(*run)[1]
    function = getattr(hsdash, command)
    for source in (
        f"https://example.org/hsdash/options?{write_link(scenario)}",
        *written(scenario, tmp_path),
    ):
        is_listed = command == "solve" and isinstance(source, Path)
        printed = (0, [{"name": "Ours", **expected}] if is_listed else expected, "")
        assert cli(*run, "--scenario", source) == printed
        assert function(*first, scenario=source, **quick).to_dict() == expected
    assert function(*first, str(source), **quick).to_dict() == expected
    assert command == "fit" or cli(*run, source) == printed


@pytest.mark.parametrize(
    "link",
    [
        QUERY,
        f"?{QUERY}",
        f"/options?{QUERY}",
        f"localhost:8050/?{QUERY}&utm_source=mail#top",
        f" <https://example.org/a/b/brief?{QUERY}>.\n",
        f"http://example.org/?{QUERY.replace('&', '&amp;')}",
        f"http://example.org/?{QUERY.replace('&', '&#38;')}",
        f"http://example.org/?{QUERY.replace('&b=', '#&b=')}",
        QUERY.replace("=", "%3D").replace("&", "%26"),
        f"{QUERY}?ref=chat",
        f"/?{QUERY}&lang=de&units=model&boost=0.3&try_rival_moderation=1&pin=v%3D1%26b%3D1&title=a.csv",
    ],
)
def test_every_form_of_a_link_opens(link):
    assert hsdash.solve(link) == hsdash.solve("conserving", b=0.3, tau=0.02)


def test_the_reader_knows_every_page_and_setting():
    assert set(addresses.SLUGS) == set(PAGES)
    assert set(SETTINGS) <= set(addresses.SETTINGS.known), "list the new setting in api/addresses.py"
    for name in addresses.CHOICES.keys() - {"current"}:
        assert set(SETTINGS[name].choices) <= set(addresses.CHOICES[name])
    assert hsdash.solve("http://localhost:8050/stress") == hsdash.solve()


def test_arguments_apply_on_top(cli):
    assert hsdash.solve("published", scenario=QUERY, tau=None, a=2) == hsdash.solve(b=0.3, a=2)
    out = cli("options", PACKAGE, "--option=fine", "--set=size_limit=0.1", "--json")[1]
    assert out["package"]["sizes"]["limit"] == 0.1
    assert set(out["package"]["options"]) == {"limit", "moderation", "fine"}


def test_a_links_sizes_are_used_unless_overridden(cli):
    link = f"/stress?{PACKAGE}&stress_hidden=0.3&stress_protection=0.1&stress_background=0.002"
    expected = hsdash.stress(PACKAGE, size={"hidden": 0.3, "protection": 0.2})
    assert hsdash.stress(link, size={"protection": 0.2}) == expected != hsdash.stress(link)
    assert cli("stress", link, "--size=protection=0.2", "--json")[1] == expected.to_dict()


@pytest.mark.parametrize("command", ["stress", "uncertainty"])
def test_a_link_can_ask_for_the_tax_alone(cli, command):
    link, function = f"{PACKAGE}&policy=tax&draws=8", getattr(hsdash, command)
    assert function(link).package is None and "package" not in cli(command, link, "--json")[1]
    assert len(function(link, option={"fine": None}).package.options) == 3
    assert function(link, package="fine").package.options == ["fine"]
    assert hsdash.options(link).package is not None


def test_the_draws_are_those_of_the_page(cli):
    query = f"{QUERY}&spread=0.1&spread_b=0.5&spread_mobility=0.9&draws=32&seed=7"
    job = analyses._draws_job(view := open_view(query, SETTINGS))
    expected = uncertainty_result(run_draws(view.scenario, lambda _: job.spreads, job.draws, job.seed, False))
    assert hsdash.uncertainty(query) == expected
    assert cli("uncertainty", query, "--json")[1] == expected.to_dict()
    overridden = hsdash.uncertainty(QUERY, spread={"default": 0.2, "b": 0.5}, draws=8)
    assert hsdash.uncertainty(query, spread=0.2, draws=8, seed=0) == overridden
    flags = ("--spread=0.2", "--draws=8", "--seed=0", "--json")
    assert cli("uncertainty", query, *flags)[1] == overridden.to_dict()


def test_a_links_span_and_added_panel_are_used(cli):
    link = f"{QUERY}&span=0.1&panel=gamma_max"
    out = cli("sensitivity", link, "--json")[1]
    assert (out["span"], next(iter(out["panels"])), len(out["panels"])) == (0.1, "gamma_max", 7)
    own = hsdash.sensitivity(link, span=0.2, input="b")
    assert (own.span, list(own.panels)) == (0.2, ["b"])


def test_a_links_level_is_matched(cli):
    link, expected = "/case?v=1&level=0.004&match_by=gamma_r", hsdash.solve(match=0.004, by="gamma_r")
    assert hsdash.solve(link) == expected and cli("solve", link, "--json")[1] == expected.to_dict()
    assert hsdash.solve(link, match=0.005, by="beta0") == hsdash.solve(match=0.005)
    assert hsdash.solve(link, today_level=0.01) == hsdash.solve(today_level=0.01)


def test_a_comparison_says_what_was_read(cli):
    link = write_link(Scenario(), c1=QUERY, n1="Ours", c3="v=1&b=0.5")
    status, out, err = cli("solve", link, "--json")
    assert (status, out) == (0, hsdash.solve().to_dict())
    assert "“Current” was read" in err and "“Ours”, “Scenario 3”" in err
    assert hsdash.solve(link, name="Ours") == hsdash.solve(QUERY)
    assert "There are 2 scenarios" in cli("solve", f"{link}&current=0")[2]
    with pytest.warns(UserWarning, match="read") as caught:
        assert hsdash.solve("current=0&c1=v=1&b=0.5") == hsdash.solve(b=0.5)
    assert "decoded on its way" in str(caught[0].message) and caught[0].filename == __file__


def test_it_says_when_the_page_shows_another_scenario(cli):
    assert "preset tipping" in cli("tipping", "http://localhost/tipping?v=1")[2]
    assert cli("tipping", "/tipping?v=1&example=0")[2] == ""
    assert "lesson" in cli("solve", "/learn?v=1&lesson=2")[2]


def test_one_of_several_scenarios_is_picked_and_never_guessed(cli):
    status, out, err = cli("tipping", SEVERAL)
    assert (status, out) == (2, "") and "--name" in err and "“Table 1”, “Café Zürich – Málaga”" in err
    with pytest.raises(hsdash.InputError, match=r"name=….*Table 1"):
        hsdash.solve(SEVERAL)
    expected = hsdash.solve("conserving", beta0=0.36, alpha=10, tau=0.02)
    assert hsdash.solve(SEVERAL, name="Café Zürich – Málaga") == hsdash.solve(SEVERAL, name=2) == expected
    assert [each["name"] for each in cli("solve", SEVERAL, "--name=Table 1", "--json")[1]] == ["Table 1"]


def test_a_files_warnings_stay_out_of_the_json(cli, tmp_path):
    (path := tmp_path / "b=1?.csv").write_text("name,b,notes\nOurs,0.3,a guess\n")
    status, out, err = cli("tipping", path, "--json")
    assert (status, out) == (0, hsdash.tipping(b=0.3).to_dict()) and "notes" in err
    with pytest.warns(UserWarning, match="notes"):
        hsdash.tipping(path)


@pytest.mark.parametrize("stem", ["format-1", "sources"])
def test_released_links_and_files_open(stem):
    link, path = (FIXTURES / f"{stem}.link").read_text("utf-8"), FIXTURES / f"{stem}.json"
    assert hsdash.solve(link) == hsdash.solve(path, name=1) != hsdash.solve()


@pytest.mark.parametrize(
    ("source", "more", "field", "said"),
    [
        ("?v=1&beta0=7", {}, "beta0", "beta0"),
        ("?v=1&beta=0.3", {}, "beta", "Did you mean beta0?"),
        ("?v=1&b=1&b=2", {}, "b", "twice"),
        ("?v=9", {}, "v", "newer"),
        ("?v=1&stress_hidden=2", {}, "stress_hidden", "stress_hidden"),
        ("?v=1&draws=many", {}, "draws", "draws"),
        ("?v=1&policy=both", {}, "policy", "package, tax"),
        ("?v=1&c1=v%3D1%26b%3Dx", {}, "c1", "In the scenario c1"),
        ("?v=1&c1=hello", {}, "c1", "not a scenario’s link"),
        ("missing.json", {}, "scenario", "Cannot read missing.json"),
        ("lang=de.csv", {}, "scenario", "Cannot read"),
        ("missing", {}, "scenario", "Cannot read"),
        ("run=3", {}, "scenario", "not a file here"),
        ("", {}, "scenario", "empty"),
        ("https://example.org/ours.json?v=1", {}, "scenario", "Nothing is fetched"),
        ("https://example.org/x7Yz", {}, "scenario", "Nothing is fetched"),
        (QUERY, {"preset": "table-1"}, "preset", "not both"),
        (SEVERAL, {"name": "4"}, "name", "No scenario is named “4”"),
    ],
)
def test_bad_input_is_one_line_that_names_it(cli, source, more, field, said):
    status, out, err = cli("stress", source, *(f"--{flag}={value}" for flag, value in more.items()))
    assert (status, out, err.count("\n")) == (2, "", 1) and said in err
    with pytest.raises(hsdash.InputError) as caught:
        hsdash.stress(scenario=source, **more)
    assert caught.value.field == field and said in str(caught.value)


@pytest.mark.parametrize(
    "arguments", [{"model": QUERY, "scenario": QUERY}, {"scenario": 3}, {"scenario": Path(QUERY)}]
)
def test_a_function_takes_one_link_or_path(arguments):
    with pytest.raises(hsdash.InputError) as caught:
        hsdash.solve(**arguments)
    assert caught.value.field == "scenario"


def test_a_command_takes_one_link_or_file(cli):
    assert "not several" in cli("solve", QUERY, "--scenario", QUERY)[2]
    assert "there is none" in cli("solve", "--name", "Ours")[2]
