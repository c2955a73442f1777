"""One callback a channel. Each checks what the browser sent, calls a handler and returns its reply."""

import logging
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import orjson
from dash import Dash, Input, Output
from pydantic import BaseModel, Field, ValidationError

from hsdash.scenario.errors import InputError, unknown
from hsdash.scenario.links import link_fields
from hsdash.web import files, work
from hsdash.web.pages import OPTIONS, PAGES
from hsdash.web.shell import CHANNELS
from hsdash.web.view import View, open_view

log = logging.getLogger(__name__)


class Request(BaseModel, strict=True):
    """`query` is a link's query string; `address` is where the browser has the app, for printed links."""

    serial: int = Field(ge=0, lt=2**53)
    action: str
    query: str = ""
    page: str = ""
    address: str = Field("", max_length=2000)
    unseen: list[str] = Field([], max_length=100)
    details: dict[str, Any] = {}


def _read(_request: Request, view: View) -> dict[str, Any]:
    problems = [{"field": problem.field, "message": str(problem)} for problem in view.problems]
    return {"scenario": link_fields(view.scenario), "options": view.texts, "problems": problems}


def _render(request: Request, view: View) -> dict[str, Any]:
    if request.page not in PAGES:
        raise unknown("page", request.page, PAGES)
    page = PAGES[request.page].render(view)
    return _read(request, view) | {
        "page": request.page,
        "content": page.content,
        "taxSpan": page.tax_span,
        "standIn": page.stand_in and link_fields(page.stand_in),
    }


HANDLERS: dict[str, Callable[[Request, View], dict[str, Any]]] = {
    "read": _read,
    "render": _render,
    "import": lambda request, _: files.import_file(request.details),
    "export": lambda request, _: files.export_file(request.details),
    "batch": lambda request, view: work.run_batch(view, request.details),
    "results": lambda request, view: work.show_results(view, request.details),
}


def encode(reply: object) -> str:
    # Dash would walk every number of every chart in Python. It passes a string straight through.
    options = orjson.OPT_SERIALIZE_NUMPY
    return orjson.dumps(reply, default=lambda component: component.to_plotly_json(), option=options).decode()


def answer(message: object) -> str:
    serial = None
    try:
        request = Request.model_validate(message)
        serial = request.serial
        if request.action not in HANDLERS:
            raise unknown("action", request.action, HANDLERS)
        view = replace(open_view(request.query, OPTIONS), address=request.address, unseen=request.unseen)
        return encode({"serial": serial, **HANDLERS[request.action](request, view)})
    except InputError as problem:
        error = str(problem)
    except ValidationError as problem:
        first = problem.errors()[0]
        error = (
            f"The request is malformed at {'.'.join(map(str, first['loc'])) or 'its top'}: {first['msg']}."
        )
    except Exception as fault:
        # An exception's text can quote a scenario's name, so only its type and its frames are logged.
        log.error(
            "A request failed", exc_info=(Exception, Exception(type(fault).__name__), fault.__traceback__)
        )
        error = "The server could not compute this. Try slightly different inputs."
    return encode({"serial": serial, "error": error})


def register(app: Dash) -> None:
    for channel in CHANNELS:
        app.callback(Output(channel, "reply"), Input(channel, "request"), prevent_initial_call=True)(answer)
