"""Puts the Dash app together."""

import logging
import re

from dash import Dash
from flask import Flask
from flask_compress import Compress
from threadpoolctl import threadpool_limits

from hsdash.errors import InputError, quoted, unknown
from hsdash.language.catalogues import every_language
from hsdash.language.phrases import Phrase
from hsdash.settings import text_setting
from hsdash.solver.cache import shared_cache
from hsdash.web import callbacks, http, shell
from hsdash.web.dashboard import Dashboard
from hsdash.web.pages import PAGES

LOG_LEVELS = ("debug", "info", "warning", "error")


def base_path() -> str:
    path = text_setting("HSDASH_BASE_PATH").strip("/")
    if not re.fullmatch(r"[A-Za-z0-9_~./-]*", path):
        raise InputError(f"HSDASH_BASE_PATH: {quoted(path)} is not a plain URL path, such as /tools/hsdash/.")
    return f"/{path}/" if path else "/"


def log_level() -> str:
    level = text_setting("HSDASH_LOG_LEVEL", "info").lower()
    if level not in LOG_LEVELS:
        raise unknown(Phrase("Unknown {field} {name}."), level, LOG_LEVELS, "HSDASH_LOG_LEVEL")
    return level


def create_app() -> Dash:
    logging.basicConfig(format="[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s")
    logging.getLogger("hsdash").setLevel(log_level().upper())
    shared_cache()  # reads its settings, so that a bad one stops the start
    threadpool_limits(1)  # the arrays are small, and BLAS threads would only fight the other workers
    every_language()  # once, and not in each worker
    server = Flask(__name__, static_folder=None)
    server.config.update(COMPRESS_ALGORITHM=["br", "gzip"], COMPRESS_ALGORITHM_STREAMING=["br", "gzip"])
    Compress(server)
    pages = list(PAGES.values())
    app = Dashboard(server, shell.setup(pages, base_path()))
    app.layout = shell.layout(pages)
    callbacks.register(app)
    http.protect(app, PAGES)
    return app
