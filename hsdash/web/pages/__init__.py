"""The pages, in the order of the menu."""

from hsdash.web.pages import brief, compare, explore, learn, model, robustness, tipping

PAGES = {
    module.PAGE.slug: module.PAGE for module in (explore, tipping, robustness, compare, learn, model, brief)
}
OPTIONS = tuple(option for page in PAGES.values() for option in page.options)
