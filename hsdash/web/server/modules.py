"""Our ES modules, served as they are written.

An import cannot carry a version, so the folder sits under a hash of its contents, and is cached for good.
"""

import hashlib
from pathlib import Path

from flask import Flask, Response, abort

YEAR = 365 * 86_400


class Modules:
    def __init__(self, folder: Path, base_path: str) -> None:
        self._sources = {
            file.relative_to(folder).as_posix(): file.read_bytes() for file in sorted(folder.rglob("*.js"))
        }
        self._stamp = hashlib.sha256(repr(self._sources).encode()).hexdigest()[:10]
        self._route = f"{base_path}modules"

    def url(self, name: str) -> str:
        return f"{self._route}/{self._stamp}/{name}"

    def preloads(self) -> str:
        """Without these, a browser learns of each level of imports one round trip after the last."""
        return "".join(f'<link rel="modulepreload" href="{self.url(name)}">' for name in self._sources)

    def serve_from(self, server: Flask) -> None:
        @server.get(f"{self._route}/<stamp>/<path:name>")
        def module(stamp: str, name: str) -> Response:
            if name not in self._sources:
                abort(404)
            # Another stamp comes from a replica of another release, and must not be kept under its name.
            keep = f"public, max-age={YEAR}, immutable" if stamp == self._stamp else "no-store"
            return Response(self._sources[name], mimetype="text/javascript", headers={"Cache-Control": keep})
