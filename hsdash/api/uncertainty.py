"""`hsdash.uncertainty`."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from hsdash.api.arguments import Number, read_mapping, read_switch, within
from hsdash.api.charts import Recipe, Recipes, Unavailable, is_series
from hsdash.api.draws import Draws, read_spreads, run_draws
from hsdash.api.given import Given
from hsdash.api.options import tested_scenario
from hsdash.api.result import Result
from hsdash.api.sources import LinkOrPath, read_scenario
from hsdash.api.summary import OTHER_READING, Rows, Summary, reading_caveats, reading_note
from hsdash.api.threads import on_one_thread
from hsdash.figures import sensitivity as ranking_charts
from hsdash.figures import uncertainty as charts
from hsdash.language.phrases import joined
from hsdash.model.options import OptionName
from hsdash.model.parameters import Reading
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.jobs import DRAWS, SEED, SPREAD
from hsdash.solver.policy_draws import PolicyRange
from hsdash.solver.sobol import Influence, SobolRanking
from hsdash.solver.sobol import SobolIndex as SobolIndex  # older pickles look for it here
from hsdash.solver.uncertainty import Appraisal, Uncertainty, percentiles
from hsdash.solver.uncertainty import Percentiles as Percentiles  # and for this
from hsdash.words import robustness as words
from hsdash.words.options import in_package
from hsdash.words.policy import policy_notes
from hsdash.words.policy_range import across_draws, chances, draws_note

# In a mapping of spreads, the key for every input that has none of its own.
EVERY_OTHER = "default"


@dataclass(frozen=True)
class Sobol:
    """`inputs` is ranked by total index. It is None if the tax does not vary, or too few rows are usable."""

    rows: int
    breakdowns: int
    inputs: dict[str, Influence] | None


@dataclass(frozen=True)
class PackageDraws:
    """The package, held fixed across draws under `conserving`.

    `change` is the relative one in spreaders, and `break_even` its worth a year in model units.
    """

    options: list[OptionName]
    sizes: dict[OptionName, float]
    change: Percentiles
    break_even: Percentiles


def _appraisal_rows(uncertainty: Uncertainty) -> Rows:
    rows = (
        [words.NAMES[policy].text, *words.appraisal_cells(uncertainty, policy)]
        for policy in uncertainty.appraisals
    )
    return [("", *words.appraisal_headings(uncertainty)), *rows]


def _in_model_units(draws: Draws) -> Uncertainty:
    return replace(draws.found, scenario=draws.found.scenario.in_model_units())


def _of_the_tax(draws: Draws, other_reading: str) -> Summary:
    uncertainty, sobol = _in_model_units(draws), draws.sobol
    answer, notes = words.recommendation(uncertainty), words.notes(uncertainty)
    caveats = reading_caveats(uncertainty.nominal, uncertainty.scenario.left_out, other_reading)
    if sobol:
        notes.append(words.worth_measuring(sobol))
    return Summary(
        answer,
        [*(caveat for caveat in caveats if caveat != answer), words.basis(uncertainty)],
        [_appraisal_rows(uncertainty)] if uncertainty.appraisals else [],
        notes,
    )


def summary_of(draws: Draws, other_reading: str) -> Summary:
    """A package comes first, and the tax alone follows it."""
    of_tax = _of_the_tax(draws, other_reading)
    if (unsure := draws.package) is None:
        return of_tax
    about = joined(
        in_package(unsure.effect), policy_notes(unsure.effect), chances(unsure), draws_note(unsure)
    )
    reading = READING_NAMES[draws.found.scenario.model]
    rest = f"The package is under “Constant population”. The rest is about the tax alone, under “{reading}”."
    return replace(of_tax, answer=across_draws(unsure), caveats=[about, rest, of_tax.answer, *of_tax.caveats])


def _charts_of_draws(uncertainty: Uncertainty) -> Recipes:
    band = "The band holds 90% of draws"
    own = f"{band}, each under its own best tax; lines are medians"
    change = Recipe(lambda: charts.own_tax_changes(uncertainty), note="Each draw is under its own best tax")
    drawn: Recipes = {
        "cost-band": Recipe(lambda: charts.cost_band(uncertainty), note=band),
        "chance": Recipe(lambda: charts.chance_of_ending(uncertainty)),
        "tax-spread": Recipe(lambda: charts.tax_distribution(uncertainty)),
        "change-spread": change
        if len(uncertainty.changes)
        else Unavailable("no draw has any spreaders to cut"),
        "reaction-band": Recipe(
            lambda: charts.reaction_band(uncertainty), note=f"{band}; the line is the median"
        ),
        "spreaders-band": Recipe(lambda: charts.path_bands(uncertainty, "I"), note=own),
        "victims-band": Recipe(lambda: charts.path_bands(uncertainty, "H"), note=own),
    }
    return drawn if len(uncertainty.records) else dict.fromkeys(drawn, Unavailable("every draw breaks down"))


def _sobol_chart(draws: Draws) -> Recipe | Unavailable:
    if (ranking := draws.sobol) is None:
        return Unavailable("it needs sobol=True")
    if not ranking.influences:
        return Unavailable("the best tax does not vary, or too few rows are free of breakdown")
    note = "Sobol indices. Whiskers are 95% intervals"
    return Recipe(lambda: ranking_charts.sobol(ranking), is_series, note)


def _package_chart(draws: Draws) -> Recipe | Unavailable:
    if (unsure := draws.package) is None:
        return Unavailable("no option was given")
    if unsure.change is None:
        return Unavailable("no draw has any spreaders to cut")
    return Recipe(lambda: charts.policy_changes(unsure), reading="conserving")


@dataclass(frozen=True, repr=False, kw_only=True)
class UncertaintyResult(Result):
    """Every figure but `draws` and `breakdowns` is over the draws that did not break down.

    From today, a draw breaks down if its today cannot exist.

    `tau` is each draw's own best tax, and `change` the relative change in spreaders under it. `negligible`
    counts the draws with too few spreaders for a change. All but `package` is of the tax alone.
    """

    model: Reading
    draws: int
    breakdowns: int
    tau: Percentiles
    robust_tax: float | None
    nominal_tax: float | None
    change: Percentiles
    negligible: int
    policies: dict[str, Appraisal]
    left_out: list[str]
    seed: int
    sobol: Sobol | None
    untaxed_I: Percentiles | None = None
    package: PackageDraws | None = None
    _run: Draws = field(compare=False)

    def _reading(self) -> Reading:
        return self.model

    def _keys_omitted(self) -> Collection[str]:
        return self._empty("left_out", "sobol", "untaxed_I", "package")

    def _highlights(self) -> dict[str, object]:
        return {"model": self.model, "draws": self.draws, "robust_tax": self.robust_tax} | (
            {"package": self.package.options} if self.package else {}
        )

    def _summary(self) -> Summary:
        summary = summary_of(self._run, OTHER_READING)
        return replace(summary, notes=[reading_note(self._run.found.scenario), *summary.notes])

    def _charts(self) -> Recipes:
        others = {"sobol": _sobol_chart(self._run), "package-spread": _package_chart(self._run)}
        return _charts_of_draws(_in_model_units(self._run)) | others


def _sobol(ranked: SobolRanking) -> Sobol:
    return Sobol(
        rows=ranked.tried, breakdowns=ranked.tried - ranked.usable, inputs=dict(ranked.influences) or None
    )


def _package(unsure: PolicyRange) -> PackageDraws:
    effect = unsure.effect
    return PackageDraws(
        list(effect.options), effect.sizes, percentiles(unsure.change), percentiles(unsure.break_even)
    )


def uncertainty_result(draws: Draws) -> UncertaintyResult:
    search = draws.found
    return UncertaintyResult(
        model=search.scenario.model,
        draws=search.draws,
        breakdowns=search.breakdowns,
        tau=percentiles(search.tax_range),
        robust_tax=search.robust_tax,
        nominal_tax=search.nominal_tax,
        change=percentiles(search.change_range),
        negligible=search.negligible,
        policies=dict(search.appraisals),
        left_out=list(search.scenario.left_out),
        seed=draws.job.seed,
        sobol=_sobol(draws.sobol) if draws.sobol else None,
        untaxed_I=percentiles(search.untaxed_range),
        package=_package(unsure) if (unsure := draws.package) else None,
        _run=draws,
    )


def _spreads(given: Given, spread: object, scenario: Scenario) -> tuple[float, ...]:
    own = (
        read_mapping("spread", spread, '{"b": 0.5}') if isinstance(spread, Mapping) else {EVERY_OTHER: spread}
    )
    usual = given.number(SPREAD, own.pop(EVERY_OTHER, None))
    with within("spread"):
        return read_spreads(scenario, usual, own, "an argument of its name", given.by_input("spread_"))


def uncertainty(
    model: LinkOrPath | None = None,
    *,
    scenario: LinkOrPath | None = None,
    preset: str | None = None,
    name: str | int | None = None,
    spread: Number | Mapping[str, Number] | None = None,
    draws: Number | None = None,
    seed: Number | None = None,
    sobol: bool = False,
    option: Mapping[str, Number | None] | None = None,
    **inputs: Number | None,
) -> UncertaintyResult:
    """Find the best tax for unsure inputs: `uncertainty(spread=0.1, draws=256).robust_tax`.

    `spread` is how unsure every input is; 0.2 is ±20%. A mapping gives some inputs their own, and its key
    "default" is for the rest: `{"default": 0.1, "b": 0.5}`. `sobol` also ranks the inputs by their Sobol
    indices. `option` adds to the package, as for `options`. The scenario is given as for `solve`.

    Unless an argument or a link sets them, `spread` is 0.2, `draws` is 1,024 and `seed` is 0.
    """
    given = read_scenario(
        model, scenario, preset, name, inputs, ("spread", "draws", "seed", "sobol", "option")
    )
    tested = tested_scenario(given, option)
    count, seed = int(given.number(DRAWS, draws)), int(given.number(SEED, seed))
    spreads, with_sobol = partial(_spreads, given, spread), read_switch("sobol", sobol)
    with on_one_thread():
        return uncertainty_result(run_draws(tested, spreads, count, seed, with_sobol))
