"""What the game's answer means, in sentences. Every claim follows from the numbers beside it."""

from dataclasses import dataclass

from hsdash.model.game import Game, Outcome
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.solution import NEGLIGIBLE, game_of, relative_change
from hsdash.words.numbers import number, percent, quoted_tax, signed_percent

# Prevalence that moves by less than this fraction is "almost unchanged"; by less than SAME, unchanged.
LITTLE, SAME = 0.05, 0.005
WHY_READINGS_DIFFER = (
    "The two differ because the paper’s printed equations let the population drift and are read on the last "
    "day, while its theorems hold the population constant and take the long-run level."
)
MODEL_UNITS = "Money is in model units. This is a stylised model, not a forecast."


@dataclass(frozen=True)
class Finding:
    """`kind` and the keys of `notes` say which outcome each sentence describes."""

    kind: str
    headline: str
    notes: dict[str, str]


def shift(before: float, after: float) -> str:
    """A move in prevalence, with its percentage change unless that starts from nearly nothing."""
    change = relative_change(before, after)
    relative = "" if change is None else f" ({signed_percent(change)})"
    return f"from {percent(before)} to {percent(after)} of people{relative}"


def _raises(before: float, after: float) -> bool:
    return after > before * (1 + SAME) and after >= NEGLIGIBLE


def _headline(scenario: Scenario, game: Game, free: Outcome, best: Outcome) -> tuple[str, str]:
    tax = quoted_tax(game, best.tau)
    when = f"on day {game.p.horizon:g}" if scenario.model == "published" else "in the long run"
    level = f"spreaders are {percent(best.I)} of people {when}"
    if _raises(free.I, best.I):
        return "raises", (
            f"The tax with the least social cost, {tax}, raises spreaders {shift(free.I, best.I)}: "
            "other gains outweigh the added hate."
        )
    if free.I < NEGLIGIBLE:
        verdict = "No tax is needed." if best.tau == 0 else f"The best tax, {tax}, has almost nothing to cut."
        if free.R0 <= 1:
            return "dies_out", f"Hate dies out untaxed: R₀ is {number(free.R0)}, not above 1. {verdict}"
        return "negligible", f"Even untaxed, spreaders are {percent(free.I)} of people {when}. {verdict}"
    if free.gamma == 0:
        return (
            "no_amplification",
            f"The platform does not amplify even untaxed, so the best tax is 0; {level}.",
        )
    if best.tau == 0:
        return (
            "no_tax",
            f"The best tax is 0: the platform amplifies, but taxing it would gain society nothing; {level}.",
        )
    if best.I > free.I * (1 - LITTLE):
        if best.revenue > 0:
            return "revenue", f"The best tax, {tax}, earns revenue and leaves hate almost unchanged: {level}."
        return "little", f"The best tax, {tax}, ends amplification but leaves hate almost unchanged: {level}."
    spreaders = f"the spreaders of hate {shift(free.I, best.I)}"
    if best.gamma == 0:
        return "ends", f"The best tax, {tax}, makes the platform stop amplifying, and cuts {spreaders}."
    return "curbs", f"The best tax, {tax}, makes the platform amplify less, and cuts {spreaders}."


def _jump_note(game: Game, best: Outcome) -> dict[str, str]:
    for jump in game.jumps:
        if abs(jump.tau - best.tau) <= 1e-6 * jump.tau:
            taken_low = best.tau >= jump.tau
            other = jump.before if taken_low else jump.after
            spreaders = percent(float(game.response.at(other).I))
            edge, side = ("on", "less") if taken_low else ("just short of", "more")
            return {
                "jump": f"This tax sits {edge} a cliff: a hair {side}, and amplification jumps from "
                f"{number(best.gamma)} to {number(other)}, with spreaders at {spreaders}."
            }
    return {}


def _notes(scenario: Scenario, game: Game, free: Outcome, best: Outcome) -> dict[str, str]:
    notes, limit = _jump_note(game, best), game.p.gamma_max
    if free.gamma >= limit * (1 - 1e-9):
        who = "With or without this tax" if best.tau and best.gamma >= limit * (1 - 1e-9) else "Untaxed"
        notes["limit"] = (
            f"{who}, the platform amplifies to its limit of {limit:g}, so the result rests on it."
        )
    if best.J <= -1e-6:
        notes["negative_cost"] = "The social cost is negative because the model counts revenue as a gain."
    if scenario.tau is not None and _raises(free.I, (own := game.outcome(scenario.tau)).I):
        tax = number_text(own.tau)
        notes["backfire"] = f"Your tax of {tax} backfires: it raises spreaders {shift(free.I, own.I)}."
    elif not _raises(free.I, best.I) and _raises(free.I, worst := game.response.at(game.gammas).I.max()):
        notes["backfire"] = (
            f"A tax can backfire here: some taxes raise spreaders as high as {percent(worst)}, "
            "because less amplification does not always mean less hate on the last day."
        )
    if free.I >= NEGLIGIBLE and best.R0 <= 1:
        notes["dying"] = f"With R₀ at {number(best.R0)}, hate dies out in the long run."
    return notes


def finding(scenario: Scenario) -> Finding:
    game = game_of(scenario)
    if game is None:
        why = (
            "As printed, the population grows: at some amplification, spreaders and victims alone "
            f"exceed 100% of the starting population on day {scenario.parameters.horizon:g}."
        )
        headline = "The printed equations break down at these inputs, so they give no tax."
        return Finding("breakdown", headline, {"why": why})
    free, best = game.untaxed, game.best
    return Finding(*_headline(scenario, game, free, best), _notes(scenario, game, free, best))


def short_answer(scenario: Scenario) -> str:
    """One reading's answer in a few words, to stand beside the other's headline."""
    name, game = f"The “{READING_NAMES[scenario.model]}” reading", game_of(scenario)
    if game is None:
        return f"{name} breaks down here and gives no tax."
    free, best = game.untaxed, game.best
    if best.tau == 0:
        return f"{name} gives a tax of 0, with spreaders at {percent(best.I)}."
    tax = quoted_tax(game, best.tau)
    if percent(free.I) == percent(best.I):
        return f"{name} gives a tax of {tax}, which leaves spreaders at {percent(best.I)}."
    return f"{name} gives a tax of {tax}, and spreaders go {shift(free.I, best.I)}."
