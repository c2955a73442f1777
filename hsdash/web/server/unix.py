"""gunicorn, set up so that a client that stalls holds up nobody else.

Its few threads read and write with no time limit. Here they take only requests that have wholly arrived. Any
other waits in a thread of its own, and borrows one of the few just to compute.
"""

import io
import logging
import os
import re
import socket
import threading
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from gunicorn.app.base import BaseApplication
from gunicorn.util import close_graceful
from gunicorn.workers.gthread import TConn, ThreadWorker

from hsdash.web.server.http import MAX_BODY_BYTES

MEMORY_FOLDER = "/dev/shm"
# In each worker. A browser opens up to six connections, and threads are started only as they are needed.
WAITING_THREADS = 400
# No page waits longer than this for an answer.
LONGEST_REQUEST_SECONDS = 60.0
SMALL_REQUEST_BYTES, SEND_BUFFER_BYTES = 2**14, 2**20
_WAITER = "waiter"
_LENGTH = re.compile(rb"^content-length: *(\d{1,9})\r?$", re.IGNORECASE | re.MULTILINE)


def _is_small_and_whole(connection: socket.socket) -> bool:
    """A slider's request is. Its answer fits the system's buffer, unlike a script, so it cannot stall."""
    try:
        arrived = connection.recv(SMALL_REQUEST_BYTES, socket.MSG_PEEK | socket.MSG_DONTWAIT)
    except OSError:
        return False
    head, gap, body = arrived.partition(b"\r\n\r\n")
    length = _LENGTH.search(head)
    return bool(head.startswith(b"POST ") and gap and length and int(length[1]) == len(body))


def _is_waiter() -> bool:
    return threading.current_thread().name.startswith(_WAITER)


def _whole_answer(app: WSGIApplication, environ: WSGIEnvironment, start_response: StartResponse) -> bytes:
    """Flask must finish a streamed answer in the thread that began it."""
    parts = app(environ, start_response)
    try:
        return b"".join(parts)
    finally:
        if hasattr(parts, "close"):
            parts.close()


class PatientWorker(ThreadWorker):
    wsgi: WSGIApplication

    def load_wsgi(self) -> None:
        super().load_wsgi()
        self._app, self.wsgi = self.wsgi, self._answer
        self._waiters = ThreadPoolExecutor(WAITING_THREADS, _WAITER)
        self._deadlines: dict[TConn, float] = {}
        for listener in self.sockets:  # each connection inherits this
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, SEND_BUFFER_BYTES)

    def enqueue_req(self, conn: TConn) -> None:
        threads = self.tpool if _is_small_and_whole(conn.sock) else self._waiters
        finish = partial(self.method_queue.defer, self.finish_request, conn)
        threads.submit(self._handle_in_time, conn).add_done_callback(finish)

    def _handle_in_time(self, conn: TConn) -> object:
        self._deadlines[conn] = time.monotonic() + LONGEST_REQUEST_SECONDS
        try:
            stays_open = self.handle(conn)
        finally:
            del self._deadlines[conn]
        if not stays_open:
            # The loop that serves everyone would wait two seconds for a silent client to close its end.
            with suppress(OSError):
                if _is_waiter():
                    close_graceful(conn.sock.dup())
                conn.sock.shutdown(socket.SHUT_RD)
        return stays_open

    def _answer(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not _is_waiter():
            return self._app(environ, start_response)
        if int(environ.get("CONTENT_LENGTH") or 0) <= MAX_BODY_BYTES:  # the app refuses a larger body unread
            environ["wsgi.input"] = io.BytesIO(environ["wsgi.input"].read(MAX_BODY_BYTES + 1))
        return [self.tpool.submit(_whole_answer, self._app, environ, start_response).result()]

    def murder_pending(self) -> None:
        """The loop calls this at least once a second."""
        super().murder_pending()
        now = time.monotonic()
        for conn, deadline in self._deadlines.copy().items():
            if deadline < now:
                with suppress(OSError):
                    conn.sock.shutdown(socket.SHUT_RDWR)


class _Server(BaseApplication):
    def __init__(self, app: WSGIApplication, settings: dict[str, object]) -> None:
        self._app, self._settings = app, settings
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._settings.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        return self._app


def run(app: WSGIApplication, address: str, workers: int, threads: int, log_level: str) -> None:
    settings: dict[str, object] = {
        "bind": address,
        "workers": workers,
        "threads": threads,
        "worker_class": f"{__name__}.{PatientWorker.__name__}",
        "graceful_timeout": 8,  # within the ten seconds that Docker allows
        "keepalive": 5,
        "limit_request_line": 8190,
        "loglevel": log_level.replace("debug", "info"),  # its debug lines quote what clients sent
        # Neither may need a writable root filesystem.
        "worker_tmp_dir": MEMORY_FOLDER if os.access(MEMORY_FOLDER, os.W_OK) else None,
        "control_socket_disable": True,
    }
    # It would offer http://0.0.0.0, which nobody can open.
    logging.getLogger("gunicorn.error").addFilter(lambda line: not str(line.msg).startswith("Listening at"))
    _Server(app, settings).run()
