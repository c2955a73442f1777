"""The long analyses that pages offer: how each is set up from a link, and how its results are shown."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from dash import html

from hsdash.figures import sensitivity as ranking_charts
from hsdash.figures import uncertainty as charts
from hsdash.model.parameters import INPUTS, UNCERTAIN, Input
from hsdash.solver.jobs import DRAWS, SEED, SPREAD, Job, MapJob, SampledJob, SobolJob, UncertaintyJob
from hsdash.solver.uncertainty import Uncertainty, tax_indices
from hsdash.web.components import Widget, chart, clickable, grid, headline, key_to, note, table
from hsdash.web.options import Pick
from hsdash.web.results import switch_reading
from hsdash.web.view import View
from hsdash.words import robustness as words

# The browser carries the draws between requests, so a page takes fewer than the command line does.
PAGE_DRAWS = replace(DRAWS, low=32, high=4096, step=32)
OWN_SPREADS = [
    Input(
        f"spread_{name}",
        INPUTS[name].title,
        INPUTS[name].symbol,
        "",
        None,
        SPREAD.low,
        SPREAD.high,
        SPREAD.step,
    )
    for name in UNCERTAIN
]
_MAPPABLE = {name: INPUTS[name].label for name in (*UNCERTAIN, "gamma_max")}
MAP_X, MAP_Y = Pick("map_x", "Across", _MAPPABLE, "beta0"), Pick("map_y", "Up", _MAPPABLE, "a")
MAP_OF = Pick("map_of", "Show", ranking_charts.MAP_MEASURES, "tax")
SAMPLING = (SPREAD, PAGE_DRAWS, SEED, *OWN_SPREADS)


@dataclass(frozen=True)
class Analysis:
    """`detail` is what the shown result depends on beyond the job, and can change without a new run."""

    job: Callable[[View], Job]
    show: Callable[[View, Any, np.ndarray], list[Any]]
    detail: Callable[[View], object] = lambda _: None


def _sampled(kind: type[SampledJob]) -> Callable[[View], Job]:
    def job(view: View) -> Job:
        own = (view.options[option.name] for option in OWN_SPREADS)
        spreads = tuple(view.options["spread"] if spread is None else spread for spread in own)
        draws, seed = int(view.options["draws"]), int(view.options["seed"])
        return kind(view.scenario.model, view.scenario.parameters, spreads, draws, seed)

    return job


def _appraisals(found: Uncertainty) -> Any:
    rows = [
        [html.Span(words.NAMES[policy], className=f"policy {policy}"), *words.appraisal_cells(found, policy)]
        for policy in found.appraisals
    ]
    return table("Each tax across the draws", ("Policy", *words.APPRAISAL_HEADINGS), rows)


def _show_uncertainty(view: View, job: SampledJob, rows: np.ndarray) -> list[Any]:
    found = Uncertainty(view.scenario, rows)
    top = [headline(words.lead(found, job)), note(" ".join(words.notes(found)))]
    if found.robust_tax is None:
        return [*top, switch_reading(view.scenario, "button primary")]
    band = "The band holds 90% of draws"
    own = f"{band}, each under its own optimal tax; lines are medians."
    drawn = [
        ("cost-band", "What each tax costs, on average", charts.cost_band(found), f"{band}."),
        ("chance", "Does the tax end amplification?", charts.chance_of_ending(found), None),
        ("tax-spread", "Where the optimal tax lands", charts.tax_distribution(found), None),
        (
            "reaction-band",
            "How the platform might react",
            charts.reaction_band(found),
            f"{band}; the line is the median.",
        ),
        ("spreaders-band", "Spreaders over time", charts.path_bands(found, "I"), own),
        ("victims-band", "Victims over time", charts.path_bands(found, "H"), own),
    ]
    if len(found.changes):
        drawn.insert(3, ("change-spread", "What that tax achieves", charts.change_distribution(found), None))
    return [*top, _appraisals(found), grid(*(chart(*each, reading=job.reading) for each in drawn))]


def _show_brief(view: View, job: SampledJob, rows: np.ndarray) -> list[Any]:
    found = Uncertainty(view.scenario, rows)
    text = html.P([html.B(words.lead(found, job)), " ", " ".join(words.notes(found))])
    return [text, _appraisals(found) if found.appraisals else None]


def _show_sobol(_view: View, job: SobolJob, rows: np.ndarray) -> list[Any]:
    indices = tax_indices(rows, job.seed)
    sentence = html.P(html.B(words.worth_measuring(indices, len(rows), job.useful(rows))))
    if indices is None:
        return [sentence]
    key = key_to(
        [("On its own (first order)", ranking_charts.LIGHT), ("With the others (total)", ranking_charts.DARK)]
    )
    caption = [
        key,
        f"Whiskers are 95% intervals, from {indices.rows:,} sample rows. More draws narrow them, "
        "and a share below 0 is sampling noise.",
    ]
    figure = ranking_charts.sobol(indices)
    return [
        sentence,
        chart("sobol", "What drives the optimal tax", figure, caption, look="tall", reading=job.reading),
    ]


def _map_job(view: View) -> Job:
    return MapJob.around(
        view.scenario.model, view.scenario.parameters, view.options["map_x"], view.options["map_y"]
    )


def _show_map(view: View, job: MapJob, rows: np.ndarray) -> list[Any]:
    measure = view.options["map_of"]
    figure = ranking_charts.two_input_map(job, rows, measure, view.scenario.parameters)
    broken = int(np.isnan(rows["optimal_tax"]).sum())
    nothing = ", or have almost no spreaders to cut" if measure == "fall" else ""
    caption = (
        f"Click a place to make it your scenario. Grey cells break down ({broken} of {len(rows)}){nothing}."
    )
    more = {"sets": clickable(dict([job.x, job.y])), "look": "tall", "reading": job.reading}
    return [chart("map", "The answer for each pair of values", figure, caption, **more)]


ANALYSES = {
    "uncertainty": Analysis(_sampled(UncertaintyJob), _show_uncertainty, lambda view: view.scenario.tau),
    "brief": Analysis(_sampled(UncertaintyJob), _show_brief, lambda view: view.scenario.tau),
    "sobol": Analysis(_sampled(SobolJob), _show_sobol),
    "map": Analysis(_map_job, _show_map, lambda view: (view.options["map_of"], view.scenario)),
}


def analysis(kind: str, view: View, label: str, start: str = "asked", placeholder: Any = None) -> Widget:
    """`start` is when it runs unasked: never ("asked"), on the "first" visit, or "always"."""
    job, detail = ANALYSES[kind].job(view), str(ANALYSES[kind].detail(view))
    plan = {"signature": job.signature, "batches": job.batches, "target": job.target}
    return Widget(
        "Job", kind=kind, plan=plan, detail=detail, label=label, start=start, children=placeholder, key=kind
    )
