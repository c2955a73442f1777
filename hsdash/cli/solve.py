"""`hsdash solve`."""

import sys
from argparse import Namespace
from dataclasses import replace
from typing import NamedTuple

from tqdm import tqdm

from hsdash.cli import common
from hsdash.scenario.answers import LEVEL
from hsdash.scenario.errors import InputError, quoted, unknown
from hsdash.scenario.named import NamedScenario
from hsdash.scenario.numbers import read_number
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.match import LevelMatch, fragility, match_level
from hsdash.solver.sensitivity import VARIABLE
from hsdash.solver.solution import game_of, outcomes, solve_scenario
from hsdash.words.findings import finding
from hsdash.words.key_figures import meanings
from hsdash.words.match import fragile_sentences, match_sentence, other_input
from hsdash.words.numbers import POLICY_NAMES, outcome_cells, outcome_headings
from hsdash.words.readings import drift, shares_note, short_answer
from hsdash.words.real import real_cells, real_headings, units_note


class Asked(NamedTuple):
    """A scenario to solve, and the match that led to it."""

    scenario: Scenario
    match: LevelMatch | None = None


def _fragile(scenario: Scenario) -> list[str]:
    found = fragility(scenario) if scenario.model == "conserving" else None
    return fragile_sentences(scenario, found) if found else []


def _describe(scenario: Scenario, match: LevelMatch | None) -> None:
    if match:
        common.print_text(match_sentence(match), *_fragile(scenario))
    found, other = finding(scenario), scenario.other_reading()
    common.print_text(f"Reading: {READING_NAMES[scenario.model]} ({scenario.model})", *found.sentences)
    offer = f" To use it, add --model {other.model}." if found.needs_other_reading else ""
    common.print_text(short_answer(other) + offer)
    if game := game_of(scenario):
        common.print_text(*meanings(scenario, game, found.kind))
        real = real_headings(scenario.case)
        columns = [
            [
                POLICY_NAMES[policy],
                *outcome_cells(game, policy, outcome, game.has_rival),
                *real_cells(real, scenario.case, game, outcome),
            ]
            for policy, outcome in outcomes(game, scenario.tau).items()
        ]
        common.print_table(list(zip(["", *outcome_headings(game.has_rival), *real], *columns, strict=True)))
        common.print_text(" ".join(filter(None, [shares_note(scenario), drift(scenario)])))
    common.print_text(*found.notes.values())


def _read(path: str, encoding: str | None) -> list[NamedScenario]:
    from hsdash.scenario.files import read_file  # openpyxl takes a while to import

    found = read_file(common.content_of(path), encoding)
    for warning in found.warnings:
        print(f"hsdash: {warning}", file=sys.stderr)
    if found.guessed_encoding:
        print("hsdash: If a name looks wrong, give the file’s code page with --encoding.", file=sys.stderr)
    return found.scenarios


def _match(scenario: Scenario, arguments: Namespace) -> Asked:
    """Under `conserving` unless a reading was asked for, since only there is a level a lasting one."""
    if arguments.match is None:
        if arguments.by is not None:
            raise InputError("--by needs --match, such as --match I=0.004.")
        return Asked(scenario)
    ((measure, text),) = common.assignments([arguments.match], "--match", "I=VALUE, such as I=0.004").items()
    if measure != "I":
        raise InputError(
            f"--match {quoted(measure)}: only I, the share of spreaders, can be matched.", "match"
        )
    name = arguments.by or "beta0"
    if name not in VARIABLE:
        raise unknown("input", name, VARIABLE, "by")
    if "model" not in common.changes_from(arguments):
        scenario = scenario.as_conserving()
    found = match_level(scenario, read_number(replace(LEVEL, name="I"), text), name)
    if found.miss:
        raise InputError(
            " ".join(filter(None, [match_sentence(found), other_input(scenario, found)])), "match"
        )
    return Asked(found.applied_to(scenario), found)


def _to_dict(asked: Asked) -> dict[str, object]:
    scenario, found = asked
    result = solve_scenario(scenario).to_dict()
    return (
        result
        if found is None
        else result | {"match": found.to_dict() | {"fragile": bool(_fragile(scenario))}}
    )


def _solve_file(arguments: Namespace) -> None:
    if arguments.preset is not None:
        raise InputError("Give a file or --preset, not both.")
    changes, named = common.changes_from(arguments), []
    for each in _read(arguments.file, arguments.encoding):
        scenario = each.scenario.changed(changes)
        try:
            named.append((each.name, _match(scenario, arguments)))
        except InputError as problem:
            raise InputError(f"In {quoted(each.name)}: {problem}", problem.field) from None
    if arguments.json:
        progress = tqdm(named, disable=None, leave=False, delay=1)
        common.print_json([{"name": name, **_to_dict(asked)} for name, asked in progress])
        return
    for name, asked in named:
        print(name, "=" * len(name), sep="\n")
        _describe(*asked)
    print(units_note(*(asked.scenario.case for _, asked in named)))


def run(arguments: Namespace) -> None:
    if arguments.file is not None:
        _solve_file(arguments)
        return
    asked = _match(common.scenario_from(arguments), arguments)
    if arguments.json:
        common.print_json(_to_dict(asked))
        return
    if arguments.preset:
        common.print_text(PRESETS[arguments.preset].shows)
    _describe(*asked)
    print(units_note(asked.scenario.case))


def add_to(commands: common.Commands) -> None:
    parser = common.add_command(commands, "solve", "find the optimal tax", run)
    parser.add_argument("file", nargs="?", metavar="FILE", help="scenarios as JSON, CSV or xlsx")
    common.add_scenario_flags(parser)
    parser.add_argument("--encoding", help="the file’s code page, such as cp1250, if it is guessed wrongly")
    parser.add_argument("--match", metavar="I=VALUE", help="first make this the untaxed share of spreaders")
    parser.add_argument("--by", metavar="NAME", help="the input that --match changes (beta0)")
