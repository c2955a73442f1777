"""Each chart's title, by its name on the pages."""

from hsdash.language.phrases import Phrase, say
from hsdash.model.parameters import INPUTS

CHART_TITLES = {
    # Explore
    "spreaders": Phrase("Spreaders over time"),
    "outside": Phrase("What the cut depends on"),
    "rival": Phrase("Where the hate is"),
    "reaction": Phrase("How the platform reacts to a tax"),
    "victims": Phrase("Victims over time"),
    "regulation": Phrase("Spreaders at each tax"),
    "cost": Phrase("What each tax costs society"),
    "profit": Phrase("Why the platform chooses as it does"),
    "s-curve": Phrase("Spreaders against R₀: the S-curve"),
    "groups": Phrase("All five groups and their total"),
    "growth": Phrase("The population does not stay constant"),
    # Your case
    "series": Phrase("Your series"),
    "fit": Phrase("The fit"),
    "residuals": Phrase("What it misses"),
    # Options
    "package": Phrase("Spreaders over time"),
    "parts": Phrase("What each option adds"),
    "gains": Phrase("Who gains and who pays"),
    "cost-cut": Phrase("Cost against cut"),
    # Stress tests
    "stress": Phrase("What the policy delivers in each test"),
    # Tipping points
    "bifurcation": Phrase("Where hate can settle"),
    "bifurcation-tax": Phrase("Where hate can settle at each tax"),
    "shock": Phrase("After the shock"),
    "route": Phrase("The same path on the diagram"),
    "rule-tax": Phrase("The tax over time"),
    "regimes": Phrase("Where each regime holds"),
    # Robustness
    "cost-band": Phrase("What each tax costs, on average"),
    "chance": Phrase("Does the tax end amplification?"),
    "tax-spread": Phrase("Where the best tax lands"),
    "change-spread": Phrase("What that tax achieves"),
    "reaction-band": Phrase("How the platform might react"),
    "spreaders-band": Phrase("Spreaders over time"),
    "victims-band": Phrase("Victims over time"),
    "tornado": Phrase("Which input moves the best tax most"),
    "package-spread": Phrase("What the package achieves across the draws"),
    "package-tornado": Phrase("Which input moves the package’s cut most"),
    "sobol": Phrase("What drives the best tax"),
    "map": Phrase("The answer for each pair of values"),
    # Compare
    "compare-taxed": Phrase("Spreaders under each best tax"),
    "compare-untaxed": Phrase("Spreaders with no tax"),
    "compare-reaction": Phrase("How the platform reacts to a tax"),
    "compare-cost": Phrase("What each tax costs society"),
    # The brief
    "conserving-spreaders": Phrase("Spreaders over time"),
    "conserving-reaction": Phrase("The platform’s reaction"),
}
# Those of Compare's charts that are retitled once they show more than best taxes.
UNDER_OWN_POLICIES = {
    "compare-taxed": Phrase("Spreaders under each policy"),
    "compare-untaxed": Phrase("Spreaders with no policy"),
}
# The names that these series have in downloads, on which people's own files may depend.
DOWNLOAD_NAMES = {
    Phrase("Best tax"): Phrase("Optimal tax"),
    Phrase("Choice under best tax"): Phrase("Choice under optimal tax"),
    Phrase("I, best tax"): Phrase("I, optimal tax"),
    Phrase("H, best tax"): Phrase("H, optimal tax"),
    Phrase("Best tax (τ*)"): Phrase("Optimal tax (τ*)"),
}


def panel_title(name: str, is_from_today: bool) -> str:
    """Of the chart `vary-NAME`, for the input of this name. From today, b moves with a."""
    is_ratio = name == "a" and not is_from_today
    return say("Engagement revenue over cost (a/b)") if is_ratio else INPUTS[name].title.text
