import pytest

from hsdash.scenario.links import read_link
from hsdash.solver import paper_check

EXPECTED = {
    "population": ("qualified", {"untaxed": 1.69, "taxed": 0.74}),
    "threshold": ("qualified", {"published": -0.05 / 6, "conserving": 0}),
    "prevalences": ("qualified", {"I₀": 0.07856, "I*": 0.00381}),
    "grid_search": ("qualified", {"γ₀": 0.4293, "I₀": 0.07856, "τ*": 0.1224, "γ*": 0, "I*": 0.00381}),
    "untaxed_state": ("not_reproduced", {"R0": 2.86, "V": 0.19, "S": 0.16}),
    "first_order": ("qualified", {"complete": 0}),
    "smoothness": ("qualified", {"published": 1, "conserving": 0}),
    "bistability": ("qualified", {"fixed": 1, "reactive_table_1": 1, "reactive_tipping": 3}),
    "positive_tax": ("qualified", {"table_1": 0.1383, "dies_out": 0}),
    "peak": ("not_reproduced", {"peak": 0.155, "fall": 0.43}),
    "sensitivity": ("holds", {"lowered": 30}),
    "contagion": ("qualified", {"+10%": 0.172, "+20%": 0.168}),
    "costs": ("not_reproduced", {"alpha": 0, "c_H": 0}),
}


def test_every_claim_has_its_value_verdict_and_link(cli):
    rows = cli("check-paper", "--json")[1]
    assert [row["name"] for row in rows] == list(EXPECTED)
    for row in rows:
        status, values = EXPECTED[row["name"]]
        assert row["status"] == status
        for name, value in values.items():
            last_digit = 10.0 ** -len(str(value).partition(".")[2]) if isinstance(value, float) else 0
            assert row["values"][name] == pytest.approx(value, abs=last_digit / 2 + 1e-5)
        assert read_link(row["link"].partition("?")[2]).problems == []


def test_the_grid_search_gives_all_seven_figures_as_printed(cli):
    (row,) = (row for row in cli("check-paper", "--json")[1] if row["name"] == "grid_search")
    assert (
        row["paper"] == "γ₀ = 0.429, I₀ = 0.0786, H₀ = 0.0153, τ* = 0.122, γ* = 0.0, I* = 0.0038, H* = 0.0010"
    )
    assert row["paper"] in row["ours"]
    assert "Holds only with b = 0.37" in cli("check-paper")[1]


def test_a_verdict_follows_the_numbers(monkeypatch):
    monkeypatch.setitem(paper_check.REPORTED, "τ*", "0.123")
    assert paper_check._grid_search().status == "not_reproduced"


def test_equilibria_are_counted_and_not_inferred_from_a_cure_tax(monkeypatch):
    two_endemic = paper_check.preset("tipping").changed({"beta0": 0.14})
    assert paper_check.tipping_of(two_endemic).cure_tax is not None
    monkeypatch.setattr(paper_check, "TABLE_1", two_endemic)
    assert paper_check._bistability().values["reactive_table_1"] == 2
