"""`hsdash.stress`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from hsdash.api.arguments import Number, read_mapping, read_scenario, within
from hsdash.api.charts import Recipe, Recipes, is_series
from hsdash.api.result import OPTIONAL_KEYS, Result
from hsdash.api.summary import Rows, Summary
from hsdash.api.threads import on_one_thread
from hsdash.api.today import check_variable, refusal
from hsdash.errors import unknown
from hsdash.figures.stress import delivery
from hsdash.language.phrases import Phrase, labelled
from hsdash.model.parameters import INPUTS
from hsdash.scenario.numbers import number_text, read_number
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Role
from hsdash.solver.solution import Impossible, solve_conserving
from hsdash.solver.stress import Strain, Stress, stress_of, usual_sizes
from hsdash.words import stress as words
from hsdash.words.findings import finding


@dataclass(frozen=True)
class StressTest:
    """The tax with `input` at `size`. A change or a breaking point is None where there is none.

    If today cannot exist at this size, `impossible` says why, and the figures of that size are None.
    """

    input: str
    size: float
    change: float | None
    untaxed_I: float | None
    taxed_I: float | None
    rival: float | None
    half_lost_at: float | None
    backfires_at: float | None
    best_tax: float | None
    best_change: float | None
    impossible: str | None = None


OPTIONAL_KEYS[StressTest] = ("impossible",)


def stress_rows(found: Stress) -> Rows:
    rows = [
        [
            words.OBJECTIONS[strain.name].title.text,
            number_text(strain.size),
            words.change_text(strain.taxed),
            *(figure.value for figure in words.strain_figures(found, strain)),
        ]
        for strain in found.strains
    ]
    return [["Test", "Size", "Spreaders", "Half lost at", "Backfires at", "Best tax if foreseen"], *rows]


@dataclass(frozen=True, repr=False, kw_only=True)
class StressResult(Result):
    """`promised` is the relative change in spreaders before any test. `worst` is a test's input, or None."""

    model: Literal["conserving"]
    policy: Role
    tau: float
    promised: float | None
    worst: str | None
    tests: list[StressTest]
    _scenario: Scenario = field(compare=False)

    def _found(self) -> Stress:
        return stress_for(self._scenario, {test.input: test.size for test in self.tests})

    def _highlights(self) -> dict[str, object]:
        return {"tau": self.tau, "promised": self.promised, "worst": self.worst}

    def _summary(self) -> Summary:
        found = self._found()
        caveat = f"{words.which_tax(found)} {words.about_sizes(found)}"
        return Summary(
            words.stress_headline(found),
            [caveat, *stress_caveats(found)],
            [stress_rows(found)],
            [words.READING.text],
        )

    def _charts(self) -> Recipes:
        return {"stress": Recipe(lambda: delivery(self._found()), is_series)}


def stress_caveats(found: Stress) -> list[str]:
    failed = [
        labelled(words.OBJECTIONS[each.name].title, words.under_strain(each))
        for each in found.strains
        if each.taxed is None
    ]
    return [*failed, *finding(found.solved).unused]


def _test(strain: Strain) -> StressTest:
    if isinstance(strain.solved, Impossible) or strain.taxed is None:
        blank = dict.fromkeys(["change", "untaxed_I", "taxed_I", "rival", "best_tax", "best_change"])
        return StressTest(
            strain.name,
            strain.size,
            **blank,
            **strain.breaks._asdict(),
            impossible=words.under_strain(strain),
        )
    free, best = strain.solved.untaxed.outcome, strain.solved.best
    return StressTest(
        input=strain.name,
        size=strain.size,
        change=strain.change,
        untaxed_I=free.I,
        taxed_I=strain.taxed.outcome.I,
        rival=strain.taxed.outcome.rival,
        half_lost_at=strain.breaks.half_lost_at,
        backfires_at=strain.breaks.backfires_at,
        best_tax=best.outcome.tau,
        best_change=best.change_in_I,
    )


def stress_result(found: Stress) -> StressResult:
    return StressResult(
        model="conserving",
        policy=found.taxed.role,
        tau=found.taxed.outcome.tau,
        promised=found.taxed.change_in_I,
        worst=found.worst.name if found.worst else None,
        tests=[_test(strain) for strain in found.strains],
        _scenario=found.solved.scenario,
    )


def read_sizes(scenario: Scenario, given: Mapping[str, object]) -> dict[str, float]:
    check_variable(scenario.as_conserving(), given, "size")
    known = usual_sizes(scenario.parameters)
    for name in given:
        if name not in known:
            raise unknown(Phrase("Unknown stress test {name}."), name, known)
    return {name: read_number(INPUTS[name], size) for name, size in given.items()}


def stress_for(scenario: Scenario, sizes: Mapping[str, float]) -> Stress:
    if isinstance(solved := solve_conserving(scenario.in_model_units()), Impossible):
        raise refusal(solved)
    return stress_of(solved, sizes)


def stress(
    model: str | None = None,
    *,
    preset: str = "table-1",
    size: Mapping[str, Number] | None = None,
    **inputs: Number | None,
) -> StressResult:
    """Test the tax against what the paper leaves out: `stress(size={"hidden": 0.3}).worst`.

    `size` replaces a test's illustrative size, by its input. The scenario is given as for `solve`. It always
    computes under `conserving`, whichever `model` is given.
    """
    scenario = read_scenario(model, preset, inputs, ("preset", "size"))
    given = read_mapping("size", size, '{"hidden": 0.3}')
    with within("size"):
        sizes = read_sizes(scenario, given)
    with on_one_thread():
        return stress_result(stress_for(scenario, sizes))
