"""The shock experiment on Tipping points, with its temporary tax and its rule."""

from dash import html

from hsdash.figures import tipping as charts
from hsdash.language.phrases import say, say_count
from hsdash.model.experiment import Experiment
from hsdash.scenario.numbers import number_text
from hsdash.solver.experiment import Shock
from hsdash.solver.tipping import Tipping
from hsdash.web.component import Content
from hsdash.web.components import Figures
from hsdash.web.pages.parts.experiment import BOOST, BOOST_DAY, BOOST_DAYS, GAIN, REVIEW, SHOCK, SHOCK_DAY
from hsdash.web.pieces import chart, fold, grid, link, note, section, slider, table, verdict
from hsdash.web.view import View
from hsdash.words import rule as rule_words
from hsdash.words.taxes import set_tax
from hsdash.words.tipping import experiment_sentence


def _temporary_tax(shock: Shock) -> Content:
    if shock.culprit in ("tax", "both") and shock.unaided.returns:
        return link(say("Try it without the temporary tax"), changes={BOOST.name: None})
    if (cure := shock.cure) is None or cure.tax is None:
        return None
    changes = {BOOST.name: number_text(cure.tax)}
    for setting, own, wanted in (
        (BOOST_DAY, shock.plan.tax_start, cure.tax_start),
        (BOOST_DAYS, shock.plan.tax_days, cure.tax_days),
    ):
        changes |= {} if wanted == own else {setting.name: number_text(wanted)}
    label = say(
        "Try a temporary tax of {higher} from day {day:g}",
        higher=set_tax(cure.tax, shock.tipping.units),
        day=cure.tax_start,
    )
    return link(label, changes=changes)


def _rule(shock: Shock) -> Content:
    higher, tau, ran = shock.curing_tax, shock.tipping.tau, shock.path
    if (
        higher is None
        or higher <= tau
        or shock.plan.tax is not None
        or ran.returns
        or not (ran.end and ran.end.I)
    ):
        return None
    gain = min(float(f"{(higher - tau) / ran.end.I:.1g}"), GAIN.spec.high)
    return link(say("Try a tax that follows hate"), changes={GAIN.name: number_text(gain)})


def _cures(shock: Shock) -> list[Content]:
    temporary, rule = _temporary_tax(shock), _rule(shock)
    return [temporary, None if temporary is None or rule is None else " · ", rule]


def _without_rule(shock: Shock) -> list[Content]:
    route = say("The purple line is the path, and the ring is its last day.")
    return [
        verdict(html.B(experiment_sentence(shock), className="spoken"), " ", *_cures(shock)),
        grid(
            chart("shock", charts.experiment(shock), reading="conserving"),
            chart("route", charts.against_tax(shock.tipping, shock.path), route, reading="conserving"),
        ),
    ]


def _with_rule(shock: Shock) -> list[Content]:
    both, units = shock.under_rule, shock.tipping.units
    rows = zip(
        map(str, rule_words.ACCOUNT_HEADINGS),
        rule_words.account_cells(both.standing, units),
        rule_words.account_cells(both.rule, units),
        strict=True,
    )
    title = say_count("Over {count:,} day", "Over {count:,} days", round(shock.plan.last_day))
    return [
        verdict(html.B(rule_words.rule_sentence(shock), className="spoken")),
        grid(
            chart("shock", charts.under_rule(shock), reading="conserving"),
            chart("rule-tax", charts.taxes_under_rule(shock), reading="conserving"),
        ),
        Figures(figures=rule_words.rule_figures(both, units)),
        note(rule_words.cost_caveat(both, units)),
        fold(
            say("All the figures"),
            table(title, (title, rule_words.STANDING.text, rule_words.RULE.text), list(rows), "even"),
            html.P(rule_words.flows_note(units), className="small"),
        ),
    ]


def experiment_section(view: View, tipping: Tipping) -> html.Section:
    temporary = view[BOOST], view[BOOST_DAY], view[BOOST_DAYS]
    plan = Experiment(view[SHOCK], view[SHOCK_DAY], *temporary, gain=view[GAIN], review=view[REVIEW])
    groups = {
        say("The shock"): (SHOCK, SHOCK_DAY),
        say("A temporary tax"): (BOOST, BOOST_DAY, BOOST_DAYS),
        say("A tax that follows hate"): (GAIN, REVIEW),
    }
    controls = [
        html.Div([html.H3(title), *(slider(setting.spec) for setting in settings)])
        for title, settings in groups.items()
    ]
    results = (_with_rule if plan.gain else _without_rule)(Shock(tipping, plan))
    return section(say("Try a shock"), grid(*controls, look="settings"), *results)
