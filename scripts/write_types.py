"""Write the Python side's props and replies as TypeScript, which the scripts are checked against."""

import types
from collections.abc import Mapping, Sequence
from dataclasses import is_dataclass
from pathlib import Path
from typing import Literal, NotRequired, Union, get_args, get_origin, get_type_hints, is_typeddict

from hsdash.model.parameters import Reading
from hsdash.web import components, protocol
from hsdash.web.component import Children, Widget

TARGET = Path(__file__).parents[1] / "assets" / "js" / "types" / "server.d.ts"
HEAD = """// Written by `python3 scripts/run.py types` from the Python classes. Edit those, not this.
import type { ReactNode } from "react";

export type TreeNode = { namespace: string; type: string; props: { children?: Tree } };
export type Tree = TreeNode | string | null | Tree[];
"""
ALIASES: dict[str, object] = {
    "Fields": protocol.Fields,
    "Reading": Reading,
    "ChannelName": protocol.ChannelName,
    "AnalysisName": protocol.AnalysisName,
    "AnswerName": protocol.AnswerName,
    "ExportKind": protocol.ExportKind,
    "FramePart": protocol.FramePart,
    "CommandName": components.CommandName,
}
PLAIN: dict[object, str] = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    object: "unknown",
    types.NoneType: "null",
    Children: "Tree",
}


class Writer:
    def __init__(self) -> None:
        self.interfaces: dict[str, str] = {}

    def type_of(self, hint: object) -> str:
        names = (name for name, alias in ALIASES.items() if alias == hint)
        return PLAIN.get(hint) or next(names, None) or self.spelled_out(hint)

    def spelled_out(self, hint: object) -> str:
        origin, parts = get_origin(hint), get_args(hint)
        if isinstance(hint, type) and (is_typeddict(hint) or is_dataclass(hint)):
            self.interfaces[hint.__name__] = self._interface(hint)
            return hint.__name__
        if origin is Literal:
            return " | ".join("true" if part is True else f'"{part}"' for part in parts)
        if origin in (Union, types.UnionType):
            return " | ".join(map(self.type_of, parts))
        if origin in (list, Sequence):
            return f"Array<{self.type_of(parts[0])}>"
        if origin in (dict, Mapping):
            return f"Record<string, {self.type_of(parts[1])}>"
        if origin is tuple:
            return f"[{', '.join(map(self.type_of, parts))}]"
        if origin is NotRequired:
            return self.type_of(parts[0])
        raise TypeError(f"{hint} has no TypeScript form")

    def _interface(self, declared: type) -> str:
        optional = getattr(declared, "__optional_keys__", ())
        fields = (
            f"  {name}{'?' * (name in optional)}: {self.type_of(hint)};\n"
            for name, hint in get_type_hints(declared).items()
        )
        return f"export interface {declared.__name__} {{\n{''.join(fields)}}}\n"

    def props_of(self, component: type[Widget]) -> str:
        hints = get_type_hints(component)
        # Children reach a component already drawn. React keeps `key` to itself.
        props = "".join(
            f"    {name}: {'ReactNode' if name == 'children' else self.type_of(hints[name])};\n"
            for name in component.available_properties
            if name not in Widget.available_properties
        )
        return f"  {component.__name__}: {{\n    id?: string;\n{props}  }};\n"


def typescript() -> str:
    writer = Writer()
    aliases = "".join(f"export type {name} = {writer.spelled_out(hint)};\n" for name, hint in ALIASES.items())
    for hint in (protocol.Setup, protocol.Reply):
        writer.type_of(hint)
    props = "".join(map(writer.props_of, Widget.__subclasses__()))
    return "\n".join([HEAD + aliases, *writer.interfaces.values(), f"export interface Props {{\n{props}}}\n"])


if __name__ == "__main__":
    TARGET.write_text(typescript(), encoding="utf-8", newline="\n")
