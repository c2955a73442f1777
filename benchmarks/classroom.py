"""A class on one server over loopback. The simulated users share its cores."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import requests

from benchmarks.baseline import COMMIT, baseline_server
from benchmarks.harness import Client, Server
from benchmarks.report import report
from hsdash.model.parameters import INPUTS
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import solve_scenario
from hsdash.words.findings import finding

USERS, SECONDS, PAUSE, ANALYSTS = 60, 120, 2.0, 2
# More than two cores can serve, so that what is served is the most that can be.
CROWD, CROWD_SECONDS, ROUNDS = 600, 20, 5
CACHE_MB = 4
# What the page says is out of view at 1366×768.
UNSEEN = ["victims", "regulation", "cost", "profit", "s-curve", "groups"]
SLIDERS = [name for name, spec in INPUTS.items() if spec.group == "main"]


@dataclass(frozen=True)
class Move:
    """`scenario` and `headline` are from the reply, and None if there was none."""

    fields: dict[str, str]
    seconds: float
    scenario: object
    headline: object


@dataclass(frozen=True)
class Lesson:
    """`samples` has the megabytes of memory and of cache every ten seconds."""

    moves: list[Move]
    seconds: float
    analyses: int
    samples: list[tuple[float, float]]

    @property
    def errors(self) -> int:
        return sum(move.headline is None for move in self.moves)

    @property
    def served_a_second(self) -> float:
        return (len(self.moves) - self.errors) / self.seconds


def _move(client: Client, rng: random.Random) -> Move:
    """One main slider to a new value. Contagion is nudged too, so that no sweep is ever cached."""
    fields = {"beta0": repr(rng.uniform(0.299, 0.301))}
    name = rng.choice(SLIDERS)
    fields[name] = repr(INPUTS[name].usual * rng.uniform(0.7, 1.3))
    start = time.perf_counter()
    try:
        reply = client.call("render", query="&".join(map("=".join, fields.items())), unseen=UNSEEN)
    except requests.RequestException:
        reply = {}
    seconds, content = time.perf_counter() - start, reply.get("content")
    return Move(fields, seconds, reply.get("scenario"), content[1] if isinstance(content, list) else None)


def _student(address: str, seed: str, until: float, pause: float = PAUSE) -> list[Move]:
    client, rng, moves = Client(address), random.Random(seed), []
    due = time.monotonic() + rng.uniform(0, pause)
    while due < until:
        time.sleep(max(0.0, due - time.monotonic()))
        moves.append(_move(client, rng))
        due = max(due + pause, time.monotonic())
    return moves


def _show(client: Client, query: str, parts: list[object]) -> None:
    """As the page does: the batches are sent only to a server that does not have them."""
    for batches in ({"count": len(parts)}, {"parts": parts}):
        if "content" in client.call("results", query=query, details={"kind": "uncertainty", **batches}):
            return
    raise AssertionError("the results did not come")


def _analyst(address: str, seed: int, until: float) -> int:
    """Runs 1,024 fresh draws over and over, as the page does. Returns how many runs it finished."""
    client, finished = Client(address), 0
    while True:
        query, parts = f"seed={seed + finished}", list[object]()
        while len(parts) < 32:
            if time.monotonic() > until:
                return finished
            reply = client.call("batch", query=query, details={"kind": "uncertainty", "index": len(parts)})
            if reply.get("busy"):
                time.sleep(0.1)
                continue
            parts.append(reply["part"])
            if len(parts) in (2, 4, 8, 16, 32):
                _show(client, query, parts)
        finished += 1


def _lesson(server: Server, users: int, seconds: float, seed: int) -> Lesson:
    start, samples = time.monotonic(), []
    until = start + seconds
    with ThreadPoolExecutor(users + ANALYSTS) as pool:
        students = [pool.submit(_student, server.address, f"{seed} {i}", until) for i in range(users)]
        analysts = [
            pool.submit(_analyst, server.address, 10_000 * seed + 1000 * i, until) for i in range(ANALYSTS)
        ]
        for _ in range(int(seconds // 10)):
            time.sleep(10)
            memory = sum(process.memory_full_info().pss for process in server.processes())
            samples.append((memory / 2**20, server.cache_bytes() / 2**20))
        moves = [move for each in students for move in each.result()]
        took = time.monotonic() - start
    return Lesson(moves, took, sum(each.result() for each in analysts), samples)


def _is_own(move: Move) -> bool:
    headline = finding(solve_scenario(Scenario().changed(move.fields))).lead
    return move.scenario == move.fields and headline in str(move.headline)


def _milliseconds(moves: list[Move], percentile: float) -> float:
    return float(np.percentile([move.seconds for move in moves], percentile)) * 1000


def _class_of_sixty(server: Server, name: str) -> Lesson:
    lone = _milliseconds(_student(server.address, "lone", time.monotonic() + 20, pause=0.25), 50)
    lesson = _lesson(server, USERS, SECONDS, seed=0)
    median, slow = (_milliseconds(lesson.moves, percentile) for percentile in (50, 95))
    report(f"{name}: a lone user's median", f"{lone:.0f} ms")
    figure = f"median {median:.0f} ms, p95 {slow:.0f} ms, {slow / lone:.1f}× lone"
    report(f"{name}: {USERS} users, beside {lesson.analyses} analyses", figure, "≤ 5×", slow <= 5 * lone)
    return lesson


def _saturation(now: Server, old: Server) -> None:
    """They take turns, so that a change in the machine's pace reaches both."""
    rounds = [
        [_lesson(each, CROWD, CROWD_SECONDS, seed) for each in (now, old)] for seed in range(1, ROUNDS + 1)
    ]
    ours, before = np.mean([[lesson.served_a_second for lesson in pair] for pair in rounds], axis=0)
    errors = sum(lesson.errors for lesson, _ in rounds)
    report(f"{CROWD} users", f"{ours:.0f} moves/s with {errors} errors, against {before:.0f} at {COMMIT}")
    report(f"against {COMMIT}", f"{ours / before:.2f}×", "≥ 1.4×", ours >= 1.4 * before)


def run() -> None:
    megabytes = str(CACHE_MB)
    with Server(HSDASH_CACHE_MB=megabytes) as now, baseline_server(HSDASH_CACHE_MB=megabytes) as old:
        lesson = _class_of_sixty(now, "now")
        wrong = sum(not _is_own(move) for move in lesson.moves) - lesson.errors
        faults = f"{lesson.errors} errors, {wrong} wrong results"
        report(f"of {len(lesson.moves):,} moves", faults, "none", not lesson.errors + wrong)
        memory, cache = np.array(lesson.samples).T
        report("memory, every 10 s (MB)", " ".join(f"{each:.0f}" for each in memory))
        report("largest cache", f"{cache.max():.1f} MB", f"≤ {CACHE_MB} MB", cache.max() <= CACHE_MB)
        _class_of_sixty(old, COMMIT)
        _saturation(now, old)
