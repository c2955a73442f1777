"""What a page offers to do with a series: put it into the scenario, or try another window."""

from collections.abc import Collection, Sequence

from dash import html

from hsdash.language.phrases import joined, say
from hsdash.scenario.scenario import Scenario
from hsdash.solver.fit import FITTED, Fit
from hsdash.solver.todays_figures import TodaysFigures
from hsdash.web.component import Content
from hsdash.web.components import Element, SeriesPicks
from hsdash.web.pieces import changes_to, link, note
from hsdash.web.requests.series.taking_back import taken_back
from hsdash.words import todays_figures as words


def _row(button: Content, said: str) -> html.Div:
    return html.Div([button, html.Span(said, className="small")], className="row")


def _undo(scenario: Scenario, names: Collection[str], earlier: Sequence[Scenario]) -> Content:
    return link(
        say("Undo"), changes=changes_to(scenario, taken_back(scenario, names, earlier)), look="button"
    )


def fit_offer(fit: Fit, earlier: Sequence[Scenario]) -> Content:
    if fit.as_scenario is None:
        return None
    if not (changes := changes_to(fit.scenario, fit.as_scenario)):
        said = say("This fit is in your scenario, and the draws on Robustness keep to its intervals.")
        return _row(_undo(fit.scenario, FITTED, earlier), said)
    said = say("It sets contagion, the moderation speed and hate from outside. Undo takes it back.")
    if fit.scenario.parameters.is_from_today:
        said = joined(say("It takes the place of today’s figures."), said)
    return _row(link(say("Use this fit in my scenario"), changes=changes, look="button primary"), said)


def window_offer(fit: Fit) -> Content:
    if fit.window is None:
        return None
    first, last = fit.window
    label = say("Fit from {first} to {last}", first=first, last=last)
    button = SeriesPicks(label=label, picks={"from": first, "to": last}, refits=True)
    return _row(button, say("That window is around the largest jump."))


def _question(figures: TodaysFigures) -> Content:
    if not figures.is_level_usable:
        return None
    buttons = [
        SeriesPicks(
            key=name, label=label.text, picks={"shares_of": name}, pressed=figures.series.shares_of == name
        )
        for name, label in words.SHARES_OF.items()
    ]
    asked = words.WHAT_OF.text
    attributes = {"className": "row", "role": "group", "aria-label": asked}
    return Element(tag="div", attributes=attributes, children=[html.Span(asked), *buttons])


def _use(figures: TodaysFigures, is_first: bool, earlier: Sequence[Scenario]) -> Content:
    if figures.as_scenario is None:
        return None
    if not (changes := changes_to(figures.scenario, figures.as_scenario)):
        sets = {"today_level": figures.sets_level, "today_outside": figures.least_outside is not None}
        names = [name for name, is_set in sets.items() if is_set]
        return _row(_undo(figures.scenario, names, earlier), say("This is in your scenario."))
    label = say("Start from this level") if figures.sets_level else say("Keep to this bound")
    return _row(
        link(label, changes=changes, look="button primary" if is_first else "button"),
        words.what_it_sets(figures),
    )


def today_offer(figures: TodaysFigures, is_first: bool, earlier: Sequence[Scenario]) -> Content:
    """`is_first` unless a whole fit is on offer too."""
    level, bound = words.level_sentences(figures), words.bound_sentences(figures)
    if not level and not bound:
        return None
    assumed = joined(words.assumption(figures), words.speed_sentence(figures))
    parts: list[Content] = [
        html.H3(say("What it says of today")),
        html.P([html.B(bound[0]), " ", joined(*bound[1:])]) if bound else None,
        html.P(joined(*level)) if level else None,
        _question(figures),
        note(assumed) if assumed else None,
        _use(figures, is_first, earlier),
    ]
    return html.Div(parts, key="today", className="series-today")
