import os
import platform
import sys
import tempfile

from threadpoolctl import threadpool_limits

from benchmarks import browser, classroom, fit, solver

BENCHMARKS = {
    "solver": solver.solves,
    "draws": solver.draws,
    "fit": fit.run,
    "browser": browser.run,
    "classroom": classroom.run,
}

names = sys.argv[1:] or list(BENCHMARKS)
if not set(names) <= set(BENCHMARKS):
    sys.exit(f"Choose from: {', '.join(BENCHMARKS)}")
print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
with tempfile.TemporaryDirectory() as cache, threadpool_limits(1):
    os.environ["HSDASH_CACHE_DIR"] = cache
    for name in names:
        print(f"\n{name}")
        BENCHMARKS[name]()
