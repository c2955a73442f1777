"""Three series to try. The real ones are from public copies, not checked against their publishers' sites."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from hsdash.language.phrases import Phrase
from hsdash.model.integrate import trajectory
from hsdash.model.parameters import Parameters
from hsdash.scenario.case import SharesOf

# fmt: off
# Each day from JUMP_DAY: users with such a post, and all active users.
JUMP_DAY = date(2016, 3, 22)
POSTERS = (
    129, 47, 21, 14, 11, 11, 10, 25, 9, 8, 11, 4, 4, 6, 6, 5, 7, 10, 12, 11, 7, 11, 9, 6, 14, 6, 4, 5, 8, 7,
)
ACTIVE = (
    73057, 73412, 72489, 70802, 65814, 66363, 70782, 72423, 73048, 73831, 73975, 67540, 66413, 73274, 74743,
    73885, 74180, 72441, 66502, 66591, 71854, 73551, 74055, 75135, 72547, 66023, 64987, 71627, 72912, 74833,
)
# Each quarter from the third of 2020, in percent.
META_PREVALENCE = (
    0.11, 0.08, 0.06, 0.05, 0.03, 0.03, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02,
)
# fmt: on
WAVE = Parameters(beta0=0.25, gamma_r=0.1, I0=0.001)
WAVE_DAYS, WAVE_SAMPLE = 120, 2000


@dataclass(frozen=True)
class Example:
    title: Phrase
    credit: Phrase
    headings: tuple[Phrase, ...]
    rows: Callable[[], Iterable[tuple[object, ...]]]
    shares_of: SharesOf = "people"
    is_simulated: bool = False

    def content(self) -> bytes:
        rows = [[heading.english for heading in self.headings], *self.rows()]
        return "\n".join(",".join(map(str, row)) for row in rows).encode()

    def about(self) -> str:
        return self.credit.format(R0=WAVE.organic_R0, gamma_r=WAVE.gamma_r, sample=WAVE_SAMPLE)


def _jump() -> Iterable[tuple[object, ...]]:
    for day, counts in enumerate(zip(POSTERS, ACTIVE, strict=True)):
        yield JUMP_DAY + timedelta(day), *counts


def _decline() -> Iterable[tuple[object, ...]]:
    for quarters, percent in enumerate(META_PREVALENCE, 2020 * 4 + 2):
        yield f"{quarters // 4}Q{quarters % 4 + 1}", f"{percent}%"


def _wave() -> Iterable[tuple[object, ...]]:
    shares = trajectory("conserving", WAVE, 0.0, np.arange(WAVE_DAYS, dtype=float)).I
    for day, count in enumerate(np.random.default_rng(0).binomial(WAVE_SAMPLE, shares).tolist()):
        yield day, count, WAVE_SAMPLE


EXAMPLES = {
    "jump": Example(
        Phrase("A real jump"),
        Phrase(
            "Twitter users with an anti-Muslim post, as labelled by the classifier of Siegel et al., "
            "“Trumping Hate on Twitter?”. From their replication files."
        ),
        (Phrase("Date"), Phrase("Users with an anti-Muslim post"), Phrase("Active users")),
        _jump,
    ),
    "decline": Example(
        Phrase("Meta’s real decline"),
        Phrase(
            "Meta’s upper estimate of hate speech on Facebook, from its enforcement report, as collected "
            "by the Diaphanous project (CC BY 4.0). It is a share of views, not of people."
        ),
        (Phrase("Quarter"), Phrase("Views that were of hate speech")),
        _decline,
        shares_of="views",
    ),
    "wave": Example(
        Phrase("A simulated wave"),
        Phrase(
            "Simulated, not real: this model at an R₀ of {R0:g} and a moderation speed of "
            "{gamma_r:g}, seen through a random sample of {sample:,} users each day."
        ),
        (Phrase("Day"), Phrase("Simulated spreaders"), Phrase("Users")),
        _wave,
        is_simulated=True,
    ),
}
