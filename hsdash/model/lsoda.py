"""LSODA, through `odeint`. SciPy's `LSODA` class never frees its work arrays."""

import warnings
from collections.abc import Callable, Sequence
from typing import NamedTuple

from scipy.integrate import ODEintWarning, odeint

from hsdash.model.state import Array

# Between two rows. SciPy's 500 is too few for a stiff path that is read only on its last day.
MAX_STEPS = 50_000
# `odeint` has no status code. Its warning cannot be caught safely in threads, so its message is read.
SUCCESS = "Integration successful."
# `solve` raises on a failure, so its warning would only repeat that.
warnings.filterwarnings("ignore", category=ODEintWarning, module=__name__)


class Tolerance(NamedTuple):
    relative: float
    absolute: Sequence[float] | Array | None = None


def solve(
    rates: Callable[[Array, float], Sequence[float] | Array],
    start: Sequence[float] | Array,
    days: Sequence[float] | Array,
    tolerance: Tolerance,
    band: int | None = None,
    stop_at: float | None = None,
) -> Array:
    """A row for each of the days. `band` is the Jacobian's half-width, and no step passes `stop_at`.

    Raises ArithmeticError on a failure, where `odeint` would return rows of whatever was in memory.
    """
    found, report = odeint(
        rates,
        start,
        days,
        rtol=tolerance.relative,
        atol=tolerance.absolute,
        ml=band,
        mu=band,
        tcrit=None if stop_at is None else [stop_at],
        mxstep=MAX_STEPS,
        full_output=True,
    )
    if report["message"] != SUCCESS:
        raise ArithmeticError(f"the integration failed: {report['message']}")
    return found
