"""The draws behind an uncertainty analysis, run to their end in this process."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from hsdash.api.today import check_variable, checked, solved_conserving
from hsdash.errors import InputError, unknown
from hsdash.language.phrases import Phrase
from hsdash.model.draws import Records
from hsdash.model.parameters import BEYOND, INPUTS
from hsdash.scenario.numbers import read_number
from hsdash.scenario.scenario import Scenario
from hsdash.solver.jobs import SPREAD, BatchedJob, SobolJob, UncertaintyJob
from hsdash.solver.policy_draws import PolicyRange, policy_job, policy_range_of
from hsdash.solver.sobol import SobolRanking, sobol_ranking_of
from hsdash.solver.uncertainty import Uncertainty, standing_spreads, uncertainty_of


class SobolRun:
    """What stands for a SobolRanking in a pickle of commit 79cf951, with no `names`."""


@dataclass(frozen=True, eq=False)
class Draws:
    """What a run of the draws gave. A package has rows and spreads of its own, under `conserving`."""

    job: UncertaintyJob
    found: Uncertainty
    sobol: SobolRanking | None
    package_spreads: tuple[float, ...] = ()
    package_rows: Records | None = None

    @property
    def package(self) -> PolicyRange | None:
        if self.package_rows is None or (effect := solved_conserving(self.found.scenario).package) is None:
            return None
        job = policy_job(effect, self.package_spreads, self.job.draws, self.job.seed)
        return policy_range_of(effect, job, self.package_rows)

    def __setstate__(self, state: dict[str, object]) -> None:
        """In a pickle of commit 79cf951, `found` has its records as `solved`, and no spreads."""
        self.__dict__.update(state)
        if "solved" in (old := vars(self.found)):
            uncertainty = Uncertainty(old["scenario"], self.job.spreads_by_input, old["draws"], old["solved"])
            sobol = self.sobol and SobolRanking(self.job.p.uncertain, **vars(self.sobol))
            self.__dict__.update(found=uncertainty, sobol=sobol)


def read_spreads(
    scenario: Scenario,
    usual: float,
    own: Mapping[str, object],
    how_to_set: str,
    linked: Mapping[str, float] | None = None,
) -> tuple[float, ...]:
    """For each uncertain input: its `own` spread, or else the link's, a standing one or the `usual` one."""
    for name in own:
        check_variable(scenario, [name], name)
        if name in (*scenario.parameters.uncertain, *scenario.in_use.uncertain):
            continue
        if name in BEYOND:
            raise InputError(
                f"{name} has no spread while {INPUTS[name].switch} is off. Turn that on with {how_to_set}.",
                name,
            )
        raise unknown(Phrase("Unknown uncertain input {name}."), name, scenario.parameters.uncertain)
    standing = {**standing_spreads(scenario), **(linked or {})}
    return tuple(
        read_number(replace(SPREAD, name=f"spread of {name}"), own.get(name, standing.get(name, usual)))
        for name in scenario.in_use.uncertain
    )


def _quietly(job: BatchedJob) -> Records:
    return np.concatenate(list(job.run()))


def run_draws(
    scenario: Scenario,
    spreads_in: Callable[[Scenario], tuple[float, ...]],
    count: int,
    seed: int,
    with_sobol: bool,
    run: Callable[[BatchedJob], Records] = _quietly,
) -> Draws:
    """`spreads_in` is asked again for a package, whose reading can have more inputs."""
    spreads = spreads_in(scenario)
    settings = (checked(scenario), spreads, count, seed)
    job, sobol_job = UncertaintyJob.of(*settings), SobolJob.of(*settings)
    package = solved_conserving(scenario).package if scenario.package.chosen else None
    search = uncertainty_of(scenario, job, run(job))
    draws = Draws(job, search, sobol_ranking_of(sobol_job, run(sobol_job)) if with_sobol else None)
    if package is None:
        return draws
    own = spreads_in(package.scenario)
    return replace(draws, package_spreads=own, package_rows=run(policy_job(package, own, count, seed)))
