"""`hsdash stress`."""

from argparse import Namespace
from dataclasses import replace

from hsdash.api.options import with_options
from hsdash.api.stress import read_sizes, stress_for, stress_result, stress_summary
from hsdash.cli import common
from hsdash.words.stress import OBJECTIONS


def run(arguments: Namespace) -> None:
    scenario = with_options(common.scenario_from(arguments), common.options_from(arguments))
    stress = stress_for(scenario, read_sizes(scenario, common.assignments(arguments.size, "--size")))
    if arguments.json:
        common.print_json(stress_result(stress).to_dict())
        return
    summary = stress_summary(stress)
    meanings = [f"{case.name}: {OBJECTIONS[case.name].explanation}" for case in stress.cases]
    common.print_summary(replace(summary, notes=[*meanings, *summary.notes]))
