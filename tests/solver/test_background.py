import os
import signal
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
