"""A page's address, read as its page reads it. It is only parsed, and never fetched."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from urllib.parse import unquote

from hsdash.api.given import Given
from hsdash.errors import InputError, quoted, unknown
from hsdash.language.phrases import Phrase
from hsdash.model.parameters import INPUTS, Parameters
from hsdash.scenario.answers import LEVEL
from hsdash.scenario.link_repair import PUNCTUATION, LinkKeys, Mended, fields_in
from hsdash.scenario.links import OpenedLink, read_link
from hsdash.scenario.named import numbered_name, read_name
from hsdash.scenario.numbers import read_number
from hsdash.scenario.scenario import KEYS
from hsdash.solver.defaults import ILLUSTRATIVE_SIZES
from hsdash.solver.jobs import DRAWS, SEED, SPREAD
from hsdash.solver.sensitivity import SPAN, VARIABLE

Warn = Callable[[str], None]

# The pages are a layer above this one, so a test keeps these lists in step with theirs.
SLUGS = ("", "case", "options", "stress", "robustness", "tipping", "compare", "learn", "model", "brief")
NUMBERS = {
    **{spec.name: spec for spec in (SPREAD, DRAWS, SEED, SPAN, LEVEL)},
    **{f"stress_{name}": INPUTS[name] for name in ILLUSTRATIVE_SIZES},
    **{f"spread_{name}": SPREAD for name in INPUTS},
}
CHOICES = {
    "policy": ("package", "tax"),
    "match_by": VARIABLE,
    "panel": ("none", *INPUTS),
    "current": ("0", "1"),
}
SLOTS = range(1, 7)
NAMES = ("title", "pin_name", *(f"n{slot}" for slot in SLOTS))
LINKS = ("pin", *(f"c{slot}" for slot in SLOTS))
DISPLAY_ONLY = (
    "lang", "embed", "projector", "units", "groups", "panels_of", "map_x", "map_y", "map_of", "best_taxes",
    "shock", "shock_day", "boost", "boost_day", "boost_days", "gain", "review", "example",
    "lesson", "step", "guess", "reveal", "answer1", "answer2", "answer3",
    *(f"try_{name}" for name in (*KEYS, "shock", "boost")),
)  # fmt: skip
SETTINGS = LinkKeys((*NUMBERS, *CHOICES, *NAMES, *LINKS, *DISPLAY_ONLY), NAMES, LINKS)

_BARE_QUERY = re.compile(r"[\s&]*\w+=")
# A long link goes on in its fragment, and so does one whose & was escaped as &#38;.
_CONTINUED = re.compile(r"#(?:&|0*38;|x26;)", re.IGNORECASE)
_FILE_NAME = re.compile(r"\.(?:json|csv|tsv|txt|xlsx?)$", re.IGNORECASE)


def _split(address: str) -> tuple[str, str]:
    """What stands before the query, and the query."""
    whole = _CONTINUED.sub("&", address.strip()).partition("#")[0]
    path, _, query = ("", "", whole) if _BARE_QUERY.match(unquote(whole)) else whole.partition("?")
    return path, query


def names_a_file(text: str) -> bool:
    return bool(_FILE_NAME.search(text.partition("?")[0].strip()))


def looks_like_link(text: str) -> bool:
    path, query = _split(text)
    return "://" in path or (bool(query) and not names_a_file(text))


def _has_fields(query: str) -> bool:
    return any(key in ("v", *KEYS, *SETTINGS.known) for key, _ in fields_in(query, SETTINGS)[0])


def _opened(query: str, warn: Warn) -> OpenedLink:
    """A page goes on without a bad field, in plain sight. A script would go on unseen."""
    link = read_link(query, SETTINGS)
    if faults := [problem for problem in link.problems if not isinstance(problem, Mended)]:
        raise InputError(" ".join(map(str, faults)), faults[0].field)
    for repair in link.problems:
        warn(str(repair))
    return link


def _with_settings(link: OpenedLink) -> Given:
    numbers, choices = {}, {}
    for key, text in link.extras.items():
        if key in NUMBERS:
            numbers[key] = read_number(replace(NUMBERS[key], name=key), text)
        elif key in CHOICES:
            if text not in CHOICES[key]:
                raise unknown(Phrase("Unknown value for {field} {name}."), text, CHOICES[key], key)
            choices[key] = text
    return Given(link.scenario, "Current", numbers=numbers, choices=choices)


def _compared(settings: Mapping[str, str], warn: Warn) -> Iterator[Given]:
    for slot in SLOTS:
        key, name_key = f"c{slot}", f"n{slot}"
        if key not in settings:
            continue
        try:
            scenario = _opened(settings[key], warn).scenario
        except InputError as problem:
            raise InputError(f"In the scenario {key}: {problem}", key) from None
        if not _has_fields(settings[key]):
            raise InputError(f"The scenario {key}: {quoted(settings[key])} is not a scenario’s link.", key)
        yield Given(scenario, read_name(settings.get(name_key, numbered_name(slot)), name_key))


def _stand_in(page: str, link: OpenedLink) -> str | None:
    """What the page shows in place of the link's own scenario, if anything."""
    is_untouched = link.scenario.parameters == Parameters() and link.scenario.tau is None
    if page == "tipping" and is_untouched and link.extras.get("example") != "0":
        return "an example, which is the preset tipping"
    return "a lesson’s scenario" if "lesson" in link.extras else None


def read_address(address: str, warn: Warn) -> tuple[Given, list[Given]]:
    """The link's own scenario, and those that Compare shows beside it."""
    path, query = _split(address)
    link = _opened(query, warn)
    place, _, page = path.partition("://")[2].partition("/")
    page = (page if place else path).rstrip(PUNCTUATION + "/").rpartition("/")[2].casefold()
    is_plain_page = bool(place) and page in SLUGS and not query
    if names_a_file(page) or not (is_plain_page or _has_fields(query)):
        raise InputError(
            f"{quoted(address)} is not a file here, and not a link that holds a scenario. "
            "Nothing is fetched, so use a page’s “Copy link”, or download the file.",
            "scenario",
        )
    if shown := _stand_in(page, link):
        warn(f"The link’s own scenario was read. Its page shows {shown}.")
    return _with_settings(link), list(_compared(link.extras, warn))
