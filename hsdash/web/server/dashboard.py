"""The Dash app's first page: what it loads, and how it starts."""

from html import escape
from pathlib import Path

from dash import Dash
from flask import Flask

from hsdash.language.current import language, speaking
from hsdash.language.phrases import Phrase, say
from hsdash.web.languages import language_of_address
from hsdash.web.protocol import Setup
from hsdash.web.requests.encoding import encode
from hsdash.web.requests.wording import wording
from hsdash.web.server.bundles import without_unused
from hsdash.web.server.modules import Modules


def _assets() -> Path:
    """Inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parents[2]
    return package / "assets" if (package / "assets").is_dir() else package.parent / "assets"


def _data(name: str, value: object) -> str:
    text = encode(value).replace("<", "\\u003c")
    return f'<script id="{name}" type="application/json">{text}</script>'


def _marked_up(sentence: Phrase, **literals: str) -> str:
    return escape(sentence.format(**{name: f"{{{name}}}" for name in literals})).format_map(
        {name: f"<samp>{text}</samp>" for name, text in literals.items()}
    )


def _worded_parts() -> dict[str, str]:
    return {
        "language": language().tag,
        "scriptless": _marked_up(
            Phrase("hsdash needs JavaScript. In a frame with a sandbox, it needs {rights}."),
            rights="allow-scripts allow-same-origin",
        ),
        "sandboxed": _marked_up(
            Phrase(
                "This frame’s sandbox stops hsdash from reaching its server. Add {right} to the frame’s "
                "{attribute} attribute. Saving, downloading, printing and opening a new tab also need "
                "{rights}."
            ),
            right="allow-same-origin",
            attribute="sandbox",
            rights="allow-forms allow-downloads allow-modals allow-popups",
        ),
        "unloaded": escape(
            say("Part of hsdash could not be loaded. Check the connection, then reload the page.")
        ),
        "wording": _data("wording", wording(language())),
    }


class Dashboard(Dash):
    def __init__(self, server: Flask, setup: Setup) -> None:
        modules = Modules(_assets() / "js", setup["base"])
        modules.serve_from(server)
        head = (
            f'<link rel="icon" href="{setup["base"]}assets/icon.svg">'
            f'<script src="{modules.url("start-check.js")}"></script>'
            f"{_data('setup', setup)}{{%wording%}}"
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
        page = super().interpolate_index(*ordered, **parts)
        with speaking(language_of_address()):
            for name, text in _worded_parts().items():
                page = page.replace(f"{{%{name}%}}", text)
        return page
