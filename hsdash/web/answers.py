"""What is typed into an Answer box, as changes to the link."""

from collections.abc import Mapping

from pydantic import BaseModel, Field

from hsdash.scenario.answers import read_level, with_earnings, with_victim_cost
from hsdash.scenario.errors import Question
from hsdash.scenario.numbers import number_text
from hsdash.web.pages.brief import TITLE
from hsdash.web.pages.case import LEVEL
from hsdash.web.pieces import changes_to
from hsdash.web.protocol import AcceptedReply, AnswerName, QuestionReply
from hsdash.web.view import View

RESCALED = "To hold so costly a victim, all money inputs now count in a larger unit. That changes no result."


class _Answer(BaseModel):
    name: AnswerName
    text: str = Field(max_length=10_000)


def _accepted(view: View, name: AnswerName, text: str) -> AcceptedReply:
    scenario = view.scenario.as_conserving()
    match name:
        case "title":
            return {"changes": {TITLE.name: TITLE.read(text) if text else None}, "notice": ""}
        case "level":
            level = number_text(read_level(text, scenario.case.users)) if text else None
            return {"changes": {LEVEL.name: level}, "notice": ""}
        case "users":
            answered = scenario.changed({"users": text or None})
        case "earnings":
            answered = with_earnings(scenario, text)
        case "victim_cost":
            answered = with_victim_cost(scenario, text)
    is_rescaled = answered.parameters.b != scenario.parameters.b
    return {"changes": changes_to(view.scenario, answered), "notice": RESCALED if is_rescaled else ""}


def accept(view: View, details: Mapping[str, object]) -> AcceptedReply | QuestionReply:
    answer = _Answer.model_validate(details)
    try:
        return _accepted(view, answer.name, answer.text.strip())
    except Question as question:
        return {"question": question.prompt, "choices": list(question.choices.items())}
