"""A page is a function from a link to a tree of components. These are its two ends."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from hsdash.scenario.errors import InputError
from hsdash.scenario.links import read_link
from hsdash.scenario.scenario import Scenario
from hsdash.web.options import Option, read_option, switch

EVERYWHERE = (switch("embed", "Embed"), switch("projector", "Projector"))


@dataclass(frozen=True)
class View:
    """A link, read: `options` has every option's value, and `texts` those that the link set.

    `unseen` names the charts that are scrolled out of view, which a page need not compute.
    """

    scenario: Scenario
    options: dict[str, Any]
    texts: dict[str, str]
    problems: list[InputError]
    address: str = ""
    unseen: Collection[str] = ()


@dataclass(frozen=True)
class Rendered:
    """`tax_span` is the tax slider's range. The sliders show `stand_in` while a page draws an example."""

    content: Sequence[Any]
    tax_span: float = 1.0
    stand_in: Scenario | None = None


@dataclass(frozen=True)
class Page:
    slug: str
    title: str
    render: Callable[[View], Rendered]
    options: Sequence[Option] = ()
    has_controls: bool = True


def open_view(query: str, options: Iterable[Option]) -> View:
    declared = {option.name: option for option in (*EVERYWHERE, *options)}
    link = read_link(query, declared)
    values = {name: option.default for name, option in declared.items()}
    texts, problems = {}, list(link.problems)
    for name, text in link.extras.items():
        try:
            values[name], texts[name] = read_option(declared[name], text)
        except InputError as problem:
            problems.append(problem)
    return View(link.scenario, values, texts, problems)
