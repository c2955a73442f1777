"""`hsdash stress`."""

from argparse import Namespace
from dataclasses import replace

from hsdash.api.options import tested_scenario
from hsdash.api.stress import read_sizes, stress_for, stress_result, stress_summary
from hsdash.cli import common
from hsdash.words.stress import OBJECTIONS


def run(arguments: Namespace) -> None:
    given = common.scenario_from(arguments)
    scenario = tested_scenario(given, common.options_from(arguments))
    stress = stress_for(scenario, read_sizes(given, common.assignments(arguments.size, "--size")))
    if arguments.json:
        common.print_json(stress_result(stress).to_dict())
        return
    summary = stress_summary(stress)
    meanings = [f"{case.name}: {OBJECTIONS[case.name].explanation}" for case in stress.cases]
    common.print_summary(replace(summary, notes=[*meanings, *summary.notes]))
