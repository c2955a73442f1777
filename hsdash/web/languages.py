"""Which language a request is answered in."""

from flask import has_request_context, request

from hsdash.errors import unknown
from hsdash.language.catalogues import CODES, code_of, load
from hsdash.language.current import ENGLISH, Language
from hsdash.language.phrases import Phrase
from hsdash.scenario.link_repair import LinkKeys, fields_in
from hsdash.scenario.links import MAX_LENGTH
from hsdash.web.options import Option

MACHINE_MADE = Phrase("This translation is machine-made, and nobody has reviewed it.")


class _LanguageOption(Option[str | None]):
    def read(self, text: str) -> str:
        if code := code_of(text):
            return code
        raise unknown(Phrase("Language (lang): {name} is not on offer."), text, CODES, self.name)

    def tidy(self, text: str) -> str:
        return self.read(text)


LANG = _LanguageOption("lang", None)


def _in_link(query: str) -> str | None:
    """Read ahead of the rest, whose faults are told in it."""
    if LANG.name not in query or len(query) > MAX_LENGTH:
        return None
    fields, _ = fields_in(query, LinkKeys([LANG.name]))
    given = {text for key, text in fields if key == LANG.name}
    return code_of(*given) if len(given) == 1 else None


def _in_browser() -> str | None:
    """The first on offer. Werkzeug's own choice would put an exact en before a better liked de-CH."""
    liked = request.accept_languages if has_request_context() else []
    tags = (tag for tag, quality in sorted(liked, key=lambda each: -each[1]) if quality)
    return next(filter(None, map(code_of, tags)), None)


def language_for(query: str) -> Language:
    return load(_in_link(query) or _in_browser() or ENGLISH.code)


def language_of_address() -> Language:
    return language_for(request.query_string.decode(errors="replace"))
