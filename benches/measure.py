"""Timing whole processes and Python calls."""

import subprocess
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SECTIO = str(ROOT / "target/release/sectio")
Work = Callable[[], object]


def seconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def side_by_side(rounds: int, *works: tuple[Work, int]) -> list[float]:
    """The least time of each work, which is repeated as often as it says in every round.

    They take turns, so that a slow spell of the machine cannot fall on one alone.
    """
    times = [[min(seconds(work) for _ in range(repeats)) for work, repeats in works] for _ in range(rounds)]
    return [min(own) for own in zip(*times)]


def process(*command: str) -> Work:
    return lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def megabytes(command: list[str]) -> float:
    """Through GNU time, since a child of Python would start from Python's own peak."""
    ran = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, capture_output=True, text=True)
    return int(ran.stderr.split()[-1]) * 1024 / 1e6


def duration(value: float) -> str:
    scale, unit = next(step for step in [(1.0, "s"), (1e-3, "ms"), (0.0, "µs")] if value >= step[0])
    return f"{value / (scale or 1e-6):.3g} {unit}"


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
