"""The long analyses that pages offer: how each is set up from a link, and how its results are shown."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from dash import html
from numpy.lib.recfunctions import repack_fields

from hsdash.figures import sensitivity as ranking_charts
from hsdash.figures import uncertainty as charts
from hsdash.figures.style import DARK, LIGHT
from hsdash.language.phrases import NO_WORDS, Phrase, joined, say
from hsdash.model.draws import CHART_FIELDS, Records
from hsdash.model.parameters import BEYOND, INPUTS, TODAY, UNCERTAIN
from hsdash.scenario.scenario import Scenario
from hsdash.solver import jobs
from hsdash.solver.effect import Effect
from hsdash.solver.input_map import input_map_of
from hsdash.solver.jobs import BatchedJob, MapJob, SampledJob, SobolJob, UncertaintyJob
from hsdash.solver.option_search import SearchJob, search_of
from hsdash.solver.policy_draws import PolicyJob, PolicyRange, policy_job, policy_range_of
from hsdash.solver.sensitivity import variable_in
from hsdash.solver.sobol import sobol_ranking_of
from hsdash.solver.solution import Solved, package_of
from hsdash.solver.stress import stress_of
from hsdash.solver.uncertainty import Uncertainty, standing_spreads, uncertainty_of
from hsdash.web import components
from hsdash.web.component import Content
from hsdash.web.components import Figures, JobStart, Plan
from hsdash.web.page_settings import Number, OptionalNumber, Pick, WholeNumber
from hsdash.web.pages.parts import option_results
from hsdash.web.pages.parts.option_results import solved_for_request
from hsdash.web.pages.parts.outcomes import other_reading
from hsdash.web.pages.parts.tested import link_to_check
from hsdash.web.pages.stress import sizes_in
from hsdash.web.pieces import chart, fold, grid, headline, height_for, key_to, map_axis, note, table
from hsdash.web.protocol import AnalysisName
from hsdash.web.view import View
from hsdash.words import robustness as words
from hsdash.words.bottom_line import bottom_line
from hsdash.words.findings import finding
from hsdash.words.options import UNPRICED
from hsdash.words.policy import policy_notes
from hsdash.words.policy_range import across_draws, chances, draws_note, range_figures
from hsdash.words.ranges import draws_ranges

SPREAD, SEED = Number(jobs.SPREAD), WholeNumber(jobs.SEED)
# The browser carries the draws between requests, so a page takes fewer than the command line does.
DRAWS = WholeNumber(replace(jobs.DRAWS, low=32, high=4096, step=32))
OWN_SPREADS = {
    name: OptionalNumber(
        replace(
            jobs.SPREAD,
            name=f"spread_{name}",
            title=spec.title,
            symbol=spec.symbol,
            meaning=NO_WORDS,
            default=None,
        )
    )
    for name, spec in INPUTS.items()
    if name in (*UNCERTAIN, *BEYOND, *TODAY)
}
_MAPPABLE = {
    name: INPUTS[name] for name in ("today_outside", "today_boost", *UNCERTAIN, "gamma_max", *BEYOND)
}
MAP_X, MAP_Y = (
    Pick("map_x", Phrase("Across"), _MAPPABLE, "beta0"),
    Pick("map_y", Phrase("Up"), _MAPPABLE, "a"),
)
FROM_TODAY = {MAP_X.name: "today_outside", MAP_Y.name: "today_boost"}
MAP_OF = Pick("map_of", Phrase("Show"), ranking_charts.MAP_MEASURES, "tax")
SAMPLING = (SPREAD, DRAWS, SEED, *OWN_SPREADS.values())
Sampled = TypeVar("Sampled", bound=SampledJob)


@dataclass(frozen=True)
class Analysis:
    """`detail` is what the shown result depends on beyond the job. `show` reads no `unused` field.

    If it `has_detail`, all but the first part of what it shows goes to a JobDetail.
    """

    job: Callable[[View], BatchedJob]
    show: Callable[[View, Records], list[Content]]
    detail: Callable[[View], object] = lambda _: None
    unused: Sequence[str] = ()
    has_detail: bool = False

    def needed(self, rows: Records) -> Records:
        fields = [name for name in rows.dtype.names or () if name not in self.unused]
        return repack_fields(rows[fields]) if self.unused else rows


def offered(pick: Pick[str], scenario: Scenario) -> Pick[str]:
    """With only the inputs that this scenario can vary. From today, the map starts on today's own two."""
    variable = variable_in(scenario)
    choices = {name: each for name, each in pick.choices.items() if name in variable or name not in INPUTS}
    default = FROM_TODAY.get(pick.name, pick.default) if scenario.is_from_today else pick.default
    return Pick(pick.name, pick.title, choices, default)


def picked(pick: Pick[str], view: View) -> str:
    own = offered(pick, view.scenario)
    return view[pick] if view.fields.get(pick.name) in own.choices else own.default


def _spreads(view: View) -> tuple[float, ...]:
    p = view.scenario.in_use
    own, standing = {name: view[OWN_SPREADS[name]] for name in p.uncertain}, standing_spreads(view.scenario)
    return tuple(
        standing.get(name, view[SPREAD]) if spread is None else spread for name, spread in own.items()
    )


def _sampled(kind: type[Sampled], view: View) -> Sampled:
    return kind.of(view.scenario, _spreads(view), view[DRAWS], view[SEED])


_draws_job, _sobol_job = partial(_sampled, UncertaintyJob), partial(_sampled, SobolJob)


def _appraisals(uncertainty: Uncertainty) -> Content:
    rows: list[list[Content]] = [
        [
            html.Span(words.NAMES[policy].text, className=f"policy {policy}"),
            *words.appraisal_cells(uncertainty, policy),
        ]
        for policy in uncertainty.appraisals
    ]
    return table(
        say("Each tax across the draws"), (say("Policy"), *words.appraisal_headings(uncertainty)), rows
    )


def _show_uncertainty(view: View, rows: Records) -> list[Content]:
    uncertainty = uncertainty_of(view.scenario, _draws_job(view), rows)
    exact = finding(uncertainty.nominal)
    is_urgent = exact.needs_other_reading or (
        uncertainty.robust_tax is None and not view.scenario.is_from_today
    )
    offer = other_reading(uncertainty.nominal, exact.warnings, urgent=True) if is_urgent else None
    counts = note(" ".join(words.notes(uncertainty)))
    if uncertainty.robust_tax is None:
        return [html.Div([headline(words.recommendation(uncertainty)), offer]), counts]
    large = words.key_figures(uncertainty)
    lead = [
        headline(words.recommendation(uncertainty)),
        offer,
        note(words.basis(uncertainty)),
        Figures(figures=large, look="robust") if large else None,
        fold(say("Each tax across the draws"), _appraisals(uncertainty), counts),
    ]
    own = say("The band holds 90% of draws, each under its own best tax; lines are medians.")
    drawn = [
        ("cost-band", charts.cost_band(uncertainty), say("The band holds 90% of draws.")),
        ("chance", charts.chance_of_ending(uncertainty), None),
        ("tax-spread", charts.tax_distribution(uncertainty), None),
        (
            "reaction-band",
            charts.reaction_band(uncertainty),
            say("The band holds 90% of draws; the line is the median."),
        ),
        ("spreaders-band", charts.path_bands(uncertainty, "I"), own),
        ("victims-band", charts.path_bands(uncertainty, "H"), own),
    ]
    if len(uncertainty.changes):
        drawn.insert(3, ("change-spread", charts.own_tax_changes(uncertainty), None))
    return [html.Div(lead), grid(*(chart(*each, reading=view.scenario.model) for each in drawn))]


def _conserving(view: View) -> View:
    return replace(view, scenario=view.scenario.as_conserving())


def conclusion(
    view: View, solved: Solved, unsure: PolicyRange | None = None, search: Uncertainty | None = None
) -> html.P:
    """The brief's bottom line. It has only the `solved` scenario to go on while the draws are under way."""
    stress = stress_of(solved, sizes_in(view), unsure.effect if unsure else None)
    first, *rest = bottom_line(stress, unsure, search)
    return html.P([html.B(first), " ", " ".join(rest)], className="bottom-line spoken")


def _brief_job(view: View) -> BatchedJob:
    return _package_job(view) if view.scenario.package.chosen else _draws_job(_conserving(view))


def _show_brief(view: View, rows: Records) -> list[Content]:
    view = _conserving(view)
    if view.scenario.package.chosen:
        solved, unsure = solved_for_request(view.scenario), _package_range(view, rows)
        return [conclusion(view, solved, unsure), html.P(joined(chances(unsure), draws_note(unsure)))]
    search = uncertainty_of(view.scenario, _draws_job(view), rows)
    if not isinstance(search.nominal, Solved) or not search.appraisals:
        return [html.P(words.recommendation(search), className="bottom-line spoken")]
    text = html.P([html.B(words.recommendation(search)), " ", words.basis(search)])
    return [conclusion(view, search.nominal, search.policy_range, search), text, _appraisals(search)]


def _show_sobol(view: View, rows: Records) -> list[Content]:
    job = _sobol_job(view)
    ranked = sobol_ranking_of(job, rows)
    sentence = html.P(html.B(words.worth_measuring(ranked)))
    if ranked.indices is None:
        return [sentence]
    key = key_to([(say("On its own (first order)"), LIGHT), (say("With the others (total)"), DARK)])
    caption: list[Content] = [
        key,
        say(
            "Whiskers are 95% intervals, from {rows:,} sample rows. More draws narrow them, and a share "
            "below 0 is sampling noise.",
            rows=ranked.indices.rows,
        ),
    ]
    figure = ranking_charts.sobol(ranked)
    return [sentence, chart("sobol", figure, caption, look=height_for(ranked.names), reading=job.reading)]


def _map_job(view: View) -> MapJob:
    return MapJob.around(view.scenario.model, view.scenario.in_use, picked(MAP_X, view), picked(MAP_Y, view))


def _show_map(view: View, rows: Records) -> list[Content]:
    job, measure = _map_job(view), view[MAP_OF]
    input_map = input_map_of(job, rows, view.scenario)
    figure, broken = ranking_charts.two_input_map(input_map, measure), input_map.breakdowns
    if input_map.is_from_today:
        grey = say(
            "Today’s figures cannot hold in the grey cells ({broken} of {count}).",
            broken=broken,
            count=len(rows),
        )
    elif measure == "fall":
        grey = say(
            "Grey cells break down ({broken} of {count}), or have almost no spreaders to cut.",
            broken=broken,
            count=len(rows),
        )
    else:
        grey = say("Grey cells break down ({broken} of {count}).", broken=broken, count=len(rows))
    caption = joined(say("Click a place to make it your scenario."), grey)
    sets = map_axis(*job.x), map_axis(*job.y)
    return [chart("map", figure, caption, reading=job.reading, look="tall", sets=sets)]


def _search_job(view: View) -> SearchJob:
    return SearchJob.of(solved_for_request(view.scenario).scenario)


def _show_search(view: View, rows: Records) -> list[Content]:
    """Nothing until every package is in, since the rest could hold a better one."""
    solved, job = solved_for_request(view.scenario), _search_job(view)
    return option_results.search_results(search_of(solved, job, rows)) if len(rows) == job.target else []


def _package(view: View) -> Effect:
    return package_of(solved_for_request(view.scenario), view.scenario.package.chosen)


def _package_job(view: View) -> PolicyJob:
    return policy_job(_package(view), _spreads(_conserving(view)), view[DRAWS], view[SEED])


def _package_range(view: View, rows: Records) -> PolicyRange:
    return policy_range_of(_package(view), _package_job(view), rows)


def _show_range(view: View, rows: Records) -> list[Content]:
    """One sentence of what Robustness shows."""
    onward = link_to_check(say("See what it rests on"), "robustness")
    return [html.P([across_draws(_package_range(view, rows)), " ", onward])]


def _show_package(view: View, rows: Records) -> list[Content]:
    unsure = _package_range(view, rows)
    lead = [
        headline(across_draws(unsure)),
        note(said) if (said := joined(policy_notes(unsure.effect), chances(unsure))) else None,
        Figures(figures=figures, look="package") if (figures := range_figures(unsure)) else None,
        html.P(joined(draws_note(unsure, draws_ranges(unsure.sampling)), UNPRICED), className="small"),
    ]
    if unsure.change is None:
        return [html.Div(lead)]
    drawn = chart("package-spread", charts.policy_changes(unsure), reading="conserving", look="full")
    return [html.Div(lead), grid(drawn)]


ANALYSES: dict[AnalysisName, Analysis] = {
    "uncertainty": Analysis(
        _draws_job, _show_uncertainty, lambda view: (view.scenario.tau, view.scenario.case)
    ),
    "brief": Analysis(
        _brief_job, _show_brief, lambda view: (view.scenario, sizes_in(view)), CHART_FIELDS, has_detail=True
    ),
    "sobol": Analysis(_sobol_job, _show_sobol),
    "map": Analysis(_map_job, _show_map, lambda view: (view[MAP_OF], view.scenario)),
    "search": Analysis(_search_job, _show_search, lambda view: view.scenario),
    "range": Analysis(_package_job, _show_range, lambda view: view.scenario),
    "package": Analysis(_package_job, _show_package, lambda view: view.scenario),
}


def analysis(
    kind: AnalysisName,
    view: View,
    label: str,
    start: JobStart = "asked",
    placeholder: Content = None,
    settings: Content = None,
) -> components.Job:
    job, detail = ANALYSES[kind].job(view), str(ANALYSES[kind].detail(view))
    plan: Plan = {"signature": job.signature, "batches": job.batches, "target": job.target}
    return components.Job(
        key=kind,
        kind=kind,
        plan=plan,
        detail=detail,
        label=label,
        start=start,
        children=placeholder,
        settings=settings,
        has_detail=ANALYSES[kind].has_detail,
    )
