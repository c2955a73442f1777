"""All that a page holds in one language, apart from its results. A visitor is sent no other's."""

from functools import cache

from babel.dates import get_month_names

from hsdash.language.current import Language, speaking
from hsdash.scenario.scenario import READING_NAMES
from hsdash.web.pages import PAGES
from hsdash.web.pages.parts import shell
from hsdash.web.protocol import Wording


@cache
def wording(language: Language) -> Wording:
    wanted, months = language.in_scripts, get_month_names("abbreviated", locale=language.code)
    with speaking(language):
        return {
            "language": language.tag,
            "decimalMark": language.decimal_mark,
            "groupMark": language.group_mark,
            "percentSign": language.percent_sign,
            "months": [months[month] for month in range(1, 13)],
            "messages": {english: text for english, text in language.messages.items() if english in wanted},
            "plurals": {english: forms for english, forms in language.plurals.items() if english in wanted},
            "readings": {str(reading): name.text for reading, name in READING_NAMES.items()},
            "titles": {slug: page.title.text for slug, page in PAGES.items()},
            "frame": shell.frame(list(PAGES.values())),
        }
