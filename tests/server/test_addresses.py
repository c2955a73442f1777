import socket
from ipaddress import ip_address
from types import SimpleNamespace

import psutil
import pytest

from hsdash.web.server import addresses, start

LAPTOP = {
    "lo": ["127.0.0.1", "::1"],
    "docker0": ["172.17.0.1"],
    "Wi-Fi": ["192.168.1.23", "fe80::1%wlan0", "fd00::23"],
    "unplugged": ["10.0.0.5"],
    "self-assigned": ["169.254.3.4"],
}


@pytest.fixture
def greeting(monkeypatch):
    def on(adapters, host, in_container=False):
        def entry(address):
            return SimpleNamespace(
                address=address, family=socket.AF_INET6 if ":" in address else socket.AF_INET
            )

        entries = {name: list(map(entry, held)) for name, held in adapters.items()}
        monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
        monkeypatch.setattr(psutil, "net_if_stats", lambda: {"unplugged": SimpleNamespace(isup=False)})
        monkeypatch.setattr(addresses, "_in_container", lambda: in_container)
        return addresses.greeting(ip_address(host), 8050, "/class/")

    return on


def test_on_a_network_it_prints_the_address_that_students_can_open(greeting):
    assert greeting(LAPTOP, "0.0.0.0") == [
        "hsdash is at http://127.0.0.1:8050/class/ (Ctrl+C stops it)",
        "Students on this network can open http://192.168.1.23:8050/class/",
    ]
    assert greeting(LAPTOP, "::")[1:] == ["Students on this network can open http://[fd00::23]:8050/class/"]
    assert greeting(LAPTOP, "192.168.1.23") == [
        "hsdash is at http://192.168.1.23:8050/class/ (Ctrl+C stops it)"
    ]


def test_it_says_when_others_cannot_use_an_address(greeting):
    assert "--host 0.0.0.0" in greeting(LAPTOP, "127.0.0.1")[-1]
    assert "no network" in greeting({"lo": LAPTOP["lo"]}, "0.0.0.0")[-1]
    assert "published port" in greeting({"eth0": ["172.17.0.2"]}, "0.0.0.0", in_container=True)[-1]


@pytest.mark.parametrize(
    ("setting", "flags", "port"),
    [("tcp://10.0.0.7:80", [], 8050), ("tcp://10.0.0.7:80", ["--port", "9"], 9), ("8060", [], 8060)],
)
def test_a_kubernetes_service_of_the_same_name_is_not_taken_for_a_port(
    cli, monkeypatch, setting, flags, port
):
    started = []
    monkeypatch.setenv("HSDASH_PORT", setting)
    monkeypatch.setattr(start, "serve", lambda _, *where: started.append(where))
    assert (cli("serve", *flags)[0], started) == (0, [("127.0.0.1", port)])
