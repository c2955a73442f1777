"""The draws behind an uncertainty analysis, run to their end in this process."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from hsdash.errors import InputError, unknown
from hsdash.language.phrases import Phrase
from hsdash.model.draws import Records
from hsdash.model.parameters import BEYOND, INPUTS
from hsdash.model.sampling import SobolIndices
from hsdash.scenario.numbers import read_number
from hsdash.scenario.scenario import Scenario
from hsdash.solver.jobs import SPREAD, Job, SobolJob, UncertaintyJob
from hsdash.solver.uncertainty import Uncertainty, fitted_spreads, tax_indices


@dataclass(frozen=True, eq=False)
class SobolRun:
    """Of the rows `tried`, those `usable` held no breakdown. `indices` is None with nothing to rank."""

    tried: int
    usable: int
    indices: SobolIndices | None


@dataclass(frozen=True, eq=False)
class Draws:
    job: UncertaintyJob
    found: Uncertainty
    sobol: SobolRun | None


def read_spreads(
    scenario: Scenario, usual: float, own: Mapping[str, object], how_to_set: str
) -> tuple[float, ...]:
    """For each uncertain input: its `own` spread, or else that of its fit, or else the `usual` one."""
    for name in own:
        if name in scenario.parameters.uncertain:
            continue
        if name in BEYOND:
            raise InputError(
                f"{name} has no spread while {INPUTS[name].switch} is off. Turn that on with {how_to_set}.",
                name,
            )
        raise unknown(Phrase("Unknown uncertain input {name}."), name, scenario.parameters.uncertain)
    fitted = fitted_spreads(scenario)
    return tuple(
        read_number(replace(SPREAD, name=f"spread of {name}"), own.get(name, fitted.get(name, usual)))
        for name in scenario.in_effect.uncertain
    )


def _quietly(job: Job) -> Records:
    return np.concatenate(list(job.run()))


def run_draws(
    scenario: Scenario,
    spreads: tuple[float, ...],
    count: int,
    seed: int,
    with_sobol: bool,
    run: Callable[[Job], Records] = _quietly,
) -> Draws:
    settings = (scenario.model, scenario.in_effect, spreads, count, seed)
    job = UncertaintyJob(*settings)
    found = Uncertainty(scenario, run(job))
    if not with_sobol:
        return Draws(job, found, None)
    sobol_job = SobolJob(*settings)
    rows = run(sobol_job)
    return Draws(job, found, SobolRun(len(rows), sobol_job.useful(rows), tax_indices(rows, seed)))
