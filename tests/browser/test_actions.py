"""An action changes only what it names, and Undo brings back what its user saw."""

import json
import random
from collections.abc import Callable, Collection
from typing import NamedTuple

import pytest

from hsdash.model.parameters import INPUTS, TODAY
from hsdash.scenario.case import CASE_KEYS
from hsdash.scenario.scenario import KEYS
from hsdash.web.pages import SETTINGS
from tests.browser.user import User

SAVES = [{"name": name, "link": f"v=1&b={b}"} for name, b in (("A", 0.3), ("B", 0.4), ("C", 0.5))]
OWN = (
    "users=45000000&unit_value=120&currency=EUR&from_data=unit_value+stated+120&package=limit+moderation"
    "&size_limit=0.4&cost_limit=1000000&cost_moderation=12000000&cost_superspreaders=3000000"
    "&package_target=0.2&draws=32&stress_rival_share=0.3&pin=v%3D1%26b%3D0.4&pin_name=B"
    "&n1=A&c1=v%3D1%26b%3D0.3&n2=B&c2=v%3D1%26b%3D0.4"
)
FROM_TODAY = f"model=conserving&today_level=0.004&today_outside=0.4&c_H=10&{OWN}"
# With the paper's inputs, Tipping points shows an example in their place.
UNTOUCHED = f"model=conserving&{OWN}"
PRESET = {"model", "from_data", *INPUTS}
TICKS = {f"{kind}{slot}" for kind in "nc" for slot in range(1, 7)}
LESSON = {"lesson", "step"}
# A link has only its own page's settings.
READ_STATE = """
const main = document.querySelector("script[src$='main.js']").src;
import(new URL("app/state.js", main)).then(({ store }) =>
  arguments[0]({ ...store.get().scenario, ...store.get().settings }));
"""


class Action(NamedTuple):
    """`names` are the fields that it may change, and "saves". Later ones can build on one that `stays`."""

    page: str
    do: Callable[[User], object]
    names: Collection[str]
    stays: bool = False


def pressing(label, within="body"):
    return lambda user: user.press(label, within)


def typing(name, text):
    return lambda user: user.type(name, text)


def on_save(verb, name):
    return lambda user: user.click(f"#saved [aria-label='{verb} {name}']")


def rename(user):
    on_save("Rename", "A")(user)
    user.fill("#new-name", "Z")


ANYWHERE = [
    Action("", lambda user: user.select("#preset", "dies-out"), PRESET),
    Action("", lambda user: user.click("#model-published"), {"model"}),
    Action("", lambda user: user.click("#units-model"), {"units"}),
    Action("", pressing("Reset all inputs, your case and your package"), KEYS),
    Action("", pressing("Unpin"), {"pin", "pin_name"}),
    Action("case", typing("users", "30m"), {"users"}, stays=True),
    Action("case", lambda user: user.select("#currency", "GBP"), {"currency"}, stays=True),
    Action("case", typing("level", "1%"), {"today_level"}),
    Action("case", typing("earnings", "70"), {"unit_value", "from_data"}),
    Action("options", lambda user: user.click("#package-support"), {"package"}, stays=True),
    Action("options", typing("cost_limit", "2m"), {"cost_limit"}, stays=True),
    Action("stress", lambda user: user.click("#policy-tax"), {"policy"}, stays=True),
    Action("stress", typing("stress_hidden", "0.45"), {"stress_hidden"}, stays=True),
    Action(
        "stress",
        pressing("Add it to my scenario", ".test-rival_share"),
        {"rival_share", "stress_rival_share"},
    ),
    Action("compare", on_save("Delete", "B"), {"saves", "pin", "pin_name", *TICKS}),
    Action("compare", on_save("Delete", "C"), {"saves"}),
    Action("compare", rename, {"saves", "n1"}),
    Action("compare", on_save("Open", "C"), KEYS),
    Action("compare", on_save("Pin", "A"), {"pin", "pin_name"}),
    Action("compare", lambda user: user.click("#best_taxes-1"), {"best_taxes"}),
    Action("learn", lambda user: user.click(".lessons a"), LESSON),
]
ACTIONS = {
    FROM_TODAY: [
        *ANYWHERE,
        Action("", pressing("Back to free sliders"), TODAY),
        Action("options", pressing("Use this package"), {"package"}),
    ],
    UNTOUCHED: [
        *ANYWHERE,
        Action("tipping", pressing("Use the example"), set(INPUTS)),
        Action("tipping", lambda user: user.drag("beta0", 3), set(INPUTS)),
    ],
}


def visit(user, page):
    """By the menu, which keeps Undo and every page's settings."""
    if page in ("stress", "tipping"):
        user.press("Checks", "nav")
    user.js(f"document.querySelector(`:is(nav, .tabs) a[href^='/{page}?']`).click()")
    user.settle()


def held(user):
    """The scenario, the settings of every page, and the saves."""
    return user.driver.execute_async_script(READ_STATE) | {
        "saves": user.js("return localStorage['hsdash.scenarios']")
    }


def seen(user):
    boxes = user.js("return [...document.querySelectorAll('input')].map(box => [box.value, box.checked])")
    return user.link(), user.text("h1, .figures, #saved, .banner"), boxes


@pytest.mark.parametrize(
    ("seed", "query"), [(1, FROM_TODAY), (2, UNTOUCHED)], ids=["from today", "untouched"]
)
def test_every_action_changes_only_what_it_names_and_is_undone_and_redone_whole(user, seed, query):
    chance = random.Random(seed)
    user.open("/model")
    user.js("localStorage['hsdash.scenarios'] = arguments[0]", json.dumps(SAVES, separators=(",", ":")))
    user.open(f"/?v=1&{query}")
    assert {*CASE_KEYS, "package", "c2", "pin"} <= held(user).keys() <= {*KEYS, *SETTINGS, "saves"}
    for action in chance.sample(ACTIONS[query], len(ACTIONS[query])):
        visit(user, action.page)
        before, saw = held(user), seen(user)
        action.do(user)
        after = held(user)
        changed = {name for name in before | after if before.get(name) != after.get(name)}
        assert changed and changed <= set(action.names), action
        user.press("Undo", "header")
        assert held(user) == before, action
        user.press("Redo", "header")
        assert held(user) == after, action
        if not (action.stays and chance.random() < 0.7):
            user.press("Undo", "header")
            visit(user, action.page)
            assert seen(user) == saw, action
