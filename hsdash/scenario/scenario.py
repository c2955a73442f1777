"""A scenario: one reading of the epidemic, the inputs, and perhaps a user's own tax, case and package."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from unicodedata import normalize

from hsdash.errors import UNKNOWN_INPUT, InputError, nearest, unknown
from hsdash.language.catalogues import translations
from hsdash.language.phrases import Phrase, joined, labelled, say
from hsdash.model.parameters import DERIVED, INPUTS, READINGS, STARTING_SHARES, TODAY, Parameters, Reading
from hsdash.scenario.case import CASE_KEYS, Case, Source
from hsdash.scenario.numbers import exact_text, field_name, read_number
from hsdash.scenario.package import (
    CHOSEN,
    COST_KEYS,
    NO_PACKAGE,
    PACKAGE_INPUTS,
    PACKAGE_KEYS,
    Package,
    read_options,
)

KEYS = ("model", *INPUTS, *CASE_KEYS, *PACKAGE_KEYS)
READING_NAMES: dict[Reading, Phrase] = {
    "published": Phrase("As printed"),
    "conserving": Phrase("Constant population"),
}
# Words that the pages use beyond the declared titles. A table copied from a page can hold them too.
READING_TITLE, READING_HEADING, TAX_PROMPT = (
    Phrase("Reading of the paper"),
    Phrase("Reading"),
    Phrase("Try your own tax"),
)
NOT_SET = Phrase("not set")
OTHER_LABELS = {
    "model": (READING_TITLE, READING_HEADING),
    "tau": (TAX_PROMPT, Phrase("Your tax"), Phrase("Tax (τ)"), Phrase("Tax on amplification (τ)")),
}


@dataclass(frozen=True)
class Scenario:
    model: Reading = "published"
    parameters: Parameters = field(default_factory=Parameters)
    tau: float | None = None
    case: Case = field(default_factory=Case)
    package: Package = NO_PACKAGE

    def inputs(self) -> dict[str, float]:
        """Every stated input by name, but for those that are unset."""
        return self.parameters.values() | ({} if self.tau is None else {"tau": self.tau})

    def numbers(self) -> dict[str, float]:
        """The inputs, and the case's amounts."""
        return self.inputs() | self.case.amounts()

    def filed_inputs(self) -> dict[str, float]:
        """The inputs, less defaults that would seem to disagree with today's figures."""
        idle = set(self.derived_inputs) - self.changes().keys()
        return {name: value for name, value in self.inputs().items() if name not in idle}

    def changes(self) -> dict[str, float]:
        """The inputs that differ from their defaults."""
        return {name: value for name, value in self.inputs().items() if value != INPUTS[name].default}

    @property
    def sources(self) -> dict[str, Source]:
        """By input, where its value came from. A value that has been changed since is an assumption again."""
        values = self.numbers()
        holding = (
            each
            for each in self.case.from_data
            if each.origin == "at_least" or values.get(each.name) == each.value
        )
        return {each.name: each for each in holding}

    @property
    def least_outside(self) -> float | None:
        """The least share from outside that a series allows."""
        source = self.sources.get("today_outside")
        return source.value if source and source.origin == "at_least" else None

    @property
    def is_from_today(self) -> bool:
        return self.model == "conserving" and self.parameters.is_from_today

    @property
    def derived_inputs(self) -> tuple[str, ...]:
        """Those that follow from today's figures, whatever is stated."""
        return DERIVED if self.is_from_today else ()

    @property
    def in_use(self) -> Parameters:
        """The stated inputs, without the additions if this reading does not use them."""
        return self.parameters.under(self.model)

    @property
    def left_out(self) -> tuple[str, ...]:
        """What the scenario adds to the paper, and this reading does not use."""
        return self.left_out_of(())

    def left_out_of(self, varied: Iterable[str]) -> tuple[str, ...]:
        """The same, for an analysis that also varies these inputs."""
        added = (name for name in varied if INPUTS[name].switch or name in TODAY)
        return tuple(dict.fromkeys([*self.parameters.additions, *added])) if self.model == "published" else ()

    def without_today(self) -> "Scenario":
        return replace(self, parameters=self.parameters.without_today())

    def without_package(self) -> "Scenario":
        """With no option ticked. Their sizes and costs stay."""
        return replace(self, package=replace(self.package, chosen=()))

    def in_model_units(self) -> "Scenario":
        return replace(self, case=replace(self.case, in_model_units=True))

    def as_conserving(self) -> "Scenario":
        return replace(self, model="conserving")

    def other_reading(self) -> "Scenario":
        return replace(self, model="conserving" if self.model == "published" else "published")

    def changed(self, changes: Mapping[str, object]) -> "Scenario":
        """This scenario with the changes made. The first bad one raises InputError."""
        scenario, problems = self.attempt(changes)
        if problems:
            raise problems[0]
        return scenario

    def attempt(
        self, changes: Mapping[str, object], decimal_comma: bool = False
    ) -> tuple["Scenario", list[InputError]]:
        """This scenario with the good changes made, and an error for each of the others.

        Today's level brings the reading that has a lasting level, unless the changes name one.
        """
        model, tau, case, package, problems = self.model, self.tau, self.case, self.package, []
        values: dict[str, float] = {}
        unset: dict[str, None] = {}
        for name, raw in changes.items():
            try:
                if name == "model":
                    model = read_model(raw)
                elif name == "tau":
                    tau = None if raw is None else read_number(INPUTS[name], raw, decimal_comma)
                elif name in TODAY and raw is None:
                    unset[name] = None
                elif name in CASE_KEYS:
                    case = case.changed(name, raw, decimal_comma)
                elif name in PACKAGE_KEYS:
                    case, package = _with_package_field(case, package, name, raw, decimal_comma)
                else:
                    check_name(name)
                    values[name] = read_number(INPUTS[name], raw, decimal_comma)
            except InputError as problem:
                problems.append(problem)
        if overfull := _overfull(self.parameters, values):
            problems.append(overfull)
            values = {name: value for name, value in values.items() if name not in STARTING_SHARES}
        if "today_level" in values and "model" not in changes:
            model = "conserving"
        parameters = replace(self.parameters, **values, **unset)  # type: ignore[arg-type]
        return Scenario(model, parameters, tau, case, package), problems


def _with_package_field(
    case: Case, package: Package, name: str, raw: object, decimal_comma: bool
) -> tuple[Case, Package]:
    """None clears a field. A cost can name the case's currency."""
    if name == CHOSEN:
        return case, replace(package, chosen=() if raw is None else read_options(raw))
    if name in COST_KEYS:
        case, value = case.read(PACKAGE_INPUTS[name], raw, decimal_comma)
    else:
        value = None if raw is None else read_number(PACKAGE_INPUTS[name], raw, decimal_comma)
    return case, package.with_number(name, value)


def check_name(name: str) -> None:
    if name == "S0":
        raise InputError(say("S0 cannot be set: it is 1 minus V0, I0, R0_share and H0."), name)
    if name not in KEYS:
        raise unknown(UNKNOWN_INPUT, name, KEYS)


@cache
def _readings_by_name() -> dict[str, Reading]:
    return {name.casefold(): reading for reading in READINGS for name in translations(READING_NAMES[reading])}


def reading_named(raw: object) -> Reading | None:
    """By its name in links, or the one on the pages in any language."""
    text = normalize("NFKC", raw.strip()[:80]).casefold() if isinstance(raw, str) else ""
    return next((reading for reading in READINGS if text == reading), None) or _readings_by_name().get(text)


def resembles_a_reading(raw: object) -> bool:
    return nearest(raw, [*READINGS, *_readings_by_name()]) is not None


def read_model(raw: object) -> Reading:
    if reading := reading_named(raw):
        return reading
    raise unknown(Phrase("Unknown model {name}."), raw, READINGS, field="model")


def _overfull(before: Parameters, values: dict[str, float]) -> InputError | None:
    shares = {name: values.get(name, before.value(name)) for name in STARTING_SHARES}
    total = round(sum(shares.values()), 12)
    if total <= 1:
        return None
    spec = INPUTS[[name for name in values if name in shares][-1]]
    room = round(1 - total + shares[spec.name], 12)
    cause = say("V0, I0, R0_share and H0 add up to {total}, which is more than 1.", total=exact_text(total))
    advice = (
        say("Enter a number from 0 to {room}, or lower another.", room=exact_text(room))
        if room >= 0
        else say("Lower them.")
    )
    return InputError(labelled(field_name(spec), joined(cause, advice)), spec.name)
