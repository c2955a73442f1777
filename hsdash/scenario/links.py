"""A scenario as a query string: `v=1&model=conserving&beta0=0.36`."""

from collections.abc import Collection
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from hsdash.scenario.errors import InputError, quoted, unknown
from hsdash.scenario.formats import BASELINES, FORMAT, baseline
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import KEYS, Scenario

MAX_LENGTH = 20_000
MAX_FIELDS = 120
# Mail and social sites add these to links on their own.
_TRACKERS = ("utm_", "fbclid", "gclid", "msclkid", "mc_", "igsh", "_ga", "_gl", "trk")


@dataclass(frozen=True)
class OpenedLink:
    scenario: Scenario
    extras: dict[str, str]
    problems: list[InputError]


def link_fields(scenario: Scenario) -> dict[str, str]:
    """What differs from the format's baseline, as text."""
    base = BASELINES[FORMAT]
    usual = base.inputs()
    model: dict[str, str] = {} if scenario.model == base.model else {"model": scenario.model}
    inputs = scenario.inputs().items()
    return model | {name: number_text(value) for name, value in inputs if value != usual.get(name)}


def write_link(scenario: Scenario, **extras: object) -> str:
    return urlencode({"v": FORMAT, **link_fields(scenario), **extras})


def read_link(query: str, extra_keys: Collection[str] = ()) -> OpenedLink:
    """Read all that is good in a link. Values under `extra_keys` are passed on unread."""
    if len(query) > MAX_LENGTH or query.count("&") >= MAX_FIELDS:
        limits = f"{MAX_LENGTH:,} characters or {MAX_FIELDS} fields"
        return OpenedLink(Scenario(), {}, [InputError(f"The link is too long: it has over {limits}.")])
    fields: dict[str, str] = {}
    problems: dict[str, InputError] = {}
    for key, text in parse_qsl(query.lstrip("?"), keep_blank_values=True):
        if key.startswith(_TRACKERS):
            continue
        if key not in ("v", "S0", *KEYS) and key not in extra_keys:
            problems[key] = unknown("input", key, KEYS)
        elif fields.setdefault(key, text) != text:
            both = f"{quoted(fields[key])} and {quoted(text)}"
            problems[key] = InputError(f"{key} is given twice, as {both}. Keep one.", key)
    fields = {key: text for key, text in fields.items() if key not in problems}
    extras = {key: fields.pop(key) for key in list(fields) if key in extra_keys}
    try:
        base = baseline(fields.pop("v", 1), "v") if fields else Scenario()
    except InputError as problem:
        return OpenedLink(Scenario(), {}, [problem])
    scenario, refused = base.attempt(fields)
    return OpenedLink(scenario, extras, [*problems.values(), *refused])
