import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from hsdash.web.requests.turns import Turns


def test_quick_work_never_overlaps():
    turns, inside = Turns(patience=60), []

    def work(number):
        with turns.turn():
            inside.append(number)
            time.sleep(0.001)
            company = list(inside)
            inside.remove(number)
        return company

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(40))) == [[number] for number in range(40)]


def test_slow_work_holds_nobody_up_and_a_fault_ends_a_turn():
    def take(turns):
        with turns.turn():
            return "done"

    impatient, patient = Turns(patience=0.01), Turns(patience=600)
    with pytest.raises(KeyError), patient.turn():
        raise KeyError
    with ThreadPoolExecutor(2) as pool, impatient.turn():
        assert list(pool.map(take, [impatient, patient], timeout=60)) == ["done", "done"]
