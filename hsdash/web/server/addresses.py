"""The addresses at which people can open a server, as it prints them."""

import os
import socket
from ipaddress import IPv4Address, IPv6Address, ip_address
from pathlib import Path

import psutil

Address = IPv4Address | IPv6Address
# How the adapters of containers, virtual machines and VPNs are named. A classroom is seldom on those.
VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vmware", "vbox", "virtualbox", "utun", "tun", "wg")
CONTAINER_MARKS = ("/.dockerenv", "/run/.containerenv")


def host_and_port(host: object, port: int) -> str:
    return f"[{host}]:{port}" if ":" in str(host) else f"{host}:{port}"


def network_addresses(family: socket.AddressFamily) -> list[Address]:
    """This machine's own, from its adapters. No packet is sent, so it needs no route to the internet."""
    states, real, virtual = psutil.net_if_stats(), list[Address](), list[Address]()
    for adapter, entries in psutil.net_if_addrs().items():
        if adapter in states and not states[adapter].isup:
            continue
        for entry in entries:
            address = ip_address(entry.address) if entry.family == family else None
            if address and not address.is_loopback and not address.is_link_local:
                (virtual if adapter.casefold().startswith(VIRTUAL) else real).append(address)
    return real or virtual


def _in_container() -> bool:
    return "KUBERNETES_SERVICE_HOST" in os.environ or any(Path(mark).exists() for mark in CONTAINER_MARKS)


def greeting(bound: Address, port: int, base_path: str) -> list[str]:
    def url(host: object) -> str:
        return f"http://{host_and_port(host, port)}{base_path}"

    family, loopback = (socket.AF_INET, "127.0.0.1") if bound.version == 4 else (socket.AF_INET6, "::1")
    lines = [f"hsdash is at {url(loopback if bound.is_unspecified else bound)} (Ctrl+C stops it)"]
    if bound.is_loopback:
        return [*lines, "Only this machine can open it. For a class, start it with --host 0.0.0.0."]
    if not bound.is_unspecified:
        return lines
    shared = [f"Students on this network can open {url(address)}" for address in network_addresses(family)]
    lines += shared or ["This machine is on no network yet, so nobody else can open it."]
    if _in_container():
        lines.append("This is a container. From outside it, use its host’s address and the published port.")
    return lines
