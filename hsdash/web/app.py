"""Puts the Dash app together."""

import logging

from dash import Dash
from flask import Flask
from flask_compress import Compress
from threadpoolctl import threadpool_limits

from hsdash.language.catalogues import every_language
from hsdash.settings import base_path, log_level
from hsdash.solver.cache import shared_cache
from hsdash.web.pages import PAGES
from hsdash.web.pages.parts import shell
from hsdash.web.requests import callbacks
from hsdash.web.server import http
from hsdash.web.server.dashboard import Dashboard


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
