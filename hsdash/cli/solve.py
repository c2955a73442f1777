"""`hsdash solve`."""

from argparse import Namespace
from dataclasses import replace

from tqdm import tqdm

from hsdash.api.given import Given
from hsdash.api.matching import Asked, fragile_notes, linked_level, matched
from hsdash.api.solution import outcome_rows, solution_of, solve_checked
from hsdash.api.today import checked
from hsdash.cli import common
from hsdash.errors import InputError, quoted
from hsdash.language.phrases import joined
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import READING_NAMES
from hsdash.solver.solution import Solved
from hsdash.words.findings import finding
from hsdash.words.key_figures import meanings
from hsdash.words.match import match_sentence
from hsdash.words.readings import drift, other_answer, shares_note
from hsdash.words.real import units_note
from hsdash.words.today import today_sentences

HOW_TO_DECODE = "If a name looks wrong, give the file’s code page with --encoding."


def _describe(asked: Asked) -> None:
    scenario, result = asked.scenario, solve_checked(asked.scenario)
    if asked.match:
        common.print_text(match_sentence(asked.match), *fragile_notes(result))
    told, other = finding(result), result.other_reading
    common.print_text(f"Reading: {READING_NAMES[scenario.model]} ({scenario.model})", *told.sentences)
    offer = f" To use it, add --model {other.scenario.model}." if told.needs_other_reading else ""
    common.print_text(other_answer(result) + offer)
    if isinstance(result, Solved):
        common.print_text(*meanings(result), *today_sentences(result))
        common.print_table(outcome_rows(result))
        common.print_text(joined(shares_note(scenario), drift(result)))
    common.print_text(*told.notes.values())


def _as_json(asked: Asked) -> dict[str, object]:
    return solution_of(solve_checked(asked.scenario), asked.match).to_dict()


def _match(given: Given, arguments: Namespace) -> Asked:
    keeps_reading = "model" in common.changes_from(arguments)
    if arguments.match is None:
        if (level := linked_level(given)) is not None:
            return matched(given, level, arguments.by, keeps_reading)
        if arguments.by is not None:
            raise InputError("--by needs --match, such as --match I=0.004.")
        return Asked(given.scenario)
    ((measure, text),) = common.assignments([arguments.match], "--match", "I=VALUE, such as I=0.004").items()
    if measure != "I":
        raise InputError(
            f"--match {quoted(measure)}: only I, the share of spreaders, can be matched.", "match"
        )
    return matched(given, text, arguments.by, keeps_reading)


def _solve_each(scenarios: list[Given], arguments: Namespace) -> None:
    named = []
    for each in scenarios:
        try:
            named.append((each.name, asked := _match(each, arguments)))
            checked(asked.scenario)
        except InputError as problem:
            raise InputError(f"In {quoted(each.name)}: {problem}", problem.field) from None
    if arguments.json:
        progress = tqdm(named, disable=None, leave=False, delay=1)
        common.print_json([{"name": name, **_as_json(asked)} for name, asked in progress])
        return
    for name, asked in named:
        print(name, "=" * len(name), sep="\n")
        _describe(asked)
    print(units_note(*(asked.scenario.case for _, asked in named)))


def run(arguments: Namespace) -> None:
    reader = replace(common.READER, how_to_decode=HOW_TO_DECODE)
    scenarios = common.scenarios_from(arguments, reader, arguments.encoding)
    if scenarios[0].is_from_file:
        _solve_each(scenarios, arguments)
        return
    asked = _match(scenarios[0], arguments)
    checked(asked.scenario)
    if arguments.json:
        common.print_json(_as_json(asked))
        return
    if arguments.preset:
        common.print_text(PRESETS[arguments.preset].shows.text)
    _describe(asked)
    print(units_note(asked.scenario.case))
