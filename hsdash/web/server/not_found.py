"""The answer to an address that is no page: the page that it was meant for, or the way to the first one."""

from collections.abc import Collection
from html import escape
from urllib.parse import quote

from flask import Response, request

from hsdash.language.current import language, speaking
from hsdash.language.phrases import say
from hsdash.scenario.link_repair import PUNCTUATION
from hsdash.web.languages import language_of_address

PAGE = """<!DOCTYPE html>
<html lang="{language}">
<head><meta name="viewport" content="width=device-width, initial-scale=1"><title>{title} · hsdash</title>
<link rel="icon" href="{base}assets/icon.svg">
<link rel="stylesheet" href="{base}assets/css/10-base.css"></head>
<body><main class="stopped"><h1>{heading}</h1>
<p>{why}</p>
<p><a href="{base}">{onward}</a></p></main></body>
</html>
"""


def _page(base: str) -> str:
    with speaking(language_of_address()):
        words = {
            "language": language().tag,
            "title": say("Not found"),
            "heading": say("There is no page at this address"),
            "why": say("The link may have been cut short or changed on its way here."),
            "onward": say("Open hsdash"),
        }
    return PAGE.format(base=base, **{name: escape(text) for name, text in words.items()})


def lost_visitor(base: str, slugs: Collection[str]) -> Response | None:
    """None for a program, which gets the same plain error as for any other fault."""
    meant = request.path.rstrip(PUNCTUATION + "/").casefold()
    for address in (base + slug for slug in slugs):
        if address.rstrip("/").casefold() == meant:
            query = quote(request.query_string, safe="=&%+;")
            return Response(status=302, headers={"Location": f"{address}?{query}" if query else address})
    if "text/html" in request.headers.get("Accept", ""):
        return Response(_page(base), 404, mimetype="text/html")
    return None
