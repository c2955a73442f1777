import shlex

import numpy as np
import pytest

import hsdash
from hsdash.series.examples import EXAMPLES


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (path := tmp_path / "series.csv").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        return path

    return save


def test_a_preview_stops_at_the_values(cli, saved):
    file = saved("land,q,n,all\nA,2020Q1,1,10\nA,2020Q2,2,10\nA,2020Q3,3,20\nA,2020Q4,4,10\nB,2020Q2,9,10")
    flags = [
        "--time",
        "q",
        "--value",
        "n",
        "--total",
        "all",
        "--where",
        "land=A",
        "--from",
        "2020Q2",
        "--to",
        "2020-09",
    ]
    out = cli("fit", file, *flags, "--preview", "--json")[1]
    assert (out["points"], out["first"], out["last"], out["values"]) == (
        2,
        "2020-04-01",
        "2020-07-01",
        [0.2, 0.15],
    )
    assert "quality" not in out
    assert ["2020-07-01", "0.15"] in [
        line.split() for line in cli("fit", file, *flags, "--preview")[1].splitlines()
    ]


def test_a_fit_as_json_and_as_a_command_that_uses_it(cli, saved):
    file = saved(EXAMPLES["wave"].content())
    out = cli("fit", file, "--set", "b=0.3", "--json")[1]
    assert (out["points"], out["first"], out["last"], out["quality"]) == (120, 0, 119, "good")
    for rate, truth in (("R0", 2.5), ("gamma_r", 0.1)):
        assert out[rate]["verdict"] == "determined" and out[rate]["low"] < truth < out[rate]["high"]
    offered = shlex.split(cli("fit", file, "--set", "b=0.3")[1].rpartition("To use it: hsdash")[2])
    solved = cli(*offered, "--json")[1]
    assert solved["laissez_faire"]["R0"] == pytest.approx(out["R0"]["estimate"], rel=1e-3)
    assert out["inputs"].items() <= solved["parameters"].items()
    assert "These spreads come from the fit" in " ".join(
        cli("uncertainty", *offered[1:], "--draws", 8)[1].split()
    )


def test_how_a_file_was_read_is_always_said_and_each_part_has_a_flag(cli, saved):
    file = saved("t,n\n" + "".join(f"{202101 + week},{week**2}\n" for week in range(10)))
    flags = ["--period", "week", "--running", "yes", "--unit", "per-100k"]
    read_as = cli("fit", file, *flags, "--preview", "--json")[1]["read_as"]
    sentence = read_as.pop("sentence")
    assert read_as == {
        "time": "t",
        "period": "week",
        "step": 7,
        "value": "n",
        "total": None,
        "unit": "per-100k",
        "running": True,
    }
    for ending in ([], ["--preview"]):
        assert sentence in " ".join(cli("fit", file, *flags, *ending)[1].split())


def test_a_decline_gives_a_level_and_a_bound_that_the_other_commands_keep(cli, saved):
    rng = np.random.default_rng(0)
    counts = rng.poisson(400 + 6000 * np.exp(-np.arange(60) / 3))
    file = saved(
        "day,spreaders,users\n" + "".join(f"{day},{count},100000\n" for day, count in enumerate(counts))
    )
    unasked, out = (cli("fit", file, *flags, "--json")[1] for flags in ([], ["--shares-of", "people"]))
    today = out["today"]
    assert "today_level" not in unasked["today"]["scenario"]
    assert today["level"] == today["scenario"]["today_level"] == pytest.approx(0.004, rel=0.03)
    assert (
        today["most_cut"]
        == pytest.approx(1 - today["least_outside"])
        == pytest.approx(out["R0"]["high"], abs=0.01)
    )
    text = cli("fit", file, "--shares-of", "people")[1]
    assert f"cut hate by at most {today['most_cut']:.0%}" in " ".join(text.split())
    assert "The scenario keeps its 0.15" in " ".join(text.split())
    offered = shlex.split(text.partition("To start from today: hsdash solve")[2].splitlines()[0])
    assert "as your data require" in " ".join(cli("uncertainty", *offered, "--draws", 8)[1].split())
    assert hsdash.solve(**today["scenario"]).to_dict() == cli("solve", *offered, "--json")[1]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (
            "date,n\n01/02/2020,1\n01/03/2020,2",
            "Day first, 2020-02-01 (dmy); Month first, 2020-01-02 (mdy). Answer with --dates.",
        ),
        ("land,day,n\nA,1,1\nB,1,2", '“A”; “B”. Answer with --where "land=…".'),
        ("day,cumulative\n1,1\n2,3", "Is it one? The choices are: Yes: use its rises (yes); No"),
        ("date,kind\n2020-01-01,a\n2020-01-01,b", "By month (month). Answer with --count."),
        ("date,a,b\n2020-01-01,1,5\n2020-01-02,4,7", "Answer with --value. To count the rows, give --count."),
        ("day,n\n1,1\n2,2", "at least 8 points, and this series has 2"),
        ("day,n\n" + "".join(f"{day},{5 - day}\n" for day in range(9)), "for 8 is below 0"),
    ],
)
def test_what_cannot_be_fitted_exits_2_with_one_line(cli, saved, content, said):
    status, _, err = cli("fit", saved(content))
    assert status == 2 and said in err and err.count("\n") == 1
