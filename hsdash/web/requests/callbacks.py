"""One callback a channel. Each checks what the browser sent, calls a handler and returns its reply."""

import logging
from collections.abc import Callable
from dataclasses import replace
from typing import get_args

from dash import Dash, Input, Output
from pydantic import ValidationError

from hsdash.errors import InputError, Question, unknown
from hsdash.language.catalogues import code_of, load
from hsdash.language.current import Language, language, speaking
from hsdash.language.phrases import Phrase, say
from hsdash.scenario.link_repair import Mended
from hsdash.scenario.links import link_fields
from hsdash.scenario.numbers import number_text
from hsdash.web.languages import as_typed, language_for
from hsdash.web.pages import PAGES, SETTINGS
from hsdash.web.pages.parts.sidebar import sidebar
from hsdash.web.protocol import ChannelName, PageReply, ReadReply, Reply, Request
from hsdash.web.requests import answers, files, work
from hsdash.web.requests.encoding import encode
from hsdash.web.requests.series import fitting, reading
from hsdash.web.requests.turns import Turns
from hsdash.web.requests.wording import wording
from hsdash.web.view import View, open_view

log = logging.getLogger(__name__)
renders = Turns()
Handler = Callable[[Request, View], Reply]


def _read(_request: Request, view: View) -> ReadReply:
    return {
        "scenario": link_fields(view.scenario),
        "settings": view.fields,
        "problems": [
            {"field": problem.field, "message": str(problem), "mended": isinstance(problem, Mended)}
            for problem in view.problems
        ],
    }


def _render(request: Request, view: View) -> PageReply:
    if request.page not in PAGES:
        raise unknown(Phrase("Unknown page {name}."), request.page, PAGES)
    page = PAGES[request.page]
    view = replace(view, declared=page.settings, address=request.address, unseen=request.unseen)
    with renders.turn():
        rendered = page.render(view)
        beside = sidebar(page.sees(rendered.stand_in or view.scenario))
    return {
        **_read(request, view),
        "page": request.page,
        "content": rendered.content,
        "taxSpan": rendered.tax_span,
        "assumedTax": None if rendered.assumed_tax is None else number_text(rendered.assumed_tax),
        "sidebar": beside,
        "standIn": link_fields(rendered.stand_in) if rendered.stand_in else None,
        "wording": None if request.language in ("", language().tag) else wording(language()),
    }


def _or_question(handler: Handler) -> Handler:
    """For text from a box, beside which the page can offer a question's choices."""

    def asking(request: Request, view: View) -> Reply:
        try:
            return handler(request, view)
        except Question as question:
            return {"question": question.prompt, "choices": list(question.choices.items())}

    return asking


HANDLERS: dict[str, Handler] = {
    "read": _read,
    "check": _or_question(
        lambda request, _: _read(request, answers.with_typed(request.query, request.details))
    ),
    "render": _render,
    "import": lambda request, _: files.import_file(request.details),
    "export": lambda request, _: files.export_file(request.details),
    "spreadsheet": lambda request, _: files.chart_workbook(request.details),
    "batch": lambda request, view: work.run_batch(view, request.details),
    "results": lambda request, view: work.show_results(view, request.details),
    "answer": _or_question(lambda request, view: answers.accept(view, request.details)),
    "series": lambda request, _: reading.read_series(request.details),
    "fit": lambda request, view: fitting.run_step(view, request.details),
    "fitted": lambda request, view: fitting.show_fit(view, request.details),
}


def _language(request: Request) -> Language:
    """A page's link sets its language, and whatever else that page asks for follows."""
    held = None if request.action == "render" else code_of(request.language)
    return load(held) if held else language_for(request.query)


def _malformed(problem: ValidationError) -> str:
    first = problem.errors()[0]
    if place := ".".join(map(str, first["loc"])):
        return say("The request is malformed at {place}: {cause}.", place=place, cause=first["msg"])
    return say("The request is malformed at its top: {cause}.", cause=first["msg"])


def _handled(request: Request) -> str:
    try:
        if request.action not in HANDLERS:
            raise unknown(Phrase("Unknown action {name}."), request.action, HANDLERS)
        reply = HANDLERS[request.action](request, open_view(request.query, SETTINGS))
        return encode({"serial": request.serial, **reply})
    except InputError as problem:
        error = str(problem)
    except ValidationError as problem:
        error = _malformed(problem)
    except Exception as fault:
        # An exception's text can quote a user's data, so only its type and its frames are logged.
        log.error(
            "A request failed", exc_info=(Exception, Exception(type(fault).__name__), fault.__traceback__)
        )
        error = say("The server could not compute this. Try slightly different inputs.")
    return encode({"serial": request.serial, "error": error})


def answer(message: object) -> str:
    try:
        request = Request.model_validate(message)
    except ValidationError as problem:
        return encode({"serial": None, "error": _malformed(problem)})
    with speaking(as_typed(_language(request))):
        return _handled(request)


def register(app: Dash) -> None:
    for channel in get_args(ChannelName):
        app.callback(Output(channel, "reply"), Input(channel, "request"), prevent_initial_call=True)(answer)
