"""`hsdash tipping`."""

from argparse import Namespace

from hsdash.api.tipping import state_rows, threshold_rows, tipping_result
from hsdash.cli import common
from hsdash.solver.tipping import tipping_of
from hsdash.words import tipping as words
from hsdash.words.left_out import by_tipping


def run(arguments: Namespace) -> None:
    scenario = common.scenario_from(arguments).scenario
    tipping = tipping_of(scenario.in_model_units())
    if arguments.json:
        common.print_json(tipping_result(tipping, scenario).to_dict())
        return
    common.print_text(words.regime_sentence(tipping, scenario), words.tax_used(tipping, scenario))
    if left_out := by_tipping(scenario.parameters.additions):
        common.print_text(f"{left_out} To see its effect, use hsdash solve --model conserving.")
    common.print_table(state_rows(tipping))
    common.print_table(threshold_rows(tipping))
    common.print_text(words.optimal_tax_sentence(tipping), words.EXTENSION.text)
