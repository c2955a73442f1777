"""Trees of components as JSON that our own scripts draw."""

import logging

import orjson
from dash.development.base_component import Component

from hsdash.web.component import OUR_NAMESPACES

log = logging.getLogger(__name__)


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
