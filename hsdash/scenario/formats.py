"""Format versions, shared by links and files."""

from hsdash.errors import InputError, quoted
from hsdash.language.phrases import joined, say
from hsdash.model.parameters import Parameters
from hsdash.scenario.scenario import Scenario

FORMAT = 1

# What an input left out means in each format. Released rows never change, even when a default does.
BASELINES = {
    1: Scenario(
        "published",
        Parameters(
            beta0=0.3, phi=1.0, gamma_r=0.15, gamma_1=0.2, sigma0=0.05, delta=0.01, theta=0.02, xi=0.1,
            a=1.0, b=0.2, P0=0.5, c_I=1.0, c_H=5.0, alpha=0.1, r=0.05, gamma_max=2.5, horizon=300.0,
            V0=0.3, I0=0.05, R0_share=0.03, H0=0.02,
            hidden=0.0, rival_share=0.0, rival_gamma=0.5, rival_moderation=0.5, mobility=1.0,
            super_moderation=1.0, super_share=0.01, super_spread=0.5, protection=0.0, background=0.0,
        ),
    ),
}  # fmt: skip


def baseline(version: object, field: str) -> Scenario:
    """The scenario that a link or file of this format describes changes to."""
    text = str(version).strip().replace(",", ".")
    whole, _, fraction = text.partition(".")
    number = int(whole) if whole.isdecimal() and len(whole) < 9 and not fraction.strip("0") else 0
    if number in BASELINES:
        return BASELINES[number]
    if number > FORMAT:
        cause = say(
            "Format ({field}): {text} comes from a newer hsdash, so upgrade to open it.",
            field=field,
            text=quoted(version),
        )
    else:
        cause = say("Format ({field}): {text} is not a format number.", field=field, text=quoted(version))
    raise InputError(joined(cause, say("This release reads format {format}.", format=FORMAT)), field)
