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
    result: Claim
    claim: str
    paper: str
    ours: str
    condition: str = ""
    page: str = ""

    @property
    def verdict(self) -> str:
        if self.result.status == "qualified":
            return self.condition
        return say("Holds") if self.result.status == "holds" else say("Not reproduced")


def _listed(texts: dict[str, str]) -> str:
    return in_a_row(f"{name} = {local(text)}" for name, text in texts.items())


def _population(claim: Claim) -> Check:
    ours = say(
        "As printed, {free:.2f} untaxed and {taxed:.2f} taxed on day 300. With S′ set to minus the other "
        "rates, {constant:.2f} throughout.",
        free=claim.values["untaxed"],
        taxed=claim.values["taxed"],
        constant=claim.figures["constant"],
    )
    return Check("population", claim, say("The five groups sum to 1"), "1", ours, CONSTANT.text)


def _threshold(result: Claim) -> Check:
    ours = say(
        "As printed, S′ = {printed} there. With a constant population S′ = {conserved:.0f}, and hate "
        "settles at {below:.4f} for R₀ = 0.9 and {above:.4f} for R₀ = 1.1.",
        printed=number(result.values["published"]),
        conserved=abs(result.values["conserving"]),
        below=result.figures["below"],
        above=result.figures["above"],
    )
    claim = say("The hate-free state is at rest, and R₀ = 1 is its threshold (Propositions 1 to 3)")
    return Check("threshold", result, claim, "S′ = 0", ours, CONSTANT.text)


def _prevalences(result: DigitsClaim) -> Check:
    rows = {day: in_a_row(map(local, texts.values())) for day, texts in result.cases.items()}
    days = (say("Day {day}: {shares}.", day=day, shares=shares) for day, shares in rows.items())
    ours = joined(*days, say("These are shares of the starting population."))
    paper = in_a_row(local(REPORTED[name]) for name in result.values)
    claim = say("Steady-state spreaders and victims, untaxed and then taxed")
    return Check("prevalences", result, claim, paper, ours, say("Holds only on day 300"))


def _grid_search(result: DigitsClaim) -> Check:
    ours = say(
        "With b = 0.37, a fit: {fitted}. With Table 1’s b = 0.2: {stated_pair}.",
        fitted=_listed(result.cases["fitted"]),
        stated_pair=_listed({name: result.cases["table_1"][name] for name in ("γ₀", "τ*")}),
    )
    claim = say("The seven headline figures, by the paper’s grid search")
    return Check("grid_search", result, claim, _listed(REPORTED), ours, say("Holds only with b = 0.37"))


def _untaxed_state(claim: Claim) -> Check:
    ours = say(
        "R₀ = {R0:.2f}, V = {V:.2f}, S = {S:.2f} on day 300, at the paper’s γ₀.",
        R0=claim.values["R0"],
        V=claim.values["V"],
        S=claim.values["S"],
    )
    paper = in_a_row(map(local, ("R₀ ≈ 2.5", "V ≈ 0.73", "S ≈ 0.11")))
    return Check("untaxed_state", claim, say("The untaxed state"), paper, ours)


def _first_order_condition(result: Claim) -> Check:
    ours = say(
        "{printed} at the most profitable γ. It is {complete:.4f} once the term a·P₀·dI/dγ is added, and "
        "{without_baseline:.4f} as printed if P₀ = 0.",
        printed=number(result.values["printed"]),
        complete=abs(result.values["complete"]),
        without_baseline=abs(result.figures["without_baseline"]),
    )
    claim, paper = say("The platform’s first-order condition"), "a·I + a·γ·dI/dγ − b·γ − τ = 0"
    return Check("first_order", result, claim, paper, ours, say("Holds only if P₀ = 0"))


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


def _smoothness(result: ShapeClaim) -> Check:
    ours = joined(
        labelled(READING_NAMES["published"], _shape(result.published)),
        labelled(READING_NAMES["conserving"], _shape(result.conserving)),
    )
    claim = say("γ(τ) falls steadily, and J is U-shaped")
    return Check("smoothness", result, claim, say("No jump"), ours, CONSTANT.text)


def _bistability(result: Claim) -> Check:
    ours = say(
        "At most {fixed} at a fixed γ, as Proposition 2 also says. With our reactive platform, "
        "{at_table_1} at Table 1 and {trap} in the preset “The trap”.",
        fixed=result.values["fixed"],
        at_table_1=result.values["reactive_table_1"],
        trap=result.values["reactive_tipping"],
    )
    claim, paper = say("Three endemic equilibria (Proposition 4)"), say("3, once γ is large")
    condition = say("Holds only with our reactive platform")
    return Check("bistability", result, claim, paper, ours, condition, page="tipping")


def _positive_tax(result: Claim) -> Check:
    ours = say(
        "{usual:.3f} at Table 1, but {idle_tax:g} with β₀ = 0.1, where the untaxed platform picks γ = "
        "{amplification:g}. The proof does assume that it amplifies.",
        usual=result.values["table_1"],
        idle_tax=result.values["dies_out"],
        amplification=result.figures["amplification"],
    )
    claim = say("The optimal tax is positive (Proposition 5)")
    return Check(
        "positive_tax", result, claim, "τ* > 0", ours, say("Holds only if the untaxed platform amplifies")
    )


def _peak(result: Claim) -> Check:
    ours = say(
        "It goes from {start:.2f} to a peak of {peak:.3f}. The peak falls {fall:.0%}.",
        peak=result.values["peak"],
        fall=result.values["fall"],
        start=result.figures["start"],
    )
    claim = say("The taxed path falls from the start, and the peak of I falls")
    return Check("peak", result, claim, say("No rise; about 80%"), ours)


def _always_lowers(result: Claim) -> Check:
    ours = say(
        "Lower in {lowered} of {count} cases, as printed. τ* goes from {a_low:.3f} to {a_high:.3f} with "
        "a/b, {phi_low:.3f} to {phi_high:.3f} with φ, {theta_low:.3f} to {theta_high:.3f} with θ.",
        lowered=result.values["lowered"],
        count=result.values["cases"],
        a_low=result.figures["a_low"],
        a_high=result.figures["a_high"],
        phi_low=result.figures["phi_low"],
        phi_high=result.figures["phi_high"],
        theta_low=result.figures["theta_low"],
        theta_high=result.figures["theta_high"],
    )
    claim = say("Within ±20%, the tax lowers I and H, and τ* rises with a/b, φ and θ")
    return Check("sensitivity", result, claim, say("In every case"), ours, page="robustness")


def _step(step: float) -> str:
    return signed_percent(step) if step else say("Table 1")


def _rises_with_contagion(result: TrendClaim) -> Check:
    taxes = (say("{tax:.3f} at {step}", tax=tax, step=_step(step)) for step, tax in result.taxes.items())
    claim, ours = say("Within ±20%, τ* rises with β₀"), f"{in_a_row(taxes)}."
    condition = say("Holds only up to {step}", step=_step(result.holds_until))
    return Check("contagion", result, claim, say("Throughout"), ours, condition, page="robustness")


def _responds_to_costs(result: Claim) -> Check:
    ours = say(
        "τ* goes from {alpha_low:.3f} to {alpha_high:.3f} with α, and from {c_H_low:.3f} to {c_H_high:.3f} "
        "with cH. The platform’s jump is at {ending_tax:.3f}.",
        alpha_low=result.figures["alpha_low"],
        alpha_high=result.figures["alpha_high"],
        c_H_low=result.figures["c_H_low"],
        c_H_high=result.figures["c_H_high"],
        ending_tax=result.figures["ending_tax"],
    )
    claim, paper = say("Within ±20%, τ* falls with α and rises with cH"), say("τ* ≈ 0.10 at α + 20%")
    return Check("costs", result, claim, paper, ours, page="robustness")


def checks(check: PaperCheck) -> list[Check]:
    return [
        _population(check.population),
        _threshold(check.threshold),
        _prevalences(check.prevalences),
        _grid_search(check.grid_search),
        _untaxed_state(check.untaxed_state),
        _first_order_condition(check.first_order),
        _smoothness(check.smoothness),
        _bistability(check.bistability),
        _positive_tax(check.positive_tax),
        _peak(check.peak),
        _always_lowers(check.sensitivity),
        _rises_with_contagion(check.contagion),
        _responds_to_costs(check.costs),
    ]


def preamble(checked: PaperCheck) -> str:
    statuses: list[str] = [check.result.status for check in checks(checked)]
    if checked.tax_lowers_hate:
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
