"""Which language a request is answered in."""

from dataclasses import replace
from functools import cache, lru_cache

from babel import Locale, UnknownLocaleError
from babel.numbers import get_decimal_symbol
from flask import has_request_context, request

from hsdash.errors import unknown
from hsdash.language.catalogues import CODES, code_of, load
from hsdash.language.current import ENGLISH, Language
from hsdash.language.phrases import Phrase
from hsdash.scenario.link_repair import LinkKeys, fields_in
from hsdash.scenario.links import MAX_LENGTH
from hsdash.web.page_settings import PageSetting

MACHINE_MADE = Phrase("This translation is machine-made, and nobody has reviewed it.")


class _LanguageSetting(PageSetting[str | None]):
    def read(self, text: str) -> str:
        if code := code_of(text):
            return code
        raise unknown(Phrase("Language (lang): {name} is not on offer."), text, CODES, self.name)

    def tidy(self, text: str) -> str:
        return self.read(text)


LANG = _LanguageSetting("lang", None)


def _in_link(query: str) -> str | None:
    """Read ahead of the rest, whose faults are told in it."""
    if LANG.name not in query or len(query) > MAX_LENGTH:
        return None
    fields, _ = fields_in(query, LinkKeys([LANG.name]))
    given = {text for key, text in fields if key == LANG.name}
    return code_of(*given) if len(given) == 1 else None


def _liked_tags() -> list[str]:
    liked = request.accept_languages if has_request_context() else []
    return [tag for tag, quality in sorted(liked, key=lambda each: -each[1]) if quality]


def _in_browser() -> str | None:
    """The first on offer. Werkzeug's own choice would put an exact en before a better liked de-CH."""
    return next(filter(None, map(code_of, _liked_tags())), None)


@lru_cache(maxsize=64)
def _decimal_mark(tag: str) -> str | None:
    try:
        return get_decimal_symbol(Locale.parse(tag.replace("-", "_")))
    except (ValueError, UnknownLocaleError):
        return None


def as_typed(shown: Language) -> Language:
    """The language for reading what is typed. The browser's region may swap its marks, as es-MX does."""
    if shown is ENGLISH:
        return shown
    tag = next((tag for tag in _liked_tags() if code_of(tag) == shown.code), shown.tag)
    return shown if _decimal_mark(tag) in (None, shown.decimal_mark) else _in_doubt(shown)


@cache
def _in_doubt(shown: Language) -> Language:
    return replace(shown, marks_are_in_doubt=True)


def language_for(query: str) -> Language:
    return load(_in_link(query) or _in_browser() or ENGLISH.code)


def language_of_address() -> Language:
    return language_for(request.query_string.decode(errors="replace"))
