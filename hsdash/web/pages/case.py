"""Your case: what does this mean for my platform, in people and money, and what do my data say?"""

from functools import cache

from babel import Locale
from babel.numbers import get_currency_name, get_territory_currencies
from dash import html

from hsdash.language.current import language
from hsdash.language.phrases import Phrase, joined, labelled, say
from hsdash.model.fitting.curve import held_rates
from hsdash.scenario import answers
from hsdash.scenario.amounts import spaced_out, typeable
from hsdash.scenario.case import USERS
from hsdash.scenario.scenario import Scenario
from hsdash.series.examples import EXAMPLES
from hsdash.solver.cache import cache_key
from hsdash.solver.solution import Impossible, Solved, solve_conserving
from hsdash.tables.limits import MAX_BYTES
from hsdash.web.component import Content
from hsdash.web.components import Answer, Choice, TimeSeries
from hsdash.web.pages.parts.matching import LEVEL, MATCH_BY, linked_match
from hsdash.web.pages.parts.today import outside_chart, questions, ways_out
from hsdash.web.pages.stress import SIZE_SETTINGS
from hsdash.web.pieces import grid, headline, link, note, section, table
from hsdash.web.protocol import AnswerName
from hsdash.web.view import Page, Rendered, View
from hsdash.words.amounts import money
from hsdash.words.findings import finding
from hsdash.words.real import real_sentences
from hsdash.words.sources import source_rows, where_from
from hsdash.words.today import rests_on_outside

COMMON_CURRENCIES = ("EUR", "USD", "GBP", "CHF", "CAD", "AUD")
INVITATION = Phrase("Put your own platform into the model, in three steps. You can skip any of them.")
READING = Phrase("This page uses the “Constant population” reading, and so does the scenario that it makes.")


@cache
def _currencies(language_code: str) -> dict[str, str]:
    in_use = {code for land in Locale("en").territories for code in get_territory_currencies(str(land))}
    codes = [*COMMON_CURRENCIES, *sorted(in_use - set(COMMON_CURRENCIES))]
    return {code: labelled(code, get_currency_name(code, locale=language_code)) for code in codes}


def _currency(scenario: Scenario) -> Choice:
    own, known = scenario.case.currency, _currencies(language().code)
    choices = {"": say("Not set")} | ({own: own} if own and own not in known else {}) | known
    return Choice(
        key="currency",
        name="currency",
        title=say("Currency"),
        choices=list(choices.items()),
        usual="",
        dropdown=True,
    )


def _sum(name: AnswerName, title: str, value: float | None, example: str, about: str) -> Answer:
    shown = "" if value is None else typeable(float(f"{value:.9g}"))
    return Answer(key=name, name=name, title=title, value=shown, example=example, help=about)


def _people_and_money(scenario: Scenario) -> html.Section:
    case, earned, cost = scenario.case, answers.earnings(scenario), answers.victim_cost(scenario)
    knows_earnings, knows_cost = answers.knows_earnings(scenario), answers.knows_victim_cost(scenario)
    about_earnings, about_cost = (
        say("A year, with no amplification."),
        say("A year. With both sums, it changes the best tax."),
    )
    if earned and not knows_earnings:
        about_earnings = say(
            "A year. Until you say, the scenario’s ratio makes it {earned}.",
            earned=money(earned, case.currency),
        )
    if cost and not knows_cost:
        about_cost = say(
            "A year. Until you say, the scenario’s ratio makes it {cost}.", cost=money(cost, case.currency)
        )
    about_users = (
        say("On both platforms together.")
        if scenario.parameters.rival_share
        else say("Everyone who uses the platform.")
    )
    boxes = [
        Answer(
            key="users",
            name="users",
            title=USERS.title.text,
            value=spaced_out(case.users) if case.users else "",
            example=say("such as 50m"),
            help=about_users,
        ),
        _currency(scenario),
        _sum(
            "earnings",
            answers.EARNINGS.text,
            earned if knows_earnings else None,
            say("such as 50"),
            about_earnings,
        ),
        _sum(
            "victim_cost",
            answers.VICTIM_COST.text,
            cost if knows_cost else None,
            say("such as 1 200"),
            about_cost,
        ),
    ]
    waiting = (
        note(say("Money can be added up once you give the number of users."))
        if case.unit_value and not case.users
        else None
    )
    return section(say("1. People and money"), grid(*boxes, look="answers"), waiting)


def _today(view: View, result: Solved | Impossible) -> html.Section:
    drawn = outside_chart(result) if isinstance(result, Solved) and result.scenario.is_from_today else None
    return section(say("2. Today"), grid(questions(result.scenario), drawn), *linked_match(view))


def _series(scenario: Scenario) -> html.Section:
    examples = [(name, example.title.text) for name, example in EXAMPLES.items()]
    return section(
        say("3. A time series"),
        note(
            say(
                "Give it dates beside shares, counts or an index, or one row for each incident. Your data "
                "stay in this browser: the server reads them and keeps nothing."
            )
        ),
        TimeSeries(
            key="series",
            examples=examples,
            largest=MAX_BYTES,
            basis=cache_key(held_rates(scenario.parameters)),
        ),
    )


def _sources(solved: Solved) -> html.Section:
    title, rows = say("Where the inputs come from"), source_rows(solved)
    steady = {"model": "conserving"}
    onward = [
        link(say("See it on Explore"), "", changes=steady, look="button primary"),
        link(say("Weigh the options"), "options", changes=steady, look="button"),
        link(say("How sure is it?"), "robustness", changes=steady, look="button"),
        link(say("Write the brief"), "brief", look="button"),
    ]
    return section(
        title,
        html.P(where_from(solved)),
        table(title, (say("Input"), say("Value"), say("Source")), rows, "wordy stacked") if rows else None,
        html.Div(onward, className="row"),
    )


def _lead(result: Solved | Impossible) -> list[Content]:
    scenario, told = result.scenario, finding(result)
    if isinstance(result, Impossible):
        return [headline(told.lead), ways_out()]
    if not (scenario.case.users or scenario.sources or scenario.is_from_today):
        return [headline(INVITATION.text), None]
    said = joined(*real_sentences(result), rests_on_outside(result), *told.unused)
    return [headline(told.lead), note(said) if said else None]


def render(view: View) -> Rendered:
    result = solve_conserving(view.scenario)
    content: list[Content] = [
        html.P(READING.text, className="small introduction"),
        *_lead(result),
        _people_and_money(result.scenario),
        _today(view, result),
        _series(result.scenario),
        _sources(result) if isinstance(result, Solved) else None,
    ]
    return Rendered(content, result.tax_span)


PAGE = Page(
    "case",
    Phrase("Your case"),
    render,
    (LEVEL, MATCH_BY, *SIZE_SETTINGS.values()),
    sees=Scenario.as_conserving,
)
