"""Settings from the environment. docs/deployment.md lists them all."""

import os
import re

from hsdash.errors import InputError, quoted, unknown
from hsdash.language.phrases import NO_WORDS, Phrase
from hsdash.model.parameters import Input
from hsdash.scenario.numbers import read_number

LOG_LEVELS = ("debug", "info", "warning", "error")


def text_setting(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def whole_setting(name: str, default: int, low: int, high: int) -> int:
    spec = Input(name, Phrase("Setting"), "", NO_WORDS, default, low, high, 1, whole=True)
    return int(read_number(spec, text_setting(name, str(default))))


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
