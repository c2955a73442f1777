"""The table of options as a workbook."""

from hsdash.language.phrases import say
from hsdash.scenario.files.table import write_table
from hsdash.scenario.named import NamedScenario
from hsdash.scenario.package import CHOSEN, PACKAGE_TITLE
from hsdash.solver.effect import Effect
from hsdash.solver.options import Longlist
from hsdash.tables import workbook
from hsdash.version import __version__
from hsdash.web.pages.parts.option_results import solved_for_request
from hsdash.words import options as words
from hsdash.words.paper_check import CITATION
from hsdash.words.policy import policy_notes
from hsdash.words.sources import where_from

HEADINGS = (
    "name", "title", "size", "in_package", "gamma", "I", "change", "victims_change", "half_days",
    "society", "treasury", "platform", "waste", "net", "break_even", "sums_are_in", "cost", "net_benefit",
)  # fmt: skip


def _cells(each: Effect) -> list[object]:
    case, budget = each.scenario.case, each.budget
    return [
        *(
            each.outcome.gamma,
            each.outcome.I,
            each.change_in_I,
            each.change_in_H,
            each.onset.timing.half_days,
        ),
        *each.worth.sums(case.money or 1),
        (case.currency or "money") if case.money else "model units",
        *((budget.cost, budget.net_benefit) if budget else (None, None)),
    ]


def _notes(longlist: Longlist) -> list[list[object]]:
    said = [
        words.options_headline(longlist),
        policy_notes(longlist.package) if longlist.package else None,
        words.overlap(longlist),
        *words.backfiring_options(longlist),
        words.how_counted(longlist, with_tax=False),
        say("Sizes and changes are fractions: 0.05 is 5%. The tax’s size is in model units."),
        say("The package’s size is that of its tax.") if "tax" in longlist.scenario.package.chosen else None,
        say("break_even is the most that it is worth spending a year. cost and net_benefit are yearly too."),
        *(words.UNPRICED, words.UNEQUAL, *words.LIMITS.values(), words.NOT_THE_SOCIAL_COST, words.READING),
        where_from(longlist.solved),
        CITATION,
    ]
    return [[str(each)] for each in (f"hsdash {__version__}", *said) if each]


def option_workbook(named: NamedScenario) -> bytes:
    """Its sheet of inputs imports again."""
    longlist, chosen = Longlist(solved_for_request(named.scenario)), named.scenario.package.chosen
    rows: list[list[object]] = [list(HEADINGS)]
    for name, each in longlist.alone.items():
        rows.append([name, words.title_of(name), longlist.sizes[name], name in chosen, *_cells(each)])
    if longlist.package:
        tax = longlist.package.sizes.get("tax")  # which can be more than the tax alone
        rows.append([CHOSEN, PACKAGE_TITLE.text, tax, None, *_cells(longlist.package)])
    return workbook.write(
        {"Options": rows, "Notes": _notes(longlist), workbook.INPUT_SHEET: write_table([named])}
    )
