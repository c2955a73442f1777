"""`hsdash sensitivity`."""

from argparse import Namespace

from hsdash.api.sensitivity import panel_rows, read_inputs, sensitivity_result, swing_rows, vary_with
from hsdash.api.summary import reading_caveats
from hsdash.cli import common
from hsdash.scenario.numbers import read_number
from hsdash.solver.sensitivity import PAPER_PANELS, SPAN
from hsdash.words.readings import shares_note
from hsdash.words.robustness import ranking


def run(arguments: Namespace) -> None:
    scenario, span = common.scenario_from(arguments), read_number(SPAN, arguments.span)
    names = read_inputs(arguments.input or PAPER_PANELS)
    if arguments.json:
        common.print_json(sensitivity_result(scenario, names, span).to_dict())
        return
    varied = vary_with(scenario, names, span)
    caveats = reading_caveats(scenario, scenario.left_out_of(names), common.OTHER_READING)
    common.print_text(ranking(varied, span), *caveats, shares_note(scenario))
    for name in names:
        common.print_table(panel_rows(name, varied[name]))
    common.print_table(swing_rows(varied))
