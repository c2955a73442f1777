"""The game's answer as it appears on more than one page."""

from collections.abc import Mapping, Sequence

from dash import html

from hsdash.figures.epidemic import all_groups
from hsdash.language.phrases import say
from hsdash.scenario.links import write_link
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.effect import Role
from hsdash.solver.solution import Breakdown, GameResult, Solved
from hsdash.web.component import Content
from hsdash.web.components import Chart, Link
from hsdash.web.pieces import chart, link, note, table
from hsdash.words.left_out import in_scenario
from hsdash.words.numbers import POLICY_NAMES, model_tax, number, outcome_cells, outcome_headings, percent
from hsdash.words.readings import shares_note, short_answer
from hsdash.words.real import real_cells, real_headings


def switch_reading(scenario: Scenario, look: str = "") -> Link:
    other = scenario.other_reading().model
    changes = {"model": None if other == "published" else other}
    reading = READING_NAMES[other]
    return link(say("Switch to “{reading}”", reading=reading), changes=changes, look=look)


def urgent_offer(text: Sequence[Content], button: Link) -> html.Div:
    return html.Div([html.P(list(text)), button], className="other-reading urgent")


def other_reading(result: GameResult, caveats: Sequence[str] = (), urgent: bool = False) -> html.Div | None:
    """The other reading's answer, unless it lacks today. It is `urgent` where this one's would mislead."""
    if result.scenario.is_from_today:
        return None
    text: list[Content] = [
        "".join(f"{caveat} " for caveat in caveats),
        html.B(short_answer(result.other_reading)),
    ]
    if urgent:
        return urgent_offer(text, switch_reading(result.scenario, "button primary"))
    return html.Div(html.P([*text, " ", switch_reading(result.scenario)]), className="other-reading")


def left_out_note(name: str, scenario: Scenario, slot: str) -> html.P | None:
    """For a second scenario, which the link holds in the field `slot`."""
    if not scenario.left_out:
        return None
    switch = link(
        say("Switch it to “Constant population”"), changes={slot: write_link(scenario.other_reading())}
    )
    return note(in_scenario(name, scenario.left_out), " ", switch)


def _by_policy(caption: str, headings: Sequence[str], cells: Mapping[Role, Sequence[str]]) -> list[Content]:
    """One table twice: a row a policy for wide screens, and a column a policy for narrow ones."""
    rows: list[list[Content]] = [
        [html.Span(POLICY_NAMES[policy].text, className=f"policy {policy}"), *row]
        for policy, row in cells.items()
    ]
    wide: list[list[Content]] = [[say("Policy"), *headings], *rows]
    tall = list(zip(*wide, strict=True))
    return [table(caption, wide[0], wide[1:], "wide-only"), table(caption, tall[0], tall[1:], "narrow-only")]


def outcome_tables(solved: Solved) -> list[Content]:
    rows = {policy: outcome_cells(each, solved.has_rival) for policy, each in solved.policies.items()}
    tables = _by_policy(say("Outcomes under each policy"), outcome_headings(solved.has_rival), rows)
    return [*tables, html.P(shares_note(solved.scenario), className="small")]


def real_tables(solved: Solved) -> list[Content]:
    """None until the case has its size."""
    headings = real_headings(solved.scenario.case)
    if not headings:
        return []
    titles = list(map(str, headings))
    rows = {policy: real_cells(headings, each) for policy, each in solved.policies.items()}
    if not solved.units.tax:
        titles.insert(0, say("Tax (τ)"))
        for policy, each in solved.policies.items():
            rows[policy].insert(0, model_tax(each))
    return _by_policy(say("Each policy in people and money"), titles, rows)


def growth_chart(broken: Breakdown) -> Chart:
    gamma, path = broken.runaway
    day = path.days[-1]
    caption = say(
        "At an amplification of {gamma}, the total should stay at 100% but is {total} on day {day:.0f}.",
        gamma=number(gamma),
        total=percent(path.total[-1]),
        day=day,
    )
    return chart("growth", all_groups(path), caption, reading=broken.scenario.model)
