"""Lets a worker's threads compute one after another.

NumPy lets go of the interpreter lock hundreds of times in one solve, and busy threads would swap at each.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# Several times a slider's step. Nobody waits for work that has already run longer.
PATIENCE_SECONDS = 0.04


class Turns:
    def __init__(self, patience: float = PATIENCE_SECONDS) -> None:
        self._patience = patience
        self._changed = threading.Condition()
        self._holder: object = None
        self._ends_at = 0.0

    @contextmanager
    def turn(self) -> Iterator[None]:
        ticket = object()
        with self._changed:
            while self._holder is not None and (left := self._ends_at - time.monotonic()) > 0:
                self._changed.wait(left)
            self._holder, self._ends_at = ticket, time.monotonic() + self._patience
        try:
            yield
        finally:
            with self._changed:
                if self._holder is ticket:
                    self._holder = None
                    self._changed.notify()
