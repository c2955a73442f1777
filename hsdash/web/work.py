"""The two requests behind a long analysis: run one batch, and show the batches so far."""

from base64 import b64encode
from typing import Any, Literal

import numpy as np
from pydantic import Base64Bytes, BaseModel, Field

from hsdash.scenario.errors import InputError
from hsdash.solver.background import Background, Busy
from hsdash.web.analyses import ANALYSES
from hsdash.web.view import View

background = Background()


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
    try:
        rows = job.served_batch(work.index, background)
    except Busy:
        return {"busy": True}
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
