"""What a link with `level` asks for: the value of one input that gives that level. No control writes one."""

from dash import html

from hsdash.language.phrases import joined, say
from hsdash.model.parameters import INPUTS
from hsdash.scenario import answers
from hsdash.scenario.numbers import number_text
from hsdash.solver.match import fragility, match_level, with_match
from hsdash.solver.solution import solve_conserving
from hsdash.web.component import Content
from hsdash.web.page_settings import OptionalNumber, OptionalPick
from hsdash.web.pages.stress import sizes_in
from hsdash.web.pieces import changes_to, link
from hsdash.web.view import View
from hsdash.words import match as words

LEVEL = OptionalNumber(answers.LEVEL)
MATCH_BY = OptionalPick(
    "match_by", ("beta0", "gamma_r", "background", "delta", "a", "phi", "sigma0", "protection")
)


def _from_today(level: float) -> Content:
    low, high = INPUTS["today_level"].allowed
    changes = {
        "model": "conserving",
        "today_level": number_text(level),
        LEVEL.name: None,
        MATCH_BY.name: None,
    }
    label = say("Start from this level instead")
    return link(label, changes=changes, look="button primary") if low <= level <= high else None


def linked_match(view: View) -> list[Content]:
    if (level := view[LEVEL]) is None:
        return []
    scenario = view.scenario.as_conserving().without_today()
    match = match_level(scenario, level, view[MATCH_BY] or "beta0")
    matched = with_match(scenario, match)
    said = joined(words.match_sentence(match), words.other_input(match))
    shown: list[Content] = [html.P(html.B(said, className="spoken"))]
    offers = [_from_today(level)]
    if match.miss != "no_effect" and match.nearest.level:
        if fragile := fragility(solve_conserving(matched), sizes_in(view)):
            stress = link(say("Use it, and see the stress tests"), "stress", matched)
            shown.append(html.P([joined(*words.fragile_sentences(fragile)), " ", stress], className="banner"))
        label = say("Use the nearest in my scenario") if match.miss else say("Use it in my scenario")
        changes = changes_to(view.scenario, matched)
        offers.append(
            link(label, changes=changes, look="button") if changes else say("This is in your scenario.")
        )
    return [*shown, html.Div(offers, className="row")]
