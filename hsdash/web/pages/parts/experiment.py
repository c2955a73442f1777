"""The settings of the shock experiment, which Tipping points and the lessons share."""

from hsdash.language.phrases import Phrase
from hsdash.model.parameters import Input
from hsdash.web.page_settings import Number, OptionalNumber, WholeNumber

SHOCK = Number(
    Input(
        "shock",
        Phrase("Size of the shock"),
        "",
        Phrase("The share who start spreading; 0.1 is 10%."),
        0.1,
        0,
        1,
        0.002,
    )
)
SHOCK_DAY = Number(
    Input("shock_day", Phrase("Day of the shock"), "", Phrase("When the viral event happens."), 50, 0, 500, 5)
)
BOOST = OptionalNumber(
    Input("boost", Phrase("Temporary tax"), "", Phrase("It replaces the standing tax."), None, 0, 10, 0.001)
)
BOOST_DAY = Number(
    Input(
        "boost_day", Phrase("It starts on day"), "", Phrase("When the temporary tax begins."), 250, 0, 700, 5
    )
)
BOOST_DAYS = Number(
    Input(
        "boost_days", Phrase("It lasts for days"), "", Phrase("How long it stays in force."), 100, 1, 500, 1
    )
)
GAIN = Number(
    Input(
        "gain",
        Phrase("Strength of the rule"),
        "",
        Phrase("The tax rises by this times the share of spreaders. At 0 there is no rule."),
        0,
        0,
        10,
        0.05,
    )
)
REVIEW = WholeNumber(
    Input(
        "review",
        Phrase("Days between reviews"),
        "",
        Phrase("Each review uses the average since the last one. At 0 it is continuous."),
        90,
        0,
        365,
        1,
        whole=True,
    )
)
EXPERIMENT = (SHOCK, SHOCK_DAY, BOOST, BOOST_DAY, BOOST_DAYS, GAIN, REVIEW)
