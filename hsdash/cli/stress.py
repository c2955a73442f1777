"""`hsdash stress`."""

from argparse import Namespace

from hsdash.api.stress import read_sizes, stress_result, stress_rows
from hsdash.cli import common
from hsdash.solver.stress import stress_of
from hsdash.words import stress as words


def run(arguments: Namespace) -> None:
    scenario = common.scenario_from(arguments)
    found = stress_of(scenario, read_sizes(common.assignments(arguments.size, "--size")))
    if arguments.json:
        common.print_json(stress_result(found).to_dict())
        return
    common.print_text(words.stress_headline(found), f"{words.which_tax(found)} {words.ILLUSTRATIVE}")
    common.print_table(stress_rows(found))
    common.print_text(
        *(f"{name}: {objection.explanation}" for name, objection in words.OBJECTIONS.items()),
        words.READING.text,
    )
