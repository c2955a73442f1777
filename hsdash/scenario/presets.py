"""Ready scenarios, each chosen to show one thing. The tests hold each to its description."""

from dataclasses import dataclass

from hsdash.scenario.errors import unknown
from hsdash.scenario.scenario import Scenario


@dataclass(frozen=True)
class Preset:
    title: str
    shows: str
    scenario: Scenario


def _preset(title: str, shows: str, **changes: object) -> Preset:
    return Preset(title, shows, Scenario().changed(changes))


PRESETS = {
    "table-1": _preset("The paper’s Table 1", "The inputs as the paper states them."),
    "paper-reported": _preset(
        "The paper’s reported results",
        "b = 0.37 is a fit: Table 1 says 0.2, which does not give the amplification and tax reported.",
        b=0.37,
    ),
    "interior-optimum": _preset(
        "A costly tax",
        "Taxing is inefficient here, so the best tax curbs amplification without ending it.",
        model="conserving", alpha=10,
    ),
    "dies-out": _preset(
        "Hate dies out", "Spreaders stop faster than they recruit, so no tax is needed.", beta0=0.1
    ),
    "revenue": _preset(
        "A tax that only earns",
        "Amplifying pays so well that the best tax collects revenue and leaves hate as it is.",
        beta0=0.14, a=5, b=0.02,
    ),
    "backfire": _preset(
        "A tax that backfires",
        "Under the printed equations, a small tax can leave more spreaders than none.",
        gamma_1=0.6, tau=0.02,
    ),
    "tipping": _preset(
        "The trap",
        "With a platform that reacts to prevalence, a shock can lock in a high-hate state.",
        model="conserving", beta0=0.18, delta=0.1, a=2.5, tau=0.25,
    ),
    "waves": _preset(
        "Waves of hate",
        "With a platform that reacts to prevalence, no level is stable. See Tipping points.",
        model="conserving", delta=0.02, a=3, tau=0.05,
    ),
    "rival": _preset(
        "Hate moves elsewhere",
        "Spreaders flee to an untaxed rival, so the tax that was best without one backfires.",
        model="conserving", rival_share=0.2, mobility=4, tau=0.0357,
    ),
}  # fmt: skip


def preset(name: str) -> Scenario:
    if name not in PRESETS:
        raise unknown("preset", name, PRESETS, field="preset")
    return PRESETS[name].scenario
