"""Points and trials as a page carries them from one request to the next."""

from base64 import b64encode
from collections.abc import Sequence
from datetime import date

import numpy as np
from pydantic import Base64Bytes, BaseModel, Field

from hsdash.errors import InputError
from hsdash.language.phrases import say
from hsdash.model.fitting.curve import HIGHEST, LOWEST, RATES, Guess
from hsdash.model.fitting.search import Trial
from hsdash.model.fitting.steps import MOST_TRIALS
from hsdash.model.state import Array
from hsdash.scenario.case import SharesOf
from hsdash.series.series import Series
from hsdash.web.protocol import PackedSeries

_HELD = (None, *RATES)
_TRIAL_SIZE = len(Guess._fields) + 2


def _foreign() -> InputError:
    return InputError(say("These points or results do not belong to a fit. Load the series again."))


def _packed(numbers: Array) -> str:
    return b64encode(numbers.astype("<f8").tobytes()).decode()


def _unpacked(packed: bytes, width: int = 1) -> Array:
    if len(packed) % (8 * width) or not np.isfinite(numbers := np.frombuffer(packed, "<f8")).all():
        raise _foreign()
    return numbers


def pack_series(series: Series) -> PackedSeries:
    return {
        "name": series.name,
        "times": _packed(series.times),
        "values": _packed(series.values),
        "isIndex": series.is_index,
        "isDated": series.is_dated,
        "isSimulated": series.is_simulated,
        "sharesOf": series.shares_of,
        "endsEarly": series.ends_early,
        "step": series.step,
    }


class SentSeries(BaseModel):
    name: str = Field(max_length=1000)
    times: Base64Bytes
    values: Base64Bytes
    isIndex: bool
    isDated: bool
    isSimulated: bool
    sharesOf: SharesOf | None = None
    endsEarly: bool = False
    step: float = Field(gt=0, le=366)

    def unpacked(self) -> Series:
        times, values = _unpacked(self.times), _unpacked(self.values)
        if not 0 < len(times) == len(values) or np.abs(times).max() > 1e15 or (np.diff(times) <= 0).any():
            raise _foreign()
        if values.max() > (1e300 if self.isIndex else 1) or (
            self.isDated and not 1 <= times[0] <= times[-1] <= date.max.toordinal()
        ):
            raise _foreign()
        return Series(
            self.name,
            times,
            values,
            self.isIndex,
            self.isDated,
            self.step,
            is_simulated=self.isSimulated,
            shares_of=self.sharesOf,
            ends_early=self.endsEarly,
        )


def pack_trials(trials: Sequence[Trial]) -> str:
    return _packed(np.array([(*each.guess, each.rss, _HELD.index(each.held)) for each in trials]))


def unpack_trials(parts: Sequence[bytes], least: int) -> list[Trial]:
    rows = _unpacked(b"".join(parts), _TRIAL_SIZE).reshape(-1, _TRIAL_SIZE)
    is_inside = (rows >= [*LOWEST, 0, 0]) & (rows <= [*HIGHEST, 1e12, len(RATES)])
    if not least <= len(rows) <= MOST_TRIALS or not is_inside.all():
        raise _foreign()
    return [Trial(Guess(*guess), rss, _HELD[int(held)]) for *guess, rss, held in rows.tolist()]
