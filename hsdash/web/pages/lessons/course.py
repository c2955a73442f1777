"""The lessons."""

from functools import partial

from hsdash.language.phrases import Phrase, say, say_count
from hsdash.model.experiment import Experiment
from hsdash.scenario.presets import preset
from hsdash.scenario.scenario import Scenario
from hsdash.web.pages.lessons import views
from hsdash.web.pages.lessons.budget import ON_A_BUDGET
from hsdash.web.pages.lessons.step import Lesson, LessonStep, Quest, Setting, direction, yes_or_no
from hsdash.words.numbers import cost_text, number, percent
from hsdash.words.taxes import quoted_tax

UNAMPLIFIED = Setting(Scenario("conserving").changed({"a": 0}))
PRINTED, CONSERVING = Setting(Scenario()), Setting(Scenario("conserving"))
COSTLY_TAX = Setting(preset("interior-optimum").changed({"tau": 0}))
TRAP = Setting(preset("tipping"), Experiment(0.0, 50, None, 250, 100))
FLEEING = Setting(preset("rival"))
# Once spreaders move, the rival's share of the hate is no longer the one that its slider shows.
STAYING = FLEEING.moved("mobility", 0)
_beside_start = partial(views.spreaders_beside, UNAMPLIFIED)


def _returns(setting: Setting) -> bool:
    ran = setting.shock.path
    return ran.end == ran.start


def _cut(setting: Setting) -> float:
    return -setting.taxed.change


def _best_cut(setting: Setting) -> float:
    return 1 - setting.best.I / setting.outcome.I


THRESHOLD = Lesson(
    Phrase("R₀ and the threshold"),
    Phrase("When does hate die out, and when does it stay?"),
    (
        LessonStep(
            Phrase("Make hate less catching"),
            lambda s: say(
                "R₀ is how many people one spreader wins over before stopping: contagion divided by "
                "moderation speed. Here it is {R0}, and the platform does not amplify.",
                R0=number(s.outcome.R0),
            ),
            yes_or_no(
                Phrase("If contagion falls from {start:g} to {target:g}, does hate die out?"),
                lambda s: s.outcome.I == 0,
            ),
            UNAMPLIFIED,
            "beta0",
            0.12,
            _beside_start,
            views.threshold_words,
            Phrase(
                "Hate need not be impossible to catch. It is enough that each spreader wins over fewer "
                "than one other."
            ),
        ),
        LessonStep(
            Phrase("Moderate faster"),
            lambda s: say_count(
                "Contagion is back at {beta0:g}. Spreaders stop after about a day, and moderation can "
                "shorten that.",
                "Contagion is back at {beta0:g}. Spreaders stop after about {count} days, and moderation "
                "can shorten that.",
                round(1 / s.solved.p.gamma_r),
                beta0=s.solved.p.beta0,
            ),
            yes_or_no(
                Phrase("If moderation speeds up from {start:g} to {target:g}, does hate die out?"),
                lambda s: s.outcome.I == 0,
            ),
            UNAMPLIFIED,
            "gamma_r",
            0.25,
            _beside_start,
            views.threshold_words,
            Phrase(
                "A big effort that leaves R₀ above 1 lowers hate without ending it. Can you find the speed "
                "that ends it?"
            ),
        ),
        LessonStep(
            Phrase("Teach media literacy"),
            lambda s: say("Media literacy moves people into the protected group, who tune out sooner."),
            direction(
                Phrase("If media literacy rises from {start:g} to {target:g}, what happens to R₀?"),
                lambda s: s.outcome.R0,
            ),
            UNAMPLIFIED,
            "sigma0",
            0.3,
            _beside_start,
            views.threshold_words,
            Phrase(
                "In the paper’s model, protected people are won over as easily as anyone. That is an "
                "assumption, not a finding."
            ),
        ),
    ),
)

AMPLIFYING = Lesson(
    Phrase("Why a platform amplifies"),
    Phrase("Follow the money, from engagement to a sudden jump."),
    (
        LessonStep(
            Phrase("Make engagement pay more"),
            lambda s: say(
                "Hate draws attention, and attention earns money. Amplifying has a cost too, so the "
                "platform looks for the top of its profit curve. It now picks {amplification}.",
                amplification=number(s.outcome.gamma, 2),
            ),
            direction(
                Phrase(
                    "If engagement revenue rises from {start:g} to {target:g}, what happens to amplification?"
                ),
                lambda s: s.outcome.gamma,
            ),
            PRINTED,
            "a",
            2,
            views.profit,
            views.platform_words,
            Phrase(
                "The harm to victims appears nowhere in the platform’s profit. Economists call that an "
                "externality."
            ),
        ),
        LessonStep(
            Phrase("Make amplifying costlier"),
            lambda s: say(
                "A platform that amplifies hate can lose advertisers and reputation. That is its own cost."
            ),
            direction(
                Phrase("If that cost rises from {start:g} to {target:g}, what happens to amplification?"),
                lambda s: s.outcome.gamma,
            ),
            PRINTED,
            "b",
            0.6,
            views.profit,
            views.platform_words,
            Phrase("A platform answers to the costs that it bears. A tax makes it bear some of society’s."),
        ),
        LessonStep(
            Phrase("Find the cliff"),
            lambda s: say(
                "Under a tax of {tax:g}, the platform still amplifies by {amplification}.",
                tax=s.outcome.tau,
                amplification=number(s.outcome.gamma, 2),
            ),
            yes_or_no(
                Phrase("Does a slightly higher tax, {target:g}, stop it altogether?"),
                lambda s: s.outcome.gamma == 0,
            ),
            PRINTED.moved("tau", 0.13),
            "tau",
            0.14,
            views.profit,
            views.platform_words,
            Phrase(
                "Profit has two peaks. When a tax sinks the right one below the left, the platform leaps "
                "across."
            ),
            (0.2, 0.001),
        ),
    ),
)

BEST_TAX = Lesson(
    Phrase("Find the best tax"),
    Phrase("Set the tax yourself, then see how close you came."),
    (
        LessonStep(
            Phrase("Start small"),
            lambda s: say(
                "You are the government. The social cost is the harm from hate, plus the waste that taxing "
                "causes, less the revenue. With no tax it is {cost}.",
                cost=cost_text(s.outcome.J),
            ),
            direction(
                Phrase("With a tax of {target:g}, what happens to the social cost?"), lambda s: s.outcome.J
            ),
            COSTLY_TAX,
            "tau",
            0.01,
            views.costs,
            views.cost_words,
            Phrase("A small tax wastes almost nothing, because waste grows with the square of the tax."),
            (0.1, 0.0005),
        ),
        LessonStep(
            Phrase("Go large"),
            lambda s: say(
                "If a little tax helps, a lot might help more. Taxing is quite wasteful in this scenario."
            ),
            direction(
                Phrase("From no tax to a tax of {target:g}, what happens to the social cost?"),
                lambda s: s.outcome.J,
            ),
            COSTLY_TAX,
            "tau",
            0.1,
            views.costs,
            views.cost_words,
            Phrase("Once the platform has stopped amplifying, more tax buys nothing and earns nothing."),
            (0.1, 0.0005),
        ),
        LessonStep(
            Phrase("Find the best"),
            lambda s: say("Somewhere between too little and too much is the tax with the least social cost."),
            yes_or_no(
                Phrase("Will the best tax stop the platform amplifying altogether?"),
                lambda s: s.best.gamma == 0,
            ),
            COSTLY_TAX,
            "tau",
            None,
            views.costs,
            views.cost_words,
            Phrase(
                "The best tax is where the gain from a little more tax just equals the waste that it adds."
            ),
            (0.1, 0.0005),
            quest=Quest(
                Phrase("Move the slider until the cost is as low as you can get it."),
                lambda s: say("The question is about the best tax, {tax}.", tax=quoted_tax(s.solved.best)),
                views.score_words,
                views.cost_curve,
            ),
        ),
    ),
)

THE_TRAP = Lesson(
    Phrase("The trap and its cure"),
    Phrase("How one viral event can last, and what undoes it."),
    (
        LessonStep(
            Phrase("A small shock"),
            lambda s: say(
                "This lesson extends the paper: the platform now amplifies more whenever there is more "
                "hate. All is calm, with spreaders at {spreaders}. On day {day:g}, something goes viral.",
                spreaders=percent(s.shock.path.start.I),
                day=s.experiment.day,
            ),
            yes_or_no(
                Phrase("If it turns {target:.0%} of people into spreaders, does hate fall back?"), _returns
            ),
            TRAP,
            "shock",
            0.03,
            views.shock,
            views.shock_words,
            Phrase("A stable state pulls hate back after a small push, like a ball in a bowl."),
            (0.2, 0.001),
        ),
        LessonStep(
            Phrase("A larger shock"),
            lambda s: say("Nothing else changes: the same platform, the same people and the same tax."),
            yes_or_no(
                Phrase("If the event turns {target:.0%} of people into spreaders, does hate fall back?"),
                _returns,
            ),
            TRAP.moved("shock", 0.03),
            "shock",
            0.1,
            views.shock,
            views.shock_words,
            Phrase(
                "Past a tipping point, hate feeds amplification and amplification feeds hate. The event "
                "ends; the state stays."
            ),
            (0.2, 0.001),
        ),
        LessonStep(
            Phrase("The cure"),
            lambda s: say(
                "Society is trapped, despite a standing tax of {tax:g}. You can raise the tax from day "
                "{tax_start:g}, but only for {tax_days:g} days.",
                tax=s.scenario.tau,
                tax_start=s.experiment.tax_start,
                tax_days=s.experiment.tax_days,
            ),
            yes_or_no(
                Phrase("Does a tax of {target:g} for {days:g} days bring hate down for good?"), _returns
            ),
            TRAP.moved("shock", 0.1),
            "boost",
            0.35,
            views.shock,
            views.shock_words,
            Phrase("Getting out of a trap takes a higher tax than staying out of it, but only for a while."),
            (0.5, 0.005),
        ),
    ),
)

READINGS = Lesson(
    Phrase("Why two readings disagree"),
    Phrase("One paper, two answers, and how to tell them apart."),
    (
        LessonStep(
            Phrase("Wait longer"),
            lambda s: say(
                "The paper’s equations, as printed, put untaxed spreaders at {spreaders} of the starting "
                "population on day {day:g}. If that is a steady state, waiting will not change it.",
                spreaders=percent(s.outcome.I),
                day=s.solved.p.horizon,
            ),
            direction(
                Phrase("If we wait until day {target:g}, what happens to that share?"), lambda s: s.outcome.I
            ),
            PRINTED,
            "horizon",
            500,
            views.groups,
            views.drift_words,
            Phrase(
                "The printed equations add and lose people, so their answer depends on the day that it is "
                "read."
            ),
        ),
        LessonStep(
            Phrase("Hold the population constant"),
            lambda s: say(
                "The paper’s theorems assume that the groups always add up to 100%. As printed, the best "
                "tax removes {cut} of spreaders.",
                cut=percent(_best_cut(s), 2),
            ),
            direction(
                Phrase("With a constant population, what happens to the share that the best tax removes?"),
                _best_cut,
            ),
            PRINTED,
            "model",
            "conserving",
            views.policies,
            views.headline_words,
            Phrase("The readings agree on the direction and differ on the size. Quote both, or neither."),
        ),
        LessonStep(
            Phrase("Wait longer again"),
            lambda s: say(
                "With a constant population, the best tax is {tax}.", tax=quoted_tax(s.solved.best)
            ),
            direction(
                Phrase("If we now simulate {target:g} days, what happens to the best tax?"),
                lambda s: s.best.tau,
            ),
            CONSERVING,
            "horizon",
            500,
            views.policies,
            views.headline_words,
            Phrase(
                "A true steady state does not depend on when you look. That is a good test for any model."
            ),
        ),
    ),
)

ELSEWHERE = Lesson(
    Phrase("Hate that moves elsewhere"),
    Phrase("What an untaxed rival does to a good tax."),
    (
        LessonStep(
            Phrase("Add a rival"),
            lambda s: say(
                "This lesson extends the paper. With one platform, a tax of {tax:g} cuts spreaders by "
                "{cut}. Now a rival appears, which pays no tax and moderates more slowly.",
                tax=s.outcome.tau,
                cut=percent(_cut(s), 2),
            ),
            direction(
                Phrase(
                    "If the rival has {target:.0%} of the hate, what happens to the cut that the tax brings?"
                ),
                _cut,
            ),
            STAYING.moved("rival_share", 0),
            "rival_share",
            0.2,
            views.where_hate_is,
            views.rival_words,
            Phrase("A tax reaches only the hate on the platform that pays it."),
        ),
        LessonStep(
            Phrase("Make moving easy"),
            lambda s: say(
                "So far, spreaders have stayed where they were. Now they can move to where they reach more "
                "people."
            ),
            yes_or_no(
                Phrase(
                    "If their readiness to move rises from {start:g} to {target:g}, does the tax still cut "
                    "spreaders?"
                ),
                lambda s: _cut(s) > 0,
            ),
            STAYING,
            "mobility",
            4,
            views.where_hate_is,
            views.rival_words,
            Phrase(
                "A taxed platform can look cleaner while society has more hate. Judge a policy by both "
                "platforms."
            ),
        ),
        LessonStep(
            Phrase("Hold the rival to the same rules"),
            lambda s: say(
                "The rival stops spreaders at {rival_moderation} of the platform’s speed, so those who "
                "move there last longer. A law could oblige it to do better.",
                rival_moderation=percent(s.solved.p.rival_moderation),
            ),
            yes_or_no(
                Phrase("If it moderates as fast as the platform, does the tax cut spreaders again?"),
                lambda s: _cut(s) > 0,
            ),
            FLEEING,
            "rival_moderation",
            1,
            views.where_hate_is,
            views.rival_words,
            Phrase(
                "Equal moderation stops the backfire, but the cut stays small while the rival amplifies "
                "untaxed."
            ),
        ),
    ),
)

LESSONS = (THRESHOLD, AMPLIFYING, BEST_TAX, THE_TRAP, READINGS, ELSEWHERE, ON_A_BUDGET)
