"""`hsdash sensitivity` and `hsdash uncertainty`."""

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import asdict, replace

import numpy as np
from tqdm import tqdm

from hsdash.cli import common
from hsdash.model.draws import Records
from hsdash.model.parameters import BEYOND, INPUTS
from hsdash.scenario.errors import InputError, unknown
from hsdash.scenario.numbers import read_number
from hsdash.scenario.scenario import Scenario
from hsdash.solver.jobs import DRAWS, SEED, SPREAD, Job, SobolJob, UncertaintyJob
from hsdash.solver.sensitivity import PAPER_PANELS, SPAN, VARIABLE, Step, ranked, swing, vary
from hsdash.solver.solution import json_fields, noting_left_out
from hsdash.solver.uncertainty import Uncertainty, fitted_spreads, indices_by_input, tax_indices
from hsdash.words import robustness as words
from hsdash.words.findings import finding
from hsdash.words.left_out import as_printed
from hsdash.words.numbers import number, percent
from hsdash.words.readings import shares_note


def _caveats(scenario: Scenario, left_out: Sequence[str]) -> list[str]:
    caveats = replace(finding(scenario), left_out=as_printed(left_out)).caveats
    return [*caveats, "For the other reading, add --model conserving."] if caveats else []


def _step_row(step: Step) -> list[str]:
    free, best = step.laissez_faire, step.optimum
    if not free or not best:
        return [f"{step.value:g}", "breakdown", "", "", "", ""]
    return [f"{step.value:g}", number(best.tau, 4), *map(percent, (free.I, best.I, free.H, best.H))]


def sensitivity(arguments: Namespace) -> None:
    scenario, span = common.scenario_from(arguments), read_number(SPAN, arguments.span)
    names = arguments.input or PAPER_PANELS
    for name in set(names) - set(VARIABLE):
        raise unknown("input", name, VARIABLE)
    varied = vary(scenario, [*scenario.in_effect.uncertain, *names], span)
    left_out = scenario.left_out_of(names)
    if arguments.json:
        panels = {
            name: [
                {"status": "ok" if step.optimum else "breakdown", **asdict(step, dict_factory=json_fields)}
                for step in varied[name]
            ]
            for name in names
        }
        order = [{"input": name, "swing": swing(varied[name])} for name in ranked(varied)]
        result = {"model": scenario.model, "span": span, "panels": panels, "ranking": order}
        common.print_json(noting_left_out(result, left_out))
        return
    common.print_text(words.ranking(varied, span), *_caveats(scenario, left_out), shares_note(scenario))
    for name in names:
        headings = [name, "Optimal tax", "I, no tax", "I, taxed", "H, no tax", "H, taxed"]
        common.print_table([headings, *map(_step_row, varied[name])])
    swings = ((INPUTS[name].label, number(swing(varied[name]))) for name in ranked(varied))
    common.print_table([("Input", "Moves the optimal tax by"), *swings])


def _spreads(items: list[str], scenario: Scenario) -> tuple[float, ...]:
    """A bare value is for every input, and NAME=VALUE is for one."""
    usual = [read_number(SPREAD, item) for item in [str(SPREAD.default), *items] if "=" not in item][-1]
    own = common.assignments([item for item in items if "=" in item], "--spread")
    for name in own.keys() - set(scenario.parameters.uncertain):
        if name in BEYOND:
            raise InputError(
                f"{name} has no spread while {INPUTS[name].switch} is off. Turn that on with --set.", name
            )
        raise unknown("uncertain input", name, scenario.parameters.uncertain)
    fitted = fitted_spreads(scenario)
    return tuple(
        read_number(replace(SPREAD, name=f"spread of {name}"), own.get(name, fitted.get(name, usual)))
        for name in scenario.in_effect.uncertain
    )


def _run(job: Job, unit: str) -> Records:
    batches = []
    with tqdm(total=job.target, unit=unit, disable=None, leave=False) as bar:  # shown on a terminal only
        for rows in job.run():
            batches.append(rows)
            bar.update(job.useful(rows))
    return np.concatenate(batches)


def uncertainty(arguments: Namespace) -> None:
    scenario = common.scenario_from(arguments)
    draws, seed = int(read_number(DRAWS, arguments.draws)), int(read_number(SEED, arguments.seed))
    settings = (scenario.model, scenario.in_effect, _spreads(arguments.spread, scenario), draws, seed)
    job = UncertaintyJob(*settings)
    found = Uncertainty(scenario, _run(job, "draw"))
    result, closing = found.to_dict() | {"seed": seed}, words.notes(found)
    if arguments.sobol:
        rows = _run(sobol := SobolJob(*settings), "row")
        indices = tax_indices(rows, seed)
        inputs = indices and indices_by_input(indices, job.p.uncertain)
        result["sobol"] = {"rows": len(rows), "breakdowns": len(rows) - sobol.useful(rows), "inputs": inputs}
        closing.append(words.worth_measuring(indices, job.p.uncertain, len(rows), sobol.useful(rows)))
    if arguments.json:
        common.print_json(result)
        return
    lead = words.recommendation(found)
    caveats = [caveat for caveat in _caveats(scenario, scenario.left_out) if caveat != lead]
    common.print_text(lead, *caveats, words.basis(found, job))
    if found.appraisals:
        cells = ([words.NAMES[policy], *words.appraisal_cells(found, policy)] for policy in found.appraisals)
        common.print_table([("", *words.APPRAISAL_HEADINGS), *cells])
    common.print_text(*closing)


def add_to(commands: common.Commands) -> None:
    parser = common.add_command(commands, "sensitivity", "vary one input at a time", sensitivity)
    common.add_scenario_flags(parser)
    parser.add_argument(
        "--span", default=SPAN.default, help="how far each input moves either way (%(default)s)"
    )
    parser.add_argument(
        "--input", action="append", metavar="NAME", help="instead of the paper’s six; repeatable"
    )

    parser = common.add_command(commands, "uncertainty", "find the best tax for unsure inputs", uncertainty)
    common.add_scenario_flags(parser)
    about = f"for every input ({SPREAD.default}), or NAME=VALUE for one; repeatable"
    parser.add_argument("--spread", action="append", default=[], metavar="VALUE", help=about)
    parser.add_argument(
        "--draws", metavar="N", default=DRAWS.default, help=f"%(default)s; at most {DRAWS.high}"
    )
    parser.add_argument("--seed", metavar="S", default=SEED.default, help="%(default)s")
    parser.add_argument("--sobol", action="store_true", help="also rank the inputs by their Sobol indices")
