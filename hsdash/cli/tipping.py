"""`hsdash tipping`."""

from argparse import Namespace

from hsdash.cli import common
from hsdash.solver.solution import noting_left_out
from hsdash.solver.tipping import tipping_of
from hsdash.words import tipping as words
from hsdash.words.left_out import by_tipping
from hsdash.words.numbers import number, percent


def run(arguments: Namespace) -> None:
    scenario = common.scenario_from(arguments)
    found = tipping_of(scenario)
    if arguments.json:
        common.print_json(noting_left_out(found.to_dict(), scenario.parameters.extensions))
        return
    common.print_text(words.regime_sentence(found, scenario), words.tax_used(scenario))
    if left_out := by_tipping(scenario.parameters.extensions):
        common.print_text(f"{left_out} To see its effect, use hsdash solve --model conserving.")
    rows = [
        ("Stable" if rest.stable else "Unstable", found.p.organic_R0, rest.I) for rest in found.equilibria
    ]
    rows += [("Fold", point.x, point.I) for point in found.in_R0.folds]
    rows += [("Hopf point", point.x, point.I) for point in found.in_R0.hopf]
    common.print_table(
        [("", "Organic R₀", "Spreaders"), *((a, number(b, 5), percent(c, 4)) for a, b, c in rows)]
    )
    common.print_table([(name, value) for name, value, _ in words.thresholds(found)])
    common.print_text(words.optimal_tax_sentence(found), words.EXTENSION)


def add_to(commands: common.Commands) -> None:
    parser = common.add_command(commands, "tipping", "find the tipping points with a reactive platform", run)
    common.add_scenario_flags(parser, with_model=False)
