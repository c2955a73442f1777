"""Takes out of a scenario what a series put in, and leaves whatever its user has done since."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from hsdash.model.parameters import INPUTS, TODAY
from hsdash.scenario.case import Source
from hsdash.scenario.scenario import Scenario


def _records(scenario: Scenario) -> dict[str, Source]:
    return {each.name: each for each in scenario.case.from_data}


def _with_records(scenario: Scenario, records: dict[str, Source]) -> Scenario:
    return replace(scenario, case=replace(scenario.case, from_data=tuple(records.values())))


def _cleared(scenario: Scenario, own: Collection[Source]) -> Scenario:
    """A bound sets its input only if that was below it."""
    values = scenario.inputs()
    usual = {each.name: INPUTS[each.name].default for each in own if values.get(each.name) == each.value}
    others = {name: each for name, each in _records(scenario).items() if each not in own}
    return _with_records(scenario.changed(usual), others)


def _arrival(history: Sequence[Scenario], own: Collection[Source]) -> tuple[Scenario, Scenario]:
    """The scenarios either side of the step that brought these in. After a reload, no step is known."""
    for after, before in pairwise(reversed(history)):
        if not set(own) <= set(before.sources.values()):
            return before, after
    return _cleared(history[0], own), history[0]


def taken_back(scenario: Scenario, names: Collection[str], earlier: Sequence[Scenario]) -> Scenario:
    """`names` are the inputs that the series set, and `earlier` the scenarios before, oldest first."""
    records = _records(scenario)
    own = [each for name, each in scenario.sources.items() if name in names]
    before, after = _arrival([*earlier, scenario], own)
    touched = dict.fromkeys([*names, *TODAY])  # a fit takes the place of today's figures
    untouched_since = [name for name in touched if scenario.inputs().get(name) == after.inputs().get(name)]
    restored = scenario.changed({name: before.inputs().get(name) for name in untouched_since})
    for name in touched:
        if records.get(name) == _records(after).get(name):
            records.pop(name, None)
            if replaced := _records(before).get(name):
                records[name] = replaced
    # A later answer on the page would have brought its reading by itself.
    return replace(_with_records(restored, records), model=(before if scenario == after else scenario).model)
