"""The languages on offer: English, and one for each gettext catalogue. They are read with no compiling."""

import gettext
import re
from functools import cache
from pathlib import Path

from babel import Locale
from babel.messages.pofile import read_po

from hsdash.language.current import ENGLISH, Language
from hsdash.language.phrases import Phrase

FOLDER = Path(__file__).parents[1] / "locale"
CODES = (ENGLISH.code, *sorted(file.parents[1].name for file in FOLDER.glob("*/LC_MESSAGES/hsdash.po")))
# Enough whole numbers to meet each of a language's plural forms.
_SAMPLE_COUNTS = range(200)


def catalogue_file(code: str) -> Path:
    return FOLDER / code / "LC_MESSAGES" / "hsdash.po"


def code_of(tag: str) -> str | None:
    """The language on offer for a tag such as de or de-CH."""
    whole = tag.strip().replace("-", "_").casefold()
    by_tag = {code.casefold(): code for code in CODES}
    return by_tag.get(whole) or by_tag.get(whole.partition("_")[0])


def own_name(code: str) -> str:
    name = Locale.parse(code).display_name or code
    return name[:1].upper() + name[1:]


def _plain_spaces(text: str) -> str:
    """The pages' typeface has no narrow space."""
    return text.replace("\u202f", "\u00a0")


@cache
def load(code: str) -> Language:
    """A message that is empty or marked fuzzy stays in English."""
    if code == ENGLISH.code:
        return ENGLISH
    with catalogue_file(code).open("rb") as file:
        catalogue = read_po(file)
    locale, form_of = Locale.parse(code), gettext.c2py(catalogue.plural_expr)
    # A browser knows Unicode's categories, and not gettext's numbered forms. Fractions have categories too.
    places = {"other": -1} | {locale.plural_form(count): form_of(count) for count in _SAMPLE_COUNTS}
    messages, plurals = dict[str, str](), dict[str, dict[str, str]]()
    in_scripts = set[str]()
    for each in catalogue:
        if not each.id or not each.string or each.fuzzy:
            continue
        if any(file.endswith(".js") for file, _ in each.locations):
            in_scripts.add(each.id if isinstance(each.id, str) else each.id[0])
        if isinstance(each.id, str):
            messages[each.id] = str(each.string)
        elif all(each.string):
            plurals[each.id[0]] = {category: each.string[place] for category, place in places.items()}
    symbols = locale.number_symbols["latn"]
    return Language(
        code=code,
        decimal_mark=symbols["decimal"],
        group_mark=_plain_spaces(symbols["group"]),
        percent_sign=_plain_spaces(re.sub(r"[#,0]", "", locale.percent_formats[None].pattern)),
        is_currency_last=not locale.currency_formats["standard"].pattern.startswith("¤"),
        plural_category=locale.plural_form,
        messages=messages,
        plurals=plurals,
        in_scripts=in_scripts,
    )


def every_language() -> list[Language]:
    return [load(code) for code in CODES]


def translations(phrase: Phrase) -> list[str]:
    """A label in each language, for a reader of files, which may be in any of them."""
    return [each.messages.get(phrase.english, phrase.english) for each in every_language()]
