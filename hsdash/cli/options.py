"""`hsdash options`."""

from argparse import Namespace

from hsdash.api.options import longlist_for, options_result, options_summary, search_for, with_package
from hsdash.cli import common


def run(arguments: Namespace) -> None:
    sizes = common.options_from(arguments)
    costs = common.assignments(arguments.cost, "--cost", "NAME=AMOUNT, such as moderation=12m")
    scenario = with_package(
        common.scenario_from(arguments).scenario, sizes, costs, arguments.target, arguments.years
    )
    longlist = longlist_for(scenario)
    search = search_for(longlist)
    if arguments.json:
        common.print_json(options_result(longlist, search).to_dict())
        return
    common.print_summary(options_summary(longlist, search))
