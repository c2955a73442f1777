import os
import signal
import subprocess
import sys
from functools import partial

import pytest

from hsdash.solver.background import Background


@pytest.mark.skipif(not hasattr(os, "nice"), reason="needs process priorities")
def test_work_runs_at_low_priority_and_outlives_the_process():
    background = Background()
    helper = background.run(os.getpid)
    assert helper != os.getpid()
    assert background.run(partial(os.nice, 0)) == min(os.nice(0) + 10, 19)
    with pytest.raises(ValueError, match="invalid literal"):
        background.run(partial(int, "x"))
    os.kill(helper, signal.SIGKILL)
    assert background.run(os.getpid) == os.getpid()
    assert background.run(os.getpid) not in (helper, os.getpid())


def test_the_limit_on_threads_holds_scipys_own_too():
    """In a new interpreter, as this one has SciPy loaded for other reasons."""
    code = (
        "from threadpoolctl import threadpool_info as info; import hsdash.solver.background; "
        "before = len(info()); import hsdash.solver.fit; assert before == len(info()) > 0"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
