"""Model: the flow diagram, the equations, the inputs, the limits, and the paper's claims checked."""

from collections.abc import Sequence
from functools import cache

from dash import html
from latex2mathml.converter import convert

from hsdash.language.current import Language, language
from hsdash.language.phrases import Phrase, joined, say
from hsdash.model.options import OPTIONS
from hsdash.model.parameters import INPUTS, TODAY, Input, Parameters
from hsdash.scenario.numbers import exact_text
from hsdash.scenario.scenario import NOT_SET
from hsdash.solver.paper_check import PaperCheck, check_paper
from hsdash.web.component import Content
from hsdash.web.pages.parts.flow import flow_diagram
from hsdash.web.pages.parts.today import evidence
from hsdash.web.pieces import grid, headline, link, markup, section, table
from hsdash.web.view import LEARNING, Page, Rendered, View
from hsdash.words import options as option_words
from hsdash.words import paper_check
from hsdash.words.limits import LIMITS
from hsdash.words.today import AT_REST

PRINTED = (
    r"S' = -\beta SI - \sigma_0 S + \delta R + \xi H",
    r"V' = \sigma_0 S - \beta VI - \delta V",
    r"I' = \beta I(S + V) - \gamma_r I",
    r"R' = \gamma_r I + \gamma_1 VI - \delta R",
    r"H' = \theta I - \xi H",
)
CONSERVING = (
    r"S' = -(V' + I' + R' + H')",
    r"S + V = 1/R_0, \quad V = \frac{\sigma_0/R_0}{\beta I + \delta + \sigma_0}",
    r"R = \frac{(\gamma_r + \gamma_1 V)I}{\delta}, \quad H = \frac{\theta I}{\xi}",
)
SPREAD = (r"\beta = \beta_0(1 + \phi\gamma), \quad R_0 = \beta/\gamma_r",)
PROFIT = (r"\pi = aI(\gamma)(P_0 + \gamma) - \frac{b}{2}\gamma^2 - \tau\gamma",)
COST = (r"J = \frac{c_I I + c_H H + \alpha\tau^2/2 - \tau\gamma(\tau)}{r}",)
REACTIVE = (r"\gamma(t) = \frac{aI(t) - \tau}{b}, \quad 0 \le \gamma \le \gamma_{\text{max}}",)
RIVAL = (
    r"w = 1 + \phi\gamma, \quad w_2 = 1 + \phi\gamma_2",
    r"s = \frac{s_0(w_2/w)^\eta}{s_0(w_2/w)^\eta + 1 - s_0}",
    r"B = \beta_0((1 - s)w + sw_2)",
)
SUPERSPREADERS = (
    r"g_o = \gamma_r(1 - s + s\rho)",
    r"g_s = \gamma_r((1 - s)m + s\rho)",
    r"\lambda = B\left(\frac{1 - q}{1 - f}I_o + \frac{q}{f}I_s\right) + \lambda_0",
)
EXTENDED = (
    r"n = \lambda(S + (1 - \varepsilon)V), \quad I = I_o + I_s",
    r"V' = \sigma_0 S - (1 - \varepsilon)\lambda V - \delta V",
    r"I_o' = (1 - f)n - g_o I_o, \quad I_s' = fn - g_s I_s",
    r"R' = g_o I_o + g_s I_s + \gamma_1 VI - \delta R",
)
EXTENDED_R0 = (
    r"R_0 = B\left(\frac{1 - q}{g_o} + \frac{q}{g_s}\right)"
    r"\frac{\delta + (1 - \varepsilon)\sigma_0}{\delta + \sigma_0}",
)
EXTENDED_GAME = (
    r"\pi = a(1 - s)I(P_0 + \gamma) - \frac{b}{2}\gamma^2 - (1 - e)\tau\gamma",
    r"J = \frac{c_I I + c_H H + \alpha\tau^2/2 - (1 - e)\tau\gamma}{r}",
)
FROM_TODAY = (
    r"B\left(\frac{1 - q}{g_o} + \frac{q}{g_s}\right) = (1 - o)\frac{\lambda D}{L}",
    r"\lambda_0 = o\lambda, \quad D = \frac{1 - f}{g_o} + \frac{f}{g_s}",
)
COST_TODAY = (
    r"E = a(1 - s)I(P_0 + \gamma), \quad \gamma_{\text{max}} = \gamma_0",
    r"b = \min_{\gamma < \gamma_0} \frac{4(E(\gamma_0) - E(\gamma))}"
    r"{(\gamma_0 - \gamma)(3\gamma_0 + \gamma)}",
)
RULE = (r"\tau(t) = \tau + k \overline{I}",)


def _typeset(equations: tuple[str, ...]) -> html.Div:
    """As MathML, which browsers typeset themselves, with nothing to download."""
    lines = [markup(convert(equation, display="block")) for equation in equations]
    return html.Div(lines, className="equations")


def limits() -> html.Ul:
    return html.Ul(
        [html.Li([html.B(name.text), f" {text}"]) for name, text in LIMITS.items()], className="prose"
    )


def _overview() -> html.Div:
    story = [
        html.P(
            say(
                "People are in one of five groups. Spreaders win others over, as an infection would, and "
                "cause victims. The platform can amplify hate (γ), which speeds the spread and earns it "
                "money. The government can tax that amplification (τ)."
            )
        ),
        _typeset(SPREAD),
        html.P(
            say(
                "R₀ is how many people one spreader wins over where hate is new. With a constant population, "
                "hate dies out if R₀ is below 1, unless some comes from outside, and persists if it is above."
            )
        ),
        html.P(
            say(
                "The dashed arrows are where the printed equations do not balance. People who forget leave "
                "the protected group and join no other, while victims and those who tune out join a group "
                "and leave none."
            )
        ),
        html.H3(say("What the model cannot show")),
        limits(),
    ]
    return grid(html.Div(story), flow_diagram(), look="columns")


def _readings() -> html.Section:
    printed = [
        html.H3(say("As printed")),
        _typeset(PRINTED),
        html.P(
            say(
                "Spreaders and victims are read on the last day, as shares of the starting population. "
                "This gives the paper’s numbers, but they are no steady state, because the population "
                "drifts. If spreaders and victims alone end above 100% at any amplification, we call it a "
                "breakdown and report no tax. The population can also leak away and take hate with it, "
                "which is no guide to a tax either."
            )
        ),
    ]
    conserving = [
        html.H3(say("Constant population")),
        _typeset(CONSERVING),
        html.P(
            say(
                "The last four printed equations stay, and the first is replaced so that the groups sum to "
                "1. This is the system that the paper’s theorems solve. Results are the long-run levels "
                "given here, or no spreaders if R₀ is at most 1."
            )
        ),
    ]
    return section(
        say("Two readings of one paper"), grid(html.Div(printed), html.Div(conserving), look="columns")
    )


def _explained(cells: Sequence[tuple[str, tuple[str, ...], str]]) -> html.Div:
    """Each cell is a title, its equations and what they mean."""
    parts = (
        html.Div([html.H3(title), _typeset(equations), html.P(text)]) for title, equations, text in cells
    )
    return grid(*parts, look="columns")


def _game() -> html.Section:
    cells = [
        (
            say("The government moves first"),
            COST,
            say(
                "It picks the tax with the least social cost: harm, plus the waste "
                "of taxing, less revenue. It foresees the platform’s reply, and on a tie takes the lower tax."
            ),
        ),
        (
            say("The platform replies"),
            PROFIT,
            say(
                "It picks the amplification with the most profit, and on a tie the lower "
                "one. Profit can have two peaks, so a hair more tax can make its choice jump."
            ),
        ),
        (
            say("Our extension: a reactive platform"),
            REACTIVE,
            say(
                "Only on the Tipping points page, the platform re-tunes to each day’s prevalence. More "
                "hate then brings more amplification, which can trap a society."
            ),
        ),
        (
            say("Our extension: a tax that follows hate"),
            RULE,
            say(
                "In the shock experiment, each review sets the tax by the strength k of the rule and the "
                "average share of spreaders since the last one. Reviewed without pause, it acts on the "
                "platform like a lower engagement revenue."
            ),
        ),
    ]
    return section(say("The game"), _explained(cells))


def _beyond() -> html.Section:
    cells = [
        (
            say("A rival platform"),
            RIVAL,
            say(
                "A share s of hateful activity is on an untaxed rival. The less the platform amplifies, the "
                "more of it goes there. B is the contagion over both."
            ),
        ),
        (
            say("Superspreaders, and hate from outside"),
            SUPERSPREADERS,
            say(
                "A share f of new spreaders do a share q of the spreading, and the platform stops them m "
                "times faster. λ is the rate at which people are won over, and λ₀ the part of it that "
                "comes from outside."
            ),
        ),
        (
            say("Protection that works"),
            EXTENDED,
            say(
                "Protected people are won over less often, by the share ε. Victims are as before, and the "
                "groups still sum to 1."
            ),
        ),
        (
            say("Evasion, and the game"),
            EXTENDED_GAME,
            say(
                "A share e of amplification escapes the tax. The platform earns only from the hate that is "
                "on it, while society bears the harm on both."
            ),
        ),
        (
            say("The threshold"),
            EXTENDED_R0,
            say(
                "Media literacy now lowers R₀, if protection works. With any hate from outside, some hate "
                "lasts whatever R₀ is."
            ),
        ),
    ]
    about = say(
        "These are our own extensions of the constant-population reading. All are off at first, and the "
        "results are then the paper’s. “As printed” and Tipping points leave them out."
    )
    return section(
        say("Beyond the paper"),
        html.P([about, " ", link(say("Try them on Stress tests"), "stress")]),
        _explained(cells),
    )


def _today() -> html.Section:
    cells = [
        (
            say("The level sets the rates"),
            FROM_TODAY,
            say(
                "At rest, only one rate λ of winning people over gives today’s level L. The share o of it "
                "comes from outside, and contagion must supply the rest."
            ),
        ),
        (
            say("Today’s amplification sets its cost"),
            COST_TODAY,
            say(
                "The cost of amplifying is the one that makes today’s amplification γ₀ the platform’s best "
                "choice, clear of any lower one. E is its revenue from hate."
            ),
        ),
    ]
    known = (html.Div([html.P(html.B(INPUTS[name].label)), *evidence(name)]) for name in TODAY)
    return section(
        say("Starting from today"),
        html.P(
            [say("This is our extension too."), " ", AT_REST.text, " ", link(say("Enter your case"), "case")]
        ),
        _explained(cells),
        html.H3(say("What is known")),
        html.P(say("No study that we found estimates this model’s rates. These findings are for scale.")),
        grid(*known, look="columns"),
    )


def _options() -> html.Section:
    rows = [[option_words.title_of(name), option.formula] for name, option in OPTIONS.items()]
    about = say(
        "Each option changes one thing, at a size x, and the platform then picks its amplification again. π "
        "is its profit."
    )
    return section(
        say("Options"),
        html.P([about, " ", link(say("Weigh the options"), "options")]),
        table(say("Options"), (say("Option"), say("What it changes")), rows, "wordy slim"),
        html.P(
            joined(option_words.NOT_THE_SOCIAL_COST, option_words.UNPRICED, *option_words.LIMITS.values())
        ),
    )


def _default(spec: Input) -> str:
    if spec.assumed is not None:
        return say("assumed: {share}", share=exact_text(spec.assumed))
    return NOT_SET.text if spec.default is None else exact_text(spec.default)


def _inputs() -> html.Section:
    rows: list[list[Content]] = [
        [
            spec.label,
            html.Code(name),
            spec.meaning.text,
            _default(spec),
            say("{low} to {high}", low=exact_text(spec.allowed.low), high=exact_text(spec.allowed.high)),
        ]
        for name, spec in INPUTS.items()
    ]
    about = say(
        "The defaults from contagion to the discount rate are the paper’s Table 1. The paper states no "
        "horizon or starting shares: these are the round values, found by search, that give its four "
        "reported prevalences. Everyone else, {S0:.0%} by default, starts susceptible.",
        S0=Parameters().S0,
    )
    headings = (say("Input"), say("Name in links and files"), say("Meaning"), say("Default"), say("Range"))
    return section(
        say("The inputs"), html.P(about), table(say("The inputs"), headings, rows, "wordy stacked")
    )


def _paper_check(checked: PaperCheck) -> html.Section:
    rows: list[list[Content]] = [
        [
            link(check.claim, check.page, check.result.scenario),
            *(text.replace(" = ", "\u00a0=\u00a0") for text in (check.paper, check.ours)),
            html.Span(check.verdict, className=f"verdict {check.result.status}"),
        ]
        for check in paper_check.checks(checked)
    ]
    return section(
        say("The paper’s claims, checked"),
        html.P(paper_check.preamble(checked)),
        html.P(say("Each claim links to the scenario that shows it. Undo brings your own back.")),
        table(
            say("The paper’s claims"),
            (say("Claim"), say("The paper"), say("We find"), say("Verdict")),
            rows,
            "wordy stacked claims",
        ),
    )


@cache
def _content(_language: Language) -> list[Content]:
    """Kept for each language, which must be the one in use."""
    top = headline(say("Hate speech spreads like an epidemic, and a platform profits by speeding it up."))
    source = html.P(say("The model is from {citation}", citation=paper_check.CITATION), className="note")
    return [
        top,
        source,
        _overview(),
        _readings(),
        _game(),
        _beyond(),
        _today(),
        _options(),
        _paper_check(check_paper()),
        _inputs(),
    ]


def render(_view: View) -> Rendered:
    return Rendered(_content(language()))


PAGE = Page("model", Phrase("Model"), render, has_controls=False, group=LEARNING, shows_scenario=False)
