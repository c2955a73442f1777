"""`hsdash solve`."""

import sys
from argparse import Namespace

from tqdm import tqdm

from hsdash.cli import common
from hsdash.scenario.errors import InputError
from hsdash.scenario.named import NamedScenario
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.solution import game_of, outcomes, solve_scenario
from hsdash.words.findings import MODEL_UNITS, finding
from hsdash.words.key_figures import meanings
from hsdash.words.numbers import POLICY_NAMES, outcome_cells, outcome_headings
from hsdash.words.readings import drift, shares_note, short_answer


def _describe(scenario: Scenario) -> None:
    found, other = finding(scenario), scenario.other_reading()
    common.print_text(f"Reading: {READING_NAMES[scenario.model]} ({scenario.model})", *found.sentences)
    offer = f" To use it, add --model {other.model}." if found.needs_other_reading else ""
    common.print_text(short_answer(other) + offer)
    if game := game_of(scenario):
        common.print_text(*meanings(scenario, game, found.kind))
        columns = [
            [POLICY_NAMES[policy], *outcome_cells(game, policy, outcome, game.has_rival)]
            for policy, outcome in outcomes(game, scenario.tau).items()
        ]
        common.print_table(list(zip(["", *outcome_headings(game.has_rival)], *columns, strict=True)))
        common.print_text(" ".join(filter(None, [shares_note(scenario), drift(scenario)])))
    common.print_text(*found.notes.values())


def _read(path: str, encoding: str | None) -> list[NamedScenario]:
    from hsdash.scenario.files import read_file  # openpyxl takes a while to import
    from hsdash.scenario.files.limits import MAX_BYTES

    try:
        with open(path, "rb") as file:
            found = read_file(file.read(MAX_BYTES + 1), encoding)
    except OSError as fault:
        raise InputError(f"Cannot read {path}: {fault.strerror}.") from None
    for warning in found.warnings:
        print(f"hsdash: {warning}", file=sys.stderr)
    if found.guessed_encoding:
        print("hsdash: If a name looks wrong, give the file’s code page with --encoding.", file=sys.stderr)
    return found.scenarios


def _solve_file(arguments: Namespace) -> None:
    if arguments.preset is not None:
        raise InputError("Give a file or --preset, not both.")
    changes = common.changes_from(arguments)
    named = [
        (each.name, each.scenario.changed(changes)) for each in _read(arguments.file, arguments.encoding)
    ]
    if arguments.json:
        progress = tqdm(named, disable=None, leave=False, delay=1)
        common.print_json(
            [{"name": name, **solve_scenario(scenario).to_dict()} for name, scenario in progress]
        )
        return
    for name, scenario in named:
        print(name, "=" * len(name), sep="\n")
        _describe(scenario)
    print(MODEL_UNITS)


def run(arguments: Namespace) -> None:
    if arguments.file is not None:
        _solve_file(arguments)
        return
    scenario = common.scenario_from(arguments)
    if arguments.json:
        common.print_json(solve_scenario(scenario).to_dict())
        return
    if arguments.preset:
        common.print_text(PRESETS[arguments.preset].shows)
    _describe(scenario)
    print(MODEL_UNITS)


def add_to(commands: common.Commands) -> None:
    parser = common.add_command(commands, "solve", "find the optimal tax", run)
    parser.add_argument("file", nargs="?", metavar="FILE", help="scenarios as JSON, CSV or xlsx")
    common.add_scenario_flags(parser)
    parser.add_argument("--encoding", help="the file’s code page, such as cp1250, if it is guessed wrongly")
