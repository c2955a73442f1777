"""`hsdash sensitivity`."""

from argparse import Namespace

from hsdash.api.sensitivity import panel_rows, read_inputs, sensitivity_for, sensitivity_result, swing_rows
from hsdash.api.summary import reading_caveats
from hsdash.cli import common
from hsdash.solver.sensitivity import SPAN
from hsdash.solver.solution import solve_scenario
from hsdash.words.readings import shares_note
from hsdash.words.robustness import ranking


def run(arguments: Namespace) -> None:
    given = common.scenario_from(arguments)
    scenario, span = given.scenario, given.number(SPAN, arguments.span)
    names = read_inputs(given, arguments.input)
    varied = sensitivity_for(scenario, names, span)
    if arguments.json:
        common.print_json(sensitivity_result(varied, scenario, names).to_dict())
        return
    caveats = reading_caveats(solve_scenario(scenario), scenario.left_out_of(names), common.OTHER_READING)
    common.print_text(ranking(varied), *caveats, shares_note(scenario))
    for name in names:
        common.print_table(panel_rows(varied, name))
    common.print_table(swing_rows(varied))
