"""Each chart's title, by its name on the pages."""

from hsdash.model.parameters import INPUTS

CHART_TITLES = {
    # Explore
    "spreaders": "Spreaders over time",
    "rival": "Where the hate is",
    "reaction": "How the platform reacts to a tax",
    "victims": "Victims over time",
    "regulation": "Spreaders at each tax",
    "cost": "What each tax costs society",
    "profit": "Why the platform chooses as it does",
    "s-curve": "Spreaders against R₀: the S-curve",
    "groups": "All five groups and their total",
    "growth": "The population does not stay constant",
    # Your case
    "series": "Your series",
    "fit": "The fit",
    "residuals": "What it misses",
    # Stress tests
    "stress": "What the tax delivers in each test",
    # Tipping points
    "bifurcation": "Where hate can settle",
    "bifurcation-tax": "Where hate can settle at each tax",
    "shock": "After the shock",
    "route": "The same path on the diagram",
    "regimes": "Where each regime holds",
    # Robustness
    "cost-band": "What each tax costs, on average",
    "chance": "Does the tax end amplification?",
    "tax-spread": "Where the optimal tax lands",
    "change-spread": "What that tax achieves",
    "reaction-band": "How the platform might react",
    "spreaders-band": "Spreaders over time",
    "victims-band": "Victims over time",
    "tornado": "Which input moves the optimal tax most",
    "sobol": "What drives the optimal tax",
}


def panel_title(name: str) -> str:
    """Of the chart `vary-NAME`, for the input of this name."""
    title = INPUTS[name].title
    return f"{title} over cost (a/b)" if name == "a" else title
