"""Building pages: one module each, listed here in the order of the menu."""

from hsdash.web.page_settings import by_name
from hsdash.web.pages import brief, case, compare, explore, learn, model, options, robustness, stress, tipping
from hsdash.web.view import EVERYWHERE

PAGES = {
    module.PAGE.slug: module.PAGE
    for module in (explore, case, options, stress, robustness, tipping, compare, learn, model, brief)
}
SETTINGS = by_name([*EVERYWHERE, *(option for page in PAGES.values() for option in page.settings)])
