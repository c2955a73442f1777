"""The paper's claims, each beside what its equations give. Only `claim` and `paper` are quoted."""

from dataclasses import dataclass

from hsdash.language.current import local
from hsdash.language.phrases import Phrase, joined, labelled, say, say_count
from hsdash.scenario.scenario import READING_NAMES
from hsdash.solver.paper_check import REPORTED, Claim, DigitsClaim, PaperCheck, Shape, ShapeClaim, TrendClaim
from hsdash.words.numbers import in_a_row, number, signed_percent

CITATION = (
    "N. Solferino, “Platform-Driven Hate Speech: An Epidemiological Model with Optimal Taxation”, "
    "arXiv:2606.08294v1."
)
CONSTANT = Phrase("Holds only with a constant population")


@dataclass(frozen=True)
class Check:
    """A claim in words. `condition` is the verdict if it holds only with one. `page` shows its scenario."""

    name: str
    found: Claim
    claim: str
    paper: str
    ours: str
    condition: str = ""
    page: str = ""

    @property
    def verdict(self) -> str:
        if self.found.status == "qualified":
            return self.condition
        return say("Holds") if self.found.status == "holds" else say("Not reproduced")


def _listed(texts: dict[str, str]) -> str:
    return in_a_row(f"{name} = {local(text)}" for name, text in texts.items())


def _population(found: Claim) -> Check:
    ours = say(
        "As printed, {free:.2f} untaxed and {taxed:.2f} taxed on day 300. With S′ set to minus the other "
        "rates, {constant:.2f} throughout.",
        free=found.values["untaxed"],
        taxed=found.values["taxed"],
        constant=found.figures["constant"],
    )
    return Check("population", found, say("The five groups sum to 1"), "1", ours, CONSTANT.text)


def _threshold(found: Claim) -> Check:
    ours = say(
        "As printed, S′ = {printed} there. With a constant population S′ = {conserved:.0f}, and hate "
        "settles at {below:.4f} for R₀ = 0.9 and {above:.4f} for R₀ = 1.1.",
        printed=number(found.values["published"]),
        conserved=abs(found.values["conserving"]),
        below=found.figures["below"],
        above=found.figures["above"],
    )
    claim = say("The hate-free state is at rest, and R₀ = 1 is its threshold (Propositions 1 to 3)")
    return Check("threshold", found, claim, "S′ = 0", ours, CONSTANT.text)


def _prevalences(found: DigitsClaim) -> Check:
    rows = {day: in_a_row(map(local, texts.values())) for day, texts in found.cases.items()}
    days = (say("Day {day}: {shares}.", day=day, shares=shares) for day, shares in rows.items())
    ours = joined(*days, say("These are shares of the starting population."))
    paper = in_a_row(local(REPORTED[name]) for name in found.values)
    claim = say("Steady-state spreaders and victims, untaxed and then taxed")
    return Check("prevalences", found, claim, paper, ours, say("Holds only on day 300"))


def _grid_search(found: DigitsClaim) -> Check:
    ours = say(
        "With b = 0.37, a fit: {fitted}. With Table 1’s b = 0.2: {stated_pair}.",
        fitted=_listed(found.cases["fitted"]),
        stated_pair=_listed({name: found.cases["table_1"][name] for name in ("γ₀", "τ*")}),
    )
    claim = say("The seven headline figures, by the paper’s grid search")
    return Check("grid_search", found, claim, _listed(REPORTED), ours, say("Holds only with b = 0.37"))


def _untaxed_state(found: Claim) -> Check:
    ours = say(
        "R₀ = {R0:.2f}, V = {V:.2f}, S = {S:.2f} on day 300, at the paper’s γ₀.",
        R0=found.values["R0"],
        V=found.values["V"],
        S=found.values["S"],
    )
    paper = in_a_row(map(local, ("R₀ ≈ 2.5", "V ≈ 0.73", "S ≈ 0.11")))
    return Check("untaxed_state", found, say("The untaxed state"), paper, ours)


def _first_order_condition(found: Claim) -> Check:
    ours = say(
        "{printed} at the most profitable γ. It is {complete:.4f} once the term a·P₀·dI/dγ is added, and "
        "{without_baseline:.4f} as printed if P₀ = 0.",
        printed=number(found.values["printed"]),
        complete=abs(found.values["complete"]),
        without_baseline=abs(found.figures["without_baseline"]),
    )
    claim, paper = say("The platform’s first-order condition"), "a·I + a·γ·dI/dγ − b·γ − τ = 0"
    return Check("first_order", found, claim, paper, ours, say("Holds only if P₀ = 0"))


def _shape(shape: Shape) -> str:
    if shape.jump is None:
        return say_count("No jump, and J turns once.", "No jump, and J turns {count} times.", shape.turns)
    return say(
        "At τ = {tax:.3f}, γ jumps from {before:.3f} to {after:g} and J from {cost_before:.2f} to "
        "{cost_after:.2f}.",
        tax=shape.jump.tau,
        before=shape.jump.before,
        after=shape.jump.after,
        cost_before=shape.cost_before,
        cost_after=shape.cost_after,
    )


def _smoothness(found: ShapeClaim) -> Check:
    ours = joined(
        labelled(READING_NAMES["published"], _shape(found.published)),
        labelled(READING_NAMES["conserving"], _shape(found.conserving)),
    )
    claim = say("γ(τ) falls steadily, and J is U-shaped")
    return Check("smoothness", found, claim, say("No jump"), ours, CONSTANT.text)


def _bistability(found: Claim) -> Check:
    ours = say(
        "At most {fixed} at a fixed γ, as Proposition 2 also says. With our reactive platform, "
        "{at_table_1} at Table 1 and {trap} in the preset “The trap”.",
        fixed=found.values["fixed"],
        at_table_1=found.values["reactive_table_1"],
        trap=found.values["reactive_tipping"],
    )
    claim, paper = say("Three endemic equilibria (Proposition 4)"), say("3, once γ is large")
    condition = say("Holds only with our reactive platform")
    return Check("bistability", found, claim, paper, ours, condition, page="tipping")


def _positive_tax(found: Claim) -> Check:
    ours = say(
        "{usual:.3f} at Table 1, but {idle_tax:g} with β₀ = 0.1, where the untaxed platform picks γ = "
        "{amplification:g}. The proof does assume that it amplifies.",
        usual=found.values["table_1"],
        idle_tax=found.values["dies_out"],
        amplification=found.figures["amplification"],
    )
    claim = say("The optimal tax is positive (Proposition 5)")
    return Check(
        "positive_tax", found, claim, "τ* > 0", ours, say("Holds only if the untaxed platform amplifies")
    )


def _peak(found: Claim) -> Check:
    ours = say(
        "It goes from {start:.2f} to a peak of {peak:.3f}. The peak falls {fall:.0%}.",
        peak=found.values["peak"],
        fall=found.values["fall"],
        start=found.figures["start"],
    )
    claim = say("The taxed path falls from the start, and the peak of I falls")
    return Check("peak", found, claim, say("No rise; about 80%"), ours)


def _always_lowers(found: Claim) -> Check:
    ours = say(
        "Lower in {lowered} of {count} cases, as printed. τ* goes from {a_low:.3f} to {a_high:.3f} with "
        "a/b, {phi_low:.3f} to {phi_high:.3f} with φ, {theta_low:.3f} to {theta_high:.3f} with θ.",
        lowered=found.values["lowered"],
        count=found.values["cases"],
        a_low=found.figures["a_low"],
        a_high=found.figures["a_high"],
        phi_low=found.figures["phi_low"],
        phi_high=found.figures["phi_high"],
        theta_low=found.figures["theta_low"],
        theta_high=found.figures["theta_high"],
    )
    claim = say("Within ±20%, the tax lowers I and H, and τ* rises with a/b, φ and θ")
    return Check("sensitivity", found, claim, say("In every case"), ours, page="robustness")


def _step(step: float) -> str:
    return signed_percent(step) if step else say("Table 1")


def _rises_with_contagion(found: TrendClaim) -> Check:
    taxes = (say("{tax:.3f} at {step}", tax=tax, step=_step(step)) for step, tax in found.taxes.items())
    claim, ours = say("Within ±20%, τ* rises with β₀"), f"{in_a_row(taxes)}."
    condition = say("Holds only up to {step}", step=_step(found.holds_until))
    return Check("contagion", found, claim, say("Throughout"), ours, condition, page="robustness")


def _responds_to_costs(found: Claim) -> Check:
    ours = say(
        "τ* goes from {alpha_low:.3f} to {alpha_high:.3f} with α, and from {c_H_low:.3f} to {c_H_high:.3f} "
        "with cH. The platform’s jump is at {ending_tax:.3f}.",
        alpha_low=found.figures["alpha_low"],
        alpha_high=found.figures["alpha_high"],
        c_H_low=found.figures["c_H_low"],
        c_H_high=found.figures["c_H_high"],
        ending_tax=found.figures["ending_tax"],
    )
    claim, paper = say("Within ±20%, τ* falls with α and rises with cH"), say("τ* ≈ 0.10 at α + 20%")
    return Check("costs", found, claim, paper, ours, page="robustness")


def checks(found: PaperCheck) -> list[Check]:
    return [
        _population(found.population),
        _threshold(found.threshold),
        _prevalences(found.prevalences),
        _grid_search(found.grid_search),
        _untaxed_state(found.untaxed_state),
        _first_order_condition(found.first_order),
        _smoothness(found.smoothness),
        _bistability(found.bistability),
        _positive_tax(found.positive_tax),
        _peak(found.peak),
        _always_lowers(found.sensitivity),
        _rises_with_contagion(found.contagion),
        _responds_to_costs(found.costs),
    ]


def preamble(found: PaperCheck) -> str:
    statuses: list[str] = [check.found.status for check in checks(found)]
    if found.tax_lowers_hate:
        result = say(
            "The paper’s central result is that a tax on amplification lowers hate. At its inputs, that "
            "holds under both readings."
        )
    else:
        result = say(
            "The paper’s central result is that a tax on amplification lowers hate. At its inputs, that "
            "depends on the reading."
        )
    confirmed, qualified, failed = map(statuses.count, ("holds", "qualified", "not_reproduced"))
    return joined(
        result,
        say(
            "Of the statements below, we confirm {confirmed} as written and {qualified} with a condition, "
            "and could not reproduce {failed}.",
            confirmed=confirmed,
            qualified=qualified,
            failed=failed,
        ),
        say(
            "The paper gives no horizon, starting shares or grids, so ours were recovered by search. b = "
            "0.37 is a fit: Table 1 says 0.2."
        ),
    )
