"""The benchmarks as a command. Nothing here is timed."""

import signal
import subprocess
import sys

import psutil
import pytest

from benchmarks.harness import ROOT, wait_for

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the benchmarks run on Linux")
COMMAND = [sys.executable, "-m", "benchmarks"]


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("name", "progress", "processes", "ending"),
    [
        ("classroom", "classroom", 1, signal.SIGINT),  # while its server is still starting
        ("classroom", "a lone user", 3, signal.SIGHUP),
        ("browser", "starting servers and browsers", 6, signal.SIGTERM),
    ],
)
def test_it_shows_progress_and_an_interrupt_leaves_nothing_running(
    tmp_path, name, progress, processes, ending
):
    log = tmp_path / "log"
    with log.open("w") as file:
        # As from a terminal, even if these tests run under nohup.
        running = psutil.Popen(
            [*COMMAND, name],
            cwd=ROOT,
            stdout=file,
            stderr=file,
            preexec_fn=lambda: signal.signal(ending, signal.SIG_DFL),
        )
    try:
        wait_for(
            lambda: progress in log.read_text() and len(running.children(recursive=True)) >= processes, 120
        )
        started = running.children(recursive=True)
    finally:
        running.send_signal(ending)
    assert running.wait(60) == 130
    wait_for(lambda: all(map(is_gone, started)))
    assert "Interrupted" in log.read_text() and "Traceback" not in log.read_text()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [(["speed"], "no benchmark speed"), (["browser", "--against", "nonesuch"], "no commit nonesuch")],
)
def test_a_bad_argument_is_named_before_anything_starts(arguments, said):
    done = subprocess.run([*COMMAND, *arguments], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stdout, said in done.stderr) == (2, "", True)
