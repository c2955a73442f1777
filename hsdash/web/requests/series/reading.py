"""A file or an example, read with the user's picks: what to offer next, and the series so far."""

from collections.abc import Mapping
from dataclasses import replace

from dash import html
from pydantic import Base64Bytes, BaseModel, Field, TypeAdapter

from hsdash.errors import InputError, Question, unknown
from hsdash.figures import series as charts
from hsdash.language.phrases import Phrase, joined
from hsdash.scenario.typed import typed_amount
from hsdash.series.examples import EXAMPLES
from hsdash.series.selection import Selection
from hsdash.series.series import Picks
from hsdash.solver.fit import MOST_POINTS, check_fittable
from hsdash.tables.text import check_on_offer
from hsdash.web.component import Content
from hsdash.web.pieces import chart, grid, note
from hsdash.web.protocol import SeriesReply
from hsdash.web.requests.series.controls import controls
from hsdash.web.requests.series.packing import pack_series
from hsdash.words.fit import describe_series

_PICKS = TypeAdapter(Picks)
# A control's name, where it is not the pick's own.
_RENAMED = {"from": "start", "to": "end"}


class _Upload(BaseModel):
    content: Base64Bytes = b""
    example: str | None = None
    picks: dict[str, str] = Field({}, max_length=50)


def _picks(given: Mapping[str, str]) -> Picks:
    check_on_offer(given.get("encoding"))
    where = {name.removeprefix("where "): text for name, text in given.items() if name.startswith("where ")}
    named = {_RENAMED.get(name, name): text for name, text in given.items()}
    total = typed_amount(given.get("among", "")) or given.get("total")
    return _PICKS.validate_python(named | {"where": where, "total": total})


def read_series(details: Mapping[str, object]) -> SeriesReply:
    upload = _Upload.model_validate(details)
    if upload.example is not None and upload.example not in EXAMPLES:
        raise unknown(Phrase("Unknown example {name}."), upload.example, EXAMPLES)
    example = EXAMPLES.get(upload.example or "")
    content, titles = (example.content(), example.headings) if example else (upload.content, ())
    known = {"shares_of": example.shares_of} if example else {}
    selection = Selection(content, _picks(known | upload.picks), titles)
    about: list[Content] = [note(example.about())] if example else []
    drawn, points, problem = None, None, None
    try:
        series = replace(selection.series, is_simulated=bool(example and example.is_simulated))
        how, *rest = describe_series(series)
        about += [html.P(how, className="read-as"), html.P(joined(*rest), className="small")]
        drawn = grid(chart("series", charts.preview(series), reading="conserving", look="full"))
        points = pack_series(series) if len(series.times) <= MOST_POINTS else None
        check_fittable(series)
    except InputError as raised:
        problem = raised
    return {
        "controls": controls(selection, upload.picks, problem),
        "problem": problem.prompt if isinstance(problem, Question) else str(problem) if problem else None,
        "asked": problem.field if problem else None,
        "about": about,
        "chart": drawn,
        "points": points,
    }
