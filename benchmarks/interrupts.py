"""A server runs in a session of its own, so a signal that ends a benchmark never reaches it."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil

# By name, since Windows has no SIGHUP.
SIGNALS = [each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP")]


def _stop_everything(*_: object) -> None:
    """At once, and not as the stack unwinds: one may be half started, or a request may be waiting on it."""
    for each in SIGNALS:
        signal.signal(each, signal.SIG_IGN)  # a second Ctrl+C would cut the tidying short
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            process.kill()
    raise KeyboardInterrupt


@contextmanager
def leaving_nothing_running() -> Iterator[None]:
    """Ctrl+C, `kill` or a closed terminal stops every process that this one started, and then this one."""
    before = {each: signal.getsignal(each) for each in SIGNALS}
    for each, handler in before.items():
        if (each.name, handler) != ("SIGHUP", signal.SIG_IGN):  # as under nohup
            signal.signal(each, _stop_everything)
    try:
        yield
    finally:
        for each, handler in before.items():
            signal.signal(each, handler)
