"""A class on one server over loopback. The simulated users share its cores."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np
import requests

from benchmarks.harness import Client, Server
from benchmarks.report import report
from hsdash.model.parameters import INPUTS
from hsdash.scenario.scenario import Scenario
from hsdash.words.findings import finding

USERS, SECONDS, PAUSE, ANALYSTS = 60, 120, 2.0, 2
CROWDS, CROWD_SECONDS = (120, 180, 240, 300), 20
CACHE_MB = 4
# What the page says is out of view at 1366×768.
UNSEEN = ["victims", "regulation", "cost", "profit", "s-curve", "groups"]
SLIDERS = [name for name, spec in INPUTS.items() if spec.group == "main"]


@dataclass(frozen=True)
class Move:
    fields: dict[str, str]
    seconds: float
    reply: dict[str, Any] | None


def _move(client: Client, rng: random.Random) -> Move:
    """One main slider to a new value. Contagion is nudged too, so that no sweep is ever cached."""
    fields = {"beta0": repr(rng.uniform(0.299, 0.301))}
    name = rng.choice(SLIDERS)
    fields[name] = repr((INPUTS[name].default or 0) * rng.uniform(0.7, 1.3))
    start = time.perf_counter()
    try:
        reply = client.call("render", query="&".join(map("=".join, fields.items())), unseen=UNSEEN)
    except requests.RequestException:
        reply = {"error": "no answer"}
    seconds = time.perf_counter() - start
    kept = None if "error" in reply else {"scenario": reply["scenario"], "headline": reply["content"][1]}
    return Move(fields, seconds, kept)


def _student(address: str, seed: str, until: float, pause: float = PAUSE) -> list[Move]:
    client, rng, moves = Client(address), random.Random(seed), []
    due = time.monotonic() + rng.uniform(0, pause)
    while due < until:
        time.sleep(max(0.0, due - time.monotonic()))
        moves.append(_move(client, rng))
        due = max(due + pause, time.monotonic())
    return moves


def _analyst(address: str, seed: int, until: float) -> int:
    """Runs 1,024 fresh draws over and over, as the page does. Returns how many runs it finished."""
    client, finished = Client(address), 0
    while True:
        query, parts = f"seed={seed + finished}", list[str]()
        while len(parts) < 32:
            if time.monotonic() > until:
                return finished
            reply = client.call("batch", query=query, details={"kind": "uncertainty", "index": len(parts)})
            if reply.get("busy"):
                time.sleep(0.1)
                continue
            parts.append(reply["part"])
            if len(parts) in (2, 4, 8, 16, 32):
                assert client.call("results", query=query, details={"kind": "uncertainty", "parts": parts})[
                    "content"
                ]
        finished += 1


def _lesson(server: Server, users: int, seconds: float) -> tuple[list[Move], int, list[tuple[float, float]]]:
    """The moves, the analyses finished, and the megabytes of memory and cache every ten seconds."""
    until, samples = time.monotonic() + seconds, []
    with ThreadPoolExecutor(users + ANALYSTS) as pool:
        students = [pool.submit(_student, server.address, f"{users} {i}", until) for i in range(users)]
        analysts = [
            pool.submit(_analyst, server.address, 10_000 * users + 1000 * i, until) for i in range(ANALYSTS)
        ]
        for _ in range(int(seconds // 10)):
            time.sleep(10)
            memory = sum(process.memory_full_info().pss for process in server.processes())
            samples.append((memory / 2**20, server.cache_bytes() / 2**20))
    return (
        [move for each in students for move in each.result()],
        sum(each.result() for each in analysts),
        samples,
    )


def _is_own(move: Move) -> bool:
    headline = finding(Scenario().changed(move.fields)).headline
    return bool(
        move.reply and move.reply["scenario"] == move.fields and headline in str(move.reply["headline"])
    )


def _milliseconds(moves: list[Move], percentile: float) -> float:
    return float(np.percentile([move.seconds for move in moves], percentile)) * 1000


def run() -> None:
    with Server(HSDASH_CACHE_MB=str(CACHE_MB)) as server:
        lone = _milliseconds(_student(server.address, "lone", time.monotonic() + 20, pause=0.25), 50)
        report("a lone user's median", f"{lone:.0f} ms")
        moves, analyses, samples = _lesson(server, USERS, SECONDS)
        slow, errors = _milliseconds(moves, 95), sum(move.reply is None for move in moves)
        figure = f"median {_milliseconds(moves, 50):.0f} ms, p95 {slow:.0f} ms, {slow / lone:.1f}× lone"
        report(f"{USERS} users for {SECONDS} s, beside {analyses} analyses", figure, "≤ 5×", slow <= 5 * lone)
        wrong = sum(not _is_own(move) for move in moves) - errors
        report(
            f"of {len(moves):,} moves", f"{errors} errors, {wrong} wrong results", "none", not errors + wrong
        )
        memory, cache = np.array(samples).T
        report("memory, every 10 s (MB)", " ".join(f"{each:.0f}" for each in memory))
        report("largest cache", f"{cache.max():.1f} MB", f"≤ {CACHE_MB} MB", cache.max() <= CACHE_MB)
        for users in CROWDS:
            moves, *_ = _lesson(server, users, CROWD_SECONDS)
            slow, errors = _milliseconds(moves, 95), sum(move.reply is None for move in moves)
            served = f"{len(moves) / CROWD_SECONDS:.0f} moves/s, {errors} errors"
            report(f"{users} users", f"p95 {slow:.0f} ms, {slow / lone:.1f}× lone, {served}")
