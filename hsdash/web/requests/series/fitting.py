"""The two requests behind a fit: run one step, and show what the steps found, if any were run."""

from collections.abc import Mapping
from functools import partial

from dash import html
from pydantic import Base64Bytes, BaseModel, Field

from hsdash.figures import series as charts
from hsdash.language.phrases import say
from hsdash.model.fitting.starts import STARTS
from hsdash.model.fitting.steps import STEPS, next_trials
from hsdash.scenario.links import read_link
from hsdash.solver.background import Busy
from hsdash.solver.fit import Fit, problem_of
from hsdash.solver.jobs import SEED
from hsdash.solver.todays_figures import TodaysFigures
from hsdash.web.component import Content
from hsdash.web.components import Figures
from hsdash.web.pieces import chart, grid, note
from hsdash.web.protocol import BusyReply, FitStepReply, ResultsReply
from hsdash.web.requests.series import offers
from hsdash.web.requests.series.packing import SentSeries, pack_trials, unpack_trials
from hsdash.web.requests.work import background
from hsdash.web.view import View
from hsdash.words import fit as words


class _Progress(BaseModel):
    """`parts` has the trials of each step so far."""

    points: SentSeries
    parts: list[Base64Bytes] = Field(max_length=STEPS)


class _Shown(_Progress):
    """`earlier` has the links of the scenarios before this one, oldest first."""

    earlier: list[str] = Field([], max_length=100)


def run_step(view: View, details: Mapping[str, object]) -> FitStepReply | BusyReply:
    sent = _Progress.model_validate(details)
    problem, step = problem_of(sent.points.unpacked(), view.scenario), min(len(sent.parts), STEPS - 1)
    trials = unpack_trials(sent.parts, STARTS if step else 0)
    try:
        found = background.run(partial(next_trials, problem, int(SEED.usual), step, trials))
    except Busy:
        return {"busy": True}
    return {"trials": pack_trials(found), "steps": STEPS}


def show_fit(view: View, details: Mapping[str, object]) -> ResultsReply:
    sent = _Shown.model_validate(details)
    series, earlier = sent.points.unpacked(), [read_link(query).scenario for query in sent.earlier]
    if not sent.parts:
        return {
            "content": [
                offers.today_offer(TodaysFigures(series, view.scenario), is_first=True, earlier=earlier)
            ]
        }
    fit = Fit(series, view.scenario, unpack_trials(sent.parts, STARTS))
    band = say("The line is the model. The band is where it expects 19 points in 20.")
    caption = band if fit.quality == "good" else say("The line is the model at its best.")
    scatter = say("In a good fit these scatter on both sides of 0, with no long runs.")
    figures = words.fit_figures(fit)
    content: list[Content] = [
        html.H3(words.fit_headline(fit), className="spoken"),
        Figures(figures=figures) if figures else None,
        *map(note, words.fit_caveats(fit)),
        offers.fit_offer(fit, earlier),
        offers.window_offer(fit),
        offers.today_offer(fit.today, is_first=fit.as_scenario is None, earlier=earlier),
        grid(
            chart("fit", charts.fitted(fit), caption, reading="conserving"),
            chart("residuals", charts.residuals(fit), scatter, reading="conserving"),
        ),
        html.P(words.ASSUMED.text, className="small"),
    ]
    return {"content": content}
