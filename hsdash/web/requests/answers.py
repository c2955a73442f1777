"""What is typed into a box, as changes to the link."""

from collections.abc import Mapping
from urllib.parse import urlencode

from pydantic import BaseModel, Field

from hsdash.errors import quoting
from hsdash.language.phrases import Phrase
from hsdash.model.parameters import INPUTS, Input
from hsdash.scenario.answers import head_count, read_as_people, read_share, with_earnings, with_victim_cost
from hsdash.scenario.package import PACKAGE_INPUTS
from hsdash.scenario.typed import typed_amount, typed_number, typed_percent, typed_tax, with_percent_sign
from hsdash.solver.units import units_of
from hsdash.web.page_settings import Numeric
from hsdash.web.pages import SETTINGS
from hsdash.web.pages.brief import TITLE
from hsdash.web.pages.parts.matching import LEVEL
from hsdash.web.pages.parts.today import ASKED
from hsdash.web.pieces import TAXES, changes_to
from hsdash.web.protocol import AcceptedReply, AnswerName
from hsdash.web.view import View, open_view

RESCALED = Phrase(
    "To hold so costly a victim, all money inputs now count in a larger unit. That changes no result."
)


class _Answer(BaseModel):
    name: AnswerName
    of: str = ""
    text: str = Field(max_length=10_000)


class _Typed(BaseModel):
    name: str
    text: str


def _as_in_a_link(query: str, spec: Input, text: str) -> str:
    if spec.percent:
        return typed_percent(spec, text)
    if spec.name in TAXES and (scale := units_of(scenario := open_view(query, SETTINGS).scenario).tax):
        return typed_tax(spec, text, scenario.case, scale)
    return typed_number(spec, text)


def with_typed(query: str, details: Mapping[str, object]) -> View:
    """The link with one more field, as it was typed into a box."""
    typed = _Typed.model_validate(details)
    setting = SETTINGS.get(typed.name)
    spec = setting.spec if isinstance(setting, Numeric) else (INPUTS | PACKAGE_INPUTS).get(typed.name)
    with quoting(typed.text):
        text = _as_in_a_link(query, spec, with_percent_sign(typed.text)) if spec else typed.text
        # It goes last, so that a clash between fields is laid to it. The final & keeps a stray last
        # character from being taken for a sentence's punctuation.
        return open_view(f"{query}&{urlencode({typed.name: text}, errors='replace')}&", SETTINGS)


def _todays_figure(view: View, name: str, text: str) -> AcceptedReply:
    users = view.scenario.case.users
    share = read_share(name, text, users) if text else None
    answered = view.scenario.as_conserving().changed({name: share})
    people = head_count(name, text, users) if share else None
    # An older link's level to match would contradict this one.
    changes = changes_to(view.scenario, answered) | {LEVEL.name: None}
    return {"changes": changes, "notice": read_as_people(people, share) if people and share else ""}


def _accepted(view: View, answer: _Answer) -> AcceptedReply:
    scenario, name, text = view.scenario.as_conserving(), answer.name, answer.text.strip()
    if name != "title":
        text = typed_amount(with_percent_sign(text), scenario.case.currency)
    match name:
        case "title":
            return {"changes": {TITLE.name: TITLE.read(text) if text else None}, "notice": ""}
        case "level" | "outside" | "speed_up":
            return _todays_figure(view, ASKED[name], text)
        case "cost":
            answered = view.scenario.changed({f"cost_{answer.of}": text or None})
        case "users":
            answered = scenario.changed({"users": text or None})
        case "earnings":
            answered = with_earnings(scenario, text)
        case "victim_cost":
            answered = with_victim_cost(scenario, text)
    is_rescaled = answered.parameters.b != scenario.parameters.b
    return {"changes": changes_to(view.scenario, answered), "notice": RESCALED.text if is_rescaled else ""}


def accept(view: View, details: Mapping[str, object]) -> AcceptedReply:
    answer = _Answer.model_validate(details)
    with quoting(answer.text):
        return _accepted(view, answer)
