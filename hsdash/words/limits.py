"""What the model cannot show. The Model page and the brief both say it."""

LIMITS = {
    "One platform.": "Nobody can move to a rival, and the platform cannot leave or hide what it does.",
    "No network.": "Everyone meets everyone alike. There are no influencers, communities or echo chambers.",
    "Not fitted to data.": "The inputs are illustrative, and the tax is in model units, not in money.",
    "Protection does not protect from infection.": (
        "Protected people become spreaders at the same rate as others, so media literacy cannot lower R₀."
    ),
    "Amplification is one number.": "The model assumes that a government can measure it, and tax it exactly.",
}
