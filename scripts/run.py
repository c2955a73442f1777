#!/usr/bin/env python3
"""Set up .venv on first use, then run a task. Needs nothing but Python.

python3 scripts/run.py serve [--host H] [--port P]
python3 scripts/run.py test [pytest arguments]
python3 scripts/run.py lint
python3 scripts/run.py format
python3 scripts/run.py types
python3 scripts/run.py messages [codes of new languages]
python3 scripts/run.py bench [names] [--against COMMIT]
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
NPM = str(BIN / "npm")
# Each Debian package that the tests drive, with the programs that can stand in for it.
TEST_TOOLS = {
    "chromium": ("chromium", "chromium-browser", "google-chrome"),
    "chromium-driver": ("chromedriver",),
    "firefox-esr": ("firefox-esr", "firefox"),
    "webkit2gtk-driver": ("WebKitWebDriver",),
    "xvfb": ("Xvfb",),
    "nginx-light": ("nginx", "/usr/sbin/nginx"),
}


def run(*command: str) -> None:
    # Node.js is in .venv too, and its tools look for it on the path.
    path = os.pathsep.join([str(BIN), os.environ.get("PATH", "")])
    if status := subprocess.call(command, cwd=ROOT, env=os.environ | {"PATH": path}):
        sys.exit(status)


def digest(*names: str) -> str:
    return hashlib.sha256(b"".join((ROOT / name).read_bytes() for name in names)).hexdigest()[:16]


def install(target: str) -> None:
    """Install the project at its pinned versions, unless that was done for these same files."""
    stamp = ENVIRONMENT / f"installed{target.strip('.')}-{digest('pyproject.toml', 'requirements.txt')}"
    if stamp.exists():
        return
    print("Setting up .venv. This takes a minute, once.", flush=True)
    if not shutil.which("pip", path=BIN):
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    run(*pip, "--requirement", "requirements.txt")
    run(*pip, "--editable", target)
    stamp.touch()


def install_script_tools() -> None:
    stamp = ROOT / "node_modules" / f".installed-{digest('package-lock.json')}"
    if not stamp.exists():
        run(NPM, "ci", "--ignore-scripts")
        stamp.touch()


def install_test_tools() -> None:
    missing = [package for package, programs in TEST_TOOLS.items() if not any(map(shutil.which, programs))]
    if not missing:
        return
    if not shutil.which("apt-get"):
        print(f"Not found: {', '.join(missing)}. The tests that need them cannot run.", flush=True)
        return
    print(f"Installing {', '.join(missing)} for the tests.", flush=True)
    apt = [*([] if os.getuid() == 0 else ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    run(*apt, "update")
    run(*apt, "install", "--yes", "--no-install-recommends", *missing)


def become(*command: str) -> None:
    """Run it in place of this script, so that signals reach it and it can tidy up. Windows cannot."""
    if os.name != "nt":
        sys.stdout.flush()
        os.execv(command[0], command)
    run(*command)


def serve(*arguments: str) -> None:
    become(PYTHON, "-m", "hsdash", "serve", *arguments)


def lint() -> None:
    install_script_tools()
    run(PYTHON, "-m", "ruff", "check", ".")
    run(PYTHON, "-m", "ruff", "format", "--check", ".")
    run(PYTHON, "-m", "mypy")
    run(str(BIN / "lint-imports"))
    run(NPM, "run", "lint")


def reformat() -> None:
    install_script_tools()
    run(PYTHON, "-m", "ruff", "format", ".")
    run(NPM, "run", "format")


def test(*arguments: str) -> None:
    """With arguments, only the Python tests that they choose."""
    install_test_tools()
    if not arguments:
        run(NPM, "test")
    run(PYTHON, "-m", "pytest", *(arguments or ("--numprocesses=2", "--dist=worksteal")))


def bench(*arguments: str) -> None:
    install_test_tools()
    os.chdir(ROOT)
    become(PYTHON, "-m", "benchmarks", *arguments)


def messages(*codes: str) -> None:
    run(PYTHON, "scripts/messages.py", *codes)


def main(task: str = "", *arguments: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("hsdash needs Python 3.11 or newer.")
    with_arguments = {"serve": serve, "test": test, "bench": bench, "messages": messages}
    plain = {"lint": lint, "format": reformat, "types": lambda: run(PYTHON, "scripts/write_types.py")}
    if task not in with_arguments and (task not in plain or arguments):
        sys.exit(__doc__)
    install("." if task in ("serve", "messages") else ".[dev]")
    if task in plain:
        plain[task]()
    else:
        with_arguments[task](*arguments)


if __name__ == "__main__":
    main(*sys.argv[1:])
