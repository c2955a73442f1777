"""The base of our own Dash components. A subclass declares its props as annotated attributes."""

from collections.abc import Sequence
from inspect import get_annotations
from typing import ClassVar, dataclass_transform

from dash.development.base_component import Component

NAMESPACE = "hsdash"
# What our own scripts can draw without Dash.
OUR_NAMESPACES = {NAMESPACE, "dash_html_components"}
Content = Component | str | None
Children = Content | Sequence[Content]


# Not a real dataclass, which orjson would write out without asking `to_plotly_json`.
@dataclass_transform(kw_only_default=True, eq_default=False)
class _Declared(Component):
    available_properties: ClassVar[tuple[str, ...]] = ()
    defaults: ClassVar[dict[str, object]] = {}

    def __init_subclass__(cls) -> None:
        names = tuple(get_annotations(cls))
        own_defaults = {name: getattr(cls, name) for name in names if hasattr(cls, name)}
        for name in own_defaults:
            delattr(cls, name)
        cls.available_properties += names
        cls.defaults = cls.defaults | own_defaults

    def __init__(self, **given: object) -> None:
        props = self.defaults | given
        for name in props.keys() ^ self.available_properties:
            raise TypeError(f"{type(self).__name__} {'has no' if name in props else 'needs the'} prop {name}")
        for name, value in props.items():
            if value is not None or name not in ("id", "key"):  # Dash and React expect these to be absent
                setattr(self, name, value)

    def to_plotly_json(self) -> dict[str, object]:
        props = {name: getattr(self, name) for name in self.available_properties if hasattr(self, name)}
        return {"namespace": NAMESPACE, "type": type(self).__name__, "props": props}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.to_plotly_json()['props']})"


class Widget(_Declared):
    """`id` names it in a Dash callback. `key` keeps its state when its place among its siblings changes."""

    id: str | None = None
    key: str | None = None
