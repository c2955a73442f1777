import os
import pickle
import shutil
import sqlite3
import subprocess
import sys

import pytest
from diskcache.core import MODE_PICKLE

import hsdash
from benchmarks.harness import ROOT
from hsdash.model import response
from hsdash.solver import cache, epidemic, games
from hsdash.solver.cache import SafeCache


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "RETRY_AFTER_SECONDS", 0)
    fresh = SafeCache(tmp_path / "cache", 2**20)
    monkeypatch.setattr(epidemic, "shared_cache", lambda: fresh)
    forget()
    return fresh


@pytest.fixture
def sweeps(monkeypatch):
    calls, real = [], response.sweeps
    monkeypatch.setattr(response, "sweeps", lambda epidemics: calls.append(epidemics) or real(epidemics))
    return calls


def forget():
    """Drop what this process remembers, as if it were another worker."""
    for remembered in (epidemic._sweep, epidemic._response, games._game):
        remembered.cache_clear()


def edit(store, statement, *values):
    with sqlite3.connect(store.folder / "cache.db") as database:
        database.execute(statement, values)


def test_moving_a_price_integrates_no_sweep(store, sweeps):
    first = hsdash.solve()
    for change in (
        {"a": 2},
        {"b": 1},
        {"P0": 1},
        {"c_I": 2},
        {"c_H": 1},
        {"alpha": 1},
        {"r": 0.1},
        {"tau": 1},
    ):
        forget()
        hsdash.solve(**change)
    assert hsdash.solve() == first
    assert len(sweeps) == 1
    hsdash.solve(beta0=0.31)
    assert len(sweeps) == 2


def test_a_breakdown_is_cached_too(store, sweeps):
    hsdash.solve(theta=0.1)
    forget()
    assert (hsdash.solve(theta=0.1).status, len(sweeps)) == ("breakdown", 1)


def test_an_edit_to_the_equations_retires_what_was_cached(tmp_path):
    shutil.copytree(ROOT / "hsdash", tmp_path / "hsdash")

    def untaxed():
        script = "import hsdash; print(hsdash.solve().laissez_faire.I)"
        settings = os.environ | {"HSDASH_CACHE_DIR": str(tmp_path / "cache")}
        return float(
            subprocess.check_output([sys.executable, "-B", "-c", script], cwd=tmp_path, env=settings)
        )

    assert untaxed() == pytest.approx(0.09354, rel=1e-3)
    equations = tmp_path / "hsdash" / "model" / "equations.py"
    equations.write_text(equations.read_text("utf-8").replace('"1": -p.gamma_r', '"1": -2'), "utf-8")
    assert untaxed() < 1e-9


def test_the_size_is_bounded(store):
    for i in range(600):
        store.set(str(i), os.urandom(10_000))
    assert sum(file.stat().st_size for file in store.folder.iterdir()) <= 2**20
    assert store.get("599") and not store.get("0")


def test_a_pickle_in_the_database_is_never_loaded(store, tmp_path):
    class Marker:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "unpickled"),)

    store.set("key", b"value")
    edit(store, "UPDATE Cache SET mode = ?, value = ?", MODE_PICKLE, pickle.dumps(Marker()))
    assert store.get("key") is None
    assert not (tmp_path / "unpickled").exists()


def test_a_damaged_value_is_a_miss(store):
    store.set("key", b"value")
    edit(store, "UPDATE Cache SET value = ?", b"\0\0\0\0value")
    assert store.get("key") is None


FAULTS = {
    "deleted": lambda store: shutil.rmtree(store.folder),
    "corrupt": lambda store: (store.folder / "cache.db").write_bytes(b"rubbish" * 9000),
    "cut short": lambda store: os.truncate(store.folder / "cache.db", 5000),
    "full": lambda store: store._open()._sql("PRAGMA max_page_count = 1"),
    "read-only": lambda store: store._open()._sql("PRAGMA query_only = 1"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_changes_no_result_and_the_cache_recovers(store, fault):
    expected = hsdash.solve()
    FAULTS[fault](store)
    for horizon in range(301, 307):
        assert hsdash.solve(horizon=horizon).status == "ok"
    forget()
    assert hsdash.solve() == expected
    store.set("key", b"value")
    assert store.get("key") == b"value"


def test_a_folder_that_cannot_be_made_costs_nothing(tmp_path):
    (tmp_path / "file").touch()
    store = SafeCache(tmp_path / "file" / "cache", 2**20)
    store.set("key", b"value")
    assert store.get("key") is None
