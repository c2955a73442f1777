"""The options of the shock experiment, which Tipping points and the lessons share."""

from hsdash.model.parameters import Input
from hsdash.web.options import Number, OptionalNumber

SHOCK = Number(
    Input("shock", "Size of the shock", "", "The share who start spreading; 0.1 is 10%.", 0.1, 0, 1, 0.002)
)
SHOCK_DAY = Number(Input("shock_day", "Day of the shock", "", "When the viral event happens.", 50, 0, 500, 5))
BOOST = OptionalNumber(
    Input("boost", "Temporary tax", "", "It replaces the standing tax.", None, 0, 10, 0.001)
)
BOOST_DAY = Number(
    Input("boost_day", "It starts on day", "", "When the temporary tax begins.", 250, 0, 700, 5)
)
BOOST_DAYS = Number(
    Input("boost_days", "It lasts for days", "", "How long it stays in force.", 100, 1, 500, 1)
)
EXPERIMENT = (SHOCK, SHOCK_DAY, BOOST, BOOST_DAY, BOOST_DAYS)
