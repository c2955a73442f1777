"""What the commands share: reading their flags, and printing."""

import json
import sys
import textwrap
from argparse import Namespace
from collections.abc import Sequence

from hsdash.api.given import Given
from hsdash.api.sources import ScenarioReader
from hsdash.api.summary import Summary
from hsdash.errors import InputError, quoted

WIDTH = 100
OTHER_READING = "For the other reading, add --model conserving."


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


def _warn(warning: str) -> None:
    print(f"hsdash: {warning}", file=sys.stderr)


READER = ScenarioReader(_warn, "--name")


def scenarios_from(
    arguments: Namespace, reader: ScenarioReader = READER, encoding: str | None = None
) -> list[Given]:
    sources = [each for each in (getattr(arguments, "source", None), *arguments.scenario) if each is not None]
    if len(sources) > 1:
        raise InputError("Give one link or file of scenarios, not several.")
    source = sources[0] if sources else None
    return reader.read(source, arguments.preset, arguments.name, changes_from(arguments), encoding)


def scenario_from(arguments: Namespace) -> Given:
    return READER.only(scenarios_from(arguments))


def options_from(arguments: Namespace) -> dict[str, str | None]:
    """By option, its size. A bare name has None, for its usual size."""
    bare = dict.fromkeys(item for item in arguments.option if "=" not in item)
    return bare | assignments([item for item in arguments.option if "=" in item], "--option")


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


def print_summary(summary: Summary) -> None:
    print_text(summary.answer, *summary.caveats)
    for rows in summary.tables:
        print_table(rows)
    print_text(*summary.notes)
