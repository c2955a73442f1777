"""Dash answers a callback request of the wrong shape with a 500. This tells one apart first."""

from collections.abc import Sequence

from dash import Dash
from pydantic import BaseModel, ValidationError


class _Prop(BaseModel, strict=True):
    id: str | dict[str, str | int | float | bool]
    property: str


# A pattern-matching id can stand for a list of components.
_Sent = _Prop | list[_Prop]


class _Call(BaseModel, strict=True):
    output: str
    outputs: _Prop | list[_Sent] = []
    inputs: list[_Sent] = []
    state: list[_Sent] = []
    changedPropIds: list[str] = []


def _agree(sent: Sequence[_Sent], declared: Sequence[str]) -> bool:
    """`declared` has each prop as id.property, where a pattern-matching id is JSON."""
    return len(sent) == len(declared) and all(
        name.startswith("{") or (isinstance(prop, _Prop) and f"{prop.id}.{prop.property}" == name)
        for prop, name in zip(sent, declared, strict=True)
    )


def fits_a_callback(app: Dash, body: object) -> bool:
    """Whether this names one of the app's callbacks, with the props that it declares."""
    try:
        call = _Call.model_validate(body)
    except ValidationError:
        return False
    if (callback := app.callback_map.get(call.output)) is None:
        return False
    inputs, state = (
        [f"{each['id']}.{each['property']}" for each in callback[part]] for part in ("inputs", "state")
    )
    if callback.get("no_output"):
        outputs_agree = True
    elif call.output.startswith(".."):  # several, written ..a.value...b.value..
        outputs_agree = isinstance(call.outputs, list) and _agree(
            call.outputs, call.output[2:-2].split("...")
        )
    else:
        outputs_agree = call.output.startswith("{") or (
            isinstance(call.outputs, _Prop) and _agree([call.outputs], [call.output])
        )
    return outputs_agree and _agree(call.inputs, inputs) and _agree(call.state, state)
