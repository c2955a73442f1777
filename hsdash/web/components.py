"""Our own Dash components. Each is drawn by the function of the same name in assets/js/components/."""

from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

from hsdash.figures.schema import Figure
from hsdash.model.parameters import Reading
from hsdash.web.component import Children, Widget
from hsdash.web.protocol import AnalysisName, AnswerName, ExportKind, Fields, FramePart
from hsdash.words.key_figures import KeyFigure

CommandName = Literal[
    "undo", "redo", "reset", "copy", "embed", "projector", "drawer", "sliders", "print", "skip"
]
JobStart = Literal["asked", "first", "always"]


class Channel(Widget):
    """A line to the server: a callback takes `request` and answers in `reply`, as JSON text."""

    request: Mapping[str, object] | None = None
    reply: str | None = None


class ScenarioLink(Widget):
    """For ordinary callbacks: `query` is the scenario that the page shows, as a link's query string."""

    query: str | None = None


class App(Widget):
    """The frame around everything."""

    children: Children


class Messages(Widget):
    """Problems with the link, outages and passing notices."""


class Results(Widget):
    """What the current page's `render` returned."""


class OnPage(Widget):
    """Shows its children on one page only."""

    slug: str
    children: Children


class OnlyOn(Widget):
    """Unlike OnPage, it leaves out what it does not show. On any other page, that is what is `otherwise`."""

    slugs: Sequence[str]
    children: Children
    otherwise: Children = None


class When(Widget):
    """Shows its children only while the scenario is from today, is not, has a size, or has a package.

    It is the user's `own` with any part of a case or a package.
    """

    holds: Literal["today", "free", "sized", "packaged", "own"]
    children: Children
    otherwise: Children = None


class Element(Widget):
    """An element that dash.html lacks, such as MathML's."""

    tag: str
    attributes: Mapping[str, str]
    children: Children


class Frame(Widget):
    """A part of `shell.frame`, in the page's language. Each component that Dash tracks slows a request."""

    part: FramePart


class LanguageSwitch(Widget):
    """Each language is (code, its name for itself)."""

    languages: Sequence[tuple[str, str]]


class Table(Widget):
    """Each row's first cell is its heading. One component, since a Dash component a cell is slow."""

    caption: str
    headings: Sequence[Children]
    rows: Sequence[Sequence[Children]]
    look: str = ""


class Figures(Widget):
    """A row of large figures. `look` names the policy whose colour their values take."""

    figures: Sequence[KeyFigure]
    look: str = ""


class Slider(Widget):
    """A native range input with a typed box, for the link's field `name`. `usual` is its default.

    The server approves each move of a `checked` slider. A `fitted` one takes its range from the page, and
    is a tax. One with `stops` moves over those alone. Until it is set, it shows what is `assumed`, if any.
    A `heading` takes the place of its label.
    """

    name: str
    title: str
    symbol: str
    meaning: str
    low: float
    high: float
    step: float
    usual: str | None
    checked: bool = False
    fitted: bool = False
    percent: bool = False
    assumed: str | None = None
    stops: Sequence[str] | None = None
    heading: Children = None


class Tick(Widget):
    """A checkbox for one `value` in the link's field `name`, which lists some of those that it is `among`."""

    name: str
    value: str
    among: Sequence[str]
    label: str


class Choice(Widget):
    """Radio buttons, or a drop-down list, for the link's field `name`. Each choice is (value, label)."""

    name: str
    title: str
    choices: Sequence[tuple[str, str]]
    usual: str | None
    dropdown: bool = False


class Answer(Widget):
    """A box for something that is no input, such as a sum of money. The server turns it into inputs.

    One of several with the same `name` says which option it is `of`.
    """

    name: AnswerName
    title: str
    value: str
    example: str
    help: str = ""
    of: str = ""


class PresetChoice(TypedDict):
    name: str
    title: str
    shows: str
    fields: Fields


class Presets(Widget):
    presets: Sequence[PresetChoice]


class Remainder(Widget):
    """The share left over once the starting `shares`, given with their defaults, are taken."""

    shares: Mapping[str, float]


class ChangeCount(Widget):
    """How many of these inputs differ from their defaults."""

    names: Sequence[str]


class Command(Widget):
    """A button that acts on the whole page. The link that `embed` copies has these `changes`."""

    label: str
    command: CommandName
    look: str = ""
    changes: Mapping[str, str | None] | None = None


class Link(Widget):
    """It may go to another page, replace the scenario, and set or clear (None) single fields.

    In a menu, it is marked as current on the pages that it `covers`.
    """

    children: Children
    page: str | None = None
    scenario: Fields | None = None
    changes: Mapping[str, str | None] | None = None
    look: str = ""
    scrolls_to_top: bool = False
    covers: Sequence[str] | None = None


class MapAxis(TypedDict):
    """The input along one side of a map, and its value in each column or row."""

    name: str
    values: Sequence[str]


class Chart(Widget):
    """A chart with its table, its downloads and a caption. A click on a map sets the inputs in `sets`.

    With no figure, the browser keeps the one it has, and asks again before the chart is seen.
    """

    name: str
    title: str
    figure: Figure | None
    reading: Reading
    children: Children = None
    look: str = ""
    sets: tuple[MapAxis, MapAxis] | None = None


class Plan(TypedDict):
    signature: str
    batches: int
    target: int


class Job(Widget):
    """A long analysis. `start` is when it runs unasked, and its children stand in until it has results.

    `detail` is what the shown result depends on beyond the plan. It can change without a new run.
    A job with `settings` opens its page: the first part of its results goes above them and its progress.
    """

    kind: AnalysisName
    plan: Plan
    detail: str
    label: str
    start: JobStart = "asked"
    children: Children = None
    settings: Children = None
    has_detail: bool = False


class JobDetail(Widget):
    """All but the first part of the results of a Job that `has_detail`."""

    kind: AnalysisName


class TimeSeries(Widget):
    """Takes a file of `largest` bytes at the most, or one of the `examples`, which are each (name, label).

    A fit holds for as long as `basis` stays the same.
    """

    examples: Sequence[tuple[str, str]]
    largest: int
    basis: str


class SeriesPicks(Widget):
    """A button that changes the series' picks, and then fits it again if it `refits`."""

    label: str
    picks: Mapping[str, str]
    pressed: bool | None = None
    refits: bool = False


class Saved(Widget):
    """The scenarios saved in this browser."""


class Download(Widget):
    """A button that exports the current scenario."""

    label: str
    kind: ExportKind


class Files(Widget):
    """Import and export. `largest` is in bytes."""

    largest: int
