"""A low-priority process for batches of long work.

In a thread, a batch would hold the interpreter lock against every slider on the same worker.
"""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import TypeVar

import scipy.linalg  # noqa: F401  # a limit on threads holds only the libraries that are loaded
from threadpoolctl import threadpool_limits

log = logging.getLogger(__name__)
Result = TypeVar("Result")
NICENESS = 10
# A thread that waited longer for its turn would be missed by the sliders.
WAIT_SECONDS = 0.05
# Short of the minute after which a page gives up on a batch.
GIVE_UP_SECONDS = 45


class Busy(Exception):
    """The process has other work. Ask again shortly."""


def _serve(pipe: "Connection[object, Callable[[], object]]") -> None:
    """Ends when the worker does, however that happens, because the pipe then closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    threadpool_limits(1)
    with suppress(EOFError, OSError):
        while True:
            work = pipe.recv()
            try:
                reply = work()
            except Exception as fault:
                reply = fault
            pipe.send(reply)


class Background:
    """One piece of work at a time. The process starts on first use, and again if it dies."""

    def __init__(self) -> None:
        self.turn = threading.Lock()
        self._process: BaseProcess | None = None

    def run(self, work: Callable[[], Result]) -> Result:
        """Raises Busy if other work has the process. `work` must be picklable."""
        if not self.turn.acquire(timeout=WAIT_SECONDS):
            raise Busy
        try:
            reply = self._send(work)
        except (EOFError, OSError) as lost:
            log.warning("The background process failed (%r), so this batch runs in the worker", lost)
            self._stop()
            return work()
        finally:
            self.turn.release()
        if isinstance(reply, Exception):
            raise reply
        return reply

    def _send(self, work: Callable[[], Result]) -> Result | Exception:
        if self._process is None:
            context = multiprocessing.get_context("spawn")  # forking a threaded server is not safe
            self._pipe, far_end = context.Pipe()
            process = context.Process(target=_serve, args=(far_end,), daemon=True)
            process.start()
            far_end.close()
            self._process = process
        self._pipe.send(work)
        if not self._pipe.poll(GIVE_UP_SECONDS):
            self._stop()
            return TimeoutError("the batch took too long")
        return self._pipe.recv()

    def _stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()
            self._process = None
