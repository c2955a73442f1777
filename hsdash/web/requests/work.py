"""The two requests behind a long analysis: run one batch, and show the batches so far."""

from base64 import b64encode
from collections.abc import Mapping

import numpy as np
from pydantic import Base64Bytes, BaseModel, Field

from hsdash.errors import InputError
from hsdash.language.phrases import say
from hsdash.solver.background import Background, Busy
from hsdash.web.pages.parts.analyses import ANALYSES
from hsdash.web.protocol import AnalysisName, BatchReply, BusyReply, ResultsReply
from hsdash.web.view import View

background = Background()


class _Batch(BaseModel):
    kind: AnalysisName
    index: int = Field(0, ge=0)


class _Results(BaseModel):
    """The page first gives only the `count` of its batches. It sends their `parts` if they are not kept."""

    kind: AnalysisName
    count: int = Field(0, ge=0)
    parts: list[Base64Bytes] = []


def run_batch(view: View, details: Mapping[str, object]) -> BatchReply | BusyReply:
    wanted = _Batch.model_validate(details)
    if view.problems:
        raise view.problems[0]
    analysis = ANALYSES[wanted.kind]
    job = analysis.job(view)
    if wanted.index >= job.batches:
        raise InputError(say("This analysis has only {batches} batches.", batches=job.batches))
    try:
        rows = job.served_batch(wanted.index, background)
    except Busy:
        return {"busy": True}
    part = b64encode(analysis.needed(rows).tobytes()).decode()
    return {"part": part, "useful": job.useful(rows), "signature": job.signature}


def show_results(view: View, details: Mapping[str, object]) -> ResultsReply:
    wanted = _Results.model_validate(details)
    analysis = ANALYSES[wanted.kind]
    job = analysis.job(view)
    if 0 < wanted.count <= job.batches:
        kept = job.kept_rows(wanted.count)
        return {} if kept is None else {"content": analysis.show(view, kept)}
    row, packed = analysis.needed(np.empty(0, job.row)).dtype, b"".join(wanted.parts)
    count, spare = divmod(len(packed), row.itemsize)
    if spare or not 0 < count <= job.most_rows:
        raise InputError(say("These results do not belong to this analysis. Run it again."))
    return {"content": analysis.show(view, np.frombuffer(packed, row))}
