"""`hsdash.stress`."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal

from hsdash.api.arguments import Number, read_mapping, within
from hsdash.api.charts import Recipe, Recipes, is_series
from hsdash.api.given import Given
from hsdash.api.options import tested_scenario
from hsdash.api.result import OPTIONAL_KEYS, Result
from hsdash.api.sources import LinkOrPath, read_scenario
from hsdash.api.summary import Rows, Summary
from hsdash.api.threads import on_one_thread
from hsdash.api.today import check_variable, solved_conserving
from hsdash.errors import unknown
from hsdash.figures.stress import delivery
from hsdash.language.phrases import Phrase, joined, labelled
from hsdash.model.options import OptionName
from hsdash.model.parameters import INPUTS
from hsdash.scenario.numbers import number_text, read_number
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Role
from hsdash.solver.solution import Impossible
from hsdash.solver.stress import Stress, StressCase, stress_of, usual_sizes
from hsdash.words import stress as words
from hsdash.words.findings import finding
from hsdash.words.options import in_package
from hsdash.words.policy import policy_notes, why_backfires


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


@dataclass(frozen=True)
class PackageTest:
    """The package with `input` at `size`. The rest is as in StressTest."""

    input: str
    size: float
    change: float | None
    half_lost_at: float | None
    backfires_at: float | None
    impossible: str | None = None


@dataclass(frozen=True)
class PackageStress:
    """`change` is the relative one in spreaders before any test. `worst` is a test's input, or None."""

    options: list[OptionName]
    sizes: dict[OptionName, float]
    change: float | None
    worst: str | None
    tests: list[PackageTest]


OPTIONAL_KEYS[StressTest] = OPTIONAL_KEYS[PackageTest] = ("impossible",)
HEADINGS = ("Test", "Size", "Spreaders", "Half lost at", "Backfires at", "Best tax if foreseen")


def _rows(stress: Stress) -> Rows:
    decimals = words.stress_decimals(stress)
    rows = [
        [
            words.OBJECTIONS[case.name].title.text,
            number_text(case.size),
            words.change_or_why_not(case.effect, decimals),
            *(figure.value for figure in words.case_figures(stress, case)),
        ]
        for case in stress.cases
    ]
    return [HEADINGS[: len(rows[0])], *rows]


def _why_impossible(case: StressCase) -> str | None:
    return None if case.effect else words.in_the_test(case)


def stress_summary(stress: Stress) -> Summary:
    solved = stress.solved
    explained = (
        labelled(words.OBJECTIONS[case.name].title, why)
        for case in stress.cases
        if (why := _why_impossible(case) or why_backfires(case.effect))
    )
    said = [
        joined(in_package(solved.package) if solved.package else None, policy_notes(stress.effect)),
        joined(words.what_is_held(stress), words.about_sizes(stress)),
        *explained,
        *finding(solved).unused,
    ]
    return Summary(
        words.stress_headline(stress), list(filter(None, said)), [_rows(stress)], [words.READING.text]
    )


@dataclass(frozen=True, repr=False, kw_only=True)
class StressResult(Result):
    """`package` has the tests of the scenario's package, if it has one. All else is of the tax alone.

    `promised` is the relative change in spreaders before any test. `worst` is a test's input, or None.
    """

    model: Literal["conserving"]
    policy: Role
    tau: float
    promised: float | None
    worst: str | None
    tests: list[StressTest]
    package: PackageStress | None = None
    _scenario: Scenario = field(compare=False)

    def _stress(self) -> Stress:
        """A result that an earlier release pickled is of the tax, even if its scenario has a package."""
        scenario = self._scenario if self.package else self._scenario.without_package()
        return stress_for(scenario, {test.input: test.size for test in self.tests})

    def _keys_omitted(self) -> Collection[str]:
        return self._empty("package")

    def _highlights(self) -> dict[str, object]:
        if package := self.package:
            return {"package": package.options, "change": package.change, "worst": package.worst}
        return {"tau": self.tau, "promised": self.promised, "worst": self.worst}

    def _summary(self) -> Summary:
        return stress_summary(self._stress())

    def _charts(self) -> Recipes:
        return {"stress": Recipe(lambda: delivery(self._stress()), is_series)}


def _tax_test(case: StressCase) -> StressTest:
    if isinstance(case.solved, Impossible) or case.effect is None:
        blank = dict.fromkeys(["change", "untaxed_I", "taxed_I", "rival", "best_tax", "best_change"])
        return StressTest(
            case.name, case.size, **blank, **case.breaks._asdict(), impossible=_why_impossible(case)
        )
    return StressTest(
        input=case.name,
        size=case.size,
        change=case.change,
        untaxed_I=case.effect.untaxed.I,
        taxed_I=case.effect.outcome.I,
        rival=case.effect.outcome.rival,
        half_lost_at=case.breaks.half_lost_at,
        backfires_at=case.breaks.backfires_at,
        best_tax=case.solved.best.outcome.tau,
        best_change=case.solved.best.change_in_I,
    )


def _package(stress: Stress) -> PackageStress:
    effect, worst = stress.effect, stress.worst.name if stress.worst else None
    tests = [
        PackageTest(case.name, case.size, case.change, *case.breaks, _why_impossible(case))
        for case in stress.cases
    ]
    return PackageStress(list(effect.options), effect.sizes, effect.change_in_I, worst, tests)


def stress_result(stress: Stress) -> StressResult:
    scenario = stress.solved.scenario
    of_tax = stress_for(scenario.without_package(), stress.sizes) if stress.solved.package else stress
    return StressResult(
        model="conserving",
        policy=of_tax.effect.role,
        tau=of_tax.effect.outcome.tau,
        promised=of_tax.effect.change_in_I,
        worst=of_tax.worst.name if of_tax.worst else None,
        tests=[_tax_test(case) for case in of_tax.cases],
        package=_package(stress) if stress.solved.package else None,
        _scenario=scenario,
    )


def read_sizes(given: Given, stated: Mapping[str, object]) -> dict[str, float]:
    """The link's sizes, with those `stated` on top."""
    check_variable(given.scenario.as_conserving(), stated, "size")
    known = usual_sizes(given.scenario.parameters)
    for name in stated:
        if name not in known:
            raise unknown(Phrase("Unknown stress test {name}."), name, known)
    return given.by_input("stress_") | {
        name: read_number(INPUTS[name], size) for name, size in stated.items()
    }


def stress_for(scenario: Scenario, sizes: Mapping[str, float]) -> Stress:
    return stress_of(solved_conserving(scenario.in_model_units()), sizes)


def stress(
    model: LinkOrPath | None = None,
    *,
    scenario: LinkOrPath | None = None,
    preset: str | None = None,
    name: str | int | None = None,
    size: Mapping[str, Number] | None = None,
    option: Mapping[str, Number | None] | None = None,
    **inputs: Number | None,
) -> StressResult:
    """Test a policy against what the paper leaves out: `stress(size={"hidden": 0.3}).worst`.

    `size` replaces a test's illustrative size, by its input. `option` adds to the package, as for `options`.
    The scenario is given as for `solve`. It always computes under `conserving`, whichever `model` is given.
    """
    given = read_scenario(model, scenario, preset, name, inputs, ("size", "option"))
    tested, stated = tested_scenario(given, option), read_mapping("size", size, '{"hidden": 0.3}')
    with within("size"):
        sizes = read_sizes(given, stated)
    with on_one_thread():
        return stress_result(stress_for(tested, sizes))
