"""The Dash app's first page: what it loads, and how it starts."""

import json
from pathlib import Path

from dash import Dash
from flask import Flask

from hsdash.web.bundles import without_unused
from hsdash.web.modules import Modules
from hsdash.web.protocol import Setup


def _assets() -> Path:
    """Inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / "assets" if (package / "assets").is_dir() else package.parent / "assets"


class Dashboard(Dash):
    def __init__(self, server: Flask, setup: Setup) -> None:
        modules = Modules(_assets() / "js", setup["base"])
        modules.serve_from(server)
        setup_json = json.dumps(setup, separators=(",", ":")).replace("<", "\\u003c")
        head = (
            f'<link rel="icon" href="{setup["base"]}assets/icon.svg">'
            f'<script src="{modules.url("start-check.js")}"></script>'
            f'<script id="setup" type="application/json">{setup_json}</script>'
        )
        # A module runs after every other script, so it is the one to start Dash's renderer.
        self._start = f'<script id="_dash-renderer" type="module" src="{modules.url("main.js")}"></script>'
        self._preloads = modules.preloads()
        index = Path(__file__).with_name("index.html").read_text(encoding="utf-8")
        super().__init__(
            __name__,
            server=server,  # type: ignore[arg-type]
            title="hsdash",
            update_title=None,
            url_base_pathname=setup["base"],
            assets_folder=str(_assets()),
            assets_path_ignore=["^js$"],
            index_string=index.replace("{%head%}", head),
            meta_tags=[{"name": "viewport", "content": "width=device-width, initial-scale=1"}],
            add_log_handler=False,
            enable_mcp=False,
            shared_storage=None,
        )

    def interpolate_index(self, *ordered: str, **parts: str) -> str:
        parts["scripts"] = without_unused(self, parts["scripts"]) + self._preloads
        parts["renderer"] = self._start
        return super().interpolate_index(*ordered, **parts)
