"""Whatever is offered works: each answer to a question, each suggested window, and each command."""

import re
import shlex
from base64 import b64encode
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest

import hsdash
from hsdash.errors import Question
from hsdash.series.series import Picks
from hsdash.solver.fit import check_fittable, window_around_jump
from hsdash.web.requests.series.reading import read_series
from tests.series.test_checks import CODES, incidents, table
from tests.series.test_reading import read

# Each has its step in days, and how it writes a time.
CLOCKS = [
    (1, lambda when: f"{when:%Y-%m-%d}"),
    (1, lambda when: f"{when:%d/%m/%Y}"),
    (7, lambda when: f"{when:%G-W%V}"),
    (1 / 24, lambda when: f"{when:%Y-%m-%d %H:%M}:07.8"),
    (1 / 288, lambda when: f"{when:%Y-%m-%dT%H:%M}"),
    (1, lambda when: (when - datetime(2023, 1, 20)).days),
]
KINDS = ("shares", "counts", "long", "incidents", "grouped", "running", "doubtful")


def made_up(seed):
    """A file with a jump that fades, and the picks that it starts with."""
    rng, kind = np.random.default_rng(seed), KINDS[seed % len(KINDS)]
    step, write = CLOCKS[rng.integers(2 if kind in ("incidents", "grouped") else len(CLOCKS))]
    count = int(rng.integers(35, 90)) * (7 if kind in ("incidents", "grouped") else 1)
    since = np.arange(count) - int(count * rng.choice([0, 0.4, 0.8, 0.95]))
    shape = 1 + rng.uniform(4, 12) * (since >= 0) * np.exp(-np.abs(since) / (count * rng.uniform(0.01, 0.06)))
    times = [write(datetime(2023, 1, 2) + timedelta(step * place)) for place in range(count)]
    counts, users = rng.poisson(200 * shape), int(rng.choice([3500, 4e4, 4e6]))
    if kind == "incidents":
        days = np.repeat(times, rng.poisson(0.15 * shape**2))
        motives = rng.choice(["race", "faith"], len(days))
        return table({"Nr": range(len(days)), "date": days, "motive": motives}), Picks(total="50000")
    columns = {
        "shares": {"date": times, "hate": [f"{100 * each / users:.4f}%" for each in counts]},
        "counts": {
            "date": times,
            "hate": counts,
            "other": counts[::-1],
            "change": np.diff(counts, prepend=0),
        },
        "long": {"land": "A" * count + "B" * count, "date": times * 2, "hate": [*counts, *counts[::-1]]},
        "grouped": {"date": times, "hate": counts},
        "running": {"date": times, "cumulative": np.cumsum(counts)},
        "doubtful": {"date": times, "hate_pct": counts / 30011},
    }[kind]
    picks = {"counts": Picks(total=str(users)), "grouped": Picks(period="week")}
    return table(columns), picks.get(kind, Picks())


def answered(picks, field, answer):
    name, _, column = field.partition(" ")
    if column:
        return replace(picks, where={**picks.where, column: answer})
    return replace(picks, **{name: answer == "yes" if name == "running" else answer})


def endings(content, picks):
    """The picks and the series at the end of each way through the questions."""
    try:
        yield picks, read(content, **vars(picks))
    except Question as question:
        for answer, label in question.choices.items():
            chosen = answered(picks, question.field, answer)
            assert chosen != picks
            if label in question.prompt.partition("too few points")[2]:
                assert len(read(content, **vars(chosen)).times) < 8
            else:
                yield from endings(content, chosen)


def flags(picks):
    given = {name: value for name, value in vars(picks).items() if value not in (None, {})}
    where = [f"--where={column}={text}" for column, text in given.pop("where", {}).items()]
    texts = {True: "yes", False: "no"}
    return [*where, *(f"--{name}={texts.get(value, value)}" for name, value in given.items())]


@pytest.mark.parametrize("seed", range(140))
def test_each_choice_can_be_fitted_and_so_can_its_window_with_the_same_points(seed):
    content, start = made_up(seed)
    for picks, series in endings(content, start):
        check_fittable(series)
        if window := window_around_jump(series):
            part = read(content, **vars(replace(picks, start=window[0], end=window[1])))
            check_fittable(part)
            whole = dict(zip(series.time_texts(), series.values.tolist(), strict=True))
            assert part.ends == window
            assert part.values.tolist() == [whole[time] for time in part.time_texts()]


def test_most_of_those_files_have_a_window():
    firsts = (next(endings(*made_up(seed)))[1] for seed in range(28))
    assert sum(window_around_jump(series) is not None for series in firsts) > 14


@pytest.mark.parametrize("seed", range(14))
def test_each_command_that_a_fit_prints_runs(seed, cli, tmp_path):
    content, start = made_up(seed)
    (file := tmp_path / "series.csv").write_text(content)
    scenario = [[], ["--preset", "platform"], ["--set", "delta=0.002"], ["--set", "phi=0"]][seed % 4]
    *_, (picks, _) = endings(content, start)
    waiting, windows = [["fit", file, *flags(picks), "--shares-of", "people", *scenario]], 0
    for command in waiting:
        status, out, err = cli(*command)
        assert (status, err) == (0, ""), command
        waiting += map(shlex.split, re.findall(r"hsdash (solve .*)", out))
        if (window := re.search(r"Try --from (\S+) --to (\S+),", out)) and (windows := windows + 1) == 1:
            waiting.append([*command, f"--from={window[1]}", f"--to={window[2]}"])


@pytest.mark.parametrize("level", [0.004, 0.05, 0.11, 0.4])
@pytest.mark.parametrize("inputs", [{}, {"delta": 0.002}, {"phi": 0}, {"a": 0}])
def test_a_level_is_offered_if_and_only_if_the_model_can_start_from_it(level, inputs):
    content = table({"day": range(9), "share": [level] * 9}).encode()
    found = hsdash.fit(content, preview=True, shares_of="people", **inputs)
    try:
        hsdash.solve(today_level=level, **inputs)
    except hsdash.InputError as refusal:
        assert found.today.scenario is None
        assert str(refusal).partition("). ")[2] in found._repr_html_()
        assert "can be today’s level" not in hsdash.fit(content, preview=True, **inputs)._repr_html_()
    else:
        assert pytest.approx(level) == hsdash.solve(**found.today.scenario).laissez_faire.I


@pytest.mark.parametrize("seed", range(21))
def test_a_page_has_a_control_for_each_question_and_always_one_to_count_the_rows(seed):
    content, start = made_up(seed)
    waiting = [{name: text for name, text in (("among", start.total), ("period", start.period)) if text}]
    for picks in waiting:
        reply = read_series({"content": b64encode(content.encode()), "picks": picks})
        choices = {each["name"]: dict(each["choices"]) for each in reply["controls"]}
        assert "Nr" not in choices.get("value", {}) and "Nr" not in choices["time"]
        if reply["asked"]:
            assert choices[reply["asked"]] and reply["asked"] not in picks
            answers = choices[reply["asked"]].keys() - {"month"}  # some of these logs are too short for that
            waiting += [picks | {reply["asked"]: answer} for answer in answers]
        else:
            assert reply["points"] and ("count" in choices) == reply["points"]["isDated"]


def test_a_page_offers_no_code_for_the_times_or_the_values():
    rng, columns = incidents(0)
    columns |= {
        "Time" if kind == "clocks" else kind: CODES[kind](rng, 60) for kind in ("clocks", "precincts")
    }
    reply = read_series({"content": b64encode(table(columns).encode()), "picks": {"count": "month"}})
    choices = {each["name"]: list(dict(each["choices"])) for each in reply["controls"]}
    assert choices["time"] == ["Date"] and "value" not in choices


@pytest.mark.parametrize("shares_of", ["posts", "views"])
def test_no_sentence_calls_other_shares_those_of_people(shares_of, cli, tmp_path):
    (file := tmp_path / "series.csv").write_text(table({"day": range(12), "share": [0.004, 0.0041] * 6}))
    out = " ".join(cli("fit", file, "--shares-of", shares_of)[1].split())
    assert f"read as shares of {shares_of}" in out and "people" not in out
