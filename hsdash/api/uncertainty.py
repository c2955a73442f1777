"""`hsdash.uncertainty`."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from hsdash.api.arguments import Number, read_mapping, read_scenario, read_switch, within
from hsdash.api.charts import Chart, Charts, Unavailable, is_series
from hsdash.api.draws import Draws, SobolRun, read_spreads, run_draws
from hsdash.api.result import Result
from hsdash.api.summary import OTHER_READING, Rows, Summary, reading_caveats, reading_note
from hsdash.api.threads import on_one_thread
from hsdash.figures import sensitivity as ranking_charts
from hsdash.figures import uncertainty as charts
from hsdash.model.parameters import Reading
from hsdash.scenario.numbers import read_number
from hsdash.scenario.scenario import Scenario
from hsdash.solver.defaults import USUAL_DRAWS, USUAL_SEED, USUAL_SPREAD
from hsdash.solver.jobs import DRAWS, SEED, SPREAD
from hsdash.solver.uncertainty import Appraisal, Uncertainty, indices_by_input, percentiles
from hsdash.words import robustness as words

# In a mapping of spreads, the key for every input that has none of its own.
EVERY_OTHER = "default"


@dataclass(frozen=True)
class Percentiles:
    """Over the draws. They are None if no draw counts."""

    p05: float | None
    p50: float | None
    p95: float | None


@dataclass(frozen=True)
class SobolIndex:
    """A share of the variation in the optimal tax, and its 95% interval."""

    index: float
    low: float
    high: float


@dataclass(frozen=True)
class Influence:
    """Of one input: on its own, and with the others."""

    first_order: SobolIndex
    total: SobolIndex


@dataclass(frozen=True)
class Sobol:
    """`inputs` is ranked by total index. It is None if the tax does not vary, or too few rows are usable."""

    rows: int
    breakdowns: int
    inputs: dict[str, Influence] | None


def _appraisal_rows(found: Uncertainty) -> Rows:
    rows = ([words.NAMES[policy].text, *words.appraisal_cells(found, policy)] for policy in found.appraisals)
    return [("", *map(str, words.APPRAISAL_HEADINGS)), *rows]


def summary_of(draws: Draws, other_reading: str) -> Summary:
    found, job, sobol = draws.found, draws.job, draws.sobol
    answer, notes = words.recommendation(found), words.notes(found)
    caveats = reading_caveats(found.scenario, found.scenario.left_out, other_reading)
    if sobol:
        notes.append(words.worth_measuring(sobol.indices, job.p.uncertain, sobol.tried, sobol.usable))
    return Summary(
        answer,
        [*(caveat for caveat in caveats if caveat != answer), words.basis(found, job)],
        [_appraisal_rows(found)] if found.appraisals else [],
        notes,
    )


def _charts_of_draws(found: Uncertainty) -> Charts:
    band = "The band holds 90% of draws"
    own = f"{band}, each under its own optimal tax; lines are medians"
    change = Chart(lambda: charts.change_distribution(found), note="Each draw is under its own optimal tax")
    drawn: Charts = {
        "cost-band": Chart(lambda: charts.cost_band(found), note=band),
        "chance": Chart(lambda: charts.chance_of_ending(found)),
        "tax-spread": Chart(lambda: charts.tax_distribution(found)),
        "change-spread": change if len(found.changes) else Unavailable("no draw has any spreaders to cut"),
        "reaction-band": Chart(lambda: charts.reaction_band(found), note=f"{band}; the line is the median"),
        "spreaders-band": Chart(lambda: charts.path_bands(found, "I"), note=own),
        "victims-band": Chart(lambda: charts.path_bands(found, "H"), note=own),
    }
    return drawn if len(found.solved) else dict.fromkeys(drawn, Unavailable("every draw breaks down"))


def _sobol_chart(draws: Draws) -> Chart | Unavailable:
    if draws.sobol is None:
        return Unavailable("it needs sobol=True")
    if (indices := draws.sobol.indices) is None:
        return Unavailable("the optimal tax does not vary, or too few rows are free of breakdown")
    note = "Sobol indices. Whiskers are 95% intervals"
    return Chart(lambda: ranking_charts.sobol(indices, draws.job.p.uncertain), is_series, note)


@dataclass(frozen=True, repr=False, kw_only=True)
class UncertaintyResult(Result):
    """Every figure but `draws` and `breakdowns` is over the draws that did not break down.

    `tau` is each draw's own optimal tax, and `change` the relative change in spreaders under it. `negligible`
    counts the draws with too few spreaders for a change.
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
    _run: Draws = field(compare=False)

    def _reading(self) -> Reading:
        return self.model

    def _keys_omitted(self) -> Collection[str]:
        return self._empty("left_out", "sobol")

    def _highlights(self) -> dict[str, object]:
        return {"model": self.model, "draws": self.draws, "robust_tax": self.robust_tax}

    def _summary(self) -> Summary:
        summary = summary_of(self._run, OTHER_READING)
        return replace(summary, notes=[reading_note(self._run.found.scenario), *summary.notes])

    def _charts(self) -> Charts:
        return _charts_of_draws(self._run.found) | {"sobol": _sobol_chart(self._run)}


def _sobol(run: SobolRun, names: Sequence[str]) -> Sobol:
    ranked = indices_by_input(run.indices, names) if run.indices else {}
    inputs = {
        name: Influence(SobolIndex(**orders["first_order"]), SobolIndex(**orders["total"]))
        for name, orders in ranked.items()
    }
    return Sobol(rows=run.tried, breakdowns=run.tried - run.usable, inputs=inputs or None)


def uncertainty_result(draws: Draws) -> UncertaintyResult:
    found = draws.found
    return UncertaintyResult(
        model=found.scenario.model,
        draws=found.draws,
        breakdowns=found.breakdowns,
        tau=Percentiles(**percentiles(found.solved["optimal_tax"])),
        robust_tax=found.robust_tax,
        nominal_tax=found.nominal.optimal_tax if found.nominal else None,
        change=Percentiles(**percentiles(found.changes)),
        negligible=found.negligible,
        policies=dict(found.appraisals),
        left_out=list(found.scenario.left_out),
        seed=draws.job.seed,
        sobol=_sobol(draws.sobol, draws.job.p.uncertain) if draws.sobol else None,
        _run=draws,
    )


def _spreads(scenario: Scenario, spread: object) -> tuple[float, ...]:
    own = (
        read_mapping("spread", spread, '{"b": 0.5}') if isinstance(spread, Mapping) else {EVERY_OTHER: spread}
    )
    usual = read_number(SPREAD, own.pop(EVERY_OTHER, USUAL_SPREAD))
    with within("spread"):
        return read_spreads(scenario, usual, own, how_to_set="an argument of its name")


def uncertainty(
    model: str | None = None,
    *,
    preset: str = "table-1",
    spread: Number | Mapping[str, Number] = USUAL_SPREAD,
    draws: Number = USUAL_DRAWS,
    seed: Number = USUAL_SEED,
    sobol: bool = False,
    **inputs: Number | None,
) -> UncertaintyResult:
    """Find the best tax for unsure inputs: `uncertainty(spread=0.1, draws=256).robust_tax`.

    `spread` is how unsure every input is; 0.2 is ±20%. A mapping gives some inputs their own, and its key
    "default" is for the rest: `{"default": 0.1, "b": 0.5}`. `sobol` also ranks the inputs by their Sobol
    indices. The scenario is given as for `solve`.
    """
    scenario = read_scenario(model, preset, inputs, ("preset", "spread", "draws", "seed", "sobol"))
    count, seed = int(read_number(DRAWS, draws)), int(read_number(SEED, seed))
    spreads, with_sobol = _spreads(scenario, spread), read_switch("sobol", sobol)
    with on_one_thread():
        return uncertainty_result(run_draws(scenario, spreads, count, seed, with_sobol))
