#!/usr/bin/env python3
"""Set up .venv on first use, then run a task. Needs nothing but Python.

python3 scripts/run.py serve [--host H] [--port P]
python3 scripts/run.py test [pytest arguments]
python3 scripts/run.py lint
python3 scripts/run.py bench [names]
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
BIN = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(BIN / "python")
# Each Debian package that the tests drive, with the programs that can stand in for it.
TEST_TOOLS = {
    "chromium": ("chromium", "chromium-browser", "google-chrome"),
    "chromium-driver": ("chromedriver",),
    "nginx-light": ("nginx", "/usr/sbin/nginx"),
}


def run(*command: str) -> None:
    if status := subprocess.call(command, cwd=ROOT):
        sys.exit(status)


def install(target: str) -> None:
    """Install the project at its pinned versions, unless that was done for these same files."""
    sources = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "requirements.txt"))
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(sources + target.encode()).hexdigest()[:16]}"
    if stamp.exists():
        return
    print("Setting up .venv. This takes a minute, once.", flush=True)
    if not shutil.which("pip", path=BIN):
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    run(*pip, "--requirement", "requirements.txt")
    run(*pip, "--editable", target)
    stamp.touch()


def install_test_tools() -> None:
    missing = [package for package, programs in TEST_TOOLS.items() if not any(map(shutil.which, programs))]
    if not missing:
        return
    if not shutil.which("apt-get"):
        print(f"Not found: {', '.join(missing)}. Selenium will look for a browser of its own.", flush=True)
        return
    print(f"Installing {', '.join(missing)} for the tests.", flush=True)
    apt = [*([] if os.getuid() == 0 else ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    run(*apt, "update")
    run(*apt, "install", "--yes", "--no-install-recommends", *missing)


def main(task: str = "", *arguments: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("hsdash needs Python 3.11 or newer.")
    if task not in ("serve", "test", "lint", "bench"):
        sys.exit(__doc__)
    install("." if task == "serve" else ".[dev]")
    if task == "serve":
        command = (PYTHON, "-m", "hsdash", "serve", *arguments)
        if os.name != "nt":
            os.execv(PYTHON, command)  # so that signals reach the server
        run(*command)
    elif task == "lint":
        run(PYTHON, "-m", "ruff", "check", ".")
        run(PYTHON, "-m", "ruff", "format", "--check", ".")
        run(PYTHON, "-m", "mypy")
        run(str(BIN / "lint-imports"))
    else:
        install_test_tools()
        run(PYTHON, "-m", "pytest" if task == "test" else "benchmarks", *arguments)


if __name__ == "__main__":
    main(*sys.argv[1:])
