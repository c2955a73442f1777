"""The tax beside a cap, faster moderation and media literacy."""

from hsdash.model.parameters import INPUTS
from hsdash.scenario.numbers import number_text
from hsdash.scenario.scenario import Scenario
from hsdash.solver.instruments import Match, matching_cap, matching_rates
from hsdash.solver.solution import game_of, relative_change
from hsdash.words.findings import SAME, shift
from hsdash.words.numbers import number, percent, quoted_tax, rounded_down, rounded_up

HEADINGS = ("Instrument", "How much it takes", "Spreaders")
NO_PRICE = (
    "The model puts no price on a cap, on moderation or on media literacy, so they are not ranked by cost."
)
TITLES = {"gamma_r": "Faster moderation (γᵣ)", "sigma0": "More media literacy (σ₀)"}


def _row(title: str, match: Match, needed: str, tried: str) -> list[str]:
    if match.level is None:
        return [title, f"No {tried} does as much", f"{percent(match.I)} at best"]
    return [title, needed, percent(match.I)]


def instruments(scenario: Scenario) -> tuple[str, list[list[str]]]:
    """A sentence on the fall to match, and a row for each instrument; no rows if there is no fall."""
    game = game_of(scenario)
    if game is None:
        return "The printed equations break down here, so there is no tax to match.", []
    own = scenario.tau is not None
    tau = game.optimal_tax if scenario.tau is None else scenario.tau
    tax, whose = (number_text(tau), "Your tax") if own else (quoted_tax(game, tau), "The optimal tax")
    free, taxed = game.untaxed, game.outcome(tau)
    if (relative_change(free.I, taxed.I) or 0) > -SAME:
        return f"{whose}, {tax}, brings no fall in spreaders to match.", []
    cap = matching_cap(game, taxed.I)
    limit = (
        f"A cap of {rounded_down(cap.level, 3)}" if cap.level and cap.level > 1e-6 else "A ban (a cap of 0)"
    )
    rows = [
        ["Tax on amplification (τ)", f"A tax of {tax}", percent(taxed.I)],
        _row(
            "Legal cap on amplification (γ)",
            cap,
            f"{limit}; the platform now picks {number(free.gamma)}",
            "cap",
        ),
    ]
    for name, match in matching_rates(scenario.model, game.p, taxed.I).items():
        needed = f"From {number_text(game.p.value(name))} up to {rounded_up(match.level or 0, 3)} a day"
        rows.append(_row(TITLES[name], match, needed, f"rate up to {INPUTS[name].high:g} a day"))
    sentence = (
        f"{whose} cuts spreaders {shift(free.I, taxed.I)}. This is how much of each other instrument does "
        "as much on its own, with no tax, once the platform has adjusted."
    )
    return sentence, rows
