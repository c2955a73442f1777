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
    assert "−96%" in out and "−21%" in out


def test_the_fitted_preset_says_so(cli):
    assert "is a fit" in cli("solve", "--preset", "paper-reported")[1]


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["solve", "--set", "beta0=7"], "0.02 to 1"),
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
