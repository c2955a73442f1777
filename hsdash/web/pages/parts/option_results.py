"""The options' tables and charts, and what the search of packages shows."""

from dash import html

from hsdash.errors import InputError
from hsdash.figures import options as charts
from hsdash.language.phrases import joined, say
from hsdash.scenario.package import CHOSEN, OPTION_NAMES, PACKAGE_TITLE
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.solver.option_search import PackageSearch
from hsdash.solver.options import Longlist
from hsdash.solver.solution import Impossible, Solved, solve_conserving
from hsdash.solver.stress import Stress, StressCase
from hsdash.web.component import Content
from hsdash.web.components import Table
from hsdash.web.pieces import chart, grid, key_to, link, table
from hsdash.words import option_costs
from hsdash.words import options as words
from hsdash.words.numbers import signed_percent
from hsdash.words.option_table import option_table as option_rows
from hsdash.words.stress import OBJECTIONS, PROMISED, VERDICTS, size_text, stress_decimals
from hsdash.words.today import why_impossible


def solved_for_request(scenario: Scenario) -> Solved:
    """Under `conserving`, for a request that has no page on which to explain a today that cannot exist."""
    if isinstance(solved := solve_conserving(scenario), Impossible):
        raise InputError(why_impossible(solved))
    return solved


def _row_titles(longlist: Longlist) -> list[Content]:
    """Those in the package are marked."""
    marked = say("in the package")
    titles: list[Content] = [
        html.Span(
            [words.title_of(name), html.Span(f" ({marked})", className="unseen")], className="in-package"
        )
        if name in longlist.scenario.package.chosen
        else words.title_of(name)
        for name in OPTION_NAMES
    ]
    return [*titles, PACKAGE_TITLE.text] if longlist.package else titles


def _look(longlist: Longlist) -> str:
    return "of-options with-package" if longlist.package else "of-options"


def option_table(longlist: Longlist) -> Table:
    headings, *rows = option_rows(longlist)
    titled = [[title, *row[1:]] for title, row in zip(_row_titles(longlist), rows, strict=True)]
    return table(say("Each option against doing nothing"), headings, titled, _look(longlist))


def printable_option_table(longlist: Longlist) -> html.Div:
    """Paper cannot scroll, so its type is sized by the letters that a row takes."""
    headings, *rows = option_rows(longlist)
    unbroken = [max(heading.split(), key=len) for heading in headings]
    letters = sum(max(map(len, column)) for column in zip(unbroken, *rows, strict=True))
    return html.Div(option_table(longlist), style={"--letters": letters})


def stress_table(stress: Stress) -> Table:
    tested = [*stress.alone.values(), stress]
    decimals = stress_decimals(*tested)

    def cell(case: StressCase) -> Content:
        text = signed_percent(case.aimed_change, decimals)
        if case.verdict not in VERDICTS:
            return text
        return html.Span([html.Small(VERDICTS[case.verdict].text), " ", text], className=case.verdict)

    def row(title: Content, each: Stress) -> list[Content]:
        return [title, signed_percent(each.effect.aimed_change, decimals), *map(cell, each.cases)]

    longlist = Longlist(stress.solved)
    tests = [f"{OBJECTIONS[name].title} ({size_text(name, size)})" for name, size in stress.sizes.items()]
    rows = map(row, _row_titles(longlist), tested)
    headings = [say("Option"), PROMISED.text, *tests]
    return table(say("Each option in each stress test"), headings, list(rows), _look(longlist))


def package_charts(longlist: Longlist) -> html.Div:
    key = key_to((name.text, colour) for name, colour in charts.PART_COLOURS.items())
    about_parts = [key if longlist.package else None, joined(words.overlap(longlist), words.UNEQUAL)]
    about_path = words.from_day_zero(longlist.package or longlist.alone["tax"])
    return grid(
        chart("package", charts.package_in_time(longlist), about_path, reading="conserving"),
        chart("parts", charts.what_each_adds(longlist), about_parts, reading="conserving"),
    )


def _offer(package: Effect | None, answer: str, more: str) -> html.Div:
    action: Content = None
    if package and package.options != package.scenario.package.chosen:
        label = say("Use this package") if package.options else say("Empty the package")
        action = link(label, changes={CHOSEN: " ".join(package.options) or None}, look="button")
    elif package and package.options:
        action = html.Span(say("This is your package."), className="small")
    return html.Div([html.P([html.B(answer), " ", more]), action], className="offer")


def search_results(search: PackageSearch) -> list[Content]:
    offers = [
        _offer(search.cheapest, *option_costs.cheapest_words(search)),
        _offer(search.best, *option_costs.best_words(search)),
        html.P(joined(option_costs.searched(search), words.UNPRICED), className="small"),
    ]
    caption = say("Each dot is a package. The line is the largest cut that each budget buys.")
    return [
        grid(
            html.Div(offers),
            chart("cost-cut", charts.cost_against_cut(search), caption, reading="conserving"),
        )
    ]
