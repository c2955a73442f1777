"""The two requests behind a long analysis: run one batch, and show the batches so far."""

import threading
from base64 import b64encode
from typing import Any, Literal

import numpy as np
from pydantic import Base64Bytes, BaseModel, Field

from hsdash.scenario.errors import InputError
from hsdash.web.analyses import ANALYSES
from hsdash.web.view import View

# One batch at a time in each worker, which leaves its other threads to the sliders.
_batch_slot = threading.Semaphore()
WAIT_FOR_SLOT_SECONDS = 0.05


class _Work(BaseModel):
    kind: Literal["uncertainty", "brief", "sobol", "map"]
    index: int = Field(0, ge=0)
    parts: list[Base64Bytes] = []


def run_batch(view: View, details: dict[str, Any]) -> dict[str, Any]:
    work = _Work.model_validate(details)
    if view.problems:
        raise view.problems[0]
    job = ANALYSES[work.kind].job(view)
    if work.index >= job.batches:
        raise InputError(f"This analysis has only {job.batches} batches.")
    rows = job.cached_batch(work.index)
    if rows is None:
        if not _batch_slot.acquire(timeout=WAIT_FOR_SLOT_SECONDS):
            return {"busy": True}
        try:
            rows = job.batch_to_share(work.index)
        finally:
            _batch_slot.release()
    return {
        "part": b64encode(rows.tobytes()).decode(),
        "useful": job.useful(rows),
        "signature": job.signature,
    }


def show_results(view: View, details: dict[str, Any]) -> dict[str, Any]:
    work = _Work.model_validate(details)
    analysis = ANALYSES[work.kind]
    job, packed = analysis.job(view), b"".join(work.parts)
    count, spare = divmod(len(packed), job.ROW.itemsize)
    if spare or not 0 < count <= job.most_rows:
        raise InputError("These results do not belong to this analysis. Run it again.")
    return {"content": analysis.show(view, job, np.frombuffer(packed, job.ROW))}
