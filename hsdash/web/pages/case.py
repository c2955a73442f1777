"""Your case: what does this mean for my platform, in people and money, and what do my data say?"""

from functools import cache

from babel import Locale
from babel.numbers import get_currency_name, get_territory_currencies
from dash import html

from hsdash.language.current import language
from hsdash.language.phrases import Phrase, labelled, say
from hsdash.model.fitting.curve import held_rates
from hsdash.model.parameters import INPUTS
from hsdash.scenario import answers
from hsdash.scenario.amounts import spaced_out, typeable
from hsdash.scenario.case import USERS
from hsdash.scenario.scenario import Scenario
from hsdash.series.examples import EXAMPLES
from hsdash.solver.cache import cache_key
from hsdash.solver.match import fragility, match_level, with_match
from hsdash.solver.solution import Solved, solve_conserving
from hsdash.tables.limits import MAX_BYTES
from hsdash.web.component import Content
from hsdash.web.components import Answer, Choice, TimeSeries
from hsdash.web.options import OptionalNumber, Pick
from hsdash.web.pieces import changes_to, choice, grid, headline, link, note, section, table
from hsdash.web.protocol import AnswerName
from hsdash.web.view import Page, Rendered, View
from hsdash.words import match as match_words
from hsdash.words.bottom_line import expectation
from hsdash.words.numbers import rough_percent, significant, with_percent_sign
from hsdash.words.real import money
from hsdash.words.sources import source_rows, where_from

LEVEL = OptionalNumber(answers.LEVEL)
_MATCHABLE = ("beta0", "gamma_r", "background", "delta", "a", "phi", "sigma0", "protection")
MATCH_BY = Pick(
    "match_by", Phrase("Find it by changing"), {name: INPUTS[name] for name in _MATCHABLE}, "beta0"
)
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


def _matched_level(scenario: Scenario, name: str) -> float | None:
    source = scenario.sources.get(name)
    return source.detail if source and source.origin == "matched" else None


def _match(view: View, solved: Solved, level: float) -> list[Content]:
    scenario = solved.scenario
    found = match_level(scenario, level, view[MATCH_BY])
    matched, said = with_match(scenario, found), match_words.match_sentence(found)
    shown: list[Content] = [html.P([html.B(said, className="spoken"), " ", match_words.other_input(found)])]
    if found.miss == "no_effect" or not found.nearest.level:
        return shown
    if fragile := fragility(solve_conserving(matched)):
        stress = link(say("Use it, and see the stress tests"), "stress", matched)
        shown.append(
            html.P([" ".join(match_words.fragile_sentences(fragile)), " ", stress], className="banner")
        )
    now = solved.untaxed.outcome.I
    if (
        _matched_level(view.scenario, found.name)
        and view.scenario == scenario
        and abs(now - found.nearest.level) < 1e-3 * now
    ):
        return [*shown, html.P(say("This is in your scenario."), className="small")]
    label = say("Use the nearest in my scenario") if found.miss else say("Use it in my scenario")
    return [
        *shown,
        html.Div(
            link(label, changes=changes_to(view.scenario, matched), look="button primary"), className="row"
        ),
    ]


def _level(view: View, solved: Solved) -> html.Section:
    level = view[LEVEL] or _matched_level(solved.scenario, view[MATCH_BY])
    now = rough_percent(solved.untaxed.outcome.I)
    box = Answer(
        key="level",
        name="level",
        title=LEVEL.spec.title.text,
        value=with_percent_sign(significant(100 * level, 9)) if level else "",
        example=say("such as 0.4%"),
        help=say("With no tax, your scenario now gives {now}.", now=now),
    )
    controls = grid(box, choice(MATCH_BY, dropdown=True), look="answers")
    return section(say("2. Today’s level"), controls, *(_match(view, solved, level) if level else []))


def _series(scenario: Scenario) -> html.Section:
    examples = [(name, example.title.text) for name, example in EXAMPLES.items()]
    return section(
        say("3. A time series"),
        note(
            say(
                "Give it dates beside shares, counts or an index. The server reads your data and keeps "
                "none of it."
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
        link(say("How sure is it?"), "robustness", changes=steady, look="button"),
        link(say("Write the brief"), "brief", look="button"),
    ]
    return section(
        title,
        html.P(where_from(solved.scenario)),
        table(title, (say("Input"), say("Value"), say("Source")), rows, "wordy stacked") if rows else None,
        html.Div(onward, className="row"),
    )


def render(view: View) -> Rendered:
    solved = solve_conserving(view.scenario)
    scenario = solved.scenario
    has_begun = scenario.case.users is not None or bool(scenario.sources)
    content: list[Content] = [
        html.P(READING.text, className="small introduction"),
        headline(expectation(solved) if has_begun else INVITATION.text),
        _people_and_money(scenario),
        _level(view, solved),
        _series(scenario),
        _sources(solved),
    ]
    return Rendered(content, solved.tax_span)


PAGE = Page("case", Phrase("Your case"), render, (LEVEL, MATCH_BY))
