"""Puts the Dash app together."""

import logging
import re
from pathlib import Path

from dash import Dash
from flask import Flask
from flask_compress import Compress
from threadpoolctl import threadpool_limits

from hsdash.scenario.errors import InputError, quoted, unknown
from hsdash.settings import text_setting
from hsdash.solver.cache import shared_cache
from hsdash.web import callbacks, http, shell
from hsdash.web.pages import PAGES

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="BASEassets/icon.svg">{%css%}</head>
<body><noscript>hsdash needs JavaScript.</noscript>{%app_entry%}{%config%}{%scripts%}{%renderer%}</body>
</html>"""
LOG_LEVELS = ("debug", "info", "warning", "error")


def _assets() -> Path:
    """Inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / "assets" if (package / "assets").is_dir() else package.parent / "assets"


def base_path() -> str:
    path = text_setting("HSDASH_BASE_PATH").strip("/")
    if not re.fullmatch(r"[A-Za-z0-9_~./-]*", path):
        raise InputError(f"HSDASH_BASE_PATH: {quoted(path)} is not a plain URL path, such as /tools/hsdash/.")
    return f"/{path}/" if path else "/"


def log_level() -> str:
    level = text_setting("HSDASH_LOG_LEVEL", "info").lower()
    if level not in LOG_LEVELS:
        raise unknown("HSDASH_LOG_LEVEL", level, LOG_LEVELS)
    return level


def create_app() -> Dash:
    logging.basicConfig(format="[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s")
    logging.getLogger("hsdash").setLevel(log_level().upper())
    shared_cache()  # reads its settings, so that a bad one stops the start
    threadpool_limits(1)  # the arrays are small, and BLAS threads would only fight the other workers
    base = base_path()
    server = Flask(__name__, static_folder=None)
    server.config.update(COMPRESS_ALGORITHM=["br", "gzip"], COMPRESS_ALGORITHM_STREAMING=["br", "gzip"])
    Compress(server)
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="hsdash",
        update_title=None,
        url_base_pathname=base,
        assets_folder=str(_assets()),
        index_string=INDEX.replace("BASE", base),
        meta_tags=[{"name": "viewport", "content": "width=device-width, initial-scale=1"}],
        hooks={"callback_resolved": "window.hsdashApp.callbackResolved"},
        add_log_handler=False,
        enable_mcp=False,
        shared_storage=None,
    )
    app.layout = shell.layout(list(PAGES.values()), base)
    callbacks.register(app)
    http.protect(app, PAGES)
    # Dash finishes setting up on its first request, which must not race with a second one.
    server.test_client().get(f"{base}_dash-dependencies")
    return app
