"""Options: what else could be done, what is it worth, and who pays?"""

from dash import html

from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.options import OptionName
from hsdash.scenario.amounts import typeable
from hsdash.scenario.package import CHOSEN, OPTION_NAMES, TARGET, YEARS
from hsdash.scenario.scenario import Scenario
from hsdash.solver.equivalents import equivalents_of
from hsdash.solver.options import Longlist
from hsdash.solver.solution import Impossible, solve_conserving
from hsdash.solver.stress import stress_of
from hsdash.web.component import Content
from hsdash.web.components import Answer, Download, Figures
from hsdash.web.pages.parts.analyses import SAMPLING, analysis
from hsdash.web.pages.parts.option_results import option_table, package_charts
from hsdash.web.pages.parts.tested import link_to_check
from hsdash.web.pages.parts.today import impossible_page
from hsdash.web.pages.stress import SIZE_SETTINGS, sizes_in
from hsdash.web.pieces import command, fold, grid, headline, link, note, section, slider, table
from hsdash.web.view import Page, Rendered, View
from hsdash.words import option_costs
from hsdash.words import options as words
from hsdash.words.amounts import ceiling, stated_money
from hsdash.words.real import units_note
from hsdash.words.sources import where_from
from hsdash.words.stress import survivors, undoing

EXAMPLE: tuple[OptionName, ...] = ("limit", "moderation", "superspreaders")


def _lead(longlist: Longlist) -> list[Content]:
    choose = command(say("Choose the options"), "sliders", "opens-drawer")
    if longlist.package is None:
        example = link(
            say("Try a package of three duties"), changes={CHOSEN: " ".join(EXAMPLE)}, look="button"
        )
        return [None, html.Div([choose, example], className="row leads"), None]
    said = joined(option_costs.standing(longlist.package), words.UNPRICED)
    return [
        Figures(figures=words.package_figures(longlist.package), look="package"),
        html.Div(choose, className="leads"),
        note(said),
    ]


def _equivalents(longlist: Longlist) -> Content:
    if (matched := equivalents_of(longlist)) is None:
        return None
    title = say("How much of each does what the tax does?")
    rows = table(title, [say("Option"), say("Size")], words.equivalent_rows(matched), "slim")
    return fold(title, html.P(words.equivalents_sentence(matched)), rows)


def _table(longlist: Longlist) -> html.Section:
    limits = joined(words.UNPRICED, *words.LIMITS.values())
    return section(
        say("Each option against doing nothing"),
        option_table(longlist),
        note(joined(*rises)) if (rises := words.backfiring_options(longlist)) else None,
        html.P(joined(words.how_counted(longlist), limits, where_from(longlist.solved)), className="small"),
        html.Div(Download(label=say("Download the table (xlsx)"), kind="options")),
        fold(
            say("How it is counted"),
            html.P(joined(words.NOT_THE_SOCIAL_COST, words.who_superspreaders_are(longlist))),
            grid(slider(YEARS), look="settings"),
        ),
        _equivalents(longlist),
    )


def _cost_box(longlist: Longlist, name: OptionName, in_money: float) -> Answer:
    cost = longlist.scenario.package.costs.get(name)
    most = ceiling(max(longlist.alone[name].worth.break_even, 0) * in_money, cost)
    return Answer(
        key=name,
        name="cost",
        of=name,
        title=words.title_of(name),
        value="" if cost is None else typeable(cost),
        example=say("Cost a year"),
        help=say("Worth up to {sum}.", sum=stated_money(most, longlist.scenario.case.currency, "short")),
    )


def _costs(view: View, longlist: Longlist) -> html.Section:
    title, case = say("Which package, at what cost?"), longlist.scenario.case
    target = grid(slider(TARGET), look="settings")
    if case.money is None:
        return section(
            title, note(option_costs.NEEDS_MONEY.text, " ", link(say("Enter your case"), "case")), target
        )
    boxes = [_cost_box(longlist, name, case.money) for name in OPTION_NAMES]
    has_costs = bool(longlist.scenario.package.costs)
    return section(
        title,
        note(option_costs.NO_COSTS.text),
        grid(*boxes, look="answers costs"),
        target,
        analysis("search", view, say("Search the packages"), "always") if has_costs else None,
    )


def _checks(view: View, longlist: Longlist) -> html.Section:
    stress = stress_of(longlist.solved, sizes_in(view))
    said = (undoing(stress) if longlist.package else None) or survivors(stress)
    tests = html.P([said, " ", link_to_check(say("See the stress tests"), "stress")])
    if longlist.package is None:
        return section(say("Which options survive the stress tests?"), tests)
    return section(
        say("How sure is the package?"),
        analysis("range", view, say("Run the draws"), "always"),
        tests,
        html.Div(link(say("Write the brief"), "brief", look="button primary"), className="row"),
    )


def render(view: View) -> Rendered:
    if isinstance(solved := solve_conserving(view.scenario), Impossible):
        return impossible_page(solved)
    longlist = Longlist(solved)
    content: list[Content] = [
        html.P(joined(words.READING, units_note(view.scenario.case)), className="small introduction"),
        headline(words.options_headline(longlist)),
        *_lead(longlist),
        package_charts(longlist),
        _table(longlist),
        _costs(view, longlist),
        _checks(view, longlist),
    ]
    return Rendered(content, solved.tax_span, assumed_tax=solved.best.quoted_in_money)


PAGE = Page(
    "options", Phrase("Options"), render, (*SAMPLING, *SIZE_SETTINGS.values()), sees=Scenario.as_conserving
)
