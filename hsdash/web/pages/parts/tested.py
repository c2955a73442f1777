"""Which policy the checks take: the scenario's own, or with one click its tax alone."""

from dash import html

from hsdash.language.phrases import Phrase
from hsdash.scenario.scenario import Scenario
from hsdash.solver.effect import Effect
from hsdash.web.component import Content
from hsdash.web.components import Link
from hsdash.web.page_settings import Pick
from hsdash.web.pieces import choice, link
from hsdash.web.view import View
from hsdash.words.options import in_package

TESTED = Pick(
    "policy",
    Phrase("Policy tested"),
    {"package": Phrase("Your package"), "tax": Phrase("The tax alone")},
    "package",
)


def tested_scenario(view: View) -> Scenario:
    return view.scenario if view[TESTED] == "package" else view.scenario.without_package()


def policy_switch(view: View, package: Effect | None = None) -> Content:
    """None without a package. It lists the options if the `package` is what is on show."""
    if not view.scenario.package.chosen:
        return None
    listed = html.P(in_package(package), className="small") if package else None
    return html.Div([choice(TESTED), listed], className="tested")


def link_to_check(label: str, page: str) -> Link:
    """It opens on the package, whatever was last tested there."""
    return link(label, page, changes={TESTED.name: None})
