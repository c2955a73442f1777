"""Settings from the environment. docs/deployment.md lists them all."""

import os

from hsdash.language.phrases import NO_WORDS, Phrase
from hsdash.model.parameters import Input
from hsdash.scenario.numbers import read_number


def text_setting(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def whole_setting(name: str, default: int, low: int, high: int) -> int:
    spec = Input(name, Phrase("Setting"), "", NO_WORDS, default, low, high, 1, whole=True)
    return int(read_number(spec, text_setting(name, str(default))))
