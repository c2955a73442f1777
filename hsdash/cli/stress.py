"""`hsdash stress`."""

from argparse import Namespace

from hsdash.cli import common
from hsdash.model.parameters import INPUTS
from hsdash.scenario.errors import unknown
from hsdash.scenario.numbers import number_text, read_number
from hsdash.solver.stress import SIZES, stress_of
from hsdash.words import stress as words


def _sizes(items: list[str]) -> dict[str, float]:
    given = common.assignments(items, "--size")
    for name in given.keys() - SIZES.keys():
        raise unknown("stress test", name, SIZES)
    return {name: read_number(INPUTS[name], text) for name, text in given.items()}


def run(arguments: Namespace) -> None:
    scenario = common.scenario_from(arguments)
    found = stress_of(scenario, _sizes(arguments.size))
    if arguments.json:
        common.print_json(found.to_dict())
        return
    common.print_text(words.stress_headline(found), f"{words.which_tax(found)} {words.ILLUSTRATIVE}")
    figures = [words.strain_figures(found, strain) for strain in found.strains]
    rows = [["Test", "Size", "Spreaders", "Half lost at", "Backfires at", "Best tax if foreseen"]]
    rows += [
        [
            words.OBJECTIONS[strain.name].title,
            number_text(strain.size),
            words.change_text(strain.change),
            *(figure.value for figure in own),
        ]
        for strain, own in zip(found.strains, figures, strict=True)
    ]
    common.print_table(rows)
    common.print_text(
        *(f"{name}: {objection.explanation}" for name, objection in words.OBJECTIONS.items()), words.READING
    )


def add_to(commands: common.Commands) -> None:
    parser = common.add_command(commands, "stress", "test the tax against what the paper leaves out", run)
    common.add_scenario_flags(parser)
    usual = ", ".join(f"{name}={size:g}" for name, size in SIZES.items())
    parser.add_argument(
        "--size", action="append", default=[], metavar="NAME=VALUE", help=f"in place of {usual}; repeatable"
    )
