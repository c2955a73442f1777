"""The floor: the same page and server, but a link that was seen before is answered from ready data."""

import sys

import orjson

from hsdash.cli import main
from hsdash.web.protocol import Request
from hsdash.web.requests import callbacks

_answer = callbacks.answer
_ready: dict[str, str] = {}


def _replay(message: object) -> str:
    request = Request.model_validate(message)
    key = request.model_dump_json(exclude={"serial"})
    if key not in _ready:
        # With no serial, a page takes it as the reply to its last request.
        _ready[key] = orjson.dumps(orjson.loads(_answer(message)) | {"serial": None}).decode()
    return _ready[key]


if __name__ == "__main__":
    callbacks.answer = _replay
    sys.exit(main(sys.argv[1:]))
