"""What every HTTP response needs: limits, headers, plain errors and a log line."""

import gzip
import logging
import time
from collections.abc import Collection
from functools import cache, partial
from posixpath import splitext

from dash import Dash
from dash.exceptions import DependencyException
from flask import Flask, Response, abort, g, request
from werkzeug.exceptions import HTTPException, NotFound

from hsdash.settings import text_setting
from hsdash.version import __version__
from hsdash.web.server.callback_check import fits_a_callback
from hsdash.web.server.not_found import lost_visitor

log = logging.getLogger(__name__)
MAX_BODY_BYTES = 8 * 2**20
SLOW_SECONDS = 1.0
DAY = 86_400
# Python would ask the system, and some Windows machines call a script plain text, which browsers then refuse.
FILE_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".woff2": "font/woff2"}


def _policy(app: Dash) -> str:
    rules = [
        "default-src 'self'",
        " ".join(["script-src 'self'", *app.csp_hashes()]),
        "style-src 'self' 'unsafe-inline'",  # Plotly styles its charts inline
        "img-src 'self' data: blob:",
        "object-src 'none'",
        "base-uri 'self'",
        "form-action 'self'",
    ]
    # Left out by default: even `*` would refuse slides that are opened from a file.
    if ancestors := text_setting("HSDASH_FRAME_ANCESTORS"):
        rules.append(f"frame-ancestors {ancestors}")
    return "; ".join(rules)


def _plain(status: int, text: str) -> Response:
    return Response(text + "\n", status, mimetype="text/plain")


def _check_callback(app: Dash) -> None:
    try:
        # A compressed body could unpack to any size.
        valid = "Content-Encoding" not in request.headers and fits_a_callback(app, request.get_json())
    except RecursionError:
        valid = False
    if not valid:
        abort(400)


def _compress_quickly(response: Response) -> None:
    """A slider waits for this. The compression that suits scripts is slower, and saves only a tenth more."""
    if response.status_code == 200 and not response.is_streamed and request.accept_encodings["gzip"]:
        response.set_data(gzip.compress(response.get_data(), compresslevel=1, mtime=0))
        response.content_encoding = "gzip"


def protect(app: Dash, slugs: Collection[str]) -> None:
    server: Flask = app.server
    base = app.get_relative_path("/")
    callback_route = f"{base}_dash-update-component"
    server.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES
    headers = {
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",
        "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
    }

    # Not yet: it must allow the clientside callbacks that are added before the first request.
    policy = cache(partial(_policy, app))

    for path in {"/healthz", f"{base}healthz"}:
        server.add_url_rule(path, path, lambda: {"status": "ok", "version": __version__})

    @server.before_request
    def admit() -> None:
        g.started = time.perf_counter()
        if (request.content_length or 0) > MAX_BODY_BYTES:
            abort(413)
        if request.endpoint == f"{base}<path:path>" and request.path[len(base) :].strip("/") not in slugs:
            abort(404)
        if request.endpoint == callback_route:
            _check_callback(app)

    @server.after_request
    def finish(response: Response) -> Response:
        response.headers.update(headers)
        response.headers["Content-Security-Policy"] = policy()
        if response.status_code < 300 and (known_type := FILE_TYPES.get(splitext(request.path)[1])):
            response.mimetype = known_type
        if request.endpoint == callback_route:
            _compress_quickly(response)
        elif request.path.startswith(f"{base}assets/") and response.status_code < 400:
            # Dash stamps scripts and styles with ?m=. What they refer to is not stamped.
            response.headers["Cache-Control"] = f"public, max-age={365 * DAY if 'm' in request.args else DAY}"
        elif response.mimetype == "text/html":
            response.headers["Cache-Control"] = "no-cache"
            response.vary.add("Accept-Language")
        seconds = time.perf_counter() - g.get("started", time.perf_counter())
        notable = response.status_code >= 400 or seconds > SLOW_SECONDS or response.mimetype == "text/html"
        # The route, never the query or a made-up path: they can hold the names of scenarios.
        known = response.status_code < 400 or (request.method == "POST" and request.endpoint)
        line = (request.method, request.path if known else "-", response.status_code, seconds * 1000)
        log.log(logging.INFO if notable else logging.DEBUG, "%s %s %d %.0f ms", *line)
        return response

    @server.errorhandler(Exception)
    def refuse(fault: Exception) -> Response:
        is_lost = isinstance(fault, NotFound) and request.method in ("GET", "HEAD")
        if is_lost and (directions := lost_visitor(base, slugs)):
            return directions
        if isinstance(fault, HTTPException):
            limit = f" The limit is {MAX_BODY_BYTES // 2**20} MB." if fault.code == 413 else ""
            return _plain(fault.code or 500, f"{fault.code} {fault.name}.{limit}")
        if isinstance(fault, DependencyException | FileNotFoundError):
            return _plain(404, "404 Not Found.")
        log.error("Unhandled %s on %s", type(fault).__name__, request.endpoint)
        return _plain(500, "500 Internal Server Error.")
