"""The floor: the same page and server, but a link that was seen before is answered from ready data."""

import sys
from typing import Any

import orjson

from hsdash.cli import main
from hsdash.web import callbacks
from hsdash.web.view import View

_render = callbacks.HANDLERS["render"]
_ready: dict[str, dict[str, Any]] = {}


def _replay(request: callbacks.Request, view: View) -> dict[str, Any]:
    key = request.model_dump_json(exclude={"serial"})
    if key not in _ready:
        reply = _render(request, view)
        _ready[key] = reply | {"content": orjson.Fragment(callbacks.encode(reply["content"]))}
    return _ready[key]


if __name__ == "__main__":
    callbacks.HANDLERS["render"] = _replay
    sys.exit(main(sys.argv[1:]))
