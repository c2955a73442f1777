import socket

import pytest


def test_json_has_the_public_keys(cli):
    status, out, _ = cli("solve", "--preset", "paper-reported", "--set", "tau=0,02", "--json")
    assert status == 0
    assert list(out) == ["status", "model", "parameters", "laissez_faire", "optimum", "chosen"]
    assert list(out["optimum"]) == ["tau", "gamma", "R0", "I", "H", "J", "profit", "revenue"]
    assert out["chosen"]["gamma"] == pytest.approx(0.3874, abs=2e-4)


def test_a_breakdown_is_a_result_with_no_tax(cli):
    status, out, _ = cli("solve", "--set", "theta=0.1", "--json")
    assert (status, list(out), out["status"]) == (0, ["status", "model", "parameters"], "breakdown")


def test_the_table_comes_with_both_readings(cli):
    out = " ".join(cli("solve")[1].split())
    assert "Tax (τ) 0 0.1384" in out
    assert "fall by 96%" in out and "cuts spreaders by 21%" in out
    assert "86% of its revenue from hate" in out and "speeds the spread by 69%" in out


@pytest.mark.parametrize("command", ["solve", "sensitivity"])
def test_a_share_as_printed_says_what_it_is_of(cli, command):
    out = " ".join(cli(command, "--set", "horizon=250")[1].split())
    assert "shares of the starting population, on day 250" in out and "of people" not in out
    assert "shares of people" in cli(command, "--model", "conserving")[1]


def test_it_answers_for_the_users_own_tax_first(cli):
    assert " ".join(cli("solve", "--set", "tau=0.05")[1].split("\n\n")[1].split()) == (
        "Your tax of 0.05 cuts the spreaders of hate by 10% against no tax, while the best tax, 0.1384, "
        "cuts them by 96%."
    )


@pytest.mark.parametrize("command", [["solve"], ["sensitivity"], ["uncertainty", "--draws", 32]])
def test_a_leak_is_named_and_no_trace_is_printed(cli, command):
    out = " ".join(cli(*command, "--set", "gamma_r=0.18")[1].split())
    assert out.count("only because the population leaks away") == 1 and "--model conserving" in out
    assert "0.0000" not in out and "set the tax" not in out


def test_the_fitted_preset_says_so(cli):
    assert "is a fit" in cli("solve", "--preset", "paper-reported")[1]


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["solve", "--set", "beta0=7"], "0.002 to 5"),
        (["solve", "--set", "beta=0.3"], "Did you mean beta0?"),
        (["solve", "--set", "b"], "NAME=VALUE"),
        (["solve", "--set", "b=1\n2"], "(b)"),
        (["solve", "--preset", "table1"], "Did you mean table-1?"),
        (["solve", "--model", "x"], "published, conserving"),
        (["solve", "--nope"], "--nope"),
        (["serve", "--port", "http"], "1 to 65535"),
        ([], "COMMAND"),
    ],
)
def test_bad_input_exits_2_with_one_line(cli, arguments, named):
    status, out, err = cli(*arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert named in err


def test_a_port_in_use_is_one_line(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = cli("serve", "--port", taken.getsockname()[1])
    assert (status, err.count("\n")) == (2, 1)
    assert "Cannot listen" in err
