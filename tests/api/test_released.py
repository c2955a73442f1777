"""What callers of `solve` could rely on before results had figures."""

import dataclasses
import pickle

import pytest

import hsdash

FIELDS = ["status", "model", "parameters", "laissez_faire", "optimum", "chosen", "left_out", "real"]
OLD_PICKLE = (
    b"ccopy_reg\n_reconstructor\n(chsdash.solver.solution\nSolution\nc__builtin__\nobject\nNtR(dVstatus\n"
    b"Vbreakdown\nsVmodel\nVpublished\nsVparameters\n(dVtheta\nF0.1\nssVlaissez_faire\nNsVoptimum\nNs"
    b"Vchosen\nNsVleft_out\n(lsVreal\nNsb."
)


def test_a_solution_is_its_eight_fields():
    solved = hsdash.solve(tau=0.1, users=1000, unit_value=5, currency="EUR")
    assert [each.name for each in dataclasses.fields(solved)] == list(dataclasses.asdict(solved)) == FIELDS
    rebuilt = hsdash.Solution(*(getattr(solved, name) for name in FIELDS))
    assert rebuilt == solved and rebuilt.match is None
    assert rebuilt.figure("cost") == solved.figure("cost") and "€" in rebuilt._repr_html_()


def test_an_old_pickle_loads_and_gains_its_figures():
    loaded = pickle.loads(OLD_PICKLE)
    assert loaded == hsdash.Solution("breakdown", "published", {"theta": 0.1})
    assert loaded.figure_names == ["growth"]


@pytest.mark.parametrize("changes", [{"model": "conserving"}, {"optimum": None}, {"parameters": {"b": -1}}])
def test_a_solution_changed_by_hand_shows_no_numbers_but_its_own(changes):
    changed = dataclasses.replace(hsdash.solve(), **changes)
    assert changed._repr_html_() is None and changed.figure_names == []
    with pytest.raises(hsdash.InputError, match="do not give its outcomes"):
        changed.figure("cost")
