"""Undoes what mail, chat and the sentence around it do to a link. A page's own links pass unchanged."""

import re
from collections.abc import Collection
from typing import NamedTuple
from urllib.parse import parse_qsl, quote_plus, unquote

from hsdash.errors import InputError
from hsdash.language.phrases import say
from hsdash.scenario.scenario import KEYS

# What can follow a link in a sentence.
PUNCTUATION = ".,;:!?)]}>\"'*_`»«›‹”“’‘。、，）」！？\u00a0\u200b\u202f \r\n"
# An HTML-escaped &, and a second ? such as a tracker adds.
_SEPARATOR = re.compile(r"&(?:(?:amp|#0*38|#x26)(?:;|%3B))+|\?(?=\w+=)", re.IGNORECASE)


class Mended(InputError):
    """A warning that part of a link was read as it was probably meant."""


class LinkKeys(NamedTuple):
    """The fields beyond the scenario's: all of them, those that hold a name, and those that hold a link."""

    known: Collection[str] = ()
    names: Collection[str] = ()
    links: Collection[str] = ()


def _is_encoded_whole(field: str) -> bool:
    return "=" not in field and "=" in unquote(field)


def _regrouped(fields: list[str], keys: LinkKeys) -> tuple[list[str], list[Mended]]:
    """A link that was decoded once too often spills an inner scenario's inputs among its own.

    A page writes the outer inputs first, so those that follow a spilt scenario are that scenario's.
    """
    kept: list[str] = []
    holder, is_spilt, warnings = "", False, dict[str, Mended]()
    for field in fields:
        inner = unquote(field) if _is_encoded_whole(field) else field
        key, _, value = inner.partition("=")
        if holder and key in KEYS and (is_spilt or inner != field):
            kept[-1] += quote_plus(f"&{inner}")
            warnings[holder] = Mended(
                say(
                    "This link was decoded on its way here. The inputs that follow {holder} were read as "
                    "that scenario’s, not as the current one’s. Check them, or ask for the link again.",
                    holder=holder,
                ),
                holder,
            )
        elif key in keys.known or key in KEYS or key == "v":
            kept += inner.split("&")
            holder, is_spilt = key if key in keys.links else "", "=" in value
        else:
            kept = [*inner.split("&"), *kept]  # out of the way, as the last one kept may yet grow
    return kept, list(warnings.values())


def _without_bare_closer(name: str) -> str:
    """Pages encode every bracket in a name, so a bare one at its end, never opened, is the sentence's."""
    stem = name.rstrip(".,;:!?)]>")
    if set(stem) & set("([<"):
        return name
    return stem + re.split(r"[)\]>]", name[len(stem) :])[0]


def _without_punctuation(field: str, keys: LinkKeys) -> str:
    key, equals, value = field.partition("=")
    if key in keys.names:
        return key + equals + _without_bare_closer(value)
    text = unquote(value.replace("+", " "))
    if "..." in field:  # the link was cut short, perhaps within a number
        return field
    if not equals:
        return field.rstrip(PUNCTUATION)
    return key + equals + quote_plus(text.rstrip(PUNCTUATION) or text, safe="=")


def fields_in(query: str, keys: LinkKeys) -> tuple[list[tuple[str, str]], list[Mended]]:
    """A final & says that the last value is whole, as the page does for one that was typed."""
    *fields, last = _SEPARATOR.sub("&", query.lstrip("?")).split("&")
    fields, warnings = _regrouped([*fields, _without_punctuation(last, keys)], keys)
    return parse_qsl("&".join(fields), keep_blank_values=True), warnings
