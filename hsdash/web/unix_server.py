"""gunicorn, set up so that a client that stalls holds up nobody else.

Its threads read and write with no time limit. So each open request gets a thread to wait in, and only a
request that has wholly arrived is given one of the few threads that compute.
"""

import io
import logging
import os
import socket
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from gunicorn.app.base import BaseApplication
from gunicorn.util import close_graceful
from gunicorn.workers.gthread import TConn, ThreadWorker

from hsdash.web.http import MAX_BODY_BYTES

MEMORY_FOLDER = "/dev/shm"
# In each worker. A browser opens up to six, and threads are started only as they are needed.
OPEN_REQUESTS = 400
# No page waits longer than this for an answer.
LONGEST_REQUEST_SECONDS = 60.0


class WholeRequests:
    def __init__(self, app: WSGIApplication, threads: int) -> None:
        self._app, self._computing = app, ThreadPoolExecutor(threads)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        declared = int(environ.get("CONTENT_LENGTH") or 0)
        if declared <= MAX_BODY_BYTES:  # the app refuses a larger body unread
            environ["wsgi.input"] = io.BytesIO(environ["wsgi.input"].read(MAX_BODY_BYTES + 1))
        return [self._computing.submit(self._answer, environ, start_response).result()]

    def _answer(self, environ: WSGIEnvironment, start_response: StartResponse) -> bytes:
        """Whole too, since Flask must finish a streamed answer in the thread that began it."""
        parts = self._app(environ, start_response)
        try:
            return b"".join(parts)
        finally:
            if hasattr(parts, "close"):
                parts.close()


class PatientWorker(ThreadWorker):
    def init_process(self) -> None:
        self._deadlines: dict[TConn, float] = {}
        super().init_process()

    def handle(self, conn: TConn) -> object:
        self._deadlines[conn] = time.monotonic() + LONGEST_REQUEST_SECONDS
        try:
            stays_open = super().handle(conn)
        finally:
            del self._deadlines[conn]
        if not stays_open:
            # Left to the loop that serves everyone, this would stop it for two seconds on a silent client.
            with suppress(OSError):
                close_graceful(conn.sock.dup())
                conn.sock.shutdown(socket.SHUT_RD)
        return stays_open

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
        "threads": OPEN_REQUESTS,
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
    _Server(WholeRequests(app, threads), settings).run()
