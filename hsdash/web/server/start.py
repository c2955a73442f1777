"""The production server: gunicorn, or waitress on Windows, where gunicorn does not run."""

import gc
import logging
import os
import socket
import sys
from collections.abc import Callable
from ipaddress import ip_address

from dash import Dash
from flask import Flask

from hsdash.errors import InputError, quoted
from hsdash.settings import base_path, log_level, whole_setting
from hsdash.web.server.addresses import Address, greeting, host_and_port
from hsdash.web.server.http import MAX_BODY_BYTES

# A browser holds up to six. Python on Windows cannot watch more than 512 sockets at once.
WINDOWS_CONNECTIONS = 500
# Closing idle connections soon makes room for a class that is larger still.
WINDOWS_IDLE_SECONDS = 10


def _bound_address(host: str, port: int) -> Address:
    """Fails in one line if it is taken, where the server would retry for seconds."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        with socket.create_server((host, port), family=family) as trial:
            return ip_address(trial.getsockname()[0])
    except (OSError, TypeError, UnicodeError) as fault:
        cause = str(getattr(fault, "strerror", None) or fault).split(" (while")[0]
        raise InputError(f"Cannot listen on host {quoted(host)}, port {port}: {cause}.") from None


def _run_waitress(wsgi: Flask, address: str, threads: int) -> None:
    import waitress

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of every request that waits
    waitress.serve(
        wsgi,
        listen=address,
        threads=threads,
        connection_limit=WINDOWS_CONNECTIONS,
        channel_timeout=WINDOWS_IDLE_SECONDS,
        cleanup_interval=1,
        max_request_body_size=MAX_BODY_BYTES + 1,
    )


def serve(create_app: Callable[[], Dash], host: str, port: int) -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 2
    workers = whole_setting("HSDASH_WORKERS", min(max(cores, 2), 4), 1, 64)
    threads = whole_setting("HSDASH_THREADS", 8, 2, 64)
    bound = _bound_address(host, port)
    wsgi = create_app().server
    wsgi.test_client().get(f"{base_path()}_dash-layout")  # Dash sets itself up once, and not in each worker
    gc.freeze()  # or a full collection walks every imported object, and stalls whoever is being served
    print(*greeting(bound, port, base_path()), sep="\n", flush=True)
    address = host_and_port(host or bound, port)
    if sys.platform == "win32":
        _run_waitress(wsgi, address, threads)
    else:
        from hsdash.web.server import unix

        if sys.platform == "darwin":
            workers = 1  # Apple's maths libraries are not safe in several forked workers
        unix.run(wsgi, address, workers, threads, log_level())
