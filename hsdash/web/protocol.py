"""What the server and the page say to each other. scripts/write_types.py gives the browser the same types."""

from collections.abc import Mapping
from typing import Literal, NotRequired, TypedDict

from pydantic import BaseModel, Field

from hsdash.web.component import Children

# A link's fields, as text.
Fields = dict[str, str]
# None clears a field.
Changes = dict[str, str | None]
AnswerName = Literal["users", "earnings", "victim_cost", "level", "outside", "speed_up", "title", "cost"]
ChannelName = Literal["view", "ask", "work"]
AnalysisName = Literal["uncertainty", "brief", "sobol", "map", "search", "range", "package"]
ExportKind = Literal["json", "workbook", "options", "template-csv", "template-xlsx"]


FramePart = Literal["header", "controls", "start", "footer"]


class Wording(TypedDict):
    """`messages` and `plurals` are the scripts' own. `titles` is by page, and `frame` by FramePart."""

    language: str
    decimalMark: str
    groupMark: str
    percentSign: str
    months: list[str]
    messages: dict[str, str]
    plurals: dict[str, Mapping[str, str]]
    readings: dict[str, str]
    titles: dict[str, str]
    frame: dict[str, Children]


class PageSetup(TypedDict):
    settings: list[str]
    hasControls: bool
    showsScenario: bool


class Setup(TypedDict):
    """What the scripts know from the start. A browser keeps `mostSaved` scenarios, and compares `slots`."""

    base: str
    format: str
    version: str
    scenarioKeys: list[str]
    caseKeys: list[str]
    packageKeys: list[str]
    everywhere: list[str]
    preferences: list[str]
    pages: dict[str, PageSetup]
    mostSaved: int
    slots: int


class Request(BaseModel, strict=True):
    """`query` is a link's query string; `address` is where the browser has the app, for printed links.

    `language` is the one that the page is in.
    """

    serial: int = Field(ge=0, lt=2**53)
    action: str
    query: str = ""
    language: str = ""
    page: str = ""
    address: str = Field("", max_length=2000)
    unseen: list[str] = Field([], max_length=100)
    details: dict[str, object] = {}


class LinkProblem(TypedDict):
    """A `mended` part of a link was used. Any other was left out."""

    field: str
    message: str
    mended: bool


class ReadReply(TypedDict):
    scenario: Fields
    settings: Fields
    problems: list[LinkProblem]


class Sidebar(TypedDict):
    """`derived` has the value of each input that follows from today's figures. It is None without those.

    With a `taxScale`, a tax is shown in money, of which that much is one model unit.
    """

    derived: dict[str, str] | None
    taxScale: float | None
    currency: str


class PageReply(ReadReply):
    """It has `wording` only if the page is to change its language."""

    page: str
    content: Children
    taxSpan: float
    assumedTax: str | None
    sidebar: Sidebar
    standIn: Fields | None
    wording: Wording | None


class SavedScenario(TypedDict):
    name: str
    link: str


class EncodingChoice(TypedDict):
    """`sample` is how a name in the file reads in it."""

    name: str
    title: str
    sample: str


class ImportReply(TypedDict):
    """If the file's encoding had to be guessed, `encoding` is the guess, and `encodings` the choices."""

    scenarios: list[SavedScenario]
    warnings: list[str]
    encoding: str | None
    encodings: list[EncodingChoice]


class ExportReply(TypedDict):
    """`content` is in base64."""

    name: str
    type: str
    content: str


class BatchReply(TypedDict):
    """`part` is the batch's rows, packed and in base64."""

    part: str
    useful: int
    signature: str


class BusyReply(TypedDict):
    busy: Literal[True]


class ResultsReply(TypedDict):
    """There is no content if the request named batches that this server has not kept."""

    content: NotRequired[Children]


class AcceptedReply(TypedDict):
    """How an answer changes the link, and anything more that it did."""

    changes: Changes
    notice: str


class QuestionReply(TypedDict):
    """An answer could mean any of the `choices`, which are each (text, label)."""

    question: str
    choices: list[tuple[str, str]]


class SeriesControl(TypedDict):
    """One pick among `choices`, which are each (value, label). With none, it is a box for text."""

    name: str
    title: str
    value: str
    choices: list[tuple[str, str]]
    hint: str


class PackedSeries(TypedDict):
    """`times` and `values` are doubles in base64."""

    name: str
    times: str
    values: str
    isIndex: bool
    isDated: bool
    isSimulated: bool
    sharesOf: str | None
    endsEarly: bool
    step: float


class SeriesReply(TypedDict):
    """A `problem` is with the control named `asked`. With one, any `points` cannot be fitted."""

    controls: list[SeriesControl]
    problem: str | None
    asked: str | None
    about: Children
    chart: Children
    points: PackedSeries | None


class FitStepReply(TypedDict):
    """`trials` are this step's own, packed. The fit has `steps` in all."""

    trials: str
    steps: int


Reply = (
    ReadReply | PageReply | ImportReply | ExportReply | BatchReply | BusyReply | ResultsReply
    | AcceptedReply | QuestionReply | SeriesReply | FitStepReply
)  # fmt: skip
