"""`hsdash.tipping`."""

from collections.abc import Collection
from dataclasses import dataclass, field

from hsdash.api.arguments import Number
from hsdash.api.charts import Recipe, Recipes, is_series
from hsdash.api.result import Result
from hsdash.api.sources import LinkOrPath, read_scenario
from hsdash.api.summary import Rows, Summary
from hsdash.api.threads import on_one_thread
from hsdash.figures.regimes import regimes
from hsdash.figures.schema import Figure, Trace
from hsdash.figures.tipping import against_R0, against_tax, experiment
from hsdash.model.experiment import Experiment
from hsdash.model.tipping import Equilibrium
from hsdash.scenario.scenario import Scenario
from hsdash.solver.experiment import Shock
from hsdash.solver.tipping import Regime, Tipping, tipping_of
from hsdash.words import tipping as words
from hsdash.words.left_out import by_tipping
from hsdash.words.numbers import number, percent

# The experiment that the page opens with.
SHOCK = Experiment(size=0.1, day=50)


@dataclass(frozen=True)
class Bifurcation:
    """A fold or a Hopf point. `R0` is the organic one, with no amplification."""

    R0: float
    I: float


def state_rows(tipping: Tipping) -> Rows:
    rows = [
        ("Stable" if rest.stable else "Unstable", tipping.p.organic_R0, rest.I) for rest in tipping.equilibria
    ]
    rows += [("Fold", point.x, point.I) for point in tipping.in_R0.folds]
    rows += [("Hopf point", point.x, point.I) for point in tipping.in_R0.hopf]
    return [("", "Organic R₀", "Spreaders"), *((kind, number(R0, 5), percent(I, 4)) for kind, R0, I in rows)]


def threshold_rows(tipping: Tipping) -> Rows:
    """These have no headings."""
    return [(name, value) for name, value, _ in words.thresholds(tipping)]


def _is_line(trace: Trace) -> bool:
    return is_series(trace) and trace["mode"] == "lines"


def _is_region(trace: Trace) -> bool:
    return "fill" in trace


def _named_regimes(tipping: Tipping) -> Figure:
    mapped = regimes(tipping)
    for region, (name, _) in zip(filter(_is_region, mapped.figure["data"]), mapped.key, strict=True):
        region["name"] = name
    return mapped.figure


@dataclass(frozen=True, repr=False, kw_only=True)
class TippingResult(Result):
    """`equilibria` run from low to high. A tax or a shock is None where there is none."""

    regime: Regime
    tau: float
    equilibria: list[Equilibrium]
    folds: list[Bifurcation]
    hopf: list[Bifurcation]
    prevention_tax: float | None
    cure_tax: float | None
    tipping_shock: float | None
    left_out: list[str]
    _scenario: Scenario = field(compare=False)

    def _keys_omitted(self) -> Collection[str]:
        return self._empty("left_out")

    def _highlights(self) -> dict[str, object]:
        return {"regime": self.regime, "prevention_tax": self.prevention_tax, "cure_tax": self.cure_tax}

    def _summary(self) -> Summary:
        scenario, tipping = self._scenario, tipping_of(self._scenario.in_model_units())
        return Summary(
            words.regime_sentence(tipping, scenario),
            list(filter(None, [words.tax_used(tipping, scenario), by_tipping(self.left_out)])),
            [state_rows(tipping), [("Threshold", "Value"), *threshold_rows(tipping)]],
            [words.optimal_tax_sentence(tipping), words.EXTENSION.text],
        )

    def _charts(self) -> Recipes:
        tipping = tipping_of(self._scenario.in_model_units())
        shock, note = Shock(tipping, SHOCK), f"A shock of {percent(SHOCK.size)} on day {SHOCK.day:g}"
        return {
            "bifurcation": Recipe(lambda: against_R0(tipping), _is_line),
            "bifurcation-tax": Recipe(lambda: against_tax(tipping), _is_line),
            "shock": Recipe(lambda: experiment(shock), note=note),
            "route": Recipe(
                lambda: against_tax(tipping, shock.path),
                _is_line,
                f"{note}. The ring is the last day",
            ),
            "regimes": Recipe(lambda: _named_regimes(tipping), _is_region),
        }


def tipping_result(tipping: Tipping, scenario: Scenario) -> TippingResult:
    return TippingResult(
        regime=tipping.regime,
        tau=tipping.tau,
        equilibria=list(tipping.equilibria),
        folds=[Bifurcation(point.x, point.I) for point in tipping.in_R0.folds],
        hopf=[Bifurcation(point.x, point.I) for point in tipping.in_R0.hopf],
        prevention_tax=tipping.prevention_tax,
        cure_tax=tipping.cure_tax,
        tipping_shock=tipping.tipping_shock,
        left_out=list(scenario.parameters.additions),
        _scenario=scenario,
    )


def tipping(
    model: LinkOrPath | None = None,
    *,
    scenario: LinkOrPath | None = None,
    preset: str | None = None,
    name: str | int | None = None,
    **inputs: Number | None,
) -> TippingResult:
    """Find the lasting states with a reactive platform: `tipping(preset="tipping").cure_tax`.

    The scenario is given as for `solve`. It always computes under `conserving`, whichever `model` is given.
    """
    asked = read_scenario(model, scenario, preset, name, inputs).scenario
    with on_one_thread():
        return tipping_result(tipping_of(asked), asked)
