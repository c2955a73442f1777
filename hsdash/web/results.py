"""The game's answer as it appears on more than one page."""

from dash import html

from hsdash.figures.epidemic import all_groups
from hsdash.model.game import Game
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.epidemic import breakdown_path
from hsdash.solver.solution import outcomes
from hsdash.web.component import Content
from hsdash.web.components import Chart, Link
from hsdash.web.pieces import chart, link, table
from hsdash.words.numbers import OUTCOME_HEADINGS, POLICY_NAMES, number, outcome_cells, percent
from hsdash.words.readings import shares_note, short_answer


def switch_reading(scenario: Scenario, look: str = "") -> Link:
    other = scenario.other_reading().model
    changes = {"model": None if other == "published" else other}
    return link(f"Switch to “{READING_NAMES[other]}”", changes=changes, look=look)


def other_reading(scenario: Scenario, caveat: str | None = None, urgent: bool = False) -> html.Div:
    """The other reading's answer. It is `urgent` where this reading's own would mislead."""
    answer = html.B(short_answer(scenario.other_reading()))
    text: list[Content] = [caveat and f"{caveat} ", answer]
    if urgent:
        return html.Div(
            [html.P(text), switch_reading(scenario, "button primary")], className="other-reading urgent"
        )
    return html.Div(html.P([*text, " ", switch_reading(scenario)]), className="other-reading")


def outcome_tables(scenario: Scenario, game: Game) -> list[Content]:
    """One table twice: a row a policy for wide screens, and a column a policy for narrow ones."""
    rows: list[list[Content]] = [
        [html.Span(POLICY_NAMES[policy], className=f"policy {policy}"), *outcome_cells(game, policy, outcome)]
        for policy, outcome in outcomes(game, scenario.tau).items()
    ]
    wide: list[list[Content]] = [["Policy", *OUTCOME_HEADINGS], *rows]
    tall = list(zip(*wide, strict=True))
    caption = "Outcomes under each policy"
    return [
        table(caption, wide[0], wide[1:], "wide-only"),
        table(caption, tall[0], tall[1:], "narrow-only"),
        html.P(shares_note(scenario), className="small"),
    ]


def growth_chart(scenario: Scenario) -> Chart:
    gamma, path = breakdown_path(scenario.parameters)
    caption = (
        f"At an amplification of {number(gamma)}, the total should stay at 100% but is "
        f"{percent(path.total[-1])} on day {path.days[-1]:.0f}."
    )
    return chart(
        "growth", "The population does not stay constant", all_groups(path), caption, reading=scenario.model
    )
