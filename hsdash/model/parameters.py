"""Every input, declared once. Sliders, links, files, the CLI and the tables of inputs follow from here."""

from dataclasses import dataclass, field, fields, replace
from functools import lru_cache
from itertools import zip_longest
from operator import attrgetter
from typing import Literal, NamedTuple

from hsdash.language.phrases import Phrase
from hsdash.model.state import Level

Reading = Literal["published", "conserving"]
READINGS: tuple[Reading, ...] = ("published", "conserving")


# A title, a symbol and a meaning.
Words = tuple[Phrase, str, Phrase]


class Span(NamedTuple):
    low: float
    high: float


# Measured rates can lie far outside the paper's, so contagion and moderation take any of these when typed.
REAL_RATES = Span(0.002, 5)
# Rounding a share to this many decimals drops only the cutoffs of a subtraction.
_TRACE_DECIMALS = 14


@dataclass(frozen=True)
class Input:
    """A number that a user can set. `step` spaces the slider's stops and never rounds a value.

    `low` and `high` are the slider's ends. `typed` is a wider span for a value that is typed, if it has one.
    An input beyond the paper has no effect while its `switch`, which may be itself, is at its default.
    One with no `default` can be unset, and is then `assumed` to have that value, if any.
    """

    name: str
    title: Phrase
    symbol: str
    meaning: Phrase
    default: float | None
    low: float
    high: float
    step: float
    group: str = ""
    whole: bool = False
    epidemic: bool = False
    uncertain: bool = False
    switch: str = ""
    typed: Span | None = None
    assumed: float | None = None
    percent: bool = False

    @property
    def allowed(self) -> Span:
        return self.typed or Span(self.low, self.high)

    @property
    def usual(self) -> float:
        """The default, or else what is assumed, of an input that always has a value."""
        usual = self.assumed if self.default is None else self.default
        assert usual is not None
        return usual

    @property
    def label(self) -> str:
        return f"{self.title} ({self.symbol})" if self.symbol else self.title.text


def _declare(
    default: float,
    span: tuple[float, float, float],
    group: str,
    words: Words,
    epidemic: bool = False,
    uncertain: bool = False,
    switch: str = "",
    typed: Span | None = None,
) -> float:
    """A field of Parameters. Its Input takes the field's name once the class exists."""
    spec = Input(
        "", *words, default, *span, group, epidemic=epidemic, uncertain=uncertain, switch=switch, typed=typed
    )
    return field(default=default, metadata={"input": spec})


def _of_hate(
    default: float,
    span: tuple[float, float, float],
    group: str,
    words: Words,
    typed: Span | None = None,
) -> float:
    return _declare(default, span, group, words, epidemic=True, uncertain=True, typed=typed)


def _beyond(switch: str, default: float, span: tuple[float, float, float], words: Words) -> float:
    return _declare(default, span, "beyond", words, epidemic=switch != "hidden", switch=switch)


def _of_today(assumed: float | None, span: tuple[float, float, float], words: Words) -> float | None:
    spec = Input("", *words, None, *span, "today", epidemic=assumed is None, assumed=assumed, percent=True)
    return field(default=None, metadata={"input": spec})


# With slots, since Python reads the attributes of a plain class more slowly once there are over 30.
@dataclass(frozen=True, slots=True)
class Parameters:
    """Rates are per day. `epidemic` inputs shape I(γ); `uncertain` ones vary in the uncertainty analysis."""

    # fmt: off
    beta0: float = _of_hate(0.3, (0.02, 1, 0.005), "main", (
        Phrase("Contagion"), "β₀", Phrase("How fast hate spreads per day, unamplified.")), REAL_RATES)
    phi: float = _of_hate(1.0, (0, 3, 0.02), "spread", (
        Phrase("Power of amplification"), "φ", Phrase("How strongly amplification speeds up the spread.")))
    gamma_r: float = _of_hate(0.15, (0.02, 0.6, 0.005), "main", (
        Phrase("Moderation speed"), "γᵣ", Phrase("The rate per day at which spreaders stop.")), REAL_RATES)
    gamma_1: float = _of_hate(0.2, (0, 0.6, 0.005), "spread", (
        Phrase("Disengagement"), "γ₁",
        Phrase("The rate at which protected people tune out when they meet spreaders.")))
    sigma0: float = _of_hate(0.05, (0, 0.3, 0.002), "spread", (
        Phrase("Media literacy"), "σ₀", Phrase("The rate per day at which people gain protection.")))
    delta: float = _of_hate(0.01, (0.002, 0.2, 0.001), "spread", (
        Phrase("Forgetting"), "δ", Phrase("The rate per day at which protection and immunity fade.")))
    theta: float = _of_hate(0.02, (0, 0.1, 0.001), "harm", (
        Phrase("Victimisation"), "θ", Phrase("New victims per spreader per day.")))
    xi: float = _of_hate(0.1, (0.02, 0.5, 0.005), "harm", (
        Phrase("Victims’ recovery"), "ξ", Phrase("The rate per day at which victims recover.")))
    a: float = _declare(1.0, (0, 5, 0.02), "main", (
        Phrase("Engagement revenue"), "a",
        Phrase("What the platform earns per unit of engagement.")), uncertain=True)
    b: float = _declare(0.2, (0.02, 2, 0.01), "main", (
        Phrase("Cost of amplifying"), "b",
        Phrase("The platform’s own cost, such as lost reputation.")), uncertain=True)
    P0: float = _declare(0.5, (0, 2, 0.01), "platform", (
        Phrase("Baseline engagement"), "P₀",
        Phrase("The attention that hate gets with no amplification.")), uncertain=True)
    c_I: float = _declare(1.0, (0, 10, 0.05), "harm", (
        Phrase("Cost of a spreader"), "cI", Phrase("What society loses for each spreader.")), uncertain=True)
    c_H: float = _declare(5.0, (0, 25, 0.1), "harm", (
        Phrase("Cost of a victim"), "cH", Phrase("What society loses for each victim.")), uncertain=True)
    alpha: float = _declare(0.1, (0.01, 20, 0.01), "platform", (
        Phrase("Tax inefficiency"), "α",
        Phrase("The deadweight loss: how much taxing itself costs society.")), uncertain=True)
    r: float = _declare(0.05, (0.01, 0.2, 0.005), "platform", (
        Phrase("Discount rate"), "r",
        Phrase("How much less the future counts. It can change the best package, but not the best tax.")))
    gamma_max: float = _declare(2.5, (0.5, 5, 0.05), "platform", (
        Phrase("Amplification limit"), "γmax",
        Phrase("The most that the platform can amplify.")), epidemic=True)
    horizon: float = _declare(300.0, (30, 1000, 5), "start", (
        Phrase("Days simulated"), "T",
        Phrase("As printed, only the last day counts, so this changes the platform’s "
               "choice and the best tax too.")), epidemic=True)
    V0: float = _declare(0.3, (0, 1, 0.005), "start", (
        Phrase("Protected at start"), "V₀",
        Phrase("The share protected on day 0; 0.3 is 30%.")), epidemic=True)
    I0: float = _declare(0.05, (0, 1, 0.005), "start", (
        Phrase("Spreaders at start"), "I₀", Phrase("The share spreading hate on day 0.")), epidemic=True)
    R0_share: float = _declare(0.03, (0, 1, 0.005), "start", (
        Phrase("Ex-spreaders at start"), "R(0)",
        Phrase("The share who have stopped spreading by day 0.")), epidemic=True)
    H0: float = _declare(0.02, (0, 1, 0.005), "start", (
        Phrase("Victims at start"), "H₀", Phrase("The share who are victims on day 0.")), epidemic=True)
    hidden: float = _beyond("hidden", 0.0, (0, 0.95, 0.01), (
        Phrase("Hidden amplification"), "e",
        Phrase("The share of amplification that escapes the tax; 0.5 is half.")))
    rival_share: float = _beyond("rival_share", 0.0, (0, 0.9, 0.01), (
        Phrase("Rival’s share"), "s₀",
        Phrase("The share of hate on an untaxed rival, when both amplify alike.")))
    rival_gamma: float = _beyond("rival_share", 0.5, (0, 5, 0.05), (
        Phrase("Rival’s amplification"), "γ₂", Phrase("How much the rival amplifies, if there is one.")))
    rival_moderation: float = _beyond("rival_share", 0.5, (0.05, 1, 0.01), (
        Phrase("Rival’s moderation"), "ρ",
        Phrase("The rival’s moderation speed, as a share of the platform’s.")))
    mobility: float = _beyond("rival_share", 1.0, (0, 10, 0.1), (
        Phrase("Readiness to move"), "η",
        Phrase("How readily spreaders move to the platform where they reach more people.")))
    super_moderation: float = _beyond("super_moderation", 1.0, (1, 20, 0.1), (
        Phrase("Action on superspreaders"), "m",
        Phrase("How many times faster the platform stops superspreaders.")))
    super_share: float = _beyond("super_moderation", 0.01, (0.001, 0.5, 0.001), (
        Phrase("Superspreaders’ share"), "f",
        Phrase("Their share of new spreaders. It matters once they are stopped faster.")))
    super_spread: float = _beyond("super_moderation", 0.5, (0, 0.99, 0.01), (
        Phrase("Superspreaders’ reach"), "q",
        Phrase("Their share of all spread, when they are stopped no faster.")))
    protection: float = _beyond("protection", 0.0, (0, 1, 0.01), (
        Phrase("Strength of protection"), "ε",
        Phrase("How much less often protected people are won over; 1 is never.")))
    background: float = _beyond("background", 0.0, (0, 0.01, 0.00005), (
        Phrase("Hate from outside"), "λ₀",
        Phrase("The rate per day at which people turn to hate for reasons off the platform.")))
    today_level: float | None = _of_today(None, (0.00001, 0.5, 0.00001), (
        Phrase("Spreaders today"), "L", Phrase("The share of users who spread hate today.")))
    today_outside: float | None = _of_today(0.5, (0, 0.95, 0.01), (
        Phrase("Share from outside"), "o",
        Phrase("The share of new spreaders who turn to hate for reasons off the platform.")))
    today_boost: float | None = _of_today(0.2, (0.01, 2, 0.01), (
        Phrase("Extra spread today"), "φγ₀", Phrase("How much amplification speeds the spread today.")))
    # fmt: on

    @property
    def S0(self) -> float:
        """Everyone not in another group on day 0."""
        return max(0.0, round(1 - self.V0 - self.I0 - self.R0_share - self.H0, _TRACE_DECIMALS))

    def beta(self, gamma: Level) -> Level:
        """β = beta0·(1 + phi·γ), on the platform itself."""
        return self.beta0 * (1 + self.phi * gamma)

    def R0(self, gamma: Level) -> Level:
        """R₀ = β / gamma_r, as in the paper. `beyond.R0` allows for the extensions."""
        return self.beta(gamma) / self.gamma_r

    @property
    def organic_R0(self) -> float:
        """R₀ with no amplification."""
        return self.R0(0.0)

    @property
    def extensions(self) -> tuple[str, ...]:
        """The switches that are on."""
        return tuple([name for name, off in _SWITCHED_OFF.items() if getattr(self, name) != off])

    @property
    def today(self) -> tuple[str, ...]:
        """Today's figures that are set. They have no effect without the level."""
        return tuple([name for name in TODAY if getattr(self, name) is not None])

    @property
    def is_from_today(self) -> bool:
        return self.today_level is not None

    @property
    def additions(self) -> tuple[str, ...]:
        """All that is in use and that the paper lacks."""
        return (*self.today, *self.extensions) if self.is_from_today else self.extensions

    def without_today(self) -> "Parameters":
        return replace(self, today_level=None, today_outside=None, today_boost=None) if self.today else self

    def without_additions(self) -> "Parameters":
        return (replace(self, **_SWITCHED_OFF) if self.extensions else self).without_today()

    def under(self, reading: Reading) -> "Parameters":
        """The inputs that a reading uses. The printed equations are the paper's alone."""
        return self.without_additions() if reading == "published" else self

    @property
    def uncertain(self) -> tuple[str, ...]:
        """The paper's uncertain inputs, and then those of each extension that is on.

        Today's figures take the place of those that follow from them.
        """
        on = self.extensions
        names = (*UNCERTAIN, *(name for name in BEYOND if INPUTS[name].switch in on))
        return (*TODAY, *(name for name in names if name not in DERIVED)) if self.is_from_today else names

    def value(self, name: str) -> float:
        """An input that a user named."""
        value: float | None = getattr(self, name)
        return INPUTS[name].usual if value is None else float(value)

    def span(self, name: str) -> Span:
        """How far a step or a map may move an input: over the slider, unless it lies outside that already."""
        spec = INPUTS[name]
        return Span(spec.low, spec.high) if spec.low <= self.value(name) <= spec.high else spec.allowed

    def values(self) -> dict[str, float]:
        """Those that are set."""
        return {name: value for name in _DECLARED if (value := getattr(self, name)) is not None}

    def epidemic(self) -> "Parameters":
        """These inputs with the economics at its defaults, so that equal epidemics compare equal."""
        return _epidemic(_epidemic_values(self))


_DECLARED = {each.name: replace(each.metadata["input"], name=each.name) for each in fields(Parameters)}
_EPIDEMIC = tuple(name for name, spec in _DECLARED.items() if spec.epidemic)
TAU = Input(
    "tau", Phrase("Your own tax"), "τ", Phrase("Shown beside the best tax."), None, 0, 10, 0.001, "tax"
)
INPUTS: dict[str, Input] = _DECLARED | {"tau": TAU}
UNCERTAIN = tuple(name for name, spec in INPUTS.items() if spec.uncertain)
BEYOND = tuple(name for name, spec in INPUTS.items() if spec.switch)
_SWITCHED_OFF = {name: INPUTS[name].usual for name in BEYOND if INPUTS[name].switch == name}
STARTING_SHARES = ("V0", "I0", "R0_share", "H0")
TODAY = tuple(name for name, spec in INPUTS.items() if spec.group == "today")
# The uncertain inputs that are parts of a whole. `rival_moderation` is a ratio, which can pass 1.
SHARES = (
    "hidden",
    "rival_share",
    "super_share",
    "super_spread",
    "protection",
    "today_level",
    "today_outside",
)
# With today's level set, these follow from it, and their stated values are set aside.
DERIVED = ("beta0", "b", "gamma_max", "background", *STARTING_SHARES)
_epidemic_values = attrgetter(*_EPIDEMIC)


@lru_cache(maxsize=64)
def _epidemic(values: tuple[float, ...]) -> Parameters:
    """A page asks for the same one a dozen times."""
    return Parameters(**dict(zip(_EPIDEMIC, values, strict=True)))


def _unpickle(p: Parameters, state: list[float | None]) -> None:
    """A pickle from before an input existed lacks its value."""
    for (name, spec), value in zip_longest(_DECLARED.items(), state):
        object.__setattr__(p, name, spec.default if value is None else value)


# Set here, as early releases of Python 3.11 overwrite a class's own when they give it slots.
Parameters.__setstate__ = _unpickle  # type: ignore[attr-defined]
