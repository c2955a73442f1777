"""The release that speed is measured against, taken from git and run on the same libraries."""

import io
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.harness import ROOT, Server

COMMIT = "14fb33f"


@contextmanager
def baseline_server(**settings: str) -> Iterator[Server]:
    archive = subprocess.check_output(["git", "archive", "--format=zip", COMMIT], cwd=ROOT)
    with tempfile.TemporaryDirectory(prefix="hsdash-baseline-") as folder:
        zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
        with Server((), Path(folder), **settings) as server:  # `python -m` looks in its folder first
            yield server
