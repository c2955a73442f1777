"""The policy brief: two printed pages."""

from dash import html

from hsdash.figures.epidemic import trajectories
from hsdash.figures.game import regulation
from hsdash.model.parameters import INPUTS, READINGS
from hsdash.scenario.links import write_link
from hsdash.scenario.numbers import number_text
from hsdash.scenario.presets import PRESETS
from hsdash.scenario.scenario import READING_NAMES, Scenario
from hsdash.solver.solution import game_of
from hsdash.version import __version__
from hsdash.web.analyses import DRAWS, SAMPLING, analysis
from hsdash.web.component import Content
from hsdash.web.pages.model import limits
from hsdash.web.pieces import chart, command, grid, link, note, section
from hsdash.web.results import growth_chart, outcome_tables, switch_reading
from hsdash.web.view import Page, Rendered, View
from hsdash.words.findings import MODEL_UNITS, finding
from hsdash.words.key_figures import meanings
from hsdash.words.left_out import as_printed
from hsdash.words.paper_check import CITATION
from hsdash.words.readings import WHY_READINGS_DIFFER


def _reading(scenario: Scenario) -> html.Section:
    found, game, model = finding(scenario), game_of(scenario), scenario.model
    if game is None:
        shown: list[Content] = [grid(growth_chart(scenario))]
    else:
        drawn = grid(
            chart(
                f"{model}-spreaders", "Spreaders over time", trajectories(scenario, game, "I"), reading=model
            ),
            chart(
                f"{model}-reaction",
                "The platform’s reaction",
                regulation(scenario, game, "gamma"),
                reading=model,
            ),
        )
        shown = [*outcome_tables(scenario, game), drawn]
    # The user's own tax is told against the best one, which then needs no sentence of its own.
    rest = [sentence for sentence in found.sentences[1:] if sentence != found.headline]
    rest += [*(meanings(scenario, game, found.kind) if game else ()), *found.notes.values()]
    words = html.P([html.B(found.lead, className="spoken"), " ", " ".join(rest)])
    return section(f"Finding under the “{READING_NAMES[model]}” reading", words, *shown)


def _assumptions(scenario: Scenario) -> html.Section:
    changed = [
        f"{INPUTS[name].label} is {number_text(value)}"
        + ("" if name == "tau" else f", not {INPUTS[name].default:g}")
        for name, value in scenario.changes().items()
    ]
    text = f"{'; '.join(changed)}. The other inputs" if changed else "None. The inputs"
    fitted = PRESETS["paper-reported"]
    fit = f" {fitted.shows}" if scenario.parameters == fitted.scenario.parameters else ""
    return section(
        "Assumptions changed", html.P(f"{text} are the defaults, based on the paper’s Table 1.{fit}")
    )


def render(view: View) -> Rendered:
    scenario = view.scenario
    settings = {option.name: view.fields[option.name] for option in SAMPLING if option.name in view.fields}
    address = f"{view.address}brief?{write_link(scenario, **settings)}"
    first: list[Content] = [
        html.H1("Policy brief: a tax on the amplification of hate speech"),
        html.P(
            "A platform earns by amplifying hate speech, which then spreads like an epidemic. A government "
            "can tax that amplification. The source paper can be read in two ways, so both are given. "
            f"{WHY_READINGS_DIFFER}"
        ),
        *(_reading(Scenario(model, scenario.parameters, scenario.tau)) for model in READINGS),
    ]
    draws = f"{view[DRAWS]:,} draws, under the “{READING_NAMES[scenario.model]}” reading"
    left_out = as_printed(scenario.left_out)
    second = [
        section(
            "How robust is it?",
            note(
                f"From {draws}.",
                " ",
                left_out,
                " ",
                switch_reading(scenario, "on-screen") if left_out else None,
            ),
            analysis("brief", view, "Run the draws", "always"),
        ),
        _assumptions(scenario),
        section("What the model cannot show", limits(), note(MODEL_UNITS)),
        section(
            "Source",
            html.P(f"{CITATION} Computed with hsdash {__version__}. This link reproduces the brief:"),
            html.P(link(address), className="address"),
        ),
    ]
    tools = html.Div(
        [command("Print or save as PDF", "print", "primary"), link("Change the scenario", "")],
        className="row",
    )
    return Rendered([tools, html.Article([html.Div(first), html.Div(second)], className="brief")])


PAGE = Page("brief", "Policy brief", render, SAMPLING, has_controls=False)
