"""Dash puts all of its own bundles on every page. This leaves out those that the app has no use for."""

from dash import Dash
from dash.development.base_component import Component

from hsdash.web.component import OUR_NAMESPACES

# By namespace, a part of the address of each of its scripts.
OPTIONAL = {"dash_core_components": "/dash/dcc/", "dash_table": "/dash/dash_table/"}
# It is for browsers too old to load a module, though another library may count on it.
POLYFILL = "/dash/deps/polyfill"


def _namespaces(node: object) -> set[str]:
    if isinstance(node, Component):
        found = node.to_plotly_json()
        return {found["namespace"], *_namespaces(found["props"])}
    parts = node.values() if isinstance(node, dict) else node if isinstance(node, list | tuple) else ()
    return {namespace for part in parts for namespace in _namespaces(part)}


def without_unused(app: Dash, scripts: str) -> str:
    """`scripts` has a tag a line."""
    if any(".children" in outputs for outputs in app.callback_map):
        return scripts  # such a callback can return any component at all
    used = _namespaces(app.get_layout())
    unused = [address for namespace, address in OPTIONAL.items() if namespace not in used]
    if used <= OUR_NAMESPACES:
        unused.append(POLYFILL)
    return "\n".join(tag for tag in scripts.splitlines() if not any(address in tag for address in unused))
