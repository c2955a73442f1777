"""One series in many forms. Each must be read rightly or asked about, and never read otherwise."""

import csv
import io
import random
from datetime import datetime, timedelta

import numpy as np
import pytest

from hsdash.errors import Question
from tests.series.forms import DAYS, FORMS, SHARES, times_from
from tests.series.test_reading import read

EACH_FORM = [(period, place) for period, forms in FORMS.items() for place in range(len(forms))]


def written(rng, period, form):
    """A file, and the days and the shares that it holds."""
    start = datetime(2001, 1, 1) + timedelta(
        rng.randrange(8000), hours=rng.randrange(24) * (DAYS[period] < 1)
    )
    times = times_from(start, period, rng.choice([9, 12, 14, 30, 60] if period != "year" else [9, 12, 20]))
    places = [place for place in range(len(times)) if place < 2 or rng.random() > 0.04]
    size = rng.choice([3, 40, 900])
    shares = [round(size * rng.uniform(0.2, 1) * 1e-5, 6) for _ in places]
    headings, write = rng.choice(SHARES)
    rows = [
        f"{form.cell(times[place], place)}|{write(share)}"
        for place, share in zip(places, shares, strict=True)
    ]
    rows = rows[::-1] if rng.random() < 0.25 else rows
    out = io.StringIO()
    lines = [f"{rng.choice(form.headings)}|{rng.choice(headings)}", *rows]
    csv.writer(out, delimiter=rng.choice(",;\t")).writerows(line.split("|") for line in lines)
    return out.getvalue(), [(times[place] - times[0]) / timedelta(1) for place in places], shares


def is_right(series, period, days, shares):
    """Months and years that are only counted have their mean length."""
    slack = 4 if DAYS[period] > 7 else DAYS[period] / 50
    if series.is_index or len(series.days) != len(days):
        return False
    return np.allclose(series.days, days, rtol=0, atol=slack) and np.allclose(
        series.values, shares, rtol=1e-6
    )


def readings(content, **picks):
    """The one reading, or else that of each answer."""
    try:
        return [read(content, **picks)]
    except Question as question:
        assert question.field in ("dates", "period", "wrap", "decimal") and question.field not in picks, (
            content
        )
        answers = ({**picks, question.field: answer} for answer in question.choices)
        return [series for each in answers for series in readings(content, **each)]


@pytest.mark.parametrize(("period", "place"), EACH_FORM)
def test_each_form_is_read_rightly_or_asked_about(period, place):
    for seed in range(8):
        content, days, shares = written(
            random.Random(f"{period} {place} {seed}"), period, FORMS[period][place]
        )
        assert any(is_right(series, period, days, shares) for series in readings(content)), content


def test_few_files_are_asked_about():
    rng = random.Random(0)
    files = [written(rng, period, FORMS[period][place])[0] for period, place in EACH_FORM]
    assert sum(len(readings(content)) > 1 for content in files) < 0.1 * len(files)
