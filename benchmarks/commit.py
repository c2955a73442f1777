"""Another commit, taken from git and served on the same libraries, for `--against`."""

import io
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.harness import ROOT, Server

# How much slower than that commit still counts as the same. Runs of one commit differ by nearly as much.
TOLERANCE = 0.05


def is_commit(name: str) -> bool:
    command = ["git", "rev-parse", "--verify", "--quiet", "--end-of-options", f"{name}^{{commit}}"]
    return subprocess.run(command, cwd=ROOT, capture_output=True).returncode == 0


@contextmanager
def server_at(commit: str, **settings: str) -> Iterator[Server]:
    archive = subprocess.check_output(["git", "archive", "--format=zip", commit], cwd=ROOT)
    with tempfile.TemporaryDirectory(prefix="hsdash-commit-") as folder:
        zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
        with Server((), Path(folder), **settings) as server:  # `python -m` looks in its folder first
            yield server
