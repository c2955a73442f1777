"""A page is a function from a link to a tree of components. These are its two ends."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from dash.development.base_component import Component

from hsdash.errors import InputError
from hsdash.language.phrases import Phrase
from hsdash.scenario.link_repair import LinkKeys
from hsdash.scenario.links import read_link
from hsdash.scenario.scenario import Scenario
from hsdash.web.component import Content
from hsdash.web.languages import LANG
from hsdash.web.page_settings import Name, OtherScenario, PageSetting, Pick, Switch, Value
from hsdash.web.protocol import Fields

UNITS = Pick(
    "units",
    Phrase("Show results in"),
    {"own": Phrase("People and money"), "model": Phrase("Model units")},
    "own",
)
CHECKS, LEARNING = Phrase("Checks"), Phrase("Learn")
# These suit the page to its reader, so Undo and Back leave them alone.
PREFERENCES = (Switch("embed", False), Switch("projector", False), LANG)
EVERYWHERE = (*PREFERENCES, UNITS)


@dataclass(frozen=True)
class View:
    """A link, read. `view[SETTING]` is a setting's value, and `fields` has those that the link set.

    `unseen` names the charts that are scrolled out of view, which a page need not compute.
    """

    scenario: Scenario
    fields: Fields
    problems: list[InputError]
    declared: Collection[PageSetting[object]]
    address: str = ""
    unseen: Collection[str] = ()

    def __getitem__(self, setting: PageSetting[Value]) -> Value:
        if setting not in self.declared:
            # The browser would leave it out of the page's link.
            raise LookupError(f"the page does not list the setting {setting.name}")
        return setting.read(self.fields[setting.name]) if setting.name in self.fields else setting.default

    def other(self, setting: OtherScenario) -> Scenario | None:
        """A second scenario, in the units that the first is shown in."""
        return _in_units(scenario, self.fields) if (scenario := self[setting]) else None


def _in_units(scenario: Scenario, fields: Fields) -> Scenario:
    return scenario.in_model_units() if fields.get(UNITS.name) == "model" else scenario


@dataclass(frozen=True)
class Rendered:
    """`tax_span` is the tax slider's range, and `assumed_tax` what it shows until it is set.

    The sliders show `stand_in` while a page draws an example.
    """

    content: Sequence[Content]
    tax_span: float = 1.0
    stand_in: Scenario | None = None
    assumed_tax: float | None = None


@dataclass(frozen=True)
class Page:
    """`layout` is for ordinary Dash components and their callbacks. It follows what `render` returns.

    `sees` gives the scenario that the page computes, for the sidebar to agree with. Pages of one `group`
    share that entry in the menu, and have a tab each. Undo leaves the scenario alone unless the page
    `shows_scenario`.
    """

    slug: str
    title: Phrase
    render: Callable[[View], Rendered]
    settings: Sequence[PageSetting[object]] = ()
    has_controls: bool = True
    layout: Component | None = None
    sees: Callable[[Scenario], Scenario] = lambda scenario: scenario
    group: Phrase | None = None
    shows_scenario: bool = True


def open_view(query: str, settings: Mapping[str, PageSetting[object]]) -> View:
    names = [name for name, setting in settings.items() if isinstance(setting, Name)]
    links = [name for name, setting in settings.items() if isinstance(setting, OtherScenario)]
    link = read_link(query, LinkKeys(settings, names, links))
    fields, problems = {}, list(link.problems)
    for name, text in link.extras.items():
        try:
            fields[name] = settings[name].tidy(text)
        except InputError as problem:
            problems.append(problem)
    return View(_in_units(link.scenario, fields), fields, problems, settings.values())
