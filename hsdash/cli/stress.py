"""`hsdash stress`."""

from argparse import Namespace

from hsdash.api.stress import read_sizes, stress_caveats, stress_for, stress_result, stress_rows
from hsdash.cli import common
from hsdash.words import stress as words


def run(arguments: Namespace) -> None:
    scenario = common.scenario_from(arguments)
    found = stress_for(scenario, read_sizes(scenario, common.assignments(arguments.size, "--size")))
    if arguments.json:
        common.print_json(stress_result(found).to_dict())
        return
    common.print_text(words.stress_headline(found), f"{words.which_tax(found)} {words.about_sizes(found)}")
    common.print_table(stress_rows(found))
    common.print_text(
        *stress_caveats(found),
        *(f"{each.name}: {words.OBJECTIONS[each.name].explanation}" for each in found.strains),
        words.READING.text,
    )
