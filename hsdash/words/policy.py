"""What to know of any policy beside its result: why it backfires, and whether its tax is near a jump."""

from hsdash.language.phrases import Phrase, joined, say
from hsdash.solver.effect import NEAR_A_JUMP, Backfire, Effect
from hsdash.words.numbers import amplification_step, before_and_after
from hsdash.words.taxes import bare_tax, least_tax

CAUSES: dict[Backfire, Phrase] = {
    "rival": Phrase("Spreaders rise because the platform amplifies less, and hate moves to the rival."),
    "amplification": Phrase("Spreaders rise because the platform answers by amplifying more."),
    "recovery": Phrase("Spreaders rise because fewer people are victims, so more can be won over."),
    "timing": Phrase(
        "Spreaders rise because the printed equations count only the last day, when less amplification does "
        "not always mean less hate."
    ),
}


def why_backfires(effect: Effect | None) -> str | None:
    if effect is None or effect.backfire is None:
        return None
    before, after = before_and_after(effect.untaxed.rival, effect.outcome.rival)
    if effect.backfire != "rival" or before == after:
        return CAUSES[effect.backfire].text
    return say(
        "Spreaders rise because the platform amplifies less, and hate moves to the rival, whose share of it "
        "goes from {before} to {after}.",
        before=before,
        after=after,
    )


def near_jump(effect: Effect | None) -> str | None:
    if effect is None or (jump := effect.near_jump) is None:
        return None
    before, after = amplification_step(jump.before, jump.after, effect.units)
    return say(
        "Your tax is within {near:.0%} of a jump: at a tax of {tax}, amplification drops from {before} to "
        "{after}. A small change in any input could reverse the result.",
        near=NEAR_A_JUMP,
        tax=least_tax(jump.tau, effect.units),
        before=before,
        after=after,
    )


def _raised_tax(effect: Effect) -> str | None:
    if (best := effect.raised_from) is None:
        return None
    was, now = (each.quoted_in_money if each.units.tax else each.quoted_tax for each in (best, effect))
    if now <= was or bare_tax(best) == bare_tax(effect):
        return say("The tax was raised by a hair, to keep amplification as low as under the best tax alone.")
    return say(
        "The tax was raised from {best} to {tax}, to keep amplification as low as under the best tax alone.",
        best=bare_tax(best),
        tax=bare_tax(effect),
    )


def policy_notes(effect: Effect) -> str:
    """Every such sentence that applies, or none."""
    return joined(why_backfires(effect), _raised_tax(effect), near_jump(effect))
