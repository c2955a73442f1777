"""The flags and the output that the commands share."""

import json
import textwrap
from argparse import ArgumentParser, Namespace, _SubParsersAction
from collections.abc import Callable, Sequence
from typing import TypeAlias

from hsdash.scenario.errors import InputError, quoted
from hsdash.scenario.presets import PRESETS, preset
from hsdash.scenario.scenario import Scenario

WIDTH = 100
Commands: TypeAlias = "_SubParsersAction[ArgumentParser]"


def add_command(
    commands: Commands, name: str, about: str, run: Callable[[Namespace], None]
) -> ArgumentParser:
    parser: ArgumentParser = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
    parser.set_defaults(run=run)
    return parser


def add_json_flag(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_scenario_flags(parser: ArgumentParser, with_model: bool = True) -> None:
    fit = PRESETS["paper-reported"].shows
    parser.add_argument("--preset", metavar="P", help=f"{', '.join(PRESETS)}. In paper-reported, {fit}")
    if with_model:
        parser.add_argument("--model", metavar="M", help="published or conserving")
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="change an input")
    add_json_flag(parser)


def assignments(items: Sequence[str], flag: str, form: str = "NAME=VALUE, such as b=0.37") -> dict[str, str]:
    pairs = {}
    for item in items:
        name, equals, value = item.partition("=")
        if not equals:
            raise InputError(f"{flag} {quoted(item)} needs the form {form}.")
        pairs[name.strip()] = value
    return pairs


def changes_from(arguments: Namespace) -> dict[str, str]:
    model = getattr(arguments, "model", None)
    return ({} if model is None else {"model": model}) | assignments(arguments.set, "--set")


def scenario_from(arguments: Namespace) -> Scenario:
    return preset("table-1" if arguments.preset is None else arguments.preset).changed(
        changes_from(arguments)
    )


def content_of(path: str) -> bytes:
    """Of a file that is too large, only enough to show that it is."""
    from hsdash.scenario.files.limits import MAX_BYTES  # its package imports openpyxl, which takes a while

    try:
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as fault:
        raise InputError(f"Cannot read {path}: {fault.strerror}.") from None


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def print_text(*paragraphs: str) -> None:
    for paragraph in paragraphs:
        print(textwrap.fill(paragraph, WIDTH), end="\n\n")


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        cells = (cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True))
        print("   ".join([first.ljust(widths[0]), *cells]))
    print()
