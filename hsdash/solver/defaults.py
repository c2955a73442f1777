"""The analyses' defaults, apart from the analyses, so that `hsdash --help` can show them without SciPy."""

USUAL_SPAN, USUAL_SPREAD, USUAL_SEED = 0.2, 0.2, 0
USUAL_DRAWS, MOST_DRAWS = 1024, 65_536
# The stress tests' illustrative sizes, in the order shown. No data stand behind them.
SIZES = {"hidden": 0.5, "rival_share": 0.2, "background": 0.001, "protection": 0.5, "super_moderation": 2.0}
# From today, the test of hate from outside raises its share to this, in place of setting `background`.
MORE_FROM_OUTSIDE = 0.8
ILLUSTRATIVE_SIZES = SIZES | {"today_outside": MORE_FROM_OUTSIDE}
# The level was measured, while the other two are little more than guesses.
TODAY_SPREADS = {"today_level": 0.0, "today_outside": 0.6, "today_boost": 0.6}
