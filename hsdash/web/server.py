"""The production server: gunicorn, or waitress on Windows, where gunicorn does not run."""

import gc
import os
import socket
import sys

from flask import Flask

from hsdash.scenario.errors import InputError, quoted
from hsdash.settings import whole_setting
from hsdash.web.app import base_path, create_app, log_level

MEMORY_FOLDER = "/dev/shm"


def _check_free(host: str, port: int) -> None:
    """Fail in one line, where the server would retry for seconds."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, TypeError, UnicodeError) as fault:
        cause = str(getattr(fault, "strerror", None) or fault).split(" (while")[0]
        raise InputError(f"Cannot listen on host {quoted(host)}, port {port}: {cause}.") from None


def _run_gunicorn(wsgi: Flask, settings: dict[str, object]) -> None:
    from gunicorn.app.base import BaseApplication

    class Server(BaseApplication):
        def load_config(self) -> None:
            for name, value in settings.items():
                if name in self.cfg.settings:
                    self.cfg.set(name, value)

        def load(self) -> Flask:
            return wsgi

    Server().run()


def serve(host: str, port: int) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 2
    workers = whole_setting("HSDASH_WORKERS", min(max(cores, 2), 4), 1, 64)
    threads = whole_setting("HSDASH_THREADS", 8, 2, 64)
    _check_free(host, port)
    wsgi = create_app().server
    wsgi.test_client().get(f"{base_path()}_dash-layout")  # Dash sets itself up once, and not in each worker
    gc.freeze()  # or a full collection walks every imported object, and stalls whoever is being served
    address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    print(f"hsdash is at http://{address}{base_path()} (Ctrl+C stops it)", flush=True)
    if sys.platform == "win32":
        import waitress

        waitress.serve(wsgi, listen=address, threads=threads)
        return
    if sys.platform == "darwin":
        workers = 1  # Apple's maths libraries are not safe in several forked workers
    settings: dict[str, object] = {
        "bind": address,
        "workers": workers,
        "threads": threads,
        "worker_class": "gthread",
        "graceful_timeout": 8,  # within the ten seconds that Docker allows
        "keepalive": 5,
        "limit_request_line": 8190,
        "loglevel": log_level().replace("debug", "info"),  # its debug lines quote what clients sent
        # Neither may need a writable root filesystem.
        "worker_tmp_dir": MEMORY_FOLDER if os.access(MEMORY_FOLDER, os.W_OK) else None,
        "control_socket_disable": True,
    }
    _run_gunicorn(wsgi, settings)
