"""A class on one server over loopback. The simulated users share its cores."""

import os
import random
import time
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from threading import Event

import numpy as np
import requests

from benchmarks.commit import TOLERANCE, server_at
from benchmarks.harness import Client, Server
from benchmarks.report import progress, report
from benchmarks.solver import paper_method
from hsdash.model.parameters import INPUTS
from hsdash.scenario.scenario import Scenario
from hsdash.solver.solution import solve_scenario
from hsdash.words.findings import finding

USERS, SECONDS, PAUSE, ANALYSTS = 60, 120, 2.0, 2
# More than two cores can serve, so that what is served is the most that can be.
CROWD, CROWD_SECONDS, ROUNDS = 600, 20, 5
CACHE_MB, LONE_SECONDS, SAMPLE_SECONDS = 4, 20, 10
NOW = "now"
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
class ClassRun:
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


@dataclass(frozen=True)
class Bell:
    """A lesson ends `at` a time, or `early` if the benchmark is interrupted."""

    at: float
    early: Event = field(default_factory=Event)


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


def _student(address: str, seed: str, bell: Bell, pause: float = PAUSE) -> list[Move]:
    client, rng, moves = Client(address), random.Random(seed), []
    due = time.monotonic() + rng.uniform(0, pause)
    while due < bell.at and not bell.early.wait(max(0.0, due - time.monotonic())):
        moves.append(_move(client, rng))
        due = max(due + pause, time.monotonic())
    return moves


def _show(client: Client, query: str, parts: list[object]) -> None:
    """As the page does: the batches are sent only to a server that does not have them."""
    for batches in ({"count": len(parts)}, {"parts": parts}):
        if "content" in client.call("results", query=query, details={"kind": "uncertainty", **batches}):
            return
    raise AssertionError("the results did not come")


def _analyst(address: str, seed: int, bell: Bell) -> int:
    """Runs 1,024 fresh draws over and over, as the page does. Returns how many runs it finished."""
    client, finished = Client(address), 0
    while True:
        query, parts = f"seed={seed + finished}", list[object]()
        while len(parts) < 32:
            if time.monotonic() > bell.at or bell.early.is_set():
                return finished
            reply = client.call("batch", query=query, details={"kind": "uncertainty", "index": len(parts)})
            if reply.get("busy"):
                time.sleep(0.1)
                continue
            parts.append(reply["part"])
            if len(parts) in (2, 4, 8, 16, 32):
                _show(client, query, parts)
        finished += 1


def _lesson(server: Server, name: str, users: int, seconds: int, seed: int) -> ClassRun:
    start, samples = time.monotonic(), []
    bell = Bell(start + seconds)
    with ThreadPoolExecutor(users + ANALYSTS) as pool, ExitStack() as leaving:
        leaving.callback(bell.early.set)  # or the pool would wait for the lesson's end
        students = [pool.submit(_student, server.address, f"{seed} {i}", bell) for i in range(users)]
        analysts = [
            pool.submit(_analyst, server.address, 10_000 * seed + 1000 * i, bell) for i in range(ANALYSTS)
        ]
        for _ in progress(range(seconds // SAMPLE_SECONDS), f"{name}: {users} users"):
            time.sleep(SAMPLE_SECONDS)
            memory = sum(process.memory_full_info().pss for process in server.processes())
            samples.append((memory / 2**20, server.cache_bytes() / 2**20))
        moves = [move for each in students for move in each.result()]
        took = time.monotonic() - start
    return ClassRun(moves, took, sum(each.result() for each in analysts), samples)


def _is_own(move: Move) -> bool:
    headline = finding(solve_scenario(Scenario().changed(move.fields))).lead
    return move.scenario == move.fields and headline in str(move.headline)


def _milliseconds(moves: list[Move], percentile: float) -> float:
    return float(np.percentile([move.seconds for move in moves], percentile)) * 1000


def _class_of_sixty(server: Server, name: str) -> ClassRun:
    alone: list[Move] = []
    for part in progress(range(LONE_SECONDS // SAMPLE_SECONDS), f"{name}: a lone user"):
        alone += _student(server.address, f"lone {part}", Bell(time.monotonic() + SAMPLE_SECONDS), pause=0.25)
    lone = _milliseconds(alone, 50)
    lesson = _lesson(server, name, USERS, SECONDS, seed=0)
    median, slow = (_milliseconds(lesson.moves, percentile) for percentile in (50, 95))
    report(f"{name}: a lone user's median", f"{lone:.0f} ms")
    figure = f"median {median:.0f} ms, p95 {slow:.0f} ms, {slow / lone:.1f}× lone"
    report(f"{name}: {USERS} users, beside {lesson.analyses} analyses", figure, "≤ 5×", slow <= 5 * lone)
    return lesson


def _saturation(servers: dict[str, Server]) -> dict[str, float]:
    """The moves that each serves a second. They take turns, with each other and with the paper's method."""
    rounds, order, paper = {name: list[ClassRun]() for name in servers}, deque(servers), []
    for seed in range(1, ROUNDS + 1):
        for name in order:
            doing = f"{name}, round {seed} of {ROUNDS}"
            rounds[name].append(_lesson(servers[name], doing, CROWD, CROWD_SECONDS, seed))
        order.rotate()
        paper += [paper_method() for _ in range(ROUNDS)]
    by_papers_method = (os.cpu_count() or 1) / float(np.median(paper))
    served = {name: float(np.mean([each.served_a_second for each in ran])) for name, ran in rounds.items()}
    for name, ran in rounds.items():
        errors = sum(each.errors for each in ran)
        report(
            f"{name}: {CROWD} users", f"{served[name]:.0f} moves/s, {errors} errors", "no errors", not errors
        )
    figure = f"{served[NOW] / by_papers_method:.1f}× its {by_papers_method:.0f} solves/s"
    report("against the paper's method on every core", figure)
    return served


def _report_soundness(lesson: ClassRun) -> None:
    wrong = sum(not _is_own(move) for move in progress(lesson.moves, "checking each reply")) - lesson.errors
    faults = f"{lesson.errors} errors, {wrong} wrong results"
    report(f"of {len(lesson.moves):,} moves", faults, "none", not lesson.errors + wrong)
    memory, cache = np.array(lesson.samples).T
    report(f"memory, every {SAMPLE_SECONDS} s (MB)", " ".join(f"{each:.0f}" for each in memory))
    report("largest cache", f"{cache.max():.1f} MB", f"≤ {CACHE_MB} MB", cache.max() <= CACHE_MB)


def run(against: str | None) -> None:
    with ExitStack() as stack:
        servers = {NOW: stack.enter_context(Server(HSDASH_CACHE_MB=str(CACHE_MB)))}
        _report_soundness(_class_of_sixty(servers[NOW], NOW))
        if against:
            then = f"at {against}"
            servers[then] = stack.enter_context(server_at(against, HSDASH_CACHE_MB=str(CACHE_MB)))
            _class_of_sixty(servers[then], then)
        served = _saturation(servers)
    if against:
        ratio = served[NOW] / served[then]
        report(f"against {against}", f"{ratio:.2f}×", f"≥ {1 - TOLERANCE}×", ratio >= 1 - TOLERANCE)
