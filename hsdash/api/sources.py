"""The one reader of a scenario, for commands and functions alike: from a preset, a link or a file."""

import os
import warnings
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from hsdash.api.addresses import Warn, looks_like_link, names_a_file, read_address
from hsdash.api.arguments import read_text, wrong_type
from hsdash.api.files import read_file
from hsdash.api.given import Given
from hsdash.api.today import with_changes
from hsdash.errors import MOST_CHOICES_SHOWN, InputError, nearest, quoted, unknown
from hsdash.language.phrases import Phrase
from hsdash.scenario import presets
from hsdash.scenario.package import CHOSEN
from hsdash.scenario.scenario import KEYS, reading_named

LinkOrPath = str | os.PathLike[str]


def _listed(scenarios: Sequence[Given]) -> str:
    names = [quoted(each.name) for each in scenarios[:MOST_CHOICES_SHOWN]]
    more = len(scenarios) - len(names)
    return ", ".join(names) + (f" and {more:,} more" if more else "")


def _changed(given: Given, changes: Mapping[str, object]) -> Given:
    """Whoever names a package wants it tested, whatever the link says."""
    choices = {**given.choices, "policy": "package"} if CHOSEN in changes else given.choices
    return replace(given, scenario=with_changes(given.scenario, changes), choices=choices)


@dataclass(frozen=True)
class ScenarioReader:
    """`warn` shows a warning. The two hints are in the caller's terms, which are flags or arguments."""

    warn: Warn
    how_to_pick: str
    how_to_decode: str | None = None

    def read(
        self,
        source: LinkOrPath | None,
        preset: str | None,
        name: str | None,
        changes: Mapping[str, object],
        encoding: str | None = None,
    ) -> list[Given]:
        """The scenario that `name` picks, or else all that are meant, each with the changes made."""
        if source is None:
            if name is not None:
                raise InputError("A name picks from a file or a link, and there is none.", "name")
            scenarios = [Given(presets.preset("table-1" if preset is None else preset))]
        elif preset is not None:
            raise InputError("A link or a file takes the place of a preset. Give one, not both.", "preset")
        elif isinstance(source, str) and not os.path.isfile(source) and looks_like_link(source):
            scenarios = self._in_link(source, name)
        else:
            scenarios = self._in_file(source, encoding)
        return [_changed(each, changes) for each in self._named(scenarios, name)]

    def only(self, scenarios: Sequence[Given]) -> Given:
        if len(scenarios) > 1:
            raise InputError(f"There are {len(scenarios):,} scenarios. {self._offer(scenarios)}", "name")
        return scenarios[0]

    def _offer(self, scenarios: Sequence[Given]) -> str:
        return f"Pick one with {self.how_to_pick}, by its name or its place from 1: {_listed(scenarios)}."

    def _named(self, scenarios: list[Given], name: str | None) -> list[Given]:
        if name is None:
            return scenarios
        named = [each for each in scenarios if each.name == " ".join(name.split())]
        placed = [each for place, each in enumerate(scenarios, 1) if str(place) == name]
        if len(picked := named or placed) != 1:
            fault = "Several scenarios are" if picked else "No scenario is"
            raise InputError(f"{fault} named {quoted(name)}. {self._offer(scenarios)}", "name")
        return picked

    def _in_link(self, address: str, name: str | None) -> list[Given]:
        own, compared = read_address(address, self.warn)
        if not compared:
            return [own]
        shows_own = own.choices.get("current") != "0"
        scenarios = [own, *compared] if shows_own else compared
        if name is not None:
            return scenarios
        chosen = own if shows_own else self.only(compared)
        offer = f" {self._offer(scenarios)}" if len(scenarios) > 1 else ""
        self.warn(f"The link is a comparison, and {quoted(chosen.name)} was read.{offer}")
        return [chosen]

    def _in_file(self, path: LinkOrPath, encoding: str | None) -> list[Given]:
        from hsdash.scenario import files  # openpyxl takes a while to import

        if not path:
            raise InputError("The scenario is empty. Give a link or a file’s path.", "scenario")
        try:
            imported = files.read_file(read_file(path).data, encoding)
        except InputError as problem:
            raise InputError(str(problem), "scenario") from None
        for warning in imported.warnings:
            self.warn(warning)
        if imported.guessed_encoding and self.how_to_decode:
            self.warn(self.how_to_decode)
        return [Given(each.scenario, each.name, is_from_file=True) for each in imported.scenarios]


def is_link_or_path(model: object) -> bool:
    """Of a function's first argument. Any other text is a reading, if perhaps a misspelt one."""
    if not isinstance(model, str):
        return isinstance(model, os.PathLike)
    is_path = names_a_file(model) or os.sep in model or os.path.isfile(model)
    return not reading_named(model) and (is_path or looks_like_link(model))


def read_scenario(
    model: object,
    source: object,
    preset: object,
    name: object,
    inputs: Mapping[str, object],
    keywords: Collection[str] = (),
) -> Given:
    """From a function's arguments. A misspelt keyword is among the inputs, so `keywords` has its own."""
    keywords = ("scenario", "preset", *keywords)
    for key in inputs:
        if key not in KEYS and nearest(key, [*KEYS, *keywords]) in keywords:
            raise unknown(Phrase("Unknown argument {name}."), key, keywords)
    if is_link_or_path(model):
        if source is not None:
            raise InputError(
                "Give a link or a file as the first argument or as scenario, not both.", "scenario"
            )
        model, source = None, model
    if not isinstance(source, str | os.PathLike | None):
        raise wrong_type("scenario", source, "a link or a file’s path")
    notices: list[str] = []
    reader = ScenarioReader(notices.append, "name=…")
    scenarios = reader.read(
        source,
        None if preset is None else read_text("preset", preset),
        None if name is None else str(name),
        inputs if model is None else {"model": model, **inputs},
    )
    for notice in notices:
        warnings.warn(notice, stacklevel=3)
    return reader.only(scenarios)
