"""`hsdash uncertainty`."""

from argparse import Namespace
from functools import partial

import numpy as np
from tqdm import tqdm

from hsdash.api.draws import read_spreads, run_draws
from hsdash.api.given import Given
from hsdash.api.options import tested_scenario
from hsdash.api.uncertainty import summary_of, uncertainty_result
from hsdash.cli import common
from hsdash.model.draws import Records
from hsdash.scenario.scenario import Scenario
from hsdash.solver.jobs import DRAWS, SEED, SPREAD, BatchedJob, SobolJob


def _spreads(given: Given, items: list[str], scenario: Scenario) -> tuple[float, ...]:
    """A bare value is for every input, and NAME=VALUE is for one."""
    usual = [given.number(SPREAD, item) for item in [None, *items] if "=" not in str(item)][-1]
    own = common.assignments([item for item in items if "=" in item], "--spread")
    return read_spreads(scenario, usual, own, "--set", given.by_input("spread_"))


def _with_progress(job: BatchedJob) -> Records:
    batches, unit = [], "row" if isinstance(job, SobolJob) else "draw"
    with tqdm(total=job.target, unit=unit, disable=None, leave=False) as bar:  # shown on a terminal only
        for rows in job.run():
            batches.append(rows)
            bar.update(job.useful(rows))
    return np.concatenate(batches)


def run(arguments: Namespace) -> None:
    given = common.scenario_from(arguments)
    scenario = tested_scenario(given, common.options_from(arguments))
    count, seed = int(given.number(DRAWS, arguments.draws)), int(given.number(SEED, arguments.seed))
    spreads = partial(_spreads, given, arguments.spread)
    draws = run_draws(scenario, spreads, count, seed, arguments.sobol, _with_progress)
    if arguments.json:
        common.print_json(uncertainty_result(draws).to_dict())
        return
    common.print_summary(summary_of(draws, common.OTHER_READING))
