"""The answer to an address that is no page: the page that it was meant for, or the way to the first one."""

from collections.abc import Collection
from urllib.parse import quote

from flask import Response, request

from hsdash.scenario.link_repair import PUNCTUATION

PAGE = """<!DOCTYPE html>
<html lang="en">
<head><meta name="viewport" content="width=device-width, initial-scale=1"><title>Not found · hsdash</title>
<link rel="icon" href="{base}assets/icon.svg">
<link rel="stylesheet" href="{base}assets/css/10-base.css"></head>
<body><main class="stopped"><h1>There is no page at this address</h1>
<p>The link may have been cut short or changed on its way here.</p>
<p><a href="{base}">Open hsdash</a></p></main></body>
</html>
"""


def lost_visitor(base: str, slugs: Collection[str]) -> Response | None:
    """None for a program, which gets the same plain error as for any other fault."""
    meant = request.path.rstrip(PUNCTUATION + "/").casefold()
    for address in (base + slug for slug in slugs):
        if address.rstrip("/").casefold() == meant:
            query = quote(request.query_string, safe="=&%+;")
            return Response(status=302, headers={"Location": f"{address}?{query}" if query else address})
    if "text/html" in request.headers.get("Accept", ""):
        return Response(PAGE.format(base=base), 404, mimetype="text/html")
    return None
