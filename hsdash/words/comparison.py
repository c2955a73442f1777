"""Several scenarios in sentences."""

from collections.abc import Sequence

from hsdash.model.game import Game
from hsdash.scenario.named import NamedScenario
from hsdash.solver.leak import fades_by_leak
from hsdash.words.numbers import before_and_after

Solved = Sequence[tuple[NamedScenario, Game]]
# By whether any scenario's population drifts, and by how their results differ.
HEADLINES = {
    "published": {
        "one": (
            "Only “{first}” gives a result: under its best tax, spreaders end at {low} of the starting "
            "population."
        ),
        "alike": (
            "Under their best taxes, these scenarios all end with spreaders at {low} of the starting "
            "population."
        ),
        "range": (
            "Under their best taxes, spreaders end as low as {low} of the starting population, in "
            "“{first}”, and as high as {high}, in “{last}”."
        ),
    },
    "conserving": {
        "one": (
            "Only “{first}” gives a result: under its best tax, {low} of people spread hate in the long run."
        ),
        "alike": "Under their best taxes, these scenarios all leave {low} of people spreading hate.",
        "range": (
            "Under their best taxes, spreaders range from {low} of people in “{first}” to {high} in “{last}”."
        ),
    },
}


def comparison_headline(compared: Sequence[NamedScenario], solved: Solved) -> str:
    if len(compared) < 2:
        return "Save a scenario, move the sliders, and compare the two."
    if not solved:
        return "All of these scenarios break down under the printed equations."
    levels = sorted(((game.best.I, named) for named, game in solved), key=lambda level: level[0])
    (lowest, first), (highest, last) = levels[0], levels[-1]
    low, high = before_and_after(lowest, highest)
    case = "one" if len(solved) == 1 else "alike" if low == high else "range"
    drifts = any(named.scenario.model == "published" for named, _ in solved)
    template = HEADLINES["published" if drifts else "conserving"][case]
    return template.format(low=low, high=high, first=first.name, last=last.name)


def leak_notes(solved: Solved) -> list[str]:
    return [
        f"In “{named.name}”, hate fades only because the population leaks away, as printed. See the change "
        "under the other reading, in the tables below."
        for named, game in solved
        if fades_by_leak(named.scenario.model, game.p, game.best)
    ]
