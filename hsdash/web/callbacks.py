"""One callback a channel. Each checks what the browser sent, calls a handler and returns its reply."""

import logging
from collections.abc import Callable
from dataclasses import replace
from typing import get_args

import orjson
from dash import Dash, Input, Output
from dash.development.base_component import Component
from pydantic import ValidationError

from hsdash.scenario.errors import InputError, unknown
from hsdash.scenario.link_repair import Mended
from hsdash.scenario.links import link_fields
from hsdash.web import answers, files, work
from hsdash.web.component import OUR_NAMESPACES
from hsdash.web.pages import OPTIONS, PAGES
from hsdash.web.protocol import ChannelName, PageReply, ReadReply, Reply, Request
from hsdash.web.series import fitting, reading
from hsdash.web.turns import Turns
from hsdash.web.view import View, open_view

log = logging.getLogger(__name__)
renders = Turns()


def _read(_request: Request, view: View) -> ReadReply:
    return {
        "scenario": link_fields(view.scenario),
        "options": view.fields,
        "problems": [
            {"field": problem.field, "message": str(problem), "mended": isinstance(problem, Mended)}
            for problem in view.problems
        ],
    }


def _render(request: Request, view: View) -> PageReply:
    if request.page not in PAGES:
        raise unknown("page", request.page, PAGES)
    page = PAGES[request.page]
    view = replace(view, declared=page.options, address=request.address, unseen=request.unseen)
    with renders.turn():
        rendered = page.render(view)
    return {
        **_read(request, view),
        "page": request.page,
        "content": rendered.content,
        "taxSpan": rendered.tax_span,
        "standIn": link_fields(rendered.stand_in) if rendered.stand_in else None,
    }


HANDLERS: dict[str, Callable[[Request, View], Reply]] = {
    "read": _read,
    "render": _render,
    "import": lambda request, _: files.import_file(request.details),
    "export": lambda request, _: files.export_file(request.details),
    "spreadsheet": lambda request, _: files.chart_workbook(request.details),
    "batch": lambda request, view: work.run_batch(view, request.details),
    "results": lambda request, view: work.show_results(view, request.details),
    "answer": lambda request, view: answers.accept(view, request.details),
    "series": lambda request, _: reading.read_series(request.details),
    "fit": lambda request, view: fitting.run_step(view, request.details),
    "fitted": lambda request, view: fitting.show_fit(view, request.details),
}


def _as_json(component: Component) -> object:
    found = component.to_plotly_json()
    if found["namespace"] not in OUR_NAMESPACES or "id" in found["props"]:
        log.error(
            "A page's render returned a %s that only Dash can run. Move it to Page.layout", found["type"]
        )
        raise TypeError
    return found


def encode(reply: object) -> str:
    # Dash would walk every number of every chart in Python. It passes a string straight through.
    return orjson.dumps(reply, default=_as_json, option=orjson.OPT_SERIALIZE_NUMPY).decode()


def answer(message: object) -> str:
    serial = None
    try:
        request = Request.model_validate(message)
        serial = request.serial
        if request.action not in HANDLERS:
            raise unknown("action", request.action, HANDLERS)
        reply = HANDLERS[request.action](request, open_view(request.query, OPTIONS))
        return encode({"serial": serial, **reply})
    except InputError as problem:
        error = str(problem)
    except ValidationError as problem:
        first = problem.errors()[0]
        error = (
            f"The request is malformed at {'.'.join(map(str, first['loc'])) or 'its top'}: {first['msg']}."
        )
    except Exception as fault:
        # An exception's text can quote a user's data, so only its type and its frames are logged.
        log.error(
            "A request failed", exc_info=(Exception, Exception(type(fault).__name__), fault.__traceback__)
        )
        error = "The server could not compute this. Try slightly different inputs."
    return encode({"serial": serial, "error": error})


def register(app: Dash) -> None:
    for channel in get_args(ChannelName):
        app.callback(Output(channel, "reply"), Input(channel, "request"), prevent_initial_call=True)(answer)
